#include "driver/witnesses.hpp"

#include <algorithm>
#include <set>

namespace assay {

std::vector<const Variable*> variablesOf(const Command& command) {
  std::vector<const Variable*> variables;
  std::set<const Expr*> seen{command.formula};
  std::vector<const Expr*> pending{command.formula};
  const auto reach = [&](const Expr& expr) {
    if (seen.insert(&expr).second) pending.push_back(&expr);
  };
  while (!pending.empty()) {
    const Expr& expr = *pending.back();
    pending.pop_back();
    for (const Declaration& declaration : expr.declarations) {
      variables.insert(variables.end(), declaration.variables.begin(), declaration.variables.end());
    }
    forEachChild(expr, reach);
    if (expr.function != nullptr && expr.function->body != nullptr) reach(*expr.function->body);
  }
  return variables;
}

std::vector<Binding> witnessesOf(const Command& command, const Instance& instance) {
  if (instance.witnesses.empty()) return {};
  const std::vector<const Variable*> variables = variablesOf(command);
  std::vector<Binding> witnesses = instance.witnesses;
  std::erase_if(witnesses, [&](const Binding& witness) {
    return std::ranges::find(variables, witness.variable) == variables.end();
  });
  return witnesses;
}

}  // namespace assay
