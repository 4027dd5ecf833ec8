#include "lsp/project.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <map>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "lsp/ascii.hpp"
#include "lsp/message.hpp"
#include "resolve/file_finder.hpp"

namespace assay::lsp {
namespace {

/// An editor may have opened a home folder.
constexpr std::size_t kMostEntries = 50'000;

void addModelsBelow(const std::string& folder, std::set<std::string>& paths) {
  namespace fs = std::filesystem;
  std::error_code failure;
  std::size_t count = 0;
  for (fs::recursive_directory_iterator
           entry(folder, fs::directory_options::skip_permission_denied, failure),
       end;
       !failure && entry != end && ++count <= kMostEntries; entry.increment(failure)) {
    const std::string name = entry->path().filename();
    std::error_code ignored;
    if (name.starts_with('.') || name == "node_modules") {
      entry.disable_recursion_pending();
    } else if (name.ends_with(".als") && entry->is_regular_file(ignored)) {
      paths.insert(absolutePath(entry->path()));
    }
  }
}

Place plainPlace(const Sources& sources, Span span) {
  const SourceFile& file = sources.file(span.file);
  return {absolutePath(file.path()), rangeOf(file, span)};
}

}  // namespace

bool matchesQuery(std::string_view name, std::string_view query) {
  for (const char letter : name) {
    if (!query.empty() && lowerCase(letter) == lowerCase(query.front())) query.remove_prefix(1);
  }
  return query.empty();
}

std::vector<SourceFile> Project::files() const {
  std::set<std::string> paths;
  for (const auto& buffer : options_.overlays) paths.insert(buffer.first);
  for (const std::string& folder : folders_) addModelsBelow(folder, paths);
  const FileFinder finder(options_.overlays, /*useDisk=*/true);
  std::vector<SourceFile> found;
  for (const std::string& path : paths) {
    try {
      found.push_back(finder.mainFile(path));
    } catch (const DiagnosticError&) {
      continue;  // It is not text, and so uses no name.
    }
  }
  return found;
}

std::vector<LoadResult> Project::modelsThatSee(const Declared& declared,
                                               const std::string& rival) const {
  const auto declaresIt = [&](const SourceFile& file) {
    return (file.bundled() ? file.path() : absolutePath(file.path())) == declared.path;
  };
  std::vector<LoadResult> models;
  for (const SourceFile& file : files()) {
    const bool mayImport = file.text().find("open") != std::string::npos || declared.isBundled;
    const auto mentions = [&](const std::string& name) {
      return file.text().find(name) != std::string::npos;
    };
    if (!declaresIt(file) && !(mayImport && (mentions(declared.name) || mentions(rival)))) continue;
    LoadResult loaded = loadModel(file.path(), options_);
    if (std::ranges::any_of(loaded.sources->files(), declaresIt))
      models.push_back(std::move(loaded));
  }
  return models;
}

std::vector<Place> Project::references(std::span<const Declared> declarations,
                                       bool withDeclarations) const {
  std::map<std::pair<std::string, Point>, Place> found;
  for (const Declared& declared : declarations) {
    for (const LoadResult& loaded : modelsThatSee(declared, declared.name)) {
      if (!loaded.named) continue;
      for (const Usage& usage : usagesOf(*loaded.named, {&declared, 1})) {
        if ((usage.isDeclaration && !withDeclarations) ||
            loaded.sources->file(usage.span.file).bundled())
          continue;
        const Place place = plainPlace(*loaded.sources, usage.span);
        found[{place.path, place.range.start}] = place;
      }
    }
  }
  std::vector<Place> places;
  for (const auto& entry : found) places.push_back(entry.second);
  return places;
}

std::vector<PlacedText> Project::rename(const Declared& declared, const std::string& name) const {
  std::map<std::pair<std::string, Point>, PlacedText> found;
  for (const LoadResult& loaded : modelsThatSee(declared, name)) {
    if (!loaded.model) {
      throw ProtocolError(ErrorCode::RequestFailed,
                          fmt::format("{} has errors, so some uses could be missed",
                                      loaded.sources->file(kMainFile).path()));
    }
    for (const TextEdit& edit : renaming(*loaded.model, declared, name)) {
      const Place place = plainPlace(*loaded.sources, edit.span);
      found[{place.path, place.range.start}] = {place, name};
    }
  }
  std::vector<PlacedText> edits;
  for (const auto& entry : found) edits.push_back(entry.second);
  return edits;
}

std::map<std::string, std::vector<Symbol>> Project::outlines(const std::string& query) const {
  std::map<std::string, std::vector<Symbol>> found;
  for (SourceFile& file : files()) {
    if (!matchesQuery(file.text(), query)) continue;
    const std::string path = file.path();
    auto sources = std::make_shared<Sources>();
    sources->add(std::move(file));
    found[path] = outlineOf({sources});
  }
  return found;
}

}  // namespace assay::lsp
