// An assertion may claim more than the design gives. That is likely where every correction of the
// model is costly and a short premise, or one edit of the assertion, cures it. Assertions are
// trusted, so such a correction is offered only once the user doubts it, by a flag or an answer.

#include <algorithm>
#include <map>

#include "diagnose/context/observation.hpp"
#include "diagnose/context/oddity.hpp"
#include "diagnose/evidence/tuning.hpp"
#include "diagnose/generators/addition.hpp"
#include "diagnose/generators/classic.hpp"
#include "diagnose/generators/generators.hpp"
#include "edit/formulas.hpp"
#include "edit/insertions.hpp"
#include "lint/obligations.hpp"

namespace assay {
namespace {

Hypothesis doubt(const Judge& judge) {
  const Paragraph* assertion = judge.context.principal().result.command->target;
  Hypothesis hypothesis{
      .mistake = Mistake::Assertion,
      .span = assertion->span,
      .rationale = {.paragraph = assertion, .opposingRun = judge.context.opposingRun}};
  hypothesis.evidence.set(Feature::Opposed, judge.context.opposingRun != nullptr);
  return hypothesis;
}

/// True for `x = y` or `x in y + z`. Such a premise leaves only the cases where variables are one
/// atom, so the check would pass trivially.
bool equatesVariables(const Expr& premise) {
  if (premise.op == Op::Or) {
    return std::ranges::any_of(premise.operands,
                               [](const Expr* side) { return equatesVariables(*side); });
  }
  return !premise.negated && premise.op != Op::No && premise.freeVariables.size() > 1 &&
         relationsIn(premise).empty();
}

/// Whether the author has called the assertion a guess, or answered as only a wrong one explains.
bool isInDoubt(Judge& judge) {
  const Hypothesis open = doubt(judge);
  return judge.bench.sites().trust().isGuess(*judge.context.principal().result.command) ||
         judge.likelihoodOfAnswers(&open) > judge.likelihoodOfAnswers(nullptr) + 1;
}

/// Valuations on which the conclusion holds, the last of them although the premise does not.
std::vector<Valuation> casesExcludedBy(Judge& judge, const Expr& conclusion, const Expr& premise) {
  Workbench& bench = judge.bench;
  const std::size_t command = judge.context.principal().command;
  const Replacement needed{&conclusion, bench.factory().make(Op::Implies, {&conclusion, &premise})};
  const Claim goal = bench.vary({&needed, 1}).goals[command];
  Sample* sample = bench.draw(command, bench.original(), {&goal, 1}, within(budgets::kGlance));
  if (sample == nullptr) return {};
  return valuationsWithin(bench, *sample, conclusion, *goal.formula);
}

void tryPremises(Judge& judge, const Sites& sites, const Expr& conclusion) {
  const Site* site = sites.find(&conclusion);
  if (site == nullptr) return;
  ValuationFinder finder(judge.bench, conclusion, {judge.context.principal().command});
  std::vector<Valuation> good = judge.good.firingsOf(conclusion);
  const auto examples = [&](Addition::Counterexamples counterexamples) {
    synthesis::Examples found{.good = good};
    for (const auto& [sample, command] : counterexamples) {
      for (Valuation& violation : finder.in(*sample, false))
        found.bad.push_back({std::move(violation)});
      // If the assertion is wrong, then these instances are as good as any.
      std::ranges::move(finder.in(*sample, true), std::back_inserter(found.good));
    }
    return found;
  };
  synthesis::Vocabulary vocabulary = vocabularyAt(judge, {.sites = &sites, .site = site});
  // Random instances seldom meet the written premises in any but the plainest way.
  for (const synthesis::Condition& premise :
       synthesis::findConditions(judge.bench, vocabulary, examples(judge.counterexamples()), 2)) {
    if (premise.loss == 0)
      std::ranges::move(casesExcludedBy(judge, conclusion, *premise.expr),
                        std::back_inserter(good));
  }
  const Addition addition{
      std::move(vocabulary), examples,
      [&](const synthesis::Condition& premise) -> std::optional<Hypothesis> {
        // A premise that is false on the violations alone is the conclusion in other words.
        const bool sameSubject =
            std::ranges::includes(relationsIn(conclusion), relationsIn(*premise.expr)) &&
            std::ranges::all_of(conclusion.freeVariables, [&](const Variable* each) {
              return mentions(*premise.expr, each);
            });
        const bool impersonal = premise.expr->freeVariables.empty() &&
                                (!site->variables.empty() || premise.expr->op != Op::Some);
        if ((premise.loss == 0 && sameSubject) || impersonal || equatesVariables(*premise.expr))
          return std::nullopt;
        Hypothesis hypothesis = doubt(judge);
        hypothesis.evidence.set(Feature::Assertion);
        return hypothesis;
      },
      [&](auto premise, const Hypothesis&) {
        return assuming(*site, premise.front(), judge.bench.factory());
      }};
  tryAdditions(judge, {&addition, 1},
               isInDoubt(judge) ? budgets::kStatements : budgets::kAssertion);
}

void tryEdits(Judge& judge, const Sites& sites, const Paragraph& assertion) {
  const Allowance allowance(judge.bench, budgets::kAssertion);
  OddityChange oddity(sites, judge.roles, judge.bench.factory());
  const bool triesAll = isInDoubt(judge);
  unsigned passing = 0;
  for (const Site* site : sites.all()) {
    if (site->paragraph != &assertion) continue;
    for (Mutation& mutation : mutationsOf(sites, *site, judge.bench.factory(), kOneTokenCost)) {
      const MutationKind kind = mutation.kind;
      const bool regroups =
          kind == MutationKind::Grouping || kind == MutationKind::Disjointness ||
          (kind == MutationKind::Temporal && site->polarity == Polarity::Negative);
      const int odder = oddity.of(mutation);
      const bool isLikely = regroups || odder < 0;
      // Any assertion yields to some edit, so the others wait until the author doubts it.
      if (!isLikely && !triesAll) continue;
      if (allowance.spent() || passing == (triesAll ? tuning::kManyPlaces : tuning::kEnoughPassing))
        return;
      Hypothesis hypothesis = doubt(judge);
      hypothesis.evidence.set(Feature::Assertion);
      hypothesis.evidence.set(Feature::Odder, odder);
      if (!isLikely) hypothesis.evidence.set(Feature::Surprise, mutation.cost / 10.0);
      if (const auto classic = classicSlipOf(mutation, /*tooStrong=*/true); classic && !isLikely)
        hypothesis.evidence.set(*classic);
      hypothesis.correction = TreeEdit{.mutations = {std::move(mutation)}};
      passing += judge.propose(std::move(hypothesis)) ? 1 : 0;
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
void tryNeighbours(Judge& judge, const Sites& sites, const Expr& conclusion) {
  const Site* site = sites.find(&conclusion);
  if (site == nullptr) return;
  ExprFactory& factory = judge.bench.factory();
  for (const Expr* premise : neighbourhoodsAt(judge.model, *site, factory)) {
    Hypothesis hypothesis = doubt(judge);
    hypothesis.evidence.set(Feature::Trap);
    hypothesis.rationale.overclaim = Rationale::Overclaim::BeyondNeighbours;
    hypothesis.correction = assuming(*site, premise, factory);
    if (judge.propose(std::move(hypothesis))) return;
  }
}

/// Whether the assertion is about any two atoms of a sig, with no premise, and can hold only if all
/// of them are alike in some field. An operation that relates the two was then left out.
bool makesAtomsAlike(Judge& judge) {
  const Failure& failure = judge.context.principal();
  const Expr& assertion = *failure.result.command->formula;
  if (judge.model.hasVariableRelations) return false;
  Workbench& bench = judge.bench;
  ExprFactory& factory = bench.factory();
  for (const Obligation& obligation : obligationsOf(assertion, factory)) {
    std::map<const Sig*, std::size_t> variables;
    for (const Expr* wrapper : obligation.wrappers) {
      for (const Declaration& each : wrapper->declarations)
        variables[each.bound->sig] += each.variables.size();
    }
    if (!obligation.premises().empty()) continue;
    for (const RelationId relation : relationsIn(*obligation.conclusion)) {
      const Field* field = fieldOf(judge.model, relation);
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
void proposeKnownFlaws(Judge& judge, const Paragraph& assertion) {
  Hypothesis hypothesis = doubt(judge);
  hypothesis.evidence.set(Feature::Trap);
  for (const Diagnostic& warning : judge.context.input.options.warnings) {
    const Command& check = *judge.context.principal().result.command;
    if (warning.code != Code::MissingAlways ||
        !(assertion.span.contains(warning.span) || check.span.contains(warning.span)))
      continue;
    // A first state that only sometimes breaks it may well lack an initial condition.
    if (!judge.context.principal().impossible) continue;
    hypothesis.rationale.quote(warning);
    judge.accept(std::move(hypothesis));
    return;
  }
  if (!makesAtomsAlike(judge)) return;
  hypothesis.rationale.overclaim = Rationale::Overclaim::AnyTwoAlike;
  judge.accept(std::move(hypothesis));
}

}  // namespace

void proposeWeakerAssertion(Judge& judge) {
  const Paragraph* assertion = judge.context.assertion;
  if (assertion == nullptr) return;
  proposeKnownFlaws(judge, *assertion);
  Evidence atBest = doubt(judge).evidence;
  atBest.set(Feature::Assertion);
  atBest.set(Feature::Guessed,
             judge.bench.sites().trust().isGuess(*judge.context.principal().result.command));
  const bool isWorthSearching = judge.isWorthTrying(atBest);
  const Sites& sites = *judge.context.sitesWithAssertion;
  if (isWorthSearching) tryEdits(judge, sites, *assertion);
  const std::vector<const Expr*> conclusions =
      conclusionsOf(*judge.context.principal().result.command->formula);
  if (conclusions.size() >= tuning::kFewPlaces) return;
  for (const Expr* conclusion : conclusions) {
    if (isWorthSearching) tryPremises(judge, sites, *conclusion);
    tryNeighbours(judge, sites, *conclusion);
  }
}

void suspectAssertion(Judge& judge) {
  if (judge.context.assertion == nullptr) return;
  const Failure& failure = judge.context.principal();
  const bool restsOnText = std::ranges::any_of(failure.places.all(), [](const SourcePlace& place) {
    return place.editable() && place.function != nullptr && !place.inFacts;
  });
  const auto& conflict = failure.diagnosis.conflict;
  Hypothesis hypothesis = doubt(judge);
  Evidence& evidence = hypothesis.evidence;
  evidence.set(Feature::OpenAssertion);
  std::vector<const Expr*> nodes;
  forEachReached(*failure.result.command->formula, [&](const Expr& node) {
    if (hypothesis.span.contains(node.span)) nodes.push_back(&node);
  });
  const Oddity oddity = oddestOf(nodes);
  evidence.set(Feature::OddClaim, oddity.degree);
  hypothesis.rationale.oddity = oddity.why;
  evidence.set(Feature::InConflict, failure.impossible);
  evidence.set(Feature::Contradictory, conflict && conflict->members.empty() && !restsOnText);
  judge.accept(std::move(hypothesis));
}

}  // namespace assay
