// No search of larger scopes shows that there is no instance in any. A small-model argument does,
// as for the Bernays-Schönfinkel class: if a formula asks for at most k atoms and otherwise only
// says what holds of all, then any instance of it stays one when cut down to k atoms. So it is
// enough to refute each step with k atoms. A universal that asks for further atoms is weakened to
// its cases for the argument's witnesses.

#include "explain/any_scope.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "explain/budgets.hpp"
#include "explain/other_scopes.hpp"
#include "instance/multiplicity.hpp"
#include "instance/naming.hpp"
#include "roles/reach.hpp"

namespace assay::explain {
namespace {

/// Any larger number of atoms counts as no bound at all.
constexpr std::size_t kUnbounded = 16;

/// What must hold for every tuple can ask for no atom.
std::size_t forAll(std::size_t each) { return each == 0 ? 0 : kUnbounded; }

/// Counts the atoms that must be kept for a formula to keep its value when all others are removed.
class AtomCounter {
 public:
  std::size_t of(const Assumption& assumption) {
    if (const Claim* claim = std::get_if<Claim>(&assumption))
      return of(*claim->formula, claim->holds);
    const Tally* tally = std::get_if<Tally>(&assumption);
    if (tally == nullptr) return 0;
    return tally->atLeast ? tally->count * some(*tally->expression) : none(*tally->expression);
  }

  bool usesCounts = false;

 private:
  std::size_t of(const Expr& node, bool holds) {
    holds = holds != node.negated;
    switch (node.op) {
      case Op::True:
      case Op::False: return 0;
      case Op::Not: return of(node.operand(0), !holds);
      case Op::And:
      case Op::Block:
      case Op::Or: {
        const bool needsAll = holds == (node.op != Op::Or);
        std::size_t count = 0;
        for (const Expr* operand : node.operands)
          count = needsAll ? count + of(*operand, holds) : std::max(count, of(*operand, holds));
        return count;
      }
      case Op::Implies: return of(node.operand(0), !holds) + of(node.body(), holds);
      case Op::Iff:
      case Op::Conditional: {
        std::size_t count = 0;
        for (const Expr* operand : node.operands)
          count += std::max(of(*operand, true), of(*operand, false));
        return count;
      }
      case Op::Let:
      case Op::Call: return hasPlainArguments(node) ? of(bodyOf(node), holds) : kUnbounded;
      case Op::ForAll:
      case Op::ForSome:
      case Op::ForNo: return ofQuantifier(node, holds);
      case Op::Some: return holds ? some(node.operand(0)) : none(node.operand(0));
      case Op::No: return holds ? none(node.operand(0)) : some(node.operand(0));
      case Op::Lone: return holds ? none(node.operand(0)) : 2 * some(node.operand(0));
      case Op::One: return (holds ? 1 : 2) * some(node.operand(0)) + none(node.operand(0));
      default: return isComparison(node.op) ? ofComparison(node, holds) : kUnbounded;
    }
  }

  std::size_t ofQuantifier(const Expr& node, bool holds) {
    const bool asks = holds == (node.op == Op::ForSome);
    std::size_t count = of(node.body(), node.op == Op::ForNo ? !holds : holds);
    for (const Declaration& declaration : node.declarations) {
      if (!isFirstOrder(declaration)) return kUnbounded;
      count +=
          asks ? declaration.variables.size() * some(*declaration.bound) : none(*declaration.bound);
    }
    return asks ? count : forAll(count);
  }

  std::size_t ofComparison(const Expr& node, bool holds) {
    const Expr& left = node.operand(0);
    const Expr& right = node.operand(1);
    if (left.op == Op::Count && right.op == Op::Number && right.number >= 0 &&
        right.number < static_cast<std::int64_t>(kUnbounded)) {
      usesCounts = true;
      // Beyond the number, one more tuple is as good as many.
      const auto kept =
          static_cast<std::size_t>(right.number) + (node.op == Op::Equal && holds ? 0 : 1);
      return kept * some(left.operand(0)) + none(left.operand(0));
    }
    if (node.op != Op::In && node.op != Op::Equal) return kUnbounded;
    const std::size_t forth = ofSubset(left, right, holds);
    return node.op == Op::In ? forth : forth + ofSubset(right, left, holds);
  }

  std::size_t ofSubset(const Expr& inner, const Expr& outer, bool holds) {
    if (outer.op == Op::Bounded) {
      const std::size_t size = 2 * some(inner) + none(inner);
      const bool isCap = holds && outer.multiplicity == Multiplicity::Lone;
      return ofSubset(inner, outer.operand(0), holds) +
             (outer.multiplicity == Multiplicity::Set || isCap ? none(inner)
              : holds                                          ? size / 2 + none(inner)
                                                               : size);
    }
    if (hasMultiplicity(outer)) return kUnbounded;
    if (!holds) return some(inner) + absent(outer);
    return isKept(inner) ? present(outer) : forAll(absent(inner) + present(outer));
  }

  std::size_t some(const Expr& set) { return (isKept(set) ? 0 : set.arity) + present(set); }
  std::size_t none(const Expr& set) { return forAll(absent(set)); }
  std::size_t present(const Expr& set) { return ofTuple(set, true); }
  std::size_t absent(const Expr& set) { return ofTuple(set, false); }

  /// For a tuple of kept atoms to stay in the set, or to stay out of it.
  std::size_t ofTuple(const Expr& set, bool inside) {
    const auto side = [&](std::size_t at, bool own) { return ofTuple(set.operand(at), own); };
    switch (set.op) {
      case Op::VarRef:
      case Op::None:
      case Op::Iden: return 0;
      case Op::SigRef: return set.sig->builtin == Sig::Builtin::No ? 0 : kUnbounded;
      case Op::FieldRef: return isDeclared(*set.field->owner) ? 0 : kUnbounded;
      case Op::Transpose: return side(0, inside);
      case Op::Union:
      case Op::Intersection:
      case Op::Product:
      case Op::DomainRestriction:
      case Op::RangeRestriction: return side(0, inside) + side(1, inside);
      case Op::Difference: return side(0, inside) + side(1, !inside);
      case Op::Join: {
        const std::size_t both = side(0, inside) + side(1, inside);
        if (isKept(set.operand(0)) || isKept(set.operand(1))) return both;
        return inside ? both + 1 : forAll(both);
      }
      case Op::Closure:
      case Op::ReflexiveClosure: return inside ? kUnbounded : forAll(side(0, false));
      case Op::Let:
      case Op::Call: return hasPlainArguments(set) ? ofTuple(bodyOf(set), inside) : kUnbounded;
      default: return kUnbounded;
    }
  }

  /// One atom that is kept anyway.
  static bool isKept(const Expr& set) {
    return (set.op == Op::VarRef && set.arity == 1) ||
           (set.op == Op::SigRef && isSingleton(*set.sig));
  }

  /// So that every variable stands for one kept atom.
  static bool hasPlainArguments(const Expr& node) {
    const std::span<const Expr* const> arguments(node.operands.data(),
                                                 node.op == Op::Let ? 1 : node.operands.size());
    const auto isRecursive = [&](const Expr& each) { return each.function == node.function; };
    return std::ranges::all_of(arguments, [](const Expr* each) { return isKept(*each); }) &&
           (node.op == Op::Let ||
            (!isBundled(*node.function) && !reaches(bodyOf(node), isRecursive)));
  }

  static const Expr& bodyOf(const Expr& node) {
    return node.op == Op::Let ? node.body() : *node.function->body;
  }
};

class Generalization {
 public:
  Generalization(Dossier& dossier, const Inquiry& inquiry) : dossier_(dossier), inquiry_(inquiry) {}

  /// Whether the assumptions are shown to contradict each other with any number of atoms.
  bool isContradictory(const Assumptions& assumed) {
    std::set<const Variable*> seen;
    std::vector<const Variable*> witnesses;
    for (const Assumption& assumption : assumed) {
      const Claim* claim = std::get_if<Claim>(&assumption);
      const Tally* tally = std::get_if<Tally>(&assumption);
      if (claim == nullptr && tally == nullptr) continue;
      for (const Variable* each :
           (claim != nullptr ? claim->formula : tally->expression)->freeVariables) {
        if (seen.insert(each).second) witnesses.push_back(each);
      }
    }
    Assumptions bounded;
    for (const Assumption& assumption : assumed) addBounded(assumption, witnesses, bounded);
    const auto core = inquiry_.widest().core({}, bounded);
    if (!core) return false;
    std::size_t atoms = witnesses.size();
    Assumptions needed;
    for (const std::size_t at : core->members)
      atoms += counter_.of(needed.emplace_back(bounded[at]));
    return atoms < kUnbounded &&
           Reasoner(dossier_, scopeWith(atoms), budgets::kOtherScope).refutes(needed);
  }

  [[nodiscard]] bool usesCounts() const { return counter_.usesCounts; }

 private:
  /// The assumption itself, or else those of its cases that ask for few atoms.
  void addBounded(const Assumption& assumption, std::span<const Variable* const> witnesses,
                  Assumptions& bounded) {
    if (AtomCounter().of(assumption) < kUnbounded) return bounded.push_back(assumption);
    const Claim* claim = std::get_if<Claim>(&assumption);
    if (claim == nullptr || !claim->holds || claim->formula->op != Op::ForAll) return;
    const Expr& universal = *claim->formula;
    const Declaration& first = universal.declarations.front();
    if (!isFirstOrder(first) || universal.declarations.size() > 1 || first.variables.size() > 1)
      return;
    ExprFactory& factory = dossier_.factory;
    for (const Variable* witness : witnesses) {
      if (!overlap(witness->type, first.bound->type)) continue;
      const Expr* atom = factory.reference(*witness);
      const Expr* body = factory.make(
          {.op = Op::Let, .operands = {atom, &universal.body()}, .variable = first.variables[0]});
      const Claim own{factory.make(Op::Implies, {factory.make(Op::In, {atom, first.bound}), body})};
      if (AtomCounter().of(own) < kUnbounded) bounded.emplace_back(own);
    }
  }

  /// Room for so many atoms in every sig, besides those that the declarations demand.
  [[nodiscard]] Scope scopeWith(std::size_t atoms) const {
    Scope scope = inquiry_.asked->scope();
    const std::vector<const Sig*>& sigs = dossier_.model.sigs;
    std::vector<int> demanded(sigs.size());
    for (auto sig = sigs.rbegin(); sig != sigs.rend(); ++sig) {
      if (!isDeclared(**sig) || (*sig)->isSubset()) continue;
      SigLimit& limit = scope.sigs[index((*sig)->id)];
      int& own = demanded[index((*sig)->id)];
      if ((*sig)->multiplicity == Multiplicity::One || (*sig)->madeExactBy) {
        own = limit.count;
      } else {
        limit = {own + static_cast<int>(atoms)};
      }
      demanded[index((*sig)->parent->id)] += own;
    }
    // Wide enough that no count of these atoms wraps.
    scope.bitWidth = inquiry_.widest().scope().bitWidth + (counter_.usesCounts ? 2 : 0);
    return scope;
  }

  Dossier& dossier_;
  const Inquiry& inquiry_;
  AtomCounter counter_;
};

}  // namespace

Refutation::Generality generalityOf(Dossier& dossier, const Inquiry& inquiry,
                                    std::span<const Derivation> argument) {
  using enum Refutation::Generality;
  const auto isOrdered = [](const Sig* sig) { return sig->madeExactBy && !sig->isEnum; };
  const Footprint footprint = footprintOf(dossier.model, inquiry.members);
  if (argument.empty() || dossier.model.hasVariableRelations || footprint.usesStrings ||
      footprint.usesSequences || std::ranges::any_of(footprint.sigs, isOrdered))
    return ThisScope;
  inquiry.widest().allow(budgets::kOtherScope);
  Generalization generalization(dossier, inquiry);
  for (const Derivation& step : argument) {
    for (const Assumptions& obligation : obligationsOf(step)) {
      if (!generalization.isContradictory(obligation)) return ThisScope;
    }
  }
  return generalization.usesCounts() ? AnyScopeButForOverflow : AnyScope;
}

}  // namespace assay::explain
