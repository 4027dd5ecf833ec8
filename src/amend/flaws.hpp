#pragma once

#include <span>

#include "amend/costs.hpp"
#include "model/model.hpp"
#include "source/diagnostic.hpp"

namespace assay::amend {

struct Flaws {
  /// On the lines that were changed, and elsewhere.
  Cost nearby = 0;
  Cost elsewhere = 0;
};

/// What the text of a corrected model or fragment shows to be amiss. `loading` has the warnings of
/// the front end, and `changes` are spans in the model's sources.
Flaws flawsOf(const Model& model, std::span<const Diagnostic> loading,
              std::span<const Span> changes);

}  // namespace assay::amend
