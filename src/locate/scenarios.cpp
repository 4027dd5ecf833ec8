#include "locate/scenarios.hpp"

#include <algorithm>
#include <utility>

namespace assay {
namespace {

constexpr std::size_t kMostOfAKind = 24;
constexpr std::uint64_t kScenarioWork = 10'000'000;
constexpr std::size_t kMostParameters = 6;
constexpr Budget kScenarioBudget{500};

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
bool trivializes(Trials& trials, std::size_t command, std::span<const Replacement> edit) {
  std::vector<const Expr*> antecedents;
  collectAntecedents(*trials.original().goals[command].formula, antecedents);
  std::vector<Replacement> replacements = trials.forced(antecedents, true);
  replacements.insert(replacements.end(), edit.begin(), edit.end());
  const Claim goal = trials.vary(replacements).goals[command];
  const SolveOptions options{.budget = kScenarioBudget, .shortestTrace = false};
  return trials.solve(command, Variant{}, {&goal, 1}, options).verdict == Verdict::Unsat;
}

/// Whether the place is one of several ways, or a case that need not arise, in its parent.
bool isBranch(const SourcePlace& place, Polarity outer) {
  const Op op = place.parent->node().op;
  if (op == Op::Conditional) return true;
  if (outer == Polarity::Negative) return op == Op::And || op == Op::ForSome;
  return (op == Op::Or && place.node().op != Op::Or) || op == Op::Implies || op == Op::ForAll;
}

/// Whether there are few enough arguments to search for.
bool canBeCalledAlone(const Function* function) {
  const auto isModest = [](const Variable* parameter) {
    return parameter->arity == 1 && !parameter->type.empty() &&
           parameter->type.products.front().front()->builtin != Sig::Builtin::Univ;
  };
  return function != nullptr && function->parameters.size() <= kMostParameters &&
         std::ranges::all_of(function->parameters, isModest);
}

void addBranches(const Sites& sites, const SourcePlace& place, std::vector<Scenario>& out) {
  const Site* site = sites.find(&place.node());
  if (site == nullptr || place.parent == nullptr || site->polarity == Polarity::Mixed) return;
  const Site* outer = sites.find(&place.parent->node());
  if (outer == nullptr || !isBranch(place, outer->polarity)) return;
  const SourcePlace* body = &place;
  while (body->parent != nullptr) body = body->parent;
  if (!body->node().isFormula()) return;
  const bool inFact = place.inFacts && place.polarity == site->polarity;
  if (!inFact && !canBeCalledAlone(body->function)) return;
  out.push_back({.kind = Kind::Branch,
                 .node = &place.node(),
                 .function = inFact ? nullptr : body->function,
                 .value = site->polarity == Polarity::Negative});
}

const Expr* sometime(Trials& trials, const Expr* formula) {
  return trials.model().hasVariableRelations ? trials.factory().make(Op::Eventually, {formula})
                                             : formula;
}

const Expr* several(ExprFactory& factory, const Expr* relation) {
  return factory.make(Op::Not, {factory.make(Op::Lone, {relation})});
}

/// That some atom of `domain` has several images in the binary `relation`, or else none.
const Expr* someAtom(ExprFactory& factory, const Expr* domain, const Expr* relation,
                     bool hasSeveral) {
  const Variable* atom = factory.variable({.name = "x", .type = domain->type});
  const Expr* images = factory.make(Op::Join, {factory.reference(*atom), relation});
  return factory.make(
      {.op = Op::ForSome,
       .operands = {hasSeveral ? several(factory, images) : factory.make(Op::No, {images})},
       .declarations = {{.variables = {atom}, .bound = domain}}});
}

void addData(Trials& trials, const Sig& sig, const Field* field, std::vector<Scenario>& out) {
  ExprFactory& factory = trials.factory();
  const auto add = [&](const Expr* formula) { out.push_back({.node = sometime(trials, formula)}); };
  const Expr* owner = factory.reference(sig);
  const Expr* relation = field ? factory.reference(*field) : owner;
  if (field ? field->isVariable : sig.isVariable) {
    add(factory.make({.op = Op::Equal,
                      .negated = true,
                      .operands = {factory.make(Op::Prime, {relation}), relation}}));
  }
  const Multiplicity declared = field ? field->declaration.multiplicity : sig.multiplicity;
  const bool mayBeEmpty = declared == Multiplicity::Set || declared == Multiplicity::Lone;
  const bool mayHaveSeveral = declared == Multiplicity::Set || declared == Multiplicity::Some;
  if (field != nullptr || declared != Multiplicity::One) {
    out.push_back({Kind::Inhabited, sometime(trials, factory.make(Op::Some, {relation}))});
  }
  if (field == nullptr) {
    if (mayHaveSeveral) add(several(factory, relation));
    return;
  }
  if (mayHaveSeveral) add(someAtom(factory, owner, relation, true));
  if (mayBeEmpty) add(someAtom(factory, owner, relation, false));
  if (field->arity == 2 && sig.multiplicity != Multiplicity::One) {
    const Expr* range = factory.make(Op::Join, {owner, relation});
    add(someAtom(factory, range, factory.make(Op::Transpose, {relation}), true));
  }
}

std::vector<Scenario> dataScenarios(Trials& trials) {
  std::vector<Scenario> scenarios;
  const auto isOwn = [](const Sig& sig) { return sig.paragraph && !sig.paragraph->bundled; };
  for (const Sig* sig : trials.model().sigs) {
    if (!isOwn(*sig)) continue;
    addData(trials, *sig, nullptr, scenarios);
    for (const Field* field : sig->fields) addData(trials, *sig, field, scenarios);
  }
  return scenarios;
}

/// Appends an even spread of at most `kMostOfAKind`.
void addSpread(const std::vector<Scenario>& some, std::vector<Scenario>& out) {
  const std::size_t count = std::min(some.size(), kMostOfAKind);
  for (std::size_t i = 0; i < count; ++i) out.push_back(some[i * some.size() / count]);
}

/// Where branches are too many, those that every counterexample takes are the ones at stake.
std::vector<Scenario> scenariosOf(Inquiry& inquiry, const Places& places) {
  Trials& trials = inquiry.trials;
  std::vector<Scenario> decisive;
  std::vector<Scenario> premises;
  for (std::size_t command = 0; command < trials.commands().size(); ++command) {
    const Claim goal = trials.original().goals[command];
    if (!goal.holds) addPremises(*goal.formula, command, false, premises);
  }
  std::vector<Scenario> functions;
  std::vector<Scenario> branches;
  for (const SourcePlace& place : places.all()) {
    if (!place.editable()) continue;
    addBranches(trials.sites(), place, inquiry.at(place.span)->sufficient ? decisive : branches);
    if (!canBeCalledAlone(place.function)) continue;
    functions.push_back({.kind = Kind::Holds, .function = place.function});
    if (place.node().isFormula() && !place.function->parameters.empty()) {
      functions.push_back({.kind = Kind::Fails, .function = place.function});
    }
  }
  std::vector<Scenario> scenarios;
  for (const auto& some : {premises, decisive, functions, dataScenarios(trials), branches}) {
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
  return sometime(trials, formula);
}

/// What an instance of the edited model must satisfy to show the scenario; absent if the edit has
/// removed the scenario's node.
std::optional<Claim> claimOf(Trials& trials, const Scenario& scenario,
                             std::span<const Replacement> edit) {
  if (scenario.isOfData()) return Claim{scenario.node};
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
  const Allowance allowance(trials, trials.workOfSolving(command));
  for (auto sample = known.rbegin(); sample != known.rend() && !allowance.spent(); ++sample) {
    const auto holds = [&](Claim claim) { return trials.satisfies(**sample, claim); };
    if (std::ranges::all_of(claims, holds)) return Verdict::Sat;
  }
  Outcome outcome =
      trials.solve(command, variant, claims, {.budget = kScenarioBudget, .shortestTrace = false});
  if (outcome.instance) known.push_back(&trials.keep(command, std::move(*outcome.instance)));
  return outcome.verdict;
}

/// Whether the edit may lift a negation from the scenario's node, which then counts the other way.
bool mayReverse(Trials& trials, const Mutation& mutation, const Scenario& scenario) {
  if (scenario.kind != Kind::Branch || !scenario.value ||
      mutation.kind > MutationKind::Multiplicity)
    return false;
  return Rewriter(trials.sites(), trials.factory(), trials.forced({&scenario.node, 1}, true))
      .affects(mutation.site->node);
}

/// That the sigs have several atoms each, for as many of them as can together. An edit that works
/// only while there is one atom of a kind loses every scenario in such company.
const Expr* crowdOf(Trials& trials, Failure& failure, std::vector<Claim> claims) {
  ExprFactory& factory = trials.factory();
  const Allowance allowance(trials, kScenarioWork / 4);
  std::vector<const Expr*> members;
  claims.emplace_back();
  for (const Sig* sig : trials.model().sigs) {
    if (!sig->isTopLevel() || sig->builtin != Sig::Builtin::No || sig->isVariable ||
        sig->multiplicity == Multiplicity::One || allowance.spent())
      continue;
    members.push_back(several(factory, factory.reference(*sig)));
    claims.back() = {factory.make(Op::Block, members)};
    std::vector<Sample*> known = failure.impossible ? failure.bad : failure.good;
    if (findShowing(trials, failure.command, trials.original(), claims, known) != Verdict::Sat)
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
  Trials& trials = inquiry_.trials;
  std::vector<Entry> entries;
  // Where nothing satisfies the assertion, the facts alone say what was meant to be possible.
  const Claim wanted = failure_.wanted(trials.original());
  std::vector<Sample*> ofFacts = failure_.bad;
  const auto show = [&](std::vector<Claim> claims, bool inGood) {
    if (inGood) claims.push_back(wanted);
    return findShowing(trials, failure_.command, trials.original(), claims,
                       inGood ? failure_.good : ofFacts);
  };
  const bool anyGood = !failure_.impossible && show({}, true) == Verdict::Sat;
  crowd_ = {crowdOf(trials, failure_, anyGood ? std::vector{wanted} : std::vector<Claim>{})};

  const std::vector<Scenario> scenarios = scenariosOf(inquiry_, failure_.places);
  const Allowance allowance(trials, kScenarioWork);
  for (const Scenario& scenario : scenarios) {
    if (allowance.spent()) break;
    const std::optional<Claim> claim = claimOf(trials, scenario, {});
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
      failure_.good, [&](Sample* sample) { return inquiry_.trials.admits(variant, *sample); });
  return static_cast<double>(kept) / static_cast<double>(failure_.good.size());
}

SideEffects Scenarios::effectsOf(const Mutation& mutation, const Variant& variant) {
  establish();
  Trials& trials = inquiry_.trials;
  std::vector<Sample*> known;
  const Allowance allowance(trials, kMostOfAKind * trials.workOfSolving(failure_.command));
  for (Sample* sample : trials.samples(failure_.command)) {
    if (known.size() == kMostOfAKind || allowance.spent()) break;
    if (trials.admits(variant, *sample)) known.push_back(sample);
  }
  const auto verdictOf = [&](const Scenario& scenario, bool crowded) {
    std::vector claims{*claimOf(trials, scenario, mutation.replacements)};
    if (crowded) claims.insert(claims.begin(), crowd_);
    return findShowing(trials, failure_.command, variant, claims, known);
  };

  SideEffects effects{.kept = keptBy(variant)};
  const Claim goal = variant.goals[failure_.command];
  if (!goal.holds && goal.formula != trials.original().goals[failure_.command].formula) {
    effects.trivial = trivializes(trials, failure_.command, mutation.replacements);
  }
  for (auto entry = entries_->begin(); entry != entries_->end(); ++entry) {
    Verdict verdict = verdictOf(entry->scenario, entry->crowded);
    if (!entry->possible) {
      effects.revived += verdict == Verdict::Sat ? 1 : 0;
      continue;
    }
    if (verdict == Verdict::Unsat && mayReverse(trials, mutation, entry->scenario)) {
      Scenario reversed = entry->scenario;
      reversed.value = !reversed.value;
      verdict = verdictOf(reversed, entry->crowded);
    }
    if (verdict != Verdict::Unsat) continue;

    const Kind kind = entry->scenario.kind;
    if (kind == Kind::Shape ||
        (entry->crowded && verdictOf(entry->scenario, false) != Verdict::Unsat)) {
      ++effects.narrowed;
    } else if (kind == Kind::Premise) {
      effects.vacuous = true;
    } else {
      ++effects.lost;
    }
    // What one edit loses the next tends to lose too.
    std::rotate(entries_->begin(), entry, entry + 1);
    if (effects.vacuous || effects.lost == kMostLost || effects.narrowed == kMostNarrowed) break;
  }
  return effects;
}

SideEffects Scenarios::effectsOn(Trials& edited) {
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
    effects.narrowed = std::min(static_cast<unsigned>(failure_.good.size() - kept), kMostNarrowed);
  }
  return effects;
}

}  // namespace assay
