#pragma once

#include <span>
#include <string>
#include <vector>

#include "instance/naming.hpp"
#include "trial/places.hpp"

namespace assay {

/// The source text in backquotes, on one line and shortened if it is long.
std::string quote(const Model& model, Span span);

/// "a", "a and b", "a, b and c".
std::string listOf(const std::vector<std::string>& items);
/// The same for the names of relations, in backquotes.
std::string listOf(const Model& model, const Relations& relations);

/// "fact `Acyclic`", "`delete`", "the fact on line 7".
std::string nameOf(const Model& model, const Paragraph& paragraph);

/// A single tuple without braces; a large set with the number of tuples left out.
std::string describeValue(const AtomNames& names, const TupleSet& value);
/// "s = State$3, n = 2", for the variables that `node` uses.
std::string describeBindings(const AtomNames& names, const Expr& node,
                             std::span<const Binding> bindings);

/// What a declaration implies: "every `Person` has exactly one `mother`".
std::string describeDeclaration(const Model& model, const Constraint& constraint);

}  // namespace assay
