#include "diagnose/flack/flack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "diagnose/conflict.hpp"
#include "diagnose/flack/pair_scores.hpp"
#include "diagnose/observation.hpp"
#include "diagnose/pairs.hpp"
#include "diagnose/suspects.hpp"
#include "diagnose/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostCores = 4;

/// Quantifiers, blocks and calls of predicates are represented by the formulas within them.
bool isScored(const Expr& node) {
  if (node.op == Op::Block) return node.operands.empty();
  if (node.op == Op::Call && node.isFormula()) return isBundled(*node.function);
  return !node.isFormula() || (!isQuantifier(node.op) && node.op != Op::Let);
}

bool sidesDiffer(const Expr& node, const std::map<Span, PairScore>& scores) {
  if (node.op < Op::And || node.op > Op::Iff) return false;
  const auto total = [&](const Expr& side) {
    const auto found = scores.find(side.span);
    return found == scores.end() ? 0.0 : found->second.total();
  };
  constexpr double kRounding = 1e-9;
  return std::abs(total(node.operand(0)) - total(node.operand(1))) > kRounding;
}

std::vector<Suspect> rankByDifference(const Model& model, const Places& places,
                                      const std::map<Span, PairScore>& scores) {
  std::vector<Suspect> suspects;
  for (const SourcePlace& place : places.all()) {
    const auto score = scores.find(place.span);
    if (!place.editable() || score == scores.end() || !isScored(place.node())) continue;
    Suspect& suspect =
        suspects.emplace_back(suspectAt(place, SuspectKind::Wrong, score->second.total()));
    if (sidesDiffer(place.node(), scores)) suspect.op = operatorOf(model, place.node());
    suspect.reason = score->second.boolean > 0
                         ? "its value differs between a counterexample and the nearest instance"
                         : "it speaks of what differs between counterexample and nearest instance";
  }
  std::ranges::stable_sort(suspects, std::greater{}, &Suspect::score);
  if (suspects.size() > kLongestRanking) suspects.resize(kLongestRanking);
  markNested(suspects);
  return suspects;
}

void explain(Workbench& bench, std::size_t command, Diagnosis& diagnosis) {
  const std::size_t count = std::min(diagnosis.suspects.size(), kExplainedSuspects);
  for (Suspect& suspect : std::span(diagnosis.suspects).first(count)) {
    if (auto account = observe(bench, command, diagnosis.pairs.front(), *suspect.node)) {
      suspect.reason = std::move(account->clause);
      suspect.observations.push_back(std::move(account->observation));
    }
  }
}

/// The paper's UNSAT core analyzer: drops the core, finds the nearest instance without it, and
/// blames the statements of the core that this instance violates.
class CoreAnalyzer {
 public:
  CoreAnalyzer(Workbench& bench, std::size_t command, const Places& places, Diagnosis& diagnosis)
      : bench_(bench), command_(command), places_(places), diagnosis_(diagnosis) {}

  void run() {
    std::optional<Instance> instance;
    for (std::size_t round = 0; round < kMostCores && !instance; ++round) {
      if (!dropCore()) break;
      instance = instanceOf(bench_.vary(bench_.forced(dropped_, true)));
    }
    std::optional<Sample> sample;
    if (instance) sample.emplace(bench_.model(), std::move(*instance), bench_.options());
    for (const Expr* statement : dropped_) {
      const bool violated = sample && violates(*sample, statement);
      Suspect suspect =
          suspectAt(*places_.find(statement->span), SuspectKind::Conflict, violated ? 1 : 0);
      suspect.reason = violated ? "it is false in the nearest instance that the command asks for"
                                : "it is part of the conflict that leaves no such instance";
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
    if (before == 0) diagnosis_.conflict = describeConflict(bench_, command_, *conflict);
    for (const Requirement& member : *conflict) {
      const SourcePlace* place = member.statement ? places_.find(member.span()) : nullptr;
      if (place != nullptr && place->editable() &&
          std::ranges::count(dropped_, &place->node()) == 0) {
        dropped_.push_back(&place->node());
      }
    }
    return dropped_.size() > before;
  }

  std::optional<Instance> instanceOf(const Variant& relaxed) {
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
      completePair(bench_, command_, diagnosis_.pairs.front(), *outcome.instance);
      diagnosis_.findings.emplace_back(
          "no instance of the facts satisfies the assertion, so the nearest instance is one "
          "without the conflicting statements");
    }
    return std::move(outcome.instance);
  }

  bool violates(Sample& sample, const Expr* statement) {
    std::vector<const Expr*> others = dropped_;
    std::erase(others, statement);
    const Variant variant = bench_.vary(bench_.forced(others, true));
    return !bench_.satisfies(sample, wanted(variant)) ||
           !std::ranges::all_of(variant.facts,
                                [&](const Expr* fact) { return bench_.satisfies(sample, {fact}); });
  }

  Workbench& bench_;
  std::size_t command_;
  const Places& places_;
  Diagnosis& diagnosis_;
  std::vector<const Expr*> dropped_;
};

}  // namespace

void diagnoseAsPublished(Workbench& bench, std::size_t command, const CommandResult& result,
                         const LocateOptions& options, Diagnosis& diagnosis) {
  const Places places(bench.sites(), *result.command);
  if (result.instance) {
    PairSource source(bench, command, *result.instance, options);
    PairScores scores(bench, command);
    while (diagnosis.pairs.size() < options.pairs.value_or(kDefaultPairs) &&
           !source.nothingSatisfies()) {
      std::optional<Pair> pair = source.next();
      if (!pair) break;
      scores.add(diagnosis.pairs.emplace_back(std::move(*pair)));
      diagnosis.suspects = rankByDifference(bench.model(), places, scores.scores());
    }
    if (!source.nothingSatisfies()) {
      explain(bench, command, diagnosis);
      return;
    }
  }
  CoreAnalyzer(bench, command, places, diagnosis).run();
}

}  // namespace assay
