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
#include "synthesis/cover.hpp"
#include "synthesis/plain_grammar.hpp"
#include "synthesis/truths.hpp"

namespace assay::synthesis {
namespace {

constexpr std::size_t kMostValuations = 320;
constexpr std::size_t kMostBad = 128;
/// What is false on this many good valuations and true on none is taken never to be true.
constexpr std::size_t kTellingGood = 24;
constexpr std::size_t kMostRowsOfWord = 4096;
/// How many words the bank computes in the time of one unit of work.
constexpr std::uint64_t kWordsPerWork = 8;
constexpr std::size_t kMostOrdered = 10;
constexpr std::size_t kMostDisjuncts = 200;
/// Some turn out to be padded.
constexpr std::size_t kImplicationsPerListed = 8;
constexpr double kCostliestImplication = 12;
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
  const Bank::Entry* entry = nullptr;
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

Condition::Form formOf(const Bank::Entry& formula) {
  if (formula.right == nullptr) return Condition::Form::Count;
  const auto isBound = [](const Bank::Entry& count, const Bank::Entry& number) {
    return count.op == Op::Count && number.leaf != nullptr && number.leaf->op == Op::Number;
  };
  return isBound(*formula.left, *formula.right) || isBound(*formula.right, *formula.left)
             ? Condition::Form::Count
             : Condition::Form::Comparison;
}

/// The merit of `a or b`, and its sides.
using Disjunction = std::tuple<double, const Candidate*, const Candidate*>;

/// The valuations that fit in a `Truths`: those of each counterexample in turn, and then good ones.
struct Selection {
  explicit Selection(const Examples& examples) {
    for (const std::vector<Valuation>& group : examples.bad) {
      if (valuations.size() + group.size() > kMostBad) continue;
      Truths& members = bad.emplace_back();
      for (const Valuation& valuation : group) add(valuation, members);
    }
    goodCount = std::min(examples.good.size(), kMostValuations - valuations.size());
    for (std::size_t at = 0; at < goodCount; ++at)
      add(examples.good[at * examples.good.size() / goodCount], good);
  }

  void add(const Valuation& valuation, Truths& members) {
    members.set(valuations.size());
    valuations.push_back(&valuation);
    instances.push_back(&valuation.sample->instance);
  }

  [[nodiscard]] bool areRuledOutBy(const Truths& truths) const {
    return std::ranges::all_of(bad, [&](const Truths& group) { return group.exceeds(truths); });
  }

  std::vector<const Valuation*> valuations;
  std::vector<const Instance*> instances;
  std::vector<Truths> bad;
  Truths good;
  std::size_t goodCount = 0;
};

class ConditionSearch {
 public:
  ConditionSearch(Workbench& bench, const Vocabulary& vocabulary, const Selection& examples)
      : bench_(bench),
        factory_(bench.factory()),
        vocabulary_(vocabulary),
        examples_(examples),
        lanes_(bench.model(), examples.instances, Truths::kWords, sliced::Lanes::Extent::Moment),
        grammar_(vocabulary, lanes_, factory_),
        bank_(lanes_, lanes_.steps().front(), grammarOfSearch()) {}

  std::vector<Condition> run(std::size_t most) {
    for (const Component& word : vocabulary_.formulas) addFormula(word);
    for (const Component& word : vocabulary_.relations) addLeaf(word);
    for (const std::int64_t number : vocabulary_.numbers)
      addLeaf({factory_.make({.op = Op::Number, .number = number}), number == 0 ? 0.5 : 1});
    bank_.grow(budgets::kConditions, bench_.options().stop);
    bench_.charge(bank_.work() / kWordsPerWork);
    for (const Bank::Entry* formula : bank_.entries({})) {
      keep({.condition = {{.cost = formula->cost / kCostOfName}, formOf(*formula)},
            .truths = Truths({formula->table, lanes_.width()}),
            .subjects = formula->subjects,
            .entry = formula});
    }
    addOrderings();
    addImplications(kImplicationsPerListed * most);
    return best(most);
  }

 private:
  Bank::Grammar grammarOfSearch() {
    Bank::Grammar grammar = grammar_.grammar();
    grammar.isWanted = [this](const sliced::Word* table) {
      return examples_.areRuledOutBy(Truths({table, lanes_.width()}));
    };
    return grammar;
  }

  [[nodiscard]] std::uint8_t subjectsIn(const Expr& expr) const {
    unsigned bits = 0;
    for (std::size_t at = 0; at < vocabulary_.subjects.size(); ++at)
      bits |= mentions(expr, vocabulary_.subjects[at]) ? 1U << at % 8 : 0;
    return static_cast<std::uint8_t>(bits);
  }

  void addLeaf(const Component& word) {
    const Expr& leaf = *word.expr;
    if (leaf.arity > sliced::Shape().columns.size()) return;
    const sliced::Shape shape = lanes_.shapeOf(leaf.type, leaf.arity);
    if (shape.rows() == 0 || shape.rows() > kMostRowsOfWord) return;
    std::optional<TupleSet> value;
    const Valuation* previous = nullptr;
    bool isKnown = true;
    sliced::Row table = lanes_.table(shape, [&](std::size_t at, std::size_t) {
      const Valuation& valuation = *examples_.valuations[at];
      const bool isAsBefore = previous != nullptr && leaf.freeVariables.empty() &&
                              previous->sample == valuation.sample &&
                              previous->step == valuation.step;
      if (!isAsBefore && isKnown)
        value = bench_.valueOf(*valuation.sample, leaf, valuation.bindings, valuation.step);
      previous = &valuation;
      isKnown = value.has_value();
      return value ? &*value : nullptr;
    });
    if (!isKnown) return;
    bank_.addLeaf({.role = isNumeric(leaf.op) ? Bank::Role::Numeric : Bank::Role::Plain,
                   .subjects = subjectsIn(leaf),
                   .cost = static_cast<unsigned>(std::lround(word.cost * kCostOfName)),
                   .leaf = &leaf},
                  shape, std::move(table));
  }

  /// Most formulas are true throughout the first counterexample, and cost no more than that.
  void addFormula(const Component& word) {
    Candidate candidate{.condition = {word}, .subjects = subjectsIn(*word.expr)};
    std::size_t at = 0;
    const auto evaluateOn = [&](const Truths& members) {
      for (const std::size_t end = at + members.count(); at < end; ++at) {
        const Valuation& each = *examples_.valuations[at];
        if (bench_.holds(*each.sample, *word.expr, each.bindings, each.step).value_or(true))
          candidate.truths.set(at);
      }
    };
    for (const Truths& group : examples_.bad) {
      evaluateOn(group);
      if (!group.exceeds(candidate.truths)) return;
    }
    evaluateOn(examples_.good);
    keep(candidate);
  }

  void keep(Candidate candidate) {
    // Where the model left a value free, the examples seldom happen to obey any update, and so
    // cannot tell one from another.
    const bool isUpdate = candidate.condition.settles && candidate.condition.expr != nullptr;
    candidate.condition.settles |= vocabulary_.settles;
    candidate.condition.loss = lossOf(candidate.truths);
    if (candidate.condition.loss == 1 && examples_.goodCount >= kTellingGood &&
        !candidate.condition.settles)
      return;
    if (isUpdate) return candidates_.push_back(candidate);
    const auto [entry, added] =
        positions_.try_emplace({candidate.truths, candidate.subjects}, candidates_.size());
    if (added) {
      candidates_.push_back(candidate);
    } else if (meritOf(candidate.condition) < meritOf(candidates_[entry->second].condition)) {
      candidates_[entry->second] = candidate;
    }
  }

  /// `lt` and `lte` of the ordered sigs.
  void addOrderings() {
    for (const Function* function : bench_.model().functions) {
      if (!isBundled(*function) || (function->name != "lt" && function->name != "lte")) continue;
      const Type& type = function->parameters.front()->type;
      Bank::Entries ordered = bank_.entries(lanes_.shapeOf(type, 1));
      std::erase_if(ordered, [&](const Bank::Entry* entry) {
        const PlainGrammar::Term& term = grammar_.termOf(*entry);
        return !term.isSingle || isInteger(*term.expr) || term.expr->op == Op::Call ||
               !isSubtype(term.expr->type, type);
      });
      ordered.resize(std::min(ordered.size(), kMostOrdered));
      for (const Bank::Entry* left : ordered) {
        for (const Bank::Entry* right : ordered) {
          if (left == right) continue;
          const std::vector sides{grammar_.termOf(*left).expr, grammar_.termOf(*right).expr};
          addFormula({factory_.make({.op = Op::Call, .operands = sides, .function = function}),
                      (left->cost + right->cost) / kCostOfName + 1});
        }
      }
    }
  }

  /// Where `a or b` is false both are, so both sides are among the candidates.
  std::vector<Disjunction> disjunctions() {
    std::vector<const Candidate*> sides;
    for (const Candidate& candidate : candidates_) {
      // Nobody makes a rule depend on whether there are several of something.
      const bool isLone = candidate.entry != nullptr && candidate.entry->op == Op::Lone;
      if (!candidate.condition.settles && !isLone) sides.push_back(&candidate);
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
        if (truths == first->truths || truths == second->truths || !examples_.areRuledOutBy(truths))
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
    return (1U << std::min<std::size_t>(vocabulary_.subjects.size(), 8)) - 1;
  }

  [[nodiscard]] double lossOf(const Truths& truths) const {
    const auto all = static_cast<double>(examples_.goodCount);
    return all == 0 ? 0 : 1 - static_cast<double>((truths & examples_.good).count()) / all;
  }

  const Expr* formulaOf(const Candidate& candidate) {
    if (candidate.condition.expr != nullptr) return candidate.condition.expr;
    if (candidate.entry != nullptr) return grammar_.formulaOf(*candidate.entry);
    return disjunctionOf({formulaOf(*candidate.either), formulaOf(*candidate.orElse)}, factory_);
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
  const Selection& examples_;
  sliced::Lanes lanes_;
  PlainGrammar grammar_;
  Bank bank_;
  std::deque<Candidate> candidates_;
  absl::flat_hash_map<std::pair<Truths, unsigned>, std::size_t> positions_;
  std::vector<Candidate> disjuncts_;
};

}  // namespace

std::vector<Condition> findConditions(Workbench& bench, const Vocabulary& vocabulary,
                                      const Examples& examples, std::size_t most) {
  const Selection selection(examples);
  if (selection.bad.empty() || selection.valuations.empty()) return {};
  return ConditionSearch(bench, vocabulary, selection).run(most);
}

}  // namespace assay::synthesis
