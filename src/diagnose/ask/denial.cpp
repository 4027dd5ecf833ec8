// A question should mention only what matters. So a paragraph is denied along the one path that
// leads to the statement in doubt: its quantifiers and premises stay, and its other statements go.

#include "diagnose/ask/denial.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "edit/formulas.hpp"
#include "edit/sites.hpp"
#include "roles/reach.hpp"
#include "support/function_ref.hpp"

namespace assay {
namespace {

const Expr* withBody(const Expr& binder, Op op, const Expr* body, ExprFactory& factory) {
  if (op == Op::Let && !mentions(*body, binder.variable)) return body;
  Expr copy{.op = op,
            .operands = binder.operands,
            .declarations = binder.declarations,
            .variable = binder.variable};
  copy.operands.back() = body;
  if (op == Op::ForSome && body->op == Op::ForSome) {
    std::ranges::copy(body->declarations, std::back_inserter(copy.declarations));
    copy.operands = body->operands;
  }
  return factory.make(std::move(copy));
}

/// That `node` fails because its operand fails as `denial` says; null if it need not fail then.
const Expr* failingThrough(const Expr& node, std::size_t operand, FunctionRef<const Expr*()> denial,
                           ExprFactory& factory) {
  const bool isLast = operand + 1 == node.operands.size();
  const auto both = [&](const Expr* left, const Expr* right) {
    return factory.make(Op::And, {left, right});
  };
  switch (node.op) {
    case Op::Block:
    case Op::And: return denial();
    case Op::ForAll: return withBody(node, Op::ForSome, denial(), factory);
    case Op::Always: return factory.make(Op::Eventually, {denial()});
    case Op::Eventually: return factory.make(Op::Always, {denial()});
    case Op::After: return factory.make(Op::After, {denial()});
    case Op::Let: return isLast ? withBody(node, Op::Let, denial(), factory) : nullptr;
    case Op::Implies: return isLast ? both(&node.operand(0), denial()) : nullptr;
    case Op::Or: return both(denialOf(node.operand(1 - operand), factory), denial());
    case Op::Conditional:
      if (operand == 0) return nullptr;
      return both(isLast ? denialOf(node.operand(0), factory) : &node.operand(0), denial());
    default: return nullptr;
  }
}

class Speller {
 public:
  Speller(const Model& model, bool anew, ExprFactory& factory)
      : model_(model), anew_(anew), factory_(factory) {}

  const Expr* spell(const Expr& node) {
    Expr copy = node;
    bool changed = anew_ || node.implicit;
    for (Declaration& declaration : copy.declarations) {
      const Expr* bound = std::exchange(declaration.bound, spell(*declaration.bound));
      changed = changed || bound != declaration.bound;
      for (const Variable*& variable : declaration.variables) {
        if (variable->name != "this") continue;
        Variable named = *variable;
        named.name = freshName(model_, "", *variable->type.products.front().front(), taken_);
        variable = taken_.emplace_back(renamed_[variable] = factory_.variable(std::move(named)));
        changed = true;
      }
    }
    for (const Expr*& operand : copy.operands)
      changed = std::exchange(operand, spell(*operand)) != operand || changed;
    if (renamed_.contains(node.variable)) return factory_.reference(*renamed_.at(node.variable));
    if (!changed) return &node;
    copy.implicit = false;
    copy.span = copy.operatorSpan = {};
    return factory_.make(std::move(copy));
  }

  void avoid(const Variable* variable) { taken_.push_back(variable); }

 private:
  const Model& model_;
  bool anew_;
  ExprFactory& factory_;
  std::map<const Variable*, const Variable*> renamed_;
  std::vector<const Variable*> taken_;
};

void collectVariables(const Expr& node, Speller& speller) {
  for (const Variable* variable : node.freeVariables) speller.avoid(variable);
  forEachChild(node, [&](const Expr& child) { collectVariables(child, speller); });
}

}  // namespace

const Expr* denialOf(const Expr& formula, ExprFactory& factory) {
  const std::size_t count = formula.operands.size();
  if (formula.op == Op::ForNo) return withBody(formula, Op::ForSome, &formula.body(), factory);
  const bool isChoice = formula.op == Op::And || formula.op == Op::Conditional ||
                        (formula.op == Op::Block && count != 1);
  const Expr* inward =
      isChoice || count == 0
          ? nullptr
          : failingThrough(
                formula, count - 1, [&] { return denialOf(formula.body(), factory); }, factory);
  return inward != nullptr ? inward : negationOf(formula, factory);
}

const Expr* denialAt(const Expr& root, const Expr& part, ExprFactory& factory) {
  const auto holdsPart = [&](const Expr* operand) {
    const auto contains = [&](const auto& self, const Expr& node) -> bool {
      bool found = &node == &part;
      forEachChild(node, [&](const Expr& child) { found = found || self(self, child); });
      return found;
    };
    return contains(contains, *operand);
  };
  const auto inner = std::ranges::find_if(root.operands, holdsPart);
  if (inner == root.operands.end()) return denialOf(root, factory);
  const Expr* through = failingThrough(
      root, static_cast<std::size_t>(inner - root.operands.begin()),
      [&] { return denialAt(**inner, part, factory); }, factory);
  return through != nullptr ? through : denialOf(root, factory);
}

const Expr* denialOfChange(const Expr& original, const Expr& edited, ExprFactory& factory) {
  if (original.op != edited.op || original.operands.empty() != edited.operands.empty())
    return denialOf(edited, factory);
  const auto [old, changed] = std::ranges::mismatch(original.operands, edited.operands);
  if (changed == edited.operands.end()) return denialOf(edited, factory);
  const auto denial = [&, old = old, changed = changed] {
    return old == original.operands.end() ? denialOf(**changed, factory)
                                          : denialOfChange(**old, **changed, factory);
  };
  const Expr* through = failingThrough(
      edited, static_cast<std::size_t>(changed - edited.operands.begin()), denial, factory);
  return through != nullptr ? through : denialOf(edited, factory);
}

const Expr* spelledOut(const Model& model, const Expr& formula, bool anew, ExprFactory& factory) {
  Speller speller(model, anew, factory);
  collectVariables(formula, speller);
  return speller.spell(formula);
}

}  // namespace assay
