#pragma once

#include <vector>

#include "query/valuations.hpp"

namespace assay::synthesis {

/// A relation or formula that a condition can be built from.
struct Component {
  const Expr* expr = nullptr;
  /// About one for each name that a reader has to take in.
  double cost = 1;
  /// Adapted from what the author wrote elsewhere.
  bool borrowed = false;
  /// It settles what the model left free, so good instances say little against it.
  bool settles = false;
};

struct Vocabulary {
  std::vector<Component> relations;
  std::vector<Component> formulas;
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
  /// A condition must be false on some valuation of each.
  std::vector<std::vector<Valuation>> bad;
  /// It should be true on as many as it can.
  std::vector<Valuation> good;
};

struct Condition : Component {
  enum class Form : std::uint8_t { Given, Comparison, Count, Implication };

  Form form = Form::Given;
  /// The share of the good valuations on which it is false.
  double loss = 0;
};

/// Of each form, the `most` conditions that best combine being short with being true on the good
/// valuations. Of those that agree on every valuation only the shortest is listed.
std::vector<Condition> findConditions(Workbench& bench, const Vocabulary& vocabulary,
                                      const Examples& examples, std::size_t most);

}  // namespace assay::synthesis
