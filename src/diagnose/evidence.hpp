#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "diagnose/oddity.hpp"
#include "edit/mutation.hpp"
#include "trial/places.hpp"

namespace assay {

/// The kinds of evidence; ranking.cpp says how they are combined.
enum class Signal : std::uint8_t {
  Cause,
  Specified,
  Edit,
  Scenarios,
  Oddity,
  Progress,
  Idle,
  Topic,
  Difference,
};

class Signals {
 public:
  /// All but those named. Throws `ModelError`, listing what exists, for an unknown name.
  explicit Signals(std::span<const std::string> without);
  [[nodiscard]] bool on(Signal signal) const { return !off_[static_cast<std::size_t>(signal)]; }

 private:
  static constexpr std::array<std::string_view, 9> kNames{"cause",     "specified", "edit",
                                                          "scenarios", "oddity",    "progress",
                                                          "idle",      "topic",     "difference"};
  std::array<bool, kNames.size()> off_{};
};

/// What a change does to the model, apart from making the commands pass.
struct SideEffects {
  /// The conclusion of the check has become true of anything.
  bool trivial = false;
  /// Branches, predicates and relations that could be used, and no longer can.
  unsigned lost = 0;
  /// Shapes of data that the assertion allows and that are no longer possible, and scenarios that
  /// are left possible only among few atoms.
  unsigned narrowed = 0;
  /// Scenarios of either kind that were impossible, and now are not.
  unsigned revived = 0;
  /// The share of the known good instances that remain.
  double kept = 1;
  [[nodiscard]] bool harmless() const { return !trivial && lost == 0 && narrowed == 0; }
};

/// A small edit after which every command behaves as expected.
struct Remedy {
  Mutation mutation;
  /// The same edit in copies of the text; `mutation` has their replacements too.
  std::vector<Mutation> repetitions;
  double surprise = 0;
  int odder = 0;
  SideEffects effects;
  /// For an added frame condition: the relations that it holds still.
  Relations framed;
};

/// How a place bears on one failing command; each measure runs from 0 to 1.
struct Bearing {
  /// The share of the failure that another value here would remove.
  double cause = 0;
  /// How much of it the best edit here removes, less the good instances that this costs.
  double progress = 0;
  /// How far its statement and the command speak of the same relations.
  double topic = 0;
  /// The published score, as a share of the highest.
  double difference = 0;
};

/// All that is known against one place.
struct Evidence {
  const SourcePlace* place = nullptr;
  /// One for each failure.
  std::vector<Bearing> bearings;
  /// Whether one edit here might remove all the failures.
  bool sufficient = false;
  bool specified = false;
  std::vector<Remedy> remedies;
  /// Its statement rules out nothing that the others allow, or its predicate ignores a parameter.
  bool idle = false;
  /// The oddest of its parts.
  Oddity oddity;

  /// The failure that it is most a cause of; among equals, the one that an edit mends best.
  [[nodiscard]] std::size_t closestFailure() const;
  [[nodiscard]] double greatestCause() const { return bearings[closestFailure()].cause; }
};

}  // namespace assay
