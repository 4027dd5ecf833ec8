#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include <compare>

namespace assay {

/// How the next instance is to differ from those seen so far. The configuration is the part of a
/// trace that is not `var`.
struct Move {
  enum class Kind : std::uint8_t {
    Any,
    Configuration,
    Trace,  ///< in the same configuration
    Fork,   ///< the same before `step`, and different at it
  };
  Kind kind = Kind::Any;
  unsigned step = 0;

  auto operator<=>(const Move&) const = default;
};

constexpr std::string_view kMoveNames = "any|configuration|trace|first-state|fork:STEP";

/// The move that one of `kMoveNames` stands for.
std::optional<Move> moveNamed(std::string_view name);

}  // namespace assay
