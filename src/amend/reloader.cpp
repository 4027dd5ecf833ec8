// The last word on a correction is a load of the whole model, as any command would do it. All spans
// are kept in terms of the files as the user has them, so that corrections can be combined freely.

#include "amend/reloader.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "amend/costs.hpp"
#include "amend/revision.hpp"
#include "resolve/file_finder.hpp"

namespace assay::amend {
namespace {

FileId fileAt(const Sources& sources, const std::string& path) {
  const auto found = std::ranges::find(sources.files(), path, &SourceFile::path);
  return found == sources.files().end() ? FileId::None
                                        : static_cast<FileId>(found - sources.files().begin());
}

}  // namespace

std::vector<TextEdit> editsOfFile(std::span<const TextEdit> edits, FileId file) {
  std::vector<TextEdit> own;
  std::ranges::copy_if(edits, std::back_inserter(own),
                       [file](const TextEdit& edit) { return edit.span.file == file; });
  return own;
}

bool areDisjoint(std::vector<TextEdit> edits) {
  std::ranges::stable_sort(edits, {}, &TextEdit::span);
  const auto clash = [](const TextEdit& a, const TextEdit& b) {
    return a.span.file == b.span.file && a.span.end > b.span.begin;
  };
  return std::ranges::adjacent_find(edits, clash) == edits.end();
}

bool Reloaded::hasErrorIn(Span region) const {
  return std::ranges::any_of(errors,
                             [&](const Diagnostic& error) { return region.contains(error.span); });
}

Reloader::Reloader(const LoadResult& original, const LoadOptions& options, std::int64_t budget)
    : original_(original), options_(options), workLeft_(budget) {}

FileId Reloader::idIn(const Sources& sources, FileId original) const {
  return fileAt(sources, original_.sources->file(original).path());
}

Reloaded Reloader::load(std::vector<TextEdit> edits) {
  std::ranges::stable_sort(edits, {}, &TextEdit::span);
  LoadOptions options = options_;
  options.dialect = dialect();
  charge(budgets::kEachLoad);
  for (std::size_t i = 0; i < sources().files().size(); ++i) {
    const SourceFile& file = sources().files()[i];
    if (file.bundled()) continue;
    const std::vector<TextEdit> own = editsOfFile(edits, static_cast<FileId>(i));
    // An overlay may spell the same path in another way, and would then be read in place of this.
    std::erase_if(options.overlays, [&](const auto& overlay) {
      return !own.empty() && absolutePath(overlay.first) == absolutePath(file.path());
    });
    options.overlays[file.path()] = own.empty() ? file.bytes() : file.editedBytes(own);
  }
  LoadResult result = loadModel(sources().files().front().path(), options);
  for (const SourceFile& file : result.sources->files()) charge(std::ssize(file.text()));
  return withErrors(std::move(result), std::move(edits));
}

Reloaded Reloader::withErrors(LoadResult result, std::vector<TextEdit> edits) const {
  Reloaded reloaded{std::move(result), std::move(edits)};
  for (Diagnostic error : reloaded.result.diagnostics) {
    if (error.severity != Severity::Error) continue;
    if (error.span.valid()) {
      const FileId file = fileAt(sources(), reloaded.result.sources->file(error.span.file).path());
      error.span =
          beforeEdits({file, error.span.begin, error.span.end}, editsOfFile(reloaded.edits, file));
    }
    reloaded.errors.push_back(std::move(error));
  }
  return reloaded;
}

/// A file with a stray character is not parsed at all, so those are blanked out.
std::shared_ptr<const Model> Reloader::namesOf(const Reloaded& state) {
  if (state.result.named) return state.result.named;
  std::vector<TextEdit> edits = state.edits;
  for (const Diagnostic& error : state.errors) {
    const auto isInTheWay = [&](const TextEdit& edit) { return edit.span.overlaps(error.span); };
    if (error.code == Code::StrayCharacter && error.span.valid() &&
        std::ranges::none_of(edits, isInTheWay))
      edits.push_back({error.span, " "});
  }
  return edits.size() > state.edits.size() && areDisjoint(edits)
             ? load(std::move(edits)).result.named
             : nullptr;
}

}  // namespace assay::amend
