#pragma once

#include <span>
#include <unordered_map>
#include <unordered_set>

#include "edit/sites.hpp"
#include "model/factory.hpp"

namespace assay {

/// Puts `with` in the place of `node`, a node of the model. `with` has the same arity, may use the
/// variables in scope there, and may contain `node` itself or its parts.
struct Replacement {
  const Expr* node = nullptr;
  const Expr* with = nullptr;
};

/// Applies replacements by copying the paths that lead to them, through calls too. Everything else
/// keeps its address, so what evaluators and model finders remember of it stays valid.
/// Replacements may lie inside one another.
class Rewriter {
 public:
  Rewriter(const Sites& sites, ExprFactory& factory, std::span<const Replacement> replacements);

  /// Whether a node of the model contains a replaced node, or calls a function that does.
  [[nodiscard]] bool affects(const Expr* node) const { return affected_.contains(node); }
  /// `node` itself if it is not affected. It may be a new node over parts of the model.
  const Expr* rewrite(const Expr* node);

 private:
  const Expr* rewriteParts(const Expr* node);
  const Function* rewrite(const Function* function);

  const Sites* sites_;
  ExprFactory* factory_;
  std::unordered_map<const Expr*, const Expr*> replacements_;
  std::unordered_set<const Expr*> affected_;
  std::unordered_map<const Expr*, const Expr*> nodes_;
  std::unordered_map<const Function*, const Function*> functions_;
};

}  // namespace assay
