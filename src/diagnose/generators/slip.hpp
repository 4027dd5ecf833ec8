#pragma once

#include <deque>
#include <map>

#include <optional>
#include "diagnose/judge/judge.hpp"

namespace assay {

/// Small edits of what is written, likeliest first. Unlike the other generators it hands out one
/// hypothesis at a time, so that both lanes can draw on it.
class SlipQueue {
 public:
  enum class Size : std::uint8_t { Small, Large };

  /// `specified` chooses between the definitions that the assertions specify and the other places.
  SlipQueue(Judge& judge, Size size, bool specified);

  [[nodiscard]] bool empty() const { return slips_.empty(); }
  /// Absent once the rest is not worth the judge's while, or the budget is spent.
  std::optional<Hypothesis> take(Judge& judge);
  /// What became of one that was taken.
  struct Trial {
    Span span;
    bool passed = false;
    std::uint64_t work = 0;
  };
  static Trial attempt(Judge& judge, Hypothesis slip);
  void record(const Trial& trial);

  /// Whether any has passed.
  [[nodiscard]] bool succeeded() const { return !passing_.empty(); }

 private:
  std::deque<Hypothesis> slips_;
  std::map<Span, unsigned> passing_;
  std::uint64_t budget_ = 0;
};

}  // namespace assay
