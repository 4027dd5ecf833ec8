#pragma once

#include "model/factory.hpp"

namespace assay {

/// The negation of a formula with `not` pushed inwards, so that it reads as something that happens.
const Expr* denialOf(const Expr& formula, ExprFactory& factory);

/// That `root` fails at the statement around `part`. The other statements are left out.
const Expr* denialAt(const Expr& root, const Expr& part, ExprFactory& factory);

/// That `edited` fails at the statement in which it differs from `original`.
const Expr* denialOfChange(const Expr& original, const Expr& edited, ExprFactory& factory);

/// The formula as it can stand in a command: nothing implicit, and another name for `this`. With
/// `anew`, no part keeps the text of the model.
const Expr* spelledOut(const Model& model, const Expr& formula, bool anew, ExprFactory& factory);

}  // namespace assay
