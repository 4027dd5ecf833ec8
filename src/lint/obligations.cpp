#include "lint/obligations.hpp"

#include <utility>

#include "edit/formulas.hpp"
#include "explain/statements.hpp"
#include "roles/reach.hpp"

namespace assay {
namespace {

/// The same formula as an `all` or an implication, if it is one in disguise.
const Expr* undisguised(const Expr* formula, ExprFactory& factory) {
  const auto denial = [&](const Expr* each) { return factory.make(Op::Not, {each}); };
  if (formula->op == Op::Or && formula->operands.size() == 2)
    return factory.make(Op::Implies, {denial(formula->operands.front()), &formula->body()});
  if (formula->op != Op::ForNo) return formula;
  std::vector<const Expr*> parts = conjunctsOf(formula->body());
  if (parts.empty()) return formula;
  const Expr* body = denial(parts.back());
  parts.pop_back();
  if (!parts.empty()) body = factory.make(Op::Implies, {chain(Op::And, parts, factory), body});
  return rewrapped(*formula, Op::ForAll, body, factory);
}

bool isWrapper(const Expr& node) {
  return node.op == Op::ForAll || node.op == Op::Let || node.op == Op::Always ||
         node.op == Op::After || node.op == Op::Implies;
}

}  // namespace

const Expr* rewrapped(const Expr& wrapper, Op op, const Expr* body, ExprFactory& factory) {
  Expr copy = wrapper;
  copy.op = op;
  copy.operands.back() = body;
  return factory.make(std::move(copy));
}

std::vector<const Expr*> Obligation::premises() const {
  std::vector<const Expr*> all;
  for (const Expr* wrapper : wrappers) {
    if (wrapper->op != Op::Implies) continue;
    const std::vector<const Expr*> own = conjunctsOf(wrapper->operand(0));
    all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}

const Expr* Obligation::claiming(const Expr* body, FunctionRef<bool(const Expr&)> keeps,
                                 ExprFactory& factory) const {
  for (auto wrapper = wrappers.rbegin(); wrapper != wrappers.rend(); ++wrapper) {
    if ((*wrapper)->op != Op::Implies) {
      body = rewrapped(**wrapper, (*wrapper)->op, body, factory);
      continue;
    }
    for (const Expr* premise : conjunctsOf((*wrapper)->operand(0))) {
      if (keeps(*premise)) body = factory.make(Op::Implies, {premise, body});
    }
  }
  return body;
}

const Expr* Obligation::somewhere(const Expr* body, ExprFactory& factory) const {
  for (auto wrapper = wrappers.rbegin(); wrapper != wrappers.rend(); ++wrapper) {
    const Op op = (*wrapper)->op;
    const Op dual = op == Op::ForAll    ? Op::ForSome
                    : op == Op::Always  ? Op::Eventually
                    : op == Op::Implies ? Op::And
                                        : op;
    body = rewrapped(**wrapper, dual, body, factory);
  }
  return body;
}

std::vector<Obligation> obligationsOf(const Expr& assertion, ExprFactory& factory) {
  explain::StatementSplitter splitter(factory, /*namesWitnesses=*/false);
  splitter.addGoal({&assertion});
  std::vector<Obligation> obligations;
  for (const explain::Statement& statement : splitter.statements) {
    Obligation& added = obligations.emplace_back(Obligation{.span = statement.source->span});
    const Claim claim = statement.claim;
    const Expr* rest = claim.holds ? claim.formula : factory.make(Op::Not, {claim.formula});
    for (rest = undisguised(rest, factory); isWrapper(*rest);
         rest = undisguised(&rest->body(), factory))
      added.wrappers.push_back(rest);
    added.conclusion = rest;
  }
  return obligations;
}

}  // namespace assay
