// Facts that contradict each other about the atoms of a sig leave instances all the same: those
// without such atoms. Every `run` that does not ask for one passes, and so does every claim about
// all of them.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <set>
#include <vector>

#include "lint/rules.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostEmptySigs = 3;
constexpr std::size_t kMostQuantifiersTried = 4;

/// `no e`, `e = none`, `#e < 1` and their opposites. `#A <= #B` is a claim about atoms that exist.
bool asksIfEmpty(const Expr& node) {
  const auto isNothing = [&](const Expr* operand) {
    const bool isBoundary = operand == &node.body()
                                ? node.op == Op::Less || node.op == Op::GreaterEqual
                                : node.op == Op::Greater || node.op == Op::LessEqual;
    return operand->op == Op::None ||
           (operand->op == Op::Number && operand->number == (isBoundary ? 1 : 0));
  };
  const bool compares = node.op >= Op::Equal && node.op <= Op::GreaterEqual;
  return node.op == Op::No || node.op == Op::Some ||
         (compares && std::ranges::any_of(node.operands, isNothing));
}

/// The sigs that a fact declares empty in so many words, or that a check claims to be.
std::set<const Sig*> meantToBeEmpty(const LintContext& context) {
  std::set<const Sig*> meant;
  for (const explain::Statement& fact : context.survey.facts()) {
    const Expr* said = fact.source;
    while (said->op == Op::Always) said = &said->body();
    if (said->op == Op::No || said->op == Op::Equal) addSigsCounted(*said, meant);
  }
  for (const Command& command : context.model.commands) {
    if (command.expectsInstance()) continue;
    forEachReached(*command.formula, [&](const Expr& node) {
      if (asksIfEmpty(node)) addSigsCounted(node, meant);
      // A set of bad atoms is ruled out in many ways: `x not in Bad`, `no x.f & Bad`.
      if (node.op == Op::SigRef && node.sig->isSubset()) meant.insert(node.sig);
    });
  }
  return meant;
}

bool hasRoomFor(const Scope& scope, const Sig& sig) {
  if (sig.isSubset())
    return std::ranges::any_of(sig.supersets,
                               [&](const Sig* each) { return hasRoomFor(scope, *each); });
  if (sig.builtin != Sig::Builtin::No) return true;
  const SigLimit& limit = scope.sigs[index(sig.id)];
  return (limit.count > 0 || limit.origin != SigLimit::Origin::Written) &&
         hasRoomFor(scope, *sig.parent);
}

bool liesWithin(const Sig& sig, const std::set<const Sig*>& sigs) {
  const auto within = [&](const Sig* each) { return liesWithin(*each, sigs); };
  return sigs.contains(&sig) || (sig.parent != nullptr && within(sig.parent)) ||
         (sig.isSubset() && std::ranges::all_of(sig.supersets, within));
}

/// Whether each of its atoms needs an atom of one of the sigs, for a field.
bool needsAtomOf(const Sig& sig, const std::set<const Sig*>& sigs) {
  const auto needs = [&](const Field* field) {
    const Declaration& declared = field->declaration;
    return (declared.multiplicity == Multiplicity::One ||
            declared.multiplicity == Multiplicity::Some) &&
           declared.bound->op == Op::SigRef && declared.bound->sig != &sig &&
           liesWithin(*declared.bound->sig, sigs);
  };
  return std::ranges::any_of(sig.fields, needs) ||
         (sig.parent != nullptr && needsAtomOf(*sig.parent, sigs));
}

bool isFreeOfScope(const Impossibility& found) {
  const auto limitsAtoms = [](const explain::Citation& each) {
    const auto* limit = std::get_if<explain::ScopeLimit>(&each);
    return limit != nullptr && limit->sig != nullptr;
  };
  return found.refutation && found.refutation->limitsAreKnown &&
         std::ranges::none_of(found.refutation->conflict, limitsAtoms);
}

/// Strikes off the candidates that have an atom in some instance of the command's scope. Those
/// that it cannot decide go to `open`.
void sift(const LintContext& context, std::size_t command, std::vector<const Sig*>& candidates,
          std::set<const Sig*>& open) {
  const Scope& scope = context.bench.scope(command);
  const auto isSeen = [&](const Sig* sig) {
    return std::ranges::any_of(context.bench.samples(command), [&](const Sample* sample) {
      return std::ranges::any_of(sample->instance.states, [&](const State& state) {
        return !state[index(sig->id)].empty();
      });
    });
  };
  std::erase_if(candidates, isSeen);
  std::vector<Claim> all;
  for (const Sig* sig : candidates) all.push_back(inhabited(*sig, context.bench.factory()));
  if (all.size() > 1 && context.find(command, all).sample != nullptr) candidates.clear();
  std::erase_if(candidates, [&](const Sig* sig) {
    if (isSeen(sig) || !hasRoomFor(scope, *sig)) return isSeen(sig);
    const Verdict verdict =
        context.find(command, {inhabited(*sig, context.bench.factory())}).verdict;
    if (verdict == Verdict::Unknown) open.insert(sig);
    return verdict == Verdict::Sat;
  });
}

}  // namespace

Claim inhabited(const Sig& sig, ExprFactory& factory) {
  const Expr* some = factory.make(Op::Some, {factory.reference(sig, sig.nameSpan)}, sig.nameSpan);
  return {sig.isVariable ? factory.make(Op::Eventually, {some}, sig.nameSpan) : some};
}

void addSigsCounted(const Expr& formula, std::set<const Sig*>& sigs) {
  forEachReached(formula, [&](const Expr& node) {
    const bool isOfNone = node.op == Op::Equal && node.body().op == Op::None;
    if (node.op != Op::No && node.op != Op::Some && node.op != Op::Count && !isOfNone) return;
    std::vector<const Expr*> pending{&node.operand(0)};
    while (!pending.empty()) {
      const Expr* counted = pending.back();
      pending.pop_back();
      if (counted->op == Op::SigRef) sigs.insert(counted->sig);
      if (counted->op == Op::Union)
        pending.insert(pending.end(), counted->operands.begin(), counted->operands.end());
    }
  });
}

std::optional<Cure> forgottenDisjointness(const LintContext& context, std::size_t command,
                                          std::vector<Claim> claims) {
  for (const Constraint& constraint : context.model.constraints) {
    if (!isBundled(constraint)) claims.push_back({constraint.formula});
  }
  std::vector<const Expr*> quantifiers;
  for (const Claim claim : claims) {
    forEachReached(*claim.formula, [&](const Expr& node) {
      if ((node.op == Op::ForAll || node.op == Op::ForNo) && isWritten(context.model, node) &&
          node.declarations.front().variables.size() > 1 && !node.declarations.front().disjoint &&
          context.bench.sites().isOriginal(&node) && quantifiers.size() < kMostQuantifiersTried)
        quantifiers.push_back(&node);
    });
  }
  for (const Expr* quantifier : quantifiers) {
    Expr apart = *quantifier;
    apart.declarations.front().disjoint = true;
    const Replacement replacement{quantifier, context.bench.factory().make(std::move(apart))};
    explain::Assumptions changed;
    for (const Claim claim : claims)
      changed.emplace_back(
          Claim{context.rewritten(*claim.formula, {&replacement, 1}), claim.holds});
    if (context.survey.solve(command, changed) != Answer::Satisfiable) continue;
    const Span declared = quantifier->declarations.front().span;
    return Cure{fmt::format("add `disj` before {}, so that no atom is compared with itself",
                            quotedAt(context.model, declared)),
                {{{declared.file, declared.begin, declared.begin}, "disj "}}};
  }
  return std::nullopt;
}

void warnOfEmptySigs(const LintContext& context, BehaviourWarnings& found) {
  std::vector<const Sig*> candidates;
  const std::set<const Sig*> meant = meantToBeEmpty(context);
  for (const Sig* sig : context.model.sigs) {
    const bool mayBeEmpty =
        sig->multiplicity == Multiplicity::Set || sig->multiplicity == Multiplicity::Lone;
    if (isDeclared(*sig) && mayBeEmpty) candidates.push_back(sig);
  }
  std::set<const Sig*> open;
  std::vector<std::size_t> scopes = context.scopes();
  for (const std::size_t command : scopes) sift(context, command, candidates, open);
  if (candidates.empty()) return;
  // Where there is no instance at all, that is the news.
  std::erase_if(scopes,
                [&](std::size_t each) { return context.find(each, {}).verdict != Verdict::Sat; });
  std::set<const Sig*> empty;
  for (const Sig* sig : candidates) {
    if (!open.contains(sig)) empty.insert(sig);
  }
  std::size_t told = 0;
  for (const Sig* sig : candidates) {
    const auto own = std::ranges::find_if(
        scopes, [&](std::size_t each) { return hasRoomFor(context.bench.scope(each), *sig); });
    std::set<const Sig*> others = empty;
    others.erase(sig);
    if (own == scopes.end() || meant.contains(sig) || liesWithin(*sig, others)) continue;
    if (open.contains(sig)) {
      context.leaveOpen(fmt::format("whether there can be any `{}`", sig->name));
      continue;
    }
    if (needsAtomOf(*sig, others) && told > 0) continue;
    if (++told > kMostEmptySigs) return;
    const Claim goal = inhabited(*sig, context.bench.factory());
    Diagnostic added = warning(
        Code::EmptySig, sig->nameSpan,
        fmt::format("there can never be any `{}` within the scope of any command that was executed",
                    sig->name),
        "the facts or the scope rule it out, so whatever is claimed of all of them holds");
    added.cure = forgottenDisjointness(context, *own, {goal});
    if (!context.results[*own].command->isDefault) {
      context.warnWithReason(*own, {goal}, std::move(added), found);
      continue;
    }
    // A module without commands is not meant for the scope that it is given, so its warning must
    // not stand without the reason.
    BehaviourWarnings pending;
    context.warnWithReason(*own, {goal}, std::move(added), pending);
    if (isFreeOfScope(pending.impossibilities.front()))
      found.impossibilities.push_back(std::move(pending.impossibilities.front()));
  }
}

}  // namespace assay
