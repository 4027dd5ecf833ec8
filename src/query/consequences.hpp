#pragma once

#include <memory>
#include <optional>
#include <string>

#include "query/side_effects.hpp"
#include "roles/steps.hpp"

namespace assay {

enum class Direction : std::uint8_t { Forbids, Allows };

/// What a fix changes besides the verdicts, for its reader to judge it by.
struct Consequences {
  /// A small instance that satisfies the checks and that only one version of the model allows.
  struct Example {
    Direction direction = Direction::Forbids;
    /// The edited model, if the instance is of that; otherwise null.
    std::shared_ptr<const Model> model;
    Instance instance;
    std::vector<Step> steps;
    /// If it is a predicate or function that differs, on the instance's witnesses.
    const Paragraph* paragraph = nullptr;
    /// What the correction speaks of, if that is known.
    RelationSet relations;
  };
  /// A command that fails again in a slightly larger scope.
  struct Relapse {
    const Command* command = nullptr;
    std::string scope;
  };

  /// What becomes of the commands that were not selected.
  struct Unselected {
    /// They behaved as expected, and no longer do.
    std::vector<const Command*> broken;
    std::size_t unharmed = 0;
    /// Too hard to tell at a glance.
    std::size_t open = 0;
  };

  Unselected unselected;
  /// Whether an example was looked for.
  bool examined = false;
  std::optional<Example> example;
  std::optional<Relapse> relapse;
};

/// The first few of some failing checks with one more atom in each sig, where that is small. It
/// exposes a correction that is tailored to the scope, as a closure that is unrolled three times
/// is.
class WiderScope {
 public:
  WiderScope(Workbench& bench, std::span<const CommandResult> results,
             std::span<const std::size_t> commands);

  struct Counterexample {
    std::size_t command = 0;  ///< a position in the original workbench
    const Instance* instance = nullptr;
    Claim goal;
  };
  std::optional<Counterexample> counterexampleAfter(const TreeEdit& correction, Budget budget);

 private:
  Workbench& original_;
  std::vector<std::size_t> positions_;
  std::deque<Command> commands_;
  std::optional<Workbench> bench_;
};

/// `wanted` are the assertions that the example should satisfy.
std::optional<Consequences::Example> findExample(Workbench& bench, const Roles& roles,
                                                 std::size_t command, const Correction& correction,
                                                 std::span<const Claim> wanted);

/// Tries a check in the edited model with one more atom of each sig, and then with one more step.
std::optional<Consequences::Relapse> findRelapse(Workbench& bench, std::size_t command,
                                                 std::span<const TextEdit> edits);

/// Executes the model's commands that the workbench lacks, before and after the edits, until `work`
/// is spent.
Consequences::Unselected tryUnselected(const Workbench& selected, std::span<const TextEdit> edits,
                                       std::uint64_t work);

/// The clause with `extra` more atoms overall and in each entry that is only a limit.
ScopeClause withMoreAtoms(ScopeClause clause, int extra);

/// What the command finds with another `for` clause. `Unknown` also if the clause is not legal.
Outcome solveInScope(Workbench& bench, const Command& command, const ScopeClause& clause,
                     const SolveOptions& options, std::optional<Semantics> semantics = {});

}  // namespace assay
