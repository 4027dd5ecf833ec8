#pragma once

#include "edit/sites.hpp"

// What compiles and yet makes no sense, so that no edit should lead to it.

namespace assay {

/// False for what Alloy warns of: an empty join, or operands that cannot share a tuple.
bool isRelevant(const Expr& node);

/// A multiplicity can stand only to the right of `in`, or within an arrow there.
bool misplacesMultiplicity(const Expr& node);

/// Whether one side of a comparison can have tuples of a type that the other side never has.
bool comparesUnlikeTuples(const Expr& node);

/// Whether its form alone shows that it may have several atoms.
bool isPlural(const Expr& node);

/// Whether the site is, or is a step of, the argument for a parameter that is one atom.
bool feedsOneAtom(const Site& site);

}  // namespace assay
