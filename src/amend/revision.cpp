// The search edits text that it has edited before, but a fix is told in terms of the user's file.
// So each new edit is merged with the earlier ones that it touches.

#include "amend/revision.hpp"

#include <algorithm>

namespace assay::amend {
namespace {

std::uint32_t lengthOf(const TextEdit& edit) {
  return static_cast<std::uint32_t>(edit.text.size());
}

std::uint32_t offsetBefore(std::uint32_t offset, std::span<const TextEdit> edits, bool isEnd) {
  for (const TextEdit& edit : edits) {
    if (offset < edit.span.begin || (isEnd && offset == edit.span.begin)) break;
    if (offset < edit.span.begin + lengthOf(edit)) return isEnd ? edit.span.end : edit.span.begin;
    offset = offset - lengthOf(edit) + edit.span.size();
  }
  return offset;
}

}  // namespace

Span beforeEdits(Span span, std::span<const TextEdit> edits) {
  const std::uint32_t begin = offsetBefore(span.begin, edits, false);
  return {span.file, begin, std::max(begin, offsetBefore(span.end, edits, true))};
}

Revision Revision::after(std::span<const TextEdit> edits) const {
  Revision next = *this;
  for (std::size_t i = edits.size(); i-- > 0;) next.apply(edits[i]);
  return next;
}

std::vector<Span> Revision::changes() const {
  std::vector<Span> spans;
  std::uint32_t added = 0;
  std::uint32_t removed = 0;
  for (const TextEdit& edit : edits_) {
    const std::uint32_t begin = edit.span.begin + added - removed;
    spans.push_back({edit.span.file, begin, begin + lengthOf(edit)});
    added += lengthOf(edit);
    removed += edit.span.size();
  }
  return spans;
}

void Revision::apply(const TextEdit& edit) {
  const std::vector<Span> present = changes();
  std::size_t first = 0;
  while (first < present.size() && present[first].end < edit.span.begin) ++first;
  std::size_t last = first;
  Span merged = edit.span;
  for (; last < present.size() && present[last].begin <= edit.span.end; ++last) {
    merged.begin = std::min(merged.begin, present[last].begin);
    merged.end = std::max(merged.end, present[last].end);
  }
  // Text outside the edits is as it was, so distances from the end of an edit are too.
  const auto original = [&](std::uint32_t offset, std::size_t editsBefore) {
    if (editsBefore == 0) return offset;
    return offset - present[editsBefore - 1].end + edits_[editsBefore - 1].span.end;
  };
  const Span replaced{edit.span.file, original(merged.begin, first), original(merged.end, last)};
  text_.replace(edit.span.begin, edit.span.size(), edit.text);
  const auto place = edits_.erase(edits_.begin() + static_cast<std::ptrdiff_t>(first),
                                  edits_.begin() + static_cast<std::ptrdiff_t>(last));
  edits_.insert(place, {replaced, text_.substr(merged.begin,
                                               merged.size() - edit.span.size() + lengthOf(edit))});
}

}  // namespace assay::amend
