// A statement is false at many moments of an instance, as a guard is wherever its action does not
// fire. The one to tell is that which alone makes the whole false.

#include "audit/breach.hpp"

#include <algorithm>
#include <utility>

#include "source/diagnostic.hpp"

namespace assay::audit {
namespace {

constexpr std::size_t kMostMomentsTried = 12;

/// Gives a statement the value that it should have, at every moment but one.
class Excuser : public Probe {
 public:
  explicit Excuser(Claim statement) : statement_(statement) {}

  [[nodiscard]] bool watches(const Expr& node) const override {
    return &node == statement_.formula;
  }
  void formula(const Visit& visit, bool& value) override {
    if (value == statement_.holds) return;
    Moment moment{visit.step(), visit.bindings()};
    if (moment == unexcused) return;
    value = statement_.holds;
    if (breaches.size() < kMostMomentsTried && std::ranges::count(breaches, moment) == 0)
      breaches.push_back(std::move(moment));
  }

  std::optional<Moment> unexcused;
  std::vector<Moment> breaches;

 private:
  Claim statement_;
};

}  // namespace

bool Moment::operator==(const Moment& other) const {
  return step == other.step &&
         std::ranges::equal(bindings, other.bindings, {}, &Binding::value, &Binding::value);
}

std::optional<Moment> decisiveBreach(const explain::Scene& scene, const Expr& holder,
                                     Claim statement, const Moment& at) {
  Evaluator evaluator(scene.model, scene.instance, scene.semantics, scene.stop);
  Excuser excuser(statement);
  evaluator.setProbe(&excuser);
  try {
    if (!evaluator.holds(holder, at.bindings, at.step) || excuser.breaches.empty())
      return std::nullopt;
    const std::vector<Moment> breaches = excuser.breaches;
    const auto decisive = std::ranges::find_if(breaches, [&](const Moment& moment) {
      excuser.unexcused = moment;
      return !evaluator.holds(holder, at.bindings, at.step);
    });
    return decisive != breaches.end() ? *decisive : breaches.back();
  } catch (const DiagnosticError&) {
    return std::nullopt;
  }
}

std::optional<Scenario> scenarioOf(const explain::Scene& scene, const Roles& roles,
                                   const Command& command, const Expr& formula, const Moment& at) {
  const auto isBound = [&](const Variable* variable) {
    return std::ranges::count(at.bindings, variable, &Binding::variable) > 0;
  };
  if (!std::ranges::all_of(formula.freeVariables, isBound)) return std::nullopt;
  ExprFactory factory(scene.model);
  const Expr* then = &formula;
  for (std::size_t step = 0; step < at.step; ++step)
    then = factory.make({.op = Op::After, .implicit = true, .operands = {then}});
  const std::vector<Step> steps =
      stepsOf(scene.model, roles, command, scene.instance, scene.semantics, scene.stop);
  const std::optional<explain::Story> story =
      explain::storyOf(scene, roles, steps, {*then, at.bindings});
  if (!story || story->conclusions.empty()) return std::nullopt;
  Scenario scenario{.moment = story->conclusions.back()};
  // The formula may call a changed copy of a function, which does not live as long as the model.
  if (const Function*& within = scenario.moment.within; within != nullptr) {
    const auto own =
        std::ranges::find(scene.model.functions, within->paragraph, &Function::paragraph);
    if (own != scene.model.functions.end()) within = *own;
  }
  const std::size_t length = scenario.moment.step.value_or(0);
  const AtomNames names = AtomNames::forReading(scene.model, scene.instance);
  for (const Step& step : steps) {
    if (step.from < length) scenario.actions.push_back(spellStep(names, step));
  }
  // With a gap, they would not be what leads there.
  if (scenario.actions.size() != length) scenario.actions.clear();
  return scenario;
}

}  // namespace assay::audit
