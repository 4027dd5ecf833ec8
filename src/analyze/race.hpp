#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "analyze/model_finder.hpp"

namespace assay {

/// One way of deciding a command, which works in turns.
class Strategy {
 public:
  virtual ~Strategy() = default;
  /// `Unknown` if it needs another turn, and absent if it gives up.
  virtual std::optional<Outcome> takeTurn() = 0;
  /// Never falls, and is the same on every run. It is also asked during a turn, on the same thread.
  [[nodiscard]] virtual std::uint64_t effort() const = 0;
};

struct Entrant {
  std::function<std::unique_ptr<Strategy>(const Stop&)> make;
  /// Its effort counts this many times.
  unsigned handicap = 1;
};

struct RaceRules {
  /// Asked once the race is on.
  std::function<unsigned()> threads;
  /// Every `Unsat` is the same outcome, so whichever comes first can end the race.
  bool refutationsAgree = true;
};

/// The outcome of the strategy that gets there with the least effort, so that it depends on neither
/// the threads nor the clock. The first entrant never gives up, and has one turn alone. What it
/// throws is its outcome, unless that is a later `LimitError` and another has an answer. An
/// `InternalError` of any entrant ends the race.
Outcome race(std::span<const Entrant> entrants, const RaceRules& rules, const Stop& stop);

}  // namespace assay
