#pragma once

#include <algorithm>
#include <cstddef>
#include "support/system.hpp"

/// What the front end accepts. Past any of these it refuses with a message that says where.
namespace assay::limits {

inline constexpr std::size_t kFileBytes = std::size_t{16} << 20U;
/// Operators and operands in one file.
inline constexpr std::size_t kNodes = 2'000'000;
/// Levels of an expression, macros expanded. A chain of `and`, `or`, `+` or `&` counts as a few
/// levels however long it is.
inline constexpr unsigned kNesting = 5000;
/// The same in this process: a browser has a small stack.
inline unsigned nesting() {
  static const unsigned levels = std::min(kNesting, deepestNesting());
  return levels;
}
/// Levels of sigs that extend, or lie in, one another.
inline constexpr unsigned kHierarchy = 1000;
/// Macros being expanded inside one another, as in Alloy.
inline constexpr unsigned kMacroDepth = 20;
/// Nodes added by repeating text: in macros, quantifiers over meta sigs, and `sig A, B {...}`.
inline constexpr std::size_t kExpandedNodes = 500'000;
/// Modules, each instantiation of a parametric one counted.
inline constexpr std::size_t kModules = 1000;
/// Columns of a relation.
inline constexpr unsigned kArity = 63;
/// Errors reported in one run.
inline constexpr std::size_t kErrors = 20;

}  // namespace assay::limits
