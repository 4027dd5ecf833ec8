#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <vector>

#include "diagnose/synthesis/problem.hpp"
#include "support/function_ref.hpp"
#include "trial/examiner.hpp"

namespace assay::fixing {

/// An instance that candidates are tried on. No edit may turn it into a counterexample.
struct Sample {
  Instance instance;
  /// The obligation, one that expects no instance, in whose scope it lies.
  std::size_t obligation = 0;
  /// It satisfies the unedited facts and assertions, so a fix should keep it.
  bool good = false;
  /// For a good one, which of the obligation's premises hold in it under the witnesses.
  std::vector<bool> premises;
  /// Values for the check's outer variables, as far as there are any: the solver's, or some choice.
  std::vector<Binding> witnesses;
  std::optional<Evaluator> evaluator;
};

/// The universal quantifiers that a check's formula starts with, outermost first.
std::vector<const Expr*> outerQuantifiers(const Claim& goal);

/// A premise without the quantifiers that it shares with the start of its check.
const Expr& underWitnesses(const Expr& premise, const Claim& goal);

/// The instances that guide the search: drawn on both sides of the failing checks, and joined by
/// each one that refutes a candidate.
class Samples {
 public:
  explicit Samples(const Problem& problem) : problem_(&problem), factory_(problem.model) {}

  /// Has the solver find the first samples, unless it has done so.
  void draw();
  /// `instance` is a counterexample to `command` after the replacements.
  void addRefutation(const Command& command, const Instance& instance,
                     std::span<const Replacement> replacements);
  [[nodiscard]] std::size_t refutationCount() const { return refutations_.size(); }
  /// The most telling first.
  [[nodiscard]] std::vector<const Sample*> ordered() const;

  /// What an edit changes besides the counterexamples: the share of the good samples that it rules
  /// out, plus the share that it lets in of those that the facts alone ruled out.
  double change(std::span<const Replacement> replacements);
  /// The first of these shares, for the model read again after an edit of a declaration.
  double loss(const Model& edited);

 private:
  void drawFor(std::size_t obligation, std::size_t count);
  std::vector<std::vector<Claim>> sidesOf(std::size_t obligation);
  void add(std::deque<Sample>& samples, std::size_t obligation, const Instance& instance,
           Claim goal);
  void drawExcluded(std::size_t obligation, Examiner& examiner);
  double shareOfGood(FunctionRef<bool(Sample&)> isLost);

  const Problem* problem_;
  ExprFactory factory_;
  bool drawn_ = false;
  std::deque<Sample> drawings_;
  std::deque<Sample> refutations_;
  /// They break a fact, though not the check.
  std::deque<Sample> excluded_;
};

}  // namespace assay::fixing
