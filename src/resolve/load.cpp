#include "resolve/load.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "resolve/phases.hpp"
#include "resolve/resolver.hpp"
#include "syntax/dialect.hpp"
#include "syntax/parser.hpp"

namespace assay {
namespace {

/// The outcome of reading a model in one dialect.
struct Reading {
  LoadResult result;
  std::size_t syntaxErrors = 0;
};

/// Returns whether the sigs were sound, so that the paragraphs could be looked at.
bool runPhases(Draft& draft) {
  const auto isSound = [&] { return draft.checking.failures == 0; };
  if (isSound()) resolveHierarchy(draft);
  if (!isSound()) return false;
  // The names are of use even if there are too many errors to go through all the text.
  try {
    resolveParagraphs(draft);
    resolveCommands(draft);
  } catch (const TooManyErrors&) {
    draft.model->commands.clear();
  }
  if (draft.checking.errorCount == 0) addDeclaredConstraints(draft);
  std::ranges::stable_sort(draft.model->paragraphs, {}, &Paragraph::span);
  draft.storage->references = std::move(draft.checking.references);
  return true;
}

Reading read(const std::string& path, const FileFinder& files, Dialect dialect, const Stop& stop) {
  Draft draft(dialect, stop);
  std::size_t syntaxErrors = 0;
  bool hasNames = false;
  draft.checking.untilFatalError([&] {
    syntaxErrors = loadModules(draft, files, path);
    hasNames = runPhases(draft);
  });
  return {{.sources = draft.sources,
           .model = draft.checking.errorCount == 0 ? draft.model : nullptr,
           .diagnostics = tidied(std::move(draft.checking.diagnostics)),
           .named = hasNames ? draft.model : nullptr,
           .dialect = dialect},
          syntaxErrors};
}

Span firstError(const Reading& failed) { return failed.result.diagnostics.front().span; }

/// A model is Alloy 6 unless it fails as such and reads better as Alloy 4. No model is legal in
/// both with two meanings, since what the dialects read differently has to be declared as a name.
LoadResult readInEitherDialect(const std::string& path, const FileFinder& files, const Stop& stop) {
  Reading modern = read(path, files, Dialect::Alloy6, stop);
  if (modern.result.model) return std::move(modern.result);

  auto evidence = syntax::Alloy4Evidence::None;
  for (const SourceFile& file : modern.result.sources->files()) {
    if (!file.bundled()) evidence = std::max(evidence, syntax::alloy4Evidence(file));
  }
  if (evidence == syntax::Alloy4Evidence::None) return std::move(modern.result);
  Reading old = read(path, files, Dialect::Alloy4, stop);
  if (old.result.model) {
    if (auto note = syntax::noteOnKeywordNames(*old.result.sources))
      old.result.diagnostics.push_back(std::move(*note));
  }
  const bool readsBetter =
      evidence == syntax::Alloy4Evidence::Strong && !old.result.model &&
      (old.syntaxErrors == modern.syntaxErrors ? firstError(old) > firstError(modern)
                                               : old.syntaxErrors < modern.syntaxErrors);
  return std::move(old.result.model || readsBetter ? old.result : modern.result);
}

LoadResult load(const std::string& path, const LoadOptions& options, bool useDisk) {
  const FileFinder files(options.overlays, useDisk, options.answers);
  return options.dialect ? read(path, files, *options.dialect, options.stop).result
                         : readInEitherDialect(path, files, options.stop);
}

}  // namespace

std::vector<Diagnostic> tidied(std::vector<Diagnostic> diagnostics) {
  const auto key = [](const Diagnostic& entry) {
    return std::tuple(entry.severity, entry.span,
                      entry.severity == Severity::Error ? Code{} : entry.code);
  };
  const auto errorCount = [&] {
    return static_cast<std::size_t>(
        std::ranges::count(diagnostics, Severity::Error, &Diagnostic::severity));
  };
  const bool cutShort = errorCount() > limits::kErrors;
  std::ranges::stable_sort(diagnostics, {}, key);
  const auto same = [&](const Diagnostic& a, const Diagnostic& b) { return key(a) == key(b); };
  diagnostics.erase(std::unique(diagnostics.begin(), diagnostics.end(), same), diagnostics.end());
  if (cutShort) {
    diagnostics.resize(std::min(errorCount(), limits::kErrors));
    diagnostics.push_back({Code::Limit, Severity::Note, {}, "there may be more errors than these"});
  }
  return diagnostics;
}

LoadResult loadModel(const std::string& path, const LoadOptions& options) {
  return load(path, options, true);
}

LoadResult loadText(const std::string& text, const std::string& path) {
  return loadModel(path, {.overlays = {{path, text}}});
}

LoadResult loadEdited(const Model& model, std::span<const TextEdit> edits, const Stop& stop) {
  LoadOptions options{.dialect = model.dialect, .stop = stop};
  const std::deque<SourceFile>& files = model.sources->files();
  if (model.answersFile) options.answers = model.sources->file(*model.answersFile).path();
  try {
    for (std::size_t i = 0; i < files.size(); ++i) {
      std::vector<TextEdit> own;
      for (const TextEdit& edit : edits) {
        if (edit.span.file == static_cast<FileId>(i)) own.push_back(edit);
      }
      if (!files[i].bundled()) {
        options.overlays.emplace(files[i].path(), files[i].editedBytes(own));
      } else if (!own.empty()) {
        throw ModelError(Code::UnwritableFile, own.front().span,
                         "a library module cannot be edited");
      }
    }
  } catch (const DiagnosticError& error) {
    return {.sources = model.sources, .diagnostics = {error.diagnostic()}};
  }
  return load(files.front().path(), options, false);
}

ExpressionResult loadExpression(const Model& model, const std::string& text, ExprFactory& factory,
                                std::span<const Variable* const> variables) {
  const auto sources = std::make_shared<Sources>(*model.sources);
  Checking checking(model, *model.storage, *sources, factory, {});
  checking.guessesSpellings = true;
  const Expr* expr = nullptr;
  checking.untilFatalError([&] {
    const FileId id = sources->add(SourceFile("<expression>", text));
    std::deque<syntax::Node> nodes;
    const syntax::Node* node =
        syntax::parseExpression(sources->file(id), id, model.dialect, nodes, checking.diagnostics);
    if (node == nullptr) return;
    Resolver resolver(checking, model.storage->modules.front());
    for (const Variable* variable : variables) resolver.bind(*variable);
    expr = resolver.resolve(*node, Role::Either);
  });
  return {.sources = sources,
          .expr = checking.errorCount == 0 ? expr : nullptr,
          .diagnostics = tidied(std::move(checking.diagnostics))};
}

}  // namespace assay
