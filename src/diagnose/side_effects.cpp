#include "diagnose/side_effects.hpp"

#include <algorithm>
#include <utility>

namespace assay {
namespace {

constexpr std::size_t kMostSamples = 24;
constexpr std::uint64_t kScenarioWork = 10'000'000;
constexpr std::uint64_t kWorkForOneEdit = 4'000'000;
/// An edit that loses more is no fix.
constexpr unsigned kMostLost = 1;
constexpr unsigned kMostNarrowed = 4;
constexpr Budget kScenarioBudget{500};

using Kind = Scenario::Kind;

void collectAntecedents(const Expr& node, std::vector<const Expr*>& antecedents) {
  if (node.op == Op::Implies) antecedents.push_back(&node.operand(0));
  if (node.op == Op::Block || node.op == Op::And) {
    for (const Expr* operand : node.operands) collectAntecedents(*operand, antecedents);
  } else if (node.op == Op::Implies || node.op == Op::ForAll || node.op == Op::Always ||
             node.op == Op::Let) {
    collectAntecedents(node.body(), antecedents);
  }
}

/// Whether the edit makes the assertion's conclusion true of anything, whatever facts and premises.
bool trivializes(Workbench& bench, std::size_t command, std::span<const Replacement> edit) {
  std::vector<const Expr*> antecedents;
  collectAntecedents(*bench.original().goals[command].formula, antecedents);
  std::vector<Replacement> replacements = bench.forced(antecedents, true);
  replacements.insert(replacements.end(), edit.begin(), edit.end());
  const Claim goal = bench.vary(replacements).goals[command];
  const SolveOptions options{.budget = kScenarioBudget, .shortestTrace = false};
  return bench.solve(command, Variant{}, {&goal, 1}, options).verdict == Verdict::Unsat;
}

/// Looks among `known`, which are instances of the variant, and then adds to them from the solver.
Verdict findShowing(Workbench& bench, std::size_t command, const Variant& variant,
                    std::span<const Claim> claims, std::vector<Sample*>& known) {
  const Allowance allowance(bench, bench.workOfSolving(command));
  for (auto sample = known.rbegin(); sample != known.rend() && !allowance.spent(); ++sample) {
    const auto holds = [&](Claim claim) { return bench.satisfies(**sample, claim); };
    if (std::ranges::all_of(claims, holds)) return Verdict::Sat;
  }
  Outcome outcome =
      bench.solve(command, variant, claims, {.budget = kScenarioBudget, .shortestTrace = false});
  if (outcome.instance) known.push_back(&bench.keep(command, std::move(*outcome.instance)));
  return outcome.verdict;
}

/// Whether the edit may lift a negation from the scenario's node, which then counts the other way.
bool mayReverse(Workbench& bench, const Mutation& mutation, const Scenario& scenario) {
  if (scenario.kind != Kind::Branch || !scenario.value ||
      mutation.kind > MutationKind::Multiplicity)
    return false;
  return Rewriter(bench.sites(), bench.factory(), bench.forced({&scenario.node, 1}, true))
      .affects(mutation.site->node);
}

/// That the sigs have several atoms each, for as many of them as can together. An edit that works
/// only while there is one atom of a kind loses every scenario in such company.
const Expr* crowdOf(Workbench& bench, Failure& failure, std::vector<Claim> claims) {
  ExprFactory& factory = bench.factory();
  const Allowance allowance(bench, kScenarioWork / 4);
  std::vector<const Expr*> members;
  claims.emplace_back();
  for (const Sig* sig : bench.model().sigs) {
    if (!sig->isTopLevel() || sig->builtin != Sig::Builtin::No || sig->isVariable ||
        sig->multiplicity == Multiplicity::One || allowance.spent())
      continue;
    members.push_back(several(factory, factory.reference(*sig)));
    claims.back() = {factory.make(Op::Block, members)};
    std::vector<Sample*> known = failure.impossible ? failure.bad : failure.good;
    if (findShowing(bench, failure.command, bench.original(), claims, known) != Verdict::Sat)
      members.pop_back();
  }
  return factory.make(Op::Block, std::move(members));
}

Failure& principal(Inquiry& inquiry) {
  const auto found = std::ranges::find_if(inquiry.failures, &Failure::hasCounterexample);
  return found == inquiry.failures.end() ? inquiry.failures.front() : *found;
}

}  // namespace

Scenarios::Scenarios(Inquiry& inquiry) : inquiry_(inquiry), failure_(principal(inquiry)) {}

void Scenarios::establish() {
  if (entries_) return;
  Workbench& bench = inquiry_.bench;
  std::vector<Entry> entries;
  // Where nothing satisfies the assertion, the facts alone say what was meant to be possible.
  const Claim wanted = failure_.wanted(bench.original());
  std::vector<Sample*> ofFacts = failure_.bad;
  const auto show = [&](std::vector<Claim> claims, bool inGood) {
    if (inGood) claims.push_back(wanted);
    return findShowing(bench, failure_.command, bench.original(), claims,
                       inGood ? failure_.good : ofFacts);
  };
  const bool anyGood = !failure_.impossible && show({}, true) == Verdict::Sat;
  crowd_ = {crowdOf(bench, failure_, anyGood ? std::vector{wanted} : std::vector<Claim>{})};

  const std::vector<Scenario> scenarios = scenariosOf(inquiry_, failure_.places);
  const Allowance allowance(bench, kScenarioWork);
  for (const Scenario& scenario : scenarios) {
    if (allowance.spent()) break;
    const std::optional<Claim> claim = claimOf(bench, scenario, {});
    if (!claim) continue;
    // What is written is meant to be used, but data that violates the assertion is not meant at
    // all.
    const bool inGood = anyGood && scenario.isOfData();
    const bool crowded = show({*claim, crowd_}, inGood) == Verdict::Sat;
    const Verdict verdict = crowded ? Verdict::Sat : show({*claim}, inGood);
    const bool onlyInCounterexamples =
        inGood && verdict == Verdict::Unsat && show({*claim}, false) != Verdict::Unsat;
    if (verdict != Verdict::Unknown && !onlyInCounterexamples)
      entries.push_back({scenario, verdict == Verdict::Sat, crowded});
  }
  entries_ = std::move(entries);
}

double Scenarios::keptBy(const Variant& variant) {
  if (failure_.good.empty()) return 1;
  const auto kept = std::ranges::count_if(
      failure_.good, [&](Sample* sample) { return inquiry_.bench.admits(variant, *sample); });
  return static_cast<double>(kept) / static_cast<double>(failure_.good.size());
}

/// The scenarios of one edited model.
class Scenarios::Edited {
 public:
  Edited(Workbench& bench, std::size_t command, const Mutation& mutation, const Variant& variant)
      : bench_(bench), command_(command), mutation_(mutation), variant_(variant) {
    const Allowance allowance(bench, kWorkForOneEdit / 4);
    for (Sample* sample : bench.samples(command)) {
      if (known_.size() == kMostSamples || allowance.spent()) break;
      if (bench.admits(variant, *sample)) known_.push_back(sample);
    }
  }

  Verdict verdictOf(const Scenario& scenario, std::optional<Claim> crowd = std::nullopt) {
    std::vector claims{*claimOf(bench_, scenario, mutation_.replacements)};
    if (crowd) claims.insert(claims.begin(), *crowd);
    return findShowing(bench_, command_, variant_, claims, known_);
  }

  bool loses(Scenario scenario, std::optional<Claim> crowd = std::nullopt) {
    if (verdictOf(scenario, crowd) != Verdict::Unsat) return false;
    if (!mayReverse(bench_, mutation_, scenario)) return true;
    scenario.value = !scenario.value;
    return verdictOf(scenario, crowd) == Verdict::Unsat;
  }

 private:
  Workbench& bench_;
  std::size_t command_;
  const Mutation& mutation_;
  const Variant& variant_;
  std::vector<Sample*> known_;
};

/// Most edits that pass do so by switching off the branch that they stand in.
bool Scenarios::disablesItself(Edited& edited, const Mutation& mutation) {
  const Scenario* innermost = nullptr;
  for (const Entry& entry : *entries_) {
    const Scenario& scenario = entry.scenario;
    if (!entry.possible || scenario.kind != Kind::Branch || scenario.value) continue;
    if (!scenario.node->span.contains(mutation.site->node->span)) continue;
    if (innermost == nullptr || innermost->node->span.contains(scenario.node->span))
      innermost = &scenario;
  }
  return innermost != nullptr && edited.loses(*innermost);
}

std::optional<SideEffects> Scenarios::effectsOf(const Mutation& mutation, const Variant& variant) {
  establish();
  Workbench& bench = inquiry_.bench;
  const Allowance allowance(bench, kWorkForOneEdit);
  Edited edited(bench, failure_.command, mutation, variant);
  if (disablesItself(edited, mutation)) return std::nullopt;

  SideEffects effects;
  for (auto entry = entries_->begin(); entry != entries_->end() && !allowance.spent(); ++entry) {
    const Scenario& scenario = entry->scenario;
    if (!entry->possible) {
      effects.revived += edited.verdictOf(scenario) == Verdict::Sat ? 1 : 0;
      continue;
    }
    if (!edited.loses(scenario, entry->crowded ? std::optional(crowd_) : std::nullopt)) continue;
    const bool dead = scenario.kind != Kind::Shape && (!entry->crowded || edited.loses(scenario));
    const bool vacuous = dead && scenario.kind == Kind::Premise;
    ++(dead ? effects.lost : effects.narrowed);
    // What one edit loses the next tends to lose too.
    std::rotate(entries_->begin(), entry, entry + 1);
    if (vacuous || effects.lost > kMostLost || effects.narrowed > kMostNarrowed)
      return std::nullopt;
  }
  effects.kept = keptBy(variant);
  const Claim goal = variant.goals[failure_.command];
  if (!goal.holds && goal.formula != bench.original().goals[failure_.command].formula) {
    effects.trivial = trivializes(bench, failure_.command, mutation.replacements);
  }
  return effects;
}

SideEffects Scenarios::effectsOn(Workbench& edited) {
  establish();
  SideEffects effects;
  std::size_t kept = 0;
  for (const Sample* good : failure_.good) {
    Sample sample(edited.model(), good->instance, edited.options());
    kept += edited.fits(sample) ? 1 : 0;
  }
  if (!failure_.good.empty()) {
    effects.kept = static_cast<double>(kept) / static_cast<double>(failure_.good.size());
    // A declaration is to blame only if the assertion itself forbids all that the new one does.
    effects.narrowed = static_cast<unsigned>(failure_.good.size() - kept);
  }
  return effects;
}

}  // namespace assay
