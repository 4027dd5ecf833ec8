// Time without a bound on the trace. Everything is encoded for one step, from state 0 to state 1,
// and whatever reads further is a latch of the tableau.

#include <utility>

#include "encode/encoder.hpp"
#include "source/diagnostic.hpp"

namespace assay {

Tableau& Encoder::tableauFor(const Expr& expr) {
  if (fleetingSkolems_ == 0) return *tableau_;
  throw LimitError(
      Code::UnboundedSteps, expr.span,
      "this reads other steps, within a quantifier over sets that is chosen anew at each step");
}

Literal Encoder::monitored(const Expr& expr, const Context& context) {
  Tableau& tableau = tableauFor(expr);
  if (expr.op == Op::Before) return tableau.before(formula(expr.body(), offSite(context)));
  // One moment is enough for an `eventually` that must hold, so its witnesses can be frozen.
  const bool oneMoment =
      (expr.op == Op::Always || expr.op == Op::Eventually) && isDual(expr.op) == context.negated;
  const auto [goal, keep] =
      goalAndKeep(expr, oneMoment ? branch(context, 0) : offSite(context), {});
  return (isPast(expr.op) ? tableau.since(keep, goal) : tableau.until(keep, goal)) ^
         isDual(expr.op);
}

Encoder::Value Encoder::monitoredRelation(const Expr& operand, const Context& context) {
  Tableau& tableau = tableauFor(operand);
  const Taint outer = std::exchange(taint_, {});
  const Value value = relation(operand, context);
  const Taint own = std::exchange(taint_, outer);
  taint({tableau.after(own.overflow), tableau.after(own.universalInteger)});
  Matrix next;
  for (const Cell& cell : matrixOf(value).cells)
    next.append(cell.tuple, tableau.after(cell.present));
  return valueOf(std::move(next));
}

}  // namespace assay
