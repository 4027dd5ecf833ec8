#pragma once

#include <optional>
#include <vector>

#include "explain/reader.hpp"

namespace assay::explain {

/// A tuple in which some atoms may be left open.
using Pattern = std::vector<std::optional<Atom>>;

/// That at some step a sig or field has a tuple, or has none that matches a pattern.
struct Datum {
  RelationId relation{};
  Pattern pattern;
  bool present = true;
  std::size_t step = 0;
  bool operator==(const Datum&) const = default;
};

bool isComplete(const Pattern& pattern);
/// The tuples of `set` that match.
std::vector<Pattern> matchesIn(const TupleSet& set, const Pattern& pattern);

/// The data that give an atomic formula its value. Only the user's relations are in it, and of sigs
/// only what an atom's name does not say.
std::vector<Datum> dataBehind(Reader& reader, const Use& formula);
/// The same for a tuple's being in an expression, or for there being none that matches.
std::vector<Datum> dataBehind(Reader& reader, const Use& expression, const Pattern& pattern);

}  // namespace assay::explain
