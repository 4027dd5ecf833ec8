#pragma once

#include <memory>
#include <optional>

#include "amend/correction.hpp"
#include "amend/reloader.hpp"
#include "resolve/fragment.hpp"

namespace assay::amend {

/// Compiles versions of one paragraph, in a model whose other paragraphs stay as they are.
class Examiner {
 public:
  /// `state` has no edits in `region`.
  Examiner(Reloader& reloader, const Reloaded& state, const Region& region);

  /// The first error in the corrected paragraph. If there is none, it fills in the flaws.
  std::optional<Fault> examine(Correction& correction);

  /// Null if the model's names could not be resolved.
  [[nodiscard]] const assay::Module* module() const { return module_; }

 private:
  std::optional<Fault> examineInModel(Correction& correction);

  Reloader& reloader_;
  const Reloaded& state_;
  const Region& region_;
  std::shared_ptr<const Model> names_;
  const assay::Module* module_;
  FragmentLoader fragments_;
};

/// The module of one of the original files, or null.
const assay::Module* moduleOf(const Model* model, const Reloader& reloader, FileId file);

/// Where the changes of a correction are, if its text starts at `start` in `file`.
std::vector<Span> changesOf(const Correction& correction, FileId file, std::uint32_t start = 0);

}  // namespace assay::amend
