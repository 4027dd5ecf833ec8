// An assertion may claim more than the design gives. That is likely where every correction of the
// model is costly and a short premise, or one edit of the assertion, cures it. Assertions are
// trusted, so such a correction is shown and never applied, unless `--suspect` names the assertion.

#include <algorithm>

#include "diagnose/hypotheses/addition.hpp"
#include "diagnose/hypotheses/hypotheses.hpp"
#include "diagnose/observation.hpp"
#include "edit/insertions.hpp"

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
  if (assertion == nullptr || !search.isWorthTrying(atBest)) return;
  const Trust doubting = search.bench.sites().trust().doubting(*assertion);
  const Sites sites(search.model, doubting);
  const std::size_t before = search.hypotheses.size();
  try {
    tryEdits(search, sites, *assertion);
    const std::vector<const Expr*> conclusions =
        conclusionsOf(*search.principal().result.command->formula);
    if (conclusions.size() <= kMostConclusions) {
      for (const Expr* conclusion : conclusions) tryPremises(search, sites, *conclusion);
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
