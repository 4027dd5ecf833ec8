#include "resolve/functions.hpp"

#include <fmt/format.h>

#include <set>

#include "resolve/complaints.hpp"
#include "resolve/resolver.hpp"

namespace assay {
namespace {

void requireDistinctNames(const std::vector<const Variable*>& parameters) {
  std::set<std::string_view> names;
  for (const Variable* parameter : parameters) {
    if (names.insert(parameter->name).second) continue;
    throw ModelError(Code::DuplicateName, parameter->span,
                     fmt::format("there is already a parameter `{}`", parameter->name));
  }
}

void refuseTime(const Expr& bound) {
  if (isTemporal(bound.op)) {
    throw ModelError(Code::BadDeclaration, bound.span,
                     "the bound of a parameter or result cannot use a temporal operator",
                     "state it in the body");
  }
  forEachChild(bound, refuseTime);
}

}  // namespace

Function resolveSignature(Checking& checking, const Module& module,
                          const syntax::FunctionDecl& decl) {
  Resolver resolver(checking, module, Enclosure::Signature);
  Function function{.name = decl.name.text,
                    .declarations = resolver.declare(decl.parameters),
                    .isPrivate = decl.isPrivate};
  for (const Declaration& declaration : function.declarations) {
    function.parameters.insert(function.parameters.end(), declaration.variables.begin(),
                               declaration.variables.end());
  }
  requireDistinctNames(function.parameters);
  for (const Declaration& parameter : function.declarations) refuseTime(*parameter.bound);
  if (decl.result != nullptr) {
    function.result = resolver.bound(*decl.result);
    refuseTime(*function.result->bound);
  }
  return function;
}

const Expr* resolveBody(Checking& checking, const Module& module, const syntax::FunctionDecl& decl,
                        const Function& function) {
  Resolver resolver(checking, module);
  for (const Variable* parameter : function.parameters) resolver.bind(*parameter);
  const Expr* body = resolver.resolve(*decl.body, function.result ? Role::Relation : Role::Formula);
  if (function.result && body->arity != function.result->bound->arity) {
    throw ModelError(
        Code::ArityMismatch, body->span,
        fmt::format("`{}` is declared to give {}, but its body is {}", function.name,
                    describe(Shape::of(*function.result->bound)), describe(Shape::of(*body))));
  }
  return body;
}

}  // namespace assay
