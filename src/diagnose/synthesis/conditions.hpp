#pragma once

#include <vector>

#include "trial/occasions.hpp"

namespace assay::fixing {

/// A relation or formula that a condition can be built from.
struct Word {
  const Expr* expr = nullptr;
  /// About one for each name that a reader has to take in.
  double cost = 1;
  /// Adapted from what the author wrote elsewhere.
  bool borrowed = false;
  /// It settles what the model left free, so good instances say little against it.
  bool settles = false;
};

struct Vocabulary {
  std::vector<Word> relations;
  std::vector<Word> formulas;
  std::vector<std::int64_t> numbers;
  /// The variables that a condition should be about.
  std::vector<const Variable*> subjects;
  /// Whether they are quantified for the condition alone, which must then use them all.
  bool needsAllSubjects = false;
  /// What every condition costs besides its own parts.
  double surcharge = 0;
  /// Whether every condition `settles` something, as an initial value does.
  bool settles = false;
};

struct Examples {
  /// A condition must be false on some occasion of each.
  std::vector<std::vector<Occasion>> bad;
  /// It should be true on as many as it can.
  std::vector<Occasion> good;
};

struct Condition : Word {
  enum class Form : std::uint8_t { Given, Comparison, Count, Implication };

  Form form = Form::Given;
  /// The share of the good occasions on which it is false.
  double loss = 0;
};

/// Of each form, the `most` conditions that best combine being short with being true on the good
/// occasions. Of those that agree on every occasion only the shortest is listed.
std::vector<Condition> findConditions(Workbench& bench, const Vocabulary& vocabulary,
                                      const Examples& examples, std::size_t most);

}  // namespace assay::fixing
