#pragma once

#include <algorithm>
#include <cstdint>

namespace assay {

/// What the evaluator says of a claim. `Unknown`, where it meets recursion or too many sets to try,
/// is evidence for neither side.
enum class Truth : std::uint8_t { False, Unknown, True };

/// Asks `second` only if `first` leaves the answer open.
template <typename Second>
Truth both(Truth first, const Second& second) {
  return first == Truth::False ? first : std::min(first, second());
}

template <typename Range, typename Test>
Truth allOf(const Range& range, const Test& test) {
  Truth truth = Truth::True;
  for (const auto& element : range) truth = both(truth, [&] { return test(element); });
  return truth;
}

}  // namespace assay
