#include "model/warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <unordered_set>
#include <utility>

#include "model/complaints.hpp"
#include "model/written.hpp"

namespace assay {
namespace {

class Inspector {
 public:
  explicit Inspector(const Sources& sources) : sources_(sources) {}

  void inspect(const Expr& expr) {
    // A body repeated for each meta sig is expected to be empty for some of them.
    if (expr.op == Op::Let && expr.operand(0).op == Op::SigRef && expr.operand(0).implicit) return;
    if (expr.span.valid() && !sources_.file(expr.span.file).bundled()) {
      inspectVariables(expr);
      const auto hasTuples = [](const Expr* operand) { return !operand->type.empty(); };
      if (expr.operands.size() == 2 && std::ranges::all_of(expr.operands, hasTuples)) {
        inspectTypes(expr, expr.operand(0), expr.operand(1));
      }
    }
    forEachChild(expr, [this](const Expr& child) { inspect(child); });
  }

  std::vector<Diagnostic> warnings() && { return std::move(warnings_); }

 private:
  void inspectTypes(const Expr& expr, const Expr& left, const Expr& right) {
    std::string message;
    switch (expr.op) {
      case Op::Join:
        if (expr.type.empty()) message = "this join is always empty";
        break;
      case Op::Intersection:
        if (expr.type.empty()) message = "this intersection is always empty";
        break;
      case Op::DomainRestriction:
      case Op::RangeRestriction:
        if (expr.type.empty()) message = "this restriction is always empty";
        break;
      case Op::Difference:
        if (!overlap(left.type, right.type)) message = "this difference never removes anything";
        break;
      case Op::In:
      case Op::Equal:
        if (!overlap(left.type, right.type)) {
          message = "the two sides of this comparison are always disjoint";
        }
        break;
      default: break;
    }
    if (message.empty()) return;
    warn(expr.span, std::move(message),
         fmt::format("{} has type {}, and {} has type {}", quoted(sources_, left.span),
                     describe(left.type), quoted(sources_, right.span), describe(right.type)));
  }

  void inspectVariables(const Expr& expr) {
    if (expr.op != Op::Let && expr.op != Op::SumOver && !isQuantifier(expr.op)) return;
    std::unordered_set<const Variable*> used;
    forEachChild(expr, [&](const Expr& child) {
      used.insert(child.freeVariables.begin(), child.freeVariables.end());
    });
    const auto check = [&](const Variable* variable) {
      if (used.contains(variable)) return;
      warn(variable->span, fmt::format("the variable `{}` is never used", variable->name));
    };
    if (expr.op == Op::Let) check(expr.variable);
    for (const Declaration& declaration : expr.declarations) {
      std::ranges::for_each(declaration.variables, check);
    }
  }

  void warn(Span span, std::string message, std::string help = {}) {
    warnings_.push_back({Severity::Warning, span, std::move(message), std::move(help)});
  }

  const Sources& sources_;
  std::vector<Diagnostic> warnings_;
};

}  // namespace

std::vector<Diagnostic> findWarnings(const Model& model) {
  Inspector inspector(*model.sources);
  for (const Expr* root : writtenExpressions(model)) inspector.inspect(*root);
  return std::move(inspector).warnings();
}

}  // namespace assay
