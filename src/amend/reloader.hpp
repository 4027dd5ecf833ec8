#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "resolve/load.hpp"
#include "source/limits.hpp"

namespace assay::amend {

/// A model after some edits.
struct Reloaded {
  LoadResult result;
  /// In order.
  std::vector<TextEdit> edits;
  /// Its errors, with their spans in the original files. One in a file that is new has no span.
  std::vector<Diagnostic> errors;

  [[nodiscard]] bool hasErrorIn(Span region) const;
  /// False if errors in the declarations, or their sheer number, kept it from looking at all the
  /// text.
  [[nodiscard]] bool isExhaustive() const {
    return result.named && errors.size() < limits::kErrors;
  }
};

/// Loads edited versions of a model that has errors, and keeps the account of all work done on it.
class Reloader {
 public:
  Reloader(const LoadResult& original, const LoadOptions& options, std::int64_t budget);

  [[nodiscard]] Reloaded unedited() const { return withErrors(original_, {}); }
  /// The edits are of the original files, and do not overlap.
  Reloaded load(std::vector<TextEdit> edits);
  /// The names of the model as far as they can be resolved, or null.
  std::shared_ptr<const Model> namesOf(const Reloaded& state);
  /// The id in `sources` of one of the original files, or `None`.
  [[nodiscard]] FileId idIn(const Sources& sources, FileId original) const;

  void charge(std::int64_t work) { workLeft_ -= work; }
  [[nodiscard]] std::int64_t workLeft() const { return workLeft_; }
  [[nodiscard]] const Sources& sources() const { return *original_.sources; }
  [[nodiscard]] Dialect dialect() const { return original_.dialect; }
  [[nodiscard]] const Stop& stop() const { return options_.stop; }

 private:
  [[nodiscard]] Reloaded withErrors(LoadResult result, std::vector<TextEdit> edits) const;

  const LoadResult& original_;
  const LoadOptions& options_;
  std::int64_t workLeft_;
};

/// Whether they can all be made together.
bool areDisjoint(std::vector<TextEdit> edits);

/// Those of one file.
std::vector<TextEdit> editsOfFile(std::span<const TextEdit> edits, FileId file);

}  // namespace assay::amend
