#pragma once

#include "syntax/cursor.hpp"

namespace assay::syntax {

// What to say where the grammar is left, by the mistakes that beginners make most.

/// For a token that cannot start an expression.
[[noreturn]] void refuseOperand(const Cursor& cursor);

/// For a token that should have been a `)`. Throws if it knows better than that one is missing.
/// `before` is the token before the opening parenthesis.
void adviseOnParenthesis(const Cursor& cursor, const Token& before);

}  // namespace assay::syntax
