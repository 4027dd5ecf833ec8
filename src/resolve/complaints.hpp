#pragma once

#include <span>
#include <string>

#include "resolve/term.hpp"
#include "source/diagnostic.hpp"

/// The wording of type errors.
namespace assay {

/// The text of `span` in backticks, on one line, and shortened if it is long.
std::string quoted(const Sources& sources, Span span);

/// "a formula", "a set of Node", "a relation of arity 2 (Node -> Node)".
std::string describe(const Shape& shape);

/// Whether something of this shape can play the role.
bool suits(const Shape& shape, Role role);

/// Why `term` has no legal meaning.
ModelError illegalTerm(const Sources& sources, const Term& term);
ModelError wrongRole(const Sources& sources, const Term& term, Role role);
ModelError misplacedMultiplicity(const Term& term);
ModelError noSuitableMeaning(const Sources& sources, const Term& choice);
ModelError ambiguity(const Sources& sources, const Term& choice, std::span<const Term* const> tied);

}  // namespace assay
