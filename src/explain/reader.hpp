#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "explain/story.hpp"
#include "model/factory.hpp"

namespace assay::explain {

struct Frame;

/// A node as it is reached in an evaluation: with its variables, at a step.
struct Use {
  const Expr* node = nullptr;
  const Frame* frame = nullptr;
  std::size_t step = 0;

  [[nodiscard]] Use of(const Expr& other) const { return {&other, frame, step}; }
  [[nodiscard]] Use operand(std::size_t index) const { return of(node->operand(index)); }
  [[nodiscard]] Use at(std::size_t other) const { return {node, frame, other}; }
};

/// One variable in scope, and through `outer` all the others. An argument or `let` name keeps its
/// expression, because a prime reads it again in another state.
struct Frame {
  const Frame* outer = nullptr;
  const Variable* variable = nullptr;
  /// Null if it has a `value` instead.
  const Expr* definition = nullptr;
  TupleSet value;
  /// Where a quantifier took the value from.
  std::optional<Use> bound;
};

/// Owns frames, and the nodes that are made to evaluate in them.
class Frames {
 public:
  explicit Frames(const Model& model) : factory_(model) {}

  const Frame* bind(const Frame* outer, const Variable& variable, TupleSet value,
                    std::optional<Use> bound = {});
  const Frame* bind(std::span<const Binding> bindings);
  /// The body of a `let` or call, or the definition of a variable that has one. Otherwise `use`.
  Use enter(const Use& use);
  /// The node within a `let` for each definition that it reads. Its other variables are added to
  /// `bindings`.
  const Expr& closed(const Use& use, std::vector<Binding>& bindings);
  ExprFactory& factory() { return factory_; }

 private:
  ExprFactory factory_;
  std::deque<Frame> frames_;
};

/// Whether the node reads the variable, itself or through the definitions in its frame.
bool reads(const Use& use, const Variable* variable);

/// Evaluates uses in one instance. It throws `Cancelled` after a fixed amount of work, and
/// otherwise what `Evaluator` does.
class Reader {
 public:
  Reader(const Scene& scene, Frames& frames);
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  bool holds(const Use& use);
  TupleSet value(const Use& use);
  /// The first part of it that goes beyond the integers, or null.
  const Expr* overflowIn(const Use& use);

  /// The formulas that a formula's value is made from: operands, the body of a predicate, a
  /// quantifier's body for each binding, and a temporal operator's for each step in turn.
  std::vector<Use> partsOf(const Use& use);
  /// A quantifier's frames, first those that bind the witnesses and then those with favoured atoms.
  std::vector<const Frame*> bindingsOf(const Use& use);
  void favour(std::vector<Tuple> atoms) { favoured_ = std::move(atoms); }

  [[nodiscard]] const Scene& scene() const { return scene_; }
  Frames& frames() { return frames_; }

 private:
  std::vector<TupleSet> valuesOf(const Declaration& declaration, const Variable& variable,
                                 const Use& bound);
  std::vector<Use> momentsOf(const Use& use) const;

  Scene scene_;
  Frames& frames_;
  Evaluator evaluator_;
  std::vector<Tuple> favoured_;
};

}  // namespace assay::explain
