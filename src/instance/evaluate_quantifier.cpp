#include <algorithm>

#include "instance/machine.hpp"
#include "instance/multiplicity.hpp"
#include "instance/quirks.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

// A variable without witnesses is tried on every subset of a bound of at most this many tuples.
constexpr std::size_t kLargestEnumeratedBound = 10;

}  // namespace

struct Evaluator::Machine::Enumeration {
  const Expr* node;
  /// Values of `Int` that overflow are passed over.
  bool skipsOverflow;
  FunctionRef<bool(const Context&)> visit;
};

bool Evaluator::Machine::quantified(const Expr& expr, const Context& context) {
  const bool counts = expr.op == Op::ForLone || expr.op == Op::ForOne;
  const bool sought = expr.op != Op::ForAll;
  std::size_t found = 0;
  forEachBinding(expr, expr.op == Op::ForNo ? context.flipped() : context,
                 [&](const Context& inner) {
                   if (formula(expr.body(), inner) == sought) ++found;
                   return exhaustive_ || found < (counts ? 2U : 1U);
                 });
  switch (expr.op) {
    case Op::ForSome: return found > 0;
    case Op::ForLone: return found <= 1;
    case Op::ForOne: return found == 1;
    default: return found == 0;
  }
}

void Evaluator::Machine::forEachBinding(const Expr& expr, const Context& context,
                                        FunctionRef<bool(const Context&)> visit) {
  const bool universal = (expr.op == Op::ForAll) != context.negated;
  if (forgetsNegation(expr)) {
    bindFrom({&expr, false, visit}, 0, 0, Context{context.scope, context.step}.unskolemized());
  } else {
    bindFrom({&expr, skipsOverflow(universal, context.premise, context.skolemized), visit}, 0, 0,
             context);
  }
}

bool Evaluator::Machine::bindFrom(const Enumeration& enumeration, std::size_t declaration,
                                  std::size_t variable, const Context& context) {
  const std::vector<Declaration>& declarations = enumeration.node->declarations;
  if (declaration == declarations.size()) return enumeration.visit(context);
  const Declaration& current = declarations[declaration];
  if (variable == current.variables.size()) {
    return bindFrom(enumeration, declaration + 1, 0, context);
  }

  Slot slot{.variable = current.variables[variable], .outer = context.scope};
  slot.taint.universalInteger =
      enumeration.skipsOverflow && rangesOverAllIntegers(current) && isFirstOrder(current);
  const auto proceed = [&](Tuples value) {
    const Algebra::Mark mark = algebra_.mark();
    const Slot* earlier = context.scope;
    for (std::size_t i = 0; current.disjoint && i < variable; ++i, earlier = earlier->outer) {
      if (!algebra_.intersect(earlier->value.tuples, value).empty()) return true;
    }
    slot.value = {value};
    const bool more = bindFrom(enumeration, declaration, variable + 1, context.within(&slot));
    algebra_.release(mark);
    return more;
  };

  if (!isFirstOrder(current)) {
    return std::ranges::all_of(higherOrderValues(current, *slot.variable, context), proceed);
  }
  // Overflow in a bound only empties it.
  const Taint outer = taint_;
  const Tuples atoms = tuples(*current.bound, context.unskolemized());
  taint_ = outer;
  // Starting at the solver's witness spares a search through every combination.
  std::size_t start = 0;
  for (const Binding& witness : instance_->witnesses) {
    if (witness.variable != slot.variable || probe_ != nullptr || witness.value.empty()) continue;
    start = std::ranges::lower_bound(atoms, *witness.value.begin()) - atoms.begin();
  }
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    if (!proceed(atoms.subspan(start == 0 ? i : (start + i) % atoms.size(), 1))) return false;
  }
  return true;
}

std::vector<Tuples> Evaluator::Machine::higherOrderValues(const Declaration& declaration,
                                                          const Variable& variable,
                                                          const Context& context) {
  std::vector<Tuples> values;
  for (const Binding& witness : instance_->witnesses) {
    if (witness.variable == &variable) values.emplace_back(witness.value.tuples());
  }
  if (values.empty()) {
    const Tuples bound = tuples(*declaration.bound, context);
    if (bound.size() > kLargestEnumeratedBound) {
      throw LimitError(variable.span,
                       "`" + variable.name + "` ranges over too many sets to try them all");
    }
    for (std::size_t members = 0; members < std::size_t{1} << bound.size(); ++members) {
      std::vector<Tuple> subset;
      for (std::size_t i = 0; i < bound.size(); ++i) {
        if ((members >> i & 1) != 0) subset.push_back(bound[i]);
      }
      values.push_back(algebra_.copy(subset));
    }
  }
  std::erase_if(values, [&](Tuples value) {
    return !allows(declaration.multiplicity, value.size()) ||
           !conforms(value, *declaration.bound, context);
  });
  return values;
}

Tuples Evaluator::Machine::comprehension(const Expr& expr, const Context& context) {
  std::vector<Tuple> members;
  forEachBinding(expr, context, [&](const Context& inner) {
    if (!formula(expr.body(), inner)) return true;
    Tuple tuple = 0;
    const Slot* slot = inner.scope;
    for (unsigned column = 0; column < expr.arity; ++column, slot = slot->outer) {
      tuple |= slot->value.tuples.front() << (universe_->atomBits() * column);
    }
    if (members.size() == Algebra::kMostTuples) throw Algebra::TooManyTuples();
    members.push_back(tuple);
    return true;
  });
  std::ranges::sort(members);
  return algebra_.copy(members);
}

}  // namespace assay
