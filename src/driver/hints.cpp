#include "driver/hints.hpp"

#include <algorithm>
#include <utility>

namespace assay {
namespace {

/// An edit's exact place can give it away, so a hint points at the best suspect around it.
Hint hintOf(const Fix& fix, const Localization& localization) {
  Hint hint{.text = fix.hint};
  for (const TextEdit& edit : fix.edits) {
    const auto around = std::ranges::find_if(localization.suspects, [&](const Suspect& suspect) {
      return suspect.span.contains(edit.span);
    });
    const Span place = around != localization.suspects.end() ? around->span : edit.span;
    if (std::ranges::count(hint.places, place) == 0) hint.places.push_back(place);
  }
  return hint;
}

void withhold(Suspect& suspect) {
  suspect.fix.reset();
  suspect.suggestion.reset();
}

}  // namespace

void withholdAnswers(Result& result) {
  const auto keepHint = [&](const Fix& fix) {
    Hint hint = hintOf(fix, result.localization);
    const auto same = [&](const Hint& other) {
      return other.places == hint.places && other.text == hint.text;
    };
    if (std::ranges::none_of(result.hints, same)) result.hints.push_back(std::move(hint));
  };
  for (const Fix& fix : result.fixes) keepHint(fix);
  result.fixes.clear();
  for (Diagnostic& diagnostic : result.diagnostics) {
    if (diagnostic.cure && !diagnostic.cure->hint.empty()) diagnostic.help = diagnostic.cure->hint;
    diagnostic.cure.reset();
    diagnostic.rivalCure.reset();
  }
  result.localization.hypotheses.clear();
  result.localization.question.reset();
  for (Suspect& suspect : result.localization.suspects) {
    if (suspect.fix && result.hints.empty()) keepHint(*suspect.fix);
    withhold(suspect);
  }
  for (Diagnosis& diagnosis : result.localization.diagnoses) {
    diagnosis.reversal.reset();
    for (Suspect& suspect : diagnosis.suspects) withhold(suspect);
  }
}

}  // namespace assay
