// A formula that counts one way only does the most it can when it is a constant, so one trial
// decides it; and if that does not help, nothing within it can. Only under `<=>`, in a condition
// or in a comprehension are several values tried and nothing pruned.
#include "locate/causes.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace assay {
namespace {

constexpr std::uint64_t kCauseWork = 20'000'000;
constexpr Budget kRelaxationBudget{3'000};
/// What a place is credited with when it is one of several that would all have to change.
constexpr double kPartOfConflict = 0.5;

using Shares = std::map<const Place*, double>;

class CauseSearch {
 public:
  CauseSearch(Inquiry& inquiry, Failure& failure)
      : trials_(inquiry.trials),
        failure_(failure),
        allowance_(trials_, kCauseWork / inquiry.failures.size()) {}

  Shares shares() {
    Shares removing;
    Shares allowing;
    if (failure_.hasCounterexample()) removing = measure(&CauseSearch::removes);
    if (!failure_.impossible) return removing;
    allowing = measure(&CauseSearch::allows);
    for (const Requirement& member : failure_.conflict) {
      if (const Place* place = failure_.places.find(member.span())) {
        allowing[place] = std::max(allowing[place], kPartOfConflict);
      }
    }
    if (!failure_.hasCounterexample()) return allowing;
    for (auto& [place, share] : removing) share = (share + allowing[place]) / 2;
    return removing;
  }

 private:
  Shares measure(double (CauseSearch::*test)(const Place&)) {
    Shares shares;
    for (const Place& place : failure_.places.all()) {
      if (!place.node().isFormula()) continue;
      const Place* parent = place.parent;
      const bool underFormula = parent != nullptr && parent->node().isFormula();
      const double bound = underFormula ? shares[parent] : 1;
      if (bound == 0 && parent->polarity != Polarity::Mixed) {
        shares[&place] = 0;
      } else if (!place.editable() && !callsFunction(place)) {
        shares[&place] = bound;
      } else if (underFormula && standsForParent(place)) {
        shares[&place] = bound;
      } else {
        shares[&place] = allowance_.spent() ? bound / 2 : (this->*test)(place);
      }
    }
    for (const Place& place : failure_.places.all()) shareOfFunction(place, shares);
    return shares;
  }

  /// A conjunct does as much as the whole conjunction to make it false.
  [[nodiscard]] bool standsForParent(const Place& place) const {
    const Expr& parent = place.parent->node();
    if (parent.op == Op::Block && parent.operands.size() == 1) return true;
    if (failure_.impossible || place.polarity != place.parent->polarity) return false;
    if (place.polarity == Polarity::Negative) return parent.op == Op::Or;
    return place.polarity == Polarity::Positive && (parent.op == Op::And || parent.op == Op::Block);
  }

  [[nodiscard]] bool callsFunction(const Place& place) const {
    return std::ranges::any_of(failure_.places.all(), [&](const Place& body) {
      return !body.node().isFormula() && std::ranges::count(body.callers, &place) > 0;
    });
  }

  /// A function has too many values to try; it can do what the formulas that use it can.
  static double shareOfFunction(const Place& place, Shares& shares) {
    const auto [entry, added] = shares.try_emplace(&place, 0);
    if (!added) return entry->second;
    for (const Place* caller : place.callers) {
      entry->second = std::max(entry->second, shareOfFunction(*caller, shares));
    }
    return entry->second;
  }

  std::vector<Variant> otherValues(const Place& place, Polarity polarity, bool helpful) {
    std::vector<Variant> variants;
    for (const bool value : {false, true}) {
      if (polarity == Polarity::Mixed || (value == helpful) == (polarity == Polarity::Positive)) {
        variants.push_back(trials_.vary(trials_.forced(place.nodes, value)));
      }
    }
    if (polarity == Polarity::Mixed) {
      std::vector<Replacement> negations;
      for (const Expr* node : place.nodes) {
        negations.push_back({node, trials_.factory().make(Op::Not, {node})});
      }
      variants.push_back(trials_.vary(negations));
    }
    return variants;
  }

  double removes(const Place& place) {
    const std::vector<Variant> variants = otherValues(place, place.polarity, false);
    const auto removed = std::ranges::count_if(failure_.bad, [&](Sample* sample) {
      return std::ranges::any_of(variants, [&](const Variant& variant) {
        return !trials_.answers(variant, failure_.command, *sample);
      });
    });
    return static_cast<double>(removed) / static_cast<double>(failure_.bad.size());
  }

  double allows(const Place& place) {
    // Polarity is relative to the search for a counterexample, the opposite of what is wanted.
    const bool inAssertion = failure_.hasCounterexample() && !place.inFacts;
    for (const Variant& variant : otherValues(place, place.polarity, !inAssertion)) {
      const Claim wanted = failure_.wanted(variant);
      const auto shows = [&](Sample* sample) {
        return trials_.admits(variant, *sample) && trials_.satisfies(*sample, wanted);
      };
      if (std::ranges::any_of(trials_.samples(failure_.command), shows)) return 1;
      Outcome outcome = trials_.solve(failure_.command, variant, {&wanted, 1},
                                      {.budget = kRelaxationBudget, .shortestTrace = false});
      if (outcome.verdict == Verdict::Unknown) return kPartOfConflict;
      if (outcome.instance) {
        trials_.keep(failure_.command, std::move(*outcome.instance));
        return 1;
      }
    }
    return 0;
  }

  Trials& trials_;
  Failure& failure_;
  Allowance allowance_;
};

}  // namespace

void findCauses(Inquiry& inquiry) {
  for (Evidence& evidence : inquiry.evidence) evidence.sufficient = true;
  for (std::size_t index = 0; index < inquiry.failures.size(); ++index) {
    Failure& failure = inquiry.failures[index];
    Shares shares = CauseSearch(inquiry, failure).shares();
    for (Evidence& evidence : inquiry.evidence) {
      const Place* place = failure.places.find(evidence.place->span);
      if (place != nullptr) evidence.cause[index] = shares[place];
      // The few values tried for a place that counts both ways prove nothing about the others.
      const bool undecided =
          place != nullptr && (place->polarity == Polarity::Mixed || !place->node().isFormula());
      evidence.sufficient &= evidence.cause[index] == 1 || undecided;
    }
  }
}

}  // namespace assay
