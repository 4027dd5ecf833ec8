// The picture that goes with a question. It shows only the terms that the scenario names, since the
// rest of an instance would invite an answer about something else.

#include "diagnose/ask/example.hpp"

#include <algorithm>

#include "diagnose/evidence/tuning.hpp"
#include "instance/naming.hpp"
#include "query/valuations.hpp"
#include "roles/reach.hpp"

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
    // A next value says little without the present one.
    if (node.op == Op::Prime) terms.push_back(&node.body());
    if (!isConstant) terms.push_back(&node);
  } else if (!isTemporal(node.op) && !isQuantifier(node.op)) {
    for (const Expr* operand : node.operands) collectTerms(*operand, terms);
  }
}

/// A small instance, and the scenario as it holds there.
struct Witness {
  Sample* sample = nullptr;
  const Expr* scenario = nullptr;
};

/// In the model if it has one, or else after the first correction that allows one. Failing that,
/// the facts and the predicates give way.
Witness witnessOf(Workbench& bench, std::size_t command, const Expr& scenario,
                  std::span<const TreeEdit* const> corrections) {
  const auto draw = [&](const Variant& variant, std::span<const Replacement> edit) {
    const Claim asked{Rewriter(bench.sites(), bench.factory(), edit).rewrite(&scenario)};
    return Witness{
        bench.draw(command, variant, {&asked, 1}, {.budget = budgets::kSample, .small = true}),
        asked.formula};
  };
  Witness found = draw(bench.original(), {});
  for (const TreeEdit* correction : corrections) {
    if (found.sample == nullptr && !correction->mutations.empty())
      found = draw(bench.vary(*correction), replacementsOf(correction->mutations));
  }
  if (found.sample != nullptr) return found;
  std::vector<const Expr*> bodies;
  forEachReached(scenario, [&](const Expr& node) {
    if (node.op == Op::Call && node.isFormula() && !isBundled(*node.function) &&
        !node.function->body->span.contains(node.span) && !bench.sites().isOriginal(&node))
      bodies.push_back(node.function->body);
  });
  return draw({}, bench.forced(bodies, true));
}

}  // namespace

std::vector<Question::Term> exampleOf(Workbench& bench, std::size_t command,
                                      const Question& question,
                                      std::span<const TreeEdit* const> corrections) {
  const auto [sample, scenario] = witnessOf(bench, command, *question.scenario, corrections);
  if (sample == nullptr) return {};
  const Expr* heart = &heartOf(*scenario);
  const std::vector<Valuation> found = valuationsWithin(bench, *sample, *heart, *scenario);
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
