#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/factory.hpp"
#include "model/model.hpp"
#include "source/diagnostic.hpp"
#include "support/stop.hpp"

namespace assay {

struct LoadOptions {
  /// Absent: recognised from the text.
  std::optional<Dialect> dialect;
  /// Contents to use instead of the disk's, by path: unsaved buffers, standard input, edits.
  std::map<std::string, std::string> overlays;
  Stop stop;
  /// The path of a file of commands, which are read as if they stood at the end of the model.
  std::optional<std::string> answers;
};

struct LoadResult {
  std::shared_ptr<const Sources> sources;  ///< never null
  std::shared_ptr<const Model> model;      ///< null if any diagnostic is an error
  std::vector<Diagnostic> diagnostics;
  /// For looking up names only: the model, or what could be resolved of one with errors. That lacks
  /// the bodies that have errors, and `Model::fields`. Null if the sigs themselves are unclear.
  std::shared_ptr<const Model> named;
  Dialect dialect = Dialect::Alloy6;
};

/// Reads, parses and type-checks a model and its imports. Throws nothing but `Cancelled`.
LoadResult loadModel(const std::string& path, const LoadOptions& options = {});

/// The same for text in memory.
LoadResult loadText(const std::string& text, const std::string& path = "model.als");

/// `model` read again with `edits` applied, without touching the disk.
LoadResult loadEdited(const Model& model, std::span<const TextEdit> edits, const Stop& stop = {});

/// Errors first, each kind in the order of the text. Macros, parametric modules and `sig A, B` have
/// their text checked several times, but each finding is said once.
std::vector<Diagnostic> tidied(std::vector<Diagnostic> diagnostics);

struct ExpressionResult {
  /// The model's files followed by one that holds the expression, for the spans below.
  std::shared_ptr<const Sources> sources;
  const Expr* expr = nullptr;  ///< null if any diagnostic is an error
  std::vector<Diagnostic> diagnostics;
};

/// Type-checks a formula or expression in the main module, with `variables` in scope.
ExpressionResult loadExpression(const Model& model, const std::string& text, ExprFactory& factory,
                                std::span<const Variable* const> variables = {});

}  // namespace assay
