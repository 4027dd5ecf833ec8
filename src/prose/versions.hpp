#pragma once

#include <string>
#include <string_view>

#include "compare/compare.hpp"

namespace assay {

/// As JSON spells them.
std::string_view nameOf(compare::Subject::Kind kind);
std::string_view nameOf(compare::Finding::Change change);
std::string_view nameOf(compare::Side side);

/// "the facts", "predicate `grant`"
std::string phraseOf(const compare::Subject& subject);
/// "predicate `grant` is stricter"
std::string headlineOf(const compare::Finding& finding);
/// "only the old version allows this: with n = Node$0, `n not in n.^link` is false"
std::string clauseOf(const compare::Comparison& comparison, const compare::Subject& subject,
                     const compare::Witness& witness);

}  // namespace assay
