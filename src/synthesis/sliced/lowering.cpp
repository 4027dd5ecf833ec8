#include "synthesis/sliced/lowering.hpp"

#include <algorithm>
#include <ranges>

#include "instance/multiplicity.hpp"

namespace assay::sliced {
namespace {

constexpr unsigned kMostCallDepth = 40;
constexpr std::uint32_t kMostIntegers = 64;

/// The first words of keys that are not the address of a node.
enum : std::uintptr_t { kRelationKey = 1, kVariableKey };

Op testFor(Multiplicity multiplicity) {
  if (multiplicity == Multiplicity::One) return Op::One;
  return multiplicity == Multiplicity::Lone ? Op::Lone : Op::Some;
}

}  // namespace

template <typename Make>
Gate Lowering::remembered(Key key, const Make& make) {  // NOLINT(*-value-param): it is moved
  if (const auto known = memory_.find(key); known != memory_.end()) return known->second;
  const Gate gate = make();
  uncommitted_.push_back(key);
  memory_.emplace(std::move(key), gate);
  return gate;
}

void Lowering::commit() {
  uncommitted_.clear();
  committedGates_ = program_.size();
}

void Lowering::rollBack() {
  for (const Key& key : uncommitted_) memory_.erase(key);
  uncommitted_.clear();
  program_.truncate(committedGates_);
  occurrences_.clear();
  hole_ = nullptr;
}

Gate Lowering::lower(const Expr& node, const Environment& environment) {
  environment_ = environment;
  callDepth_ = 0;
  return translate(node);
}

Gate Lowering::valueOf(const Variable* variable) const {
  for (const auto& [bound, gate] : std::views::reverse(environment_)) {
    if (bound == variable) return gate;
  }
  throw Unsliceable();
}

std::size_t Lowering::widthOf(const Expr& node) const {
  std::size_t width = program_.lanes().width();
  for (const Variable* variable : node.freeVariables) {
    width = std::max(width, program_.width(valueOf(variable)));
  }
  return width;
}

Gate Lowering::translate(const Expr& node) {
  if (node.op == Op::VarRef) return valueOf(node.variable);
  Key key{reinterpret_cast<std::uintptr_t>(&node)};  // NOLINT(*-reinterpret-cast)
  for (const Variable* variable : node.freeVariables) {
    key.push_back(static_cast<std::uintptr_t>(valueOf(variable)));
  }
  return remembered(std::move(key), [&] {
    if (!node.declarations.empty()) return binder(node);
    if (isTemporal(node.op)) return temporal(node);
    if (node.op == Op::Call) return call(node);
    if (node.op == Op::Let) {
      const Gate value = translate(node.operand(0));
      environment_.emplace_back(node.variable, value);
      const Gate body = translate(node.body());
      environment_.pop_back();
      return body;
    }
    if (node.op == Op::Conditional) {
      const Gate condition = translate(node.operand(0));
      const auto where = [&](Gate chosen, const Expr& branch) {
        const Gate value = translate(branch);
        return program_.add(Kernel::Product, program_.shape(value), chosen, value);
      };
      const Gate then = where(condition, node.operand(1));
      return program_.combine(Kernel::Or, then, where(program_.negate(condition), node.operand(2)));
    }
    if (isNumeric(node.op)) return number(node);
    return node.isFormula() ? formula(node) : relation(node);
  });
}

Gate Lowering::call(const Expr& node) {
  if (++callDepth_ > kMostCallDepth) throw Unsliceable();
  const std::size_t width = widthOf(node);
  Environment parameters;
  for (std::size_t index = 0; index < node.operands.size(); ++index) {
    parameters.emplace_back(node.function->parameters[index], translate(node.operand(index)));
  }
  std::swap(parameters, environment_);
  Gate result = translate(*node.function->body);
  if (node.function == hole_) {
    result = program_.input(program_.shape(result), width);
    occurrences_.push_back({result, environment_});
  }
  environment_ = std::move(parameters);
  --callDepth_;
  return result;
}

Gate Lowering::multiplicity(Op test, Gate relation) {
  const auto some = [&] { return program_.add(Kernel::Some, {}, relation); };
  if (test == Op::Some) return some();
  if (test == Op::No) return program_.negate(some());
  const Gate several = program_.add(Kernel::Several, {}, relation);
  return test == Op::Lone ? program_.negate(several)
                          : program_.combine(Kernel::AndNot, some(), several);
}

Gate Lowering::formula(const Expr& node) {
  if (isComparison(node.op)) {
    const Gate holds = comparison(node);
    return node.negated ? program_.negate(holds) : holds;
  }
  absl::InlinedVector<Gate, 2> operands;
  for (const Expr* operand : node.operands) operands.push_back(translate(*operand));
  switch (node.op) {
    case Op::True:
    case Op::False: return program_.filled({}, node.op == Op::True);
    case Op::No:
    case Op::Some:
    case Op::Lone:
    case Op::One: return multiplicity(node.op, operands[0]);
    case Op::Not: return program_.negate(operands[0]);
    case Op::Or: return program_.combine(Kernel::Or, operands[0], operands[1]);
    case Op::Implies: return program_.combine(Kernel::Subset, operands[0], operands[1]);
    case Op::Iff: return program_.combine(Kernel::Same, operands[0], operands[1]);
    case Op::And:
    case Op::Block: {
      Gate all = operands.empty() ? program_.filled({}, true) : operands[0];
      for (std::size_t index = 1; index < operands.size(); ++index) {
        all = program_.combine(Kernel::And, all, operands[index]);
      }
      return all;
    }
    case Op::Disjoint: {
      Gate seen = operands[0];
      Gate shared = program_.filled({}, false);
      for (std::size_t index = 1; index < operands.size(); ++index) {
        const Gate both = program_.combine(Kernel::And, seen, operands[index]);
        shared = program_.combine(Kernel::Or, shared, multiplicity(Op::Some, both));
        seen = program_.combine(Kernel::Or, seen, operands[index]);
      }
      return program_.negate(shared);
    }
    default: throw Unsliceable();
  }
}

Gate Lowering::comparison(const Expr& node) {
  if (node.op == Op::In || node.op == Op::Equal) {
    const Expr& bound = node.operand(1);
    const Gate left = translate(node.operand(0));
    const Gate holds = program_.combine(node.op == Op::In ? Kernel::Subset : Kernel::Same, left,
                                        translate(bound.op == Op::Bounded ? bound.body() : bound));
    if (!hasMultiplicity(bound)) return holds;
    return program_.combine(Kernel::And, holds, obeys(left, bound, widthOf(node)));
  }
  Gate left = number(node.operand(0));
  Gate right = number(node.operand(1));
  if (node.op == Op::Greater || node.op == Op::LessEqual) std::swap(left, right);
  const Gate less = program_.add(Kernel::Less, {}, left, right);
  return node.op == Op::Less || node.op == Op::Greater ? less : program_.negate(less);
}

/// The multiplicities of `bound` alone.
Gate Lowering::obeys(Gate value, const Expr& bound, std::size_t width) {
  if (bound.op == Op::Bounded) return obeys(value, bound.multiplicity, bound.body(), width);
  if (!hasMultiplicity(bound)) return program_.filled({}, true);
  const Gate images = eachEndObeys(value, bound, true, width);
  return program_.combine(Kernel::And, images, eachEndObeys(value, bound, false, width));
}

Gate Lowering::obeys(Gate value, Multiplicity size, const Expr& bound, std::size_t width) {
  const Gate inner = obeys(value, bound, width);
  if (size == Multiplicity::Set) return inner;
  return program_.combine(Kernel::And, inner, multiplicity(testFor(size), value));
}

/// That what each atom at one end of the arrow is related to obeys the other end.
Gate Lowering::eachEndObeys(Gate value, const Expr& arrow, bool fromLeft, std::size_t width) {
  const Expr& end = arrow.operand(fromLeft ? 0 : 1);
  const Expr& other = arrow.operand(fromLeft ? 1 : 0);
  const Multiplicity size = fromLeft ? arrow.multiplicity : arrow.leftMultiplicity;
  if (size == Multiplicity::Set && !hasMultiplicity(other)) return program_.filled({}, true);
  if (end.arity != 1) throw Unsliceable();
  const Gate atoms = translate(end);
  const Range range = program_.shape(atoms).columns[0];
  if (range.size == 0) return program_.filled({}, true);
  const Gate atom = variableOver(range, width);
  const Gate first = fromLeft ? atom : value;
  const Gate second = fromLeft ? value : atom;
  const Gate related = program_.add(
      Kernel::Join, joinedShape(program_.shape(first), program_.shape(second)), first, second);
  const Gate broken =
      program_.combine(Kernel::AndNot, program_.combine(Kernel::Subset, atom, atoms),
                       obeys(related, size, other, width * range.size));
  return multiplicity(Op::No, program_.collect(broken, range, width));
}

Gate Lowering::temporal(const Expr& node) {
  const Gate last = translate(node.body());
  if (node.op == Op::Prime || node.op == Op::After || node.op == Op::Before) {
    return program_.add(isPast(node.op) ? Kernel::Previous : Kernel::Next, program_.shape(last),
                        last);
  }
  if (node.op == Op::Sequence) {
    const Gate then = program_.add(Kernel::Next, {}, last);
    return program_.combine(Kernel::And, translate(node.operand(0)), then);
  }
  const bool dual = node.op == Op::Always || node.op == Op::Historically ||
                    node.op == Op::Releases || node.op == Op::Triggered;
  const auto signedBy = [&](Gate gate) { return dual ? program_.negate(gate) : gate; };
  const Gate first =
      node.operands.size() == 1 ? program_.filled({}, true) : signedBy(translate(node.operand(0)));
  return signedBy(
      program_.add(isPast(node.op) ? Kernel::Since : Kernel::Until, {}, first, signedBy(last)));
}

Gate Lowering::stored(RelationId id, const Type& type, unsigned arity) {
  return remembered({kRelationKey, index(id)}, [&] {
    const Lanes& lanes = program_.lanes();
    const Shape shape = lanes.shapeOf(type, arity);
    Program::checkSize(shape, lanes.width());
    return program_.given(shape, lanes.table(shape, id), lanes.width());
  });
}

Gate Lowering::relation(const Expr& node) {
  switch (node.op) {
    case Op::SigRef: return stored(node.sig->id, node.type, 1);
    case Op::FieldRef: return stored(node.field->id, node.type, node.arity);
    case Op::None: return program_.filled(shapeOf({}), false);
    case Op::Iden: return identity(program_.lanes().everything());
    case Op::IntNext: return successors();
    case Op::Join: return join(node.operand(0), node.operand(1));
    default: break;
  }
  if (node.operands.empty() || node.op == Op::Bounded) throw Unsliceable();
  const Gate left = translate(node.operand(0));
  const Gate right = translate(node.body());
  const Shape& shape = program_.shape(right);
  switch (node.op) {
    case Op::Union: return program_.combine(Kernel::Or, left, right);
    case Op::Difference: return program_.combine(Kernel::AndNot, left, right);
    case Op::Intersection: return program_.combine(Kernel::And, left, right);
    case Op::Product:
      return program_.add(Kernel::Product, program_.shape(left).with(shape, 0, shape.arity), left,
                          right);
    case Op::DomainRestriction: return restrict(right, left, true);
    case Op::RangeRestriction: return restrict(left, right, false);
    case Op::Override: {
      Gate domain = right;
      while (program_.shape(domain).arity > 1) {
        const Gate all = program_.filled(shapeOf(program_.shape(domain).last()), true);
        domain = program_.add(
            Kernel::Join, joinedShape(program_.shape(domain), program_.shape(all)), domain, all);
      }
      const Gate kept = program_.combine(Kernel::AndNot, left, restrict(left, domain, true));
      return program_.combine(Kernel::Or, kept, right);
    }
    case Op::Transpose:
      return program_.add(Kernel::Transpose, shapeOf(shape.columns[1]).add(shape.columns[0]), left);
    case Op::Closure: return closure(left);
    case Op::ReflexiveClosure: {
      const Gate reached = closure(left);
      return program_.combine(Kernel::Or, reached, identity(program_.lanes().everything()));
    }
    default: throw Unsliceable();
  }
}

/// `a.*r` is taken as `a + a.^r`, which spares a table over all the atoms.
Gate Lowering::join(const Expr& left, const Expr& right) {
  const bool starRight = right.op == Op::ReflexiveClosure;
  const bool starLeft = left.op == Op::ReflexiveClosure && !starRight;
  const Gate first = starLeft ? closure(translate(left.body())) : translate(left);
  const Gate second = starRight ? closure(translate(right.body())) : translate(right);
  const Gate joined = program_.add(
      Kernel::Join, joinedShape(program_.shape(first), program_.shape(second)), first, second);
  if (!starLeft && !starRight) return joined;
  return program_.combine(Kernel::Or, joined, starRight ? first : second);
}

Gate Lowering::restrict(Gate relation, Gate set, bool domain) {
  const Shape& shape = program_.shape(relation);
  const Gate rest =
      program_.filled(Shape().with(shape, domain ? 1 : 0, shape.arity - (domain ? 0 : 1)), true);
  const Gate first = domain ? set : rest;
  const Gate second = domain ? rest : set;
  const Shape both =
      program_.shape(first).with(program_.shape(second), 0, program_.shape(second).arity);
  return program_.combine(Kernel::And, relation,
                          program_.add(Kernel::Product, both, first, second));
}

Gate Lowering::closure(Gate relation) {
  const Range range =
      hull(program_.shape(relation).columns[0], program_.shape(relation).columns[1]);
  const Shape square = shapeOf(range).add(range);
  return program_.add(Kernel::Closure, square, program_.reshape(relation, square));
}

Gate Lowering::identity(Range range) {
  const std::size_t width = program_.lanes().width();
  const Shape square = shapeOf(range).add(range);
  Program::checkSize(square, width);
  const Row atoms = program_.lanes().table(shapeOf(range), program_.lanes().univ());
  Row table(square.rows() * width);
  for (std::size_t atom = 0; atom < range.size; ++atom) {
    std::copy_n(&atoms[atom * width], width, &table[atom * (range.size + 1) * width]);
  }
  return program_.given(square, std::move(table), width);
}

Gate Lowering::successors() {
  const Range integers = program_.lanes().integers();
  const Shape shape = shapeOf(integers).add(integers);
  const std::size_t width = program_.lanes().width();
  Program::checkSize(shape, width);
  Row table(shape.rows() * width);
  for (std::size_t to = 1; to < integers.size; ++to) {
    std::fill_n(table.data() + ((to - 1) * integers.size + to) * width, width, kOnes);
  }
  return program_.given(shape, std::move(table), width);
}

Gate Lowering::constant(std::int64_t value) {
  const Range integers = program_.lanes().integers();
  const auto atom = static_cast<std::uint32_t>(value) + integers.size / 2;
  return program_.reshape(program_.filled(shapeOf({atom % integers.size, 1}), true),
                          shapeOf(integers));
}

/// The node as a number: a numeric operator, or the sum of a set.
Gate Lowering::number(const Expr& node) {
  const Range integers = program_.lanes().integers();
  if (integers.size == 0 || integers.size > kMostIntegers) throw Unsliceable();
  const Shape shape = shapeOf(integers);
  const auto arithmetic = [&](Kernel kernel) {
    const Gate left = number(node.operand(0));
    return program_.add(kernel, shape, left, number(node.operand(1)));
  };
  switch (node.op) {
    case Op::Number: return constant(node.number);
    case Op::IntMin: return constant(integers.size / 2);
    case Op::IntMax: return constant(integers.size / 2 - 1);
    case Op::Count: return program_.add(Kernel::Count, shape, translate(node.body()));
    case Op::SumOf: return number(node.body());
    case Op::SumOver: return translate(node);
    case Op::Add: return arithmetic(Kernel::Add);
    case Op::Subtract: return arithmetic(Kernel::Subtract);
    case Op::Multiply: return arithmetic(Kernel::Multiply);
    case Op::Divide: return arithmetic(Kernel::Divide);
    case Op::Remainder: return arithmetic(Kernel::Remainder);
    default: break;
  }
  if (isNumeric(node.op)) throw Unsliceable();
  return program_.add(Kernel::Sum, shape, translate(node));
}

/// Every binder is a comprehension, of which a test or a sum is then taken.
Gate Lowering::binder(const Expr& node) {
  if (!std::ranges::all_of(node.declarations, isFirstOrder)) throw Unsliceable();
  const Gate found = bindings(node, 0, 0, widthOf(node));
  switch (node.op) {
    case Op::Comprehension: return found;
    case Op::SumOver: return program_.add(Kernel::Sum, shapeOf(program_.lanes().integers()), found);
    case Op::ForSome: return found;
    case Op::ForLone: return multiplicity(Op::Lone, found);
    case Op::ForOne: return multiplicity(Op::One, found);
    default: return program_.negate(found);
  }
}

Gate Lowering::bindings(const Expr& node, std::size_t declaration, std::size_t variable,
                        std::size_t width) {
  if (declaration == node.declarations.size()) {
    if (node.op == Op::SumOver) return number(node.body());
    const Gate body = translate(node.body());
    return node.op == Op::ForAll ? program_.negate(body) : body;
  }
  const Declaration& own = node.declarations[declaration];
  if (variable == own.variables.size()) return bindings(node, declaration + 1, 0, width);

  const Gate bound = translate(*own.bound);
  Range range = program_.shape(bound).columns[0];
  if (range.size == 0) range = {0, 1};  // the guard excludes it
  const Gate atom = variableOver(range, width);
  environment_.emplace_back(own.variables[variable], atom);
  const Gate guard = distinct(program_.combine(Kernel::Subset, atom, bound), own, variable);
  const Gate inner = bindings(node, declaration, variable + 1, width * range.size);
  environment_.pop_back();

  const Gate guarded = program_.add(Kernel::Product, program_.shape(inner), guard, inner);
  const Gate found = program_.collect(guarded, range, width);
  const bool countless = node.op == Op::ForAll || node.op == Op::ForSome || node.op == Op::ForNo;
  return countless ? multiplicity(Op::Some, found) : found;
}

Gate Lowering::distinct(Gate guard, const Declaration& declaration, std::size_t variable) {
  for (std::size_t earlier = 0; declaration.disjoint && earlier < variable; ++earlier) {
    const Gate shared = program_.combine(Kernel::And, valueOf(declaration.variables[earlier]),
                                         valueOf(declaration.variables[variable]));
    guard = program_.combine(Kernel::AndNot, guard, multiplicity(Op::Some, shared));
  }
  return guard;
}

Gate Lowering::variableOver(Range range, std::size_t width) {
  return remembered({kVariableKey, range.begin, range.size, width}, [&] {
    const std::size_t wide = width * range.size;
    Program::checkSize(shapeOf(range), wide);
    Row table(range.size * wide);
    for (std::size_t atom = 0; atom < range.size; ++atom) {
      std::fill_n(&table[atom * (wide + width)], width, kOnes);
    }
    return program_.given(shapeOf(range), std::move(table), wide);
  });
}

Gate Lowering::declared(std::span<const Declaration> declarations, const Environment& environment) {
  Gate guard = program_.filled({}, true);
  for (const Declaration& declaration : declarations) {
    const Gate bound = lower(*declaration.bound, environment);
    for (std::size_t variable = 0; variable < declaration.variables.size(); ++variable) {
      const Gate value = valueOf(declaration.variables[variable]);
      guard = program_.combine(Kernel::And, guard, program_.combine(Kernel::Subset, value, bound));
      guard = distinct(guard, declaration, variable);
      if (declaration.multiplicity == Multiplicity::Set) continue;
      guard = program_.combine(Kernel::And, guard,
                               multiplicity(testFor(declaration.multiplicity), value));
    }
  }
  return guard;
}

}  // namespace assay::sliced
