#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "edit/text_edits.hpp"
#include "lint/rules.hpp"
#include "resolve/storage.hpp"

namespace assay {
namespace {

void warnOfUnusedVariables(const Expr& node, Warnings& warnings) {
  if (node.op != Op::Let && node.op != Op::SumOver && !isQuantifier(node.op)) return;
  std::unordered_set<const Variable*> used;
  forEachChild(node, [&](const Expr& child) {
    used.insert(child.freeVariables.begin(), child.freeVariables.end());
  });
  const auto check = [&](const Variable* variable) {
    if (used.contains(variable)) return;
    warnings.push_back(warning(Code::UnusedVariable, variable->span,
                               fmt::format("the variable `{}` is never used", variable->name),
                               "use it where it was meant, or remove it"));
  };
  if (node.op == Op::Let) check(node.variable);
  for (const Declaration& declaration : node.declarations)
    std::ranges::for_each(declaration.variables, check);
  // After the first, the definitions of `let a = x, b = y` have no text of their own.
  if (node.op == Op::Let && node.body().op == Op::Let && node.body().implicit &&
      !isMetaCase(node.body()))
    warnOfUnusedVariables(node.body(), warnings);
}

/// Whether the variable is used as no single tuple would be.
bool isUsedAsRelation(const Expr& body, const Variable* variable) {
  return reaches(body, [&](const Expr& node) {
    const bool takesRelation = node.op == Op::Closure || node.op == Op::ReflexiveClosure ||
                               node.op == Op::Count || node.op == Op::Call;
    return takesRelation && std::ranges::count(node.operands, variable, &Expr::variable) > 0;
  });
}

/// `a: A, b: a.r | let pair = a -> b`, for the last variable of a quantifier over a binary
/// relation.
std::optional<Cure> overTuples(const Model& model, const Expr& quantifier,
                               const Declaration& declaration) {
  const Expr& relation = *declaration.bound;
  const Type sources = column(relation.type, 0);
  if (relation.arity != 2 || declaration.variables.size() > 1 ||
      &declaration != &quantifier.declarations.back() || sources.products.size() != 1 ||
      quantifier.op == Op::ForOne || quantifier.op == Op::ForLone)
    return std::nullopt;
  const std::string& name = declaration.variables.front()->name;
  const std::string first = name + "1";
  const std::string second = name + "2";
  const std::string_view whole = model.sources->text(quantifier.span);
  if (whole.find(first) != std::string_view::npos || whole.find(second) != std::string_view::npos)
    return std::nullopt;
  const std::string text =
      fmt::format("{0}: {2}, {1}: {0}.{3} | let {4} = {0} -> {1}", first, second,
                  sources.products.front().front()->name,
                  fmt::format(fmt::runtime(relation.op == Op::FieldRef ? "{}" : "({})"),
                              model.sources->text(relation.span)),
                  name);
  return Cure{"write " + quotedCode(text), {{declaration.span, text}}};
}

void warnOfSubsets(const Model& model, const Expr& node, Warnings& warnings) {
  if (!isQuantifier(node.op)) return;
  for (const Declaration& declaration : node.declarations) {
    const Expr& bound = *declaration.bound;
    const Variable* variable = declaration.variables.front();
    if (bound.arity < 2 || bound.op == Op::Product || bound.op == Op::VarRef ||
        declaration.multiplicitySpan.valid() || isUsedAsRelation(node.body(), variable))
      continue;
    warnings.push_back(warning(
        Code::SubsetQuantifier, declaration.span,
        fmt::format(
            "`{}` ranges over the subsets of {}, the empty one included, and not over its tuples",
            variable->name, quotedAt(model, bound.span)),
        "give each column a variable of its own; if subsets are meant, write `set` before the "
        "bound"));
    warnings.back().cure = overTuples(model, node, declaration);
  }
}

/// The syntax tree is read, since it still has the parentheses and the uses of macros.
void warnOfSharedLines(const Model& model, const syntax::Node& block, Warnings& warnings) {
  for (std::size_t at = 1; at < block.operands.size(); ++at) {
    const Span before = block.operands[at - 1]->outerSpan;
    const Span after = block.operands[at]->outerSpan;
    const Span gap{after.file, before.end, after.begin};
    if (model.sources->text(gap).find('\n') != std::string_view::npos) continue;
    const auto inParentheses = [&](Span span) {
      const std::string code = quotedAt(model, span);
      return "(" + code.substr(1, code.size() - 2) + ")";
    };
    warnings.push_back(
        warning(Code::ImplicitConjunction, after,
                fmt::format("two formulas share a line, and are read as `{} and {}`",
                            inParentheses(block.operands[at - 1]->span),
                            inParentheses(block.operands[at]->span)),
                "if that is meant, start a new line here; otherwise an operator is missing"));
    const std::string& text = model.sources->file(after.file).text();
    const bool isBlank =
        model.sources->text(gap).find_first_not_of(" \t") == std::string_view::npos;
    warnings.back().cure = {"start a new line",
                            {{isBlank ? gap : Span{after.file, after.begin, after.begin},
                              "\n" + indentationAt(text, before.begin) +
                                  (lineStart(text, before.begin) > block.span.begin ? "" : "  ")}}};
    return;  // once a block is enough to show the habit
  }
}

void warnOfMixedMutability(const Sig& sig, Warnings& warnings) {
  const auto warn = [&](Span span, std::string message, std::string help) {
    warnings.push_back(warning(Code::MixedMutability, span, std::move(message), std::move(help)));
  };
  for (const Sig* parent : sig.isSubset() ? sig.supersets : std::vector{sig.parent}) {
    if (parent->isVariable && !sig.isVariable) {
      warn(sig.nameSpan,
           fmt::format("`{0}` is static, so its atoms can never leave the `var` sig `{1}`",
                       sig.name, parent->name),
           fmt::format("declare `{}` as `var` too", sig.name));
    } else if (sig.isVariable && !parent->isVariable && !sig.isSubset() && !sig.isTopLevel()) {
      warn(sig.nameSpan,
           fmt::format("`{0}` extends the static `{1}`, so it cannot change although it is `var`",
                       sig.name, parent->name),
           fmt::format("for atoms that come and go, write `var sig {} in {}`", sig.name,
                       parent->name));
    }
  }
  const auto isVariableSig = [](const Expr& node) {
    return node.op == Op::SigRef && node.sig->isVariable;
  };
  for (const Field* field : sig.fields) {
    if (field->isVariable || field->isDefined ||
        !(sig.isVariable || reaches(*field->declaration.bound, isVariableSig)))
      continue;
    warn(field->nameSpan,
         fmt::format("`{}` is static, so the atoms in it can never leave their `var` sig",
                     field->name),
         fmt::format("declare `{}` as `var` too", field->name));
  }
}

}  // namespace

void warnOfForm(const Model& model, Warnings& warnings) {
  forEachWritten(model, [&](const Expr& node, const Expr* /*holder*/) {
    warnOfUnusedVariables(node, warnings);
    warnOfSubsets(model, node, warnings);
  });
  for (const syntax::ModuleTree& tree : model.storage->trees) {
    for (const syntax::Node& node : tree.nodes) {
      if (node.kind == syntax::NodeKind::Block && !model.sources->file(node.span.file).bundled())
        warnOfSharedLines(model, node, warnings);
    }
  }
  for (const Sig* sig : model.sigs) {
    if (isDeclared(*sig)) warnOfMixedMutability(*sig, warnings);
  }
}

}  // namespace assay
