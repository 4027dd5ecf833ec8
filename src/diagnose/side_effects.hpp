#pragma once

#include <optional>
#include <vector>

#include "diagnose/scenario.hpp"

namespace assay {

/// Tells a fix from an edit that passes by forbidding too much: the latter loses scenarios.
class Scenarios {
 public:
  explicit Scenarios(Inquiry& inquiry);

  /// Absent if the edit forbids too much to be a fix.
  std::optional<SideEffects> effectsOf(const Mutation& mutation, const Variant& variant);
  /// For the model read again after a declaration was changed. It is judged on the good instances,
  /// among which is one for each scenario.
  SideEffects effectsOn(Workbench& edited);

 private:
  struct Entry {
    Scenario scenario;
    bool possible = false;
    bool crowded = false;
  };

  class Edited;

  void establish();
  bool disablesItself(Edited& edited, const Mutation& mutation);
  double keptBy(const Variant& variant);

  Inquiry& inquiry_;
  /// In the scope of this failure.
  Failure& failure_;
  std::optional<std::vector<Entry>> entries_;
  Claim crowd_;
};

}  // namespace assay
