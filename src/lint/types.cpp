// Types go up the tree and say what an expression can hold; relevance goes down and says what of
// that can matter. Where either is empty the text has no effect.

#include <fmt/format.h>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "edit/formulas.hpp"
#include "lint/rules.hpp"
#include "model/relevance.hpp"
#include "model/written.hpp"

namespace assay {
namespace {

class TypeInspector {
 public:
  TypeInspector(const Model& model, Warnings& warnings) : model_(model), warnings_(warnings) {}

  /// `wanted` is the part of the node's value that can matter to the formula around it. Returns
  /// whether it warned within the node; what follows from that further out is then left unsaid.
  bool inspect(const Expr& node, const Shape& wanted) {
    if (isMetaCase(node)) return false;
    std::vector<Shape> shapes;
    for (const Expr* operand : node.operands) shapes.push_back(Shape::of(*operand));
    if (!shapes.empty() && node.op != Op::Block && !(node.implicit && node.isFormula()))
      shapes = relevantShapes(model_, node, shapes, wanted);
    bool inner = false;
    for (const Declaration& each : node.declarations) inspect(*each.bound, Shape::of(*each.bound));
    for (std::size_t at = 0; at < shapes.size(); ++at)
      inner = inspect(node.operand(at), shapes[at]) || inner;
    if (inner || !isWritten(model_, node)) return inner && !node.isFormula();
    const std::size_t known = warnings_.size();
    inspectNode(node, wanted, shapes);
    return warnings_.size() > known && !node.isFormula();
  }

 private:
  void inspectNode(const Expr& node, const Shape& wanted, std::span<const Shape> relevant) {
    switch (node.op) {
      case Op::Join: return inspectEmptiness(node, "join");
      case Op::Intersection: return inspectEmptiness(node, "intersection");
      case Op::DomainRestriction:
      case Op::RangeRestriction: return inspectEmptiness(node, "restriction");
      case Op::Product:
        if (node.operand(0).type.empty() == node.operand(1).type.empty()) return;
        return warn(Code::AlwaysEmpty, node.span, "this product is always empty", typesOf(node));
      case Op::In:
      case Op::Equal: return inspectComparison(node);
      case Op::Difference:
        if (overlap(node.operand(0).type, node.operand(1).type) &&
            (wanted.type.empty() || !relevant[1].type.empty()))
          return;
        return warn(Code::IdleOperand, node.span,
                    "this difference never removes anything that matters where it stands",
                    typesOf(node));
      case Op::Override: return inspectOverride(node);
      case Op::Transpose:
      case Op::Closure:
      case Op::ReflexiveClosure: return inspectClosure(node, wanted, relevant.front());
      case Op::SumOf:
        if (overlap(node.body().type, model_.integers->type)) return;
        return warn(Code::AlwaysEmpty, node.span, "this sum has no integers to add, and so is 0",
                    typesOf(node) + "; `#` counts atoms");
      default: return;
    }
  }

  void inspectEmptiness(const Expr& node, std::string_view what) {
    if (node.type.empty())
      warn(Code::AlwaysEmpty, node.span, fmt::format("this {} is always empty", what),
           typesOf(node));
  }

  void inspectComparison(const Expr& node) {
    const Expr& left = node.operand(0);
    const Expr& right = node.operand(1);
    const auto fixed = [&](std::string message, std::string help) {
      warn(Code::ConstantComparison, node.span, std::move(message), std::move(help));
    };
    if (sameText(left, right)) {
      fixed("the two sides of this comparison are always equal",
            model_.hasVariableRelations ? "one of them may lack a prime"
                                        : "one of them may be meant to name something else");
    } else if (node.op == Op::In && left.type.empty()) {
      fixed("the left side is always empty, and so is in anything",
            "to say that a set is empty, write `no` before it");
    } else if (node.op == Op::In && right.type.empty()) {
      fixed("the right side is always empty, so this only asks whether the left is",
            "to say that a set is empty, write `no` before it");
    } else if (!left.type.empty() && !right.type.empty() && !overlap(left.type, right.type)) {
      fixed("the two sides of this comparison are always disjoint", typesOf(node));
    }
  }

  void inspectOverride(const Expr& node) {
    const Type left = column(node.operand(0).type, 0);
    const Type right = column(node.operand(1).type, 0);
    if (overlap(left, right)) return;
    warn(Code::IdleOperand, node.span, "this override never replaces anything, and so is a union",
         typesOf(node));
  }

  void inspectClosure(const Expr& node, const Shape& wanted, const Shape& relevant) {
    const Type& steps = node.body().type;
    const std::string help = typesOf(node);
    const bool contributes = !relevant.type.empty() || wanted.type.empty() || steps.empty();
    if (node.op == Op::Transpose) {
      if (!contributes)
        warn(Code::IdleOperand, node.span, "no tuple of this can matter where it stands", help);
    } else if (!steps.empty() && join(steps, steps).empty() &&
               (node.op == Op::Closure || contributes)) {
      // `*r` for `iden + r` is an idiom, but `^r` for `r` is not.
      if (node.op == Op::Closure)
        warn(Code::IdleClosure, node.span,
             "this closure adds nothing, since one step cannot lead on to another",
             help + kChainHelp);
    } else if (!contributes) {
      warn(Code::IdleClosure, node.span,
           "this closure contributes nothing, since none of its steps fits where it stands",
           help + kChainHelp);
    }
  }

  [[nodiscard]] std::string typesOf(const Expr& node) const {
    std::string text;
    for (const Expr* operand : node.operands) {
      text += fmt::format("{}{} has type {}", text.empty() ? "" : ", and ",
                          quotedAt(model_, operand->span), describe(operand->type));
    }
    return text;
  }

  void warn(Code code, Span span, std::string message, std::string help) {
    warnings_.push_back(warning(code, span, std::move(message), std::move(help)));
  }

  static constexpr const char* kChainHelp =
      "; take the closure of a path that returns to the sig it starts from, as in `^(f.g)`";

  const Model& model_;
  Warnings& warnings_;
};

}  // namespace

void warnOfTypes(const Model& model, Warnings& warnings) {
  TypeInspector inspector(model, warnings);
  for (const Expr* root : writtenExpressions(model)) inspector.inspect(*root, Shape::of(*root));
  for (const Function* function : model.functions) {
    if (isBundled(*function) || !function->result) continue;
    const Type& declared = function->result->bound->type;
    const Type& given = function->body->type;
    if (declared.empty() || given.empty() || overlap(declared, given)) continue;
    warnings.push_back(
        warning(Code::DisjointResult, function->body->span,
                fmt::format("`{}` is declared to give {}, but its body has type {}", function->name,
                            describe(declared), describe(given)),
                "a declared result is not enforced, so correct the body or the declaration"));
  }
}

}  // namespace assay
