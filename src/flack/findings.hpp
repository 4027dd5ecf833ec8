#pragma once

#include <optional>
#include <vector>

#include "flack/pairs.hpp"
#include "query/conflict.hpp"
#include "query/places.hpp"

namespace assay {

struct ScoredPlace {
  const SourcePlace* place = nullptr;
  double score = 0;
  /// Its truth differs within a pair or, in a conflict, it is false in the nearest instance.
  bool differs = false;
  /// It connects formulas of unequal scores, so the operator itself may be wrong.
  bool blamesOperator = false;
};

/// What the published method finds for one command.
struct PublishedFindings {
  std::vector<Pair> pairs;
  /// Best first.
  std::vector<ScoredPlace> ranking;
  /// No instance is what the command wants, and the ranking is of the statements that prevent one.
  bool isOfConflict = false;
  std::optional<Conflict> conflict;
  /// The nearest instance is one of the model without the statements of the conflict.
  bool nearestIgnoresConflict = false;
};

}  // namespace assay
