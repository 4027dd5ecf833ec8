#include "analyze/move.hpp"

#include <charconv>
#include <optional>
#include <string_view>

namespace assay {

std::optional<Move> moveNamed(std::string_view name) {
  if (name == "any") return Move{};
  if (name == "configuration") return Move{Move::Kind::Configuration};
  if (name == "trace") return Move{Move::Kind::Trace};
  if (name == "first-state") return Move{Move::Kind::Fork};
  constexpr std::string_view kFork = "fork:";
  if (!name.starts_with(kFork)) return std::nullopt;
  Move move{Move::Kind::Fork};
  const char* end = name.data() + name.size();
  const std::from_chars_result read = std::from_chars(name.data() + kFork.size(), end, move.step);
  return read.ec == std::errc() && read.ptr == end ? std::optional(move) : std::nullopt;
}

}  // namespace assay
