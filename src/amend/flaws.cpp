// Most edits that compile give nonsense, and most nonsense draws a warning. A few forms that are
// too harmless to warn about are still unlikely to be what someone meant.

#include "amend/flaws.hpp"

#include <algorithm>
#include <vector>

#include "amend/revision.hpp"
#include "edit/formulas.hpp"
#include "lint/lint.hpp"
#include "model/written.hpp"

namespace assay::amend {
namespace {

Cost costOf(Code warning) {
  const bool isMild = warning == Code::UnusedVariable || warning == Code::ImplicitConjunction;
  return isMild ? flaws::kMildWarning : flaws::kWarning;
}

Span linesOf(const Sources& sources, Span span) {
  const SourceFile& file = sources.file(span.file);
  return {span.file, file.offset({file.position(span.begin).line, 1}),
          file.offset({file.position(span.end).line, UINT32_MAX})};
}

/// Looks at the nodes that a change has a part in.
class FormInspector {
 public:
  explicit FormInspector(std::span<const Span> changes) : changes_(changes) {}

  Cost costOf(const Expr& node) {
    const auto concerns = [&](Span change) {
      return change.file == node.span.file && touch(change, node.span);
    };
    if (std::ranges::none_of(changes_, concerns)) return 0;
    for (const Declaration& declaration : node.declarations) {
      if (!isFirstOrder(declaration)) continue;
      atoms_.insert(atoms_.end(), declaration.variables.begin(), declaration.variables.end());
    }
    Cost cost = 0;
    if (node.op >= Op::No && node.op <= Op::One) cost += costOfTest(node);
    if (node.op == Op::Block && node.operands.empty()) cost += flaws::kEmptyBlock;
    if (isComparison(node.op) && isNew(node.operatorSpan) && isUnusual(node))
      cost += flaws::kUnusualTest;
    if (repeatsName(node)) cost += flaws::kRepetition;
    forEachChild(node, [&](const Expr& child) { cost += costOf(child); });
    return cost;
  }

 private:
  [[nodiscard]] bool isNew(Span span) const {
    return std::ranges::any_of(changes_, [&](Span change) { return change.contains(span); });
  }

  [[nodiscard]] Cost costOfTest(const Expr& test) const {
    const Expr& set = test.body();
    if (isOneTuple(set)) return flaws::kConstant;
    const bool isIdle =
        (set.op == Op::Union && isNew(test.operatorSpan)) ||
        (set.op == Op::Product && (isNew(test.operatorSpan) || isNew(set.operatorSpan)));
    return (isIdle ? flaws::kUnusualTest : 0) +
           (isNew(test.operatorSpan) && set.freeVariables.empty() ? flaws::kUnusualTest / 2 : 0);
  }

  [[nodiscard]] bool isUnusual(const Expr& comparison) const {
    const Expr& left = comparison.operand(0);
    if (comparison.op == Op::In) return isNumeric(left.op) || left.op == Op::Prime;
    return comparison.op == Op::Equal && isOneTuple(left) && isWholeRelation(comparison.operand(1));
  }

  [[nodiscard]] bool isOneTuple(const Expr& node) const {
    if (node.op == Op::Product) return isOneTuple(node.operand(0)) && isOneTuple(node.operand(1));
    return node.op == Op::VarRef && std::ranges::count(atoms_, node.variable) > 0;
  }

  /// A field, or a sig that is not declared to be one atom.
  static bool isWholeRelation(const Expr& node) {
    return node.op == Op::FieldRef ||
           (node.op == Op::SigRef && node.sig->multiplicity != Multiplicity::One);
  }

  static bool repeatsName(const Expr& node) {
    if (node.op < Op::Union || node.op > Op::Product || node.op == Op::Join) return false;
    const Expr& left = node.operand(0);
    for (const Expr* rest = &node.operand(1);; rest = &rest->operand(1)) {
      const Expr& right = rest->op == node.op ? rest->operand(0) : *rest;
      if (left.op == Op::VarRef && right.op == Op::VarRef && left.variable == right.variable)
        return true;
      if (node.op != Op::Product && sameText(left, right)) return true;
      if (rest->op != node.op) return false;
    }
  }

  std::span<const Span> changes_;
  std::vector<const Variable*> atoms_;
};

}  // namespace

Flaws flawsOf(const Model& model, std::span<const Diagnostic> loading,
              std::span<const Span> changes) {
  std::vector<Diagnostic> warnings = lintText(model);
  warnings.insert(warnings.end(), loading.begin(), loading.end());
  Flaws found;
  for (const Diagnostic& warning : warnings) {
    if (warning.severity != Severity::Warning) continue;
    const bool isNear = std::ranges::any_of(changes, [&](Span change) {
      return change.file == warning.span.file &&
             touch(linesOf(*model.sources, change), warning.span);
    });
    (isNear ? found.nearby : found.elsewhere) += costOf(warning.code);
  }
  for (const Expr* root : writtenExpressions(model)) {
    // A whole paragraph is often empty, as `run {}` is.
    if (root->op != Op::Block || !root->operands.empty())
      found.nearby += FormInspector(changes).costOf(*root);
  }
  return found;
}

}  // namespace assay::amend
