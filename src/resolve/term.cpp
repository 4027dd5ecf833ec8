#include "resolve/term.hpp"

#include <algorithm>

namespace assay {

std::vector<const Term*> argumentsOf(const Term& call) {
  std::vector<const Term*> arguments;
  for (const Term* link = &call; !link->operands.empty(); link = link->operands.front()) {
    arguments.push_back(link->operands.back());
  }
  std::ranges::reverse(arguments);
  return arguments;
}

bool fits(const Shape& argument, const Variable& parameter) {
  if ((argument.arities & arityBit(parameter.arity)) == 0) return false;
  return argument.type.empty() || parameter.type.empty() || overlap(argument.type, parameter.type);
}

Shape resultShape(const Model& model, const Expr& draft, std::span<const Shape* const> operands) {
  std::vector<Arities> arities(operands.size());
  std::vector<const Type*> types(operands.size());
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (roleOf(draft.op, i) == Role::Number && !listsIntegers(operands[i]->type)) return {};
    arities[i] = operands[i]->arities;
    types[i] = &operands[i]->type;
  }
  const Arities result = resultArities(draft, arities);
  if ((result & kRelations) == 0) return {result};
  return {result, withArities(resultType(model, draft, types), result)};
}

}  // namespace assay
