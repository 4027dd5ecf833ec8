#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "explain/reasoner.hpp"
#include "query/workbench.hpp"

namespace assay {

/// Asks about the model with some of its facts and declarations left out or changed. Commands are
/// named by their position in the workbench.
class Survey {
 public:
  /// `patience` multiplies the work that it may do.
  Survey(Workbench& bench, const Roles& roles, double patience);

  /// The user's facts, a statement at a time.
  std::span<const explain::Statement> facts();
  std::span<const explain::Statement> declarations();

  /// Whether the claims can hold together in the command's scope, with nothing else assumed.
  Answer solve(std::size_t command, const explain::Assumptions& claims);
  /// The same together with the declarations.
  Answer solveDeclared(std::size_t command, explain::Assumptions claims);
  /// The same with more atoms and wider integers than the command has, where the claims speak of
  /// them.
  Answer solveWithRoom(std::size_t command, const explain::Assumptions& claims,
                       const explain::Assumptions& besides = {});
  /// For other kinds of question.
  explain::Reasoner& reasoner(std::size_t command);

 private:
  const explain::Dossier& dossier();
  explain::Reasoner& reasonerFor(const Scope& scope);

  Workbench& bench_;
  const Roles& roles_;
  double patience_;
  std::optional<explain::Dossier> dossier_;
  std::size_t factCount_ = 0;
  std::deque<explain::Reasoner> reasoners_;
};

explain::Assumptions assumptionsOf(std::span<const explain::Statement> statements);
explain::Assumptions joined(explain::Assumptions first, const explain::Assumptions& second);

}  // namespace assay
