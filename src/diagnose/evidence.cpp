#include "diagnose/evidence.hpp"

#include <algorithm>
#include <tuple>

#include "diagnose/wording.hpp"
#include "source/diagnostic.hpp"

namespace assay {

Signals::Signals(std::span<const std::string> without) {
  for (const std::string& name : without) {
    const auto* found = std::ranges::find(kNames, name);
    if (found == kNames.end()) {
      throw ModelError({}, "there is no signal named `" + name + "`",
                       "the signals are " + listOf({kNames.begin(), kNames.end()}));
    }
    off_[found - kNames.begin()] = true;
  }
}

std::size_t Evidence::closestFailure() const {
  const auto closeness = [](const Bearing& bearing) {
    return std::tuple(bearing.cause, bearing.progress, bearing.topic);
  };
  return std::ranges::max_element(bearings, {}, closeness) - bearings.begin();
}

}  // namespace assay
