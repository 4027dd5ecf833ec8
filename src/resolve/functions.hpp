#pragma once

#include "resolve/checking.hpp"
#include "resolve/module.hpp"

/// The two halves of checking a predicate or function. Each throws `ModelError`.
namespace assay {

/// The function without its body and its paragraph.
Function resolveSignature(Checking& checking, const Module& module,
                          const syntax::FunctionDecl& decl);

const Expr* resolveBody(Checking& checking, const Module& module, const syntax::FunctionDecl& decl,
                        const Function& function);

}  // namespace assay
