#pragma once

#include <vector>

#include "edit/sites.hpp"
#include "model/factory.hpp"

namespace assay {

/// The relations that one name stands for at a site: its variables, innermost first, then the sigs,
/// the fields and the functions without parameters. It depends on declarations alone.
std::vector<const Expr*> namesAt(const Sites& sites, const Site& site, ExprFactory& factory);

/// Whether an edit at the site may call the function: one of the library's, or one that is not
/// trusted and does not lead back to the site.
bool mayCall(const Sites& sites, const Site& site, const Function& function);

/// Whether the values of a relation are integers and nothing else.
bool isInteger(const Expr& node);

/// Whether it reads as one thing rather than as a collection.
bool isScalar(const Expr& node);

/// The operators and names that the node is written with.
unsigned sizeOf(const Expr& node);

}  // namespace assay
