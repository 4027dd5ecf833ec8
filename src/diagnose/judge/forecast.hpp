#pragma once

#include <map>
#include <optional>
#include <string>

#include "diagnose/context/context.hpp"
#include "diagnose/evidence/hypothesis.hpp"

namespace assay {

/// Says how an author would answer whether one scenario is possible, if a hypothesis were right.
class Forecast {
 public:
  /// For a command of the model, such as an answer.
  Forecast(const SearchContext& context, Workbench& bench, std::size_t command);
  /// For a formula and its text, in the scope of the principal failure.
  Forecast(const SearchContext& context, Workbench& bench, const Expr& scenario, std::string text);

  double chanceOfYes(const Hypothesis& hypothesis);
  /// The same for a mistake that no hypothesis describes.
  double chanceOfYes();
  /// In the model as it is.
  Verdict verdictNow();

  /// An instance of the scenario in the model as it is, or else in one that a hypothesis has
  /// loosened. Null if none has been met.
  [[nodiscard]] Sample* example() const { return example_; }

 private:
  Claim scenarioAfter(std::span<const Replacement> edit);
  Verdict verdictIn(const Variant& variant, std::span<const Replacement> edit);
  Verdict verdictAfter(const Hypothesis& corrected);
  bool violatesAssertion(std::span<const Replacement> edit);
  bool violatesAssertion();
  bool couldMakeHarmless(const Hypothesis& open);
  bool couldForbid(const Hypothesis& open);
  bool couldAllow(const Hypothesis& open);
  bool forbidsAlone(const Variant& variant, std::span<const Replacement> edit);
  [[nodiscard]] const SourcePlace* statementOf(const Hypothesis& open) const;

  const SearchContext& context_;
  Workbench& bench_;
  std::size_t command_;
  Claim scenario_;
  /// Empty for a command.
  std::string text_;
  std::optional<Verdict> now_;
  std::optional<bool> violates_;
  std::map<const SourcePlace*, bool> bearing_;
  Sample* example_ = nullptr;
};

}  // namespace assay
