#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "model/model.hpp"
#include "synthesis/sliced/program.hpp"

namespace assay::sliced {

using Environment = std::vector<std::pair<const Variable*, Gate>>;

/// One place where the hole is evaluated: a function that contains it may be called several times.
struct Occurrence {
  Gate input{};
  Environment environment;
};

/// Translates typed trees into a program, with calls inlined. A node is translated once for each
/// set of values of its free variables. Throws `Unsliceable`.
class Lowering {
 public:
  explicit Lowering(const Lanes& lanes) : program_(lanes) {}

  Program& program() { return program_; }
  Gate lower(const Expr& node, const Environment& environment = {});
  /// A formula that holds where the variables, bound in `environment`, fit their declarations.
  Gate declared(std::span<const Declaration> declarations, const Environment& environment);

  /// Calls of `hole` become inputs: formulas, or tables with the shape of its body.
  void setHole(const Function* hole) { hole_ = hole; }
  [[nodiscard]] const std::vector<Occurrence>& occurrences() const { return occurrences_; }

  /// Makes what was translated so far permanent.
  void commit();
  /// Forgets everything since then, so the nodes translated since need not live on.
  void rollBack();

 private:
  using Key = absl::InlinedVector<std::uintptr_t, 5>;

  template <typename Make>
  Gate remembered(Key key, const Make& make);
  [[nodiscard]] Gate valueOf(const Variable* variable) const;
  [[nodiscard]] std::size_t widthOf(const Expr& node) const;

  Gate translate(const Expr& node);
  Gate formula(const Expr& node);
  Gate comparison(const Expr& node);
  Gate obeys(Gate value, const Expr& bound, std::size_t width);
  Gate obeys(Gate value, Multiplicity size, const Expr& bound, std::size_t width);
  Gate eachEndObeys(Gate value, const Expr& arrow, bool fromLeft, std::size_t width);
  Gate temporal(const Expr& node);
  Gate relation(const Expr& node);
  Gate join(const Expr& left, const Expr& right);
  Gate restrict(Gate relation, Gate set, bool domain);
  Gate closure(Gate relation);
  Gate identity(Range range);
  Gate stored(RelationId id, const Type& type, unsigned arity);
  Gate number(const Expr& node);
  Gate successors();
  Gate constant(std::int64_t value);
  Gate call(const Expr& node);
  Gate binder(const Expr& node);
  Gate bindings(const Expr& node, std::size_t declaration, std::size_t variable, std::size_t width);
  Gate variableOver(Range range, std::size_t width);
  Gate distinct(Gate guard, const Declaration& declaration, std::size_t variable);
  Gate multiplicity(Op test, Gate relation);

  Program program_;
  Environment environment_;
  const Function* hole_ = nullptr;
  std::vector<Occurrence> occurrences_;
  absl::flat_hash_map<Key, Gate> memory_;
  std::vector<Key> uncommitted_;
  std::size_t committedGates_ = 0;
  unsigned callDepth_ = 0;
};

}  // namespace assay::sliced
