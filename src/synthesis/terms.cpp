// Bottom-up enumeration, cheapest first, in which a term is dropped if an earlier one has the same
// value on every valuation. The grammar is narrow on purpose: what it cannot say, an author would
// seldom recognise as their own.

#include "synthesis/terms.hpp"

#include <algorithm>
#include <map>

#include "edit/formulas.hpp"
#include "edit/vocabulary.hpp"
#include "roles/reach.hpp"

namespace assay::synthesis {
namespace {

constexpr std::size_t kMostTerms = 200;
// What each operator adds to the cost of its operands, and the most that a term may cost.
constexpr double kCostliestTerm = 5;
constexpr double kBackwardJoin = 0.3;
constexpr double kNestedJoin = 0.9;
constexpr double kClosure = 0.6;
constexpr double kComposition = 0.3;
constexpr double kSetOperator = 1.4;
/// For a compound term that ignores the subjects.
constexpr double kImpersonal = 0.4;

const Sig* topLevelOf(const Sig* sig) {
  while (sig->parent != nullptr && !sig->isTopLevel()) sig = sig->parent;
  return sig;
}

bool isSetOperation(const Term& term) {
  const Op op = term.expr->op;
  return !term.borrowed && (op == Op::Union || op == Op::Difference || op == Op::Intersection);
}

bool isPlainRelation(const Term& term) {
  const Op op = term.expr->op;
  return term.expr->arity == 2 && term.subjects == 0 && op != Op::Closure && op != Op::Transpose;
}

}  // namespace

unsigned subjectsIn(const Expr& expr, const Vocabulary& vocabulary) {
  unsigned bits = 0;
  for (std::size_t at = 0; at < vocabulary.subjects.size() && at < 16; ++at) {
    if (mentions(expr, vocabulary.subjects[at])) bits |= 1U << at;
  }
  return bits;
}

bool areAkin(const Type& left, const Type& right) {
  return !left.empty() && !right.empty() &&
         topLevelOf(left.products.front().front()) == topLevelOf(right.products.front().front());
}

Terms::Terms(Workbench& bench, const Vocabulary& vocabulary,
             std::span<const Valuation* const> valuations)
    : bench_(bench),
      vocabulary_(vocabulary),
      valuations_(valuations),
      atomBits_(valuations.front()->sample->instance.universe->atomBits()) {
  for (const Component& word : vocabulary.relations) plan({.cost = word.cost, .word = &word});
  for (std::size_t tried = 0;
       !recipes_.empty() && terms_.size() < kMostTerms && tried < 4 * kMostTerms; ++tried) {
    const Recipe recipe = recipes_.top();
    recipes_.pop();
    build(recipe);
  }
}

void Terms::plan(Recipe recipe) {
  const bool impersonal = recipe.left != nullptr && !vocabulary_.subjects.empty() &&
                          recipe.op != Op::Closure && recipe.left->subjects == 0 &&
                          (recipe.right == nullptr || recipe.right->subjects == 0);
  if (impersonal) recipe.cost += kImpersonal;
  recipe.order = planned_++;
  if (recipe.cost <= kCostliestTerm) recipes_.push(recipe);
}

void Terms::planWith(const Term& left, const Term& right) {
  const double cost = left.cost + right.cost;
  if (cost > kCostliestTerm || isSetOperation(left) || isSetOperation(right)) return;
  if (left.expr->op == Op::Transpose || right.expr->op == Op::Transpose) return;
  const auto combine = [&](Op op, double extra) {
    plan({.cost = cost + extra, .op = op, .left = &left, .right = &right});
  };
  const unsigned leftArity = left.expr->arity;
  const unsigned rightArity = right.expr->arity;
  if (leftArity == 1 && rightArity == 1) {
    if (&left == &right || isInteger(*left.expr) || !areAkin(left.first, right.first)) return;
    const bool mergesSubjects = left.expr->op == Op::VarRef && right.expr->op == Op::VarRef;
    if (mergesSubjects && vocabulary_.needsAllSubjects) return;
    if (!left.scalar && overlap(left.first, right.first)) combine(Op::Difference, kSetOperator);
    if (left.cost < right.cost) return;  // the other order is planned too
    combine(Op::Union, kSetOperator);
    if (!left.scalar && !right.scalar && overlap(left.first, right.first)) {
      combine(Op::Intersection, kSetOperator);
    }
  } else if (overlap(left.last, right.first)) {
    if (leftArity == 1) combine(Op::Join, 0);
    // `f.(x.g)` is harder to read than `f.x`.
    if (rightArity == 1)
      combine(Op::Join, right.expr->op == Op::Join ? kNestedJoin : kBackwardJoin);
    // Two fields in a row are worth a name of their own only where they lead back to the start.
    if (isPlainRelation(left) && isPlainRelation(right) && &left != &right &&
        overlap(right.last, left.first)) {
      combine(Op::Join, kComposition);
    }
  }
}

/// Empty as well if it cannot be evaluated.
Tabulation Terms::evaluate(const Component& word) {
  std::map<Tuple, Truths> found;
  for (std::size_t at = 0; at < valuations_.size();) {
    const Valuation& valuation = *valuations_[at];
    const auto isAlike = [&](const Valuation& other) {
      return word.expr->freeVariables.empty() && other.sample == valuation.sample &&
             other.step == valuation.step;
    };
    Truths alike;
    for (alike.set(at++); at < valuations_.size() && isAlike(*valuations_[at]); ++at) alike.set(at);
    const std::optional<TupleSet> value =
        bench_.valueOf(*valuation.sample, *word.expr, valuation.bindings, valuation.step);
    if (!value) return {};
    for (const Tuple tuple : *value) found[tuple] |= alike;
  }
  std::vector<Tabulation::Row> rows;
  for (const auto& [tuple, present] : found) rows.push_back({tuple, present});
  return Tabulation(std::move(rows));
}

Tabulation Terms::compute(const Recipe& recipe) const {
  const Tabulation& left = recipe.left->values;
  if (recipe.op == Op::Closure) return left.closure(atomBits_);
  if (recipe.op == Op::Transpose) return left.transpose(atomBits_);
  const Tabulation& right = recipe.right->values;
  switch (recipe.op) {
    case Op::Union: return left.unite(right);
    case Op::Difference: return left.subtract(right);
    case Op::Intersection: return left.intersect(right);
    default: return left.join(right, recipe.right->expr->arity, atomBits_);
  }
}

void Terms::build(const Recipe& recipe) {
  Term term;
  term.values = recipe.word != nullptr ? evaluate(*recipe.word) : compute(recipe);
  if (recipe.word != nullptr) {
    static_cast<Component&>(term) = *recipe.word;
  } else {
    bench_.charge(valuations_.size());
    ExprFactory& factory = bench_.factory();
    std::vector<const Expr*> operands{recipe.left->expr};
    if (recipe.right != nullptr) operands.push_back(recipe.right->expr);
    term.expr = recipe.op == Op::Join ? joinOf(operands[0], operands[1], factory)
                                      : factory.make(recipe.op, std::move(operands));
    term.cost = recipe.cost;
  }
  term.subjects = subjectsIn(*term.expr, vocabulary_);
  const auto isSame = [&](const Term& known) {
    return known.subjects == term.subjects && known.values.rows() == term.values.rows() &&
           known.expr->arity == term.expr->arity;
  };
  if (term.expr->type.empty() || term.values.rows().empty() || std::ranges::any_of(terms_, isSame))
    return;
  term.scalar = term.values.several().none();
  term.first = column(term.expr->type, 0);
  term.last = column(term.expr->type, term.expr->arity - 1);

  const Term& kept = terms_.emplace_back(std::move(term));
  if (isPlainRelation(kept)) {
    if (overlap(kept.first, kept.last))
      plan({.cost = kept.cost + kClosure, .op = Op::Closure, .left = &kept});
    if (vocabulary_.subjects.empty())
      plan({.cost = kept.cost + kClosure, .op = Op::Transpose, .left = &kept});
  }
  for (const Term& other : terms_) {
    planWith(kept, other);
    if (&other != &kept) planWith(other, kept);
  }
  bench_.charge(terms_.size());
}

}  // namespace assay::synthesis
