#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "diagnose/inquiry.hpp"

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

/// A bounded number of each kind, those that matter most first.
std::vector<Scenario> scenariosOf(Inquiry& inquiry, const Places& places);

/// What an instance of the edited model must satisfy to show the scenario; absent if the edit has
/// removed the scenario's node.
std::optional<Claim> claimOf(Workbench& bench, const Scenario& scenario,
                             std::span<const Replacement> edit);

/// That the relation has more than one tuple.
const Expr* several(ExprFactory& factory, const Expr* relation);

}  // namespace assay
