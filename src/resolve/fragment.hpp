#pragma once

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "model/model.hpp"
#include "resolve/module.hpp"
#include "source/diagnostic.hpp"
#include "support/stop.hpp"

namespace assay {

/// What is known of a few paragraphs that were checked apart from their file.
struct LoadedFragment {
  /// Their spans count from the start of the fragment, unless they lie in a macro that it uses.
  std::vector<Diagnostic> diagnostics;
  bool parses = false;
  /// False if it has text that only a load of the whole model can check, such as a sig or an
  /// import.
  bool isConclusive = false;
  /// The fragment's paragraphs and functions alone, over the sigs and fields of the context. Null
  /// after an error. Its `sources` hold the fragment until the next one is loaded.
  std::shared_ptr<const Model> model;
};

/// Checks one version of a paragraph after another against the names of a model, at a cost that
/// does not depend on the size of that model.
class FragmentLoader {
 public:
  /// `context` may be a `LoadResult::named`, or null to check the syntax only. The fragments are
  /// part of `module`. A statement that uses one of the `unsettled` names is passed over.
  FragmentLoader(std::shared_ptr<const Model> context, const Module* module, Dialect dialect,
                 std::set<std::string, std::less<>> unsettled, Stop stop);

  LoadedFragment load(std::string text);
  /// The file that the spans of a fragment name.
  [[nodiscard]] FileId file() const { return file_; }

 private:
  std::shared_ptr<const Model> context_;
  const Module* module_;
  Dialect dialect_;
  std::set<std::string, std::less<>> unsettled_;
  Stop stop_;
  std::shared_ptr<Sources> sources_;
  FileId file_;
};

}  // namespace assay
