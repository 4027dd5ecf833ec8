// A quantifier is grounded over the atoms of its bound, unless it is in effect existential and only
// its success can help the claim. Then its variables become unknowns of their own: always for sets
// and relations, which cannot be grounded, and for atoms where no universal quantifier is around.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "encode/encoder.hpp"
#include "encode/limits.hpp"
#include "instance/multiplicity.hpp"
#include "instance/quirks.hpp"
#include "model/junctions.hpp"
#include "sat/counter.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

std::vector<const Variable*> idleVariables(const Expr& quantifier, const Expr& part) {
  std::vector<const Variable*> idle;
  for (const Declaration& declaration : quantifier.declarations) {
    for (const Variable* variable : declaration.variables) {
      const auto reads = [&](const Expr* expr) {
        return std::ranges::count(expr->freeVariables, variable) > 0;
      };
      if (!declaration.disjoint && !reads(&part) &&
          std::ranges::none_of(quantifier.declarations, reads, &Declaration::bound))
        idle.push_back(variable);
    }
  }
  return idle;
}

}  // namespace

struct Encoder::Grounding {
  const Expr* node;
  /// Values of `Int` that overflow are passed over.
  bool skipsOverflow;
  FunctionRef<bool(const Context&, Literal)> visit;
  /// Variables that nothing reads. They only need a value to exist.
  std::vector<const Variable*> idle;
};

Encoder::Context Encoder::branch(const Context& context, unsigned ordinal) {
  Context inner = context;
  if (context.site != 0 && !witnesses_) {
    inner.site =
        sites_.try_emplace({context.site, nullptr, ordinal}, sites_.size() + 1).first->second;
  }
  return inner;
}

Encoder::Context Encoder::offSite(Context context) {
  context.site = 0;
  return context;
}

const Binding* Encoder::witnessFor(const Variable& variable) const {
  const auto found = std::ranges::find(*witnesses_, &variable, &Binding::variable);
  return found == witnesses_->end() ? nullptr : &*found;
}

Literal Encoder::quantified(const Expr& expr, Context context) {
  const bool counts = expr.op == Op::ForLone || expr.op == Op::ForOne;
  // `no x | f` is `not (some x | f)`, and `all x | f` is `not (some x | not f)`.
  const bool denies = expr.op == Op::ForAll || expr.op == Op::ForNo;
  const bool existential = !counts && denies == context.negated;
  if (expr.op == Op::ForNo) context.negated = !context.negated;

  const auto higherOrder = std::ranges::find_if_not(expr.declarations, isFirstOrder);
  if (witnesses_ && context.site != 0 && !existential && !counts) {
    const bool known = std::ranges::all_of(expr.declarations, [&](const Declaration& declaration) {
      return std::ranges::all_of(declaration.variables,
                                 [&](const Variable* v) { return witnessFor(*v) != nullptr; });
    });
    if (known) return skolemized(expr, context, true) ^ denies;
    if (higherOrder != expr.declarations.end()) return Literal::constant(denies);
  }
  if (witnesses_) context.site = 0;
  if (existential && !context.bothWays &&
      ((context.site != 0 && !groundsAtoms_) || higherOrder != expr.declarations.end())) {
    return skolemized(expr, context, false) ^ denies;
  }
  if (higherOrder != expr.declarations.end()) {
    const Variable& variable = *higherOrder->variables.front();
    throw ModelError(Code::HigherOrder, variable.span.valid() ? variable.span : expr.span,
                     fmt::format("`{}` ranges over sets or relations, and here all of them would "
                                 "have to be tried",
                                 variable.name),
                     "such a quantifier works only as a `some` that must hold, or an `all` that a "
                     "check tries to refute");
  }

  context.site = 0;
  context.bothWays |= counts;
  Literals found;
  // `all` distributes over `and`, and `some` over `or`, so each part is grounded over just the
  // variables that it reads. Overflow is ruled on by whole bindings.
  if (shortcuts_ == Shortcuts::On && !semantics_.preventOverflow && !counts &&
      !traits_.of(expr).higherOrder) {
    for (const Expr* part : partsOf(expr.body(), expr.op == Op::ForAll ? Op::And : Op::Or))
      found.push_back(someBinding(expr, *part, context));
    return circuit_->any(found) ^ denies;
  }
  const bool skips =
      !counts && skipsOverflow(!existential, context.premise, context.skolemizedByAnalyzer);
  forEachBinding(expr, context, skips, [&](const Context& inner, Literal guard) {
    found.push_back(circuit_->both(guard, formula(expr.body(), inner) ^ (expr.op == Op::ForAll)));
    return counts || found.back() != kTrue;
  });
  if (expr.op == Op::ForLone) return atMostOne(*circuit_, found);
  return counts ? exactlyOne(*circuit_, found) : circuit_->any(found) ^ denies;
}

/// Whether a binding makes one part of the body prove a `some`, or refute an `all` or `no`.
Literal Encoder::someBinding(const Expr& expr, const Expr& part, const Context& context) {
  Literals found;
  const auto visit = [&](const Context& inner, Literal guard) {
    found.push_back(circuit_->both(guard, statement(part, inner) ^ (expr.op == Op::ForAll)));
    return found.back() != kTrue;
  };
  bindFrom({&expr, false, visit, idleVariables(expr, part)}, 0, 0, context, kTrue, nullptr);
  return circuit_->any(found);
}

/// Whether the chosen values, or the `pinned` ones, prove a `some` or refute an `all` or `no`.
Literal Encoder::skolemized(const Expr& expr, const Context& context, bool pinned) {
  std::deque<Slot> slots;
  Literals conditions;
  Context inner = offSite(context);
  for (const Declaration& declaration : expr.declarations) {
    const Context ofBound = inner;
    const Value bound = relation(*declaration.bound, ofBound);
    Matrix taken;
    for (const Variable* variable : declaration.variables) {
      Matrix value = pinned ? Matrix::constant(witnessFor(*variable)->value.tuples())
                            : skolemFor(declaration, *variable, matrixOf(bound), context);
      conditions.push_back(hasSize(declaration.multiplicity, value));
      conditions.push_back(conforms(value, *declaration.bound, ofBound));
      if (declaration.disjoint) {
        conditions.push_back(~hasSize(Multiplicity::Some, algebra_.intersect(taken, value)));
        taken = algebra_.unite(taken, value);
      }
      Slot& slot = slots.emplace_back(Slot{variable, inner.scope, 0, valueOf(std::move(value))});
      slot.universalInteger = semantics_.preventOverflow && rangesOverAllIntegers(declaration) &&
                              isFirstOrder(declaration) &&
                              skipsOverflow(pinned, context.premise, context.skolemizedByAnalyzer);
      slot.id = idOf(slot.value);
      if (slot.universalInteger) slot.id = idOf(Key{.node = &expr, .values = {slot.id}});
      inner.scope = &slot;
    }
  }
  inner.site = branch(context, 0).site;
  const Literal guard = circuit_->all(conditions);
  const unsigned fleeting = context.site == 0 ? 1 : 0;
  fleetingSkolems_ += fleeting;
  const Literal sought = formula(expr.body(), inner) ^ (expr.op == Op::ForAll);
  fleetingSkolems_ -= fleeting;
  // Pinned values may not escape by leaving the bound, except at some moments of a trace.
  if (pinned && !context.underAlways) return circuit_->implies(guard, sought);
  const Literal proves = circuit_->both(guard, sought);
  if (pinned) return proves;
  const bool overAtoms = std::ranges::all_of(expr.declarations, isFirstOrder);
  for (const Slot& slot : slots) {
    (overAtoms ? atomSkolems_ : setSkolems_)
        .push_back({slot.variable, *slot.value->matrix, proves,
                    context.site != 0 && !context.underDisjunction});
  }
  return proves;
}

Matrix Encoder::skolemFor(const Declaration& declaration, const Variable& variable,
                          const Matrix& bound, const Context& context) {
  const Site site = context.site;
  Matrix value{bound.cells, isFirstOrder(declaration)};
  // In a trace a site is met once for each moment, and only a sig is sure to keep its cells.
  const bool pinned = pinning_ != nullptr && site != 0 && !context.underDisjunction &&
                      value.functional && variable.arity == 1 &&
                      (!model_->hasVariableRelations || declaration.bound->op == Op::SigRef);
  if (pinned) pinning_->narrow({site, &variable}, value);
  for (Cell& cell : value.cells) {
    if (value.functional && value.cells.size() == 1) {
      cell.present = kTrue;
    } else if (site == 0) {
      cell.present = tableau_ != nullptr ? tableau_->stepInput() : circuit_->input();
    } else {
      // A site is reached at one moment of the trace, so all moments and lengths share its
      // unknowns.
      const auto [entry, isNew] = skolemInputs_.try_emplace({site, &variable, cell.tuple});
      if (isNew) entry->second = circuit_->input();
      cell.present = entry->second;
    }
  }
  if (pinned) pinning_->record({site, &variable}, value);
  // Where the value breaks its declaration, nothing that is computed from it matters.
  value.functional |= isFunctional(declaration);
  return value;
}

const Encoder::Value& Encoder::atomValue(Tuple atom) {
  Value& value = atoms_[atom];
  if (!value) value = valueOf(Matrix::constant({&atom, 1}));
  return value;
}

void Encoder::forEachBinding(const Expr& expr, const Context& context, bool skips,
                             FunctionRef<bool(const Context&, Literal)> visit) {
  Context inner = context;
  if (forgetsNegation(expr)) inner.negated = inner.premise = false;
  bindFrom({&expr, skips, visit}, 0, 0, inner, kTrue, nullptr);
}

bool Encoder::bindFrom(const Grounding& grounding, std::size_t declaration, std::size_t variable,
                       const Context& context, Literal guard, Value bound) {
  const std::vector<Declaration>& declarations = grounding.node->declarations;
  if (declaration == declarations.size()) return grounding.visit(context, guard);
  const Declaration& current = declarations[declaration];
  if (variable == current.variables.size()) {
    return bindFrom(grounding, declaration + 1, 0, context, guard, nullptr);
  }
  if (!bound) {
    // Overflow in a bound only empties it.
    const Taint outer = taint_;
    bound = relation(*current.bound, context);
    taint_ = outer;
  }

  if (std::ranges::count(grounding.idle, current.variables[variable]) > 0) {
    guard = circuit_->both(guard, hasSize(Multiplicity::Some, matrixOf(bound)));
    return guard == kFalse || bindFrom(grounding, declaration, variable + 1, context, guard, bound);
  }

  Slot slot{.variable = current.variables[variable], .outer = context.scope};
  slot.universalInteger =
      semantics_.preventOverflow && grounding.skipsOverflow && rangesOverAllIntegers(current);
  Context inner = context;
  inner.scope = &slot;
  inner.repeats *= matrixOf(bound).cells.size();
  if (inner.repeats > limits::kBindings) {
    throw LimitError(grounding.node->span,
                     fmt::format("the variables here have more than the limit of {} combinations "
                                 "of values",
                                 limits::kBindings),
                     "lower the scope, or say it with fewer variables");
  }
  for (const Cell& cell : matrixOf(bound).cells) {
    checkLimits(*grounding.node);
    slot.value = atomValue(cell.tuple);
    slot.id = static_cast<ValueId>(cell.tuple) + (slot.universalInteger ? universe_->size() : 0);
    bool repeated = false;
    const Slot* earlier = context.scope;
    for (std::size_t i = 0; current.disjoint && i < variable; ++i, earlier = earlier->outer) {
      repeated |= earlier->id == slot.id;
    }
    const Literal bindable = repeated ? kFalse : circuit_->both(guard, cell.present);
    if (bindable == kFalse) continue;
    if (!bindFrom(grounding, declaration, variable + 1, inner, bindable, bound)) return false;
  }
  return true;
}

Encoder::Value Encoder::comprehension(const Expr& expr, const Context& context) {
  Matrix result;
  forEachBinding(expr, context, false, [&](const Context& inner, Literal guard) {
    Tuple tuple = 0;
    const Slot* slot = inner.scope;
    for (unsigned column = 0; column < expr.arity; ++column, slot = slot->outer) {
      tuple |= Tuple{slot->id} << (universe_->atomBits() * column);
    }
    result.append(tuple, circuit_->both(guard, formula(expr.body(), inner)));
    return true;
  });
  return valueOf(std::move(result));
}

}  // namespace assay
