#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "locate/inquiry.hpp"

namespace assay {

/// Something that the model's text provides for, and that its author presumably wants possible.
struct Scenario {
  enum class Kind : std::uint8_t {
    Inhabited,  ///< `node` holds: a sig or field has a tuple
    Shape,      ///< `node` holds: it has several tuples or none, or changes
    Premise,    ///< the assertion of `command` gets as far as its conclusion `node`
    Holds,      ///< some arguments make `function` true, or nonempty
    Fails,      ///< some arguments make it false
    Branch,     ///< `function`, or a fact if it is null, would fail were `node` fixed at `value`
  };
  Kind kind = Kind::Shape;
  const Expr* node = nullptr;
  const Function* function = nullptr;
  std::size_t command = 0;
  bool value = false;

  [[nodiscard]] bool isOfData() const { return kind == Kind::Inhabited || kind == Kind::Shape; }
};

/// Tells a fix from an edit that passes by forbidding too much: the latter loses scenarios.
class Scenarios {
 public:
  /// Losses are not counted beyond these.
  static constexpr unsigned kMostLost = 2;
  static constexpr unsigned kMostNarrowed = 6;

  explicit Scenarios(Inquiry& inquiry);

  SideEffects effectsOf(const Mutation& mutation, const Variant& variant);
  /// For the model read again after a declaration was changed. It is judged on the good instances,
  /// among which is one for each scenario.
  SideEffects effectsOn(Trials& edited);

 private:
  struct Entry {
    Scenario scenario;
    bool possible = false;
    bool crowded = false;
  };

  void establish();
  double keptBy(const Variant& variant);

  Inquiry& inquiry_;
  /// In the scope of this failure.
  Failure& failure_;
  std::optional<std::vector<Entry>> entries_;
  Claim crowd_;
};

}  // namespace assay
