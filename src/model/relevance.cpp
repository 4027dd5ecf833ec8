#include "model/relevance.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace assay {
namespace {

Shape common(const Shape& left, const Shape& right) {
  return {left.arities & right.arities, intersect(left.type, right.type)};
}

Shape limitedTo(const Shape& shape, Arities arities) {
  return {shape.arities & arities, withArities(shape.type, arities)};
}

void add(Shape& shape, Type::Product columns) {
  shape.arities |= arityBit(columns.size());
  addProduct(shape.type, std::move(columns));
}

/// The two operands of a join, product or restriction, each cut down to the part that makes some
/// tuple of `wanted` together with the other.
class Pairing {
 public:
  Pairing(const Model& model, const Expr& node, std::span<const Shape> operands,
          const Shape& wanted)
      : model_(model), draft_(node), left_(operands[0]), right_(operands[1]), wanted_(wanted) {}

  [[nodiscard]] std::vector<Shape> shapes() const {
    std::vector<Shape> result = contributing();
    if (!result[0].legal() && draft_.op == Op::Join) result = meeting();
    return result[0].legal() ? result : ofSuitableArity();
  }

 private:
  [[nodiscard]] Type combined(const Type::Product& a, const Type::Product& b) const {
    const Type first{{a}};
    const Type second{{b}};
    return resultType(model_, draft_, std::array{&first, &second});
  }

  [[nodiscard]] std::vector<Shape> contributing() const {
    std::vector<Shape> result(2);
    for (const Type::Product& a : left_.type.products) {
      for (const Type::Product& b : right_.type.products) {
        for (const Type::Product& made : intersect(combined(a, b), wanted_.type).products) {
          split(made, a, b, result);
        }
      }
    }
    return result;
  }

  /// Adds to each side the columns that `made`, a part of what `a` and `b` make, came from.
  void split(Type::Product made, const Type::Product& a, const Type::Product& b,
             std::vector<Shape>& result) const {
    if (draft_.op == Op::Join) {
      made.insert(made.begin() + std::ssize(a) - 1, meet(a.back(), b.front()));
    }
    add(result[0], {made.begin(), made.begin() + std::ssize(a)});
    add(result[1], {made.end() - std::ssize(b), made.end()});
  }

  /// The products that join to something, though to nothing wanted.
  [[nodiscard]] std::vector<Shape> meeting() const {
    std::vector<Shape> result(2);
    for (const Type::Product& a : left_.type.products) {
      for (const Type::Product& b : right_.type.products) {
        if (withArities(combined(a, b), wanted_.arities).empty()) continue;
        add(result[0], a);
        add(result[1], b);
      }
    }
    return result;
  }

  [[nodiscard]] std::vector<Shape> ofSuitableArity() const {
    Arities left = 0;
    Arities right = 0;
    for (Arities a = left_.arities; a != 0; a &= a - 1) {
      for (Arities b = right_.arities; b != 0; b &= b - 1) {
        const std::array lowest{a & ~(a - 1), b & ~(b - 1)};
        if ((resultArities(draft_, lowest) & wanted_.arities) == 0) continue;
        left |= lowest[0];
        right |= lowest[1];
      }
    }
    return {limitedTo(left_, left), limitedTo(right_, right)};
  }

  const Model& model_;
  const Expr& draft_;
  const Shape& left_;
  const Shape& right_;
  const Shape& wanted_;
};

/// The sigs that a path of `edges` can reach from `start`. As in Alloy, a path may also step
/// between any two `places` that overlap, so one that mentions `univ` reaches everything.
std::vector<const Sig*> reachable(const Sig* start, const Type& edges,
                                  const std::vector<const Sig*>& places) {
  std::vector<const Sig*> reached{start};
  const auto reach = [&](const Sig* sig) {
    if (std::ranges::find(reached, sig) == reached.end()) reached.push_back(sig);
  };
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Sig* place : places) {
      if (overlap(*place, *reached[i])) reach(place);
    }
    for (const Type::Product& edge : edges.products) {
      if (edge[0] == reached[i]) reach(edge[1]);
    }
  }
  return reached;
}

/// The edges that lie on some path between the two ends of a wanted pair.
Shape onWantedPaths(const Shape& operand, const Shape& wanted) {
  const Type edges = withArities(operand.type, arityBit(2));
  const Type backwards = transpose(edges);
  const Type pairs = withArities(wanted.type, arityBit(2));
  std::vector<const Sig*> places;
  for (const Type* type : {&edges, &pairs}) {
    for (const Type::Product& pair : type->products)
      places.insert(places.end(), pair.begin(), pair.end());
  }
  std::ranges::sort(places, {}, &Sig::id);
  places.erase(std::unique(places.begin(), places.end()), places.end());

  Shape result{arityBit(2)};
  for (const Type::Product& ends : pairs.products) {
    const std::vector<const Sig*> reached = reachable(ends[0], edges, places);
    const std::vector<const Sig*> reaching = reachable(ends[1], backwards, places);
    for (const Type::Product& edge : edges.products) {
      if (std::ranges::count(reached, edge[0]) > 0 && std::ranges::count(reaching, edge[1]) > 0)
        add(result, edge);
    }
  }
  return result;
}

std::vector<Shape> comparedShapes(Op op, const Shape& left, const Shape& right) {
  const Arities arities = left.arities & right.arities & kRelations;
  const Shape both = asRelation(common(left, right));
  if (op == Op::In) return {limitedTo(left, arities), both};
  if (!both.type.empty()) return {both, both};
  return {limitedTo(left, arities), limitedTo(right, arities)};
}

Shape sharedByAll(std::span<const Shape> operands) {
  Shape all{kRelations};
  for (const Shape& operand : operands) {
    all = {all.arities & operand.arities, unite(all.type, operand.type)};
  }
  return limitedTo(all, all.arities);
}

/// For an operand whose meaning does not depend on the others or on the context.
Shape shapeForRole(const Model& model, const Expr& node, std::span<const Shape> operands,
                   std::size_t position) {
  const Shape& own = operands[position];
  if (node.op == Op::Call) {
    const Variable& parameter = *node.function->parameters[position];
    return {arityBit(parameter.arity), parameter.type};
  }
  const Role role = roleOf(node.op, position);
  if (role == Role::Number || node.op == Op::SumOf) {
    return common(own, {arityBit(1), model.integers->type});
  }
  return role == Role::Formula ? Shape{kFormula} : asRelation(own);
}

}  // namespace

Shape asRelation(Shape shape) {
  shape.arities &= kRelations;
  return shape;
}

std::vector<Shape> relevantShapes(const Model& model, const Expr& node,
                                  std::span<const Shape> operands, const Shape& wanted) {
  const Shape relation = asRelation(wanted);
  switch (node.op) {
    case Op::Union:
    case Op::Override:
    case Op::Intersection: return {common(operands[0], relation), common(operands[1], relation)};
    case Op::Difference: return {relation, common(operands[1], relation)};
    case Op::Join:
    case Op::Product:
    case Op::DomainRestriction:
    case Op::RangeRestriction: return Pairing(model, node, operands, relation).shapes();
    case Op::Transpose: return {common(operands[0], {arityBit(2), transpose(wanted.type)})};
    case Op::Closure:
    case Op::ReflexiveClosure: return {onWantedPaths(operands[0], wanted)};
    case Op::Bounded:
    case Op::Prime: return {relation};
    case Op::In:
    case Op::Equal: return comparedShapes(node.op, operands[0], operands[1]);
    case Op::Disjoint: return {operands.size(), sharedByAll(operands)};
    case Op::TotalOrder: {
      const Shape elements = limitedTo(operands[0], arityBit(1));
      return {elements, elements, {arityBit(2), product(elements.type, elements.type)}};
    }
    case Op::Conditional:
      return {{kFormula}, common(operands[1], wanted), common(operands[2], wanted)};
    case Op::Let: return {operands[0], wanted};
    case Op::Block: return {wanted};
    default: break;
  }
  std::vector<Shape> shapes;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    shapes.push_back(shapeForRole(model, node, operands, i));
  }
  return shapes;
}

}  // namespace assay
