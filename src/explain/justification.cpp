// Goes down a formula along the parts that decide it. One part decides a false `and` or a true
// `or`, and likewise a false `all` or `always`; in the opposite cases it takes them all.

#include "explain/justification.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "explain/budgets.hpp"
#include "roles/reach.hpp"

namespace assay::explain {
namespace {

/// The value of which one part is enough to give the node the value that it has, if there is one.
std::optional<bool> decisiveValue(Op op, bool holds) {
  switch (op) {
    case Op::And:
    case Op::Block:
    case Op::Sequence:
    case Op::ForAll:
    case Op::Always:
    case Op::Historically: return holds ? std::nullopt : std::optional(false);
    case Op::Or:
    case Op::ForSome:
    case Op::Eventually:
    case Op::Once: return holds ? std::optional(true) : std::nullopt;
    case Op::ForNo: return holds ? std::nullopt : std::optional(true);
    default: return std::nullopt;
  }
}

class Justifier {
 public:
  Justifier(Reader& reader, const JustifyOptions& options) : reader_(reader), options_(options) {}

  /// `leaf` has the use to be justified, and what its leaves inherit.
  void follow(Leaf leaf) {
    const Expr& node = *leaf.use.node;
    leaf.holds = reader_.holds(leaf.use);
    if (node.op == Op::True || node.op == Op::False) return;
    if (++depth_ > kDeepest || isAction(node)) return stopAt(std::move(leaf));
    const std::size_t first = found.leaves.size();
    const std::vector<Use> parts = reader_.partsOf(leaf.use);
    if (parts.empty()) {
      leaf.data = isQuantifier(node.op) ? dataOfRange(leaf.use) : dataBehind(reader_, leaf.use);
      if (node.op != Op::Block) found.leaves.push_back(std::move(leaf));
    } else if (!followParts(leaf, parts) || isTooLong(leaf, found.leaves.size() - first)) {
      collapse(std::move(leaf), first);
    }
    --depth_;
  }

  Justification found;

 private:
  static constexpr unsigned kDeepest = 100;

  [[nodiscard]] bool isAction(const Expr& node) const {
    return options_.roles != nullptr && options_.roles->actionOf(node.function) != nullptr;
  }

  [[nodiscard]] bool isTooLong(const Leaf& leaf, std::size_t leaves) const {
    const Expr& node = *leaf.use.node;
    if ((node.op != Op::Call && !isQuantifier(node.op)) || node.implicit) return false;
    if (leaf.isPremise && leaf.holds && node.op == Op::Call) return leaves > 1;
    return leaves > options_.mostLeaves && !isDecidedByOne_;
  }

  void stopAt(Leaf leaf) {
    found.leaves.push_back(std::move(leaf));
    --depth_;
  }

  void followPart(Leaf leaf, const Use& part, bool isPremise = false) {
    if (leaf.use.node->op == Op::Call) {
      leaf.within = leaf.use.node->function;
      if (!leaf.call && !leaf.use.node->implicit && leaf.use.node->span.valid())
        leaf.call = leaf.use;
    }
    leaf.use = part;
    leaf.isPremise = leaf.isPremise || isPremise;
    follow(std::move(leaf));
  }

  /// Returns false if the node is better shown whole.
  bool followParts(const Leaf& leaf, const std::vector<Use>& parts) {
    const Op op = leaf.use.node->op;
    if (const std::optional<bool> decisive = decisiveValue(op, leaf.holds)) {
      const auto part = std::ranges::find_if(
          parts, [&](const Use& each) { return reader_.holds(each) == *decisive; });
      if (part == parts.end()) return false;
      followPart(leaf, *part);
      isDecidedByOne_ = isDecidedByOne_ || isQuantifier(op);
      return true;
    }
    if (op == Op::Implies || op == Op::Conditional) return followCases(leaf, parts);
    if (isQuantifier(op)) return followBindings(leaf, parts);
    if (op == Op::Always || op == Op::Eventually) return followForever(leaf, parts);
    if (op >= Op::Until && op != Op::Before && isTemporal(op) && op != Op::Sequence)
      return followUntil(leaf, parts);
    if (op == Op::Iff && found.sides.empty()) {
      for (const Use& side : parts) found.sides.push_back({side, reader_.holds(side)});
    }
    for (const Use& part : parts) followPart(leaf, part);
    return true;
  }

  bool followCases(const Leaf& leaf, const std::vector<Use>& parts) {
    const bool applies = reader_.holds(parts[0]);
    const bool hasElse = parts.size() > 2;
    if (applies || hasElse) followPart(leaf, parts[applies ? 1 : 2]);
    followPart(leaf, parts[0], applies || hasElse);
    return true;
  }

  bool followBindings(const Leaf& leaf, std::vector<Use> parts) {
    const Op op = leaf.use.node->op;
    const bool counts = op == Op::ForLone || op == Op::ForOne;
    const auto isFalse = [&](const Use& part) { return !reader_.holds(part); };
    if (counts && !std::ranges::all_of(parts, isFalse)) std::erase_if(parts, isFalse);
    const std::size_t most = options_.takesExample ? 1 : 2;
    const bool isAll = parts.size() <= most;
    parts.resize(std::min(parts.size(), most));
    for (const Use& part : parts) followPart(leaf, part);
    isDecidedByOne_ = false;
    return options_.takesExample || (isAll && !counts);
  }

  /// The operand has one value at all steps. The last state shows why, since it is in the loop.
  bool followForever(const Leaf& leaf, const std::vector<Use>& parts) {
    const std::size_t first = found.leaves.size();
    const bool isNested = isTemporal(parts.front().node->op);
    followPart(leaf, isNested || options_.takesExample ? parts.front() : parts.back());
    if (options_.takesExample) return true;
    if (isNested && found.leaves.size() == first + 1 && found.leaves.back().forever) return true;
    Leaf operand = leaf;
    operand.use = parts.front();
    operand.forever = true;
    collapse(std::move(operand), first);
    return true;
  }

  /// The parts are the goal and what must hold meanwhile, by turns.
  bool followUntil(const Leaf& leaf, const std::vector<Use>& parts) {
    const Expr& node = *leaf.use.node;
    if (node.operands.size() == 1) return false;
    const bool sought = !isDual(node.op);
    for (std::size_t at = 0; at < parts.size(); at += 2) {
      const bool arrives = reader_.holds(parts[at]) == sought;
      if (!arrives && reader_.holds(parts[at + 1]) == sought) continue;
      followPart(leaf, parts[at]);
      if (!arrives) followPart(leaf, parts[at + 1]);
      return true;
    }
    followPart(leaf, parts[parts.size() - 2]);
    return false;
  }

  /// Puts one leaf in the place of those from `first` on. It keeps their data, unless it is a
  /// long premise. That is mostly an invariant, and says little of this instance.
  void collapse(Leaf leaf, std::size_t first) {
    const std::span<const Leaf> replaced = std::span(found.leaves).subspan(first);
    if (!leaf.isPremise || replaced.size() <= options_.mostLeaves) {
      for (const Leaf& each : replaced)
        leaf.data.insert(leaf.data.end(), each.data.begin(), each.data.end());
    }
    if (leaf.isPremise) std::erase_if(leaf.data, [](const Datum& each) { return !each.present; });
    leaf.data.resize(std::min(leaf.data.size(), budgets::kTuples));
    found.leaves.resize(first);
    found.leaves.push_back(std::move(leaf));
  }

  std::vector<Datum> dataOfRange(const Use& quantifier) {
    const Use bound = quantifier.of(*quantifier.node->declarations.front().bound);
    return dataBehind(reader_, bound, Pattern(bound.node->arity));
  }

  Reader& reader_;
  const JustifyOptions& options_;
  unsigned depth_ = 0;
  /// The last quantifier that was left had a witness, which is too good to hide in a collapsed
  /// leaf.
  bool isDecidedByOne_ = false;
};

/// Whether its value needs no telling.
bool isEvident(const Expr& node) {
  if (node.op == Op::SigRef) return node.sig->builtin != Sig::Builtin::No || isSingleton(*node.sig);
  if (node.op == Op::Union || node.op == Op::Product)
    return std::ranges::all_of(node.operands, [](const Expr* each) { return isEvident(*each); });
  return node.op == Op::VarRef || node.op == Op::None || node.op == Op::Number ||
         node.op == Op::String || node.op == Op::Iden || node.op == Op::Bounded ||
         !node.span.valid();
}

std::string spelled(const AtomNames& names, const TupleSet& value) {
  return value.empty() ? "" : names.brief(value);
}

std::optional<Evaluation::Remark> remarkOn(Reader& reader, const AtomNames& names,
                                           const Leaf& leaf) {
  using Kind = Evaluation::Remark::Kind;
  const Expr& node = *leaf.use.node;
  const auto isEmpty = [&](const Expr& part) {
    return !part.isFormula() && part.op != Op::None && reader.value(leaf.use.of(part)).empty();
  };
  if (isQuantifier(node.op) && isEmpty(*node.declarations.front().bound))
    return Evaluation::Remark{Kind::EmptyRange, {node.declarations.front().bound->span}};
  if (!isComparison(node.op) && !(node.op == Op::Call && isBundled(*node.function))) return {};
  for (const Expr* operand : node.operands) {
    // An empty right side of `in` makes it false, which surprises nobody.
    const bool isSurprising = node.op != Op::In || operand == node.operands.front();
    const bool isOtherEmpty =
        node.op != Op::Equal || (isEmpty(node.operand(0)) && isEmpty(node.body()));
    if (isSurprising && isOtherEmpty && isEmpty(*operand))
      return Evaluation::Remark{node.op == Op::Equal ? Kind::EmptySides : Kind::EmptySide,
                                {operand->span}};
  }
  const Expr* overflow = reader.overflowIn(leaf.use);
  if (overflow == nullptr) return std::nullopt;
  // The overflow may lie within a call, where it has no value that could be asked for from here.
  const auto holder = std::ranges::find_if(node.operands, [&](const Expr* operand) {
    return !operand->isFormula() && reaches(*operand, [&](const Expr& each) {
      return &each == overflow || (each.op == Op::Call && isBundled(*each.function));
    });
  });
  const Expr& wrapped = holder != node.operands.end() ? **holder : node.operand(0);
  return Evaluation::Remark{Kind::Wrapped,
                            {wrapped.span, spelled(names, reader.value(leaf.use.of(wrapped)))}};
}

}  // namespace

Justification justify(Reader& reader, const Use& formula, const JustifyOptions& options) {
  Justifier justifier(reader, options);
  justifier.follow({formula});
  return std::move(justifier.found);
}

Evaluation evaluationOf(Reader& reader, const AtomNames& names, const Leaf& leaf) {
  const Expr& node = *leaf.use.node;
  Evaluation evaluation{.span = node.span,
                        .holds = leaf.holds,
                        .forever = leaf.forever,
                        .within = leaf.within,
                        .remark = remarkOn(reader, names, leaf),
                        .comparesNumbers = isComparison(node.op) &&
                                           (node.op > Op::Equal || isNumeric(node.operand(0).op))};
  if (reader.scene().model.hasVariableRelations) evaluation.step = leaf.use.step;
  std::vector<const Variable*> variables = node.freeVariables;
  std::ranges::sort(variables, {}, &Variable::span);
  for (const Variable* variable : variables) {
    if (variable->arity == 0) continue;
    const Expr* reference = reader.frames().factory().reference(*variable);
    std::string value = names.brief(reader.value(leaf.use.of(*reference)));
    if (value != variable->name) evaluation.variables.push_back({variable->name, std::move(value)});
  }
  if (leaf.call) {
    Evaluation& call = evaluation.call.emplace_back(
        evaluationOf(reader, names, {*leaf.call, reader.holds(*leaf.call)}));
    call.operands.clear();
  }
  if (!node.declarations.empty()) return evaluation;
  for (const Expr* operand : node.operands) {
    if (operand->isFormula() || isEvident(*operand)) continue;
    const bool isDefined = operand->op == Op::Call && !isBundled(*operand->function);
    evaluation.operands.push_back({operand->span,
                                   spelled(names, reader.value(leaf.use.of(*operand))),
                                   isDefined ? operand->function->body->span : Span{}});
  }
  return evaluation;
}

}  // namespace assay::explain
