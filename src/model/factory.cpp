#include "model/factory.hpp"

#include <algorithm>
#include <bit>
#include <unordered_set>
#include <utility>

#include "model/typing.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

/// Variables in order of first insertion. Searched linearly while that is faster than hashing.
class VariableSet {
 public:
  void insert(const Variable* variable) {
    if (contains(variable)) return;
    ordered_.push_back(variable);
    if (ordered_.size() == kHashedFrom) hashed_.insert(ordered_.begin(), ordered_.end());
    if (ordered_.size() > kHashedFrom) hashed_.insert(variable);
  }
  [[nodiscard]] bool contains(const Variable* variable) const {
    if (ordered_.size() >= kHashedFrom) return hashed_.contains(variable);
    return std::ranges::find(ordered_, variable) != ordered_.end();
  }
  std::vector<const Variable*> release() && { return std::move(ordered_); }

 private:
  static constexpr std::size_t kHashedFrom = 128;
  std::vector<const Variable*> ordered_;
  std::unordered_set<const Variable*> hashed_;
};

std::vector<const Variable*> freeVariablesOf(const Expr& draft) {
  if (draft.op == Op::VarRef) return {draft.variable};
  VariableSet bound;
  VariableSet free;
  const auto collect = [&](const Expr& child) {
    for (const Variable* variable : child.freeVariables) {
      if (!bound.contains(variable)) free.insert(variable);
    }
  };
  for (const Declaration& declaration : draft.declarations) {
    collect(*declaration.bound);
    for (const Variable* variable : declaration.variables) bound.insert(variable);
  }
  for (const Expr* operand : draft.operands) {
    collect(*operand);
    if (draft.op == Op::Let) bound.insert(draft.variable);
  }
  return std::move(free).release();
}

Arities aritiesOf(const Expr& draft) {
  std::vector<Arities> operands;
  operands.reserve(draft.operands.size());
  for (const Expr* operand : draft.operands) operands.push_back(arityBit(operand->arity));
  return resultArities(draft, operands);
}

}  // namespace

const Expr* ExprFactory::make(Expr draft) {
  const Arities arities = aritiesOf(draft);
  if (arities == 0) throw InternalError(draft.span, "an ill-formed expression was constructed");
  draft.arity = static_cast<unsigned>(std::countr_zero(arities));
  draft.type = {};
  if (!draft.isFormula()) {
    std::vector<const Type*> types;
    types.reserve(draft.operands.size());
    for (const Expr* operand : draft.operands) types.push_back(&operand->type);
    draft.type = resultType(*model_, draft, types);
  }
  draft.freeVariables = freeVariablesOf(draft);
  return &exprs_.emplace_back(std::move(draft));
}

const Expr* ExprFactory::make(Op op, std::vector<const Expr*> operands, Span span) {
  return make({.op = op, .span = span, .operands = std::move(operands)});
}

const Expr* ExprFactory::reference(const Sig& sig, Span span) {
  return make({.op = Op::SigRef, .span = span, .sig = &sig});
}

const Expr* ExprFactory::reference(const Field& field, Span span) {
  return make({.op = Op::FieldRef, .span = span, .field = &field});
}

const Expr* ExprFactory::reference(const Variable& variable, Span span) {
  return make({.op = Op::VarRef, .span = span, .variable = &variable});
}

const Variable* ExprFactory::variable(Variable draft) {
  return &variables_.emplace_back(std::move(draft));
}

Function* ExprFactory::function(Function draft) {
  return &functions_.emplace_back(std::move(draft));
}

bool isWellFormed(const Expr& draft) {
  for (std::size_t i = 0; i < draft.operands.size(); ++i) {
    if (roleOf(draft.op, i) == Role::Number && !listsIntegers(draft.operand(i).type)) return false;
  }
  return aritiesOf(draft) != 0;
}

}  // namespace assay
