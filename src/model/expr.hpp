#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/type.hpp"
#include "source/span.hpp"

namespace assay {

struct Expr;
struct Field;
struct Function;
struct Sig;

/// Operands are in source order, and there are as many as the operator is written with.
///
/// The tree has no casts. A number is the set of its one `Int` atom, and an operator that needs a
/// number sums the integer atoms of its operand.
enum class Op : std::uint8_t {
  // Leaves
  True,
  False,
  SigRef,    ///< `sig`, which may be built in, as `univ` and `Int` are
  FieldRef,  ///< the whole relation of `field`
  VarRef,    ///< `variable`; a formula if `let` bound it to one
  None,
  Iden,
  String,   ///< `text`
  IntNext,  ///< `fun/next`

  // Relations
  Union,
  Difference,
  Intersection,
  Override,
  Join,     ///< `a.b` and `b[a]` both have the operands (a, b)
  Product,  ///< `a m -> n b`, with `leftMultiplicity` and `multiplicity`
  DomainRestriction,
  RangeRestriction,
  Transpose,
  Closure,
  ReflexiveClosure,
  Comprehension,  ///< `declarations` and the body
  Bounded,        ///< `multiplicity e`, right of `in`

  // Numbers
  Number,  ///< `number`, not yet wrapped to a bit width
  IntMin,
  IntMax,
  Count,
  SumOf,    ///< `sum e` and `int[e]`
  SumOver,  ///< `declarations` and the body
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  ShiftLeft,
  ShiftRight,          ///< `>>`
  ShiftRightUnsigned,  ///< `>>>`

  // Comparisons; `negated` marks `!=`, `not in`, `!<` and the like
  In,  ///< the right side may carry multiplicities, in `Bounded` and `Product`
  Equal,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,

  // Other atomic formulas
  No,
  Some,
  Lone,
  One,
  Disjoint,    ///< `disj[a, b, ...]`
  TotalOrder,  ///< `pred/totalOrder[elements, first, next]`

  // Connectives
  Not,
  And,
  Or,
  Implies,
  Iff,
  Block,  ///< `{ ... }`: the conjunction of any number of statements

  // Quantifiers: `declarations` and the body
  ForAll,
  ForSome,
  ForNo,
  ForLone,
  ForOne,

  // Time
  Prime,
  After,
  Always,
  Eventually,
  Until,
  Releases,
  Before,
  Historically,
  Once,
  Since,
  Triggered,
  Sequence,  ///< `a ; b`

  // A formula or a relation
  Conditional,  ///< condition, then, else
  Let,          ///< `variable`, with the operands (value, body)
  Call,         ///< `function`, with one operand a parameter
};

enum class Multiplicity : std::uint8_t { Set, Lone, One, Some };

/// A quantified variable, parameter, `let` name or `this`. Identity is by address.
struct Variable {
  std::string name;
  Span span;
  Type type;
  unsigned arity = 1;  ///< 0 for a formula
};

/// `disj a, b: multiplicity bound`, with the default multiplicity filled in.
struct Declaration {
  std::vector<const Variable*> variables;
  const Expr* bound = nullptr;  ///< never `Bounded` itself
  Multiplicity multiplicity = Multiplicity::One;
  bool disjoint = false;
  Span span;
  Span multiplicitySpan;  ///< invalid if none is written
};

/// A node of the immutable typed tree. Made only by `ExprFactory`; identity is by address.
struct Expr {
  Op op = Op::True;
  bool negated = false;
  /// Not written as such: the `this.` before a field in a sig fact, or a declaration spelled out
  /// as a formula. The span is that of the text which implies it.
  bool implicit = false;
  Multiplicity leftMultiplicity = Multiplicity::Set;
  Multiplicity multiplicity = Multiplicity::Set;
  unsigned arity = 0;  ///< 0 for a formula

  /// Excludes parentheses around the node itself, includes those around its operands. Nodes
  /// expanded from a macro point into its definition, so several may share a span.
  Span span;
  /// The operator, quantifier or called name; invalid if there is none.
  Span operatorSpan;
  Type type;

  std::vector<const Expr*> operands;
  std::vector<Declaration> declarations;
  /// Each once, in no meaningful order.
  std::vector<const Variable*> freeVariables;

  const Sig* sig = nullptr;
  const Field* field = nullptr;
  const Variable* variable = nullptr;
  const Function* function = nullptr;
  std::int64_t number = 0;
  std::string text;

  [[nodiscard]] bool isFormula() const { return arity == 0; }
  [[nodiscard]] const Expr& operand(std::size_t index) const { return *operands[index]; }
  /// Of a quantifier, comprehension, `sum` or `let`.
  [[nodiscard]] const Expr& body() const { return *operands.back(); }
};

constexpr bool isNumeric(Op op) { return op >= Op::Number && op <= Op::ShiftRightUnsigned; }
constexpr bool isComparison(Op op) { return op >= Op::In && op <= Op::GreaterEqual; }
constexpr bool isQuantifier(Op op) { return op >= Op::ForAll && op <= Op::ForOne; }
constexpr bool isTemporal(Op op) { return op >= Op::Prime && op <= Op::Sequence; }
/// Whether it is the negation of an `until` or `since`, on negated operands.
constexpr bool isDual(Op op) {
  return op == Op::Always || op == Op::Releases || op == Op::Historically || op == Op::Triggered;
}
constexpr bool isPast(Op op) { return op >= Op::Before && op <= Op::Triggered; }

/// Whether the variables range over single atoms, rather than over sets or relations.
inline bool isFirstOrder(const Declaration& declaration) {
  return declaration.multiplicity == Multiplicity::One && declaration.bound->arity == 1;
}

/// Calls `visit` on the bounds of the declarations and then on the operands. Calls are not entered.
template <typename Visit>
void forEachChild(const Expr& expr, Visit&& visit) {
  for (const Declaration& declaration : expr.declarations) visit(*declaration.bound);
  for (const Expr* operand : expr.operands) visit(*operand);
}

}  // namespace assay
