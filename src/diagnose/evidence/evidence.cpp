#include "diagnose/evidence/evidence.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "source/diagnostic.hpp"

namespace assay {

Signals::Signals(std::span<const std::string> without) {
  static constexpr std::array<std::string_view, 9> kNames{"cause",     "specified", "edit",
                                                          "scenarios", "oddity",    "progress",
                                                          "idle",      "topic",     "difference"};
  for (const std::string& name : without) {
    const auto* found = std::ranges::find(kNames, name);
    if (found == kNames.end()) {
      throw ModelError(Code::BadSelection, {}, "there is no signal named `" + name + "`",
                       fmt::format("the signals are {}", fmt::join(kNames, ", ")));
    }
    off_.set(static_cast<std::size_t>(found - kNames.begin()));
  }
}

double Signals::weigh(const Evidence& evidence) const {
  double sum = 0;
  for (const Weight& weight : weights()) {
    if (on(weight.signal)) sum += weight.fitted * evidence[weight.feature];
  }
  return sum;
}

double Signals::promiseOf(const Evidence& evidence) const {
  double sum = 0;
  for (const Weight& weight : weights()) {
    if (on(weight.signal)) sum += weight.prior * evidence[weight.feature];
  }
  return sum;
}

}  // namespace assay
