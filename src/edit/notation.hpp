#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "model/expr.hpp"

namespace assay {

/// How tightly Alloy's operators bind, loosest first.
enum class Precedence : std::uint8_t {
  Statement,
  Sequence,
  Binder,
  Or,
  Iff,
  Implies,
  And,
  Until,
  Not,
  Comparison,
  Test,
  Shift,
  Sum,
  Factor,
  Count,
  Override,
  Intersection,
  Product,
  DomainRestriction,
  RangeRestriction,
  Join,
  Closure,
  Atom,
};

enum class Fixity : std::uint8_t { Other, Prefix, Infix, Postfix, Binder };

struct Notation {
  Fixity fixity = Fixity::Other;
  Precedence precedence = Precedence::Atom;
  const char* word = "";
  const char* symbol = nullptr;  ///< a second spelling, as `&&` for `and`
};

Notation notationOf(Op op);
/// The loosest operator that needs no parentheses as this child, numbered as by `forEachChild`.
Precedence precedenceFor(const Expr& parent, std::size_t child);
/// The node's operator, with its negation and multiplicities.
std::string spell(const Expr& node, bool preferSymbols);
const char* spell(Multiplicity multiplicity);

}  // namespace assay
