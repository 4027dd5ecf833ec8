// Some edit nearly always makes the commands pass, mostly by forbidding too much. Instances show
// how much a correction forbids; scenarios let the solver look for a loss that the instances
// missed.

#include "query/side_effects.hpp"

#include <algorithm>

#include "edit/formulas.hpp"

namespace assay {
namespace {

constexpr std::size_t kVariedInstances = 24;
constexpr std::size_t kMostRecalled = 24;
constexpr std::size_t kMixedInstances = 8;
constexpr std::size_t kMostFiringsOfASample = 12;
/// A correction that loses more is no fix.
constexpr unsigned kMostLost = 1;
constexpr unsigned kMostNarrowed = 4;

/// Replacements that lift the premises of an assertion, and those in its quantifiers' bounds.
void liftPremises(Workbench& bench, const Expr& node, std::vector<Replacement>& lifted) {
  ExprFactory& factory = bench.factory();
  if (node.op == Op::Implies) lifted.push_back({&node.operand(0), factory.make(Op::True)});
  for (const Declaration& each : node.declarations) {
    const Expr& bound = *each.bound;
    if (node.op == Op::ForAll && bound.arity == 1 && bound.type.products.size() == 1)
      lifted.push_back({&bound, factory.reference(*bound.type.products.front().front())});
  }
  if (node.op == Op::Block || node.op == Op::And) {
    for (const Expr* operand : node.operands) liftPremises(bench, *operand, lifted);
  } else if (node.op == Op::Implies || node.op == Op::ForAll || node.op == Op::Always ||
             node.op == Op::Let) {
    liftPremises(bench, node.body(), lifted);
  }
}

/// Whether the edit makes the assertion's conclusion true of anything, whatever facts and premises.
bool trivializes(Workbench& bench, std::size_t command, std::span<const Replacement> edit) {
  std::vector<Replacement> replacements;
  liftPremises(bench, *bench.original().goals[command].formula, replacements);
  replacements.insert(replacements.end(), edit.begin(), edit.end());
  const Claim goal = bench.vary(replacements).goals[command];
  return bench.solve(command, {}, {&goal, 1}, within(budgets::kGlance)).verdict == Verdict::Unsat;
}

/// Looks among `known`, which are instances of the variant, and then adds to them from the solver.
Verdict findShowing(Workbench& bench, std::size_t command, const Variant& variant,
                    std::span<const Claim> claims, std::vector<Sample*>& known) {
  const Allowance allowance(bench, bench.workOfSolving(command));
  for (auto sample = known.rbegin(); sample != known.rend() && !allowance.spent(); ++sample) {
    const auto holds = [&](Claim claim) { return bench.satisfies(**sample, claim); };
    if (allOf(claims, holds) == Truth::True) return Verdict::Sat;
  }
  Outcome outcome = bench.solve(command, variant, claims, within(budgets::kGlance));
  if (outcome.instance) known.push_back(&bench.keep(command, std::move(*outcome.instance)));
  return outcome.verdict;
}

/// The predicate or function that the correction changes, if it changes just one.
const Function* editedFunction(const Model& model, const TreeEdit& correction) {
  if (correction.mutations.empty()) return nullptr;
  const Paragraph* paragraph = correction.mutations.front().site->paragraph;
  const auto found = std::ranges::find_if(model.functions, [&](const Function* function) {
    return function->paragraph != nullptr && function->paragraph->span == paragraph->span;
  });
  return found == model.functions.end() ? nullptr : *found;
}

const Site& formulaAround(const Mutation& mutation) {
  const Site* site = mutation.site;
  while (site->parent != nullptr && !site->node->isFormula()) site = site->parent;
  return *site;
}

/// Whether the edit is a deletion in disguise: it makes a formula constant, whatever the facts say.
bool makesConstant(Workbench& bench, std::size_t command, const Mutation& mutation) {
  ExprFactory& factory = bench.factory();
  const Expr& old = *formulaAround(mutation).node;
  if (!old.isFormula() || mutation.kind == MutationKind::Deletion) return false;
  // What an assertion says of predicates is meant to follow from their definitions.
  const ParagraphKind kind = mutation.site->paragraph->kind;
  if ((kind == ParagraphKind::Assertion || kind == ParagraphKind::Command) &&
      mutation.kind == MutationKind::Guard && reaches(old, isOwnCall))
    return false;
  const Expr& truth = *factory.make(Op::True);
  const auto isConstant = [&](const Expr& formula) {
    return entails(bench, command, truth, formula) ||
           entails(bench, command, formula, *factory.make(Op::Not, {&truth}));
  };
  return isConstant(*Rewriter(bench.sites(), factory, mutation.replacements).rewrite(&old)) &&
         !isConstant(old);
}

template <typename Range, typename Test>
double shareOf(const Range& range, const Test& test) {
  if (range.empty()) return 0;
  return static_cast<double>(std::ranges::count_if(range, test)) /
         static_cast<double>(range.size());
}

}  // namespace

bool entails(Workbench& bench, std::size_t command, const Expr& stronger, const Expr& weaker) {
  ExprFactory& factory = bench.factory();
  const Expr* gap = factory.make(Op::And, {&stronger, factory.make(Op::Not, {&weaker})});
  std::vector<Declaration> declarations;
  for (const Variable* variable : gap->freeVariables) {
    if (variable->arity != 1 || variable->type.empty()) return false;
    declarations.push_back({.variables = {variable},
                            .bound = factory.reference(*variable->type.products.front().front())});
  }
  const Claim claim{quantify(Op::ForSome, std::move(declarations), gap, factory)};
  return bench.solve(command, {}, {&claim, 1}, within(budgets::kGlance)).verdict == Verdict::Unsat;
}

const Expr* allowedOnlyBy(Workbench& bench, const TreeEdit& allowing, const TreeEdit& other) {
  ExprFactory& factory = bench.factory();
  const Variant forbidding = bench.vary(other);
  std::set<std::size_t> changed(forbidding.changed.begin(), forbidding.changed.end());
  for (const std::size_t fact : bench.vary(allowing).changed) changed.insert(fact);
  if (!changed.empty()) {
    std::vector<const Expr*> facts;
    for (const std::size_t fact : changed) {
      if (fact < forbidding.facts.size()) facts.push_back(forbidding.facts[fact]);
    }
    return factory.make(Op::Not, {factory.make(Op::Block, std::move(facts))});
  }
  const Function* function =
      editedFunction(bench.model(), other.mutations.empty() ? allowing : other);
  if (function == nullptr) return nullptr;
  if (!allowing.mutations.empty() && editedFunction(bench.model(), allowing) != function)
    return nullptr;
  const auto bodyAfter = [&](const TreeEdit& correction) {
    return Rewriter(bench.sites(), factory, replacementsOf(correction.mutations))
        .rewrite(function->body);
  };
  const Op inclusion = function->body->isFormula() ? Op::Implies : Op::In;
  const Expr* included = factory.make(inclusion, {bodyAfter(allowing), bodyAfter(other)});
  return forSomeArguments(bench, *function, factory.make(Op::Not, {included}));
}

bool areEquivalent(Workbench& bench, std::size_t command, const TreeEdit& one,
                   const TreeEdit& other) {
  const auto addsNothing = [&](const TreeEdit& first, const TreeEdit& second) {
    if (first.mutations.empty() && first.facts.empty()) return false;
    const Claim beyond{allowedOnlyBy(bench, first, second)};
    return beyond.formula != nullptr &&
           bench.find(command, bench.vary(first), {&beyond, 1}, within(budgets::kRelaxation))
                   .verdict == Verdict::Unsat;
  };
  return addsNothing(one, other) && addsNothing(other, one);
}

GoodBehaviours::GoodBehaviours(Workbench& bench, const Roles& roles, std::size_t command,
                               std::vector<Claim> wanted, std::vector<Scenario> scenarios)
    : bench_(bench),
      roles_(roles),
      command_(command),
      wanted_(std::move(wanted)),
      refusals_(bench.refusals()),
      scenarios_(std::move(scenarios)) {}

GoodBehaviours::GoodBehaviours(Workbench& bench, const GoodBehaviours& other)
    : bench_(bench),
      roles_(other.roles_),
      command_(other.command_),
      wanted_(other.wanted_),
      refusals_(other.refusals_),
      scenarios_(other.scenarios_),
      established_(other.established_),
      entries_(other.entries_),
      crowd_(other.crowd_) {
  for (const Sample* sample : other.good_) good_.push_back(&bench.adopt(command_, *sample));
}

Verdict GoodBehaviours::show(std::vector<Claim> claims, bool inGood) {
  claims.insert(claims.end(), refusals_.begin(), refusals_.end());
  if (!inGood)
    return bench_.find(command_, bench_.original(), claims, within(budgets::kGlance)).verdict;
  claims.insert(claims.end(), wanted_.begin(), wanted_.end());
  return findShowing(bench_, command_, bench_.original(), claims, good_);
}

/// An assertion that no instance satisfies, or that is about all sets, cannot be asked for. The
/// facts alone then say what is meant.
void GoodBehaviours::settleWanted() {
  if (!refusals_.empty() && show({}, false) != Verdict::Sat) refusals_.clear();
  if (wanted_.empty() || show({}, true) == Verdict::Sat) return;
  for (const Claim claim : std::exchange(wanted_, {})) {
    if (show({claim}, true) == Verdict::Sat) wanted_.push_back(claim);
  }
}

/// That the sigs have several atoms each, for as many of them as can together. An edit that works
/// only while there is one atom of a kind loses every scenario in such company.
void GoodBehaviours::chooseCrowd() {
  ExprFactory& factory = bench_.factory();
  const Allowance allowance(bench_, budgets::kScenarios / 4);
  std::vector<const Expr*> members;
  for (const Sig* sig : bench_.model().sigs) {
    if (!sig->isTopLevel() || !isDeclared(*sig) || sig->isVariable ||
        sig->multiplicity == Multiplicity::One || allowance.spent()) {
      continue;
    }
    members.push_back(several(factory, factory.reference(*sig)));
    if (show({{factory.make(Op::Block, members)}}, true) != Verdict::Sat) members.pop_back();
  }
  crowd_ = {factory.make(Op::Block, std::move(members))};
}

void GoodBehaviours::addEntry(const Scenario& scenario) {
  const std::optional<Claim> claim = claimOf(bench_, scenario, {});
  if (!claim) return;
  if (show({*claim, crowd_}, true) == Verdict::Sat)
    return entries_.push_back({scenario, true, true});
  const Verdict inGood = show({*claim}, true);
  const Verdict atAll = inGood == Verdict::Sat || wanted_.empty() ? inGood : show({*claim}, false);
  // What is written is meant to be used. But data that only counterexamples have is not meant at
  // all, and neither is the failure of a predicate that the assertion says always holds.
  const bool unmeant = (scenario.isOfData() || scenario.kind == Scenario::Kind::Fails) &&
                       inGood != Verdict::Sat && atAll == Verdict::Sat;
  if (atAll != Verdict::Unknown && !unmeant) entries_.push_back({scenario, atAll == Verdict::Sat});
}

/// The solver's first answers are sparse and alike, so these are steered at random, each towards a
/// premise or a predicate.
void GoodBehaviours::drawVaried() {
  std::vector<Claim> premises;
  std::vector<Claim> predicates;
  for (const Entry& entry : entries_) {
    const Scenario::Kind kind = entry.scenario.kind;
    if (!entry.crowded) continue;
    if (kind == Scenario::Kind::Premise) premises.push_back(*claimOf(bench_, entry.scenario, {}));
    if (kind == Scenario::Kind::Progress)
      predicates.push_back(*claimOf(bench_, entry.scenario, {}));
  }
  // What a run asks for is what its author most wants to stay possible.
  for (std::size_t other = 0; other < bench_.commands().size(); ++other) {
    if (bench_.commands()[other]->expectsInstance())
      predicates.push_back(bench_.original().goals[other]);
  }
  const Allowance allowance(bench_, budgets::kGoodInstances);
  std::vector<Sample*> varied;
  std::vector<Claim> meant = wanted_;
  meant.insert(meant.end(), refusals_.begin(), refusals_.end());
  for (std::size_t seed = 1; seed <= kVariedInstances && !allowance.spent(); ++seed) {
    std::vector<Claim> claims = meant;
    claims.push_back(crowd_);
    if (!premises.empty()) claims.push_back(premises[seed / 2 % premises.size()]);
    if (!predicates.empty()) claims.push_back(predicates[seed % predicates.size()]);
    SolveOptions options = within(budgets::kSample);
    options.seed = seed;
    Sample* sample = bench_.draw(command_, bench_.original(), claims, options);
    if (sample == nullptr) sample = bench_.draw(command_, bench_.original(), meant, options);
    if (sample != nullptr) varied.push_back(sample);
  }
  good_.insert(good_.begin(), varied.begin(), varied.end());
}

void GoodBehaviours::establish() {
  if (std::exchange(established_, true)) return;
  settleWanted();
  chooseCrowd();
  const Allowance allowance(bench_, budgets::kScenarios);
  for (const Scenario& scenario : scenarios_) {
    if (!allowance.spent()) addEntry(scenario);
  }
  drawVaried();
}

const std::vector<Sample*>& GoodBehaviours::instances() {
  establish();
  return good_;
}

const std::vector<Valuation>& GoodBehaviours::firingsOf(const Expr& formula) {
  const std::vector<Sample*>& samples = instances();
  const auto [entry, added] = firings_.try_emplace(&formula);
  if (!added) return entry->second;
  ValuationFinder finder(bench_, formula, {command_});
  const Action* action = roles_.actionAround(formula.span);
  const Expr* changes = action != nullptr ? changesState(bench_, roles_, *action) : nullptr;
  const Allowance allowance(bench_, budgets::kSideEffects / 4);
  std::vector<Valuation>& firings = entry->second;
  const auto gather = [&](Sample& sample, bool exhaustive) {
    std::vector<Valuation> own = finder.in(sample, true, exhaustive);
    std::erase_if(own, [&](const Valuation& firing) {
      return changes != nullptr &&
             !bench_.holds(sample, *changes, firing.bindings, firing.step).value_or(true);
    });
    const std::size_t count = std::min(own.size(), kMostFiringsOfASample);
    for (std::size_t at = 0; at < count; ++at)
      firings.push_back(std::move(own[at * own.size() / count]));
  };
  for (auto sample = samples.begin(); sample != samples.end() && !allowance.spent(); ++sample)
    gather(**sample, false);
  if (!firings.empty() || changes == nullptr || action->after == nullptr) return firings;

  // Where any two atoms are a step, an instance with a good firing tends to have a bad one too.
  const Function& function = *action->function;
  if (!std::ranges::all_of(changes->freeVariables, [&](const Variable* each) {
        return std::ranges::count(function.parameters, each) > 0;
      })) {
    return firings;
  }
  const Claim fires{
      forSomeArguments(bench_, function, bench_.factory().make(Op::And, {function.body, changes}))};
  for (std::size_t seed = 1;
       seed <= kMixedInstances && fires.formula != nullptr && !allowance.spent(); ++seed) {
    SolveOptions options = within(budgets::kGlance);
    options.seed = seed;
    Sample* sample = bench_.draw(command_, bench_.original(), {&fires, 1}, options);
    if (sample == nullptr) break;
    gather(*sample, true);
  }
  return firings;
}

std::optional<double> GoodBehaviours::shareOfFiringsLost(const TreeEdit& correction) {
  const Function* function = editedFunction(bench_.model(), correction);
  if (function == nullptr || !function->body->isFormula()) return std::nullopt;
  if (firingsOf(*function->body).empty()) return std::nullopt;
  const Expr& edited =
      *Rewriter(bench_.sites(), bench_.factory(), replacementsOf(correction.mutations))
           .rewrite(function->body);
  return shareOf(firingsOf(*function->body), [&](const Valuation& firing) {
    return !bench_.holds(*firing.sample, edited, firing.bindings, firing.step).value_or(true);
  });
}

/// The scenarios of one edited model.
class GoodBehaviours::Edited {
 public:
  Edited(Workbench& bench, std::size_t command, const TreeEdit& correction, const Variant& variant)
      : bench_(bench),
        command_(command),
        correction_(correction),
        edit_(replacementsOf(correction.mutations)),
        variant_(variant) {
    const Allowance allowance(bench, budgets::kSideEffects / 4);
    for (Sample* sample : bench.samples(command)) {
      if (known_.size() == kMostRecalled || allowance.spent()) break;
      if (bench.admits(variant, *sample) == Truth::True) known_.push_back(sample);
    }
  }

  Verdict verdictOf(std::span<const Claim> claims) {
    return findShowing(bench_, command_, variant_, claims, known_);
  }

  Verdict verdictOf(const Scenario& scenario, std::optional<Claim> crowd = std::nullopt) {
    std::vector claims{*claimOf(bench_, scenario, edit_)};
    if (crowd) claims.insert(claims.begin(), *crowd);
    return verdictOf(claims);
  }

  bool loses(Scenario scenario, std::optional<Claim> crowd = std::nullopt) {
    if (isRegrouped(scenario) || verdictOf(scenario, crowd) != Verdict::Unsat) return false;
    if (!mayReverse(scenario)) return true;
    scenario.value = !scenario.value;
    return verdictOf(scenario, crowd) == Verdict::Unsat;
  }

 private:
  /// New parentheses make other branches of the same text.
  [[nodiscard]] bool isRegrouped(const Scenario& scenario) const {
    return scenario.kind == Scenario::Kind::Branch &&
           std::ranges::any_of(correction_.mutations, [&](const Mutation& mutation) {
             return mutation.kind == MutationKind::Grouping &&
                    mutation.site->node->span.contains(scenario.node->span);
           });
  }

  /// Whether the edit may lift a negation from the scenario's node, which then counts the other
  /// way.
  bool mayReverse(const Scenario& scenario) {
    if (scenario.kind != Scenario::Kind::Branch || !scenario.value) return false;
    const auto around = bench_.sites().dependents({scenario.node});
    return std::ranges::any_of(correction_.mutations, [&](const Mutation& mutation) {
      return changesLogic(mutation.kind) && around.contains(mutation.site->node);
    });
  }

  Workbench& bench_;
  std::size_t command_;
  const TreeEdit& correction_;
  std::vector<Replacement> edit_;
  const Variant& variant_;
  std::vector<Sample*> known_;
};

/// Most edits that pass do so by switching off the branch that they stand in.
bool GoodBehaviours::disablesItself(Edited& edited, const TreeEdit& correction) {
  if (correction.mutations.empty()) return false;
  const Span place = correction.mutations.front().site->node->span;
  const Scenario* innermost = nullptr;
  for (const Entry& entry : entries_) {
    const Scenario& scenario = entry.scenario;
    if (!entry.possible || scenario.kind != Scenario::Kind::Branch || scenario.value) continue;
    if (!scenario.node->span.contains(place)) continue;
    if (innermost == nullptr || innermost->node->span.contains(scenario.node->span)) {
      innermost = &scenario;
    }
  }
  return innermost != nullptr && edited.loses(*innermost);
}

std::optional<SideEffects> GoodBehaviours::effectsOf(const TreeEdit& correction,
                                                     const Variant& variant) {
  establish();
  const Allowance allowance(bench_, budgets::kSideEffects);
  Edited edited(bench_, command_, correction, variant);
  if (edited.verdictOf(std::span<const Claim>{}) == Verdict::Unsat ||
      disablesItself(edited, correction))
    return std::nullopt;

  const auto isAddition = [](const Mutation& each) { return each.kind == MutationKind::Addition; };
  const bool onlyAdds = std::ranges::all_of(correction.mutations, isAddition);
  SideEffects effects;
  for (auto entry = entries_.begin(); entry != entries_.end() && !allowance.spent(); ++entry) {
    const Scenario& scenario = entry->scenario;
    if (!entry->possible) {
      effects.revived += !onlyAdds && edited.verdictOf(scenario) == Verdict::Sat ? 1 : 0;
      continue;
    }
    if (!edited.loses(scenario, entry->crowded ? std::optional(crowd_) : std::nullopt)) continue;
    const bool dead =
        scenario.kind != Scenario::Kind::Shape && (!entry->crowded || edited.loses(scenario));
    const bool vacuous = dead && scenario.kind == Scenario::Kind::Premise;
    ++(dead ? effects.lost : effects.narrowed);
    // What one correction loses the next tends to lose too.
    std::rotate(entries_.begin(), entry, entry + 1);
    if (vacuous || effects.lost > kMostLost || effects.narrowed > kMostNarrowed)
      return std::nullopt;
  }
  effects.lostInstances = shareOfInstancesLost(variant);
  effects.lostFirings = shareOfFiringsLost(correction);
  effects.voids = !onlyAdds && makesConstant(bench_, command_, correction.mutations.front());
  if (!onlyAdds && !wanted_.empty()) {
    const Claim gain{allowedOnlyBy(bench_, correction, {})};
    effects.widens = gain.formula == nullptr || edited.verdictOf({&gain, 1}) != Verdict::Unsat;
  }
  const Claim goal = variant.goals[command_];
  if (!goal.holds && goal.formula != bench_.original().goals[command_].formula) {
    effects.trivial = trivializes(bench_, command_, replacementsOf(correction.mutations));
  }
  return effects;
}

double GoodBehaviours::shareLost(const TreeEdit& correction, const Variant& variant) {
  const std::optional<double> ofFirings = shareOfFiringsLost(correction);
  return ofFirings ? *ofFirings : shareOfInstancesLost(variant);
}

double GoodBehaviours::shareOfInstancesLost(const Variant& variant) {
  return shareOf(instances(),
                 [&](Sample* good) { return bench_.admits(variant, *good) == Truth::False; });
}

double GoodBehaviours::shareLostIn(EditedModel& edited) {
  return shareOf(instances(), [&](const Sample* good) {
    Sample sample(*edited.model, good->instance, bench_.options());
    return edited.bench.fits(sample) == Truth::False;
  });
}

}  // namespace assay
