// A universal statement that leaves no instance is often right but for an exception. An instance of
// the model without it shows which atoms would have to be excepted; a premise is sought that is
// false of those and true of most others.

#include <algorithm>

#include "diagnose/hypotheses/addition.hpp"
#include "diagnose/hypotheses/hypotheses.hpp"
#include "edit/insertions.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostNarrowedStatements = 4;
constexpr std::uint64_t kInstancesWithout = 4;

fixing::Examples exceptionsTo(MistakeSearch& search, const SourcePlace& statement,
                              const Expr& body) {
  Workbench& bench = search.bench;
  const Failure& failure = search.principal();
  const Variant without = bench.vary(bench.forced(statement.nodes, true));
  const Claim wanted = failure.wanted(without);
  Sample* smallest = bench.draw(failure.command, without, {&wanted, 1},
                                {.budget = budgets::kRelaxation, .small = true});
  if (smallest == nullptr) return {};
  OccasionFinder finder(bench, body, {failure.command});
  fixing::Examples examples;
  for (Occasion& exception : finder.in(*smallest, false, true))
    examples.bad.push_back({std::move(exception)});
  for (std::uint64_t seed = 1; seed <= kInstancesWithout; ++seed) {
    SolveOptions options = within(budgets::kSample);
    options.seed = seed;
    if (Sample* other = bench.draw(failure.command, without, {}, options)) {
      std::ranges::move(finder.in(*other, std::nullopt, true), std::back_inserter(examples.good));
    }
  }
  return examples;
}

}  // namespace

void proposeNarrowing(MistakeSearch& search) {
  if (search.principal().hasCounterexample()) return;
  const Sites& sites = search.bench.sites();
  std::size_t tried = 0;
  for (const Lead& lead : search.leads) {
    const Expr& node = lead.place->node();
    if (node.op != Op::ForAll || !lead.sufficient || lead.place->polarity != Polarity::Positive)
      continue;
    const Expr& inner = node.body();
    const Site* body =
        sites.find(inner.op == Op::Block && inner.operands.size() == 1 ? &inner.body() : &inner);
    if (body == nullptr || body->paragraph->kind == ParagraphKind::Sig || looksAhead(node))
      continue;
    Hypothesis narrowing = blame(search, lead);
    narrowing.grounds.evidence.set(Feature::Deletion);
    if (!search.isWorthTrying(narrowing.grounds.evidence)) continue;
    if (++tried > kMostNarrowedStatements) return;
    fixing::Examples examples = exceptionsTo(search, *lead.place, *body->node);
    const Addition addition{
        vocabularyAt(search, {.sites = &sites, .site = body}), [&] { return examples; },
        [&](const fixing::Condition&) { return narrowing; },
        [&](const fixing::Condition& premise, Hypothesis& hypothesis) {
          hypothesis.correction = assuming(*body, premise.expr, search.bench.factory());
        }};
    tryAdditions(search, {&addition, 1}, budgets::kNarrowing / kMostNarrowedStatements);
  }
}

}  // namespace assay
