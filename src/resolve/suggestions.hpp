#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "resolve/module.hpp"

namespace assay {

enum class NameKind : std::uint8_t { Sig, Operand };

/// Why a name means nothing in `module`, such as that it is private or belongs to a library module.
/// Empty if there is nothing to say.
std::string explainUnknownName(const Module& module, std::string_view name, NameKind kind);

/// Edits between two words, in halves: a change of case costs one, and any other change two.
std::size_t spellingDistance(std::string_view a, std::string_view b);

/// "did you mean ...?" with the candidate that is a slip of the hand away, or nothing.
std::string suggestSpelling(std::string_view name, std::span<const std::string_view> candidates);

/// The same among all that an expression in `module` can name.
std::string suggestOperand(const Module& module, std::string_view name,
                           std::span<const std::string_view> locals);

}  // namespace assay
