#include "edit/notation.hpp"

namespace assay {
namespace {

Precedence tighter(Precedence precedence) {
  return static_cast<Precedence>(static_cast<int>(precedence) + 1);
}

}  // namespace

Notation notationOf(Op op) {
  using enum Fixity;
  using P = Precedence;
  switch (op) {
    case Op::None: return {Other, P::Atom, "none"};
    case Op::Iden: return {Other, P::Atom, "iden"};
    case Op::IntNext: return {Other, P::Atom, "fun/next"};
    case Op::IntMin: return {Other, P::Atom, "fun/min"};
    case Op::IntMax: return {Other, P::Atom, "fun/max"};
    case Op::False: return {Other, P::Test, "some none"};
    case Op::Union: return {Infix, P::Sum, "+"};
    case Op::Difference: return {Infix, P::Sum, "-"};
    case Op::Intersection: return {Infix, P::Intersection, "&"};
    case Op::Override: return {Infix, P::Override, "++"};
    case Op::Join: return {Infix, P::Join, "."};
    case Op::Product: return {Infix, P::Product, "->"};
    case Op::DomainRestriction: return {Infix, P::DomainRestriction, "<:"};
    case Op::RangeRestriction: return {Infix, P::RangeRestriction, ":>"};
    case Op::Transpose: return {Prefix, P::Closure, "~"};
    case Op::Closure: return {Prefix, P::Closure, "^"};
    case Op::ReflexiveClosure: return {Prefix, P::Closure, "*"};
    case Op::Bounded: return {Prefix, P::Comparison};
    case Op::Count: return {Prefix, P::Count, "#"};
    case Op::SumOf: return {Prefix, P::Count, "sum"};
    case Op::SumOver: return {Binder, P::Binder, "sum"};
    case Op::Add: return {Other, P::Join, "plus"};
    case Op::Subtract: return {Other, P::Join, "minus"};
    case Op::Multiply: return {Other, P::Join, "mul"};
    case Op::Divide: return {Other, P::Join, "div"};
    case Op::Remainder: return {Other, P::Join, "rem"};
    case Op::ShiftLeft: return {Infix, P::Shift, "<<"};
    case Op::ShiftRight: return {Infix, P::Shift, ">>"};
    case Op::ShiftRightUnsigned: return {Infix, P::Shift, ">>>"};
    case Op::In: return {Infix, P::Comparison, "in"};
    case Op::Equal: return {Infix, P::Comparison, "="};
    case Op::Less: return {Infix, P::Comparison, "<"};
    case Op::LessEqual: return {Infix, P::Comparison, "<="};
    case Op::Greater: return {Infix, P::Comparison, ">"};
    case Op::GreaterEqual: return {Infix, P::Comparison, ">="};
    case Op::No: return {Prefix, P::Test, "no"};
    case Op::Some: return {Prefix, P::Test, "some"};
    case Op::Lone: return {Prefix, P::Test, "lone"};
    case Op::One: return {Prefix, P::Test, "one"};
    case Op::Disjoint: return {Other, P::Join, "disj"};
    case Op::TotalOrder: return {Other, P::Join, "pred/totalOrder"};
    case Op::Not: return {Prefix, P::Not, "not", "!"};
    case Op::And: return {Infix, P::And, "and", "&&"};
    case Op::Or: return {Infix, P::Or, "or", "||"};
    case Op::Implies: return {Infix, P::Implies, "implies", "=>"};
    case Op::Iff: return {Infix, P::Iff, "iff", "<=>"};
    case Op::ForAll: return {Binder, P::Binder, "all"};
    case Op::ForSome: return {Binder, P::Binder, "some"};
    case Op::ForNo: return {Binder, P::Binder, "no"};
    case Op::ForLone: return {Binder, P::Binder, "lone"};
    case Op::ForOne: return {Binder, P::Binder, "one"};
    case Op::Prime: return {Postfix, P::Closure, "'"};
    case Op::After: return {Prefix, P::Not, "after"};
    case Op::Always: return {Prefix, P::Not, "always"};
    case Op::Eventually: return {Prefix, P::Not, "eventually"};
    case Op::Before: return {Prefix, P::Not, "before"};
    case Op::Historically: return {Prefix, P::Not, "historically"};
    case Op::Once: return {Prefix, P::Not, "once"};
    case Op::Until: return {Infix, P::Until, "until"};
    case Op::Releases: return {Infix, P::Until, "releases"};
    case Op::Since: return {Infix, P::Until, "since"};
    case Op::Triggered: return {Infix, P::Until, "triggered"};
    case Op::Sequence: return {Infix, P::Sequence, ";"};
    case Op::Conditional: return {Other, P::Implies, "implies", "=>"};
    case Op::Let: return {Other, P::Binder, "let"};
    case Op::Call: return {Other, P::Join};
    default: return {};
  }
}

Precedence precedenceFor(const Expr& parent, std::size_t child) {
  const Notation notation = notationOf(parent.op);
  if (child < parent.declarations.size()) return Precedence::Shift;
  if (!parent.declarations.empty()) return Precedence::Binder;
  switch (parent.op) {
    case Op::Block: return Precedence::Statement;
    case Op::Let: return child == 0 ? Precedence::Or : Precedence::Binder;
    case Op::Conditional: return child == 2 ? Precedence::Implies : Precedence::And;
    case Op::Prime: return Precedence::Atom;
    default: break;
  }
  if (notation.fixity == Fixity::Other) return Precedence::Join;  // it may be a receiver
  if (isComparison(parent.op) || notation.precedence == Precedence::Test) return Precedence::Shift;
  if (notation.fixity != Fixity::Infix) return notation.precedence;
  const bool groupsRight =
      parent.op == Op::Implies || parent.op == Op::Product || parent.op == Op::Sequence;
  return (child == 1) == groupsRight ? notation.precedence : tighter(notation.precedence);
}

const char* spell(Multiplicity multiplicity) {
  switch (multiplicity) {
    case Multiplicity::Lone: return "lone";
    case Multiplicity::One: return "one";
    case Multiplicity::Some: return "some";
    default: return "set";
  }
}

std::string spell(const Expr& node, bool preferSymbols) {
  if (node.op == Op::Bounded) return spell(node.multiplicity);
  const Notation notation = notationOf(node.op);
  std::string text = preferSymbols && notation.symbol != nullptr ? notation.symbol : notation.word;
  if (node.op == Op::Product) {
    if (node.leftMultiplicity != Multiplicity::Set) {
      text = std::string(spell(node.leftMultiplicity)) + " " + text;
    }
    if (node.multiplicity != Multiplicity::Set) text += std::string(" ") + spell(node.multiplicity);
  }
  if (node.negated) text = (node.op == Op::In && !preferSymbols ? "not " : "!") + text;
  return text;
}

}  // namespace assay
