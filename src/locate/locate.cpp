#include "locate/locate.hpp"

#include <vector>

#include "locate/flack.hpp"
#include "locate/suspects.hpp"
#include "locate/trials.hpp"

namespace assay {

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
  try {
    auto diagnosis = localization.diagnoses.begin();
    for (std::size_t command = 0; command < results.size(); ++command) {
      if (!results[command].failed()) continue;
      diagnoseAsPublished(trials, command, results[command], options, *diagnosis++);
    }
  } catch (const Cancelled&) {
    localization.complete = false;
  }
  localization.suspects = mergeRankings(localization.diagnoses);
  return localization;
}

}  // namespace assay
