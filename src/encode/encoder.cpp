// Grounding in the manner of Kodkod (Torlak and Jackson, TACAS 2007): a relation is a sparse matrix
// of literals, and a formula one literal. This file has the walk over the tree, with its caches,
// variables and calls; the encode_*.cpp files have the operators.

#include "encode/encoder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "encode/limits.hpp"
#include "instance/quirks.hpp"
#include "source/diagnostic.hpp"

namespace assay {

Encoder::Encoder(const Model& model, const Bounds& bounds, Relations& relations, Circuit& circuit,
                 Semantics semantics, Stop stop, Shortcuts shortcuts)
    : model_(&model),
      universe_(bounds.universe().get()),
      relations_(&relations),
      circuit_(&circuit),
      semantics_(semantics),
      stop_(std::move(stop)),
      shortcuts_(shortcuts),
      algebra_(circuit, universe_->atomBits()),
      arithmetic_(circuit),
      traits_(relations, model),
      atoms_(universe_->size()),
      nextId_(2 * universe_->size()) {}

const EncodedClaim& Encoder::encode(Claim claim, const Lasso& lasso) {
  const unsigned length = reachOf(*claim.formula) >= Reach::Future ? lasso.length : 0;
  const std::tuple key{claim.formula, claim.holds, length};
  if (const auto known = claims_.find(key); known != claims_.end()) return known->second;
  const Literal literal = encodeRoot(claim, lasso, false, std::nullopt);
  return claims_[key] = {literal, std::move(atomSkolems_)};
}

Literal Encoder::encodeOnWitnesses(Claim claim, const Lasso& lasso,
                                   std::span<const Binding> witnesses) {
  return encodeRoot(claim, lasso, false, witnesses);
}

Literal Encoder::encodePrefix(Claim claim, const Lasso& lasso) {
  return encodeRoot(claim, lasso, true, std::nullopt);
}

Literal Encoder::encodeStep(Claim claim, Tableau& tableau, Witnesses witnesses) {
  tableau_ = &tableau;
  groundsAtoms_ = witnesses == Witnesses::Grounded;
  return encodeRoot(claim, relations_->lasso(1), false, std::nullopt);
}

Literal Encoder::encodeRoot(Claim claim, const Lasso& lasso, bool prefixOnly,
                            std::optional<std::span<const Binding>> witnesses) {
  prefixOnly_ = prefixOnly;
  witnesses_ = witnesses;
  const Site site =
      sites_.try_emplace({0, claim.formula, claim.holds}, sites_.size() + 1).first->second;
  Context context = begin(*claim.formula, lasso);
  context.site = site;
  context.negated = !claim.holds;
  return statement(*claim.formula, context) ^ !claim.holds;
}

Matrix Encoder::encodeValue(const Expr& expression, const Lasso& lasso) {
  prefixOnly_ = false;
  witnesses_.reset();
  return matrixOf(relation(expression, begin(expression, lasso)));
}

void Encoder::bindFree(const Variable& variable, Matrix value) {
  const Slot* outer = freeVariables_.empty() ? nullptr : &freeVariables_.back();
  Slot& slot = freeVariables_.emplace_back(Slot{&variable, outer, 0, valueOf(std::move(value))});
  slot.id = idOf(slot.value);
}

Encoder::Context Encoder::begin(const Expr& root, const Lasso& lasso) {
  root_ = traits_.of(root);
  if (root_.recursiveCall != nullptr && semantics_.recursionDepth == 0) {
    throw ModelError(
        Code::Recursion, root_.recursiveCall->span,
        fmt::format("`{}` calls itself", root_.recursiveCall->function->name),
        "rewrite it with a closure, or allow bounded recursion with --recursion-depth");
  }
  lasso_ = &lasso;
  lastLap_ = root_.pastDepth * (root_.recursiveCall == nullptr ? 1 : semantics_.recursionDepth + 1);
  atomSkolems_.clear();
  calls_.clear();
  taint_ = {};
  return {.scope = freeVariables_.empty() ? nullptr : &freeVariables_.back()};
}

void Encoder::checkLimits(const Expr& expr, std::size_t tuples) {
  constexpr std::uint64_t kWorkBetweenStopChecks = 1 << 13;
  visited_ += 1 + tuples;
  if (visited_ - visitedAtCheck_ >= kWorkBetweenStopChecks) {
    visitedAtCheck_ = visited_;
    stop_.check();
  }
  if (tuples > limits::kTuples) {
    throw LimitError(
        expr.span,
        fmt::format("this could have {} tuples, beyond the limit of {}", tuples, limits::kTuples),
        "lower the scope");
  }
  checkGates(expr, 0);
}

void Encoder::checkGates(const Expr& expr, std::size_t more) const {
  if (circuit_->size() + more <= limits::kGates) return;
  throw LimitError(
      expr.span, fmt::format("with this the encoding passes the limit of {} gates", limits::kGates),
      "lower the scope");
}

Literal Encoder::formula(const Expr& expr, Context context) {
  checkLimits(expr);
  if (context.site != 0 && !traits_.of(expr).quantifies) context.site = 0;
  context.skolemizedByAnalyzer &= analyzerSkolemizesIn(expr, context.negated);
  const bool cached = context.site == 0 && worthCaching(expr, context);
  context.parent = &expr;
  if (prefixOnly_ && reachIn(expr, context) >= Reach::Future) return onPrefix(expr, context);
  Key key;
  if (cached) {
    key = keyOf(expr, context);
    if (const auto known = formulas_.find(key); known != formulas_.end()) return known->second;
    context.repeats = 1;
  }
  // Overflow is settled by the atomic formula that meets it, and goes no further.
  const Taint outer = taint_;
  Literal result = computeFormula(expr, context);
  if (const auto optional = selectors_.find(&expr); optional != selectors_.end())
    result = circuit_->implies(optional->second, result);
  taint_ = outer;
  if (cached) formulas_.emplace(key, result);
  return result;
}

Literal Encoder::statement(const Expr& expr, const Context& context) {
  if (authors_ == nullptr || !expr.span.valid() || model_->sources->file(expr.span.file).bundled())
    return formula(expr, context);
  const Expr* outer = authors_->empty() ? nullptr : authors_->back().statement;
  const auto turnTo = [&](const Expr* author) {
    if (!authors_->empty() && authors_->back().firstGate == circuit_->size()) authors_->pop_back();
    authors_->push_back({circuit_->size(), author});
  };
  turnTo(&expr);
  const Literal result = formula(expr, context);
  turnTo(outer);
  return result;
}

Encoder::Value Encoder::relation(const Expr& expr, Context context) {
  checkLimits(expr);
  const bool cached = worthCaching(expr, context);
  context = offSite(context);
  context.parent = &expr;
  context.bothWays = true;
  context.skolemizedByAnalyzer = false;
  if (!cached) return computeRelation(expr, context);

  const Key key = keyOf(expr, context);
  auto known = values_.find(key);
  if (known == values_.end()) {
    context.repeats = 1;
    const Taint outer = std::exchange(taint_, {});
    Value value = computeRelation(expr, context);
    known = values_.emplace(key, CachedValue{std::move(value), std::exchange(taint_, outer)}).first;
  }
  taint(known->second.taint);
  return known->second.value;
}

const Matrix& Encoder::matrixOf(const Value& value) {
  if (!value->matrix) {
    value->matrix = atomsOf(bitsOf(value));
    if (value->undefined != kFalse) {
      value->matrix = algebra_.choice(value->undefined, {.functional = true}, *value->matrix);
    }
  }
  return *value->matrix;
}

Encoder::Value Encoder::valueOf(Matrix matrix) {
  Value value = std::make_shared<Term>();
  value->matrix = std::move(matrix);
  return value;
}

void Encoder::taint(const Taint& more, Literal when) {
  if (!semantics_.preventOverflow) return;
  taint_.overflow = circuit_->either(taint_.overflow, circuit_->both(when, more.overflow));
  taint_.universalInteger =
      circuit_->either(taint_.universalInteger, circuit_->both(when, more.universalInteger));
}

const Encoder::Slot& Encoder::lookUp(const Variable& variable, const Context& context) {
  for (const Slot* slot = context.scope; slot != nullptr; slot = slot->outer) {
    if (slot->variable == &variable) return *slot;
  }
  throw InternalError(variable.span, "`" + variable.name + "` was encoded without a value");
}

Encoder::Value Encoder::variableValue(const Expr& expr, const Context& context) {
  const Slot& slot = lookUp(*expr.variable, context);
  if (slot.universalInteger) taint({.universalInteger = kTrue});
  if (slot.value) return slot.value;
  Context there = context;
  there.scope = slot.definitionScope;
  there.parent = nullptr;
  return relation(*slot.definition, there);
}

Encoder::Slot Encoder::define(const Variable& variable, const Expr& definition,
                              const Context& context) {
  Slot slot;
  if (definition.op == Op::VarRef) {
    slot = lookUp(*definition.variable, context);
  } else {
    slot.reach = reachIn(definition, context);
    // A value serves only if it is the same at every time and under either polarity.
    if (slot.reach == Reach::Nothing && !definition.isFormula() && !semantics_.preventOverflow) {
      slot.value = relation(definition, context);
      slot.id = idOf(slot.value);
    } else {
      slot.definition = &definition;
      slot.definitionScope = context.scope;
      slot.id = idOf(timelessKey(definition, context));
    }
  }
  slot.variable = &variable;
  slot.outer = context.scope;
  return slot;
}

void Encoder::enter(const Expr& expr, const Context& context,
                    FunctionRef<void(const Expr&, const Context&)> encodeBody) {
  Context inner = branch(context, 0);
  if (expr.op == Op::Let) {
    const Slot slot = define(*expr.variable, expr.operand(0), context);
    inner.scope = &slot;
    encodeBody(expr.body(), inner);
    return;
  }
  const Function& function = *expr.function;
  if (std::cmp_greater(std::ranges::count(calls_, &function), semantics_.recursionDepth) &&
      semantics_.recursionDepth > 0) {
    return;
  }
  std::vector<Slot> slots;
  slots.reserve(expr.operands.size());
  inner.scope = nullptr;
  inner.parent = nullptr;
  for (std::size_t i = 0; i < expr.operands.size(); ++i) {
    Slot& slot = slots.emplace_back(define(*function.parameters[i], expr.operand(i), context));
    slot.outer = std::exchange(inner.scope, &slot);
  }
  calls_.push_back(&function);
  encodeBody(*function.body, inner);
  calls_.pop_back();
}

}  // namespace assay
