#pragma once

#include <vector>

#include "model/model.hpp"

namespace assay {

/// One use of a name. At most one pointer is set: none for a module or a macro's parameter.
struct Reference {
  Span use;
  /// The name in its declaration, or the start of a module's file. Invalid for a built-in sig.
  Span definition;
  const Sig* sig = nullptr;
  const Field* field = nullptr;
  const Function* function = nullptr;
  const Variable* variable = nullptr;
  const Paragraph* paragraph = nullptr;  ///< a macro or an assertion
};

/// Every use of a name outside the bundled modules, ordered by place. A use in a macro or in a
/// parametric module is listed once for each of its meanings.
std::vector<Reference> references(const Model& model);

}  // namespace assay
