// When something never happens, the model is either stuck or merely not obliged to go on. The
// guards of the actions that could bring it about tell the two apart.

#include "explain/idlers.hpp"

#include <algorithm>
#include <utility>

#include "edit/formulas.hpp"
#include "explain/budgets.hpp"
#include "explain/justification.hpp"

namespace assay::explain {
namespace {

bool changes(const Roles& roles, const Action& action, RelationId relation) {
  return std::ranges::any_of(conjunctsOf(innermostBlock(*action.function->body)),
                             [&](const Expr* statement) {
                               return !isFrameCondition(*statement) &&
                                      roles.writtenBy(action, *statement).contains(relation);
                             });
}

/// The first statement about the present state that is false.
std::optional<Use> obstacleIn(Reader& reader, const Use& use) {
  if (!looksAhead(*use.node)) return reader.holds(use) ? std::nullopt : std::optional(use);
  const Op op = use.node->op;
  if (op != Op::Block && op != Op::And && op != Op::Let && op != Op::Call) return std::nullopt;
  for (const Use& part : reader.partsOf(use)) {
    if (const std::optional<Use> obstacle = obstacleIn(reader, part)) return obstacle;
  }
  return std::nullopt;
}

class IdlerSearch {
 public:
  IdlerSearch(const Telling& telling, const Datum& awaited)
      : telling_(telling),
        reader_(telling.reader),
        instance_(reader_.scene().instance),
        awaited_(awaited) {}

  std::vector<Idler> run(std::vector<Datum>& data) {
    std::vector<Idler> stopped;
    std::vector<Datum> reasons;
    for (const Action& action : telling_.roles.actions()) {
      const Function& function = *action.function;
      if (action.isPart || action.after != nullptr || !telling_.roles.isUsed(&function) ||
          !changes(telling_.roles, action, awaited_.relation))
        continue;
      const std::vector<Use> attempts = attemptsAt(function);
      for (const Use& attempt : attempts) {
        if (!obstacleIn(reader_, attempt)) return {idlerOf(function, attempt)};
      }
      if (attempts.empty() || stopped.size() == budgets::kListed) continue;
      const std::vector<Leaf> leaves = justify(reader_, *obstacleIn(reader_, attempts[0])).leaves;
      if (leaves.empty()) continue;
      stopped.emplace_back(idlerOf(function, attempts[0])).obstacle =
          evaluationOf(reader_, telling_.names, leaves[0]);
      reasons.insert(reasons.end(), leaves[0].data.begin(), leaves[0].data.end());
    }
    data.insert(data.end(), reasons.begin(), reasons.end());
    return stopped;
  }

 private:
  [[nodiscard]] std::vector<TupleSet> argumentsOf(const Function& function, const Use& body) const {
    std::vector<TupleSet> arguments;
    for (const Variable* parameter : function.parameters)
      arguments.push_back(
          reader_.value(body.of(*reader_.frames().factory().reference(*parameter))));
    return arguments;
  }

  /// The action's body at each step of the loop, with the arguments that share most atoms with the
  /// datum. None if the loop has the action with such arguments.
  [[nodiscard]] std::vector<Use> attemptsAt(const Function& function) const {
    if (!std::ranges::all_of(function.declarations, isFirstOrder)) return {};
    const Expr* choice =
        function.declarations.empty()
            ? nullptr
            : reader_.frames().factory().make({.op = Op::ForSome,
                                               .operands = {function.body},
                                               .declarations = function.declarations});
    std::vector<Use> attempts;
    std::size_t most = 0;
    for (std::size_t step = instance_.loop; step < instance_.states.size(); ++step) {
      for (const Use& attempt : choice != nullptr
                                    ? reader_.partsOf({choice, nullptr, step})
                                    : std::vector<Use>{{function.body, nullptr, step}}) {
        const std::size_t shared = sharedAtoms(argumentsOf(function, attempt));
        if (shared > most) attempts.clear();
        most = std::max(most, shared);
        if (shared == most) attempts.push_back(attempt);
      }
    }
    const auto fires = [&](const Use& attempt) { return reader_.holds(attempt); };
    return std::ranges::any_of(attempts, fires) ? std::vector<Use>{} : attempts;
  }

  [[nodiscard]] std::size_t sharedAtoms(const std::vector<TupleSet>& arguments) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(awaited_.pattern, [&](const std::optional<Atom>& atom) {
          return atom && std::ranges::any_of(arguments, [&](const TupleSet& argument) {
                   return argument.contains(index(*atom));
                 });
        }));
  }

  [[nodiscard]] Idler idlerOf(const Function& function, const Use& attempt) const {
    return {&function, spellCall(telling_.names, function, argumentsOf(function, attempt)),
            awaited_.relation, attempt.step};
  }

  const Telling& telling_;
  Reader& reader_;
  const Instance& instance_;
  Datum awaited_;
};

}  // namespace

std::vector<Idler> idlersOf(const Telling& telling, const Datum& awaited,
                            std::vector<Datum>& data) {
  return IdlerSearch(telling, awaited).run(data);
}

}  // namespace assay::explain
