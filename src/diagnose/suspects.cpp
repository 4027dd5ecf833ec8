#include "diagnose/suspects.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

namespace assay {

Suspect suspectAt(const SourcePlace& place, SuspectKind kind, double score) {
  return {.span = place.span,
          .kind = kind,
          .score = score,
          .callChain = place.callChain,
          .node = &place.node()};
}

std::string operatorOf(const Model& model, const Expr& node) {
  return node.operatorSpan.valid() ? std::string(model.sources->text(node.operatorSpan)) : "";
}

void markNested(std::vector<Suspect>& suspects) {
  std::vector<Span> shown;
  for (Suspect& suspect : suspects) {
    if (suspect.node == nullptr) continue;
    suspect.nested =
        std::ranges::any_of(shown, [&](Span better) { return better.overlaps(suspect.span); });
    if (!suspect.nested) shown.push_back(suspect.span);
  }
}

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

}  // namespace assay
