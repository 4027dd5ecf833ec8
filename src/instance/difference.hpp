#pragma once

#include <vector>

#include "instance/instance.hpp"

namespace assay {

/// A tuple that one instance of a pair has and the other lacks.
struct Change {
  RelationId relation{};
  std::size_t state = 0;  ///< 0 for a static relation, which is listed once
  Tuple tuple = 0;
  bool added = false;  ///< present in the second instance only
};

/// How two instances over one universe differ, by state, relation and tuple. Built-in sigs are
/// left out. Traces are compared step by step over the length of the longer one.
std::vector<Change> difference(const Model& model, const Instance& from, const Instance& to);

}  // namespace assay
