#pragma once

#include <deque>
#include <map>

#include "diagnose/judge/judge.hpp"

namespace assay {

/// Small edits of what is written, likeliest first. Unlike the other generators it can be paused
/// and shared out, so that it fills the time in which a lane would wait.
class SlipQueue {
 public:
  enum class Size : std::uint8_t { Small, Large };

  /// `specified` chooses between the definitions that the assertions specify and the other places.
  SlipQueue(Judge& judge, Size size, bool specified);

  [[nodiscard]] bool empty() const { return slips_.empty(); }
  /// Whether any has passed.
  [[nodiscard]] bool succeeded() const { return !passing_.empty(); }
  void tryNext(Judge& judge);
  /// Takes away the edits of every other place, and half of the budget.
  SlipQueue split();

 private:
  SlipQueue() = default;

  std::deque<Hypothesis> slips_;
  std::map<Span, unsigned> passing_;
  std::uint64_t budget_ = 0;
};

}  // namespace assay
