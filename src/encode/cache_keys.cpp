#include <absl/hash/hash.h>

#include <algorithm>

#include "encode/encoder.hpp"

namespace assay {

bool Encoder::worthCaching(const Expr& expr, const Context& context) const {
  constexpr std::size_t kMostVariables = 24;
  // Under unrolled recursion a node's value depends on the depth of the call.
  if (expr.operands.empty() || root_.recursiveCall != nullptr) return false;
  const std::size_t mentioned = expr.freeVariables.size();
  if (context.parent == nullptr || mentioned == 0) return true;
  if (mentioned > kMostVariables) return false;
  if (root_.reach != Reach::Nothing) return true;

  // Otherwise it recurs only if it ignores a variable that its parent tells apart.
  std::size_t distinguished = context.parent->freeVariables.size();
  if (context.parent->op == Op::Let) ++distinguished;
  for (const Declaration& declaration : context.parent->declarations) {
    distinguished += declaration.variables.size();
  }
  return mentioned < distinguished;
}

Reach Encoder::reachIn(const Expr& expr, const Context& context) {
  if (root_.reach == Reach::Nothing) return Reach::Nothing;
  Reach ofVariables = Reach::Nothing;
  for (const Variable* variable : expr.freeVariables) {
    ofVariables = std::max(ofVariables, lookUp(*variable, context).reach);
  }
  return compose(traits_.of(expr).reach, ofVariables);
}

Encoder::Key Encoder::timelessKey(const Expr& expr, const Context& context) {
  Key key{.node = &expr};
  std::size_t used = 0;
  for (const Variable* variable : expr.freeVariables) {
    if (used == key.values.size()) {
      key.values = {idOf(Key{.values = key.values})};
      used = 1;
    }
    key.values[used++] = lookUp(*variable, context).id;
  }
  return key;
}

Encoder::Key Encoder::keyOf(const Expr& expr, const Context& context) {
  Key key = timelessKey(expr, context);
  const auto include = [&](bool matters, std::uint64_t value, unsigned bits) {
    key.circumstances = key.circumstances << bits | (matters ? value + 1 : 0);
  };
  const Reach reach = reachIn(expr, context);
  include(reach >= Reach::Present, context.time.state, 12);
  include(reach >= Reach::Future, lasso_->length, 12);
  include(reach == Reach::Past, context.time.lap, 16);
  include(reach == Reach::Past, lastLap_, 16);
  const bool skolemizes =
      root_.higherOrder &&
      (traits_.of(expr).higherOrder ||
       std::ranges::any_of(expr.freeVariables, [](const Variable* v) { return v->arity == 0; }));
  include(semantics_.preventOverflow || skolemizes, context.negated ? 1 : 0, 2);
  include(semantics_.preventOverflow, context.premise ? 1 : 0, 2);
  include(semantics_.preventOverflow && context.premise, context.skolemizedByAnalyzer ? 1 : 0, 2);
  include(skolemizes, context.bothWays ? 1 : 0, 2);
  return key;
}

Encoder::ValueId Encoder::idOf(const Key& key) {
  const auto [entry, isNew] = keyIds_.try_emplace(key, nextId_);
  if (isNew) ++nextId_;
  return entry->second;
}

Encoder::ValueId Encoder::idOf(const Value& value) {
  if (value->id) return *value->id;
  std::size_t hash = 0;
  if (value->isNumber) {
    for (const Literal bit : bitsOf(value)) hash = absl::HashOf(hash, bit.code());
  } else {
    const std::vector<Cell>& cells = value->matrix->cells;
    if (cells.size() == 1 && cells[0].present == kTrue && cells[0].tuple < universe_->size()) {
      return *(value->id = static_cast<ValueId>(cells[0].tuple));
    }
    for (const Cell& cell : cells) hash = absl::HashOf(hash, cell.tuple, cell.present.code());
  }
  std::vector<Value>& alike = valuesByHash_[hash];
  const auto same = std::ranges::find_if(alike, [&](const Value& other) {
    if (value->isNumber || other->isNumber) {
      return value->isNumber == other->isNumber && value->bits == other->bits;
    }
    return value->matrix->cells == other->matrix->cells &&
           value->matrix->functional == other->matrix->functional;
  });
  value->id = same != alike.end() ? (*same)->id : nextId_++;
  if (same == alike.end()) alike.push_back(value);
  return *value->id;
}

}  // namespace assay
