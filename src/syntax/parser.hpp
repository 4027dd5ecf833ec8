#pragma once

#include <deque>
#include <vector>

#include "source/diagnostic.hpp"
#include "support/stop.hpp"
#include "syntax/lexer.hpp"
#include "syntax/tree.hpp"

namespace assay::syntax {

/// Parses a file. After an error it goes on at the next paragraph, so the tree may lack some.
ModuleTree parseModule(const SourceFile& file, FileId id, Dialect dialect,
                       std::vector<Diagnostic>& diagnostics, const Stop& stop = {});

/// Parses a file that holds one expression, into `nodes`. Null after an error.
const Node* parseExpression(const SourceFile& file, FileId id, Dialect dialect,
                            std::deque<Node>& nodes, std::vector<Diagnostic>& diagnostics);

}  // namespace assay::syntax
