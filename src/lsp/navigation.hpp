#pragma once

#include <optional>
#include <string>
#include <vector>

#include "resolve/references.hpp"

namespace assay::lsp {

struct Hover {
  Span span;
  /// In Alloy's notation.
  std::string text;
};

/// Every use of a name, and every declaration as a use of itself.
std::vector<Reference> allNames(const Model& model);

/// Its declaration and type, in Alloy's notation.
std::string describeMeaning(const Sources& sources, const Reference& name);

/// The declaration and type of the name at the empty span `cursor`, or else the type of the
/// smallest expression around it.
std::optional<Hover> hoverAt(const Model& model, Span cursor);

/// Where the name at `cursor` is declared. A name in a macro or a parametric module can have
/// several meanings.
std::vector<Span> definitionsAt(const Model& model, Span cursor);

}  // namespace assay::lsp
