#include "query/premises.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <unordered_set>
#include <utility>

namespace assay {
namespace {

using Formulas = std::vector<const Expr*>;
using Premises = std::vector<Premise>;

class PremiseFinder {
 public:
  PremiseFinder(const Sites& sites, ExprFactory& factory) : factory_(factory) {
    for (const Function* function : sites.model().functions) {
      if (function->paragraph != nullptr && !sites.trust().trusts(*function->paragraph)) {
        editable_.insert(function->name);
      }
    }
  }

  Premises find(const Expr& formula) {
    if (++visited_ > kMostVisited) return {};
    switch (formula.op) {
      case Op::Block:
      case Op::And: {
        Premises all;
        for (const Expr* operand : formula.operands) {
          const Premises own = find(*operand);
          all.insert(all.end(), own.begin(), own.end());
        }
        return all;
      }
      case Op::Implies: {
        Premises all = within(formula, Op::And, find(formula.body()));
        all.insert(all.begin(), {&formula.operand(0), &formula});
        return all;
      }
      case Op::Iff:
        // The sides are compared in earnest only if they can hold together, and fail together.
        return {{factory_.make(Op::And, formula.operands), &formula},
                {factory_.make(Op::Not, {factory_.make(Op::Or, formula.operands)}), &formula}};
      case Op::ForAll: {
        Premises inner = find(formula.body());
        inner.insert(inner.begin(), {factory_.make(Op::True), &formula});
        return within(formula, Op::ForSome, std::move(inner));
      }
      case Op::ForNo: return within(formula, Op::ForSome, {{factory_.make(Op::True), &formula}});
      case Op::Always: return within(formula, Op::Eventually, find(formula.body()));
      case Op::After:
      case Op::Let: return within(formula, formula.op, find(formula.body()));
      case Op::Call: return throughCall(formula);
      default: return {};
    }
  }

 private:
  static constexpr unsigned kMostVisited = 400;

  /// Each of `bodies` as the last operand of a copy of `node` with the operator `op`.
  Premises within(const Expr& node, Op op, Premises bodies) {
    for (auto& [body, source] : bodies) {
      Expr copy = node;
      copy.op = op;
      copy.operands.back() = body;
      body = factory_.make(std::move(copy));
    }
    return bodies;
  }

  /// The premises inside a predicate that may be edited are not the check's own.
  Premises throughCall(const Expr& call) {
    if (editable_.contains(call.function->name)) return {};
    Premises bodies = find(*call.function->body);
    for (auto& [body, source] : bodies) {
      Function* premise = factory_.function(*call.function);
      premise->body = body;
      Expr copy = call;
      copy.function = premise;
      body = factory_.make(std::move(copy));
    }
    return bodies;
  }

  ExprFactory& factory_;
  std::set<std::string> editable_;
  unsigned visited_ = 0;
};

}  // namespace

Formulas populatedSigs(const Model& model, ExprFactory& factory) {
  Formulas all;
  for (const Sig* sig : model.sigs) {
    if (sig->builtin != Sig::Builtin::No || !sig->isTopLevel() || sig->isMeta) continue;
    const Expr* some = factory.make(Op::Some, {factory.reference(*sig)});
    all.push_back(sig->isVariable ? factory.make(Op::Eventually, {some}) : some);
  }
  return all;
}

Premises premisesOf(const Command& command, const Sites& sites, ExprFactory& factory) {
  if (command.kind != CommandKind::Check || command.expectsInstance()) return {};
  return PremiseFinder(sites, factory).find(*command.formula);
}

}  // namespace assay
