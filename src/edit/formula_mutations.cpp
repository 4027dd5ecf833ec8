#include <algorithm>
#include <set>
#include <string_view>

#include "edit/formulas.hpp"
#include "edit/mutator.hpp"
#include "edit/notation.hpp"
#include "edit/vocabulary.hpp"
#include "roles/reach.hpp"

namespace assay {
namespace {

constexpr auto kTenses = {Op::Always, Op::Eventually,   Op::After,
                          Op::Once,   Op::Historically, Op::Before};
constexpr unsigned kGuardCost = 28;
/// A block of more statements is hardly a list of cases that lacks its `or`.
constexpr std::size_t kMostCases = 6;

bool isConnective(const Expr& node) {
  return node.isFormula() && notationOf(node.op).fixity == Fixity::Infix && !isComparison(node.op);
}

bool isLogicalPrefix(const Expr& node) { return notationOf(node.op).precedence == Precedence::Not; }

/// The joins in a formula's own operands and bounds: the expressions that may turn out empty.
void collectJoins(const Expr& node, const Site& site, std::vector<const Expr*>& joins) {
  forEachChild(node, [&](const Expr& child) {
    if (!child.isFormula()) collectJoins(child, site, joins);
  });
  const auto inScope = [&](const Variable* variable) {
    return std::ranges::count(site.variables, variable) > 0;
  };
  if (node.op == Op::Join && node.arity == 1 && std::ranges::all_of(node.freeVariables, inScope)) {
    joins.push_back(&node);
  }
}

}  // namespace

void Mutator::mutateFormula() {
  if (site_.holder != nullptr && site_.holder->op == Op::Block) {
    offer(Deletion, 25 + std::min(sizeOf(node_), 15U), make(Op::True, {}));
  }
  if (node_.op == Op::Block && node_.operands.size() > 1 && node_.operands.size() <= kMostCases &&
      (site_.parent != nullptr || site_.paragraph->kind == ParagraphKind::Predicate))
    offer(Connective, 14, chain(Op::Or, node_.operands, factory_));
  if (node_.op == Op::Block && site_.parent == nullptr) {
    // Only the statements of a whole body can be guarded or negated in place.
    return;
  }
  offerAmong({Op::And, Op::Or, Op::Implies, Op::Iff}, Connective, 10);
  offerAmong({Op::No, Op::Some, Op::Lone, Op::One}, MutationKind::Multiplicity, 10);
  for (const Op op : {Op::ForAll, Op::ForSome, Op::ForNo, Op::ForLone, Op::ForOne}) {
    // Nobody writes `all` for a count of one.
    const bool isLeap = node_.op == Op::ForAll && op >= Op::ForLone;
    if (isQuantifier(node_.op) && op != node_.op) offer(Quantifier, isLeap ? 19 : 11, variant(op));
  }
  if (isQuantifier(node_.op)) swapQuantifiers();
  separateVariables();
  if (isOwnCall(node_)) callInPart();
  if (node_.op == Op::Some && node_.body().op == Op::Intersection) {
    const std::vector<const Expr*>& sides = node_.body().operands;
    offer(Comparison, 16, make(Op::In, sides));
    offer(Comparison, 18, make(Op::In, {sides[1], sides[0]}));
  }
  if (node_.op == Op::Implies || node_.op == Op::Iff) {
    offer(Swap, node_.op == Op::Iff ? 19 : 16, variant(Op::Implies, false, true));
  }
  if (node_.op == Op::Conditional)
    offer(Deletion, 26, make(Op::Implies, {&node_.operand(0), &node_.operand(1)}));

  if (isComparison(node_.op)) {
    mutateComparison();
  } else if (node_.op == Op::Not) {
    offer(Negation, 11, &node_.body());
  } else if (node_.op != Op::No && node_.op != Op::Some && node_.op != Op::ForNo &&
             node_.op != Op::ForSome) {
    offer(Negation, 18, make(Op::Not, {&node_}));
  }
  if (isConnective(node_)) regroup();
  if (sites_.model().hasVariableRelations) mutateTime();
  if (mostCost_ >= kGuardCost) addGuards();
}

/// `some x: A | all y: B | f` where `all y: B | some x: A | f` was meant, and the reverse.
void Mutator::swapQuantifiers() {
  const Expr& inner = node_.body();
  if (!isQuantifier(inner.op) || inner.op == node_.op) return;
  for (const Declaration& declaration : inner.declarations) {
    for (const Variable* variable : declaration.bound->freeVariables) {
      if (std::ranges::count(site_.variables, variable) == 0) return;
    }
  }
  offer(Quantifier, 16,
        quantify(inner.op, inner.declarations,
                 quantify(node_.op, node_.declarations, &inner.body(), factory_), factory_));
}

/// A call of several frame conditions, of which all but one were meant.
void Mutator::callInPart() {
  const Function& called = *node_.function;
  const std::vector<const Expr*> statements = conjunctsOf(*called.body);
  if (statements.size() < 2 || statements.size() > kMostCases || !mayCall(sites_, site_, called) ||
      !std::ranges::all_of(statements, [](const Expr* each) {
        return isFrameCondition(*each) && each->declarations.empty();
      }))
    return;
  Substitution arguments;
  for (std::size_t at = 0; at < node_.operands.size(); ++at)
    arguments[called.parameters[at]] = node_.operands[at];
  for (const Expr* dropped : statements) {
    std::vector<const Expr*> kept;
    for (const Expr* each : statements) {
      if (each != dropped) kept.push_back(substitute(*each, arguments, factory_));
    }
    offer(Rewrite, 20, chain(Op::And, kept, factory_));
  }
}

/// Where two variables are declared apart, `disj` cannot be put before them. The body of the inner
/// one's quantifier says `x != y` instead.
void Mutator::separateVariables() {
  const Expr* binder = site_.holder;
  if (binder != nullptr && binder->op == Op::Block && binder->operands.size() == 1 &&
      site_.parent != nullptr)
    binder = site_.parent->holder;
  if (binder == nullptr || !isQuantifier(binder->op) || node_.op == Op::Block) return;
  for (const Declaration& declaration : binder->declarations) {
    const Variable* later = declaration.variables.front();
    for (const Variable* earlier : site_.variables) {
      if (earlier == later) break;
      if (later->arity != 1 || earlier->type.products != later->type.products ||
          !mentions(node_, earlier) || !mentions(node_, later))
        continue;
      const Expr* differ =
          make({.op = Op::Equal,
                .negated = true,
                .operands = {factory_.reference(*earlier), factory_.reference(*later)}});
      if (binder->op != Op::ForAll) {
        offer(Disjointness, 13, make(Op::And, {differ, &node_}));
      } else if (node_.op == Op::Implies) {
        offer(Disjointness, 13,
              make(Op::Implies, {make(Op::And, {differ, &node_.operand(0)}), &node_.body()}));
      } else {
        offer(Disjointness, 13, make(Op::Implies, {differ, &node_}));
      }
    }
  }
}

void Mutator::mutateComparison() {
  const bool negated = node_.negated;
  const bool ordered = node_.op >= Op::Less;
  offer(Negation, ordered ? 17 : 11, variant(node_.op, !negated));
  for (const Op op : {Op::In, Op::Equal}) {
    if (op == node_.op || (ordered && op == Op::In)) continue;
    offer(Comparison, ordered ? 12 : 10, variant(op, negated));
    offer(Comparison, 14, variant(op, !negated));
  }
  for (const Op op : {Op::Less, Op::LessEqual, Op::Greater, Op::GreaterEqual}) {
    if (op != node_.op) offer(Comparison, ordered ? 10 : 12, variant(op));
  }
  if (ordered) return;
  if (node_.op == Op::Equal && !negated) {
    keepOldValue();
    movePrime();
  }
  // Between collections, "is within" and "differs from" are mistaken for "meets" and "avoids".
  if (!isScalar(node_.operand(0)) && !isScalar(node_.body()) && (negated || node_.op == Op::In)) {
    offer(Comparison, 16,
          make(negated ? Op::No : Op::Some, {make(Op::Intersection, node_.operands)}));
  }
  offer(Swap, 16, variant(Op::In, negated, true));
  offer(Swap, 19, variant(Op::In, !negated, true));
}

/// `r' = e` where `r' = r + e` was meant.
void Mutator::keepOldValue() {
  const Expr& after = node_.operand(0);
  const bool pointwise = after.op == Op::Join && after.body().op == Op::Prime;
  if (after.op != Op::Prime && !pointwise) return;
  const Expr* before =
      pointwise ? make(Op::Join, {&after.operand(0), &after.body().body()}) : &after.body();
  if (before == nullptr || shapeOf(node_.body()).find(shapeOf(*before)) != std::string::npos)
    return;
  for (const Op op : {Op::Union, Op::Override}) {
    if (op == Op::Override && after.arity == 1) return;
    Expr update = node_;
    update.operands[1] = make(op, {before, &node_.body()});
    if (update.operands[1] != nullptr) offer(Operator, 14, make(std::move(update)));
  }
}

/// `a = b'` where `a' = b` was meant.
void Mutator::movePrime() {
  const auto withLast = [&](const Expr& side, const Expr* last) {
    return side.op == Op::Join ? make(Op::Join, {&side.operand(0), last}) : last;
  };
  const auto lastOf = [](const Expr& side) { return side.op == Op::Join ? &side.body() : &side; };
  const Expr& left = node_.operand(0);
  const Expr& right = node_.body();
  if (lastOf(right)->op != Op::Prime || lastOf(left)->op == Op::Prime) return;
  offer(Prime, 14,
        make(Op::Equal, {withLast(left, make(Op::Prime, {lastOf(left)})),
                         withLast(right, &lastOf(right)->body())}));
}

/// The readings that differ from the written one by parentheses alone.
void Mutator::regroup() {
  const Expr* left = &node_.operand(0);
  const Expr* right = &node_.operand(1);
  if (isConnective(*right) && (right->op != node_.op || node_.op == Op::Implies)) {
    offer(Grouping, 13,
          make(right->op, {make(node_.op, {left, &right->operand(0)}), &right->operand(1)}));
  }
  // The same up to the first operand of a longer chain: `(a or b) and c and d`.
  if (isConnective(*right) && right->op != node_.op && right->operand(0).op == right->op) {
    const auto regrouped = [&](const auto& self, const Expr& chain) -> const Expr* {
      if (chain.op != right->op) return make(node_.op, {left, &chain});
      return make(chain.op, {self(self, chain.operand(0)), &chain.operand(1)});
    };
    offer(Grouping, 13, regrouped(regrouped, *right));
  }
  if (isConnective(*left) && (left->op != node_.op || node_.op == Op::Implies)) {
    offer(Grouping, 13,
          make(left->op, {&left->operand(0), make(node_.op, {&left->operand(1), right})}));
  }
  if (isLogicalPrefix(*left)) {
    offer(Grouping, 13, make(left->op, {make(node_.op, {&left->body(), right})}));
  }
}

void Mutator::mutateTime() {
  offerAmong(kTenses, Temporal, 11);
  offerAmong({Op::Until, Op::Releases, Op::Since, Op::Triggered}, Temporal, 11);
  if (isTemporal(node_.op) && node_.operands.size() == 1) offer(Temporal, 12, &node_.body());
  if (isTemporal(node_.op) && node_.operands.size() == 2) {
    offer(Swap, 16, variant(node_.op, false, true));
    for (const Op op : {Op::And, Op::Implies}) offer(Temporal, 16, variant(op));
  } else if (isConnective(node_)) {
    for (const Op op : {Op::Until, Op::Releases, Op::Since}) offer(Temporal, 17, variant(op));
  }
  for (const Op op : kTenses) {
    const bool repeats = node_.op == op || (site_.holder != nullptr && site_.holder->op == op);
    if (!repeats || op == Op::After) offer(Temporal, isPast(op) ? 15 : 12, make(op, {&node_}));
  }
}

void Mutator::addGuards() {
  const auto guard = [&](const Expr* condition, unsigned cost) {
    offer(Guard, cost, make(Op::Implies, {condition, &node_}));
    offer(Guard, cost + 2, make(Op::And, {condition, &node_}));
  };
  std::vector<const Expr*> joins;
  collectJoins(node_, site_, joins);
  std::set<std::string_view> seen;
  for (const Expr* join : joins) {
    if (sites_.find(join) != nullptr &&
        seen.insert(sites_.model().sources->text(join->span)).second) {
      guard(make(Op::Some, {join}), kGuardCost + std::min(sizeOf(*join), 8U));
    }
  }
  if (site_.holder == nullptr || !isQuantifier(site_.holder->op)) return;
  for (const Declaration& declaration : site_.holder->declarations) {
    for (const Variable* variable : declaration.variables) {
      const Expr* subject = factory_.reference(*variable);
      for (const Expr* name : names()) {
        const bool isOtherVariable = name->op == Op::VarRef && name->variable != variable;
        if (!isOtherVariable && name->op != Op::SigRef) continue;
        const Op op = isOtherVariable ? Op::Equal : Op::In;
        guard(make({.op = op, .negated = true, .operands = {subject, name}}), kGuardCost + 4);
        if (!isOtherVariable) guard(make(op, {subject, name}), kGuardCost + 4);
      }
    }
  }
}

}  // namespace assay
