#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "model/model.hpp"

/// The typing rules of the operators, shared by `ExprFactory` and by overload resolution. For the
/// latter they also hold of operands that still have several meanings, of different arities.
namespace assay {

/// A set of arities: bit k stands for arity k, and bit 0 for a formula.
using Arities = std::uint64_t;
constexpr Arities arityBit(std::size_t arity) { return arity < 64 ? Arities{1} << arity : 0; }
inline constexpr Arities kFormula = arityBit(0);
inline constexpr Arities kRelations = ~kFormula;

/// All that an expression may turn out to be. With no arity, it has no legal meaning.
struct Shape {
  Arities arities = 0;
  Type type;

  static Shape of(const Expr& expr) { return {arityBit(expr.arity), expr.type}; }

  [[nodiscard]] bool legal() const { return arities != 0; }
  bool operator==(const Shape& other) const {
    return arities == other.arities && type.products == other.type.products;
  }
};

/// What an operator takes in one position.
enum class Role : std::uint8_t { Formula, Relation, Number, Either };
Role roleOf(Op op, std::size_t position);

/// What `draft` can be, given what its operands can be; nothing if they do not suit it.
Arities resultArities(const Expr& draft, std::span<const Arities> operands);
Type resultType(const Model& model, const Expr& draft, std::span<const Type* const> operands);

/// Whether a value of this type can stand where a number is needed.
bool listsIntegers(const Type& type);
Type typeOf(const Sig& primitive);
Type withArities(Type type, Arities arities);
/// The products of `relation` cut down to those whose first, or last, column is in `set`.
Type restrictEnd(const Type& relation, const Type& set, bool lastColumn);

void addProduct(Type& type, Type::Product added);
bool overlap(const Type::Product& left, const Type::Product& right);
/// The smaller of two primitive sigs; null if they are disjoint.
const Sig* meet(const Sig* left, const Sig* right);

}  // namespace assay
