#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "edit/mutation.hpp"
#include "synthesis/task.hpp"

namespace assay::synthesis {

/// An edit with a hole: at `site`, `[outerTense] [quantifier x: domain, ... |] [innerTense] HOLE`.
struct Sketch {
  enum class Form : std::uint8_t {
    Replace,
    Conjoin,  ///< `node and ...`, or one more statement of a block
    Guard,    ///< `... implies node`
  };

  const Site* site = nullptr;
  Form form = Form::Replace;
  std::optional<Op> outerTense;
  Op quantifier = Op::ForAll;
  std::vector<const Sig*> domains;
  std::optional<Op> innerTense;
};

/// Sketches whose holes see the same variables, so that one bank serves them all.
struct Frame {
  std::vector<Sketch> sketches;
  /// How many variables each of them adds.
  [[nodiscard]] std::size_t freshCount() const { return sketches.front().domains.size(); }
};

/// The sketches of the best suspects. They depend on the editable text and the declarations alone.
std::vector<Frame> framesOf(const Task& task);

/// A variable for each of the sketch's domains, named unlike anything in scope.
std::vector<const Variable*> freshVariables(const Task& task, const Sketch& sketch,
                                            ExprFactory& factory);

/// The sketch over `variables`, with `filling` in its hole. The mutation has no cost yet.
Mutation complete(const Sketch& sketch, std::span<const Variable* const> variables,
                  const Expr* filling, ExprFactory& factory);

}  // namespace assay::synthesis
