#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "edit/fix.hpp"
#include "edit/rewriter.hpp"
#include "edit/sites.hpp"

namespace assay {

enum class MutationKind : std::uint8_t {
  Connective,
  Grouping,
  Negation,
  Comparison,
  Quantifier,
  Multiplicity,
  Disjointness,
  Operator,  ///< relational or arithmetic
  Closure,
  Transpose,
  Swap,
  Name,
  Number,
  Guard,
  Temporal,
  Prime,
  Deletion,   ///< of a statement, an operand or a join step
  Extension,  ///< by an operand or a join step
  Rewrite,    ///< a synthesized expression in place of the node
  Addition,   ///< a synthesized constraint beside it
};

/// Whether it changes how formulas combine, and not what they are about.
constexpr bool changesLogic(MutationKind kind) {
  using enum MutationKind;
  return kind == Connective || kind == Grouping || kind == Negation || kind == Comparison ||
         kind == Quantifier || kind == Multiplicity;
}

/// In the unit of `Mutation::cost`. An edit up to the first changes one token, and one up to the
/// second a few. Above that come deletions, guards and extensions, of which there are many.
constexpr unsigned kOneTokenCost = 15;
constexpr unsigned kSmallEditCost = 23;
constexpr unsigned kMaxEditCost = 40;

/// A well-typed change of one site.
struct Mutation {
  const Site* site = nullptr;
  MutationKind kind = MutationKind::Rewrite;
  /// About ten for each token changed; less for a common slip, more for a loss of meaning.
  unsigned cost = 0;
  /// Of the site's node, and then of the others that share its text.
  std::vector<Replacement> replacements;
};

/// The small edits of the site's own node (not of those inside it), cheapest first. They never
/// call a trusted paragraph of the user's.
std::vector<Mutation> mutationsOf(const Sites& sites, const Site& site, ExprFactory& factory,
                                  unsigned mostCost = kMaxEditCost);

/// On one line, in backquotes, without comments, and without its middle if it is long.
std::string quotedCode(std::string_view text);

std::vector<Replacement> replacementsOf(std::span<const Mutation> mutations);

/// The mutations as minimal edits of the text, with a description and a hint. Not verified.
Fix fixOf(const Sites& sites, std::span<const Mutation> mutations);

}  // namespace assay
