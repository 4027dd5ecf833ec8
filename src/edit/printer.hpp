#pragma once

#include "edit/sites.hpp"

namespace assay {

/// The text that puts `with` in the place of the site's node, in parentheses if it needs them
/// there. Nodes of the model keep their text, and copies of them keep their layout and comments.
/// `Op::True` in the place of a statement deletes it.
TextEdit printAt(const Sites& sites, const Site& site, const Expr& with);

}  // namespace assay
