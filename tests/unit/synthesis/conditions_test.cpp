#include "synthesis/conditions.hpp"

#include <gtest/gtest.h>

#include "edit/formulas.hpp"
#include "roles/reach.hpp"
#include "unit/edit/editable_model.hpp"

namespace assay::synthesis {
namespace {

const char* const kFleet = R"(
sig Port { linked: set Port, depth: one Int }
sig Ship { home: one Port, calls: set Port, draught: one Int }
run { some Ship and #Port > 1 } for 3 but 3 Int
)";

/// Examples of a rule about a ship `s`, from varied instances.
struct Lesson {
  explicit Lesson(const std::string& text)
      : edited(kFleet + ("pred meant[s: Ship] { " + text + " }"), {}, {}),
        bench(edited.sites, {&edited.model.commands.front()}, {}, {}),
        rule(**std::ranges::find(edited.model.functions, "meant", &Function::name)) {
    const Variable* ship = rule.parameters.front();
    vocabulary = {.relations = {{edited.factory.reference(*ship), 0.6}},
                  .numbers = {0, 1, 2},
                  .subjects = {ship}};
    for (const Field* field : edited.model.fields) {
      if (isDeclared(*field->owner))
        vocabulary.relations.push_back({edited.factory.reference(*field)});
    }
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
      Sample& sample = *bench.draw(0, bench.original(), bench.original().goals, {.seed = seed});
      const TupleSet ships = *bench.valueOf(sample, *rule.declarations.front().bound, {}, 0);
      for (const Tuple atom : ships)
        add({&sample, {{ship, TupleSet(1, sample.instance.universe->atomBits(), {atom})}}});
    }
  }

  bool holds(const Expr& formula, const Valuation& on) {
    return *bench.holds(*on.sample, formula, on.bindings, 0);
  }

  void add(Valuation valuation) {
    if (holds(*rule.body, valuation)) {
      examples.good.push_back(std::move(valuation));
    } else if (examples.bad.size() < 100) {
      examples.bad.push_back({std::move(valuation)});
    }
  }

  EditableModel edited;
  Workbench bench;
  const Function& rule;
  Vocabulary vocabulary;
  Examples examples;
};

/// The tables of the bank decide what is listed, and the evaluator checks the formulas as written.
TEST(Conditions, AgreeWithTheEvaluatorAndIncludeTheRule) {
  for (const char* rule :
       {"s.home in s.calls", "s.home not in s.home.^linked", "no s.calls & s.home.linked",
        "s.draught <= s.home.depth", "s.draught > 0", "#s.calls < 2", "one home.(s.home)",
        "some s.calls implies s.home in s.calls"}) {
    Lesson lesson(rule);
    const Examples& examples = lesson.examples;
    bool isFound = false;
    for (const Condition& found : findConditions(lesson.bench, lesson.vocabulary, examples, 10)) {
      for (const std::vector<Valuation>& bad : examples.bad)
        EXPECT_FALSE(lesson.holds(*found.expr, bad.front())) << rule << shapeOf(*found.expr);
      const bool keepsAll = std::ranges::all_of(
          examples.good, [&](const Valuation& good) { return lesson.holds(*found.expr, good); });
      EXPECT_EQ(keepsAll, found.loss == 0) << rule << shapeOf(*found.expr);
      isFound = isFound || keepsAll;
    }
    EXPECT_TRUE(isFound) << rule;
  }
}

}  // namespace
}  // namespace assay::synthesis
