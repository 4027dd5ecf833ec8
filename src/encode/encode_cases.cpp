// A number that comes from an atom, or counts a few things, has a literal for each value. Adding a
// constant then only renames those literals, and comparing with one picks some. The solver
// propagates through that far better than through binary digits and back.

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "encode/encoder.hpp"
#include "sat/counter.hpp"

namespace assay {
namespace {

constexpr std::size_t kLargestCount = 32;
constexpr std::size_t kLargestTable = 64;

}  // namespace

bool Encoder::comparisonHolds(Op op, std::int64_t a, std::int64_t b) {
  switch (op) {
    case Op::Less: return a < b;
    case Op::LessEqual: return a <= b;
    case Op::Greater: return a > b;
    case Op::GreaterEqual: return a >= b;
    default: return a == b;
  }
}

const Encoder::Cases* Encoder::casesOf(const Value& value) {
  if (value->cases) return &*value->cases;
  if (universe_->bitWidth() == 0 || semantics_.preventOverflow || shortcuts_ == Shortcuts::Off)
    return nullptr;
  Cases cases;
  if (value->counted) {
    const std::size_t most = value->counted->size();
    if (most >= universe_->integerCount() / 2 || most > kLargestCount) return nullptr;
    Counter counter(*circuit_, *value->counted);
    for (std::size_t count = 0; count <= most; ++count) {
      const Literal reached = counter.atLeast(count);
      cases[static_cast<std::int64_t>(count)] =
          circuit_->both(reached, ~counter.atLeast(count + 1));
    }
  } else if (const auto known = Arithmetic::constantValue(bitsOf(value))) {
    cases[*known] = kTrue;
  } else if (!value->isNumber && value->matrix->functional) {
    Literals nonzero;
    for (const Cell& cell : value->matrix->cells) {
      if (cell.tuple >= universe_->integerCount()) break;
      if (const std::int64_t integer = universe_->integerOf(static_cast<Atom>(cell.tuple));
          integer != 0)
        nonzero.push_back(cases[integer] = cell.present);
    }
    cases[0] = ~circuit_->any(nonzero);
  } else {
    return nullptr;
  }
  std::erase_if(cases, [](const auto& each) { return each.second == kFalse; });
  return &value->cases.emplace(std::move(cases));
}

Encoder::Value Encoder::numberOf(const std::map<std::int64_t, Literals>& sources) {
  const unsigned width = universe_->arithmeticWidth();
  Term term{.isNumber = true, .matrix = Matrix{.functional = true}, .cases = Cases{}};
  std::vector<Literals> setsBit(width);
  for (const auto& [integer, literals] : sources) {
    const Literal holds = (*term.cases)[integer] =
        sources.size() == 1 ? kTrue : circuit_->any(literals);
    term.matrix->append(index(*universe_->atomOf(integer)), holds);
    for (unsigned i = 0; i < width; ++i) {
      if ((integer >> i & 1) != 0) setsBit[i].push_back(holds);
    }
  }
  for (const Literals& literals : setsBit) term.bits.push_back(circuit_->any(literals));
  term.bits = Arithmetic::wrap(std::move(term.bits), width);
  return std::make_shared<Term>(std::move(term));
}

Encoder::Value Encoder::tabulated(const Expr& expr, const Value& a, const Value& b) {
  const Cases* left = casesOf(a);
  const Cases* right = casesOf(b);
  if (left == nullptr || right == nullptr || left->size() * right->size() > kLargestTable)
    return nullptr;
  std::map<std::int64_t, Literals> sources;
  for (const auto& [x, isX] : *left) {
    for (const auto& [y, isY] : *right) {
      const BitVector result = arithmetic(expr, Arithmetic::constant(x), Arithmetic::constant(y));
      sources[*Arithmetic::constantValue(Arithmetic::wrap(result, universe_->arithmeticWidth()))]
          .push_back(circuit_->both(isX, isY));
    }
  }
  return numberOf(sources);
}

std::optional<Literal> Encoder::compareCases(Op op, const Value& a, const Value& b) {
  const Cases* left = casesOf(a);
  const Cases* right = casesOf(b);
  // Two unknowns are compared no better this way.
  if (left == nullptr || right == nullptr || (left->size() > 1 && right->size() > 1))
    return std::nullopt;
  Literals ways;
  for (const auto& [x, isX] : *left) {
    for (const auto& [y, isY] : *right) {
      if (comparisonHolds(op, x, y)) ways.push_back(circuit_->both(isX, isY));
    }
  }
  return circuit_->any(ways);
}

}  // namespace assay
