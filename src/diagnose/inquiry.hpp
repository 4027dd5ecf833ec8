#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "diagnose/conflict.hpp"
#include "diagnose/evidence.hpp"
#include "diagnose/flack/pair_scores.hpp"
#include "diagnose/locate.hpp"
#include "trial/workbench.hpp"

namespace assay {

/// A command that does not behave as expected.
struct Failure {
  Failure(Workbench& bench, std::size_t position, const CommandResult& outcome, Diagnosis& report)
      : command(position),
        result(outcome),
        diagnosis(report),
        places(bench.sites(), *outcome.command),
        scores(bench, position) {}

  std::size_t command;
  const CommandResult& result;
  Diagnosis& diagnosis;
  Places places;
  PairScores scores;
  /// Counterexamples, and instances of the facts that satisfy the assertion.
  std::vector<Sample*> bad;
  std::vector<Sample*> good;
  /// No instance of the facts is what the command wants: none runs it, or none satisfies it.
  bool impossible = false;
  /// Why, if that was found out; empty if what is wanted contradicts itself.
  bool conflictFound = false;
  std::vector<Requirement> conflict;

  [[nodiscard]] bool hasCounterexample() const { return result.instance.has_value(); }
  /// What instances should be able to satisfy.
  [[nodiscard]] Claim wanted(const Variant& variant) const {
    const Claim goal = variant.goals[command];
    return {goal.formula, goal.holds != hasCounterexample()};
  }
};

/// The state of the default method: the failures, and the evidence against each editable place.
struct Inquiry {
  /// `diagnoses` has one entry for each of the `outcomes` that failed.
  Inquiry(Workbench& workbench, std::span<const CommandResult> outcomes,
          const LocateOptions& settings, std::vector<Diagnosis>& diagnoses);

  /// Null for a place that is trusted or that no failing command reaches.
  Evidence* at(Span span);

  Workbench& bench;
  std::span<const CommandResult> results;
  const LocateOptions& options;
  Signals signals;
  std::deque<Failure> failures;
  /// Each after the place around it.
  std::vector<Evidence> evidence;

 private:
  std::map<Span, std::size_t> positions_;
};

/// A share of the work that the method may do, counted from when it is made.
class Allowance {
 public:
  Allowance(const Workbench& bench, std::uint64_t work)
      : bench_(bench), limit_(bench.work() + work) {}
  [[nodiscard]] bool spent() const { return bench_.work() >= limit_; }

 private:
  const Workbench& bench_;
  std::uint64_t limit_;
};

/// Draws each failure's pairs and further samples, and finds its conflict if it has one. Sets
/// `Bearing::difference`.
void collectInstances(Inquiry& inquiry);

}  // namespace assay
