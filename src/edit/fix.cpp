#include "edit/fix.hpp"

#include <algorithm>

namespace assay {

std::optional<Fix> combined(Fix first, const Fix& second) {
  for (const TextEdit& edit : second.edits) {
    const auto clashes = [&](const TextEdit& other) { return other.span.overlaps(edit.span); };
    if (std::ranges::count(first.edits, edit) > 0) continue;
    if (std::ranges::any_of(first.edits, clashes)) return std::nullopt;
    // Two insertions at one place become one, so that their order is settled.
    const auto same = std::ranges::find(first.edits, edit.span, &TextEdit::span);
    if (same != first.edits.end()) {
      same->text += edit.text;
    } else {
      first.edits.push_back(edit);
    }
  }
  std::ranges::sort(first.edits, {}, &TextEdit::span);
  if (first.description != second.description) first.description += ", and " + second.description;
  if (first.hint.find(second.hint) == std::string::npos) first.hint += ", and " + second.hint;
  return first;
}

}  // namespace assay
