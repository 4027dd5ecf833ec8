// The grammar is narrow on purpose: what it cannot say, an author would seldom recognise as their
// own. Costs are in tenths of a name.

#include "synthesis/plain_grammar.hpp"

#include <algorithm>
#include <utility>

#include "edit/formulas.hpp"
#include "edit/vocabulary.hpp"

namespace assay::synthesis {
namespace {

using Entry = Bank::Entry;
using Term = PlainGrammar::Term;

constexpr std::size_t kMostTerms = 200;
/// A number takes a row for each integer.
constexpr std::size_t kMostIntegers = 1024;
constexpr unsigned kCostliestTerm = 50;
constexpr unsigned kCostliestCounted = 32;
constexpr unsigned kCostliestFormula = 85;
constexpr Bank::Grammar::Prices kPrices{
    .unary = 6, .join = 0, .composition = 3, .setOperator = 14, .count = 9, .formula = 10};
// Surcharges.
constexpr unsigned kBackwardJoin = 3;
constexpr unsigned kNestedJoin = 9;
/// For a compound term that ignores the subjects.
constexpr unsigned kImpersonal = 4;
constexpr unsigned kNegatedForm = 2;
constexpr unsigned kRareForm = 5;
constexpr unsigned kRoundabout = 25;
/// A longer path is more often compared with something than counted.
constexpr unsigned kShortTerm = 20;

bool isSetOperation(const Entry& entry) {
  return entry.op == Op::Union || entry.op == Op::Difference || entry.op == Op::Intersection;
}

bool isPlainRelation(const Entry& entry) {
  return entry.shape->arity == 2 && entry.subjects == 0 && entry.op != Op::Closure &&
         entry.op != Op::Transpose;
}

bool covers(const Expr& sig, const Expr& term) {
  return sig.op == Op::SigRef && !sig.sig->isSubset() && isSubtype(term.type, sig.type);
}

/// Whether the comparison reads better with its sides exchanged, as `0 < x.n` does.
bool isBackToFront(const Entry& comparison) {
  const auto prominence = [](const Entry& side) {
    const bool isLiteral = side.leaf != nullptr && side.leaf->op == Op::Number;
    return std::tuple(!isLiteral, side.subjects != 0, side.cost, -side.subjects);
  };
  const auto [left, right] = std::pair(prominence(*comparison.left), prominence(*comparison.right));
  if (comparison.op == Op::Less) return std::get<0>(left) < std::get<0>(right);
  return comparison.op != Op::In && left < right;
}

}  // namespace

Bank::Grammar PlainGrammar::grammar() {
  unsigned mostArity = 2;
  for (const Component& word : vocabulary_.relations)
    mostArity = std::max(mostArity, std::min(word.expr->arity, 4U) - 1);
  return {.prices = kPrices,
          .mostCost = kCostliestFormula - kPrices.formula,
          .mostArity = mostArity,
          .mostRelations = kMostTerms,
          .integers = lanes_.integers().size > 0 && lanes_.integers().size <= kMostIntegers,
          .constructs = false,
          .overlaps = true,
          .surcharge = [this](const Entry& entry) {
            const bool isFormula = entry.op == Op::Some || entry.op == Op::Lone ||
                                   entry.op == Op::One || isComparison(entry.op);
            return isFormula ? ofFormula(entry) : ofRelation(entry);
          }};
}

const Term& PlainGrammar::termOf(const Entry& relation) {
  if (const auto known = terms_.find(&relation); known != terms_.end()) return known->second;
  std::vector<const Expr*> operands;
  for (const Entry* operand : {relation.left, relation.right}) {
    if (operand != nullptr) operands.push_back(termOf(*operand).expr);
  }
  const Expr* expr = relation.leaf != nullptr  ? relation.leaf
                     : relation.op == Op::Join ? joinOf(operands[0], operands[1], factory_)
                                               : factory_.make(relation.op, std::move(operands));
  const sliced::View table{relation.table, relation.shape, lanes_.width()};
  sliced::Row several(lanes_.width());
  sliced::compute(sliced::Kernel::Several, table, table, lanes_, several.data(), {}, table.width);
  return terms_[&relation] = {expr, !sliced::any(several), column(expr->type, 0),
                              column(expr->type, expr->arity - 1)};
}

const Expr* PlainGrammar::formulaOf(const Entry& formula) {
  std::vector operands{termOf(*formula.left).expr};
  Op op = formula.op;
  if (formula.right != nullptr) {
    operands.push_back(termOf(*formula.right).expr);
    // `a >= b` is written `b <= a`, unless that puts a number first.
    const bool isLoose = op == Op::Less && formula.negated && operands[1]->op != Op::Number;
    if (isLoose || isBackToFront(formula)) {
      std::swap(operands[0], operands[1]);
      if (op == Op::Less) op = Op::Greater;
    }
    if (op == Op::Some) operands = {factory_.make(Op::Intersection, std::move(operands))};
  }
  const Expr* built = factory_.make(op, std::move(operands));
  return formula.negated ? negationOf(*built, factory_) : built;
}

PlainGrammar::Surcharge PlainGrammar::ofRelation(const Entry& entry) {
  const Entry& left = *entry.left;
  const Term& term = termOf(left);
  if (entry.op == Op::Count)
    return !term.isSingle && left.cost <= kCostliestCounted ? Surcharge(0) : std::nullopt;
  Surcharge surcharge;
  if (entry.right != nullptr) {
    const auto isEnd = [](const Entry& each) {
      return isSetOperation(each) || each.op == Op::Transpose;
    };
    if (isEnd(left) || isEnd(*entry.right)) return std::nullopt;
    surcharge = entry.op == Op::Join ? ofJoin(entry) : ofSetOperation(entry);
    const bool isImpersonal = (left.subjects | entry.right->subjects) == 0;
    if (surcharge && isImpersonal && !vocabulary_.subjects.empty()) *surcharge += kImpersonal;
  } else if (isPlainRelation(left) && (entry.op == Op::Closure ? overlap(term.first, term.last)
                                                               : vocabulary_.subjects.empty())) {
    surcharge = 0;
  }
  return surcharge && entry.cost + *surcharge <= kCostliestTerm ? surcharge : std::nullopt;
}

PlainGrammar::Surcharge PlainGrammar::ofJoin(const Entry& entry) {
  const Term& left = termOf(*entry.left);
  const Term& right = termOf(*entry.right);
  if (!overlap(left.last, right.first)) return std::nullopt;
  if (left.expr->arity == 1) {
    // `f.x.f` only leads back to where it came from.
    const bool returns = entry.left->op == Op::Join && entry.left->left == entry.right;
    return returns ? std::nullopt : Surcharge(0);
  }
  // `f.(x.g)` is harder to read than `f.x`.
  if (right.expr->arity == 1) return right.expr->op == Op::Join ? kNestedJoin : kBackwardJoin;
  // Two fields in a row are worth a name of their own only where they lead back to the start.
  const bool isRound = isPlainRelation(*entry.left) && isPlainRelation(*entry.right) &&
                       entry.left != entry.right && overlap(right.last, left.first);
  return isRound ? Surcharge(0) : std::nullopt;
}

PlainGrammar::Surcharge PlainGrammar::ofSetOperation(const Entry& entry) {
  const Term& left = termOf(*entry.left);
  const Term& right = termOf(*entry.right);
  const bool mergesSubjects =
      vocabulary_.needsAllSubjects && left.expr->op == Op::VarRef && right.expr->op == Op::VarRef;
  if (left.expr->arity != 1 || isInteger(*left.expr) || mergesSubjects) return std::nullopt;
  const bool canShrink = !left.isSingle && overlap(left.first, right.first) &&
                         (entry.op == Op::Difference || !right.isSingle);
  return entry.op == Op::Union || canShrink ? Surcharge(0) : std::nullopt;
}

PlainGrammar::Surcharge PlainGrammar::ofFormula(const Entry& entry) {
  if (entry.right != nullptr) {
    const bool isOfNumbers = entry.op == Op::Less || entry.left->role == Bank::Role::Numeric ||
                             entry.right->role == Bank::Role::Numeric;
    return isOfNumbers ? ofNumbers(entry) : ofComparison(entry);
  }
  const Entry& term = *entry.left;
  const bool counts = entry.op != Op::Some;
  const bool isAtom = term.leaf != nullptr && term.leaf->op == Op::VarRef && termOf(term).isSingle;
  if (term.op == Op::Closure || term.op == Op::Transpose || isAtom || (counts && entry.negated))
    return std::nullopt;
  return (counts ? kNegatedForm : 0) + (std::max(term.cost, kShortTerm) - kShortTerm) / 2;
}

PlainGrammar::Surcharge PlainGrammar::ofComparison(const Entry& entry) {
  const Expr& left = *termOf(*entry.left).expr;
  const Expr& right = *termOf(*entry.right).expr;
  if (!overlap(left.type, right.type)) return std::nullopt;
  // `some e & A` only pads `some e` where all of `e` is in `A`.
  if (entry.op == Op::Some)
    return covers(left, right) || covers(right, left) ? std::nullopt : Surcharge(kRareForm);
  const bool areAtoms = isScalar(left) && isScalar(right);
  if (entry.op == Op::In) {
    if (entry.negated) return isScalar(left) && !areAtoms ? Surcharge(kNegatedForm) : std::nullopt;
    // Where `=` says the same, it comes first.
    if (!isScalar(right) || right.op == Op::SigRef) return areAtoms ? 2 : 1;
    // `e in x` is a roundabout way of saying that `e` has nothing else.
    return right.op == Op::VarRef ? kRoundabout : kRareForm;
  }
  if (entry.negated) {
    // Between sets `!=` is seldom meant, except to say that a field tells two atoms apart.
    const bool isKey = entry.left->subjects != entry.right->subjects && left.op == Op::Join &&
                       right.op == Op::Join && &left.body() == &right.body();
    return isKey || areAtoms ? Surcharge(kNegatedForm) : std::nullopt;
  }
  // Between one thing and a collection, `=` says more than it seems to.
  const bool areSingle = termOf(*entry.left).isSingle && termOf(*entry.right).isSingle;
  if (!areSingle && (left.op == Op::VarRef || right.op == Op::VarRef)) return kRoundabout;
  const auto isConstant = [](const Expr& side) { return side.op == Op::SigRef && isScalar(side); };
  return isScalar(left) == isScalar(right) || isConstant(left) || isConstant(right) ? 0 : kRareForm;
}

PlainGrammar::Surcharge PlainGrammar::ofNumbers(const Entry& entry) {
  const Term& left = termOf(*entry.left);
  const Term& right = termOf(*entry.right);
  const auto sides = [&](Op op) {
    return std::ranges::count(std::array{left.expr->op, right.expr->op}, op);
  };
  const bool isPlainEquation = !entry.negated && sides(Op::Number) == 1;
  if (!left.isSingle || !right.isSingle || sides(Op::Number) == 2 ||
      (entry.op == Op::Equal && !isPlainEquation))
    return std::nullopt;
  return sides(Op::Count) == 2 ? 4 * kRareForm : 0;
}

}  // namespace assay::synthesis
