// A correction settles the answer: the solver is asked about the corrected model. A hypothesis
// without one only says where the model would change, so what counts is whether the strictest or
// the loosest text at that place could turn the answer that the faulty model gives.

#include "diagnose/judge/forecast.hpp"

#include <algorithm>
#include <array>

#include <set>
#include "diagnose/evidence/tuning.hpp"

namespace assay {
namespace {

/// The constants that make the place forbid the most, or the least.
std::vector<std::vector<Replacement>> extremesOf(Workbench& bench, const SourcePlace& place) {
  return {bench.forced(place.nodes, place.polarity != Polarity::Negative),
          bench.forced(place.nodes, place.polarity == Polarity::Negative)};
}

bool callsInto(const Expr& scenario, const SourcePlace& place) {
  return reaches(scenario, [&](const Expr& node) { return &node == &place.node(); });
}

bool dependsOn(const Expr& scenario, const SourcePlace& place) {
  return place.inFacts || callsInto(scenario, place);
}

/// The user's predicates that the scenario itself calls.
void collectCalled(const Expr& node, std::set<const Paragraph*>& called) {
  if (node.op == Op::Call && node.isFormula() && !isBundled(*node.function))
    called.insert(node.function->paragraph);
  forEachChild(node, [&](const Expr& child) { collectCalled(child, called); });
}

/// Whether the scenario calls the hypothesis's predicate. One that calls none is about the facts
/// and, if it speaks of what changes, about the predicates too.
bool isAbout(const Roles& roles, const Expr& scenario, const Hypothesis& open) {
  std::set<const Paragraph*> called;
  collectCalled(scenario, called);
  if (!called.empty()) return called.contains(open.rationale.paragraph);
  return open.mistake == Mistake::Fact ||
         (lacksConstraint(open.mistake) && intersects(relationsIn(scenario), roles.mutables()));
}

}  // namespace

Forecast::Forecast(const SearchContext& context, Workbench& bench, std::size_t command)
    : context_(context),
      bench_(bench),
      command_(command),
      scenario_(bench.original().goals[command]) {}

Forecast::Forecast(const SearchContext& context, Workbench& bench, const Expr& scenario,
                   std::string text)
    : context_(context),
      bench_(bench),
      command_(context.principal().command),
      scenario_{&scenario},
      text_(std::move(text)) {}

Claim Forecast::scenarioAfter(std::span<const Replacement> edit) {
  return {Rewriter(bench_.sites(), bench_.factory(), edit).rewrite(scenario_.formula),
          scenario_.holds};
}

Verdict Forecast::verdictIn(const Variant& variant, std::span<const Replacement> edit) {
  const Claim claim = scenarioAfter(edit);
  if (example_ != nullptr && bench_.admits(variant, *example_) == Truth::True &&
      bench_.satisfies(*example_, claim) == Truth::True)
    return Verdict::Sat;
  const Finding finding = bench_.find(command_, variant, {&claim, 1}, within(budgets::kCorrection));
  if (example_ == nullptr) example_ = finding.sample;
  return finding.verdict;
}

Verdict Forecast::verdictNow() {
  if (!now_ && text_.empty()) {
    const CommandResult& result = context_.input.results[command_];
    if (result.verdict == Verdict::Unsat) now_ = Verdict::Unsat;
  }
  if (!now_) now_ = verdictIn(bench_.original(), {});
  return *now_;
}

Verdict Forecast::verdictAfter(const Hypothesis& corrected) {
  if (const TreeEdit* tree = corrected.tree()) {
    const bool onlyForbids = tree->mutations.empty();
    if (onlyForbids && verdictNow() == Verdict::Unsat) return Verdict::Unsat;
    return verdictIn(bench_.vary(*tree), replacementsOf(tree->mutations));
  }
  if (std::holds_alternative<ScopeEdit>(*corrected.correction)) return verdictNow();
  const std::unique_ptr<EditedModel> edited =
      EditedModel::load(bench_, context_.textOf(*corrected.correction).edits);
  if (!edited) return Verdict::Unknown;
  Workbench& bench = edited->bench;
  const Claim claim = text_.empty()
                          ? bench.original().goals[command_]
                          : Claim{loadExpression(*edited->model, text_, bench.factory()).expr};
  if (claim.formula == nullptr) return Verdict::Unknown;
  try {
    return bench.solve(command_, bench.original(), {&claim, 1}, within(budgets::kCorrection))
        .verdict;
  } catch (const DiagnosticError&) {
    return Verdict::Unknown;
  }
}

/// Whether every instance of the scenario is a counterexample, in the model as it is or as edited.
bool Forecast::violatesAssertion(std::span<const Replacement> edit) {
  const Failure& failure = context_.principal();
  const Variant variant = bench_.vary(edit);
  const std::array claims{scenarioAfter(edit), failure.wanted(variant)};
  const Budget budget = edit.empty() ? budgets::kPair : budgets::kCorrection;
  return failure.hasCounterexample() &&
         bench_.find(command_, variant, claims, within(budget)).verdict == Verdict::Unsat;
}

bool Forecast::violatesAssertion() {
  if (!violates_) violates_ = violatesAssertion({});
  return *violates_;
}

/// Whether another text there could make the scenario one that satisfies the assertion.
bool Forecast::couldMakeHarmless(const Hypothesis& open) {
  if (open.place == nullptr) return context_.principal().impossible;
  const SourcePlace& statement = open.place->statement();
  const auto [known, added] = bearing_.try_emplace(&statement, true);
  if (!added || !statement.node().isFormula()) return known->second;
  return known->second = std::ranges::any_of(extremesOf(bench_, statement), [&](const auto& edit) {
           return !violatesAssertion(edit);
         });
}

/// The statement that the hypothesis is in, or the body that it says lacks one.
const SourcePlace* Forecast::statementOf(const Hypothesis& open) const {
  if (open.place != nullptr) return &open.place->statement();
  const Paragraph* paragraph = open.rationale.paragraph;
  if (paragraph == nullptr || paragraph->kind != ParagraphKind::Predicate) return nullptr;
  const Candidate* body = context_.candidateAt(paragraph->body->span);
  return body != nullptr ? body->place : nullptr;
}

bool Forecast::couldForbid(const Hypothesis& open) {
  const SourcePlace* statement = statementOf(open);
  if (statement == nullptr) return lacksConstraint(open.mistake);
  // A definition that is wrong in one statement is often rewritten as a whole.
  while (statement->paragraph->kind == ParagraphKind::Predicate && statement->parent != nullptr)
    statement = statement->parent;
  const auto [known, added] =
      bearing_.try_emplace(statement, dependsOn(*scenario_.formula, *statement));
  if (!added || !known->second) return known->second;
  // A fact can be made to forbid anything, but an edit of it hardly forbids what it does not name.
  if (statement->inFacts && statement->paragraph->kind != ParagraphKind::Predicate)
    return known->second =
               intersects(relationsIn(statement->node()), relationsIn(*scenario_.formula));
  if (!statement->node().isFormula() || example_ == nullptr) return true;
  return known->second = std::ranges::any_of(extremesOf(bench_, *statement), [&](const auto& edit) {
           return bench_.satisfies(*example_, scenarioAfter(edit)) == Truth::False ||
                  bench_.admits(bench_.vary(edit), *example_) == Truth::False;
         });
}

bool Forecast::couldAllow(const Hypothesis& open) {
  if (open.mistake == Mistake::Declaration)
    return intersects(open.rationale.relations, relationsIn(*scenario_.formula));
  if (open.place == nullptr) return false;
  const SourcePlace& statement = open.place->statement();
  const auto [known, added] =
      bearing_.try_emplace(&statement, dependsOn(*scenario_.formula, statement));
  if (!added || !known->second || !statement.node().isFormula()) return known->second;
  std::vector<std::vector<Replacement>> extremes = extremesOf(bench_, statement);
  if (statement.polarity != Polarity::Mixed && !callsInto(*scenario_.formula, statement))
    extremes.pop_back();
  return known->second = std::ranges::any_of(extremes, [&](const auto& edit) {
           const Variant variant = bench_.vary(edit);
           return verdictIn(variant, edit) == Verdict::Sat || forbidsAlone(variant, edit);
         });
}

/// Where several mistakes rule the scenario out, no one edit allows it. A statement that rules it
/// out without the other facts is still wrong if it is possible.
bool Forecast::forbidsAlone(const Variant& variant, std::span<const Replacement> edit) {
  const Claim relaxed = scenarioAfter(edit);
  Variant with;
  Variant without;
  if (relaxed.formula == scenario_.formula) {
    for (const std::size_t fact : variant.changed) {
      with.facts.push_back(bench_.original().facts[fact]);
      without.facts.push_back(variant.facts[fact]);
    }
  }
  const auto verdictOf = [&](const Variant& facts, Claim claim) {
    return bench_.solve(command_, facts, {&claim, 1}, within(budgets::kGlance)).verdict;
  };
  return verdictOf(with, scenario_) == Verdict::Unsat &&
         verdictOf(without, relaxed) == Verdict::Sat;
}

double Forecast::chanceOfYes() {
  const Verdict now = verdictNow();
  if (now == Verdict::Unknown) return 0.5;
  if (now == Verdict::Unsat) return tuning::kTurnedByAnything;
  return violatesAssertion() ? tuning::kTurnedByAnything : 1 - tuning::kTurnedByAnything;
}

double Forecast::chanceOfYes(const Hypothesis& hypothesis) {
  const auto certain = [](bool yes) {
    return yes ? 1 - tuning::kWrongAnswer : tuning::kWrongAnswer;
  };
  const Verdict now = verdictNow();
  if (now == Verdict::Unknown) return 0.5;
  if (hypothesis.correction) {
    const Verdict after = verdictAfter(hypothesis);
    // An instance mostly comes early or not at all.
    return after == Verdict::Unknown ? tuning::kTurnedByAnything : certain(after == Verdict::Sat);
  }
  const SuspectKind kind = kindOf(hypothesis.mistake);
  if (kind == SuspectKind::Scope || kind == SuspectKind::Assertion)
    return certain(now == Verdict::Sat);
  if (now == Verdict::Sat) {
    if (violatesAssertion())
      return couldMakeHarmless(hypothesis) ? tuning::kAllowedByChange : certain(false);
    if (kind == SuspectKind::Conflict || !couldForbid(hypothesis)) return certain(true);
    return 1 - (isAbout(context_.input.roles, *scenario_.formula, hypothesis)
                    ? tuning::kForbiddenThere
                    : tuning::kForbiddenElsewhere);
  }
  if (!couldAllow(hypothesis)) return certain(false);
  return kind == SuspectKind::Wrong ? tuning::kAllowedByChange : tuning::kAllowedByWeakening;
}

}  // namespace assay
