#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "instance/algebra.hpp"
#include "instance/evaluator.hpp"
#include "support/function_ref.hpp"

namespace assay {

/// The evaluator's inside: a plain recursive walk, kept close to the language's definition.
class Evaluator::Machine {
 public:
  Machine(const Model& model, const Instance& instance, Semantics semantics, Stop stop);

  bool holds(const Expr& root, std::span<const Binding> bindings, std::size_t step, bool negated);
  TupleSet value(const Expr& root, std::span<const Binding> bindings, std::size_t step);

  void setProbe(Probe* probe);
  const Expr* takeOverflow() { return std::exchange(firstOverflow_, nullptr); }
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  struct Value {
    Tuples tuples;
    /// Set if it was computed as a number, which under `0 Int` has no atom.
    std::optional<std::int64_t> number;
  };

  /// What has been met since the enclosing atomic formula began its operand.
  struct Taint {
    bool overflow = false;
    bool universalInteger = false;
  };

  struct Slot;
  struct Context {
    const Slot* scope = nullptr;
    std::size_t step = 0;
    bool negated = false;
    /// Left of an odd number of `implies`, which the Analyzer's overflow rule takes for no
    /// negation.
    bool premise = false;
    /// See `analyzerSkolemizesIn`.
    bool skolemized = true;

    [[nodiscard]] Context flipped() const { return {scope, step, !negated, premise, skolemized}; }
    [[nodiscard]] Context assumed() const { return {scope, step, !negated, !premise, skolemized}; }
    [[nodiscard]] Context unskolemized() const { return {scope, step, negated, premise, false}; }
    [[nodiscard]] unsigned polarity() const {
      return (negated ? 1U : 0U) + (premise ? 2U : 0U) + (skolemized ? 4U : 0U);
    }
    [[nodiscard]] Context at(std::size_t other) const {
      return {scope, other, negated, premise, skolemized};
    }
    [[nodiscard]] Context within(const Slot* inner) const {
      return {inner, step, negated, premise, skolemized};
    }
  };

  /// One variable in scope. An argument or `let` name keeps its expression, because it is read
  /// again in other states.
  struct Slot {
    const Variable* variable = nullptr;
    const Slot* outer = nullptr;
    Value value;
    Taint taint;
    const Expr* definition = nullptr;
    Context defined;
  };

  struct Memo {
    std::vector<Tuple> tuples;
    std::optional<std::int64_t> number;
    bool truth = false;
    Taint taint;
    const Expr* overflow = nullptr;
  };
  using MemoKey = std::tuple<const Expr*, std::size_t, unsigned>;

  class NodeVisit;

  // evaluator.cpp: the walk's bookkeeping, variables and calls
  void begin(const Expr& root, std::span<const Binding> bindings, std::vector<Slot>& slots);
  bool formula(const Expr& expr, const Context& context);
  Value relation(const Expr& expr, const Context& context);
  Tuples tuples(const Expr& expr, const Context& context) { return relation(expr, context).tuples; }
  [[nodiscard]] bool worthRemembering(const Expr& expr, const Context& context) const;
  const Memo& remembered(const Expr& expr, const Context& context);
  static const Slot& lookUp(const Variable& variable, const Context& context);
  Value variableValue(const Variable& variable, const Context& context);
  Slot define(const Variable& variable, const Expr& definition, const Context& context,
              const Slot* outer);
  /// Runs `evaluate` on the body of a `let` or call, unless recursion is cut off there.
  void enter(const Expr& expr, const Context& context,
             FunctionRef<void(const Expr&, const Context&)> evaluate);

  // evaluate_formula.cpp
  bool computeFormula(const Expr& expr, const Context& context);
  bool connective(const Expr& expr, const Context& context);
  bool atomic(const Expr& expr, const Context& context);
  bool compare(const Expr& expr, const Context& context, Taint& left);
  bool test(const Expr& expr, const Context& context);
  bool conforms(Tuples value, const Expr& bound, const Context& context);
  bool obeysArrows(Tuples value, const Expr& bound, const Context& context);
  bool isTotalOrder(const Expr& expr, const Context& context);

  // evaluate_quantifier.cpp
  struct Enumeration;
  bool quantified(const Expr& expr, const Context& context);
  /// Calls `visit` for each binding of the node's variables until it returns false.
  void forEachBinding(const Expr& expr, const Context& context,
                      FunctionRef<bool(const Context&)> visit);
  bool bindFrom(const Enumeration& enumeration, std::size_t declaration, std::size_t variable,
                const Context& context);
  std::vector<Tuples> higherOrderValues(const Declaration& declaration, const Variable& variable,
                                        const Context& context);
  Tuples comprehension(const Expr& expr, const Context& context);

  // evaluate_relation.cpp
  Value computeRelation(const Expr& expr, const Context& context);
  Tuples leaf(const Expr& expr, const Context& context);
  Tuples binary(const Expr& expr, const Context& context);
  [[nodiscard]] Tuples stored(RelationId relation, const Context& context) const;

  // evaluate_number.cpp
  std::int64_t number(const Expr& expr, const Context& context);
  Value definedNumber(const Expr& expr, const Context& context);
  std::int64_t computeNumber(const Expr& expr, const Context& context);
  std::int64_t arithmetic(const Expr& expr, const Context& context);
  std::int64_t wrap(std::int64_t exact, const Expr& expr);
  void overflowAt(const Expr& expr);
  Value fromNumber(std::int64_t value);

  // evaluate_time.cpp
  bool temporal(const Expr& expr, const Context& context);
  bool search(const Expr* keep, const Expr& goal, bool goalValue, const Context& context,
              bool past);
  std::size_t nextStep(std::size_t step);
  std::size_t periodicFrom();
  std::size_t pastDepth(const Expr& expr);

  const Model* model_;
  const Instance* instance_;
  const Universe* universe_;
  Semantics semantics_;
  Stop stop_;
  Algebra algebra_;
  Probe* probe_ = nullptr;
  bool exhaustive_ = false;

  const Expr* root_ = nullptr;
  std::optional<std::size_t> periodicFrom_;
  std::vector<const Expr*> calls_;
  Taint taint_;
  const Expr* firstOverflow_ = nullptr;
  std::uint64_t work_ = 0;
  absl::flat_hash_map<MemoKey, Memo> memos_;
  absl::flat_hash_map<const Expr*, std::size_t> pastDepths_;
};

}  // namespace assay
