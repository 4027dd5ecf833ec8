// A formula that counts one way only does the most it can when it is a constant, so one trial
// decides it; and if that does not help, nothing within it can. Only under `<=>`, in a condition
// or in a comprehension are several values tried and nothing pruned.
#include "diagnose/context/causes.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

namespace assay {
namespace {

constexpr std::size_t kManyPlaces = 400;
/// What a place is credited with when it is one of several that would all have to change.
constexpr double kPartOfConflict = 0.5;

using Shares = std::map<const SourcePlace*, double>;

class CauseSearch {
 public:
  CauseSearch(Workbench& bench, Failure& failure, std::uint64_t work, bool mayDrawMore)
      : bench_(bench), failure_(failure), allowance_(bench_, work), mayDrawMore_(mayDrawMore) {
    for (const SourcePlace& place : failure.places.all()) {
      if (!place.node().isFormula())
        usingFunctions_.insert(place.callers.begin(), place.callers.end());
    }
  }

  Shares shares() {
    Shares removing;
    Shares allowing;
    if (failure_.hasCounterexample()) removing = measure(&CauseSearch::removes);
    if (!failure_.impossible) return removing;
    allowing = measure(&CauseSearch::allows);
    const Conflict conflict = failure_.diagnosis.conflict.value_or(Conflict{});
    for (const Requirement& member : conflict.members) {
      if (const SourcePlace* place = failure_.places.find(member.span())) {
        allowing[place] = std::max(allowing[place], kPartOfConflict);
      }
    }
    if (!failure_.hasCounterexample()) return allowing;
    for (auto& [place, share] : removing) share = (share + allowing[place]) / 2;
    return removing;
  }

 private:
  Shares measure(double (CauseSearch::*test)(const SourcePlace&)) {
    Shares shares;
    for (const SourcePlace& place : failure_.places.all()) {
      if (!place.node().isFormula()) continue;
      const SourcePlace* parent = place.parent;
      const bool underFormula = parent != nullptr && parent->node().isFormula();
      const double bound = underFormula ? shares[parent] : 1;
      if (bound < 1 && parent->polarity != Polarity::Mixed && (bound == 0 || isLarge())) {
        shares[&place] = bound * bound;
      } else if (!place.editable() && !usingFunctions_.contains(&place)) {
        shares[&place] = bound;
      } else if (underFormula && standsForParent(place)) {
        shares[&place] = bound;
      } else {
        shares[&place] = allowance_.spent() ? bound / 2 : (this->*test)(place);
      }
    }
    for (const SourcePlace& place : failure_.places.all()) shareOfFunction(place, shares);
    return shares;
  }

  /// Then the parts of a partial cause are not tried, but given a smaller share than the whole.
  [[nodiscard]] bool isLarge() const { return failure_.places.all().size() > kManyPlaces; }

  /// A conjunct does as much as the whole conjunction to make it false.
  [[nodiscard]] bool standsForParent(const SourcePlace& place) const {
    const Expr& parent = place.parent->node();
    if (parent.op == Op::Block && parent.operands.size() == 1) return true;
    if (failure_.impossible || place.polarity != place.parent->polarity) return false;
    if (place.polarity == Polarity::Negative) return parent.op == Op::Or;
    return place.polarity == Polarity::Positive && (parent.op == Op::And || parent.op == Op::Block);
  }

  /// A function has too many values to try; it can do what the formulas that use it can.
  static double shareOfFunction(const SourcePlace& place, Shares& shares) {
    const auto [entry, added] = shares.try_emplace(&place, 0);
    if (!added) return entry->second;
    for (const SourcePlace* caller : place.callers) {
      entry->second = std::max(entry->second, shareOfFunction(*caller, shares));
    }
    return entry->second;
  }

  std::vector<Variant> otherValues(const SourcePlace& place, Polarity polarity, bool helpful) {
    std::vector<Variant> variants;
    for (const bool value : {false, true}) {
      if (polarity == Polarity::Mixed || (value == helpful) == (polarity == Polarity::Positive)) {
        variants.push_back(bench_.vary(bench_.forced(place.nodes, value)));
      }
    }
    if (polarity == Polarity::Mixed) {
      std::vector<Replacement> negations;
      for (const Expr* node : place.nodes) {
        negations.push_back({node, bench_.factory().make(Op::Not, {node})});
      }
      variants.push_back(bench_.vary(negations));
    }
    return variants;
  }

  double removes(const SourcePlace& place) {
    const std::optional<Variant> either = eitherValue(place);
    const std::vector<Variant> variants =
        either ? std::vector{*either} : otherValues(place, place.polarity, false);
    const auto removed = static_cast<std::size_t>(
        std::ranges::count_if(failure_.counterexamples, [&](Sample* sample) {
          return std::ranges::any_of(variants, [&](const Variant& variant) {
            return bench_.answers(variant, failure_.command, *sample) == Truth::False;
          });
        }));
    if (removed == failure_.counterexamples.size() && place.polarity != Polarity::Mixed)
      challenge(variants.front());
    return static_cast<double>(removed) / static_cast<double>(failure_.counterexamples.size());
  }

  /// Within an equivalence, the value that mends it may differ from one binding to the next.
  std::optional<Variant> eitherValue(const SourcePlace& place) {
    const Expr* equation = place.equation;
    const SourcePlace* around = equation ? failure_.places.find(equation->span) : nullptr;
    if (around == nullptr || around->polarity != Polarity::Negative || place.inFacts)
      return std::nullopt;
    if (equation->op != Op::Iff) return std::nullopt;
    std::vector<const Expr*> readings;
    for (const bool value : {false, true}) {
      readings.push_back(
          Rewriter(bench_.sites(), bench_.factory(), bench_.forced(place.nodes, value))
              .rewrite(equation));
    }
    const Replacement either{equation, bench_.factory().make(Op::Or, std::move(readings))};
    return bench_.vary({&either, 1});
  }

  /// Looks for a counterexample that even the strictest value leaves, and adds it to the others.
  void challenge(const Variant& strictest) {
    if (!mayDrawMore_) return;
    Sample* sample = bench_.draw(failure_.command, strictest,
                                 {&strictest.goals[failure_.command], 1}, within(budgets::kGlance));
    if (sample != nullptr &&
        bench_.answers(bench_.original(), failure_.command, *sample) == Truth::True) {
      failure_.counterexamples.push_back(sample);
    }
  }

  double allows(const SourcePlace& place) {
    // Polarity is relative to the search for a counterexample, the opposite of what is wanted.
    const bool inAssertion = failure_.hasCounterexample() && !place.inFacts;
    for (const Variant& variant : otherValues(place, place.polarity, !inAssertion)) {
      const Claim wanted = failure_.wanted(variant);
      const Verdict verdict =
          bench_.find(failure_.command, variant, {&wanted, 1}, within(budgets::kRelaxation))
              .verdict;
      if (verdict != Verdict::Unsat) return verdict == Verdict::Sat ? 1 : kPartOfConflict;
    }
    return 0;
  }

  Workbench& bench_;
  Failure& failure_;
  Allowance allowance_;
  bool mayDrawMore_;
  std::set<const SourcePlace*> usingFunctions_;
};

/// The few values tried for a place that counts both ways prove nothing about the others, so it
/// may be enough wherever the formula around it is.
bool maySuffice(const SourcePlace& place, Shares& shares,
                std::map<const SourcePlace*, bool>& known) {
  if (place.polarity != Polarity::Mixed && place.node().isFormula()) return shares[&place] == 1;
  const auto [entry, added] = known.try_emplace(&place, false);
  if (!added) return entry->second;
  const auto suffices = [&](const SourcePlace* outer) { return maySuffice(*outer, shares, known); };
  return entry->second = place.parent != nullptr
                             ? suffices(place.parent)
                             : shares[&place] == 1 || place.callers.size() != 1 ||
                                   suffices(place.callers.front());
}

}  // namespace

void findCauses(Workbench& bench, Failure& failure, std::uint64_t work, bool mayDrawMore) {
  Shares shares = CauseSearch(bench, failure, work, mayDrawMore).shares();
  std::map<const SourcePlace*, bool> sufficing;
  for (const SourcePlace& place : failure.places.all()) {
    Suspicion& suspicion = failure.suspicions[place.span];
    suspicion.cause = shares[&place];
    suspicion.sufficient = maySuffice(place, shares, sufficing);
  }
}

}  // namespace assay
