// A conflict yields to any edit that empties one of its members: `and` to `implies`, `some` to
// `all`, `one` to `no`. Such an edit is told by what it means, whatever its spelling.

#include "diagnose/judge/weakening.hpp"

#include <vector>

namespace assay {
namespace {

/// That each sig and field that the statement names has a tuple at some time.
const Expr* inhabitationOf(const Model& model, const Expr& statement, ExprFactory& factory) {
  std::vector<const Expr*> parts;
  for (const RelationId relation : relationsIn(statement)) {
    const Field* field = fieldOf(model, relation);
    const Expr* some = factory.make(
        Op::Some, {field != nullptr ? factory.reference(*field)
                                    : factory.reference(*model.sigs[index(relation)])});
    parts.push_back(model.hasVariableRelations ? factory.make(Op::Eventually, {some}) : some);
  }
  return factory.make(Op::Block, std::move(parts));
}

}  // namespace

void compareWithDeletion(Workbench& bench, const Failure& failure, Hypothesis& edit,
                         const Variant& variant) {
  if (edit.place == nullptr || edit.tree()->mutations.size() > 1) return;
  const SourcePlace& statement = edit.place->statement();
  if (!statement.node().isFormula() || statement.polarity == Polarity::Mixed) return;
  const bool helps = (statement.polarity == Polarity::Positive) ==
                     (statement.inFacts || !failure.hasCounterexample());
  const Variant without = bench.vary(bench.forced(statement.nodes, helps));
  const auto verdictOf = [&](const Variant& model, const Expr* besides) {
    const std::array claims{failure.wanted(model), Claim{besides}};
    return bench.find(failure.command, model, claims, within(budgets::kGlance)).verdict;
  };
  ExprFactory& factory = bench.factory();
  const Expr* inhabited = inhabitationOf(bench.model(), statement.node(), factory);
  edit.evidence.set(Feature::Empties, verdictOf(variant, inhabited) == Verdict::Unsat &&
                                          verdictOf(without, inhabited) == Verdict::Sat);

  std::vector<const Expr*> kept;
  for (const std::size_t fact : variant.changed) kept.push_back(variant.facts[fact]);
  const Claim wanted = failure.wanted(variant);
  kept.push_back(wanted.holds ? wanted.formula : factory.make(Op::Not, {wanted.formula}));
  const Expr* forbidden = factory.make(Op::Not, {factory.make(Op::Block, std::move(kept))});
  // An edit that also keeps the counterexamples out does more than a deletion would.
  const std::array beyond{
      failure.hasCounterexample() ? Claim{factory.make(Op::True)} : failure.wanted(without),
      Claim{forbidden}};
  edit.evidence.set(
      Feature::Deletes,
      bench.find(failure.command, without, beyond, within(budgets::kGlance)).verdict ==
          Verdict::Unsat);
}

bool weakensAssertion(Workbench& bench, const Failure& failure, const Variant& variant) {
  const Claim goal = variant.goals[failure.command];
  if (!failure.hasCounterexample() || variant.changed.empty() ||
      goal.formula == bench.original().goals[failure.command].formula)
    return false;
  return bench.find(failure.command, bench.original(), {&goal, 1}, within(budgets::kGlance))
             .verdict == Verdict::Unsat;
}

}  // namespace assay
