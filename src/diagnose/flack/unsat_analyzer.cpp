// The paper's UNSAT core analyzer (Algorithm 3): drop the statements of the core, find the nearest
// instance without them, and blame those that are false in it. The paper evaluates them on the
// differing atoms; here they are evaluated whole, which also serves a `run`, where there is no
// counterexample to differ from. One core can hide another, so several may be dropped.
#include "diagnose/flack/unsat_analyzer.hpp"

#include <algorithm>
#include <functional>

#include "diagnose/pairs.hpp"
#include "diagnose/suspects.hpp"
#include "trial/conflict.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostCores = 4;

class UnsatAnalyzer {
 public:
  UnsatAnalyzer(Workbench& bench, std::size_t command, const Places& places, Diagnosis& diagnosis)
      : bench_(bench), command_(command), places_(places), diagnosis_(diagnosis) {}

  void run() {
    std::optional<Instance> instance;
    for (std::size_t round = 0; round < kMostCores && !instance; ++round) {
      if (!dropCore()) break;
      instance = nearestInstance(bench_.vary(bench_.forced(dropped_, true)));
    }
    std::optional<Sample> sample;
    if (instance) sample.emplace(bench_.model(), std::move(*instance), bench_.options());
    for (const Expr* statement : dropped_) {
      const bool violated = sample && violates(*sample, statement);
      Suspect suspect =
          suspectAt(*places_.find(statement->span), Mistake::TooStrong, violated ? 1 : 0);
      suspect.grounds.evidence.set(Feature::Difference, violated);
      diagnosis_.suspects.push_back(std::move(suspect));
    }
    std::ranges::stable_sort(diagnosis_.suspects, std::greater{}, &Suspect::score);
  }

 private:
  [[nodiscard]] Claim wanted(const Variant& variant) const {
    const Claim goal = variant.goals[command_];
    return diagnosis_.command->expectsInstance() ? goal : opposite(goal);
  }

  bool dropCore() {
    const Variant variant = bench_.vary(bench_.forced(dropped_, true));
    const auto conflict = findConflict(bench_, command_, variant, wanted(variant));
    if (!conflict) return false;
    const std::size_t before = dropped_.size();
    if (before == 0) diagnosis_.conflict = conflict;
    for (const Requirement& member : conflict->members) {
      const SourcePlace* place = member.statement ? places_.find(member.span()) : nullptr;
      if (place != nullptr && place->editable() &&
          std::ranges::count(dropped_, &place->node()) == 0) {
        dropped_.push_back(&place->node());
      }
    }
    return dropped_.size() > before;
  }

  std::optional<Instance> nearestInstance(const Variant& relaxed) {
    std::vector<Claim> claims{wanted(relaxed)};
    const std::optional<Instance> target =
        diagnosis_.pairs.empty() ? bench_.solve(command_, bench_.original(), {}).instance
                                 : diagnosis_.pairs.front().counterexample;
    if (!target) return bench_.solve(command_, relaxed, claims).instance;

    // Emptying a relation satisfies most properties, and would blame whatever makes it nonempty.
    ExprFactory& factory = bench_.factory();
    for (const Field* field : bench_.model().fields) {
      if (target->value(field->id).empty()) continue;
      claims.push_back({factory.make(Op::Some, {factory.reference(*field)})});
    }
    Outcome outcome = bench_.nearest(command_, relaxed, *target, claims);
    if (!outcome.instance) outcome = bench_.nearest(command_, relaxed, *target, {claims.data(), 1});
    if (outcome.instance && !diagnosis_.pairs.empty()) {
      completePair(bench_.model(), diagnosis_.pairs.front(), *outcome.instance);
      diagnosis_.nearestIgnoresConflict = true;
    }
    return std::move(outcome.instance);
  }

  bool violates(Sample& sample, const Expr* statement) {
    std::vector<const Expr*> others = dropped_;
    std::erase(others, statement);
    const Variant variant = bench_.vary(bench_.forced(others, true));
    const auto holds = [&](const Expr* fact) { return bench_.satisfies(sample, {fact}); };
    return bench_.satisfies(sample, wanted(variant)) == Truth::False ||
           allOf(variant.facts, holds) == Truth::False;
  }

  Workbench& bench_;
  std::size_t command_;
  const Places& places_;
  Diagnosis& diagnosis_;
  std::vector<const Expr*> dropped_;
};

}  // namespace

void analyzeUnsatCore(Workbench& bench, std::size_t command, const Places& places,
                      Diagnosis& diagnosis) {
  UnsatAnalyzer(bench, command, places, diagnosis).run();
}

}  // namespace assay
