#pragma once

#include <set>
#include <string>

#include "report/comparison.hpp"

namespace assay {

/// How someone wants to look at instances.
struct Viewpoint {
  /// The names of rows. A sig that is no subset takes its subsigs with it, and every tuple that has
  /// one of its atoms.
  std::set<std::string> hidden;
  /// The name of a sig, or empty. Its atoms become the steps of a static instance: each shows the
  /// tuples that have the atom, without that column.
  std::string projected;
  /// The names of rows that a graph has inside its nodes.
  std::set<std::string> attributes;
};

InstanceComparison seenFrom(const Viewpoint& viewpoint, InstanceComparison comparison);

}  // namespace assay
