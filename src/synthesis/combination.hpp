#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "synthesis/sliced_model.hpp"
#include "synthesis/solutions.hpp"

namespace assay::synthesis {

/// Searches for several small edits that are a fix together. Best first: the combination that the
/// fewest samples speak against is extended by each further edit.
class Combinations {
 public:
  /// `mutations`, the most promising first, must outlive the search.
  Combinations(const Task& task, std::span<const Mutation> mutations, Samples& samples,
               Solutions& solutions);

  /// Goes on for about `budget` more words computed, or until no better fix can come.
  void search(std::uint64_t budget);

 private:
  struct State {
    std::vector<std::size_t> members;  ///< ascending
    unsigned cost = 0;
    unsigned refuted = 0;
    unsigned lost = 0;
  };

  struct Extensions {
    std::vector<State> states;
    std::uint64_t work = 0;
  };

  [[nodiscard]] Extensions extend(const State& state, std::uint64_t budget) const;
  std::vector<State> nextBatch();
  void judge(std::vector<State>& states);

  const Task* task_;
  std::span<const Mutation> mutations_;
  Samples* samples_;
  Solutions* solutions_;
  std::vector<State> frontier_;
  std::set<std::vector<std::size_t>> seen_;
  std::optional<SampleLanes> lanes_;
};

}  // namespace assay::synthesis
