#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "instance/instance.hpp"
#include "support/stop.hpp"

namespace assay {

/// The choices that change what a formula means.
struct Semantics {
  bool preventOverflow = false;
  /// How often a function may call itself; 0 makes recursion an error.
  unsigned recursionDepth = 0;
  /// For the evaluator only: numbers keep their values beyond the bit width, where they have no
  /// atom.
  bool exactArithmetic = false;
};

/// A closed formula and the truth value that is asked of it. `{f, false}` is `not f`.
struct Claim {
  const Expr* formula = nullptr;
  bool holds = true;
};

/// One evaluation of one node, as a `Probe` sees it. Valid during the callback only.
class Visit {
 public:
  virtual ~Visit() = default;
  [[nodiscard]] virtual const Expr& node() const = 0;
  /// The step of the infinite trace; see `Instance::stateAt`.
  [[nodiscard]] virtual std::size_t step() const = 0;
  /// The variables in scope, outermost first, except those bound to formulas.
  [[nodiscard]] virtual std::vector<Binding> bindings() const = 0;
  /// The calls that led here, outermost first.
  [[nodiscard]] virtual std::span<const Expr* const> calls() const = 0;
};

/// Watches nodes as they are evaluated, and may give them another value.
class Probe {
 public:
  virtual ~Probe() = default;
  /// Only the nodes accepted here are shown to the other two.
  [[nodiscard]] virtual bool watches(const Expr& node) const = 0;
  virtual void formula(const Visit& /*visit*/, bool& /*value*/) {}
  virtual void relation(const Visit& /*visit*/, TupleSet& /*value*/) {}
  /// True: connectives and quantifiers evaluate all their operands and bindings.
  [[nodiscard]] virtual bool exhaustive() const { return false; }
};

/// Evaluates typed trees on one instance. It implements each operator apart from the encoder, so
/// that each checks the other. The values of closed nodes are remembered, so keep one for each
/// cached instance.
///
/// A variable over sets or relations ranges over the instance's witnesses for it, or over all its
/// values if there are no witnesses and few values; otherwise evaluation throws `LimitError`.
/// Recursion beyond `Semantics` throws `ModelError`.
class Evaluator {
 public:
  /// `model` and `instance` must outlive the evaluator. One thread at a time.
  Evaluator(const Model& model, const Instance& instance, Semantics semantics = {}, Stop stop = {});
  Evaluator(Evaluator&&) noexcept;
  Evaluator& operator=(Evaluator&&) noexcept;
  ~Evaluator();

  /// When overflow is prevented, a claim and its opposite can both be false.
  bool satisfies(Claim claim);
  /// `bindings` must cover the node's free variables.
  bool holds(const Expr& formula, std::span<const Binding> bindings = {}, std::size_t step = 0);
  TupleSet value(const Expr& expr, std::span<const Binding> bindings = {}, std::size_t step = 0);

  /// Null removes the probe. While one is set nothing is remembered, so it sees every evaluation.
  void setProbe(Probe* probe);

  /// The first node that overflowed since this was last called, or null.
  const Expr* takeOverflow();
  /// The nodes evaluated so far: a measure of work that is the same on every run.
  [[nodiscard]] std::uint64_t work() const;

  class Machine;

 private:
  std::unique_ptr<Machine> machine_;
};

}  // namespace assay
