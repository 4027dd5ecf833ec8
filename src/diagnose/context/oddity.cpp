#include "diagnose/context/oddity.hpp"

#include <algorithm>
#include <utility>

#include "edit/formulas.hpp"
#include "edit/vocabulary.hpp"

namespace assay {
namespace {

constexpr int kUnusedVariable = 2;
constexpr int kMisplacedTime = 2;

int usesIn(const Expr& node, const Variable* variable) {
  int uses = node.op == Op::VarRef && node.variable == variable ? 1 : 0;
  forEachChild(node, [&](const Expr& child) { uses += usesIn(child, variable); });
  return uses;
}

/// Over `univ`, which tells nothing of how many atoms are meant.
bool isUntyped(const Expr& node) {
  return !node.type.empty() && node.type.products.front().front()->builtin == Sig::Builtin::Univ;
}

Oddity oddityOfComparison(const Expr& node) {
  const Expr& left = node.operand(0);
  const Expr& right = node.operand(1);
  if (sameText(left, right)) return {3, "both sides are the same"};
  if (left.op == Op::None || right.op == Op::None || isUntyped(left)) return {};
  if (!isNumeric(left.op) && !isNumeric(right.op) && !overlap(left.type, right.type)) {
    return {3, "by their types the two sides have nothing in common"};
  }
  if (node.op == Op::Equal && node.negated) {
    if (!isScalar(left) || !isScalar(right)) {
      return {2, "`!=` between sets holds as soon as they differ anywhere"};
    }
    if (left.op != Op::VarRef && right.op == Op::SigRef)
      return {1, "`!=` leaves every value but one open"};
  }
  if (node.op == Op::Equal && isScalar(left) && left.op == Op::VarRef && !isScalar(right)) {
    return {1, "`=` compares one atom with a whole set"};
  }
  if (node.op == Op::In && node.negated && !isScalar(left)) {
    return {1, "`not in` holds as soon as one element is missing"};
  }
  if (node.op == Op::In && right.op == Op::VarRef && left.op == Op::SigRef && !isScalar(left)) {
    return {1, "a whole sig is within one atom only if it has no other"};
  }
  if (node.op == Op::In && left.op == Op::Intersection && isScalar(left.operand(0)) &&
      isScalar(left.operand(1))) {
    return {2, "`&` of two single atoms is empty unless they are the same"};
  }
  if (node.op == Op::In && !node.negated && isUpdate(node)) {
    return {1, "`in` allows any part of the right side, where an update usually has `=`"};
  }
  return {};
}

Oddity oddityOfSetOperator(const Expr& node) {
  const Expr& left = node.operand(0);
  const Expr& right = node.operand(1);
  if (sameText(left, right)) return {3, "both operands are the same"};
  const bool coversLeft = right.op == Op::SigRef && !right.sig->isSubset() &&
                          !right.sig->isVariable && !left.type.empty() &&
                          isSubtype(left.type, right.type);
  if (coversLeft && node.op == Op::Difference) return {3, "the difference is always empty"};
  if (coversLeft && !isUntyped(right))
    return {2, "the sig on the right already contains the left operand"};
  const bool coversRight = left.op == Op::SigRef && !left.sig->isSubset() &&
                           !left.sig->isVariable && !right.type.empty() &&
                           isSubtype(right.type, left.type);
  if (coversRight && node.op != Op::Difference && left.sig->builtin == Sig::Builtin::No) {
    return {2, "the sig on the left already contains the right operand"};
  }
  if (node.op == Op::Intersection && !isUntyped(right) &&
      (right.op == Op::VarRef || right.op == Op::Product)) {
    return {1, "`&` keeps nothing but what its right operand names"};
  }
  return {};
}

const Expr& soleStatement(const Expr& node) {
  return node.op == Op::Block && node.operands.size() == 1 ? soleStatement(node.body()) : node;
}

bool liesUnderAlways(const Site& site) {
  const Site* outer = site.parent;
  while (outer != nullptr && outer->node->op != Op::Always) outer = outer->parent;
  return outer != nullptr;
}

bool repeatsAnArgument(const Expr& call) {
  constexpr std::size_t kMostArguments = 8;
  if (call.operands.size() > kMostArguments) return false;
  for (auto argument = call.operands.begin(); argument != call.operands.end(); ++argument) {
    const auto same = [&](const Expr* other) { return sameText(**argument, *other); };
    if ((*argument)->op != Op::Number && std::any_of(call.operands.begin(), argument, same)) {
      return true;
    }
  }
  return false;
}

Oddity oddityOf(const Expr& node) {
  switch (node.op) {
    case Op::In:
    case Op::Equal: return oddityOfComparison(node);
    case Op::Union:
    case Op::Difference:
    case Op::Intersection: return oddityOfSetOperator(node);
    case Op::Join:
      if (node.type.empty()) return {3, "by their types the join is always empty"};
      break;
    case Op::Product:
      if (node.operand(0).op != Op::SigRef && sameText(node.operand(0), node.operand(1))) {
        return {2, "both ends of the arrow are the same"};
      }
      break;
    case Op::ForLone: return {2, "`lone` holds both when there is one and when there is none"};
    case Op::ForOne: return {1, "`one` fails as soon as there are two"};
    case Op::ForNo:
      if (const Expr& body = soleStatement(node.body());
          body.op == Op::Block || isQuantifier(body.op)) {
        return {1, "`no` forbids only that everything within it holds at once"};
      }
      break;
    case Op::ForSome:
      if (soleStatement(node.body()).op == Op::Implies) {
        return {2, "`some` over an implication holds for anything that fails the premise"};
      }
      break;
    case Op::Implies:
      if (node.operand(0).op == Op::Eventually && node.body().op == Op::Always) {
        return {2,
                "the conclusion must hold from the first step, and not from when the premise does"};
      }
      break;
    case Op::Call:
      if (repeatsAnArgument(node)) return {2, "two of the arguments are the same"};
      break;
    default: break;
  }
  return {};
}

}  // namespace

Oddity oddestOf(std::span<const Expr* const> nodes) {
  Oddity oddest;
  for (const Expr* node : nodes) {
    const Oddity oddity = oddityOf(*node);
    if (oddity.degree > oddest.degree) oddest = oddity;
  }
  return oddest;
}

OddityChange::OddityChange(const Sites& sites, const Roles& roles, ExprFactory& factory)
    : roles_(roles), factory_(factory) {
  for (const Site* site : sites.all()) {
    if (site->node->op == Op::VarRef) ++uses_[site->node->variable];
    usesPast_ = usesPast_ || isPast(site->node->op);
  }
}

int OddityChange::ofVariables(const Expr& old, const Expr& with) const {
  const auto usesOf = [&](const Variable* variable) {
    const auto found = uses_.find(variable);
    return found == uses_.end() ? 0 : found->second;
  };
  int change = 0;
  for (const Variable* variable : old.freeVariables) {
    if (!mentions(with, variable) && usesIn(old, variable) == usesOf(variable))
      change += kUnusedVariable;
  }
  for (const Variable* variable : with.freeVariables) {
    if (usesOf(variable) == 0 && !mentions(old, variable) && variable->name != "this")
      change -= kUnusedVariable;
  }
  return change;
}

/// An action speaks of two states only, and its guards of the first.
int OddityChange::ofTime(const Site& site, const Expr& with) const {
  const Expr& old = *site.node;
  if (with.op == Op::Always && old.op != Op::Always && liesUnderAlways(site)) return 1;
  if (isPast(with.op) && !usesPast_ && !roles_.actions().empty()) return kMisplacedTime;
  const Action* action = roles_.actionAround(old.span);
  if (action == nullptr) {
    // Facts choose among actions for the present step, and fairness has `always` and `eventually`.
    const auto isAction = [&](const Expr& node) { return roles_.actionOf(node.function); };
    const bool shifts = isTemporal(with.op) && with.op != old.op && with.op != Op::Always &&
                        with.op != Op::Eventually;
    return shifts && site.paragraph->kind == ParagraphKind::Fact && !isTemporal(old.op) &&
                   reaches(old, isAction)
               ? kMisplacedTime
               : 0;
  }
  if (isTemporal(with.op) && with.op != Op::Prime && with.op != old.op) return kMisplacedTime;
  const Site* statement = &site;
  while (statement->parent != nullptr && !statement->node->isFormula())
    statement = statement->parent;
  const bool isGuard = !action->isEffect(*statement->node);
  const bool comparesWithNow = statement->node->op == Op::Equal;
  return isGuard && action->isEffect(with) && !comparesWithNow ? kMisplacedTime : 0;
}

int OddityChange::of(const Mutation& mutation) {
  const Expr* old = mutation.site->node;
  const Expr* with = mutation.replacements.front().with;
  int change = ofVariables(*old, *with) + ofTime(*mutation.site, *with);
  // An edit that removes the odd text altogether does not set it right.
  if (mutation.kind == MutationKind::Deletion) return change;

  for (const Site* site = mutation.site;; site = site->parent) {
    const bool wrapped = std::ranges::count(with->operands, old) > 0;
    change += oddityOf(*with).degree - (wrapped ? 0 : oddityOf(*old).degree);
    if (old->isFormula() || site->parent == nullptr || site->parent->node != site->holder) break;
    Expr holder = *site->holder;
    if (!holder.declarations.empty()) break;
    std::ranges::replace(holder.operands, old, with);
    if (!isWellFormed(holder)) break;
    old = site->holder;
    with = factory_.make(std::move(holder));
  }
  return change;
}

}  // namespace assay
