#include <gtest/gtest.h>

#include "synthesis/sliced/lowering.hpp"
#include "unit/diagnose/checked.hpp"
#include "unit/edit/editable_model.hpp"

namespace assay {
namespace {

std::vector<Instance> variedInstances(const Model& model, unsigned count) {
  const Scope scope = deriveScope(model, model.commands.front());
  ModelFinder finder(model, scope, constraintsOf(model));
  std::vector<Instance> instances;
  for (unsigned seed = 1; seed <= count; ++seed) {
    SolveOptions options{.shortestTrace = false, .seed = seed};
    options.mostSteps = 1 + seed % scope.mostSteps;
    instances.push_back(*finder.solve({}, options).instance);
  }
  return instances;
}

/// Every statement of every mutant, on every instance, against the evaluator.
TEST(Slicing, AgreesWithTheEvaluator) {
  std::size_t held = 0;
  std::size_t failed = 0;
  for (const std::string& text : variedModels()) {
    EditableModel edited(text, {}, {"p"});
    const std::vector<Instance> instances = variedInstances(edited.model, 30);
    std::vector<const Instance*> pointers;
    std::vector<Evaluator> evaluators;
    for (const Instance& instance : instances) {
      pointers.push_back(&instance);
      evaluators.emplace_back(edited.model, instance);
    }
    const sliced::Lanes lanes(edited.model, pointers, 2);
    sliced::Lowering lowering(lanes);

    for (const Mutation& mutation : edited.mutations()) {
      const Site* statement = mutation.site;
      while (statement->parent != nullptr && statement->parent->parent != nullptr)
        statement = statement->parent;
      const Expr& formula =
          *Rewriter(edited.sites, edited.factory, mutation.replacements).rewrite(statement->node);
      const sliced::Row expected = lanes.select([&](std::size_t index) {
        const bool holds = evaluators[index].holds(formula);
        ++(holds ? held : failed);
        return holds;
      });
      lowering.rollBack();
      sliced::View actual;
      try {
        actual = lowering.program().view(lowering.lower(formula));
      } catch (const sliced::Unsliceable&) {
        // A multiplicity that counts the tuples of a relation, and not atoms.
        EXPECT_CONTAINS(edited.after(mutation), " -> B one -> set A");
        continue;
      }
      for (std::size_t at = 0; at < lanes.width(); ++at) {
        EXPECT_FALSE(sliced::any((actual.data[at] & lanes.steps()[0][at]) ^ expected[at]))
            << edited.after(mutation);
      }
    }
  }
  EXPECT_GT(held, 2000U);
  EXPECT_GT(failed, 2000U);
}

TEST(Slicing, RefusesVariablesOverSets) {
  const EditableModel edited("sig A {} run { some s: set A | s = A }");
  const std::vector<Instance> instances = variedInstances(edited.model, 1);
  const std::vector<const Instance*> pointers = {&instances.front()};
  const sliced::Lanes lanes(edited.model, pointers, 1);
  EXPECT_THROW(sliced::Lowering(lanes).lower(*edited.model.commands.front().formula),
               sliced::Unsliceable);
}

}  // namespace
}  // namespace assay
