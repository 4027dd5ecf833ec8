#include "cli/batch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <utility>

#include "cli/inputs.hpp"
#include "cli/streams.hpp"
#include "driver/driver.hpp"
#include "driver/export.hpp"
#include "driver/files.hpp"
#include "driver/selection.hpp"
#include "report/dot.hpp"
#include "report/html.hpp"
#include "report/json.hpp"
#include "report/sarif.hpp"
#include "report/summary.hpp"
#include "report/text.hpp"
#include "report/wording.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

/// A file that cannot be written is an error in the report, which is still printed.
template <typename Save>
void recordFailure(Result& result, const Save& save) {
  try {
    save();
  } catch (const DiagnosticError& error) {
    result.diagnostics.push_back(error.diagnostic());
  }
}

class Batch {
 public:
  explicit Batch(const Invocation& invocation)
      : invocation_(invocation),
        paths_(expandPaths(invocation.paths)),
        several_(paths_.size() > 1),
        style_(outputStyle(invocation)),
        stop_(invocation.request.stop.child()) {
    if (several_) requireFlagsFitSeveral();
  }

  Status run() {
    if (invocation_.format == Format::Sarif) writeOutput(sarifOpening());
    parallelFor(invocation_.request.jobs, paths_.size(), [this](std::size_t index) {
      // After Ctrl-C the models under way say what they know, and the others are left out.
      if (index == 0 || !stop_.requested()) deliver(index, process(index));
    });
    progress_.clear();
    while (!waiting_.empty()) printFirstWaiting();
    if (invocation_.format == Format::Sarif) writeOutput(sarifClosing());
    if (invocation_.format == Format::Text && several_) {
      writeOutput(renderSummaries(summaries_, style_));
    }
    Status status = Status::AsExpected;
    if (const std::size_t skipped = paths_.size() - summaries_.size(); skipped > 0) {
      writeError(fmt::format("interrupted before {} of {} models", skipped, paths_.size()));
      status = Status::Undecided;
    }
    for (const Summary& summary : summaries_) status = worse(status, summary.status);
    return status;
  }

 private:
  struct Finished {
    std::string report;
    Summary summary;
  };

  void requireFlagsFitSeveral() const {
    const auto refuse = [&](std::string_view what) {
      throw ProgramError(fmt::format("{} takes one model, and there are {}", what, paths_.size()));
    };
    if (invocation_.request.task == Task::Fix)
      refuse(invocation_.request.asks ? "`debug`" : "`fix`");
    if (invocation_.request.task == Task::Eval) refuse("`eval`");
    if (invocation_.request.counterexample) refuse("--counterexample");
    if (invocation_.htmlFile) refuse("--html");
    if (invocation_.xmlFolder) refuse("--xml");
    if (invocation_.dotFolder) refuse("--dot");
    if (invocation_.request.cnfFile) refuse("--cnf");
    if (invocation_.request.aigerFile) refuse("--aiger");
  }

  Finished process(std::size_t index) {
    Request request = invocation_.request;
    request.path = paths_[index];
    request.stop = stop_;
    request.jobs = static_cast<unsigned>(std::max<std::size_t>(1, request.jobs / paths_.size()));
    if (progress_.enabled()) {
      const std::string place =
          several_ ? fmt::format("[{}/{}] {}: ", index + 1, paths_.size(), paths_[index]) : "";
      request.progress = [this, place](const std::string& doing) { progress_.say(place + doing); };
      if (!several_) {
        request.onVerdict = [this](const CommandResult& each) {
          progress_.note(fmt::format("so far: {}: {}", titleOf(*each.command), outcomeOf(each)));
        };
      }
      request.stop = stop_.orWhen([this] {
        progress_.tick();
        return false;
      });
    }
    bool isOpened = false;
    if (!several_ && invocation_.format == Format::Text) {
      request.onExplained = [&](const Result& known) {
        const std::string opening = renderOpening(known, style_);
        isOpened = !opening.empty();
        try {
          progress_.print(opening);
        } catch (const ProgramError&) {
          // The whole report is then tried again, and that failure is reported.
          isOpened = false;
          stop_.request();
        }
      };
    }
    const Stop deadline = stop_.child(request.timeout);
    Result result = execute(request);
    if (invocation_.write) recordFailure(result, [&] { writeFirstFix(result); });
    if (const auto& folder = invocation_.xmlFolder) {
      recordFailure(result, [&] { exportInstances(result, *folder); });
    }
    if (const auto& folder = invocation_.dotFolder) {
      recordFailure(result, [&] { exportGraphs(result, *folder); });
    }
    if (const auto& file = invocation_.htmlFile) {
      recordFailure(result, [&] { saveOutput(result, *file, renderHtml(result, deadline)); });
    }
    return {isOpened ? renderClosing(result, style_) : render(result), summarize(result)};
  }

  [[nodiscard]] std::string render(const Result& result) const {
    if (invocation_.format == Format::Json) return renderJson(result);
    if (invocation_.format == Format::Sarif) return sarifEntries(result);
    const std::string text = renderText(result, style_);
    return several_ ? renderBanner(result.path, style_) + text + "\n" : text;
  }

  void deliver(std::size_t index, Finished finished) {
    const std::scoped_lock lock(mutex_);
    waiting_.emplace(index, std::move(finished));
    try {
      while (!waiting_.empty() && waiting_.begin()->first == summaries_.size()) printFirstWaiting();
    } catch (const ProgramError&) {
      stop_.request();
      throw;
    }
  }

  void printFirstWaiting() {
    Finished finished = std::move(waiting_.extract(waiting_.begin()).mapped());
    if (invocation_.format == Format::Sarif && !finished.report.empty()) {
      if (std::exchange(anyEntry_, true)) finished.report.insert(0, ",\n");
    }
    progress_.print(finished.report);
    summaries_.push_back(std::move(finished.summary));
  }

  const Invocation& invocation_;
  std::vector<std::string> paths_;
  bool several_;
  TextStyle style_;
  Stop stop_;

  std::mutex mutex_;
  ProgressLine progress_;
  std::map<std::size_t, Finished> waiting_;
  std::vector<Summary> summaries_;
  bool anyEntry_ = false;
};

}  // namespace

Status runBatch(const Invocation& invocation) { return Batch(invocation).run(); }

}  // namespace assay
