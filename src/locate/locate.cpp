#include "locate/locate.hpp"

#include <vector>

#include "locate/command_faults.hpp"
#include "locate/default_method.hpp"
#include "locate/flack.hpp"
#include "locate/suspects.hpp"

namespace assay {
namespace {

/// Runs `work` unless the localization was stopped, and notes if it is.
template <typename Work>
void untilStopped(Localization& localization, Work&& work) {
  try {
    if (localization.complete) work();
  } catch (const Cancelled&) {
    localization.complete = false;
  }
}

void locateAsPublished(Trials& trials, std::span<const CommandResult> results,
                       const LocateOptions& options, Localization& localization) {
  untilStopped(localization, [&] {
    auto diagnosis = localization.diagnoses.begin();
    for (std::size_t command = 0; command < results.size(); ++command) {
      if (!results[command].failed()) continue;
      diagnoseAsPublished(trials, command, results[command], options, *diagnosis++);
    }
  });
  localization.suspects = mergeRankings(localization.diagnoses);
}

void locateByEvidence(Trials& trials, std::span<const CommandResult> results,
                      const LocateOptions& options, Localization& localization) {
  Inquiry inquiry(trials, results, options, localization.diagnoses);
  if (!inquiry.failures.empty()) {
    DefaultMethod method(inquiry);
    untilStopped(localization, [&] { method.gather(); });
    localization.suspects = method.rank();
    untilStopped(localization, [&] { method.explain(localization.suspects); });
  }
  untilStopped(localization, [&] { localization.warnings = vacuityWarnings(trials, results); });
}

}  // namespace

Localization locate(const Model& model, std::span<const CommandResult> results, const Trust& trust,
                    const LocateOptions& options) {
  Localization localization;
  std::vector<const Command*> commands;
  for (const CommandResult& result : results) {
    commands.push_back(result.command);
    if (result.failed()) localization.diagnoses.push_back({.command = result.command});
  }
  const Sites sites(model, trust);
  Trials trials(sites, commands, options.analysis);
  if (options.method == Method::Flack) {
    locateAsPublished(trials, results, options, localization);
  } else {
    locateByEvidence(trials, results, options, localization);
  }
  return localization;
}

}  // namespace assay
