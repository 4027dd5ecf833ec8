#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "query/places.hpp"
#include "query/workbench.hpp"
#include "roles/roles.hpp"
#include "support/function_ref.hpp"

namespace assay {

/// Something that the model's text provides for, and that its author presumably wants possible.
struct Scenario {
  enum class Kind : std::uint8_t {
    Inhabited,  ///< `node` holds: a sig or field has a tuple
    Shape,      ///< `node` holds: it has several tuples or none, or changes
    Premise,    ///< `node` holds: it is a premise of a check
    Progress,   ///< the action `function` fires and `node` holds: the state changes
    Holds,      ///< some arguments make `function` true, or nonempty
    Fails,      ///< some arguments make it false
    Branch,     ///< `function`, or a fact if it is null, would fail were `node` fixed at `value`
  };
  Kind kind = Kind::Shape;
  const Expr* node = nullptr;
  const Function* function = nullptr;
  bool value = false;

  [[nodiscard]] bool isOfData() const { return kind == Kind::Inhabited || kind == Kind::Shape; }
};

/// A bounded number of each kind, those that matter most first. Where branches are too many, those
/// for which `isAtStake` holds come first.
std::vector<Scenario> scenariosOf(Workbench& bench, const Roles& roles, const Places& places,
                                  FunctionRef<bool(const SourcePlace&)> isAtStake);

/// What an instance of the edited model must satisfy to show the scenario; absent if the edit has
/// removed the scenario's node.
std::optional<Claim> claimOf(Workbench& bench, const Scenario& scenario,
                             std::span<const Replacement> edit);

/// That the formula holds at some step for some arguments of the function; null if the arguments
/// are too many to search for.
const Expr* forSomeArguments(Workbench& bench, const Function& function, const Expr* formula);

/// That some mutable relation differs between the action's two states; null if there is none.
const Expr* changesState(Workbench& bench, const Roles& roles, const Action& action);

/// That the relation has more than one tuple.
const Expr* several(ExprFactory& factory, const Expr* relation);

}  // namespace assay
