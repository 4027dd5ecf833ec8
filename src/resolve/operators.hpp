#pragma once

#include "model/expr.hpp"
#include "syntax/token.hpp"

/// The operators of the typed tree that tokens stand for.
namespace assay {

/// For a constant, or a prefix, postfix or infix operator.
Op operatorOf(syntax::TokenKind token);
Op quantifierOf(syntax::TokenKind token);
Multiplicity multiplicityOf(syntax::TokenKind token);

}  // namespace assay
