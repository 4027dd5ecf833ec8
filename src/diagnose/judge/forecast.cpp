// A correction settles the answer: the solver is asked about the corrected model. A hypothesis
// without one only says where the model would change, so what counts is whether the strictest or
// the loosest text at that place could turn the answer that the faulty model gives.

#include "diagnose/judge/forecast.hpp"

#include <algorithm>
#include <array>

#include "diagnose/evidence/tuning.hpp"

namespace assay {
namespace {

/// The constants that make the place forbid the most, or the least.
std::vector<std::vector<Replacement>> extremesOf(Workbench& bench, const SourcePlace& place) {
  return {bench.forced(place.nodes, place.polarity != Polarity::Negative),
          bench.forced(place.nodes, place.polarity == Polarity::Negative)};
}

bool dependsOn(const Expr& scenario, const SourcePlace& place) {
  return place.inFacts ||
         reaches(scenario, [&](const Expr& node) { return &node == &place.node(); });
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

Verdict Forecast::verdictIn(const Variant& variant, std::span<const Replacement> edit) {
  const Claim claim{Rewriter(bench_.sites(), bench_.factory(), edit).rewrite(scenario_.formula),
                    scenario_.holds};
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

/// Whether every instance of the scenario is a counterexample, which any correction of the model
/// must then rule out.
bool Forecast::violatesAssertion() {
  const Failure& failure = context_.principal();
  if (!violates_) {
    const std::array claims{scenario_, failure.wanted(bench_.original())};
    violates_ = failure.hasCounterexample() &&
                bench_.find(command_, bench_.original(), claims, within(budgets::kPair)).verdict ==
                    Verdict::Unsat;
  }
  return *violates_;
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
  if (statement == nullptr) return kindOf(open.mistake) == SuspectKind::Missing;
  const auto [known, added] =
      bearing_.try_emplace(statement, dependsOn(*scenario_.formula, *statement));
  if (!added || !known->second) return known->second;
  // A fact can be made to forbid anything, but an edit of it hardly forbids what it does not name.
  if (statement->inFacts && statement->paragraph->kind != ParagraphKind::Predicate)
    return known->second =
               intersects(relationsIn(statement->node()), relationsIn(*scenario_.formula));
  if (!statement->node().isFormula() || example_ == nullptr) return true;
  return known->second = std::ranges::any_of(extremesOf(bench_, *statement), [&](const auto& edit) {
           const Expr* edited =
               Rewriter(bench_.sites(), bench_.factory(), edit).rewrite(scenario_.formula);
           return bench_.satisfies(*example_, {edited, scenario_.holds}) == Truth::False ||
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
  if (statement.inFacts && statement.polarity != Polarity::Mixed) extremes.pop_back();
  return known->second = std::ranges::any_of(extremes, [&](const auto& edit) {
           return verdictIn(bench_.vary(edit), edit) == Verdict::Sat;
         });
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
    return after == Verdict::Unknown ? 0.5 : certain(after == Verdict::Sat);
  }
  const SuspectKind kind = kindOf(hypothesis.mistake);
  if (kind == SuspectKind::Scope || kind == SuspectKind::Assertion)
    return certain(now == Verdict::Sat);
  if (now == Verdict::Sat) {
    if (violatesAssertion()) return certain(false);
    return kind != SuspectKind::Conflict && couldForbid(hypothesis) ? 1 - tuning::kForbiddenByChange
                                                                    : certain(true);
  }
  if (!couldAllow(hypothesis)) return certain(false);
  return kind == SuspectKind::Wrong ? tuning::kAllowedByChange : tuning::kAllowedByWeakening;
}

}  // namespace assay
