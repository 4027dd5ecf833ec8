// Bottom-up enumeration, cheapest first, in which a term is dropped if an earlier one has the same
// value on every occasion. The grammar is narrow on purpose: what it cannot say, an author would
// seldom recognise as their own.

#include "diagnose/synthesis/terms.hpp"

#include <algorithm>

#include "edit/formulas.hpp"
#include "edit/vocabulary.hpp"
#include "roles/reach.hpp"

namespace assay::fixing {
namespace {

constexpr std::size_t kMostTerms = 200;
// What each operator adds to the cost of its operands, and the most that a term may cost.
constexpr double kDearestTerm = 5;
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

std::uint64_t hashOf(const std::vector<Tuples>& values, unsigned arity, unsigned subjects) {
  std::uint64_t hash = arity + 8 * subjects;
  const auto mix = [&](std::uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15ULL;
    hash ^= hash >> 29U;
  };
  for (const Tuples& value : values) {
    mix(~value.size());
    for (const Tuple tuple : value) mix(tuple);
  }
  return hash;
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
             std::span<const Occasion* const> occasions)
    : bench_(bench),
      vocabulary_(vocabulary),
      occasions_(occasions),
      algebra_(occasions.front()->sample->instance.universe->atomBits()) {
  for (const Word& word : vocabulary.relations) plan({.cost = word.cost, .word = &word});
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
  if (recipe.cost <= kDearestTerm) recipes_.push(recipe);
}

void Terms::planWith(const Term& left, const Term& right) {
  const double cost = left.cost + right.cost;
  if (cost > kDearestTerm || isSetOperation(left) || isSetOperation(right)) return;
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

bool Terms::evaluate(const Word& word, std::vector<Tuples>& values) {
  const Occasion* previous = nullptr;
  for (const Occasion* occasion : occasions_) {
    const bool same = previous != nullptr && word.expr->freeVariables.empty() &&
                      previous->sample == occasion->sample && previous->step == occasion->step;
    previous = occasion;
    if (same) {
      values.push_back(values.back());
      continue;
    }
    const std::optional<TupleSet> value =
        bench_.valueOf(*occasion->sample, *word.expr, occasion->bindings, occasion->step);
    if (!value) return false;
    values.push_back(algebra_.copy(value->tuples()));
  }
  return true;
}

Tuples Terms::compute(const Recipe& recipe, std::size_t occasion) {
  const Tuples left = recipe.left->values[occasion];
  if (recipe.op == Op::Closure) return algebra_.closure(left);
  if (recipe.op == Op::Transpose) return algebra_.transpose(left);
  const Tuples right = recipe.right->values[occasion];
  switch (recipe.op) {
    case Op::Union: return algebra_.unite(left, right);
    case Op::Difference: return algebra_.subtract(left, right);
    case Op::Intersection: return algebra_.intersect(left, right);
    default: return algebra_.join(left, right, recipe.right->expr->arity);
  }
}

void Terms::build(const Recipe& recipe) {
  Term term;
  const Algebra::Mark mark = algebra_.mark();
  if (recipe.word != nullptr) {
    static_cast<Word&>(term) = *recipe.word;
    if (!evaluate(*recipe.word, term.values)) return;
  } else {
    for (std::size_t at = 0; at < occasions_.size(); ++at)
      term.values.push_back(compute(recipe, at));
    bench_.charge(occasions_.size());
    ExprFactory& factory = bench_.factory();
    std::vector<const Expr*> operands{recipe.left->expr};
    if (recipe.right != nullptr) operands.push_back(recipe.right->expr);
    term.expr = recipe.op == Op::Join ? joinOf(operands[0], operands[1], factory)
                                      : factory.make(recipe.op, std::move(operands));
    term.cost = recipe.cost;
  }
  term.subjects = subjectsIn(*term.expr, vocabulary_);
  if (term.expr->type.empty() || std::ranges::all_of(term.values, &Tuples::empty) ||
      !seen_.insert(hashOf(term.values, term.expr->arity, term.subjects)).second) {
    return algebra_.release(mark);
  }
  term.scalar = std::ranges::all_of(term.values, [](Tuples value) { return value.size() <= 1; });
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

}  // namespace assay::fixing
