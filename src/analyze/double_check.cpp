// The evaluator confirms an instance, but nothing can confirm in that way that there is none. A
// second search without shortcuts would find an instance that one of them has lost.

#include "analyze/double_check.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "support/parallel.hpp"

namespace assay {
namespace {

/// Each command has so long at first, so that a hard one cannot take the time of the easy ones.
constexpr double kFirstSeconds = 1;

/// Returns false if it was stopped, and so is worth another try.
bool searchAgain(const Model& model, CommandResult& result, const AnalysisOptions& options) {
  CommandResult second = std::move(checkCommands(model, {&result.command, 1}, options).front());
  if (second.verdict == Verdict::Unsat) {
    result.confirmed = true;
  } else if (second.verdict == Verdict::Sat) {
    const InternalError mismatch(result.command->span,
                                 "the search with shortcuts found no instance of this command, and "
                                 "the one without found one");
    result = {result.command, Verdict::Error, std::nullopt, {mismatch.diagnostic()}};
  } else if (second.verdict == Verdict::Error) {
    result = std::move(second);
  } else if (options.stop.requested()) {
    return false;
  } else {
    for (Diagnostic& limit : second.diagnostics) {
      limit.message = "in the double check, " + limit.message;
      result.diagnostics.push_back(std::move(limit));
    }
  }
  return true;
}

}  // namespace

void doubleCheck(const Model& model, std::span<CommandResult> results, AnalysisOptions options) {
  options.shortcuts = Shortcuts::Off;
  std::vector<CommandResult*> open;
  for (CommandResult& result : results) {
    if (result.verdict != Verdict::Unsat) continue;
    result.confirmed = false;
    open.push_back(&result);
  }
  const auto round = [&](std::optional<double> seconds) {
    parallelFor(options.jobs, open.size(), [&](std::size_t at) {
      AnalysisOptions own = options;
      own.stop = options.stop.child(seconds);
      if (searchAgain(model, *open[at], own)) open[at] = nullptr;
    });
    std::erase(open, nullptr);
  };
  if (open.size() > options.jobs) round(kFirstSeconds);
  round(std::nullopt);
}

}  // namespace assay
