// The main loop of FLACK (Zheng et al., ICSE 2021, Algorithm 1): pair counterexamples with their
// nearest satisfying instances and rank expressions by what differs, or turn to the UNSAT core if
// nothing satisfies the assertion. The paper ranks once all pairs are drawn; here each pair renews
// the ranking, so that a cancelled run has one.
#include "flack/flack.hpp"

#include "flack/diff_analyzer.hpp"
#include "flack/unsat_analyzer.hpp"

namespace assay {

void rankAsPublished(Workbench& bench, const Roles& roles, std::size_t command,
                     const CommandResult& result, const Places& places, const PairOptions& options,
                     PublishedFindings& findings) {
  if (result.instance) {
    PairSource source(bench, roles, command, *result.instance, options);
    DiffAnalyzer analyzer(bench, command);
    while (findings.pairs.size() < options.pairs.value_or(kDefaultPairs) &&
           !source.nothingSatisfies()) {
      std::optional<Pair> pair = source.next();
      if (!pair) break;
      analyzer.add(findings.pairs.emplace_back(std::move(*pair)));
      findings.ranking = analyzer.rank(places);
    }
    if (!source.nothingSatisfies()) return;
  }
  findings.isOfConflict = true;
  analyzeUnsatCore(bench, command, places, findings);
}

}  // namespace assay
