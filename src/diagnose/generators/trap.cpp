// A warning names a mistake that is known to be one, whatever the commands do. If its cure also
// makes them pass, no guess is a better explanation.

#include <algorithm>
#include <map>

#include "diagnose/evidence/tuning.hpp"
#include "diagnose/generators/generators.hpp"

namespace assay {
namespace {

/// Absent if the warning is about nothing that the failures depend on, or about trusted text other
/// than their assertion.
std::optional<Hypothesis> blameWarning(Judge& judge, const Diagnostic& warning) {
  // An empty sig is reported at its name, and is caused by a fact.
  const bool isSymptom = warning.code == Code::EmptySig && warning.cure;
  const Span cause = isSymptom ? warning.cure->edits.front().span : warning.span;
  if (const Candidate* candidate = judge.context.candidateAround(cause))
    return blame(judge, *candidate);
  const Paragraph* assertion = judge.context.principal().result.command->target;
  if (!assertion->span.contains(warning.span) || !judge.bench.sites().trust().mayDoubt(*assertion))
    return std::nullopt;
  return Hypothesis{
      .mistake = Mistake::Assertion, .span = warning.span, .rationale = {.paragraph = assertion}};
}

bool proposeCure(Judge& judge, const Diagnostic& warning, Fix cure) {
  std::optional<Hypothesis> hypothesis = blameWarning(judge, warning);
  const std::unique_ptr<EditedModel> edited =
      hypothesis ? EditedModel::load(judge.bench, cure.edits) : nullptr;
  const std::optional<bool> proved = edited ? judge.judgeEdited(*edited) : std::nullopt;
  if (!proved) return false;
  Rationale& rationale = hypothesis->rationale;
  rationale.quote(warning);
  rationale.proved = *proved;
  hypothesis->evidence.set(Feature::Trap);
  hypothesis->evidence.set(Feature::Cause);
  hypothesis->evidence.set(Feature::Question, 0);
  hypothesis->correction = std::move(cure);
  judge.accept(std::move(*hypothesis));
  return true;
}

}  // namespace

void proposeCures(Judge& judge) {
  std::map<Code, std::vector<const Diagnostic*>> byCode;
  for (const Diagnostic& warning : judge.context.input.options.warnings) {
    // Wider integers are among the scopes, and frame conditions among the statements.
    const bool isOwn = (isAboutMeaning(warning.code) && warning.code != Code::Overflow) ||
                       warning.code == Code::EmptySig;
    if (isOwn && warning.cure && blameWarning(judge, warning))
      byCode[warning.code].push_back(&warning);
  }
  const auto fixOf = [](const Diagnostic* warning) {
    return Fix{warning->cure->edits, warning->cure->description, "heed a warning"};
  };
  for (auto& [code, warnings] : byCode) {
    // Curing the question alone would leave the same trap in the model.
    const auto isInQuestion = [&](const Diagnostic* warning) {
      return judge.context.principal().result.command->target->span.contains(warning->span);
    };
    if (!std::ranges::all_of(warnings, isInQuestion)) std::erase_if(warnings, isInQuestion);
    // Whoever falls into a trap once does so everywhere, so all its cures are tried together first.
    std::optional<Fix> all = fixOf(warnings.front());
    for (std::size_t at = 1; at < warnings.size() && all; ++at)
      all = combined(std::move(*all), fixOf(warnings[at]));
    if ((all && proposeCure(judge, *warnings.front(), std::move(*all))) || warnings.size() == 1)
      continue;
    for (std::size_t at = 0; at < std::min(warnings.size(), tuning::kFewPlaces); ++at)
      proposeCure(judge, *warnings[at], fixOf(warnings[at]));
  }
}

}  // namespace assay
