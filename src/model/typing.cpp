#include "model/typing.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>
#include <vector>

namespace assay {
namespace {

constexpr Arities kSet = arityBit(1);
constexpr Arities kPairs = arityBit(2);

/// Absent if the operator takes any number.
std::optional<std::size_t> operandCount(const Expr& draft) {
  switch (draft.op) {
    case Op::Block:
    case Op::Disjoint: return std::nullopt;
    case Op::Call: return draft.function->parameters.size();
    case Op::Conditional:
    case Op::TotalOrder: return 3;
    case Op::Number:
    case Op::IntMin:
    case Op::IntMax: return 0;
    case Op::Transpose:
    case Op::Closure:
    case Op::ReflexiveClosure:
    case Op::Comprehension:
    case Op::Bounded:
    case Op::Count:
    case Op::SumOf:
    case Op::SumOver:
    case Op::No:
    case Op::Some:
    case Op::Lone:
    case Op::One:
    case Op::Not:
    case Op::Prime:
    case Op::After:
    case Op::Always:
    case Op::Eventually:
    case Op::Before:
    case Op::Historically:
    case Op::Once: return 1;
    default:
      if (isQuantifier(draft.op)) return 1;
      return draft.op <= Op::IntNext ? 0 : 2;
  }
}

Arities allowedIn(Role role) {
  switch (role) {
    case Role::Formula: return kFormula;
    case Role::Relation: return kRelations;
    case Role::Number: return kSet;
    default: return kFormula | kRelations;
  }
}

/// Every sum of an arity on the left and one on the right, less `dropped` columns.
Arities sums(Arities left, Arities right, int dropped) {
  Arities result = 0;
  for (Arities a = left & kRelations; a != 0; a &= a - 1) {
    for (Arities b = right & kRelations; b != 0; b &= b - 1) {
      result |= arityBit(std::countr_zero(a) + std::countr_zero(b) - dropped);
    }
  }
  return result & kRelations;
}

Arities commonTo(std::span<const Arities> operands) {
  Arities common = kRelations;
  for (const Arities operand : operands) common &= operand;
  return common;
}

Arities provided(bool condition, Arities result) { return condition ? result : 0; }

std::size_t variableCount(const Expr& draft) {
  std::size_t count = 0;
  for (const Declaration& declaration : draft.declarations) count += declaration.variables.size();
  return count;
}

Arities callArities(const Function& function, std::span<const Arities> arguments) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if ((arguments[i] & arityBit(function.parameters[i]->arity)) == 0) return 0;
  }
  return function.result ? arityBit(function.result->bound->arity) : kFormula;
}

Type comprehensionType(const Expr& draft) {
  std::optional<Type> result;
  for (const Declaration& declaration : draft.declarations) {
    for (const Variable* variable : declaration.variables) {
      result = result ? product(*result, variable->type) : variable->type;
    }
  }
  return result.value_or(Type{});
}

/// The type of (part of) a function's declared result, where the parameters have the types of the
/// arguments. This is how `s.elems` comes to be a set of what `s` holds, rather than of `univ`.
Type typeUnderCall(const Model& model, const Expr& expr, const Function& function,
                   std::span<const Type* const> arguments) {
  if (expr.freeVariables.empty() || !expr.declarations.empty()) return expr.type;
  if (expr.op == Op::VarRef) {
    const auto found = std::ranges::find(function.parameters, expr.variable);
    if (found == function.parameters.end()) return expr.type;
    return withArities(*arguments[found - function.parameters.begin()], arityBit(expr.arity));
  }
  std::vector<Type> types(expr.operands.size());
  std::vector<const Type*> operands;
  for (std::size_t i = 0; i < types.size(); ++i) {
    types[i] = typeUnderCall(model, expr.operand(i), function, arguments);
    operands.push_back(&types[i]);
  }
  return resultType(model, expr, operands);
}

Type callType(const Model& model, const Function& function,
              std::span<const Type* const> arguments) {
  if (!function.result) return {};
  const Expr& declared = *function.result->bound;
  Type narrowed = typeUnderCall(model, declared, function, arguments);
  // Quirk: Alloy does not narrow a result to integers.
  if (listsIntegers(narrowed)) return declared.type;
  return narrowed;
}

}  // namespace

Role roleOf(Op op, std::size_t position) {
  switch (op) {
    case Op::Conditional: return position == 0 ? Role::Formula : Role::Either;
    case Op::Let: return Role::Either;
    case Op::Comprehension: return Role::Formula;
    case Op::Count:
    case Op::SumOf:
    case Op::In:
    case Op::Equal:
    case Op::Prime:
    case Op::Call: return Role::Relation;
    default:
      if (isNumeric(op) || isComparison(op)) return Role::Number;
      return op >= Op::Not ? Role::Formula : Role::Relation;
  }
}

Arities resultArities(const Expr& draft, std::span<const Arities> operands) {
  if (operandCount(draft).value_or(operands.size()) != operands.size()) return 0;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if ((operands[i] & allowedIn(roleOf(draft.op, i))) == 0) return 0;
  }
  switch (draft.op) {
    case Op::SigRef:
    case Op::None:
    case Op::String: return kSet;
    case Op::FieldRef: return arityBit(draft.field->arity);
    case Op::VarRef: return arityBit(draft.variable->arity);
    case Op::Iden:
    case Op::IntNext: return kPairs;
    case Op::Union:
    case Op::Difference:
    case Op::Intersection:
    case Op::Override:
    case Op::Prime: return commonTo(operands);
    case Op::Join: return sums(operands[0], operands[1], 2);
    case Op::Product: return sums(operands[0], operands[1], 0);
    case Op::DomainRestriction:
      return provided((operands[0] & kSet) != 0, operands[1] & kRelations);
    case Op::RangeRestriction: return provided((operands[1] & kSet) != 0, operands[0] & kRelations);
    case Op::Transpose:
    case Op::Closure:
    case Op::ReflexiveClosure: return operands[0] & kPairs;
    case Op::Comprehension: return arityBit(variableCount(draft)) & kRelations;
    case Op::Bounded:
      return operands[0] & (draft.multiplicity == Multiplicity::Set ? kRelations : kSet);
    case Op::SumOf: return operands[0] & kSet;
    case Op::In:
    case Op::Equal:
    case Op::Disjoint: return provided(operands.size() > 1 && commonTo(operands) != 0, kFormula);
    case Op::TotalOrder:
      return provided((operands[0] & operands[1] & kSet) != 0 && (operands[2] & kPairs) != 0,
                      kFormula);
    case Op::Conditional: return operands[1] & operands[2];
    case Op::Let: return operands[1];
    case Op::Call: return callArities(*draft.function, operands);
    default: return isNumeric(draft.op) ? kSet : kFormula;
  }
}

Type resultType(const Model& model, const Expr& draft, std::span<const Type* const> operands) {
  switch (draft.op) {
    case Op::SigRef: return draft.sig->type;
    case Op::FieldRef: return draft.field->type;
    case Op::VarRef: return draft.variable->type;
    case Op::String: return model.strings->type;
    case Op::Iden:
    case Op::ReflexiveClosure: return product(model.univ->type, model.univ->type);
    case Op::IntNext: return product(model.integers->type, model.integers->type);
    case Op::Union:
    case Op::Override: return unite(*operands[0], *operands[1]);
    case Op::Difference:
    case Op::Bounded:
    case Op::Prime: return *operands[0];
    case Op::Intersection: return intersect(*operands[0], *operands[1]);
    case Op::Join: return join(*operands[0], *operands[1]);
    case Op::Product: return product(*operands[0], *operands[1]);
    case Op::DomainRestriction: return restrictEnd(*operands[1], *operands[0], false);
    case Op::RangeRestriction: return restrictEnd(*operands[0], *operands[1], true);
    case Op::Transpose: return transpose(*operands[0]);
    case Op::Closure: return closure(*operands[0]);
    case Op::Comprehension: return comprehensionType(draft);
    case Op::Conditional: return unite(*operands[1], *operands[2]);
    case Op::Let: return *operands[1];
    case Op::Call: return callType(model, *draft.function, operands);
    default: return isNumeric(draft.op) ? model.integers->type : Type{};
  }
}

bool listsIntegers(const Type& type) {
  return std::ranges::any_of(type.products, [](const Type::Product& columns) {
    return columns.size() == 1 && columns.front()->builtin == Sig::Builtin::Int;
  });
}

Type typeOf(const Sig& primitive) { return {{{&primitive}}}; }

Type withArities(Type type, Arities arities) {
  std::erase_if(type.products, [arities](const Type::Product& columns) {
    return (arityBit(columns.size()) & arities) == 0;
  });
  return type;
}

Type restrictEnd(const Type& relation, const Type& set, bool lastColumn) {
  Type result;
  for (const Type::Product& columns : relation.products) {
    const std::size_t end = lastColumn ? columns.size() - 1 : 0;
    for (const Type::Product& member : set.products) {
      const Sig* common = member.size() == 1 ? meet(columns[end], member.front()) : nullptr;
      if (common == nullptr) continue;
      Type::Product restricted = columns;
      restricted[end] = common;
      addProduct(result, std::move(restricted));
    }
  }
  return result;
}

}  // namespace assay
