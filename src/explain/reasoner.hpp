#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "analyze/problem.hpp"
#include "explain/refutation.hpp"
#include "explain/statements.hpp"

namespace assay::explain {

/// A statement within another, as in an action. It counts only where it is assumed.
struct Part {
  const Expr* node = nullptr;
};

/// Counts exactly, however narrow the integers are.
struct Tally {
  const Expr* expression = nullptr;
  std::size_t count = 0;
  bool atLeast = true;
};

using Assumption = std::variant<Claim, Part, Tally>;
using Assumptions = std::vector<Assumption>;

/// The opposite of a claim or a tally.
Assumption denied(const Assumption& assumption);

/// The model and a goal, cut into what can be assumed one by one.
struct Dossier {
  Dossier(const Model& given, const Roles& itsRoles, std::span<const Claim> goals,
          RefuteOptions itsOptions);

  const Model& model;
  const Roles& roles;
  RefuteOptions options;
  ExprFactory factory;
  /// Those of the goals first, then the facts, then the declarations.
  std::vector<Statement> statements;
  std::vector<const Variable*> witnesses;
  std::vector<const Expr*> parts;
};

/// Answers what follows from what, in one scope, on one solver. Only the shape of an instance and
/// the library's constraints hold unasked. A free variable stands for one atom throughout.
class Reasoner {
 public:
  Reasoner(const Dossier& dossier, Scope scope, std::uint64_t effort);
  Reasoner(const Reasoner&) = delete;
  Reasoner& operator=(const Reasoner&) = delete;

  /// Its questions from now on may take so much together. After that, all answers are open.
  void allow(std::uint64_t effort);
  /// Before any question: lets the sig have further atoms, from its parent or from anywhere.
  void loosen(const Kinship& kinship);

  Answer solve(const Assumptions& assumed);
  bool refutes(const Assumptions& assumed) { return solve(assumed) == Answer::Unsatisfiable; }

  struct Core {
    std::vector<std::size_t> members;
    bool isMinimal = true;
  };
  /// Those of the candidates that contradict `given`, in their order. It drops the first ones
  /// first.
  std::optional<Core> core(const Assumptions& given, const Assumptions& candidates);
  /// The positions of the candidates that follow from `given`. Absent if that is left open.
  std::optional<std::vector<std::size_t>> implied(const Assumptions& given,
                                                  const Assumptions& candidates);
  /// Directly after a `solve` that found one: an instance with few atoms and tuples.
  std::optional<Instance> smallInstance();

  [[nodiscard]] const Scope& scope() const { return scope_; }

 private:
  template <typename Ask>
  Answer guarded(const Ask& ask);
  Problem& problem();
  Literal literalOf(const Assumption& assumption, unsigned length);
  void bindVariablesOf(const Expr& expr);
  Answer solveAt(const Assumptions& assumed, unsigned length, Literal extra = kTrue);
  [[nodiscard]] std::vector<unsigned> lengths() const;

  const Dossier& dossier_;
  Scope scope_;
  std::vector<Kinship> loosened_;
  std::optional<Problem> problem_;
  std::uint64_t mostEffort_ = 0;
  std::map<const Expr*, Literal> selectors_;
  std::vector<std::pair<const Variable*, Matrix>> variables_;
  /// Of the last question.
  Literals assumed_;
  unsigned length_ = 1;
};

}  // namespace assay::explain
