// The parts of `Resolver` that declare variables: quantifiers, comprehensions and `let`.

#include <fmt/format.h>

#include <utility>

#include "resolve/complaints.hpp"
#include "resolve/implied.hpp"
#include "resolve/operators.hpp"
#include "resolve/resolver.hpp"
#include "resolve/storage.hpp"

namespace assay {
namespace {

using syntax::Node;

constexpr std::size_t kNodesAroundMetaCase = 5;

/// Alloy lets a variable be `var`, `private` or `: disj` as a field can, and ignores it.
void checkVariableSyntax(const syntax::Decl& decl, std::vector<Diagnostic>& diagnostics) {
  if (decl.isDefinition) {
    throw ModelError(Code::BadDeclaration, decl.span, "a variable is declared with `:`, not `=`",
                     "to name a value, write `let name = value | ...`");
  }
  if (decl.isVariable || decl.isPrivate) {
    diagnostics.push_back({Code::IgnoredKeyword, Severity::Warning, decl.span,
                           "`var` and `private` have no effect on a variable"});
  } else if (decl.disjointValues) {
    diagnostics.push_back({Code::IgnoredKeyword, Severity::Warning, decl.span,
                           "`disj` after the colon has no effect on a variable",
                           "for distinct variables, write `disj a, b: A`"});
  }
}

void requireSingleAtoms(const Expr& draft) {
  for (const Declaration& declaration : draft.declarations) {
    if (isFirstOrder(declaration)) continue;
    throw ModelError(Code::BadDeclaration, declaration.span,
                     fmt::format("the variables of {} must be single atoms",
                                 draft.op == Op::SumOver ? "`sum`" : "a comprehension"),
                     "declare one variable for each column, without `set`, `lone` or `some`");
  }
}

}  // namespace

void Resolver::bind(std::string_view name, Binding binding) {
  bindings_[name].push_back(binding);
  boundNames_.push_back(name);
}

void Resolver::bind(const Variable& variable) {
  const Meanings hidden = lookUp(module_, variable.name);
  std::string_view hides;
  if (!hidden.functions.empty()) hides = "function";
  if (!hidden.fields.empty()) hides = "field";
  bind(variable.name, {.variable = &variable, .hides = hides});
}

std::vector<Declaration> Resolver::declare(std::span<const syntax::Decl> decls) {
  std::vector<Declaration> declarations;
  for (const syntax::Decl& decl : decls) {
    checkVariableSyntax(decl, checking_.diagnostics);
    Declaration& declaration = declarations.emplace_back(bound(*decl.bound));
    declaration.span = decl.span;
    declaration.disjoint = decl.disjointNames;
    for (const syntax::Identifier& name : decl.names) {
      declaration.variables.push_back(checking_.factory.variable(
          {name.text, name.span, declaration.bound->type, declaration.bound->arity}));
      bind(*declaration.variables.back());
    }
  }
  return declarations;
}

const Term* Resolver::binder(const Node& node) {
  const Scope scope(*this);
  const bool isSet = node.kind == syntax::NodeKind::Comprehension;
  Expr draft{.op = isSet ? Op::Comprehension : quantifierOf(node.op),
             .span = node.span,
             .operatorSpan = node.operatorSpan,
             .declarations = declare(node.decls)};
  if (!isQuantifier(draft.op)) requireSingleAtoms(draft);

  const Implied implied(checking_.model, checking_.factory, node.span);
  if (node.operands.empty()) {
    draft.operands = {implied.make(Op::True)};
  } else if (rangesOverMetaSigs(draft)) {
    return terms_.ready(expandOverMetaSigs(draft, *node.operands[0]));
  } else {
    draft.operands = {resolve(*node.operands[0], roleOf(draft.op, 0))};
  }
  if (!isWellFormed(draft)) throw illegalTerm(checking_.sources, {.draft = draft});
  return terms_.ready(implied.quantifier(std::move(draft)));
}

const Term* Resolver::let(const Node& node, std::size_t index) {
  if (index == node.decls.size()) return visit(*node.operands[0]);
  const Scope scope(*this);
  const syntax::Identifier& name = node.decls[index].names.front();
  const Expr* value = resolve(*node.decls[index].bound, Role::Either);
  const Variable* variable =
      checking_.factory.variable({name.text, name.span, value->type, value->arity});
  if (chooser_.isComputedNumber(*value)) checking_.computedNumbers.insert(variable);
  bind(*variable);
  // After the first, the definitions of `let a = x, b = y` have no `let` of their own.
  return terms_.node({.op = Op::Let,
                      .implicit = index > 0,
                      .span = node.span,
                      .operatorSpan = node.operatorSpan,
                      .variable = variable},
                     {terms_.ready(value), let(node, index + 1)});
}

bool Resolver::rangesOverMetaSigs(const Expr& draft) const {
  const Sig* sigs = checking_.storage.globalSig("sig$");
  const Sig* fields = checking_.storage.globalSig("field$");
  if (sigs == nullptr || fields == nullptr) return false;
  if (draft.op != Op::ForAll && draft.op != Op::ForSome && draft.op != Op::Comprehension) {
    return false;
  }
  const Declaration& first = draft.declarations.front();
  const Type& type = first.bound->type;
  return draft.declarations.size() == 1 && first.variables.size() == 1 && isFirstOrder(first) &&
         !type.empty() && isSubtype(type, unite(sigs->type, fields->type));
}

/// Checks the body once for each meta sig, since `x.value` has another type for each.
const Expr* Resolver::expandOverMetaSigs(const Expr& draft, const Node& body) {
  const Deeper expanding(checking_.expansionDepth);
  const Implied implied(checking_.model, checking_.factory, draft.span);
  const Declaration& declaration = draft.declarations.front();
  std::vector<const Expr*> cases;
  for (const char* root : {"sig$", "field$"}) {
    for (const Sig* meta : checking_.storage.globalSig(root)->children) {
      if (!overlap(meta->type, declaration.bound->type)) continue;
      const Scope scope(*this);
      charge(draft.span, kNodesAroundMetaCase, 0);
      Variable typed = *declaration.variables.front();
      typed.type = meta->type;
      const Variable* variable = checking_.factory.variable(std::move(typed));
      bind(*variable);

      const Expr* atom = implied.reference(*meta);
      const Expr* holds = implied.make(
          {.op = Op::Let, .operands = {atom, resolve(body, Role::Formula)}, .variable = variable});
      const Expr* formula = implied.make(draft.op == Op::ForAll ? Op::Implies : Op::And,
                                         {implied.make(Op::In, {atom, declaration.bound}), holds});
      cases.push_back(draft.op == Op::Comprehension
                          ? implied.make(Op::Conditional, {formula, atom, implied.make(Op::None)})
                          : formula);
    }
  }
  if (draft.op == Op::Comprehension) return implied.combine(Op::Union, cases);
  return implied.combine(draft.op == Op::ForAll ? Op::And : Op::Or, cases);
}

}  // namespace assay
