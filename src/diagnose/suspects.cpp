#include "diagnose/suspects.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

namespace assay {

SuspectKind kindOf(Mistake mistake) {
  switch (mistake) {
    case Mistake::Expression: return SuspectKind::Wrong;
    case Mistake::TooStrong:
    case Mistake::Stutter: return SuspectKind::Conflict;
    case Mistake::Declaration: return SuspectKind::Declaration;
    case Mistake::Scope:
    case Mistake::Overflow: return SuspectKind::Scope;
    case Mistake::Assertion: return SuspectKind::Assertion;
    default: return SuspectKind::Missing;
  }
}

Suspect suspectAt(const SourcePlace& place, Mistake mistake, double score) {
  return {.span = place.span,
          .kind = kindOf(mistake),
          .score = score,
          .mistake = mistake,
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

std::vector<Suspect> interleave(const std::vector<std::vector<Suspect>>& rankings,
                                std::size_t& firsts) {
  std::vector<Suspect> all;
  std::vector<Suspect> others;
  for (const std::vector<Suspect>& ranking : rankings) {
    if (ranking.empty()) continue;
    all.push_back(ranking.front());
    others.insert(others.end(), ranking.begin() + 1, ranking.end());
  }
  firsts = all.size();
  std::ranges::stable_partition(all,
                                [](const Suspect& first) { return first.suggestion.has_value(); });
  std::ranges::stable_sort(
      others, {}, [](const Suspect& other) { return std::pair(other.nested, -other.score); });
  std::set<std::pair<SuspectKind, Span>> listed;
  for (const Suspect& first : all) listed.emplace(first.kind, first.span);
  for (Suspect& other : others) {
    if (listed.emplace(other.kind, other.span).second) all.push_back(std::move(other));
  }
  return all;
}

}  // namespace assay
