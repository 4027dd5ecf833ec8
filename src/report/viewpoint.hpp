#pragma once

#include <set>
#include <string>

#include "report/comparison.hpp"

namespace assay {

/// How someone wants to look at instances.
struct Viewpoint {
  /// The names of rows.
  std::set<std::string> hidden;
  /// The name of a sig, or empty. Its atoms become the steps of a static instance: each shows the
  /// tuples that have the atom, without that column.
  std::string projected;
};

InstanceComparison seenFrom(const Viewpoint& viewpoint, InstanceComparison comparison);

}  // namespace assay
