#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "model/factory.hpp"

namespace assay {

/// The negation of a formula as one would write it: `no e` for `some e`.
const Expr* negationOf(const Expr& formula, ExprFactory& factory);

/// `And` or `Or` of one or more formulas, grouped as they would be written.
const Expr* chain(Op op, std::span<const Expr* const> formulas, ExprFactory& factory);

/// `body` itself if there are no declarations.
const Expr* quantify(Op quantifier, std::vector<Declaration> declarations, const Expr* body,
                     ExprFactory& factory);

/// A call of the function on its own parameters.
const Expr* callOf(const Function& function, ExprFactory& factory);

/// `left.right`. `x.(f.t)` is written `x.f.t`, where that means the same.
const Expr* joinOf(const Expr* left, const Expr* right, ExprFactory& factory);

/// `atom.after = atom.before`, for the two values of one relation.
const Expr* frameAt(const Expr& atom, const Expr& after, const Expr& before, ExprFactory& factory);

/// The same for all the atoms of its first column but those `excepted`; null unless that column is
/// one sig.
const Expr* frameBeside(const Model& model, const Expr& after, const Expr& before,
                        std::span<const Expr* const> excepted,
                        std::span<const Variable* const> inScope, ExprFactory& factory);

using Substitution = std::map<const Variable*, const Expr*>;

/// The expression with other values for its free variables. The copy keeps the original's layout.
const Expr* substitute(const Expr& expr, const Substitution& values, ExprFactory& factory);

/// Equal for expressions that read the same but for their variables. Only the start of a long one
/// counts.
std::string shapeOf(const Expr& expr, bool ignorePrimes = false);

/// Whether the formula only says that something stays as it is.
bool isFrameCondition(const Expr& formula);

/// Whether they are the same tree over the same names. Binders never are.
bool sameText(const Expr& left, const Expr& right);

/// A name for a variable over the sig, unlike those of the model and of `inScope`.
std::string freshName(const Model& model, std::string wanted, const Sig& domain,
                      std::span<const Variable* const> inScope);

/// The field or sig of `s.f`, `f.t` or `f'`; null if there is no single one.
const Expr* relationOf(const Expr& node);

/// Whether it relates two values of one field: `s2.f` to `s1.f + x`, or `f'` to `f`.
bool isUpdate(const Expr& comparison);

}  // namespace assay
