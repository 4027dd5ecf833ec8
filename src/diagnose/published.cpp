#include "diagnose/published.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "diagnose/context/observation.hpp"
#include "diagnose/suspects.hpp"
#include "flack/flack.hpp"

namespace assay {
namespace {

void record(const Model& model, PublishedFindings findings, Diagnosis& diagnosis) {
  diagnosis.pairs = std::move(findings.pairs);
  diagnosis.conflict = std::move(findings.conflict);
  diagnosis.nearestIgnoresConflict = findings.nearestIgnoresConflict;
  const Mistake mistake = findings.isOfConflict ? Mistake::TooStrong : Mistake::Expression;
  findings.ranking.resize(std::min(findings.ranking.size(), tuning::kLongestRanking));
  for (const ScoredPlace& scored : findings.ranking) {
    Suspect suspect{.span = scored.place->span,
                    .kind = kindOf(mistake),
                    .score = scored.score,
                    .mistake = mistake,
                    .callChain = scored.place->callChain,
                    .node = &scored.place->node()};
    if (scored.blamesOperator) suspect.op = operatorOf(model, *suspect.node);
    suspect.evidence.set(Feature::Difference, scored.differs);
    diagnosis.suspects.push_back(std::move(suspect));
  }
  if (!findings.isOfConflict) markNested(diagnosis.suspects);
}

void showValues(Workbench& bench, std::size_t command, Diagnosis& diagnosis) {
  const std::size_t count = std::min(diagnosis.suspects.size(), tuning::kExplainedSuspects);
  for (Suspect& suspect : std::span(diagnosis.suspects).first(count)) {
    if (suspect.mistake != Mistake::Expression) return;
    if (auto seen = observe(bench, command, diagnosis.pairs.front(), *suspect.node))
      suspect.observations.push_back(std::move(*seen));
  }
}

/// One ranking, with the scores of each place added up.
std::vector<Suspect> mergeRankings(const std::vector<Diagnosis>& diagnoses) {
  if (diagnoses.size() == 1) return diagnoses.front().suspects;
  std::vector<Suspect> merged;
  std::map<Span, std::size_t> positions;
  for (const Diagnosis& diagnosis : diagnoses) {
    for (const Suspect& suspect : diagnosis.suspects) {
      const auto [position, added] = positions.try_emplace(suspect.span, merged.size());
      if (added) {
        merged.push_back(suspect);
        continue;
      }
      Suspect& known = merged[position->second];
      known.score += suspect.score;
      known.observations.insert(known.observations.end(), suspect.observations.begin(),
                                suspect.observations.end());
    }
  }
  std::ranges::stable_sort(merged, std::greater{}, &Suspect::score);
  markNested(merged);
  return merged;
}

}  // namespace

void diagnoseAsPublished(const DiagnosisInput& input, Workbench& bench,
                         Localization& localization) {
  for (Diagnosis& diagnosis : localization.diagnoses) {
    const std::size_t command = input.positionOf(*diagnosis.command);
    const Places places(input.sites, *diagnosis.command);
    PublishedFindings findings;
    untilStopped(localization, [&] {
      rankAsPublished(bench, input.roles, command, input.results[command], places,
                      input.options.pairing, findings);
    });
    record(input.sites.model(), std::move(findings), diagnosis);
    untilStopped(localization, [&] { showValues(bench, command, diagnosis); });
  }
  localization.suspects = mergeRankings(localization.diagnoses);
}

}  // namespace assay
