// Slips are not equally likely in both directions. A closure is often forgotten and seldom added by
// accident; `some` is written for `all` far more often than the reverse.

#include "diagnose/generators/classic.hpp"

#include <algorithm>
#include <cstdlib>

#include "edit/formulas.hpp"
#include "edit/notation.hpp"
#include "edit/vocabulary.hpp"
#include "roles/reach.hpp"

namespace assay {
namespace {

bool isPair(const Expr& old, const Expr& with, Op one, Op other) {
  return (old.op == one && with.op == other) || (old.op == other && with.op == one);
}

/// The library's way of writing `<` and `<=`.
bool isOrEqualTo(const Expr& strict, const Expr& loose) {
  return strict.function != nullptr && loose.function != nullptr && isBundled(*strict.function) &&
         loose.function->name == strict.function->name + "e";
}

bool isOffByOne(const Expr& old, const Expr& with) {
  if (old.op == Op::Number && with.op == Op::Number) return std::abs(old.number - with.number) == 1;
  return isOrEqualTo(old, with) || isOrEqualTo(with, old) ||
         isPair(old, with, Op::Less, Op::LessEqual) ||
         isPair(old, with, Op::Greater, Op::GreaterEqual);
}

bool unwraps(const Expr& old, const Expr& with) {
  return old.operands.size() == 1 && &old.body() == &with;
}

bool isOfAField(const Expr& old) {
  return old.op == Op::FieldRef || notationOf(old.op).fixity == Fixity::Prefix;
}

/// `all x: A | x not in x.^f`, or the same with `no`.
bool bansCycles(const Expr& formula) {
  if (formula.op != Op::ForAll && formula.op != Op::ForNo) return false;
  const Expr& test = formula.body();
  if (test.op != Op::In || test.negated != (formula.op == Op::ForAll)) return false;
  const Expr& atom = test.operand(0);
  const Expr& reached = test.body();
  return atom.op == Op::VarRef && reached.op == Op::Join &&
         reached.operand(0).variable == atom.variable && reached.body().op == Op::Closure;
}

/// `all x: A` where some atoms of `A` were meant to be excepted.
bool exceptsAtoms(const Mutation& mutation) {
  const Expr& old = *mutation.site->node;
  const Expr& with = *mutation.replacements.front().with;
  const Expr* holder = mutation.site->holder;
  if (holder == nullptr || holder->op != Op::ForAll || old.op != Op::SigRef) return false;
  return with.op == Op::SigRef
             ? with.sig->multiplicity != Multiplicity::One && isSubtype(with.type, old.type)
             : with.op == Op::Difference;
}

/// `r' = x` for `r' = r + x`.
bool dropsOldValue(const Mutation& mutation) {
  const Expr& old = *mutation.site->node;
  const Expr* equation = mutation.site->holder;
  return equation != nullptr && equation->op == Op::Equal && &equation->body() == &old &&
         isUpdate(*equation) && old.op >= Op::Union && old.op <= Op::Override &&
         mutation.replacements.front().with == &old.body();
}

bool isOtherClassic(const Mutation& mutation, bool tooStrong) {
  const Expr& old = *mutation.site->node;
  const Expr& with = *mutation.replacements.front().with;
  const Expr* holder = mutation.site->holder;
  switch (mutation.kind) {
    case MutationKind::Disjointness: return !undoes(mutation);
    case MutationKind::Operator:
      return old.op == Op::Equal || (isNumeric(with.op) && !isNumeric(old.op));
    case MutationKind::Prime: return old.isFormula();
    case MutationKind::Temporal:
      return tooStrong ? old.op == Op::Always && unwraps(old, with) && !undoes(mutation)
                       : with.op == Op::Always && unwraps(with, old) && holder != nullptr &&
                             holder->op == Op::Block;
    case MutationKind::Name:
    case MutationKind::Extension: return tooStrong && exceptsAtoms(mutation);
    case MutationKind::Multiplicity: return tooStrong && old.op == Op::One && with.op == Op::Lone;
    case MutationKind::Comparison: return isComparison(old.op) != isComparison(with.op);
    case MutationKind::Connective:
      if (old.op == Op::Iff) return tooStrong && with.op == Op::Implies;
      if (old.op == Op::Block)
        return tooStrong && std::ranges::all_of(old.operands, [](const Expr* each) {
                 return each->op == Op::Call;
               });
      return isPair(old, with, Op::And, Op::Implies) && holder != nullptr &&
             isQuantifier(holder->op);
    default: return isPair(old, with, Op::SumOf, Op::SumOver);
  }
}

}  // namespace

std::optional<Feature> classicSlipOf(const Mutation& mutation, bool tooStrong) {
  const Expr& old = *mutation.site->node;
  const Expr& with = *mutation.replacements.front().with;
  const MutationKind kind = mutation.kind;
  const bool isPath = old.op == Op::Join && old.operand(0).arity == 2 && old.body().arity == 2;
  if (kind == MutationKind::Closure && (isOfAField(old) || isPath) && !undoes(mutation))
    return Feature::Closure;
  if (kind == MutationKind::Transpose && isOfAField(old)) return Feature::Direction;
  if (kind == MutationKind::Swap &&
      (old.op == Op::Join || old.op == Op::Product || old.op == Op::Call))
    return Feature::Direction;
  if (kind == MutationKind::Grouping) return Feature::Precedence;
  if (old.op == Op::Union && with.op == Op::Override) return Feature::Override;
  if (old.op == Op::ForSome && with.op == Op::ForAll && !tooStrong) return Feature::Universal;
  if (old.negated == with.negated && isOffByOne(old, with)) return Feature::OffByOne;
  return isOtherClassic(mutation, tooStrong) ? std::optional(Feature::Classic) : std::nullopt;
}

std::optional<Habit> habitOf(const Mutation& mutation, bool tooStrong) {
  const Expr& old = *mutation.site->node;
  const Expr& with = *mutation.replacements.front().with;
  const MutationKind kind = mutation.kind;
  const std::optional<Feature> classic = classicSlipOf(mutation, tooStrong);
  const bool isOfNotation = classic == Feature::Override ||
                            (classic == Feature::Classic && kind != MutationKind::Name) ||
                            (classic == Feature::Closure && old.op == Op::ReflexiveClosure);
  if (!isOfNotation) return std::nullopt;
  return Habit{kind, kind == MutationKind::Disjointness ? Op::True : with.op};
}

bool undoes(const Mutation& mutation) {
  const Expr& old = *mutation.site->node;
  const Expr& with = *mutation.replacements.front().with;
  if (changesLogic(mutation.kind) || mutation.kind == MutationKind::Swap) {
    const Expr* holder = mutation.site->holder;
    return bansCycles(old) || (holder != nullptr && bansCycles(*holder));
  }
  if (mutation.kind == MutationKind::Temporal)
    return old.op == Op::Always && looksAhead(old.body());
  if (old.op == Op::Override && with.op == Op::Union) return true;
  if (mutation.kind == MutationKind::Deletion) return dropsOldValue(mutation);
  if (mutation.kind == MutationKind::Closure) return unwraps(old, with);
  const auto disjoint = [](const Expr& node) {
    return std::ranges::count_if(node.declarations, &Declaration::disjoint);
  };
  return mutation.kind == MutationKind::Disjointness && with.op == old.op &&
         disjoint(with) < disjoint(old);
}

}  // namespace assay
