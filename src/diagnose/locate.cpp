#include "diagnose/locate.hpp"

#include <vector>

#include "diagnose/command_faults.hpp"
#include "diagnose/default_method.hpp"
#include "diagnose/flack/flack.hpp"
#include "diagnose/suspects.hpp"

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

void locateAsPublished(Workbench& bench, std::span<const CommandResult> results,
                       const LocateOptions& options, Localization& localization) {
  untilStopped(localization, [&] {
    auto diagnosis = localization.diagnoses.begin();
    for (std::size_t command = 0; command < results.size(); ++command) {
      if (!results[command].failed()) continue;
      diagnoseAsPublished(bench, command, results[command], options, *diagnosis++);
    }
  });
  localization.suspects = mergeRankings(localization.diagnoses);
}

void locateByEvidence(Workbench& bench, std::span<const CommandResult> results,
                      const LocateOptions& options, Localization& localization) {
  Inquiry inquiry(bench, results, options, localization.diagnoses);
  if (!inquiry.failures.empty()) {
    DefaultMethod method(inquiry);
    untilStopped(localization, [&] { method.gather(); });
    localization.suspects = method.rank();
    untilStopped(localization, [&] { method.explain(localization.suspects); });
  }
  untilStopped(localization, [&] { localization.warnings = vacuityWarnings(bench, results); });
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
  Workbench bench(sites, commands, options.analysis);
  if (options.method == Method::Flack) {
    locateAsPublished(bench, results, options, localization);
  } else {
    locateByEvidence(bench, results, options, localization);
  }
  return localization;
}

}  // namespace assay
