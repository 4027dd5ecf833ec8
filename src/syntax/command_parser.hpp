#pragma once

#include "syntax/cursor.hpp"
#include "syntax/expression_parser.hpp"
#include "syntax/tree.hpp"

namespace assay::syntax {

/// Whether a command, or the label before one, starts here.
bool atCommand(const Cursor& cursor);

CommandDecl parseCommand(Cursor& cursor, ExpressionParser& expressions);

}  // namespace assay::syntax
