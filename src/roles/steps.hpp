#pragma once

#include <string>
#include <vector>

#include "instance/evaluator.hpp"
#include "instance/naming.hpp"
#include "roles/roles.hpp"

namespace assay {

/// One firing of an action in an instance.
struct Step {
  /// The step of the trace that it starts from; where states are atoms, their position in the
  /// order.
  std::size_t from = 0;
  const Expr* call = nullptr;
  /// One for each operand of the call.
  std::vector<TupleSet> arguments;
};

/// The actions that make up an instance of the command, in order. A step that no action's call
/// accounts for is left out.
std::vector<Step> stepsOf(const Model& model, const Roles& roles, const Command& command,
                          const Instance& instance, Semantics semantics, const Stop& stop);

/// `enter[Process$1]`, without backquotes.
std::string spellCall(const AtomNames& names, const Function& function,
                      const std::vector<TupleSet>& arguments);
inline std::string spellStep(const AtomNames& names, const Step& step) {
  return spellCall(names, *step.call->function, step.arguments);
}

}  // namespace assay
