#pragma once

#include <cstddef>
#include <vector>

#include "edit/fix.hpp"
#include "instance/evaluator.hpp"
#include "resolve/load.hpp"

namespace assay {

/// Gives each error of a model the correction that is likely to be meant, if there is one, as its
/// cure and its help. The paragraph compiles after it. `options` are those that the model was
/// loaded with. The work is bounded, so that an editor can ask at each keystroke. Throws
/// `Cancelled`.
void suggestCorrections(LoadResult& loaded, const LoadOptions& options);

struct Amendments {
  /// Best first. The whole model compiles after each.
  std::vector<Fix> fixes;
  /// The first two are about as likely, and are not known to mean the same.
  bool tie = false;
};

/// The same with more work, in which the model's commands have a say; and at most `most` fixes for
/// all the errors together.
Amendments findAmendments(LoadResult& loaded, const LoadOptions& options, Semantics semantics,
                          std::size_t most);

}  // namespace assay
