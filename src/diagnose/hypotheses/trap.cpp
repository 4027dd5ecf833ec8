// A warning names a mistake that is known to be one, whatever the commands do. If its cure also
// makes them pass, no guess is a better explanation.

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "diagnose/hypotheses/hypotheses.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostCures = 4;

bool isAboutMeaning(Code code) {
  constexpr std::array kCodes{Code::AlwaysEmpty,
                              Code::ConstantComparison,
                              Code::IdleOperand,
                              Code::IdleClosure,
                              Code::IdenOverUniv,
                              Code::UnionOfNumbers,
                              Code::SubsetQuantifier,
                              Code::Overflow,
                              Code::ParameterMultiplicity,
                              Code::EmptySubset,
                              Code::EqualsWholeSig,
                              Code::PrimedStatic,
                              Code::SumOfSet,
                              Code::WeakerThanDeclaration};
  return std::ranges::count(kCodes, code) > 0;
}

/// Absent if the warning is about nothing that the failures depend on, or about trusted text other
/// than their assertion.
std::optional<Hypothesis> blameWarning(MistakeSearch& search, const Diagnostic& warning) {
  // An empty sig is reported at its name, and is caused by a fact.
  const bool isSymptom = warning.code == Code::EmptySig && warning.cure;
  const Span cause = isSymptom ? warning.cure->edits.front().span : warning.span;
  if (const Lead* lead = leadAround(search, cause)) return blame(search, *lead);
  const Paragraph* assertion = search.principal().result.command->target;
  if (!assertion->span.contains(warning.span) || search.bench.sites().trust().isRestricted())
    return std::nullopt;
  return Hypothesis{
      .mistake = Mistake::Assertion, .span = warning.span, .grounds = {.paragraph = assertion}};
}

bool proposeCure(MistakeSearch& search, const Diagnostic& warning, Fix cure) {
  std::optional<Hypothesis> hypothesis = blameWarning(search, warning);
  const std::unique_ptr<EditedModel> edited =
      hypothesis ? EditedModel::load(search.bench, cure.edits) : nullptr;
  const std::optional<bool> proved = edited ? search.judgeEdited(*edited) : std::nullopt;
  if (!proved) return false;
  Grounds& grounds = hypothesis->grounds;
  grounds.quote(warning);
  grounds.proved = *proved;
  grounds.evidence.set(Feature::Trap);
  grounds.evidence.set(Feature::Cause);
  grounds.evidence.set(Feature::Question, 0);
  hypothesis->correction = Correction{.text = std::move(cure)};
  search.accept(std::move(*hypothesis));
  return true;
}

}  // namespace

Lead* leadAround(MistakeSearch& search, Span span) {
  Lead* smallest = nullptr;
  for (Lead& lead : search.leads) {
    if (lead.place->span.contains(span) &&
        (smallest == nullptr || lead.place->span.size() < smallest->place->span.size()))
      smallest = &lead;
  }
  return smallest;
}

void markWarnedLeads(MistakeSearch& search) {
  for (const Diagnostic& warning : search.tools.options.warnings) {
    Lead* lead = isAboutMeaning(warning.code) ? leadAround(search, warning.span) : nullptr;
    if (lead == nullptr) continue;
    lead->warning = &warning;
    lead->evidence.set(Feature::Warned);
  }
}

void proposeCures(MistakeSearch& search) {
  std::map<Code, std::vector<const Diagnostic*>> byCode;
  for (const Diagnostic& warning : search.tools.options.warnings) {
    // Wider integers are among the scopes, and frame conditions among the statements.
    const bool isOwn = (isAboutMeaning(warning.code) && warning.code != Code::Overflow) ||
                       warning.code == Code::EmptySig;
    if (isOwn && warning.cure && blameWarning(search, warning))
      byCode[warning.code].push_back(&warning);
  }
  const auto fixOf = [](const Diagnostic* warning) {
    return Fix{warning->cure->edits, warning->cure->description, "heed a warning"};
  };
  for (auto& [code, warnings] : byCode) {
    // Curing the question alone would leave the same trap in the model.
    const auto isInQuestion = [&](const Diagnostic* warning) {
      return search.principal().result.command->target->span.contains(warning->span);
    };
    if (!std::ranges::all_of(warnings, isInQuestion)) std::erase_if(warnings, isInQuestion);
    // Whoever falls into a trap once does so everywhere, so all its cures are tried together first.
    std::optional<Fix> all = fixOf(warnings.front());
    for (std::size_t at = 1; at < warnings.size() && all; ++at)
      all = combined(std::move(*all), fixOf(warnings[at]));
    if ((all && proposeCure(search, *warnings.front(), std::move(*all))) || warnings.size() == 1)
      continue;
    for (std::size_t at = 0; at < std::min(warnings.size(), kMostCures); ++at)
      proposeCure(search, *warnings[at], fixOf(warnings[at]));
  }
}

}  // namespace assay
