#include "diagnose/generators/firing.hpp"

#include <algorithm>

#include "edit/formulas.hpp"

namespace assay {

bool takesOnlyAtoms(const Function& function) {
  return std::ranges::all_of(function.declarations, [](const Declaration& each) {
    return each.bound->arity == 1 && each.bound->freeVariables.empty() &&
           each.multiplicity == Multiplicity::One;
  });
}

const Expr* firingOf(const Action& action, const Expr* now, const Expr* next,
                     ExprFactory& factory) {
  std::vector<Declaration> others = action.function->declarations;
  for (Declaration& declaration : others) {
    std::erase_if(declaration.variables, [&](const Variable* each) {
      return each == action.before || each == action.after;
    });
  }
  std::erase_if(others, [](const Declaration& each) { return each.variables.empty(); });
  const Substitution states{{action.before, now}, {action.after, next}};
  return quantify(Op::ForSome, std::move(others),
                  substitute(*callOf(*action.function, factory), states, factory), factory);
}

}  // namespace assay
