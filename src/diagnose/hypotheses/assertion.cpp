// An assertion may claim more than the design gives. That is likely where every correction of the
// model is costly and a short premise, or one edit of the assertion, cures it. Assertions are
// trusted, so such a correction is shown and never applied, unless `--suspect` names the assertion.

#include <algorithm>
#include <map>

#include "diagnose/hypotheses/addition.hpp"
#include "diagnose/hypotheses/hypotheses.hpp"
#include "diagnose/observation.hpp"
#include "edit/formulas.hpp"
#include "edit/insertions.hpp"
#include "lint/obligations.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostConclusions = 3;
/// Only what changes how the parts of the assertion combine, in one token.
constexpr unsigned kDearestEdit = 13;
constexpr unsigned kMostPassingEdits = 2;
constexpr std::size_t kMostRunsAsked = 4;

Hypothesis doubt(const MistakeSearch& search) {
  const Paragraph* assertion = search.principal().result.command->target;
  Hypothesis hypothesis{.mistake = Mistake::Assertion,
                        .span = assertion->span,
                        .grounds = {.paragraph = assertion, .opposingRun = search.opposingRun}};
  hypothesis.grounds.evidence.set(Feature::Opposed, search.opposingRun != nullptr);
  return hypothesis;
}

/// The paragraph of the check, if all the failures are of that one and it may be doubted.
const Paragraph* soleAssertion(const MistakeSearch& search) {
  const Paragraph* assertion = search.principal().result.command->target;
  const Trust& trust = search.bench.sites().trust();
  const bool sole = std::ranges::all_of(search.failures, [&](const Failure* failure) {
    const Command& command = *failure->result.command;
    return command.target == assertion && command.kind == CommandKind::Check &&
           failure->hasCounterexample();
  });
  return sole && !(trust.isRestricted() && trust.trusts(*assertion)) ? assertion : nullptr;
}

/// The text is spelled out at once, since the sites of an assertion live no longer than this
/// search.
void spellOut(MistakeSearch& search, std::size_t from, const Sites& sites) {
  for (std::size_t at = from; at < search.hypotheses.size(); ++at) {
    Correction& correction = *search.hypotheses[at].correction;
    correction = {.text = fixOf(sites, correction.mutations)};
  }
}

/// Of one atom taken twice, a claim about two says nothing.
bool mergesVariables(const Expr& premise) {
  return !premise.negated && std::ranges::count(premise.operands, Op::VarRef, &Expr::op) == 2 &&
         isComparison(premise.op);
}

void tryPremises(MistakeSearch& search, const Sites& sites, const Expr& conclusion) {
  const Site* site = sites.find(&conclusion);
  if (site == nullptr) return;
  OccasionFinder finder(search.bench, conclusion, {search.principal().command});
  const auto examples = [&] {
    fixing::Examples found{.good = search.good->firingsOf(conclusion)};
    for (const auto& [sample, command] : search.counterexamples()) {
      for (Occasion& violation : finder.in(*sample, false))
        found.bad.push_back({std::move(violation)});
    }
    return found;
  };
  const Addition addition{
      vocabularyAt(search, {.sites = &sites, .site = site}), examples,
      [&](const fixing::Condition& premise) -> std::optional<Hypothesis> {
        // A premise that is false on the violations alone is the conclusion in other words.
        const bool sameSubject =
            std::ranges::includes(relationsIn(conclusion), relationsIn(*premise.expr));
        const bool impersonal = premise.expr->freeVariables.empty() && !site->variables.empty();
        if ((premise.loss == 0 && sameSubject) || impersonal || mergesVariables(*premise.expr))
          return std::nullopt;
        Hypothesis hypothesis = doubt(search);
        hypothesis.grounds.evidence.set(Feature::Assertion);

        return hypothesis;
      },
      [&](const fixing::Condition& premise, Hypothesis& hypothesis) {
        hypothesis.correction = assuming(*site, premise.expr, search.bench.factory());
      }};
  tryAdditions(search, {&addition, 1}, budgets::kAssertion);
}

void tryEdits(MistakeSearch& search, const Sites& sites, const Paragraph& assertion) {
  const Allowance allowance(search.bench, budgets::kAssertion);
  OddityChange oddity(sites, search.tools.roles, search.bench.factory());
  unsigned passing = 0;
  for (const Site* site : sites.all()) {
    if (site->paragraph != &assertion) continue;
    for (Mutation& mutation : mutationsOf(sites, *site, search.bench.factory(), kDearestEdit)) {
      const MutationKind kind = mutation.kind;
      const bool regroups =
          kind == MutationKind::Grouping || kind == MutationKind::Disjointness ||
          (kind == MutationKind::Temporal && site->polarity == Polarity::Negative);
      const int odder = oddity.of(mutation);
      if (!regroups && odder >= 0) continue;
      if (allowance.spent() || passing == kMostPassingEdits) return;
      Hypothesis hypothesis = doubt(search);
      hypothesis.grounds.evidence.set(Feature::Assertion);
      hypothesis.grounds.evidence.set(Feature::Odder, odder);
      hypothesis.correction = Correction{.mutations = {std::move(mutation)}};
      passing += search.propose(std::move(hypothesis)) ? 1 : 0;
    }
  }
}

/// `b = a.next` and the reverse, for the variables of the site that range over one ordered sig.
std::vector<const Expr*> neighbourhoodsAt(const Model& model, const Site& site,
                                          ExprFactory& factory) {
  std::vector<const Expr*> premises;
  for (const Ordering& ordering : model.orderings) {
    std::vector<const Variable*> ordered = site.variables;
    std::erase_if(ordered, [&](const Variable* each) {
      return each->arity != 1 || !isSubtype(each->type, ordering.elements->type);
    });
    const auto next = std::ranges::find_if(model.functions, [&](const Function* each) {
      return isBundled(*each) && each->name == "next" && each->body->op == Op::Join &&
             each->body->body().field == ordering.next;
    });
    if (ordered.size() != 2 || next == model.functions.end()) continue;
    for (const std::size_t first : {0, 1}) {
      const Expr* successor =
          factory.make(Op::Join, {factory.reference(*ordered[first]), callOf(**next, factory)});
      premises.push_back(
          factory.make(Op::Equal, {factory.reference(*ordered[1 - first]), successor}));
    }
  }
  return premises;
}

/// A rule about consecutive atoms says nothing of distant ones, unless it is transitive. If the
/// assertion holds of all neighbours, then the model does what it says and the assertion asks more.
void tryNeighbours(MistakeSearch& search, const Sites& sites, const Expr& conclusion) {
  const Site* site = sites.find(&conclusion);
  if (site == nullptr) return;
  ExprFactory& factory = search.bench.factory();
  for (const Expr* premise : neighbourhoodsAt(search.model, *site, factory)) {
    Hypothesis hypothesis = doubt(search);
    hypothesis.grounds.evidence.set(Feature::Trap);
    hypothesis.grounds.overclaim = Grounds::Overclaim::BeyondNeighbours;
    hypothesis.correction = assuming(*site, premise, factory);
    if (search.propose(std::move(hypothesis))) return;
  }
}

/// Whether the assertion is about any two atoms of a sig, with no premise, and can hold only if all
/// of them are alike in some field. An operation that relates the two was then left out.
bool makesAtomsAlike(MistakeSearch& search) {
  const Failure& failure = search.principal();
  const Expr& assertion = *failure.result.command->formula;
  if (search.model.hasVariableRelations) return false;
  Workbench& bench = search.bench;
  ExprFactory& factory = bench.factory();
  for (const Obligation& obligation : obligationsOf(assertion, factory)) {
    std::map<const Sig*, std::size_t> variables;
    for (const Expr* wrapper : obligation.wrappers) {
      for (const Declaration& each : wrapper->declarations)
        variables[each.bound->sig] += each.variables.size();
    }
    if (!obligation.premises().empty()) continue;
    for (const RelationId relation : relationsIn(*obligation.conclusion)) {
      const Field* field = fieldOf(search.model, relation);
      if (field == nullptr || variables[field->owner] < 2) continue;
      const Expr* owners = factory.reference(*field->owner);
      const Expr* values = factory.make(Op::Join, {owners, factory.reference(*field)});
      const Expr* alike = factory.make(
          Op::Equal, {factory.reference(*field), factory.make(Op::Product, {owners, values})});
      const auto verdictOf = [&](std::vector<Claim> claims) {
        claims.push_back({alike, false});
        return bench.solve(failure.command, bench.original(), claims, within(budgets::kGlance))
            .verdict;
      };
      if (verdictOf({{&assertion}}) == Verdict::Unsat && verdictOf({}) == Verdict::Sat) return true;
    }
  }
  return false;
}

/// What is known of the assertion without any correction.
void proposeKnownFlaws(MistakeSearch& search, const Paragraph& assertion) {
  Hypothesis hypothesis = doubt(search);
  hypothesis.grounds.evidence.set(Feature::Trap);
  for (const Diagnostic& warning : search.tools.options.warnings) {
    const Command& check = *search.principal().result.command;
    if (warning.code != Code::MissingAlways ||
        !(assertion.span.contains(warning.span) || check.span.contains(warning.span)))
      continue;
    // A first state that only sometimes breaks it may well lack an initial condition.
    if (!search.principal().impossible) continue;
    hypothesis.grounds.quote(warning);
    return search.accept(std::move(hypothesis));
  }
  if (!makesAtomsAlike(search)) return;
  hypothesis.grounds.overclaim = Grounds::Overclaim::AnyTwoAlike;
  search.accept(std::move(hypothesis));
}

}  // namespace

const Command* findOpposingRun(MistakeSearch& search) {
  const Failure& failure = search.principal();
  if (!failure.hasCounterexample() || failure.impossible) return nullptr;
  Workbench& bench = search.bench;
  std::size_t asked = 0;
  for (const std::size_t position : search.commands()) {
    const CommandResult& result = search.tools.results[position];
    if (result.failed() || !result.instance || ++asked > kMostRunsAsked) continue;
    const std::array claims{bench.original().goals[position], failure.wanted(bench.original())};
    if (bench.solve(position, bench.original(), claims, within(budgets::kGlance)).verdict ==
        Verdict::Unsat)
      return result.command;
  }
  return nullptr;
}

void proposeWeakerAssertion(MistakeSearch& search) {
  const Paragraph* assertion = soleAssertion(search);
  Evidence atBest;
  atBest.set(Feature::Opposed, search.opposingRun != nullptr);
  atBest.set(Feature::Assertion);
  if (assertion == nullptr) return;
  proposeKnownFlaws(search, *assertion);
  const bool isWorthSearching = search.isWorthTrying(atBest);
  if (!isWorthSearching && search.model.orderings.empty()) return;
  const Trust doubting = search.bench.sites().trust().doubting(*assertion);
  const Sites sites(search.model, doubting);
  const std::size_t before = search.hypotheses.size();
  try {
    if (isWorthSearching) tryEdits(search, sites, *assertion);
    const std::vector<const Expr*> conclusions =
        conclusionsOf(*search.principal().result.command->formula);
    if (conclusions.size() <= kMostConclusions) {
      for (const Expr* conclusion : conclusions) {
        if (isWorthSearching) tryPremises(search, sites, *conclusion);
        tryNeighbours(search, sites, *conclusion);
      }
    }
    spellOut(search, before, sites);
  } catch (const Cancelled&) {
    search.hypotheses.resize(before);
    throw;
  }
}

std::vector<Hypothesis> openAssertions(MistakeSearch& search) {
  if (soleAssertion(search) == nullptr) return {};
  const Failure& failure = search.principal();
  const bool restsOnText = std::ranges::any_of(failure.places.all(), [](const SourcePlace& place) {
    return place.editable() && place.function != nullptr && !place.inFacts;
  });
  const auto& conflict = failure.diagnosis.conflict;
  Hypothesis hypothesis = doubt(search);
  Evidence& evidence = hypothesis.grounds.evidence;
  evidence.set(Feature::OpenAssertion);
  std::vector<const Expr*> nodes;
  forEachReached(*failure.result.command->formula, [&](const Expr& node) {
    if (hypothesis.span.contains(node.span)) nodes.push_back(&node);
  });
  const Oddity oddity = oddestOf(nodes);
  evidence.set(Feature::Oddity, oddity.degree);
  hypothesis.grounds.oddity = oddity.why;
  evidence.set(Feature::InConflict, failure.impossible);
  evidence.set(Feature::Contradictory, conflict && conflict->members.empty() && !restsOnText);
  return {std::move(hypothesis)};
}

}  // namespace assay
