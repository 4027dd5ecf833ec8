#include "locate/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace assay {

namespace {

/// One function for another whose name begins alike, as `lt` for `lte` or `next` for `nexts`.
bool isMisspelling(const Mutation& mutation) {
  const Function* written = mutation.site->node->function;
  const Function* meant = mutation.replacements.front().with->function;
  return written != nullptr && meant != nullptr &&
         (written->name.starts_with(meant->name) || meant->name.starts_with(written->name));
}

}  // namespace

double surpriseOf(const Mutation& mutation, std::size_t alternatives, int odder) {
  double surprise = mutation.cost + 4.0 * odder;
  if (mutation.kind == MutationKind::Name && !isMisspelling(mutation)) {
    surprise += 2 * std::log2(static_cast<double>(alternatives));
    if (mutation.site->node->op != mutation.replacements.front().with->op) surprise += 3;
  }
  return surprise;
}

double meritOf(const SideEffects& effects, double surprise) {
  return (0.8 + 0.05 * std::min(effects.revived, 2U) + 0.05 * effects.kept - surprise / 70) /
         (1 + 2 * effects.lost + (effects.trivial ? 0.5 : 0) + 0.25 * effects.narrowed);
}

const Remedy* bestRemedy(const Evidence& evidence) {
  const auto best = std::ranges::max_element(evidence.remedies, {}, [](const Remedy& remedy) {
    return meritOf(remedy.effects, remedy.surprise);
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
  return signal(Signal::Cause, 2 * cause) + (evidence.specified && cause > 0 ? 4 : 0) +
         (remedy ? 0.5 + 4 * meritOf(remedy->effects, remedy->surprise) : evidence.progress) +
         (evidence.idle ? 1 : 0) +
         (remedy ? 0 : signal(Signal::Oddity, evidence.oddity.degree / 4.0)) +
         (isElementary(*evidence.place) || remedy
              ? signal(Signal::Topic, evidence.topic / 2) +
                    signal(Signal::Difference, evidence.difference / 4)
              : 0);
}

double scoreOfDeclaration(const SideEffects& effects) { return 2.75 + 4 * meritOf(effects, 20); }

double scoreOfOmission() { return 3; }

}  // namespace assay
