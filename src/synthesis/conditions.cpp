// Finds the missing constraint as a classifier: false somewhere in every counterexample, and true
// on as many good valuations as its length is worth. Unlike the synthesis of a specified definition
// it cannot demand all of them, since a faulty model allows much that its checks do not object to
// and its author never meant. A condition is one comparison of terms, or one implication between
// two.

#include "synthesis/conditions.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <queue>
#include <tuple>

#include "edit/formulas.hpp"
#include "edit/vocabulary.hpp"
#include "roles/reach.hpp"
#include "synthesis/terms.hpp"

namespace assay::synthesis {
namespace {

constexpr std::size_t kMostBad = 128;
/// What is false on this many good valuations and true on none is taken never to be true.
constexpr std::size_t kTellingGood = 24;
constexpr std::size_t kMostQuantities = 48;
constexpr std::size_t kMostOrdered = 10;
constexpr std::size_t kMostDisjuncts = 200;
/// Some turn out to be padded.
constexpr std::size_t kImplicationsPerListed = 8;
// What each form adds to the cost of its terms, and the most that a condition may cost.
constexpr double kCostliestComparison = 8.5;
constexpr double kCostliestImplication = 12;
constexpr double kPlainForm = 1;
constexpr double kNegatedForm = 1.2;
constexpr double kRareForm = 1.5;
constexpr double kRoundabout = 3.5;
constexpr double kCount = 0.9;
constexpr double kShortTerm = 2;
constexpr double kLongTest = 0.5;
constexpr double kImplication = 1.2;
constexpr double kIgnoresSubjects = 0.8;
/// How many names a condition may be longer for keeping all the good valuations rather than none.
/// Counting is the easy way to rule anything out, so it has the most to prove.
constexpr double kWorthOfGood = 3.5;
constexpr double kWorthOfGoodToACount = 7;
constexpr double kWorthOfFreedom = 1.5;
/// What the author wrote elsewhere is preferred to a shorter way of saying the same.
constexpr double kWorthOfBorrowing = 1.5;

/// A formula that rules out every counterexample, not yet built unless it is a word.
struct Candidate {
  Condition condition;
  Truths truths;
  unsigned subjects = 0;
  Op op = Op::In;
  bool negated = false;
  const Expr* left = nullptr;
  const Expr* right = nullptr;
  const Candidate* either = nullptr;
  const Candidate* orElse = nullptr;
};

/// The less, the better.
double meritOf(const Condition& condition) {
  const double worth =
      condition.form == Condition::Form::Count ? kWorthOfGoodToACount : kWorthOfGood;
  return condition.cost - (condition.borrowed ? kWorthOfBorrowing : 0) +
         std::sqrt(condition.loss) * (condition.settles ? kWorthOfFreedom : worth);
}

bool covers(const Expr& sig, const Expr& term) {
  return sig.op == Op::SigRef && !sig.sig->isSubset() && isSubtype(term.type, sig.type);
}

/// The merit of `a or b`, and its sides.
using Disjunction = std::tuple<double, const Candidate*, const Candidate*>;

/// A number on every valuation.
struct Quantity {
  const Expr* expr = nullptr;
  double cost = 0;
  unsigned subjects = 0;
  std::vector<std::int64_t> values;
};

class ConditionSearch {
 public:
  ConditionSearch(Workbench& bench, const Vocabulary& vocabulary, const Examples& examples)
      : bench_(bench), factory_(bench.factory()), vocabulary_(vocabulary) {
    for (const std::vector<Valuation>& group : examples.bad) {
      if (valuations_.size() + group.size() > kMostBad) continue;
      Truths& members = groups_.emplace_back();
      for (const Valuation& valuation : group) {
        members.set(valuations_.size());
        valuations_.push_back(&valuation);
      }
      groupEnds_.push_back(valuations_.size());
    }
    goodCount_ = std::min(examples.good.size(), kMostValuations - valuations_.size());
    for (std::size_t at = 0; at < goodCount_; ++at) {
      good_.set(valuations_.size());
      valuations_.push_back(&examples.good[at * examples.good.size() / goodCount_]);
    }
    all_ = ~Truths{} >> (kMostValuations - valuations_.size());
  }

  std::vector<Condition> run(std::size_t most) {
    if (groups_.empty()) return {};
    for (const Component& word : vocabulary_.formulas) addFormula(word);
    const Terms terms(bench_, vocabulary_, valuations_);
    for (auto term = terms.all().begin(); term != terms.all().end(); ++term) {
      bench_.options().stop.check();
      addTests(*term);
      for (auto earlier = terms.all().begin(); earlier != term; ++earlier)
        addComparisons(*term, *earlier);
    }
    addArithmetic(terms);
    addOrderings(terms);
    addImplications(kImplicationsPerListed * most);
    return best(most);
  }

 private:
  /// Most formulas are true throughout the first counterexample, and cost no more than that.
  template <typename Holds>
  void consider(Candidate candidate, const Holds& holds) {
    std::size_t at = 0;
    for (const std::size_t end : groupEnds_) {
      bool rulesOut = false;
      for (; at < end; ++at) rulesOut |= !(candidate.truths[at] = holds(at));
      if (!rulesOut) return bench_.charge(at / 2);
    }
    for (; at < valuations_.size(); ++at) candidate.truths[at] = holds(at);
    bench_.charge(at / 2);
    keep(candidate);
  }

  /// The same for one whose truths are known.
  void consider(Candidate candidate) {
    candidate.truths &= all_;
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      if ((groups_[group] & ~candidate.truths).none()) return bench_.charge(groupEnds_[group] / 2);
    }
    bench_.charge(valuations_.size() / 2);
    keep(candidate);
  }

  void keep(Candidate candidate) {
    // Where the model left a value free, the examples seldom happen to obey any update, and so
    // cannot tell one from another.
    const bool isUpdate = candidate.condition.settles && candidate.condition.expr != nullptr;
    candidate.condition.settles |= vocabulary_.settles;
    if ((candidate.truths & good_).none() && goodCount_ >= kTellingGood &&
        !candidate.condition.settles)
      return;
    candidate.condition.loss = lossOf(candidate.truths);
    if (isUpdate) return candidates_.push_back(candidate);
    const auto [entry, added] =
        positions_.try_emplace({candidate.truths, candidate.subjects}, candidates_.size());
    if (added) {
      candidates_.push_back(candidate);
    } else if (meritOf(candidate.condition) < meritOf(candidates_[entry->second].condition)) {
      candidates_[entry->second] = candidate;
    }
  }

  void addFormula(const Component& word) {
    consider({.condition = {word}, .subjects = subjectsIn(*word.expr, vocabulary_)},
             [&](std::size_t at) {
               const Valuation& valuation = *valuations_[at];
               return bench_
                   .holds(*valuation.sample, *word.expr, valuation.bindings, valuation.step)
                   .value_or(true);
             });
  }

  template <typename Operand>
  static Candidate comparison(const Operand& left, Op op, bool negated, const Operand& right,
                              double form) {
    const bool counts = left.expr->op == Op::Count && right.expr->op == Op::Number;
    return {.condition = {{.cost = left.cost + right.cost + form},
                          counts ? Condition::Form::Count : Condition::Form::Comparison},
            .subjects = left.subjects | right.subjects,
            .op = op,
            .negated = negated,
            .left = left.expr,
            .right = right.expr};
  }

  void compare(const Term& left, Op op, bool negated, const Term& right, double form,
               const Truths& truths) {
    Candidate candidate = comparison(left, op, negated, right, form);
    candidate.truths = negated ? ~truths : truths;
    consider(candidate);
  }

  template <typename Holds>
  void compare(const Quantity& left, Op op, const Quantity& right, double form,
               const Holds& holds) {
    consider(comparison(left, op, false, right, form),
             [&](std::size_t at) { return holds(left.values[at], right.values[at]); });
  }

  void addTests(const Term& term) {
    const auto test = [&](Op op, double form, const Truths& truths) {
      // A long path is more often compared with something than counted.
      const double cost = term.cost + form + kLongTest * std::max(term.cost - kShortTerm, 0.0);
      consider({.condition = {{.cost = cost}, Condition::Form::Count},
                .truths = truths,
                .subjects = term.subjects,
                .op = op,
                .left = term.expr});
    };
    if (term.expr->op == Op::Closure || term.expr->op == Op::Transpose) return;
    const Truths some = term.values.some();
    const Truths lone = ~term.values.several();
    test(Op::No, kPlainForm, ~some);
    test(Op::Some, kPlainForm, some);
    test(Op::Lone, kNegatedForm, lone);
    test(Op::One, kNegatedForm, some & lone);
  }

  void addComparisons(const Term& longer, const Term& shorter) {
    if (longer.expr->arity != shorter.expr->arity ||
        longer.cost + shorter.cost + kPlainForm > kCostliestComparison ||
        !overlap(longer.expr->type, shorter.expr->type)) {
      return;
    }
    // What is spoken of comes first, and what it is compared with second.
    const bool swapped = (longer.subjects == 0 && shorter.subjects != 0) ||
                         (longer.cost == shorter.cost && longer.subjects > shorter.subjects &&
                          shorter.subjects != 0);
    const Term& left = swapped ? shorter : longer;
    const Term& right = swapped ? longer : shorter;
    const Truths leftWithin = ~left.values.exceeds(right.values);
    const Truths rightWithin = ~right.values.exceeds(left.values);
    const Truths same = leftWithin & rightWithin;
    // Between one thing and a collection, `=` says more than it seems to.
    const bool alike = isScalar(*left.expr) == isScalar(*right.expr) ||
                       (right.expr->op == Op::SigRef && isScalar(*right.expr));
    compare(left, Op::Equal, false, right, alike ? kPlainForm : kRareForm, same);
    // Between sets `!=` is seldom meant, except to say that a field tells two atoms apart.
    const bool isKey = left.subjects != right.subjects && left.expr->op == Op::Join &&
                       right.expr->op == Op::Join && &left.expr->body() == &right.expr->body();
    if (isKey || (isScalar(*left.expr) && isScalar(*right.expr)))
      compare(left, Op::Equal, true, right, kNegatedForm, same);
    for (const auto& [inner, outer] : {std::pair(&left, &right), std::pair(&right, &left)}) {
      // `e in x` is a roundabout way of saying that `e` has nothing else.
      const bool confines = isScalar(*outer->expr) && outer->expr->op != Op::SigRef;
      const double form = !confines                       ? kPlainForm
                          : outer->expr->op == Op::VarRef ? kRoundabout
                                                          : kRareForm;
      const Truths& within = inner == &left ? leftWithin : rightWithin;
      compare(*inner, Op::In, false, *outer, form, within);
      if (isScalar(*inner->expr)) compare(*inner, Op::In, true, *outer, kNegatedForm, within);
    }
    // `some e & A` only pads `some e` where all of `e` is in `A`.
    if (covers(*left.expr, *right.expr) || covers(*right.expr, *left.expr)) return;
    const Truths meet = left.values.meets(right.values);
    compare(left, Op::Intersection, true, right, kRareForm, meet);
    compare(left, Op::Intersection, false, right, kRareForm, meet);
  }

  std::vector<Quantity> quantitiesOf(const Terms& terms) {
    const Universe& universe = *valuations_.front()->sample->instance.universe;
    std::vector<Quantity> quantities;
    for (const Term& term : terms.all()) {
      const bool isNumber = term.expr->arity == 1 && term.scalar && isInteger(*term.expr);
      if (quantities.size() == kMostQuantities || (term.scalar && !isNumber)) continue;
      if (!isNumber && (term.expr->arity > 1 || term.cost > kCostliestComparison / 2)) continue;
      Quantity& quantity = quantities.emplace_back(
          Quantity{isNumber ? term.expr : factory_.make(Op::Count, {term.expr}),
                   term.cost + (isNumber ? 0 : kCount), term.subjects});
      quantity.values.resize(valuations_.size());
      for (const auto& [tuple, present] : term.values.rows()) {
        const std::int64_t share = isNumber ? universe.integerOf(static_cast<Atom>(tuple)) : 1;
        for (std::size_t at = 0; at < valuations_.size(); ++at)
          quantity.values[at] += present[at] ? share : 0;
      }
    }
    return quantities;
  }

  void addArithmetic(const Terms& terms) {
    if (valuations_.front()->sample->instance.universe->integerCount() == 0) return;
    const std::vector<Quantity> quantities = quantitiesOf(terms);
    std::vector<Quantity> literals;
    for (const std::int64_t number : vocabulary_.numbers) {
      literals.push_back({factory_.make({.op = Op::Number, .number = number}),
                          number == 0 ? 0.5 : 1, 0, std::vector(valuations_.size(), number)});
    }
    const auto isCount = [](const Quantity& each) { return each.expr->op == Op::Count; };
    for (const Quantity& left : quantities) {
      for (const Quantity& literal : literals) {
        compare(left, Op::Greater, literal, kPlainForm, std::greater{});
        compare(left, Op::LessEqual, literal, kPlainForm, std::less_equal{});
        compare(left, Op::Less, literal, kPlainForm, std::less{});
        compare(left, Op::GreaterEqual, literal, kPlainForm, std::greater_equal{});
        compare(left, Op::Equal, literal, kPlainForm, std::equal_to{});
      }
      for (const Quantity& right : quantities) {
        if (&left == &right || left.cost + right.cost + kPlainForm > kCostliestComparison) continue;
        const double form = isCount(left) && isCount(right) ? 2 * kRareForm : kPlainForm;
        compare(left, Op::Less, right, form, std::less{});
        compare(left, Op::LessEqual, right, form, std::less_equal{});
      }
    }
  }

  /// `lt` and `lte` of the ordered sigs.
  void addOrderings(const Terms& terms) {
    for (const Function* function : bench_.model().functions) {
      if (!isBundled(*function) || (function->name != "lt" && function->name != "lte")) continue;
      std::vector<const Term*> ordered;
      for (const Term& term : terms.all()) {
        if (term.scalar && ordered.size() < kMostOrdered && term.expr->arity == 1 &&
            !isInteger(*term.expr) && term.expr->op != Op::Call &&
            isSubtype(term.expr->type, function->parameters.front()->type)) {
          ordered.push_back(&term);
        }
      }
      for (const Term* left : ordered) {
        for (const Term* right : ordered) {
          if (left == right) continue;
          addFormula(
              {factory_.make(
                   {.op = Op::Call, .operands = {left->expr, right->expr}, .function = function}),
               left->cost + right->cost + kPlainForm});
        }
      }
    }
  }

  /// Where `a or b` is false both are, so both sides are among the candidates.
  std::vector<Disjunction> disjunctions() {
    std::vector<const Candidate*> sides;
    for (const Candidate& candidate : candidates_) {
      // Nobody makes a rule depend on whether there are several of something.
      if (!candidate.condition.settles && candidate.op != Op::Lone) sides.push_back(&candidate);
    }
    std::ranges::stable_sort(sides, {}, [](const Candidate* each) { return each->condition.cost; });
    sides.resize(std::min(sides.size(), kMostDisjuncts));
    for (const Candidate* side : sides) disjuncts_.push_back(*side);
    std::vector<Disjunction> found;
    for (auto second = disjuncts_.begin(); second != disjuncts_.end(); ++second) {
      for (auto first = disjuncts_.begin(); first != second; ++first) {
        const double cost = first->condition.cost + second->condition.cost + kImplication;
        if (cost > kCostliestImplication) break;
        // Two claims about one atom each are no rule about a pair.
        if (vocabulary_.needsAllSubjects && first->subjects != allSubjects() &&
            second->subjects != allSubjects())
          continue;
        const Truths truths = first->truths | second->truths;
        const auto rulesOut = [&](const Truths& group) { return (group & ~truths).any(); };
        if (truths == first->truths || truths == second->truths ||
            !std::ranges::all_of(groups_, rulesOut))
          continue;
        const Condition condition{{.cost = cost, .settles = vocabulary_.settles},
                                  Condition::Form::Implication,
                                  lossOf(truths)};
        found.push_back({meritOf(condition), &*second, &*first});
      }
      bench_.charge(static_cast<std::uint64_t>(second - disjuncts_.begin()));
    }
    return found;
  }

  void addImplications(std::size_t most) {
    std::vector<Disjunction> found = disjunctions();
    std::priority_queue best(std::greater{}, std::move(found));
    for (const std::size_t enough = candidates_.size() + most;
         !best.empty() && candidates_.size() < enough; best.pop()) {
      const auto [merit, second, first] = best.top();
      keep({.condition = {{.cost = first->condition.cost + second->condition.cost + kImplication},
                          Condition::Form::Implication},
            .truths = first->truths | second->truths,
            .subjects = first->subjects | second->subjects,
            .either = first,
            .orElse = second});
    }
  }

  [[nodiscard]] unsigned allSubjects() const {
    return (1U << std::min<std::size_t>(vocabulary_.subjects.size(), 16)) - 1;
  }

  [[nodiscard]] double lossOf(const Truths& truths) const {
    return goodCount_ == 0 ? 0
                           : 1 - static_cast<double>((truths & good_).count()) /
                                     static_cast<double>(goodCount_);
  }

  const Expr* formulaOf(const Candidate& candidate) {
    if (candidate.condition.expr != nullptr) return candidate.condition.expr;
    if (candidate.either != nullptr) {
      const Expr* first = formulaOf(*candidate.either);
      const Expr* second = formulaOf(*candidate.orElse);
      const auto isDenial = [](const Expr* formula) {
        return formula->negated || formula->op == Op::No || formula->op == Op::Not;
      };
      if (!isDenial(first) && isDenial(second)) std::swap(first, second);
      return isDenial(first) ? factory_.make(Op::Implies, {negationOf(*first, factory_), second})
                             : factory_.make(Op::Or, {first, second});
    }
    if (candidate.right == nullptr) return factory_.make(candidate.op, {candidate.left});
    if (candidate.op == Op::Intersection) {
      return factory_.make(candidate.negated ? Op::No : Op::Some,
                           {factory_.make(Op::Intersection, {candidate.left, candidate.right})});
    }
    return factory_.make({.op = candidate.op,
                          .negated = candidate.negated,
                          .operands = {candidate.left, candidate.right}});
  }

  std::vector<Condition> best(std::size_t most) {
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t at = 0; at < candidates_.size(); ++at) {
      Candidate& each = candidates_[at];
      if (vocabulary_.needsAllSubjects && each.subjects != allSubjects()) continue;
      each.condition.cost += vocabulary_.surcharge;
      if (allSubjects() != 0 && each.subjects == 0 && !each.condition.settles)
        each.condition.cost += kIgnoresSubjects;
      order.emplace_back(meritOf(each.condition), at);
    }
    std::ranges::sort(order);
    std::vector<Condition> conditions;
    std::map<Condition::Form, std::size_t> listed;
    absl::flat_hash_map<Truths, const Candidate*> firstWith;
    for (const auto& [merit, at] : order) {
      const Candidate& candidate = candidates_[at];
      // Naming a subject to no effect only pads a shorter condition.
      const Candidate* shortest = firstWith.try_emplace(candidate.truths, &candidate).first->second;
      const bool pads = merit > meritOf(shortest->condition) + 1 && !shortest->condition.settles &&
                        (shortest->subjects & ~candidate.subjects) == 0;
      if (pads || listed[candidate.condition.form]++ >= most) continue;
      conditions.emplace_back(candidate.condition).expr = formulaOf(candidate);
    }
    return conditions;
  }

  Workbench& bench_;
  ExprFactory& factory_;
  const Vocabulary& vocabulary_;
  /// Those of each counterexample in turn, and then the good ones.
  std::vector<const Valuation*> valuations_;
  std::vector<std::size_t> groupEnds_;
  std::vector<Truths> groups_;
  Truths good_;
  std::size_t goodCount_ = 0;
  Truths all_;
  std::deque<Candidate> candidates_;
  absl::flat_hash_map<std::pair<Truths, unsigned>, std::size_t> positions_;
  std::vector<Candidate> disjuncts_;
};

}  // namespace

std::vector<Condition> findConditions(Workbench& bench, const Vocabulary& vocabulary,
                                      const Examples& examples, std::size_t most) {
  return ConditionSearch(bench, vocabulary, examples).run(most);
}

}  // namespace assay::synthesis
