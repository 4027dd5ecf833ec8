#include "resolve/chooser.hpp"

#include <algorithm>
#include <utility>

#include "model/relevance.hpp"
#include "resolve/complaints.hpp"
#include "resolve/implied.hpp"

namespace assay {
namespace {

/// Those that can contribute to `wanted` or, failing that, have its arity; then the lightest.
std::vector<const Term*> bestSuited(std::span<const Term* const> meanings, const Shape& wanted) {
  std::vector<const Term*> best;
  for (const Term* meaning : meanings) {
    const Shape& shape = meaning->shape;
    if ((shape.arities & wanted.arities & kFormula) != 0 || overlap(shape.type, wanted.type)) {
      best.push_back(meaning);
    }
  }
  if (best.empty()) {
    for (const Term* meaning : meanings) {
      if ((meaning->shape.arities & wanted.arities) != 0) best.push_back(meaning);
    }
  }
  if (best.size() > 1) {
    const int lightest = std::ranges::min(best, {}, &Term::weight)->weight;
    std::erase_if(best, [lightest](const Term* meaning) { return meaning->weight > lightest; });
  }
  return best;
}

}  // namespace

const Expr* Chooser::resolve(const Term& term, Role role) {
  Shape wanted = term.shape;
  if (role == Role::Formula) wanted = {kFormula};
  if (role == Role::Relation) wanted = asRelation(std::move(wanted));
  if (role == Role::Number) wanted = {arityBit(1), checking_.model.integers->type};
  if (!suits(term.shape, role)) throw wrongRole(checking_.sources, term, role);

  const Expr* expr = resolve(term, wanted);
  const Term resolved{
      .kind = Term::Kind::Ready, .shape = Shape::of(*expr), .draft{.span = expr->span}};
  if (!suits(resolved.shape, role)) throw wrongRole(checking_.sources, resolved, role);
  return expr;
}

const Expr* Chooser::resolve(const Term& term, const Shape& wanted) {
  if (term.kind == Term::Kind::Ready) return term.ready;
  return term.kind == Term::Kind::Choice ? resolveChoice(term, wanted) : resolveNode(term, wanted);
}

const Expr* Chooser::resolveNode(const Term& node, const Shape& wanted) {
  Expr draft = node.draft;
  draft.operands.reserve(node.operands.size());
  if (!node.containsChoice) {
    for (const Term* operand : node.operands) draft.operands.push_back(resolve(*operand, wanted));
    return finish(std::move(draft));
  }
  checking_.stop.check();
  std::vector<Shape> shapes;
  for (const Term* operand : node.operands) shapes.push_back(operand->shape);
  shapes = relevantShapes(checking_.model, node.draft, shapes, wanted);
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    draft.operands.push_back(resolve(*node.operands[i], shapes[i]));
  }
  if (draft.op == Op::Block && !draft.body().isFormula()) return &draft.body();
  recheck(draft);
  return finish(std::move(draft));
}

/// Operands that each had a meaning to suit the other may have settled on two that do not.
void Chooser::recheck(const Expr& draft) const {
  if (isWellFormed(draft)) return;
  std::vector<Term> operands;
  operands.reserve(draft.operands.size());
  Term node{.draft = draft};
  for (const Expr* operand : draft.operands) {
    node.operands.push_back(&operands.emplace_back(
        Term{.kind = Term::Kind::Ready, .shape = Shape::of(*operand), .draft = *operand}));
  }
  throw illegalTerm(checking_.sources, node);
}

const Expr* Chooser::finish(Expr draft) {
  const auto implied = [this](Span span) {
    return Implied(checking_.model, checking_.factory, span);
  };
  if (draft.op == Op::Conditional && isComputedNumber(draft.operand(1))) {
    const Expr*& otherwise = draft.operands[2];
    if (!isNumeric(otherwise->op))
      otherwise = implied(otherwise->span).make(Op::SumOf, {otherwise});
  }
  const Expr* expr = checking_.factory.make(std::move(draft));
  return expr->op == Op::In ? implied(expr->span).withoutGaps(expr) : expr;
}

bool Chooser::isComputedNumber(const Expr& expr) const {
  switch (expr.op) {
    case Op::Number:
    case Op::SumOf: return false;
    case Op::Conditional: return isComputedNumber(expr.operand(1));
    case Op::Let: return isComputedNumber(expr.body());
    case Op::VarRef: return checking_.computedNumbers.contains(expr.variable);
    default: return isNumeric(expr.op);
  }
}

/// Outcomes are kept because tied meanings share their operands: without that, a chain of
/// overloaded fields would take time exponential in its length.
const Expr* Chooser::resolveChoice(const Term& choice, const Shape& wanted) {
  auto known = std::ranges::find(choice.outcomes, wanted, &Term::Outcome::wanted);
  if (known == choice.outcomes.end()) {
    Term::Outcome outcome{wanted};
    const int before = std::exchange(addedWeight_, 0);
    try {
      outcome.expr = choose(choice, wanted);
    } catch (const ModelError& error) {
      outcome.error = error.diagnostic();
    }
    outcome.addedWeight = std::exchange(addedWeight_, before);
    known = choice.outcomes.insert(choice.outcomes.end(), std::move(outcome));
  }
  if (const auto& error = known->error) throw ModelError(*error);
  addedWeight_ += known->addedWeight;
  return known->expr;
}

const Expr* Chooser::choose(const Term& choice, const Shape& wanted) {
  const std::vector<const Term*> best = bestSuited(choice.operands, wanted);
  if (best.empty()) throw noSuitableMeaning(checking_.sources, choice);
  if (best.size() > 1) return breakTie(choice, best, wanted);
  addedWeight_ = best.front()->weight - choice.weight;
  return resolve(*best.front(), wanted);
}

/// Resolving each meaning narrows its type and settles its weight, which may leave only one.
const Expr* Chooser::breakTie(const Term& choice, std::span<const Term* const> tied,
                              const Shape& wanted) {
  std::vector<const Term*> resolved;
  for (const Term* meaning : tied) {
    try {
      addedWeight_ = 0;
      const Expr* expr = resolve(*meaning, wanted);
      resolved.push_back(
          &checking_.terms.emplace_back(Term{.kind = Term::Kind::Ready,
                                             .shape = Shape::of(*expr),
                                             .ready = expr,
                                             .weight = meaning->weight + addedWeight_}));
    } catch (const ModelError&) {
      if (resolved.empty() && meaning == tied.back()) throw;
    }
  }
  const std::vector<const Term*> best = bestSuited(resolved, wanted);
  if (best.empty()) throw noSuitableMeaning(checking_.sources, choice);
  addedWeight_ = best.front()->weight - choice.weight;
  const Expr* first = best.front()->ready;
  const auto isEmptyLikeFirst = [first](const Term* meaning) {
    return meaning->ready->arity == first->arity && meaning->shape.type.empty();
  };
  if (best.size() == 1) return first;
  if (first->isFormula() || !std::ranges::all_of(best, isEmptyLikeFirst)) {
    throw ambiguity(checking_.sources, choice, tied);
  }
  // Every meaning is empty, so any of them will do.
  return first;
}

}  // namespace assay
