// Why-provenance, as in databases: a tuple of an expression is traced to the stored tuples of one
// of its derivations. That a tuple is missing is traced to where its derivations break off.

#include "explain/provenance.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "explain/budgets.hpp"
#include "explain/justification.hpp"
#include "roles/reach.hpp"

namespace assay::explain {
namespace {

Pattern slice(const Pattern& pattern, std::size_t begin, std::size_t end) {
  return {pattern.begin() + static_cast<std::ptrdiff_t>(begin),
          pattern.begin() + static_cast<std::ptrdiff_t>(end)};
}

Pattern operator+(Pattern left, const Pattern& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

class Tracer {
 public:
  explicit Tracer(Reader& reader) : reader_(reader) {}

  void traceFormula(const Use& use) {
    const Expr& node = *use.node;
    if (node.op != Op::In && node.op != Op::Equal) {
      for (const Expr* operand : node.operands) traceValue(use.of(*operand));
      return;
    }
    const Use left = use.operand(0);
    const Use right = use.operand(1);
    const bool isEqual = node.op == Op::Equal;
    if (traceExcess(left, right, isEqual) || (isEqual && traceExcess(right, left, true))) return;
    const std::vector<Pattern> shared = matches(left, Pattern(left.node->arity));
    if (shared.empty()) {
      traceValue(left);
      if (isEqual) traceValue(right);
    }
    for (const Pattern& tuple :
         std::span(shared).first(std::min(shared.size(), budgets::kListed))) {
      trace(left, tuple);
      trace(right, tuple);
    }
  }

  /// One tuple that matches, or that none does.
  void trace(const Use& use, const Pattern& pattern) {
    if (data.size() >= budgets::kTuples || ++visited_ > budgets::kBindings) return;
    const std::vector<Pattern> found = matches(use, pattern);
    const bool present = !found.empty();
    const Pattern& tuple = present ? found.front() : pattern;
    const Expr& node = *use.node;
    switch (node.op) {
      case Op::SigRef:
      case Op::FieldRef: return record(use, tuple, present);
      case Op::Call:
        if (isBundled(*node.function)) return traceOperands(use);
        [[fallthrough]];
      case Op::VarRef:
      case Op::Let: {
        const Use inner = reader_.frames().enter(use);
        return inner.node != use.node ? trace(inner, tuple) : void();
      }
      case Op::Prime: return trace(use.operand(0).at(use.step + 1), tuple);
      case Op::Bounded: return trace(use.operand(0), tuple);
      case Op::Transpose: return trace(use.operand(0), {tuple[1], tuple[0]});
      case Op::Conditional:
        include(use.operand(0));
        return trace(use.operand(reader_.holds(use.operand(0)) ? 1 : 2), tuple);
      case Op::Comprehension: return traceComprehension(use, tuple);
      case Op::Join: return traceJoin(use, tuple, present);
      case Op::Closure:
      case Op::ReflexiveClosure: return traceClosure(use, tuple, present);
      default:
        return isNumeric(node.op) || node.operands.size() != 2 ? traceOperands(use)
                                                               : traceSides(use, tuple, present);
    }
  }

  std::vector<Datum> data;

 private:
  std::vector<Pattern> matches(const Use& use, const Pattern& pattern) {
    return matchesIn(reader_.value(use), pattern);
  }

  void traceValue(const Use& use) {
    if (use.node->isFormula()) return;
    const Pattern any(use.node->arity);
    const std::vector<Pattern> tuples = matches(use, any);
    if (tuples.empty()) trace(use, any);
    for (const Pattern& tuple : std::span(tuples).first(std::min(tuples.size(), budgets::kListed)))
      trace(use, tuple);
  }

  void traceOperands(const Use& use) {
    if (use.node->op == Op::SumOver) {
      for (const Frame* frame : reader_.bindingsOf(use))
        traceValue({&use.node->body(), frame, use.step});
      return;
    }
    for (const Expr* operand : use.node->operands) traceValue(use.of(*operand));
  }

  /// A tuple that `inner` has and `outer` lacks, if there is one.
  bool traceExcess(const Use& inner, const Use& outer, bool isEqual) {
    const TupleSet allowed = reader_.value(outer);
    for (const Pattern& tuple : matches(inner, Pattern(inner.node->arity))) {
      if (!matchesIn(allowed, tuple).empty()) continue;
      trace(inner, tuple);
      // The one value that a side has instead says more than what it lacks.
      isEqual&& allowed.size() == 1 && allowed.arity() == 1 ? traceValue(outer)
                                                            : trace(outer, tuple);
      return true;
    }
    return false;
  }

  void include(const Use& formula) {
    for (const Leaf& leaf : justify(reader_, formula).leaves) {
      for (const Datum& datum : leaf.data) add(datum);
    }
  }

  void add(const Datum& datum) {
    if (std::ranges::count(data, datum) == 0) data.push_back(datum);
  }

  void record(const Use& use, const Pattern& pattern, bool present) {
    const Expr& node = *use.node;
    const Sig& sig = node.op == Op::SigRef ? *node.sig : *node.field->owner;
    const bool isNamed =
        node.op == Op::SigRef && !sig.isVariable && !sig.isSubset() && isComplete(pattern);
    if (isDeclared(sig) && !isNamed)
      add({node.op == Op::SigRef ? sig.id : node.field->id, pattern, present, use.step});
  }

  /// The operators whose tuples are made of one tuple from either side or both.
  void traceSides(const Use& use, const Pattern& tuple, bool present) {
    const Op op = use.node->op;
    const std::size_t arity = tuple.size();
    Pattern left = tuple;
    Pattern right = tuple;
    if (op == Op::Product) {
      left = slice(tuple, 0, use.node->operand(0).arity);
      right = slice(tuple, left.size(), arity);
    }
    if (op == Op::DomainRestriction) left = slice(tuple, 0, 1);
    if (op == Op::RangeRestriction) right = slice(tuple, arity - 1, arity);
    const std::vector<Pattern> inLeft = matches(use.operand(0), left);
    const bool inRight = !matches(use.operand(1), right).empty();
    if (op == Op::Union || op == Op::Override) {
      if (!present || !inRight) trace(use.operand(0), left);
      if (!present || inRight) trace(use.operand(1), right);
    } else if (inLeft.empty()) {
      trace(use.operand(0), left);
    } else if (!present && !inRight && op != Op::Difference) {
      trace(use.operand(1), right);
    } else {
      const bool isAlike = op == Op::Difference || op == Op::Intersection;
      trace(use.operand(0), inLeft.front());
      trace(use.operand(1), isAlike ? inLeft.front() : right);
    }
  }

  void traceJoin(const Use& use, const Pattern& tuple, bool present) {
    const Pattern head = slice(tuple, 0, use.node->operand(0).arity - 1);
    const Pattern tail = slice(tuple, head.size(), tuple.size());
    const Pattern any(1);
    const std::vector<Pattern> lefts = matches(use.operand(0), head + any);
    const std::vector<Pattern> rights = matches(use.operand(1), any + tail);
    if (lefts.empty() && use.node->operand(1).arity > 1) return trace(use.operand(0), head + any);
    // A set narrows the relation that it is joined to, so the search starts from the set.
    const bool fromRight = use.node->operand(1).arity == 1;
    if (fromRight && rights.empty()) return trace(use.operand(1), any);
    std::size_t tried = 0;
    for (const Pattern& start : fromRight ? rights : lefts) {
      const Pattern middle{fromRight ? start.front() : start.back()};
      const Use other = use.operand(fromRight ? 0 : 1);
      const Pattern wanted = fromRight ? head + middle : middle + tail;
      if (present && matches(other, wanted).empty()) continue;
      trace(use.operand(fromRight ? 1 : 0), start);
      trace(other, wanted);
      if (present || ++tried == budgets::kListed) return;
    }
  }

  /// A shortest path, or where the paths from the first atom end.
  void traceClosure(const Use& use, const Pattern& tuple, bool present) {
    const Use relation = use.operand(0);
    if (!tuple[0]) return trace(relation, tuple);
    if (present && use.node->op == Op::ReflexiveClosure && tuple[0] == tuple[1]) return;
    const TupleSet links = reader_.value(relation);
    std::map<Atom, Atom> cameFrom;
    for (std::deque<Atom> open{*tuple[0]}; !open.empty(); open.pop_front()) {
      const std::vector<Pattern> onward = matchesIn(links, {open.front(), std::nullopt});
      if (!present && onward.empty()) trace(relation, {open.front(), std::nullopt});
      for (const Pattern& link : onward) {
        if (!cameFrom.try_emplace(*link[1], *link[0]).second) continue;
        open.push_back(*link[1]);
        if (!present) trace(relation, link);
      }
    }
    if (!present) return;
    std::vector<Pattern> path{{cameFrom.at(*tuple[1]), tuple[1]}};
    while (path.back()[0] != tuple[0])
      path.push_back({cameFrom.at(*path.back()[0]), path.back()[0]});
    for (auto link = path.rbegin(); link != path.rend(); ++link) trace(relation, *link);
  }

  void traceComprehension(const Use& use, const Pattern& tuple) {
    for (const Frame* frame : reader_.bindingsOf(use)) {
      bool fits = true;
      const Frame* each = frame;
      for (std::size_t column = tuple.size(); column-- > 0; each = each->outer)
        fits = fits && !matchesIn(each->value, {tuple[column]}).empty();
      if (fits) return include({&use.node->body(), frame, use.step});
    }
  }

  Reader& reader_;
  std::size_t visited_ = 0;
};

}  // namespace

bool isComplete(const Pattern& pattern) {
  return std::ranges::count(pattern, std::optional<Atom>()) == 0;
}

std::vector<Pattern> matchesIn(const TupleSet& set, const Pattern& pattern) {
  std::vector<Pattern> found;
  for (const Tuple tuple : set) {
    bool fits = true;
    for (unsigned column = 0; fits && column < pattern.size(); ++column)
      fits = !pattern[column] || pattern[column] == set.atom(tuple, column);
    if (!fits) continue;
    const std::vector<Atom> atoms = set.atoms(tuple);
    found.emplace_back(atoms.begin(), atoms.end());
  }
  return found;
}

std::vector<Datum> dataBehind(Reader& reader, const Use& formula) {
  Tracer tracer(reader);
  tracer.traceFormula(formula);
  return std::move(tracer.data);
}

std::vector<Datum> dataBehind(Reader& reader, const Use& expression, const Pattern& pattern) {
  Tracer tracer(reader);
  tracer.trace(expression, pattern);
  return std::move(tracer.data);
}

}  // namespace assay::explain
