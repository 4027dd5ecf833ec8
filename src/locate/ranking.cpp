#include "locate/ranking.hpp"

#include <algorithm>
#include <numeric>

namespace assay {

double meritOf(const SideEffects& effects, unsigned cost) {
  return (0.6 + 0.1 * std::min(effects.revived, 2U) + 0.2 * effects.kept - cost / 100.0) /
         (1 + effects.lost);
}

const Remedy* bestRemedy(const Evidence& evidence) {
  const auto best = std::ranges::max_element(evidence.remedies, {}, [](const Remedy& remedy) {
    return meritOf(remedy.effects, remedy.mutation.cost);
  });
  return best == evidence.remedies.end() ? nullptr : &*best;
}

double scoreOf(const Evidence& evidence, const Signals& signals,
               std::optional<std::size_t> failure) {
  const auto signal = [&](Signal which, double value) { return signals.on(which) ? value : 0; };
  const Remedy* remedy = bestRemedy(evidence);
  double cause = failure ? evidence.cause[*failure]
                         : std::accumulate(evidence.cause.begin(), evidence.cause.end(), 0.0) /
                               static_cast<double>(evidence.cause.size());
  if (remedy != nullptr) cause = 1;
  return signal(Signal::Cause, 2 * cause) + (evidence.specified && cause > 0 ? 3 : 0) +
         (remedy ? 1 + 3 * meritOf(remedy->effects, remedy->mutation.cost) : evidence.progress) +
         (evidence.idle ? 1 : 0) + signal(Signal::Topic, evidence.topic / 2) +
         signal(Signal::Difference, evidence.difference / 4);
}

double scoreOfDeclaration(const SideEffects& effects) { return 3.5 + 3 * meritOf(effects, 15); }

double scoreOfOmission() { return 3; }

}  // namespace assay
