#include <gtest/gtest.h>

#include "roles/steps.hpp"
#include "unit/edit/editable_model.hpp"

namespace assay {
namespace {

/// The same lamps in the three idioms. No name hints at a role.
const std::array<const char*, 3> kIdioms{
    R"(sig Lamp {} var sig On in Lamp {}
       pred p { no On }
       pred q[l: Lamp] { l not in On and On' = On + l }
       pred r { On' = On }
       pred s[l: Lamp] { l in On }
       fact { p and always (r or some l: Lamp | q[l]) }
       run { after after #On = 2 } for 2 but 3 steps)",
    R"(open util/ordering[S] sig Lamp {} sig S { on: set Lamp }
       pred p[a: S] { no a.on }
       pred q[a, b: S, l: Lamp] { l not in a.on and b.on = a.on + l }
       pred r[a, b: S] { b.on = a.on }
       pred s[a: S, l: Lamp] { l in a.on }
       fact { p[first] and all a: S - last | r[a, a.next] or some l: Lamp | q[a, a.next, l] }
       run { #last.on = 2 } for 2 but 3 S)",
    R"(open util/ordering[T] sig T {} sig Lamp { on: set T }
       pred p[a: T] { no on.a }
       pred q[a, b: T, l: Lamp] { l not in on.a and on.b = on.a + l }
       pred r[a, b: T] { on.b = on.a }
       pred s[a: T, l: Lamp] { l in on.a }
       fact { p[first] and all a: T - last | r[a, a.next] or some l: Lamp | q[a, a.next, l] }
       run { #on.last = 2 } for 2 but 3 T)"};

TEST(Roles, AreToldByFormInEveryIdiom) {
  for (const char* text : kIdioms) {
    const EditableModel lamps(text);
    const Roles roles(lamps.model);
    std::string actions;
    std::string initial;
    for (const Function* function : lamps.model.functions) {
      if (roles.actionOf(function) != nullptr) actions += function->name;
      if (roles.isInitial(function)) initial += function->name;
    }
    EXPECT_EQ(actions, "qr") << text;
    EXPECT_EQ(initial, "p") << text;
    EXPECT_EQ(roles.mutables().size(), 1U) << text;
  }
}

TEST(Steps, NameTheActionAndItsArguments) {
  for (const char* text : kIdioms) {
    const EditableModel lamps(text);
    const std::vector<Step> steps =
        stepsOf(lamps.model, Roles(lamps.model), lamps.model.commands[0],
                lamps.results()[0].instance.value(), {}, {});
    ASSERT_GE(steps.size(), 2U) << text;
    for (const std::size_t step : {0U, 1U}) {
      EXPECT_EQ(steps[step].from, step);
      EXPECT_EQ(steps[step].call->function->name, "q");
    }
    EXPECT_NE(steps[0].arguments.back(), steps[1].arguments.back()) << text;
  }
}

}  // namespace
}  // namespace assay
