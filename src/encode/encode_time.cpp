// Bounded model checking on a lasso, in size linear in its length. Past operators can tell the laps
// of the loop apart, up to their depth of nesting, so a time is a state on a lap; the laps share
// the states' variables. On later laps only the states of the loop have a meaning.
//
// Every binary or unbounded operator is `keep until goal` or `keep since goal`, or the dual of one.
#include <algorithm>
#include <utility>

#include "encode/encoder.hpp"

namespace assay {
namespace {

/// The value that belongs to the state looped to.
Literal atLoopStart(Circuit& circuit, const Lasso& lasso, std::span<const Literal> values) {
  Literals cases;
  for (unsigned state = 0; state < lasso.length; ++state) {
    cases.push_back(circuit.both(lasso.loopsTo[state], values[state]));
  }
  return circuit.any(cases);
}

}  // namespace

Literal Encoder::temporal(const Expr& expr, const Context& context) {
  const Expr& first = expr.operand(0);
  const bool isNext = expr.op == Op::Prime || expr.op == Op::After || expr.op == Op::Sequence;
  if (tableau_ != nullptr && !isNext) return monitored(expr, context);
  switch (expr.op) {
    case Op::Prime:
    case Op::After: return nextFormula(first, branch(context, 0));
    case Op::Sequence: {
      const Literal now = formula(first, branch(context, 0));
      return circuit_->both(now, nextFormula(expr.operand(1), branch(context, 1)));
    }
    case Op::Before:
      return previous(context.time, [&](Time time) {
        Context then = offSite(context);
        then.time = time;
        return formula(first, then);
      });
    default: break;
  }

  // One moment is enough for an `eventually` that must hold, so its witnesses need not vary.
  const bool unary = expr.op == Op::Always || expr.op == Op::Eventually;
  const bool oneMoment = unary && isDual(expr.op) == context.negated;
  Context inner =
      unary && oneMoment != witnesses_.has_value() ? branch(context, 0) : offSite(context);
  inner.underAlways = true;
  const unsigned laps = reachIn(expr, context) == Reach::Past ? lastLap_ + 1 : 1;
  if (unary && context.time.state == 0 && context.time.lap == 0 && laps == 1) {
    return throughout(expr, inner);
  }

  const Literals values =
      isPast(expr.op) ? past(expr, inner, laps * lasso_->length) : future(expr, inner, laps);
  const auto valueAt = [&](Time time) {
    return values[std::min(time.lap, laps - 1) * lasso_->length + time.state] ^ isDual(expr.op);
  };
  if (context.site == 0 && root_.recursiveCall == nullptr) {
    Context other = context;
    for (other.time.lap = 0; other.time.lap < laps; ++other.time.lap) {
      for (other.time.state = 0; other.time.state < lasso_->length; ++other.time.state) {
        formulas_.emplace(keyOf(expr, other), valueAt(other.time));
      }
    }
  }
  return valueAt(context.time);
}

/// Whatever the prefix cannot settle gets the value that helps the claim. Each operator that is
/// entered here is monotone in its operands, so the result is true whenever the claim is, however
/// the trace goes on.
Literal Encoder::onPrefix(const Expr& expr, const Context& context) {
  const Literal helpful = Literal::constant(!context.negated);
  const auto hasPlainBounds = [&] {
    const auto plainVariable = [&](const Variable* variable) {
      return lookUp(*variable, context).reach <= Reach::Present;
    };
    const auto plainBound = [&](const Declaration& declaration) {
      return isFirstOrder(declaration) && traits_.of(*declaration.bound).reach <= Reach::Present;
    };
    return std::ranges::all_of(expr.freeVariables, plainVariable) &&
           std::ranges::all_of(expr.declarations, plainBound);
  };
  switch (expr.op) {
    case Op::Not:
    case Op::And:
    case Op::Or:
    case Op::Implies:
    case Op::Block:
    case Op::Let:
    case Op::Call: return computeFormula(expr, context);
    case Op::ForAll:
    case Op::ForSome:
    case Op::ForNo: return hasPlainBounds() ? quantified(expr, context) : helpful;
    case Op::Before: return temporal(expr, context);
    case Op::Once:
    case Op::Historically:
    case Op::Since:
    case Op::Triggered:
      return past(expr, offSite(context), context.time.state + 1).back() ^ isDual(expr.op);
    case Op::Always:
    case Op::Eventually:
      return isDual(expr.op) == context.negated ? helpful : throughout(expr, offSite(context));
    default: return helpful;
  }
}

std::pair<Literal, Literal> Encoder::goalAndKeep(const Expr& expr, Context context, Time time) {
  context.time = time;
  const Literal goal = formula(expr.body(), context) ^ isDual(expr.op);
  if (expr.operands.size() == 1) return {goal, kTrue};
  context.skolemizedByAnalyzer = false;
  return {goal, formula(expr.operand(0), context) ^ isDual(expr.op)};
}

/// `always` or `eventually` over the states from now to the last, which from the first is all.
Literal Encoder::throughout(const Expr& expr, const Context& context) {
  Literals goals;
  for (unsigned state = context.time.state; state < lasso_->length; ++state) {
    goals.push_back(goalAndKeep(expr, context, {state, 0}).first);
  }
  return circuit_->any(goals) ^ isDual(expr.op);
}

/// `keep until goal` at every time, by lap and then state.
Literals Encoder::future(const Expr& expr, const Context& context, unsigned laps) {
  const unsigned length = lasso_->length;
  Literals values(std::size_t{laps} * length);
  for (unsigned lap = laps; lap-- > 0;) {
    std::vector<std::pair<Literal, Literal>> operands;
    for (unsigned state = 0; state < length; ++state) {
      operands.push_back(goalAndKeep(expr, context, {state, lap}));
    }
    const std::span<Literal> row(values.data() + std::size_t{lap} * length, length);
    const auto fillBackFrom = [&](Literal later) {
      for (unsigned state = length; state-- > 0;) {
        const auto [goal, keep] = operands[state];
        row[state] = later = circuit_->either(goal, circuit_->both(keep, later));
      }
    };
    if (lap + 1 < laps) {
      fillBackFrom(atLoopStart(*circuit_, *lasso_, {row.data() + length, length}));
    } else if (expr.operands.size() == 1) {
      Literals onLoop;
      for (unsigned state = 0; state < length; ++state) {
        onLoop.push_back(circuit_->both(lasso_->onLoop[state], operands[state].first));
      }
      fillBackFrom(circuit_->any(onLoop));
    } else {
      // A goal that is not met within one more round of the loop is never met.
      fillBackFrom(kFalse);
      fillBackFrom(atLoopStart(*circuit_, *lasso_, row));
    }
  }
  return values;
}

/// `keep since goal` at the first `times` times, by lap and then state.
Literals Encoder::past(const Expr& expr, const Context& context, unsigned times) {
  const unsigned length = lasso_->length;
  Literals values;
  for (unsigned i = 0; i < times; ++i) {
    const Time now{i % length, i / length};
    const auto [goal, keep] = goalAndKeep(expr, context, now);
    const Literal earlier =
        previous(now, [&](Time time) { return values[time.lap * length + time.state]; });
    values.push_back(circuit_->either(goal, circuit_->both(keep, earlier)));
  }
  return values;
}

Literal Encoder::previous(Time time, FunctionRef<Literal(Time)> valueAt) {
  const Literal sameLap = time.state == 0 ? kFalse : valueAt({time.state - 1, time.lap});
  if (time.lap == 0) return sameLap;
  const Literal lapBefore = valueAt({lasso_->length - 1, time.lap - 1});
  return time.state == 0 ? lapBefore
                         : circuit_->choice(lasso_->loopsTo[time.state], lapBefore, sameLap);
}

Literal Encoder::nextFormula(const Expr& operand, Context context) {
  if (tableau_ != nullptr && reachIn(operand, context) > Reach::Present) {
    const Literal now = formula(operand, context);
    return tableauFor(operand).after(now);
  }
  if (++context.time.state < lasso_->length || reachIn(operand, context) <= Reach::Present) {
    return formula(operand, context);
  }
  Literals values;
  for (context.time = {0, nextLap(context.time.lap)}; context.time.state < lasso_->length;
       ++context.time.state) {
    values.push_back(formula(operand, context));
  }
  return atLoopStart(*circuit_, *lasso_, values);
}

Encoder::Value Encoder::nextRelation(const Expr& operand, Context context) {
  if (tableau_ != nullptr && reachIn(operand, context) > Reach::Present)
    return monitoredRelation(operand, context);
  if (++context.time.state < lasso_->length || reachIn(operand, context) <= Reach::Present) {
    return relation(operand, context);
  }
  std::vector<Cell> cells;
  for (context.time = {0, nextLap(context.time.lap)}; context.time.state < lasso_->length;
       ++context.time.state) {
    const Literal chosen = lasso_->loopsTo[context.time.state];
    const Taint outer = std::exchange(taint_, {});
    const Value value = relation(operand, context);
    taint(std::exchange(taint_, outer), chosen);
    for (const Cell& cell : matrixOf(value).cells) {
      cells.push_back({cell.tuple, circuit_->both(chosen, cell.present)});
    }
  }
  return valueOf(algebra_.gather(std::move(cells)));
}

}  // namespace assay
