#include "edit/rewriter.hpp"

#include <utility>
#include <vector>

namespace assay {

Rewriter::Rewriter(const Sites& sites, ExprFactory& factory,
                   std::span<const Replacement> replacements)
    : sites_(&sites), factory_(&factory) {
  std::vector<const Expr*> replaced;
  for (const Replacement& replacement : replacements) {
    replacements_.emplace(replacement.node, replacement.with);
    replaced.push_back(replacement.node);
  }
  affected_ = sites.dependents(std::move(replaced));
}

const Expr* Rewriter::rewrite(const Expr* node) {
  if (!affects(node) && sites_->isOriginal(node)) return node;
  if (const auto done = nodes_.find(node); done != nodes_.end()) return done->second;
  const Expr* result = nullptr;
  // Taken out of the table, so that inside its own replacement the node stands for itself.
  if (auto replacement = replacements_.extract(node)) {
    result = rewrite(replacement.mapped());
  } else {
    result = rewriteParts(node);
  }
  return nodes_[node] = result;
}

const Expr* Rewriter::rewriteParts(const Expr* node) {
  std::vector<const Expr*> children;
  bool changed = false;
  forEachChild(*node, [&](const Expr& child) {
    children.push_back(rewrite(&child));
    changed = changed || children.back() != &child;
  });
  const Function* function = node->op == Op::Call ? rewrite(node->function) : node->function;
  if (!changed && function == node->function) return node;

  Expr copy = *node;
  copy.function = function;
  auto child = children.begin();
  for (Declaration& declaration : copy.declarations) declaration.bound = *child++;
  copy.operands.assign(child, children.end());
  return factory_->make(std::move(copy));
}

const Function* Rewriter::rewrite(const Function* function) {
  const Expr* body = function->body;
  if (sites_->isOriginal(body) ? !affects(body) : rewrite(body) == body) return function;
  if (const auto done = functions_.find(function); done != functions_.end()) return done->second;
  Function* copy = factory_->function(*function);
  functions_.emplace(function, copy);
  copy->body = rewrite(body);
  return copy;
}

}  // namespace assay
