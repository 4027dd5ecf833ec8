#include "locate/scenarios.hpp"

#include <algorithm>
#include <utility>

namespace assay {
namespace {

constexpr std::size_t kMostOfAKind = 24;
constexpr Budget kScenarioBudget{1'000};

using Kind = Scenario::Kind;

void addPremises(const Expr& node, std::size_t command, bool guarded, std::vector<Scenario>& out) {
  switch (node.op) {
    case Op::Block:
    case Op::And:
      if (guarded && node.operands.size() > 1) break;
      for (const Expr* operand : node.operands) addPremises(*operand, command, guarded, out);
      return;
    case Op::Implies:
    case Op::ForAll: return addPremises(node.body(), command, true, out);
    case Op::Always:
    case Op::Let: return addPremises(node.body(), command, guarded, out);
    default: break;
  }
  if (guarded) out.push_back({.kind = Kind::Premise, .node = &node, .command = command});
}

/// Whether the place is one of several ways, or a case that need not arise, in its parent.
bool isBranch(const Place& place, Polarity outer) {
  const Op op = place.parent->node().op;
  if (op == Op::Conditional) return true;
  if (outer == Polarity::Negative) return op == Op::And || op == Op::ForSome;
  return (op == Op::Or && place.node().op != Op::Or) || op == Op::Implies || op == Op::ForAll;
}

void addBranches(const Sites& sites, const Place& place, std::vector<Scenario>& out) {
  const Site* site = sites.find(&place.node());
  if (site == nullptr || place.parent == nullptr || site->polarity == Polarity::Mixed) return;
  const Site* outer = sites.find(&place.parent->node());
  if (outer == nullptr || !isBranch(place, outer->polarity)) return;
  const Place* body = &place;
  while (body->parent != nullptr) body = body->parent;
  if (!body->node().isFormula()) return;
  const bool inFact = place.inFacts && place.polarity == site->polarity;
  if (!inFact && body->function == nullptr) return;
  out.push_back({.kind = Kind::Branch,
                 .node = &place.node(),
                 .function = inFact ? nullptr : body->function,
                 .value = site->polarity == Polarity::Negative});
}

void addData(Trials& trials, const Expr* relation, bool variable, std::vector<Scenario>& out) {
  ExprFactory& factory = trials.factory();
  const auto add = [&](const Expr* formula) {
    out.push_back({.node = variable ? factory.make(Op::Eventually, {formula}) : formula});
  };
  add(factory.make(Op::Some, {relation}));
  add(factory.make(Op::Not, {factory.make(Op::Lone, {relation})}));
  if (!variable) return;
  const Expr* next = factory.make(Op::Prime, {relation});
  add(factory.make(Op::Not, {factory.make(Op::Equal, {next, relation})}));
}

std::vector<Scenario> dataScenarios(Trials& trials) {
  std::vector<Scenario> scenarios;
  const auto isOwn = [](const Sig& sig) { return sig.paragraph && !sig.paragraph->bundled; };
  for (const Sig* sig : trials.model().sigs) {
    if (!isOwn(*sig)) continue;
    if (sig->multiplicity != Multiplicity::One) {
      addData(trials, trials.factory().reference(*sig), sig->isVariable, scenarios);
    }
    for (const Field* field : sig->fields) {
      addData(trials, trials.factory().reference(*field), field->isVariable, scenarios);
    }
  }
  return scenarios;
}

/// Appends an even spread of at most `kMostOfAKind`.
void addSpread(const std::vector<Scenario>& some, std::vector<Scenario>& out) {
  const std::size_t count = std::min(some.size(), kMostOfAKind);
  for (std::size_t i = 0; i < count; ++i) out.push_back(some[i * some.size() / count]);
}

std::vector<Scenario> scenariosOf(Trials& trials, const Places& places) {
  std::vector<Scenario> premises;
  for (std::size_t command = 0; command < trials.commands().size(); ++command) {
    const Claim goal = trials.original().goals[command];
    if (!goal.holds) addPremises(*goal.formula, command, false, premises);
  }
  std::vector<Scenario> functions;
  std::vector<Scenario> branches;
  for (const Place& place : places.all()) {
    if (!place.editable()) continue;
    addBranches(trials.sites(), place, branches);
    if (place.function == nullptr) continue;
    functions.push_back({.kind = Kind::Holds, .function = place.function});
    if (place.node().isFormula() && !place.function->parameters.empty()) {
      functions.push_back({.kind = Kind::Fails, .function = place.function});
    }
  }
  std::vector<Scenario> scenarios;
  for (const auto& some : {premises, functions, branches, dataScenarios(trials)}) {
    addSpread(some, scenarios);
  }
  return scenarios;
}

const Expr* forSomeArguments(Trials& trials, const Function& function, const Expr* formula) {
  ExprFactory& factory = trials.factory();
  if (!function.declarations.empty()) {
    Expr draft{.op = Op::ForSome, .operands = {formula}, .declarations = function.declarations};
    formula = factory.make(std::move(draft));
  }
  return trials.model().hasVariableRelations ? factory.make(Op::Eventually, {formula}) : formula;
}

/// What an instance of the edited model must satisfy to show the scenario; absent if the edit has
/// removed the scenario's node.
std::optional<Claim> claimOf(Trials& trials, const Scenario& scenario,
                             std::span<const Replacement> edit) {
  if (scenario.kind == Kind::Given) return Claim{scenario.node};
  ExprFactory& factory = trials.factory();
  std::vector<Replacement> fixing(edit.begin(), edit.end());
  if (scenario.node != nullptr) {
    std::erase_if(fixing, [&](const Replacement& other) { return other.node == scenario.node; });
    fixing.push_back(trials.forced({&scenario.node, 1}, scenario.value).front());
  }
  if (scenario.kind == Kind::Premise) return trials.vary(fixing).goals[scenario.command];
  if (scenario.function == nullptr) {
    const Rewriter reach(trials.sites(), factory, {&fixing.back(), 1});
    for (const Expr* fact : trials.original().facts) {
      if (!reach.affects(fact)) continue;
      return Claim{Rewriter(trials.sites(), factory, fixing).rewrite(fact), false};
    }
    return std::nullopt;
  }

  const Expr* body = Rewriter(trials.sites(), factory, edit).rewrite(scenario.function->body);
  if (!body->isFormula()) body = factory.make(Op::Some, {body});
  if (scenario.kind == Kind::Fails) body = factory.make(Op::Not, {body});
  if (scenario.kind == Kind::Branch) {
    const Expr* fixed = Rewriter(trials.sites(), factory, fixing).rewrite(scenario.function->body);
    body = factory.make(Op::And, {body, factory.make(Op::Not, {fixed})});
  }
  return Claim{forSomeArguments(trials, *scenario.function, body)};
}

/// Looks among `known`, which are instances of the variant, and then adds to them from the solver.
Verdict findShowing(Trials& trials, std::size_t command, const Variant& variant,
                    std::span<const Claim> claims, std::vector<Sample*>& known) {
  const auto shows = [&](Sample* sample) { return trials.satisfies(*sample, claims.front()); };
  if (std::any_of(known.rbegin(), known.rend(), shows)) return Verdict::Sat;
  Outcome outcome =
      trials.solve(command, variant, claims,
                   {.budget = kScenarioBudget, .shortestTrace = false, .seed = known.size() + 1});
  if (outcome.instance) known.push_back(&trials.keep(command, std::move(*outcome.instance)));
  return outcome.verdict;
}

/// Whether the edit may turn around the way in which the scenario's node counts.
bool mayReverse(Trials& trials, const Mutation& mutation, const Scenario& scenario) {
  if (scenario.kind != Kind::Branch || mutation.kind > MutationKind::Multiplicity) return false;
  return Rewriter(trials.sites(), trials.factory(), trials.forced({&scenario.node, 1}, true))
      .affects(mutation.site->node);
}

Failure& principal(Inquiry& inquiry) {
  const auto found = std::ranges::find_if(inquiry.failures, &Failure::hasCounterexample);
  return found == inquiry.failures.end() ? inquiry.failures.front() : *found;
}

}  // namespace

Scenarios::Scenarios(Inquiry& inquiry) : inquiry_(inquiry), failure_(principal(inquiry)) {}

void Scenarios::establish() {
  if (entries_) return;
  Trials& trials = inquiry_.trials;
  std::vector<Entry> entries;
  // With nothing that satisfies the assertion, the facts alone say what was meant to be possible.
  std::vector<Sample*> ofFacts = failure_.bad;
  for (const Scenario& scenario : scenariosOf(trials, failure_.places)) {
    const std::optional<Claim> claim = claimOf(trials, scenario, {});
    if (!claim) continue;
    const std::array claims{*claim, failure_.wanted(trials.original())};
    Verdict verdict = Verdict::Unknown;
    if (!failure_.impossible && scenario.kind != Kind::Premise) {
      verdict = findShowing(trials, failure_.command, trials.original(), claims, failure_.good);
    }
    if (verdict == Verdict::Unknown) {
      verdict = findShowing(trials, failure_.command, trials.original(), {&*claim, 1}, ofFacts);
    }
    if (verdict != Verdict::Unknown) entries.push_back({scenario, verdict == Verdict::Sat});
  }
  entries_ = std::move(entries);
}

double Scenarios::keptBy(const Variant& variant) {
  if (failure_.good.empty()) return 1;
  const auto kept = std::ranges::count_if(
      failure_.good, [&](Sample* sample) { return inquiry_.trials.admits(variant, *sample); });
  return static_cast<double>(kept) / static_cast<double>(failure_.good.size());
}

SideEffects Scenarios::effectsOf(const Mutation& mutation, const Variant& variant) {
  establish();
  Trials& trials = inquiry_.trials;
  std::vector<Sample*> known;
  for (Sample* sample : trials.samples(failure_.command)) {
    if (known.size() < kMostOfAKind && trials.admits(variant, *sample)) known.push_back(sample);
  }
  const auto verdictOf = [&](const Scenario& scenario) {
    const Claim claim = *claimOf(trials, scenario, mutation.replacements);
    return findShowing(trials, failure_.command, variant, {&claim, 1}, known);
  };

  SideEffects effects{.kept = keptBy(variant)};
  for (auto entry = entries_->begin(); entry != entries_->end(); ++entry) {
    Verdict verdict = verdictOf(entry->scenario);
    if (!entry->possible) {
      effects.revived += verdict == Verdict::Sat ? 1 : 0;
      continue;
    }
    if (verdict == Verdict::Unsat && mayReverse(trials, mutation, entry->scenario)) {
      Scenario reversed = entry->scenario;
      reversed.value = !reversed.value;
      verdict = verdictOf(reversed);
    }
    if (verdict != Verdict::Unsat) continue;
    // Without its premise a check says nothing, whatever else is left.
    effects.lost += entry->scenario.kind == Kind::Premise ? kMostLost : 1;
    // What one edit loses the next tends to lose too.
    std::rotate(entries_->begin(), entry, entry + 1);
    if (effects.lost >= kMostLost) break;
  }
  return effects;
}

SideEffects Scenarios::effectsOn(Trials& edited) {
  establish();
  const Places places(edited.sites(), *edited.commands()[failure_.command]);
  std::vector<Sample*> known;
  for (Sample* good : failure_.good) {
    Sample sample(edited.model(), good->instance, edited.options());
    if (edited.fits(sample)) known.push_back(&edited.keep(failure_.command, good->instance));
  }
  SideEffects effects;
  if (!failure_.good.empty()) {
    effects.kept = static_cast<double>(known.size()) / static_cast<double>(failure_.good.size());
  }
  const auto before = std::ranges::count(*entries_, true, &Entry::possible);
  std::ptrdiff_t after = 0;
  for (const Scenario& scenario : scenariosOf(edited, places)) {
    const std::optional<Claim> claim = claimOf(edited, scenario, {});
    if (claim && findShowing(edited, failure_.command, edited.original(), {&*claim, 1}, known) ==
                     Verdict::Sat) {
      ++after;
    }
  }
  effects.lost = static_cast<unsigned>(std::max<std::ptrdiff_t>(before - after, 0));
  effects.revived = static_cast<unsigned>(std::max<std::ptrdiff_t>(after - before, 0));
  return effects;
}

}  // namespace assay
