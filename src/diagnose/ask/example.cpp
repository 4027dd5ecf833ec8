// The picture that goes with a question. It shows only the terms that the scenario names, since the
// rest of an instance would invite an answer about something else.

#include "diagnose/ask/example.hpp"

#include <algorithm>

#include "diagnose/evidence/tuning.hpp"
#include "instance/naming.hpp"
#include "query/valuations.hpp"

namespace assay {
namespace {

/// The part of the scenario within its leading quantifiers.
const Expr& heartOf(const Expr& scenario) {
  const bool wraps = scenario.op == Op::ForSome || scenario.op == Op::Eventually ||
                     scenario.op == Op::Let ||
                     (scenario.op == Op::Block && scenario.operands.size() == 1);
  return wraps ? heartOf(scenario.body()) : scenario;
}

/// The relations that the formula compares, counts or tests at one moment.
void collectTerms(const Expr& node, std::vector<const Expr*>& terms) {
  if (node.op == Op::Count || node.op == Op::Bounded) return collectTerms(node.body(), terms);
  if (!node.isFormula()) {
    const bool isConstant = node.operands.empty() && node.op != Op::FieldRef &&
                            node.op != Op::Call &&
                            (node.op != Op::SigRef || node.sig->multiplicity == Multiplicity::One);
    if (!isConstant) terms.push_back(&node);
  } else if (!isTemporal(node.op) && !isQuantifier(node.op)) {
    for (const Expr* operand : node.operands) collectTerms(*operand, terms);
  }
}

/// An instance of the model if it has one. Otherwise the facts give way, and last the predicates.
Sample* smallInstanceOf(Workbench& bench, std::size_t command, const Expr& scenario) {
  const SolveOptions small{.budget = budgets::kSample, .small = true};
  std::vector<const Expr*> bodies;
  forEachReached(scenario, [&](const Expr& node) {
    if (node.op == Op::Call && node.isFormula() && !isBundled(*node.function) &&
        !node.function->body->span.contains(node.span) && !bench.sites().isOriginal(&node))
      bodies.push_back(node.function->body);
  });
  const Claim asked{&scenario};
  if (Sample* sample = bench.draw(command, bench.original(), {&asked, 1}, small)) return sample;
  const Claim loosened{
      Rewriter(bench.sites(), bench.factory(), bench.forced(bodies, true)).rewrite(&scenario)};
  return bench.draw(command, {}, {&loosened, 1}, small);
}

}  // namespace

std::vector<Question::Term> exampleOf(Workbench& bench, const SearchContext& context,
                                      const Question& question) {
  Sample* sample = smallInstanceOf(bench, context.principal().command, *question.scenario);
  if (sample == nullptr) return {};
  const Expr* heart = &heartOf(*question.scenario);
  std::vector<Valuation> found = valuationsWithin(bench, *sample, *heart, *question.scenario);
  if (found.empty() && heart->op == Op::And && heart->operand(0).op == Op::Call) {
    // The predicate as it stands rules the scenario out, so only the rest of it can be shown.
    const Expr* rest = &heart->body();
    const auto without = [&](const auto& self, const Expr& node) -> const Expr* {
      if (&node == heart) return rest;
      Expr copy = node;
      copy.operands.back() = self(self, node.body());
      return bench.factory().make(std::move(copy));
    };
    found = valuationsWithin(bench, *sample, *rest, *without(without, *question.scenario));
  }
  if (found.empty()) return {};
  const Valuation& at = found.front();
  const AtomNames names(bench.model(), sample->instance);
  std::vector<Question::Term> example;
  for (const Binding& binding : at.bindings)
    example.push_back({binding.variable->name, names.brief(binding.value)});
  std::vector<const Expr*> terms;
  collectTerms(*heart, terms);
  for (const Expr* term : terms) {
    const std::string text(question.sources->text(term->span));
    const std::optional<TupleSet> value = bench.valueOf(*sample, *term, at.bindings, at.step);
    if (value && example.size() < tuning::kFewSamples &&
        std::ranges::count(example, text, &Question::Term::text) == 0)
      example.push_back({text, names.brief(*value)});
  }
  return example;
}

}  // namespace assay
