// Finds the missing constraint as a classifier: false somewhere in every counterexample, and true
// on as many good occasions as its length is worth. Unlike the synthesis of a specified definition
// it cannot demand all of them, since a faulty model allows much that its checks do not object to
// and its author never meant. A condition is one comparison of terms, or one implication between
// two.

#include "diagnose/synthesis/conditions.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <map>
#include <unordered_map>

#include "diagnose/synthesis/terms.hpp"
#include "edit/formulas.hpp"
#include "edit/vocabulary.hpp"
#include "roles/reach.hpp"

namespace assay::fixing {
namespace {

constexpr std::size_t kMostExamples = 320;
constexpr std::size_t kMostBad = 128;
/// What is false on this many good occasions and true on none is taken never to be true.
constexpr std::size_t kTellingGood = 24;
constexpr std::size_t kMostQuantities = 48;
constexpr std::size_t kMostOrdered = 10;
constexpr std::size_t kMostDisjuncts = 200;
// What each form adds to the cost of its terms, and the most that a condition may cost.
constexpr double kDearestComparison = 8.5;
constexpr double kDearestImplication = 12;
constexpr double kPlainForm = 1;
constexpr double kNegatedForm = 1.2;
constexpr double kRareForm = 1.5;
constexpr double kRoundabout = 3.5;
constexpr double kCount = 0.9;
constexpr double kShortTerm = 2;
constexpr double kLongTest = 0.5;
constexpr double kImplication = 1.2;
constexpr double kIgnoresSubjects = 0.8;
/// How many names a condition may be longer for keeping all the good occasions rather than none.
/// Counting is the easy way to rule anything out, so it has the most to prove.
constexpr double kWorthOfGood = 3.5;
constexpr double kWorthOfGoodToACount = 7;
constexpr double kWorthOfFreedom = 1.5;
/// What the author wrote elsewhere is preferred to a shorter way of saying the same.
constexpr double kWorthOfBorrowing = 1.5;

using Truths = std::bitset<kMostExamples>;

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

  [[nodiscard]] double merit() const {
    const double worth =
        condition.form == Condition::Form::Count ? kWorthOfGoodToACount : kWorthOfGood;
    return condition.cost - (condition.borrowed ? kWorthOfBorrowing : 0) +
           std::sqrt(condition.loss) * (condition.settles ? kWorthOfFreedom : worth);
  }
};

/// A number on every occasion.
struct Quantity {
  const Expr* expr = nullptr;
  double cost = 0;
  unsigned subjects = 0;
  std::vector<std::int64_t> values;
};

bool includes(Tuples outer, Tuples inner) {
  return std::includes(outer.begin(), outer.end(), inner.begin(), inner.end());
}

bool meet(Tuples left, Tuples right) {
  return std::ranges::any_of(left,
                             [&](Tuple tuple) { return std::ranges::binary_search(right, tuple); });
}

class ConditionSearch {
 public:
  ConditionSearch(Workbench& bench, const Vocabulary& vocabulary, const Examples& examples)
      : bench_(bench), factory_(bench.factory()), vocabulary_(vocabulary) {
    for (const std::vector<Occasion>& group : examples.bad) {
      if (occasions_.size() + group.size() > kMostBad) continue;
      Truths& members = groups_.emplace_back();
      for (const Occasion& occasion : group) {
        members.set(occasions_.size());
        occasions_.push_back(&occasion);
      }
      groupEnds_.push_back(occasions_.size());
    }
    const std::size_t count = std::min(examples.good.size(), kMostExamples - occasions_.size());
    for (std::size_t at = 0; at < count; ++at) {
      good_.set(occasions_.size());
      occasions_.push_back(&examples.good[at * examples.good.size() / count]);
    }
  }

  std::vector<Condition> run(std::size_t most) {
    if (groups_.empty()) return {};
    for (const Word& word : vocabulary_.formulas) addFormula(word);
    const Terms terms(bench_, vocabulary_, occasions_);
    for (auto term = terms.all().begin(); term != terms.all().end(); ++term) {
      bench_.options().stop.check();
      addTests(*term);
      for (auto earlier = terms.all().begin(); earlier != term; ++earlier)
        addComparisons(*term, *earlier);
    }
    addArithmetic(terms);
    addOrderings(terms);
    addImplications();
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
    for (; at < occasions_.size(); ++at) candidate.truths[at] = holds(at);
    bench_.charge(at / 2);
    keep(candidate);
  }

  void keep(Candidate candidate) {
    candidate.condition.settles |= vocabulary_.settles;
    const std::size_t kept = (candidate.truths & good_).count();
    if (kept == 0 && good_.count() >= kTellingGood && !candidate.condition.settles) return;
    candidate.condition.loss =
        good_.none() ? 0 : 1 - static_cast<double>(kept) / static_cast<double>(good_.count());
    const auto [entry, added] = positions_.try_emplace(
        std::hash<Truths>{}(candidate.truths) + candidate.subjects, candidates_.size());
    if (added) {
      candidates_.push_back(candidate);
    } else if (candidate.merit() < candidates_[entry->second].merit()) {
      candidates_[entry->second] = candidate;
    }
  }

  void addFormula(const Word& word) {
    consider({.condition = {word}, .subjects = subjectsIn(*word.expr, vocabulary_)},
             [&](std::size_t at) {
               const Occasion& occasion = *occasions_[at];
               return bench_.holds(*occasion.sample, *word.expr, occasion.bindings, occasion.step)
                   .value_or(true);
             });
  }

  template <typename Left, typename Right, typename Holds>
  void compare(const Left& left, Op op, bool negated, const Right& right, double form,
               const Holds& holds) {
    const bool counts = left.expr->op == Op::Count && right.expr->op == Op::Number;
    consider({.condition = {{.cost = left.cost + right.cost + form},
                            counts ? Condition::Form::Count : Condition::Form::Comparison},
              .subjects = left.subjects | right.subjects,
              .op = op,
              .negated = negated,
              .left = left.expr,
              .right = right.expr},
             [&](std::size_t at) { return holds(left.values[at], right.values[at]) != negated; });
  }

  void addTests(const Term& term) {
    const auto test = [&](Op op, double form, std::size_t least, std::size_t most) {
      // A long path is more often compared with something than counted.
      const double cost = term.cost + form + kLongTest * std::max(term.cost - kShortTerm, 0.0);
      consider({.condition = {{.cost = cost}, Condition::Form::Count},
                .subjects = term.subjects,
                .op = op,
                .left = term.expr},
               [&](std::size_t at) {
                 return term.values[at].size() >= least && term.values[at].size() <= most;
               });
    };
    if (term.expr->op == Op::Closure || term.expr->op == Op::Transpose) return;
    test(Op::No, kPlainForm, 0, 0);
    test(Op::Some, kPlainForm, 1, SIZE_MAX);
    test(Op::Lone, kNegatedForm, 0, 1);
    test(Op::One, kNegatedForm, 1, 1);
  }

  void addComparisons(const Term& longer, const Term& shorter) {
    if (longer.expr->arity != shorter.expr->arity ||
        longer.cost + shorter.cost + kPlainForm > kDearestComparison ||
        !overlap(longer.expr->type, shorter.expr->type)) {
      return;
    }
    // What is spoken of comes first, and what it is compared with second.
    const bool swapped = (longer.subjects == 0 && shorter.subjects != 0) ||
                         (longer.cost == shorter.cost && longer.subjects > shorter.subjects &&
                          shorter.subjects != 0);
    const Term& left = swapped ? shorter : longer;
    const Term& right = swapped ? longer : shorter;
    const auto same = [](Tuples one, Tuples other) { return std::ranges::equal(one, other); };
    const auto within = [](Tuples inner, Tuples outer) { return includes(outer, inner); };
    // Between one thing and a collection, `=` says more than it seems to.
    const bool alike =
        isScalar(*left.expr) == isScalar(*right.expr) || right.expr->op == Op::SigRef;
    compare(left, Op::Equal, false, right, alike ? kPlainForm : kRareForm, same);
    if (isScalar(*left.expr) && isScalar(*right.expr))
      compare(left, Op::Equal, true, right, kNegatedForm, same);
    for (const auto& [inner, outer] : {std::pair(&left, &right), std::pair(&right, &left)}) {
      // `e in x` is a roundabout way of saying that `e` has nothing else.
      const bool confines = isScalar(*outer->expr) && outer->expr->op != Op::SigRef;
      const double form = !confines                       ? kPlainForm
                          : outer->expr->op == Op::VarRef ? kRoundabout
                                                          : kRareForm;
      compare(*inner, Op::In, false, *outer, form, within);
      if (isScalar(*inner->expr)) compare(*inner, Op::In, true, *outer, kNegatedForm, within);
    }
    compare(left, Op::Intersection, true, right, kRareForm, meet);
    compare(left, Op::Intersection, false, right, kRareForm, meet);
  }

  std::vector<Quantity> quantitiesOf(const Terms& terms) {
    const Universe& universe = *occasions_.front()->sample->instance.universe;
    std::vector<Quantity> quantities;
    for (const Term& term : terms.all()) {
      const bool isNumber = term.expr->arity == 1 && term.scalar && isInteger(*term.expr);
      if (quantities.size() == kMostQuantities || (term.scalar && !isNumber)) continue;
      if (!isNumber && (term.expr->arity > 1 || term.cost > kDearestComparison / 2)) continue;
      Quantity& quantity = quantities.emplace_back(
          Quantity{isNumber ? term.expr : factory_.make(Op::Count, {term.expr}),
                   term.cost + (isNumber ? 0 : kCount), term.subjects});
      for (const Tuples value : term.values) {
        quantity.values.push_back(!isNumber ? static_cast<std::int64_t>(value.size())
                                  : value.empty()
                                      ? 0
                                      : universe.integerOf(static_cast<Atom>(value[0])));
      }
    }
    return quantities;
  }

  void addArithmetic(const Terms& terms) {
    if (occasions_.front()->sample->instance.universe->integerCount() == 0) return;
    const std::vector<Quantity> quantities = quantitiesOf(terms);
    std::vector<Quantity> literals;
    for (const std::int64_t number : vocabulary_.numbers) {
      literals.push_back({factory_.make({.op = Op::Number, .number = number}),
                          number == 0 ? 0.5 : 1, 0, std::vector(occasions_.size(), number)});
    }
    const auto isCount = [](const Quantity& each) { return each.expr->op == Op::Count; };
    for (const Quantity& left : quantities) {
      for (const Quantity& literal : literals) {
        compare(left, Op::Greater, false, literal, kPlainForm, std::greater{});
        compare(left, Op::LessEqual, false, literal, kPlainForm, std::less_equal{});
        compare(left, Op::Less, false, literal, kPlainForm, std::less{});
        compare(left, Op::GreaterEqual, false, literal, kPlainForm, std::greater_equal{});
        compare(left, Op::Equal, false, literal, kPlainForm, std::equal_to{});
      }
      for (const Quantity& right : quantities) {
        if (&left == &right || left.cost + right.cost + kPlainForm > kDearestComparison) continue;
        const double form = isCount(left) && isCount(right) ? 2 * kRareForm : kPlainForm;
        compare(left, Op::Less, false, right, form, std::less{});
        compare(left, Op::LessEqual, false, right, form, std::less_equal{});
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
  void addImplications() {
    for (const Candidate& candidate : candidates_) {
      if (!candidate.condition.settles) disjuncts_.push_back(candidate);
    }
    std::ranges::stable_sort(disjuncts_, {},
                             [](const Candidate& each) { return each.condition.cost; });
    disjuncts_.resize(std::min(disjuncts_.size(), kMostDisjuncts));
    for (auto second = disjuncts_.begin(); second != disjuncts_.end(); ++second) {
      for (auto first = disjuncts_.begin(); first != second; ++first) {
        const double cost = first->condition.cost + second->condition.cost + kImplication;
        if (cost > kDearestImplication) break;
        // Two claims about one atom each are no rule about a pair.
        const bool relates = first->subjects == (first->subjects | second->subjects) ||
                             second->subjects == (first->subjects | second->subjects);
        if (vocabulary_.needsAllSubjects && !relates) continue;
        const Truths truths = first->truths | second->truths;
        const auto rulesOut = [&](const Truths& group) { return (group & ~truths).any(); };
        if (!std::ranges::all_of(groups_, rulesOut)) continue;
        keep({.condition = {{.cost = cost}, Condition::Form::Implication},
              .truths = truths,
              .subjects = first->subjects | second->subjects,
              .either = &*first,
              .orElse = &*second});
      }
      bench_.charge(static_cast<std::uint64_t>(second - disjuncts_.begin()));
    }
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
    const unsigned all = (1U << std::min<std::size_t>(vocabulary_.subjects.size(), 16)) - 1;
    if (vocabulary_.needsAllSubjects) {
      std::erase_if(candidates_, [&](const Candidate& each) { return each.subjects != all; });
    }
    for (Candidate& each : candidates_) {
      each.condition.cost += vocabulary_.surcharge;
      if (all != 0 && each.subjects == 0 && !each.condition.settles)
        each.condition.cost += kIgnoresSubjects;
    }
    std::ranges::stable_sort(candidates_, {}, &Candidate::merit);
    std::vector<Condition> conditions;
    std::map<Condition::Form, std::size_t> listed;
    std::unordered_map<Truths, const Candidate*> firstWith;
    for (const Candidate& candidate : candidates_) {
      // Naming a subject to no effect only pads a shorter condition.
      const Candidate* shortest = firstWith.try_emplace(candidate.truths, &candidate).first->second;
      const bool pads = candidate.merit() > shortest->merit() + 1 && !shortest->condition.settles;
      if (pads || listed[candidate.condition.form]++ >= most) continue;
      conditions.emplace_back(candidate.condition).expr = formulaOf(candidate);
    }
    return conditions;
  }

  Workbench& bench_;
  ExprFactory& factory_;
  const Vocabulary& vocabulary_;
  /// Those of each counterexample in turn, and then the good ones.
  std::vector<const Occasion*> occasions_;
  std::vector<std::size_t> groupEnds_;
  std::vector<Truths> groups_;
  Truths good_;
  std::vector<Candidate> candidates_;
  std::unordered_map<std::size_t, std::size_t> positions_;
  std::vector<Candidate> disjuncts_;
};

}  // namespace

std::vector<Condition> findConditions(Workbench& bench, const Vocabulary& vocabulary,
                                      const Examples& examples, std::size_t most) {
  return ConditionSearch(bench, vocabulary, examples).run(most);
}

}  // namespace assay::fixing
