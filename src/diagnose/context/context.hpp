#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "diagnose/context/failure.hpp"
#include "edit/correction.hpp"

namespace assay {

/// A place that may be blamed, with what speaks against it whatever the mistake.
struct Candidate {
  const SourcePlace* place = nullptr;
  /// Whether one edit here might remove all the failures.
  bool sufficient = true;
  Evidence evidence;
  std::string_view oddity;
  const Diagnostic* warning = nullptr;
};

/// What one search has to explain.
struct Brief {
  /// Those with a counterexample come first.
  std::vector<const Failure*> failures;
  /// The positions of the author's answers that its correction must agree with.
  std::vector<std::size_t> answers;
};

/// What is known about some failing commands before any correction is tried. Nothing changes it
/// afterwards, so both lanes read it.
struct SearchContext {
  /// The failures have been examined.
  SearchContext(const DiagnosisInput& given, Lane& lane, const Brief& brief);
  SearchContext(const SearchContext&) = delete;
  SearchContext& operator=(const SearchContext&) = delete;

  /// The failure in whose scope instances are drawn.
  [[nodiscard]] const Failure& principal() const { return *failures.front(); }
  [[nodiscard]] bool allHaveCounterexamples() const;
  /// Whether stricter facts could be the cure.
  [[nodiscard]] bool mayLackFacts() const {
    return allHaveCounterexamples() && opposingRun == nullptr;
  }
  /// Null for a place that is trusted or that no failing command reaches.
  [[nodiscard]] const Candidate* candidateAt(Span span) const;
  /// The correction as text. It may be one of the assertion.
  [[nodiscard]] Fix textOf(const Correction& correction) const {
    return assay::textOf(sitesWithAssertion ? *sitesWithAssertion : input.sites, correction);
  }
  /// The smallest, or null.
  [[nodiscard]] const Candidate* candidateAround(Span span) const;

  const DiagnosisInput& input;
  /// As in `Brief`.
  const std::vector<const Failure*> failures;
  const std::vector<std::size_t> answers;
  /// Whether the author has said "yes" to something that the model rules out.
  bool answersAskForMore = false;
  /// The failing commands and then the model's own that pass.
  std::vector<std::size_t> commands;
  /// Each after the place around it.
  std::vector<Candidate> candidates;
  /// The relations that the failing commands speak of.
  RelationSet topic;
  /// It undoes the edits since the commands last passed that make them fail.
  std::optional<Fix> reversal;
  /// A `run` whose every instance violates the assertion, so that no further fact can help.
  const Command* opposingRun = nullptr;
  /// The assertion that all the failures are of, if it may be doubted, and the sites with its own.
  const Paragraph* assertion = nullptr;
  std::optional<Trust> doubting;
  std::optional<Sites> sitesWithAssertion;

 private:
  void gatherCandidates();
  void describeRole(Candidate& candidate) const;
  void markWarned();
  void discountHabits();
  void markIdle(Workbench& bench);
  void excuseLateActions(Workbench& bench);
  void findOpposingRun(Workbench& bench);
  void findAssertion();

  std::map<Span, std::size_t> positions_;
};

/// Whether a warning says that some text does not mean what it seems to.
bool isAboutMeaning(Code code);

}  // namespace assay
