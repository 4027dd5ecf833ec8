#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "lsp/background.hpp"
#include "lsp/document.hpp"
#include "lsp/settings.hpp"

namespace assay::lsp {

/// Hears what happens in a workspace, on any thread but always under the workspace's mutex.
class Observer {
 public:
  virtual ~Observer() = default;

  virtual void problemsChanged(const std::string& path, const std::vector<Problem>& problems) = 0;
  virtual void modelLoaded(const Document& document) = 0;
  virtual void closed(const Document& document) = 0;
  /// `document.run` has begun, got its verdicts or gone.
  virtual void runChanged(const Document& document) = 0;
  /// The answer to a lens.
  virtual void report(const Result& result) = 0;
  /// A round of a dialogue has ended, of which `document.run` still tells.
  virtual void diagnosed(const Document& document, Result result) = 0;
  virtual void complain(const std::string& message) = 0;
};

/// The open documents and the work on them. Each change stops the work that it makes stale, and
/// the result of stopped work is never used.
///
/// Callers hold `mutex`, except to destroy the workspace. Jobs take it only to store a result.
class Workspace {
 public:
  Workspace(Observer& observer, std::mutex& mutex, std::unique_ptr<Background> background)
      : observer_(observer), mutex_(mutex), background_(std::move(background)) {}

  /// Opens the document if need be.
  void setText(const std::string& uri, std::int64_t version, std::string text);
  void close(const std::string& path);
  /// Executes the commands of each open model that the file is part of.
  void saved(const std::string& path);
  /// Reads again each model whose files are no longer what was read, or which has errors.
  void filesChanged();
  void configure(const Settings& settings);

  /// Reads the model again if one of its files has changed on disk unannounced.
  void revalidate(const std::string& path);
  /// Reads the model on this thread, unless that has been done.
  const Document& loadNow(const std::string& path);
  void executeCommand(const std::string& path, std::size_t command);
  /// Starts a round of a dialogue about the commands.
  void debug(const std::string& path, std::set<std::size_t> commands, Answers answers);
  void stopRun(const std::string& path);
  void stopEverything();

  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// The text of each open document, by path.
  [[nodiscard]] std::map<std::string, std::string> overlays() const;
  /// Null if it is not open.
  [[nodiscard]] const Document* find(const std::string& path) const;
  /// The buffer, or else the file on disk. Throws `DiagnosticError` if it cannot be read.
  [[nodiscard]] SourceFile presentFile(const std::string& path) const;
  /// The fixes of every open model that bear on `place`.
  [[nodiscard]] std::vector<QuickFix> fixesAt(const Place& place);

 private:
  [[nodiscard]] bool isCurrent(const LoadResult& loaded) const;

  void reload(Document& document);
  void adopt(Document& document, LoadResult loaded);
  void requestRun(Document& document, Run run);
  void startRun(Document& document);
  void endRun(Document& document);
  void solve(Request request, const LoadResult& loaded, const Settings& settings);
  void converse(const Request& request);
  void publish(Document& document);
  void publishFile(const std::string& path);

  /// For a job: calls `store` under the mutex, unless the job has been stopped.
  void deliver(const std::string& path, const Stop& stop,
               const std::function<void(Document&)>& store);

  Observer& observer_;
  std::mutex& mutex_;
  Settings settings_;
  std::map<std::string, Document> documents_;  ///< by path
  /// Last, so that the jobs have ended before anything that they use is destroyed.
  std::unique_ptr<Background> background_;
};

/// The one spelling of the path that `uri` stands for.
std::string documentPath(const std::string& uri);

}  // namespace assay::lsp
