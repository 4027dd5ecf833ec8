#include "driver/versions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <new>
#include <set>
#include <system_error>
#include <utility>

#include "driver/selection.hpp"
#include "support/child_process.hpp"

namespace assay {
namespace {

/// Throws `ModelError`.
std::string textInGit(const std::string& revision, const std::string& path, const Stop& stop) {
  const std::filesystem::path file(path);
  try {
    return runChild({"git", "-C", file.has_parent_path() ? file.parent_path().string() : ".",
                     "cat-file", "blob", revision + ":./" + file.filename().string()},
                    "", stop);
  } catch (const std::runtime_error& error) {
    throw ModelError(Code::UnreadableFile, {},
                     fmt::format("`{}` is no file, and git cannot read `{}` at such a revision: {}",
                                 revision, path, error.what()));
  }
}

/// The same model under the names by which git knows its files, so that reports tell it from the
/// present one.
LoadResult labelled(LoadResult loaded, const std::string& revision) {
  auto sources = std::make_shared<Sources>();
  for (const SourceFile& file : loaded.sources->files()) {
    const bool isOwn = !file.bundled() && file.path() != kAddedCommandsPath;
    sources->add(isOwn ? SourceFile(revision + ":" + file.path(), file.bytes()) : file);
  }
  loaded.sources = sources;
  if (!loaded.model) return loaded;
  // Its storage refers to the original, which must therefore live as long.
  auto copy =
      std::make_shared<std::pair<Model, std::shared_ptr<const Model>>>(*loaded.model, loaded.model);
  copy->first.sources = sources;
  loaded.model = {copy, &copy->first};
  return loaded;
}

LoadResult loadFromGit(const std::string& revision, const std::string& path, LoadOptions options) {
  std::set<std::string> read{kAddedCommandsPath};
  // Which modules it opens is known only once it is read.
  for (std::vector<std::string> unread{path};;) {
    for (const std::string& each : std::exchange(unread, {})) {
      options.overlays[each] = textInGit(revision, each, options.stop);
      read.insert(each);
    }
    LoadResult loaded = loadModel(path, options);
    for (const SourceFile& file : loaded.sources->files()) {
      if (!file.bundled() && !read.contains(file.path())) unread.push_back(file.path());
    }
    if (unread.empty()) return labelled(std::move(loaded), revision);
    unread.resize(1);
  }
}

/// Those that the request selects, of which a version may lack some.
std::vector<const Command*> scopesOf(const Model& model, const Model& other,
                                     const Request& request) {
  std::vector<std::string> selectors = request.commands;
  std::erase_if(selectors, [&](const std::string& selector) {
    try {
      selectCommands(model, {&selector, 1});
      return false;
    } catch (const ModelError&) {
      selectCommands(other, {&selector, 1});
      return true;
    }
  });
  return selectCommands(model, selectors);
}

void keepErrors(const LoadResult& loaded, Result& result) {
  result.sources = loaded.sources;
  result.model = loaded.model;
  if (!loaded.model) result.diagnostics = loaded.diagnostics;
}

}  // namespace

LoadResult loadOldVersion(const std::string& old, const Request& request, const Stop& stop) {
  const LoadOptions options{request.dialect, overlaysOf(request), stop};
  std::error_code ignored;
  const std::size_t colon = old.find(':');
  const bool isPath = colon == std::string::npos && (old.ends_with(".als") || old.ends_with(".md"));
  if (isPath || old.empty() || old.starts_with('-') || options.overlays.contains(old) ||
      std::filesystem::is_regular_file(old, ignored) || std::filesystem::is_fifo(old, ignored))
    return loadModel(old, options);
  const std::string path = colon < old.size() - 1 ? old.substr(colon + 1) : request.path;
  try {
    return loadFromGit(old.substr(0, colon), path, options);
  } catch (const ModelError& error) {
    return {.sources = std::make_shared<Sources>(), .diagnostics = {error.diagnostic()}};
  }
}

Status VersionsResult::status() const {
  const auto hasErrors = [](const Result& each) { return each.status() == Status::Error; };
  if (std::ranges::any_of(versions, hasErrors)) return Status::Error;
  if (!comparison) return Status::Undecided;
  const std::vector<compare::Finding>& findings = comparison->findings;
  if (std::ranges::any_of(findings, &compare::Finding::changesMeaning)) return Status::Failed;
  const bool isSettled = std::ranges::count(findings, compare::Finding::Change::Undecided,
                                            &compare::Finding::change) == 0;
  return isSettled ? Status::AsExpected : Status::Undecided;
}

VersionsResult executeComparison(const std::string& old, const Request& request) {
  VersionsResult result;
  Result& before = result.versions[index(compare::Side::Old)];
  Result& after = result.versions[index(compare::Side::New)];
  before.path = old;
  after.path = request.path;
  for (Result& each : result.versions) {
    each.semantics = request.semantics;
    each.sources = std::make_shared<Sources>();
  }
  const AnalysisOptions options{request.semantics, request.jobs,
                                request.stop.child(request.timeout)};
  const Ending stopped = request.timeout ? Ending::TimedOut : Ending::Interrupted;
  // An error in a scope has a place in one of the two.
  Result* atFault = &after;
  try {
    keepErrors(loadOldVersion(old, request, options.stop), before);
    keepErrors(loadModel(request.path, {request.dialect, overlaysOf(request), options.stop}),
               after);
    if (!before.model || !after.model) return result;
    const auto versionOf = [&](Result& own, const Result& other) {
      atFault = &own;
      compare::Version version{own.model, scopesOf(*own.model, *other.model, request)};
      for (const Command* command : version.commands) deriveScope(*own.model, *command);
      return version;
    };
    const compare::Version first = versionOf(before, after);
    const compare::Version second = versionOf(after, before);
    result.comparison = compare::compareVersions(first, second, options);
    if (result.comparison->isCutShort) result.ending = stopped;
  } catch (const Cancelled&) {
    result.ending = stopped;
  } catch (const LimitError& error) {
    result.ending = Ending::OverLimit;
    atFault->diagnostics.push_back(warning(Code::Limit, {}, error.what()));
  } catch (const DiagnosticError& error) {
    atFault->diagnostics.push_back(error.diagnostic());
  } catch (const InternalError& error) {
    // Its place may be in either version.
    after.diagnostics.emplace_back(error.diagnostic()).span = {};
  } catch (const std::bad_alloc&) {
    result.ending = Ending::OverLimit;
    after.diagnostics.push_back(
        warning(Code::Limit, {}, "ran out of memory", "try a smaller scope"));
  }
  if (result.ending == stopped && request.stop.requested()) result.ending = Ending::Interrupted;
  return result;
}

}  // namespace assay
