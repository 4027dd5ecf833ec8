// The paper's UNSAT core analyzer (Algorithm 3): drop the statements of the core, find the nearest
// instance without them, and blame those that are false in it. The paper evaluates them on the
// differing atoms; here they are evaluated whole, which also serves a `run`, where there is no
// counterexample to differ from. One core can hide another, so several may be dropped.
#include "flack/unsat_analyzer.hpp"

#include <algorithm>
#include <functional>

#include "flack/pairs.hpp"
#include "query/conflict.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostCores = 4;

class UnsatAnalyzer {
 public:
  UnsatAnalyzer(Workbench& bench, std::size_t command, const Places& places,
                PublishedFindings& findings)
      : bench_(bench), command_(command), places_(places), findings_(findings) {}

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
      findings_.ranking.push_back({places_.find(statement->span), violated ? 1.0 : 0.0, violated});
    }
    std::ranges::stable_sort(findings_.ranking, std::greater{}, &ScoredPlace::score);
  }

 private:
  [[nodiscard]] Claim wanted(const Variant& variant) const {
    const Claim goal = variant.goals[command_];
    return bench_.commands()[command_]->expectsInstance() ? goal : opposite(goal);
  }

  bool dropCore() {
    const Variant variant = bench_.vary(bench_.forced(dropped_, true));
    const auto conflict = findConflict(bench_, command_, variant, wanted(variant));
    if (!conflict) return false;
    const std::size_t before = dropped_.size();
    if (before == 0) findings_.conflict = conflict;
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
        findings_.pairs.empty() ? bench_.solve(command_, bench_.original(), {}).instance
                                : findings_.pairs.front().counterexample;
    if (!target) return bench_.solve(command_, relaxed, claims).instance;

    // Emptying a relation satisfies most properties, and would blame whatever makes it nonempty.
    ExprFactory& factory = bench_.factory();
    for (const Field* field : bench_.model().fields) {
      if (target->value(field->id).empty()) continue;
      claims.push_back({factory.make(Op::Some, {factory.reference(*field)})});
    }
    Outcome outcome = bench_.nearest(command_, relaxed, *target, claims);
    if (!outcome.instance) outcome = bench_.nearest(command_, relaxed, *target, {claims.data(), 1});
    if (outcome.instance && !findings_.pairs.empty()) {
      completePair(bench_.model(), findings_.pairs.front(), *outcome.instance);
      findings_.nearestIgnoresConflict = true;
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
  PublishedFindings& findings_;
  std::vector<const Expr*> dropped_;
};

}  // namespace

void analyzeUnsatCore(Workbench& bench, std::size_t command, const Places& places,
                      PublishedFindings& findings) {
  UnsatAnalyzer(bench, command, places, findings).run();
}

}  // namespace assay
