// The main loop of FLACK (Zheng et al., ICSE 2021, Algorithm 1): pair counterexamples with their
// nearest satisfying instances and rank expressions by what differs, or turn to the UNSAT core if
// nothing satisfies the assertion. The paper ranks once all pairs are drawn; here each pair renews
// the ranking, so that a cancelled run has one.
#include "diagnose/flack/flack.hpp"

#include <algorithm>

#include "diagnose/flack/diff_analyzer.hpp"
#include "diagnose/flack/unsat_analyzer.hpp"
#include "diagnose/observation.hpp"
#include "diagnose/pairs.hpp"
#include "diagnose/suspects.hpp"

namespace assay {
namespace {

void explain(Workbench& bench, std::size_t command, Diagnosis& diagnosis) {
  const std::size_t count = std::min(diagnosis.suspects.size(), kExplainedSuspects);
  for (Suspect& suspect : std::span(diagnosis.suspects).first(count)) {
    if (auto seen = observe(bench, command, diagnosis.pairs.front(), *suspect.node)) {
      suspect.observations.push_back(std::move(*seen));
    }
  }
}

}  // namespace

void diagnoseAsPublished(Workbench& bench, const Roles& roles, std::size_t command,
                         const CommandResult& result, const DiagnoseOptions& options,
                         Diagnosis& diagnosis) {
  const Places places(bench.sites(), *result.command);
  if (result.instance) {
    PairSource source(bench, roles, command, *result.instance, options);
    DiffAnalyzer analyzer(bench, command);
    while (diagnosis.pairs.size() < options.pairs.value_or(kDefaultPairs) &&
           !source.nothingSatisfies()) {
      std::optional<Pair> pair = source.next();
      if (!pair) break;
      analyzer.add(diagnosis.pairs.emplace_back(std::move(*pair)));
      diagnosis.suspects = analyzer.rank(places);
    }
    if (!source.nothingSatisfies()) {
      explain(bench, command, diagnosis);
      return;
    }
  }
  analyzeUnsatCore(bench, command, places, diagnosis);
}

}  // namespace assay
