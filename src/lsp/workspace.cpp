#include "lsp/workspace.hpp"

#include <algorithm>
#include <utility>

#include "driver/driver.hpp"
#include "lsp/uri.hpp"
#include "resolve/file_finder.hpp"
#include "support/parallel.hpp"

namespace assay::lsp {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

bool reads(const Model& model, const std::string& path) {
  return std::ranges::count(model.sources->files(), path, &SourceFile::path) > 0;
}

/// Throws only `Cancelled`, since requests wait for the result.
LoadResult loadOrExplain(const std::string& path, const LoadOptions& options) {
  try {
    return loadAndLint(path, options);
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception& error) {
    return {.sources = std::make_shared<Sources>(),
            .diagnostics = {{.message = std::string("cannot load the model: ") + error.what()}}};
  }
}

Request requestFor(const Document& document, const Settings& settings) {
  Request request{.task = Task::Locate,
                  .path = document.path,
                  .semantics = {settings.noOverflow, settings.recursionDepth},
                  .trust = settings.trust,
                  .suspect = settings.suspect,
                  .warnings = settings.warnings,
                  .timeout = settings.timeout,
                  .jobs = availableCores()};
  for (const std::size_t index : document.run->commands) {
    request.commands.push_back(std::to_string(index));
  }
  request.lastPassing =
      document.history.lastPassing(*document.loaded->model, document.run->commands);
  return request;
}

}  // namespace

std::string documentPath(const std::string& uri) { return absolutePath(pathOfUri(uri)); }

void Workspace::setText(const std::string& uri, std::int64_t version, std::string text) {
  // In a buffer the mark takes up a column, which it does not in a file.
  if (text.starts_with(kByteOrderMark)) text.replace(0, kByteOrderMark.size(), " ");
  const std::string path = documentPath(uri);
  Document& document = documents_[path];
  document.uri = uri;
  document.path = path;
  document.version = version;
  document.text = std::move(text);
  endRun(document);
  document.loaded.reset();
  filesChanged();
}

void Workspace::close(const std::string& path) {
  const auto found = documents_.find(path);
  if (found == documents_.end()) return;
  Document& document = found->second;
  document.loading.request();
  endRun(document);
  observer_.closed(document);
  std::set<std::string> affected = std::move(document.marked);
  documents_.erase(found);
  filesChanged();
  // The file itself keeps only what the models that import it say.
  const auto marksIt = [&](const auto& other) { return other.second.marked.contains(path); };
  if (std::ranges::none_of(documents_, marksIt)) affected.erase(path);
  for (const std::string& each : affected) publishFile(each);
}

void Workspace::saved(const std::string& path) {
  for (auto& [own, document] : documents_) {
    if (own != path && !(document.lastModel && reads(*document.lastModel, path))) continue;
    // A missing import may have appeared.
    if (document.loaded && !document.loaded->model) reload(document);
    revalidate(own);
    requestRun(document, {});
  }
}

void Workspace::filesChanged() {
  for (auto& [path, document] : documents_) {
    if (!document.loaded || !document.loaded->model || !isCurrent(*document.loaded)) {
      reload(document);
    }
  }
}

void Workspace::configure(const Settings& settings) {
  if (std::exchange(settings_, settings) == settings) return;
  for (auto& [path, document] : documents_) reload(document);
}

void Workspace::revalidate(const std::string& path) {
  Document& document = documents_.at(path);
  if (document.loaded && !isCurrent(*document.loaded)) reload(document);
}

const Document& Workspace::loadNow(const std::string& path) {
  Document& document = documents_.at(path);
  if (!document.loaded) {
    document.loading.request();
    adopt(document, loadOrExplain(path, {settings_.dialect, overlays()}));
  }
  return document;
}

void Workspace::executeCommand(const std::string& path, std::size_t command) {
  Document& document = documents_.at(path);
  Run run{.commands = {command}, .reported = true};
  // What was being executed is still wanted.
  if (document.run && !document.run->decided) {
    run.commands = document.run->commands;
    if (!run.commands.empty()) run.commands.insert(command);
  }
  requestRun(document, std::move(run));
}

void Workspace::debug(const std::string& path, std::set<std::size_t> commands, Answers answers) {
  requestRun(documents_.at(path), {.commands = std::move(commands), .answers = std::move(answers)});
}

void Workspace::stopRun(const std::string& path) { endRun(documents_.at(path)); }

void Workspace::stopEverything() {
  for (auto& [path, document] : documents_) {
    document.loading.request();
    endRun(document);
  }
}

const Document* Workspace::find(const std::string& path) const {
  const auto found = documents_.find(path);
  return found == documents_.end() ? nullptr : &found->second;
}

SourceFile Workspace::presentFile(const std::string& path) const {
  const Document* open = find(path);
  return open != nullptr ? SourceFile(path, open->text) : FileFinder({}, true).mainFile(path);
}

std::vector<QuickFix> Workspace::fixesAt(const Place& place) {
  std::vector<QuickFix> fixes;
  for (auto& [path, document] : documents_) {
    if (document.fixesAt(place).empty()) continue;
    revalidate(path);
    for (QuickFix& fix : document.fixesAt(place)) {
      if (std::ranges::count(fixes, fix) == 0) fixes.push_back(std::move(fix));
    }
  }
  return fixes;
}

std::map<std::string, std::string> Workspace::overlays() const {
  std::map<std::string, std::string> texts;
  for (const auto& [path, document] : documents_) texts.emplace(path, document.text);
  return texts;
}

bool Workspace::isCurrent(const LoadResult& loaded) const {
  return std::ranges::all_of(loaded.sources->files(), [this](const SourceFile& file) {
    if (file.bundled()) return true;
    try {
      return presentFile(file.path()).text() == file.text();
    } catch (const DiagnosticError&) {
      return false;
    }
  });
}

void Workspace::reload(Document& document) {
  document.loading.request();
  // A run that is still waiting for the model goes on waiting.
  if (document.loaded) endRun(document);
  document.loaded.reset();
  document.findings = {};
  document.loading = background_->start([this, path = document.path, dialect = settings_.dialect,
                                         texts = overlays()](const Stop& stop) {
    LoadResult loaded = loadOrExplain(path, {dialect, texts, stop});
    deliver(path, stop, [&](Document& target) { adopt(target, std::move(loaded)); });
  });
}

void Workspace::adopt(Document& document, LoadResult loaded) {
  document.warnings = settings_.warnings;
  if (loaded.model) document.lastModel = loaded.model;
  document.loaded = std::move(loaded);
  publish(document);
  if (document.run) startRun(document);
  observer_.modelLoaded(document);
}

void Workspace::requestRun(Document& document, Run run) {
  endRun(document);
  document.run = std::move(run);
  if (document.loaded) startRun(document);
}

void Workspace::startRun(Document& document) {
  if (!document.loaded->model) return endRun(document);
  Request request = requestFor(document, settings_);
  if (const std::optional<Answers>& answers = document.run->answers) {
    request.task = Task::Fix;
    request.overlays = overlays();
    request.dialect = settings_.dialect;
    request.asks = request.continuesDialogue = true;
    request.maxFixes = 1;
    addAnswers(request, answers->text());
  }
  document.run->stop = background_->start(
      [this, request, loaded = *document.loaded, settings = settings_](const Stop& stop) mutable {
        request.stop = stop;
        request.asks ? converse(request) : solve(std::move(request), loaded, settings);
      });
  observer_.runChanged(document);
}

void Workspace::endRun(Document& document) {
  if (!document.run) return;
  document.run->stop.request();
  document.run.reset();
  observer_.runChanged(document);
}

/// The suspects are shown as soon as they are known; the search for fixes takes longer.
void Workspace::solve(Request request, const LoadResult& loaded, const Settings& settings) {
  request.keepsSession = true;
  const Result located = execute(request, loaded);
  const bool wantsFixes =
      settings.fixTimeout > 0 && located.status() == Status::Failed && located.session;
  deliver(request.path, request.stop, [&](Document& document) {
    document.history.add(located);
    document.findings.addVerdicts(located, settings.top);
    if (settings.fixTimeout > 0) document.findings.addFixes(located);
    document.run->decided = true;
    publish(document);
    if (document.run->reported) observer_.report(located);
    wantsFixes ? observer_.runChanged(document) : endRun(document);
  });
  if (!wantsFixes) return;

  request.task = Task::Fix;
  request.timeout = settings.fixTimeout;
  const Result repaired = searchFixes(request, located);
  deliver(request.path, request.stop, [&](Document& document) {
    document.findings.addFixes(repaired);
    publish(document);
    endRun(document);
  });
}

void Workspace::converse(const Request& request) {
  Result result = execute(request);
  deliver(request.path, request.stop, [&](Document& document) {
    observer_.diagnosed(document, std::move(result));
    endRun(document);
  });
}

void Workspace::publish(Document& document) {
  std::set<std::string> marked{document.path};
  for (const Problem& problem : document.problems()) marked.insert(problem.place.path);
  std::set<std::string> affected = std::exchange(document.marked, marked);
  affected.merge(marked);
  for (const std::string& path : affected) publishFile(path);
}

/// A file can be part of several open models, which may all find the same mistake.
void Workspace::publishFile(const std::string& path) {
  const Document* own = find(path);
  if (own != nullptr && !own->loaded) return;  // It is published once it has been read.
  std::vector<Problem> problems;
  std::set<std::pair<Point, std::string>> seen;
  for (const auto& [mainPath, document] : documents_) {
    if (!document.marked.contains(path)) continue;
    for (Problem& problem : document.problems()) {
      if (problem.place.path != path) continue;
      if (seen.emplace(problem.place.range.start, problem.message).second) {
        problems.push_back(std::move(problem));
      }
    }
  }
  observer_.problemsChanged(path, problems);
}

void Workspace::deliver(const std::string& path, const Stop& stop,
                        const std::function<void(Document&)>& store) {
  const std::scoped_lock lock(mutex_);
  if (stop.fired()) return;
  try {
    store(documents_.at(path));
  } catch (const std::exception& error) {
    observer_.complain(std::string("internal error: ") + error.what());
  }
}

}  // namespace assay::lsp
