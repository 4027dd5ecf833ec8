#pragma once

#include "edit/sites.hpp"

namespace assay {

/// The text that puts `with` in the place of the site's node, in parentheses if it needs them
/// there. Nodes of the model keep their text, and copies of them keep their layout and comments.
/// `Op::True` in the place of a statement deletes it. With `qualify`, a field that is named like a
/// function, as `next` often is, is written `Sig <: next`.
TextEdit printAt(const Sites& sites, const Site& site, const Expr& with, bool qualify = false);

/// The text of a new statement, in the style of the site's paragraph.
std::string printStatement(const Sites& sites, const Site& site, const Expr& formula,
                           bool qualify = false);

/// Whether a function has the name of the field.
bool isNamedLikeFunction(const Model& model, const Field& field);

}  // namespace assay
