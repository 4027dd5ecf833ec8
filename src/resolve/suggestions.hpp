#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "resolve/module.hpp"
#include "source/diagnostic.hpp"

namespace assay {

enum class NameKind : std::uint8_t { Sig, Function, Assertion, Operand };

struct Suggestion {
  std::string help;
  /// What to write for the last part of the name, if that is the help.
  std::string spelling;

  /// For the name at `span`, which is `name`.
  [[nodiscard]] ModelError error(Span span, std::string_view name, std::string message) const;
};

/// Help for a name that means nothing in `module`: that it is private, the library module that has
/// it, or the closest spelling. Empty if there is nothing to say.
Suggestion suggestName(const Module& module, std::string_view name, NameKind kind,
                       std::span<const std::string_view> locals = {});

/// "did you mean ...?" with the candidate that is a slip of the hand away, or nothing.
Suggestion suggestSpelling(std::string_view name, std::span<const std::string_view> candidates);

}  // namespace assay
