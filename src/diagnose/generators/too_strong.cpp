// A universal statement that leaves no instance is often right but for an exception. An instance of
// the model without it shows which atoms would have to be excepted; a premise is sought that is
// false of those and true of most others.

#include <algorithm>

#include "diagnose/generators/addition.hpp"
#include "diagnose/generators/generators.hpp"
#include "edit/insertions.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostNarrowedStatements = 4;
constexpr std::uint64_t kInstancesWithout = 4;

synthesis::Examples exceptionsTo(Judge& judge, const SourcePlace& statement, const Expr& body) {
  Workbench& bench = judge.bench;
  const Failure& failure = judge.context.principal();
  const Variant without = bench.vary(bench.forced(statement.nodes, true));
  const Claim wanted = failure.wanted(without);
  Sample* smallest = bench.draw(failure.command, without, {&wanted, 1},
                                {.budget = budgets::kRelaxation, .small = true});
  if (smallest == nullptr) return {};
  ValuationFinder finder(bench, body, {failure.command});
  synthesis::Examples examples;
  for (Valuation& exception : finder.in(*smallest, false, true))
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

void proposeNarrowing(Judge& judge) {
  if (judge.context.principal().hasCounterexample()) return;
  const Sites& sites = judge.bench.sites();
  std::size_t tried = 0;
  for (const Candidate& candidate : judge.context.candidates) {
    const Expr& node = candidate.place->node();
    if (node.op != Op::ForAll || !candidate.sufficient ||
        candidate.place->polarity != Polarity::Positive)
      continue;
    const Expr& inner = node.body();
    const Site* body =
        sites.find(inner.op == Op::Block && inner.operands.size() == 1 ? &inner.body() : &inner);
    if (body == nullptr || body->paragraph->kind == ParagraphKind::Sig || looksAhead(node))
      continue;
    Hypothesis narrowing = blame(judge, candidate);
    narrowing.evidence.set(Feature::Deletion);
    if (!judge.isWorthTrying(narrowing.evidence)) continue;
    if (++tried > kMostNarrowedStatements) return;
    synthesis::Examples examples = exceptionsTo(judge, *candidate.place, *body->node);
    const Addition addition{vocabularyAt(judge, {.sites = &sites, .site = body}),
                            [&](auto) { return examples; },
                            [&](const synthesis::Condition&) { return narrowing; },
                            [&](auto premise, const Hypothesis&) {
                              return assuming(*body, premise.front(), judge.bench.factory());
                            }};
    tryAdditions(judge, {&addition, 1}, budgets::kNarrowing / kMostNarrowedStatements);
  }
}

}  // namespace assay
