#pragma once

#include <cstddef>
#include <cstdint>

// The limits of an explanation. Work is counted as in `Problem::effort`, of which a million take a
// few milliseconds.

namespace assay::explain::budgets {

/// More steps are seldom read.
inline constexpr std::size_t kSteps = 8;
/// The things that one sentence lists.
inline constexpr std::size_t kListed = 3;
/// The statements that one step quotes. A conflict with more is better read as a list.
inline constexpr std::size_t kCited = 6;

/// Nodes evaluated in one instance.
inline constexpr std::uint64_t kEvaluation = 5'000'000;
/// Bindings of one quantifier that are looked through. The witnesses come first.
inline constexpr std::size_t kBindings = 2'000;
/// Tuples that are gathered for one formula.
inline constexpr std::size_t kTuples = 12;

/// Solving a command again for an instance with fewer atoms and tuples.
inline constexpr std::uint64_t kSmallInstance = 300'000'000;
/// Finding the conflict. It repeats the command's refutation, with every statement optional.
inline constexpr std::uint64_t kConflict = 400'000'000;
/// Each question about another scope.
inline constexpr std::uint64_t kOtherScope = 60'000'000;
inline constexpr std::uint64_t kArgument = 80'000'000;
inline constexpr std::uint64_t kNearMisses = 80'000'000;
/// Atoms that an argument names, besides the command's own variables.
inline constexpr std::size_t kWitnesses = 5;

}  // namespace assay::explain::budgets
