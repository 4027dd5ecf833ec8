#pragma once

#include <map>
#include <vector>

#include "diagnose/context/input.hpp"
#include "diagnose/evidence/diagnosis.hpp"
#include "query/places.hpp"

namespace assay {

/// How one place bears on one failing command; each measure runs from 0 to 1.
struct Suspicion {
  /// The share of the failure that another value here would remove.
  double cause = 0;
  /// Whether one edit here might remove all of it.
  bool sufficient = false;
  /// The published score, as a share of the highest.
  double difference = 0;
};

/// A command that does not behave as expected, and the instances that show it.
struct Failure {
  Failure(const Sites& sites, std::size_t position, const CommandResult& outcome, Diagnosis& report)
      : command(position), result(outcome), diagnosis(report), places(sites, *outcome.command) {}

  std::size_t command;
  const CommandResult& result;
  Diagnosis& diagnosis;
  Places places;
  std::vector<Sample*> counterexamples;
  /// No instance of the facts is what the command wants: none runs it, or none satisfies it.
  bool impossible = false;
  /// The relations in which the pairs differ.
  RelationSet differing;
  std::map<Span, Suspicion> suspicions;

  [[nodiscard]] bool hasCounterexample() const { return result.instance.has_value(); }
  /// Whether the conflict, if there is one, has a statement around the span.
  [[nodiscard]] bool conflictsAt(Span span) const;
  /// What instances should be able to satisfy.
  [[nodiscard]] Claim wanted(const Variant& variant) const {
    const Claim goal = variant.goals[command];
    return hasCounterexample() ? opposite(goal) : goal;
  }
};

/// Draws the failure's pairs and further counterexamples, finds its conflict if it has one, and
/// measures every place. It gets one of `shares` equal parts of the budgets.
void examine(Workbench& bench, const Roles& roles, Failure& failure, const PairOptions& options,
             std::size_t shares);

}  // namespace assay
