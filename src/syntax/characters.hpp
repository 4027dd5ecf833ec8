#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "source/diagnostic.hpp"

/// What the lexer knows about characters outside ASCII.
namespace assay::syntax {

/// Spaces of every width, the non-breaking and invisible ones included.
bool isBlank(char32_t code);

/// Whether a name can start with this character.
bool isLetter(char32_t code);

/// The straight quote, or a typeset stand-in for it.
bool isPrime(char32_t code);

/// What may have been meant by a character that Alloy has no use for, likeliest first.
std::vector<std::string_view> spellingsOf(char32_t code);

/// Names a character that Alloy has no use for, with its spelling if it stands for an operator.
Diagnostic strayCharacter(char32_t code, Span span);

}  // namespace assay::syntax
