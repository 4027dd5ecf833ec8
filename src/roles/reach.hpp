#pragma once

#include <set>
#include <vector>

#include "model/model.hpp"

namespace assay {

using RelationSet = std::set<RelationId>;

/// Whether the function comes from a library module.
inline bool isBundled(const Function& function) {
  return function.paragraph == nullptr || function.paragraph->bundled;
}
inline bool isBundled(const Constraint& constraint) {
  return constraint.paragraph == nullptr || constraint.paragraph->bundled;
}
/// Whether the node calls one of the user's predicates or functions.
inline bool isOwnCall(const Expr& node) {
  return node.op == Op::Call && !isBundled(*node.function);
}
inline bool isFact(const Constraint& constraint) {
  return constraint.kind == ConstraintKind::Fact || constraint.kind == ConstraintKind::SigFact;
}
/// Whether the user declared the sig, rather than the language or a library module.
inline bool isDeclared(const Sig& sig) {
  return sig.paragraph != nullptr && !sig.paragraph->bundled && !sig.isMeta;
}

/// Calls `visit` on every node of the expression and, once each, of the user's functions it calls.
template <typename Visit>
void forEachReached(const Expr& root, Visit&& visit) {
  std::set<const Function*> entered;
  std::vector<const Expr*> pending{&root};
  while (!pending.empty()) {
    const Expr& node = *pending.back();
    pending.pop_back();
    visit(node);
    forEachChild(node, [&](const Expr& child) { pending.push_back(&child); });
    if (isOwnCall(node) && entered.insert(node.function).second) {
      pending.push_back(node.function->body);
    }
  }
}

template <typename Test>
bool reaches(const Expr& root, Test&& test) {
  bool found = false;
  forEachReached(root, [&](const Expr& node) { found = found || test(node); });
  return found;
}

/// The user's sigs and fields that an expression names, itself or in the functions that it calls.
RelationSet relationsIn(const Expr& expr);

/// The fields and subset sigs among them, if there are any. Other sigs mostly say what is
/// quantified over, and not what is claimed.
RelationSet subjectOf(const Model& model, const Expr& expr);

/// The share of the relations in either that are in both.
double likeness(const RelationSet& left, const RelationSet& right);

bool intersects(const RelationSet& left, const RelationSet& right);

/// Null for a sig.
const Field* fieldOf(const Model& model, RelationId relation);

/// Whether the formula speaks of the next state, itself or through calls.
bool looksAhead(const Expr& formula);

bool mentions(const Expr& expr, const Variable* variable);

/// The statements of a block and the operands of `and`, however they are nested.
std::vector<const Expr*> conjunctsOf(const Expr& formula);

}  // namespace assay
