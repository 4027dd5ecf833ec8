#include "repair/repair.hpp"

#include <algorithm>

#include "edit/mutation.hpp"
#include "edit/verifier.hpp"

namespace assay {

std::vector<Fix> repair(const Model& model, std::span<const CommandResult> results,
                        const Localization& /*localization*/, const Trust& trust,
                        const RepairOptions& options) {
  std::vector<Fix> fixes;
  if (std::ranges::none_of(results, &CommandResult::failed)) return fixes;
  const Sites sites(model, trust);
  ExprFactory factory(model);
  std::vector<Mutation> mutations;
  try {
    Verifier verifier(sites, results, options.analysis);
    for (const Site* site : sites.all()) {
      options.analysis.stop.check();
      const std::vector<Mutation> own = mutationsOf(sites, *site, factory);
      mutations.insert(mutations.end(), own.begin(), own.end());
    }
    std::ranges::stable_sort(mutations, {}, &Mutation::cost);
    for (const Mutation& mutation : mutations) {
      if (fixes.size() >= options.maxFixes) break;
      if (!verifier.judge(mutation.replacements).verified()) continue;
      Fix fix = fixOf(sites, {&mutation, 1});
      if (verifier.confirm(fix.edits)) fixes.push_back(std::move(fix));
    }
  } catch (const Cancelled&) {
    return fixes;
  }
  return fixes;
}

}  // namespace assay
