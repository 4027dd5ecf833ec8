#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "audit/breach.hpp"
#include "lint/lint.hpp"

// What the commands that pass are worth. The solver has confirmed every finding, and what it could
// not decide is listed as such.

namespace assay::audit {

/// Statements and declarations from which alone it follows that a command has no instance.
struct Support {
  const Command* command = nullptr;
  /// In the order of the text. Absent if it took too long to find out.
  std::optional<std::vector<Span>> places;
  /// Otherwise it took too long to show that none can be left out.
  bool isMinimal = true;
};

/// With all such statements dropped, every command still behaves as expected.
struct UnneededStatement {
  Span span;
  const Paragraph* paragraph = nullptr;
  /// What becomes possible when it alone is dropped.
  std::optional<Scenario> scenario;
  /// Nothing does, within the scope.
  bool isImplied = false;
};

struct RedundantFact {
  Span span;
  std::vector<Span> followsFrom;
};

struct DeadBranch {
  enum class Kind : std::uint8_t { Then, Else, Alternative };
  Kind kind = Kind::Then;
  /// The condition, or the alternative.
  Span span;
};

/// A state that the model can reach, but that no fair trace passes through.
struct Exclusion {
  /// The statement that demands progress, and what it demands.
  Span fairness;
  Span demanded;
  const Command* command = nullptr;
  /// Why that cannot happen in such a state.
  std::optional<Scenario> scenario;
};

/// Places about which a question was left undecided.
struct Undecided {
  std::vector<Span> fairness;
  std::vector<Span> branches;
  std::vector<Span> redundancy;
};

struct Audit {
  /// Those of every run, looked for with more patience.
  BehaviourWarnings warnings;
  /// One for each command that has no instance, as expected.
  std::vector<Support> supports;
  std::vector<Exclusion> exclusions;
  std::vector<DeadBranch> deadBranches;
  std::vector<RedundantFact> redundantFacts;
  /// Absent unless some check passes, all commands do, and the support of each is known.
  std::optional<std::vector<UnneededStatement>> unneeded;
  Undecided undecided;
  /// It was stopped, and this is what was known by then.
  bool isCutShort = false;

  /// Null if the command has none.
  [[nodiscard]] const Support* supportOf(const Command& command) const;
};

Audit auditOf(const Model& model, const Roles& roles, std::span<const CommandResult> results,
              const AnalysisOptions& options);

}  // namespace assay::audit
