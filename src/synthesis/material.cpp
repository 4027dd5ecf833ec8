#include "synthesis/material.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "edit/vocabulary.hpp"

namespace assay::synthesis {
namespace {

constexpr std::size_t kMostOwnExpressions = 80;
constexpr std::size_t kMostLeafRows = 600;

bool mentionsIntegers(const Expr* name) {
  for (unsigned index = 0; index < name->arity; ++index) {
    const Type type = column(name->type, index);
    const auto isInt = [](const Type::Product& product) {
      return sliced::sortOf(*product.front()).builtin == Sig::Builtin::Int;
    };
    if (std::ranges::any_of(type.products, isInt)) return true;
  }
  return false;
}

/// The cells in which every variable is an atom that the instance has.
sliced::Row validCells(const Model& model, std::span<const Expr* const> names, Hole& hole,
                       const sliced::Lanes& lanes, ExprFactory& factory) {
  sliced::Row valid(hole.width());
  for (std::size_t at = 0; at < valid.size(); ++at) valid[at] = lanes.used(at % lanes.width());
  for (const Expr* name : names) {
    if (name->op != Op::VarRef || name->arity != 1) continue;
    const Expr* exists = factory.make(Op::In, {name, factory.reference(*model.univ)});
    const Expr* ever = factory.make(Op::Once, {factory.make(Op::Eventually, {exists})});
    const sliced::Row table = hole.tableOf(*ever, {});
    for (std::size_t at = 0; at < valid.size(); ++at) valid[at] &= table[at];
  }
  return valid;
}

bool callsTrusted(const Expr& node, const Task& task, const Site& site) {
  bool calls = node.op == Op::Call && !mayCall(task.sites, site, *node.function);
  forEachChild(node, [&](const Expr& child) { calls = calls || callsTrusted(child, task, site); });
  return calls;
}

/// What the user wrote in the same paragraph, as far as it makes sense at the site.
std::vector<const Expr*> ownExpressions(const Task& task, const Site& site) {
  std::vector<const Expr*> own;
  for (const Site* other : task.sites.all()) {
    const Expr& node = *other->node;
    if (other->paragraph != site.paragraph || own.size() == kMostOwnExpressions) continue;
    if (node.op == Op::Block || node.op == Op::ReflexiveClosure || node.op == Op::Iden) continue;
    const auto inScope = [&](const Variable* variable) {
      return variable->arity > 0 && std::ranges::count(site.variables, variable) > 0;
    };
    if (std::ranges::all_of(node.freeVariables, inScope) && !callsTrusted(node, task, site)) {
      own.push_back(&node);
    }
  }
  return own;
}

/// Calls of the editable functions of one parameter, on the variables in scope.
std::vector<const Expr*> callsOnVariables(const Task& task, const Site& site,
                                          std::span<const Expr* const> names,
                                          ExprFactory& factory) {
  std::vector<const Expr*> calls;
  for (const Function* function : task.model.functions) {
    if (function->parameters.size() != 1 || function->paragraph == nullptr) continue;
    if (function->paragraph->bundled || !mayCall(task.sites, site, *function)) continue;
    const Variable& parameter = *function->parameters.front();
    for (const Expr* name : names) {
      if (name->op == Op::VarRef && name->arity == parameter.arity &&
          overlap(name->type, parameter.type)) {
        calls.push_back(factory.make({.op = Op::Call, .operands = {name}, .function = function}));
      }
    }
  }
  return calls;
}

void stock(Bank& bank, Hole& hole, const Expr* leaf, unsigned cost) {
  try {
    const sliced::Shape shape = hole.shapeOf(*leaf);
    if (shape.rows() == 0 || shape.rows() > kMostLeafRows) return;
    const Bank::Role role = isNumeric(leaf->op) ? Bank::Role::Numeric : Bank::Role::Plain;
    bank.addLeaf({.role = role, .cost = cost, .leaf = leaf}, shape, hole.tableOf(*leaf, shape));
  } catch (const sliced::Unsliceable&) {
    return;  // the bank does without it
  }
}

}  // namespace

std::unique_ptr<Bank> stockedBank(const Task& task, const Site& site,
                                  std::span<const Variable* const> fresh, Hole& hole,
                                  const sliced::Lanes& lanes, ExprFactory& factory) {
  const Model& model = task.model;
  std::vector<const Expr*> names;
  for (const Variable* variable : fresh) names.push_back(factory.reference(*variable));
  for (const Expr* name : namesAt(task.sites, site, factory)) names.push_back(name);

  Bank::Grammar grammar{.temporal = model.hasVariableRelations};
  grammar.integers = lanes.integers().size > 0 && lanes.integers().size <= 64 &&
                     (std::ranges::any_of(names, mentionsIntegers) ||
                      (site.parent == nullptr && isInteger(*site.node)));
  for (const Expr* name : names)
    grammar.mostArity = std::max(grammar.mostArity, std::min(name->arity - 1, 3U));
  auto bank =
      std::make_unique<Bank>(lanes, validCells(model, names, hole, lanes, factory), grammar);

  for (const Expr* name : names) stock(*bank, hole, name, 1);
  const Expr* identity = factory.make(Op::Iden);
  for (const Sig* sig : model.sigs) {
    if (!sig->isTopLevel() || sig->builtin != Sig::Builtin::No || sig->isPrivate) continue;
    const sliced::Range atoms = lanes.shapeOf(sig->type, 1).columns[0];
    const sliced::Shape square = sliced::shapeOf(atoms).add(atoms);
    if (atoms.size < 2 || square.rows() > kMostLeafRows) continue;
    bank->addLeaf({.role = Bank::Role::Reflexive, .cost = 2, .leaf = identity}, square,
                  hole.tableOf(*identity, square));
  }
  if (grammar.integers) {
    for (const std::int64_t number : {0, 1})
      stock(*bank, hole, factory.make({.op = Op::Number, .number = number}), 1);
  }
  for (const Expr* call : callsOnVariables(task, site, names, factory)) stock(*bank, hole, call, 2);
  for (const Expr* own : ownExpressions(task, site)) {
    if (isNumeric(own->op) && !grammar.integers) continue;
    const unsigned size = sizeOf(*own);
    stock(*bank, hole, own, size == 1 && !own->isFormula() ? 1 : std::min(2 + size / 5, 6U));
  }
  return bank;
}

}  // namespace assay::synthesis
