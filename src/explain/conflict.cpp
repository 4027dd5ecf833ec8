// The conflict is first found in the command's own scope, among statements and then among their
// parts. There the scope and the hierarchy hold unasked, so the conflict may lean on them unseen.
// It is therefore narrowed once more with room to spare, where the limits of the scope are members
// like any other. What cannot be made a member is taken away, to see if the conflict goes with it.

#include "explain/conflict.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "explain/budgets.hpp"
#include "explain/other_scopes.hpp"
#include "instance/naming.hpp"
#include "roles/reach.hpp"

namespace assay::explain {
namespace {

constexpr unsigned kMostRounds = 3;

Written::Role roleOf(const Roles& roles, const Statement& statement) {
  const Expr& source = *statement.source;
  if (statement.introduces != nullptr) return Written::Role::Introduction;
  if (source.op == Op::Eventually && source.implicit) return Written::Role::Firing;
  std::set<const Function*> actions;
  forEachReached(source, [&](const Expr& node) {
    const Action* action = roles.actionOf(node.function);
    if (action != nullptr && !action->isPart) actions.insert(node.function);
  });
  return actions.size() > 1 && statement.constraint != nullptr ? Written::Role::Transitions
                                                               : Written::Role::Statement;
}

Member memberOf(const Dossier& dossier, const Statement& statement) {
  const Model& model = dossier.model;
  const bool isDeclaration = statement.constraint != nullptr && !isFact(*statement.constraint);
  const Span span = isDeclaration ? statement.constraint->span : statement.source->span;
  Written written{span,
                  paragraphAround(model, span),
                  statement.constraint,
                  statement.denied,
                  roleOf(dossier.roles, statement),
                  statement.around};
  // `run p` calls the predicate with no text of its own.
  const Expr* call = statement.call;
  if (call != nullptr && !call->operands.empty() && !call->implicit &&
      call->operand(0).span != call->span && call->span.contains(call->operand(0).span))
    written.call = call->span;
  const Span premise = dossier.options.premise;
  if (statement.constraint == nullptr && written.role == Written::Role::Statement &&
      premise.valid() && span.contains(premise))
    written = {.span = premise, .paragraph = written.paragraph, .role = Written::Role::Premise};
  if (statement.constraint == nullptr &&
      std::ranges::count(dossier.model.sigs, span, &Sig::nameSpan) > 0)
    written = {.span = span, .role = Written::Role::Inhabitation};
  return {statement.claim, std::move(written), &statement};
}

Member memberOf(const Model& model, const Expr& part) {
  if (isOwnCall(part)) return {Part{&part}};
  return {Part{&part}, Written{part.span, paragraphAround(model, part.span)}};
}

template <typename Test>
std::vector<Member> those(std::span<const Member> members, const Test& test) {
  std::vector<Member> chosen;
  std::ranges::copy_if(members, std::back_inserter(chosen), test);
  return chosen;
}

void append(std::vector<Member>& members, std::span<const Member> more) {
  members.insert(members.end(), more.begin(), more.end());
}

class ConflictSearch {
 public:
  ConflictSearch(Dossier& dossier, const Scope& scope)
      : dossier_(dossier), scope_(scope), all_(membersOf(dossier)) {}

  std::optional<Inquiry> run() && {
    inquiry_.asked = std::make_unique<Reasoner>(dossier_, scope_, budgets::kConflict);
    if (!narrow(*inquiry_.asked, all_)) return std::nullopt;
    if (!inquiry_.isMinimal) return std::move(inquiry_);
    const Footprint footprint = makeRoomForAll();
    for (Variation& variation : variationsOf(dossier_.model, inquiry_.widest().scope(), footprint))
      presuppose(variation.limit, std::move(variation.scope));
    if (inquiry_.roomy && !dossier_.model.hasVariableRelations) findKinships(footprint);
    return std::move(inquiry_);
  }

 private:
  /// Takes a minimal conflict among the candidates for the members, if there is one.
  bool narrow(Reasoner& reasoner, std::span<const Member> candidates) {
    const std::vector<Member> parts = those(candidates, std::mem_fn(&Member::isPart));
    const std::vector<Member> wholes = those(candidates, std::not_fn(&Member::isPart));
    const auto ofWholes = reasoner.core(assumptionsOf(parts), assumptionsOf(wholes));
    if (!ofWholes) return false;
    std::vector<Member> members;
    for (const std::size_t at : ofWholes->members) members.push_back(wholes[at]);
    const auto ofParts = reasoner.core(assumptionsOf(members), assumptionsOf(parts));
    if (ofParts) {
      for (const std::size_t at : ofParts->members) members.push_back(parts[at]);
    } else {
      // Each statement then stands for all of its parts.
      for (const Member& part : parts) members.push_back({part.assumption});
    }
    inquiry_.members = std::move(members);
    inquiry_.isMinimal = ofWholes->isMinimal && ofParts && ofParts->isMinimal;
    return true;
  }

  /// With more room the conflict may take in other statements, whose sigs then need room too.
  Footprint makeRoomForAll() {
    const Model& model = dossier_.model;
    const std::vector<Member> first = inquiry_.members;
    std::vector<Member> seen = first;
    Footprint footprint = footprintOf(model, seen);
    for (unsigned round = 0; round < kMostRounds; ++round) {
      const Scope roomy = withRoom(model, scope_, footprint);
      makeRoom(roomy, footprint);
      append(seen, inquiry_.members);
      footprint = footprintOf(model, seen);
      if (withRoom(model, scope_, footprint) == roomy) break;
      inquiry_ = {.members = first, .asked = std::move(inquiry_.asked)};
    }
    return footprint;
  }

  void makeRoom(const Scope& roomy, const Footprint& footprint) {
    const std::vector<Member> limits = limitsOf(roomy);
    std::vector<Member> candidates = limits;
    append(candidates, those(inquiry_.members, std::not_fn(&Member::isDeclaration)));
    const std::set<const Sig*> enlarged(footprint.sigs.begin(), footprint.sigs.end());
    append(candidates, those(all_, [&](const Member& member) {
             return member.isDeclaration() &&
                    std::ranges::all_of(footprintOf(dossier_.model, {&member, 1}).sigs,
                                        [&](const Sig* sig) { return enlarged.contains(sig); });
           }));

    const Inquiry before{inquiry_.members};
    auto reasoner = std::make_unique<Reasoner>(dossier_, roomy, budgets::kOtherScope);
    if (roomy.bitWidth != scope_.bitWidth &&
        reasoner->solve(assumptionsOf(candidates)) == Answer::Satisfiable) {
      inquiry_.presuppositions.push_back(
          {ScopeLimit{ScopeLimit::Kind::Integers}, std::move(reasoner)});
      Scope narrower = roomy;
      narrower.bitWidth = scope_.bitWidth;
      reasoner = std::make_unique<Reasoner>(dossier_, narrower, budgets::kOtherScope);
    }
    if (!narrow(*reasoner, candidates) || !inquiry_.isMinimal) {
      inquiry_.members = before.members;
      inquiry_.isMinimal = true;
      return;
    }
    inquiry_.roomy = std::move(reasoner);
    if (std::ranges::any_of(inquiry_.members, &Member::isLimit)) preferConflictWithoutLimits();
  }

  /// More atoms would not help if the model has another conflict, and that is then the one to tell.
  void preferConflictWithoutLimits() {
    const Inquiry before{inquiry_.members};
    inquiry_.roomy->allow(budgets::kOtherScope);
    if (narrow(*inquiry_.roomy, all_) && inquiry_.isMinimal &&
        inquiry_.members.size() <= before.members.size() + 1)
      return;
    inquiry_.members = before.members;
    inquiry_.isMinimal = true;
  }

  /// What the scope says and `roomy` does not. A limit that a sig has from its parent comes first,
  /// and so is dropped first.
  std::vector<Member> limitsOf(const Scope& roomy) {
    using Kind = ScopeLimit::Kind;
    std::vector<Member> limits;
    for (auto sig = dossier_.model.sigs.rbegin(); sig != dossier_.model.sigs.rend(); ++sig) {
      const SigLimit& own = scope_.sigs[index((*sig)->id)];
      if (own == roomy.sigs[index((*sig)->id)] || own.origin == SigLimit::Origin::Multiplicity)
        continue;
      const Expr* atoms = dossier_.factory.reference(**sig);
      const auto count = static_cast<std::size_t>(own.count);
      limits.push_back({Tally{atoms, count, false}, ScopeLimit{Kind::AtMost, *sig}});
      if (own.exact && count > 0)
        limits.push_back({Tally{atoms, count, true}, ScopeLimit{Kind::AtLeast, *sig}});
    }
    return limits;
  }

  /// Keeps the citation if the members can hold without it.
  bool presuppose(const Citation& citation, Scope scope, std::span<const Kinship> loosened = {}) {
    if (std::ranges::count(inquiry_.presuppositions, citation, &Presupposition::citation) > 0)
      return true;
    auto reasoner = std::make_unique<Reasoner>(dossier_, std::move(scope), budgets::kOtherScope);
    for (const Kinship& kinship : loosened) reasoner->loosen(kinship);
    if (reasoner->solve(assumptionsOf(inquiry_.members)) != Answer::Satisfiable) return false;
    inquiry_.presuppositions.push_back({citation, std::move(reasoner)});
    return true;
  }

  void findKinships(const Footprint& footprint) {
    using Kind = Kinship::Kind;
    const Scope& scope = inquiry_.roomy->scope();
    std::vector<Kinship> all;
    for (const Sig* sig : footprint.named) {
      if (!isSingleton(*sig) && !sig->madeExactBy) all.push_back({Kind::WithinParent, sig});
    }
    Reasoner loose(dossier_, scope, budgets::kOtherScope);
    for (const Kinship& kinship : all) loose.loosen(kinship);
    if (all.empty() || loose.solve(assumptionsOf(inquiry_.members)) != Answer::Satisfiable) return;
    for (const Kinship& within : all) {
      const Kinship apart{Kind::ApartFromSiblings, within.sig};
      if (!within.sig->isSubset() && presuppose(apart, scope, {&apart, 1})) continue;
      if (!within.sig->isTopLevel()) presuppose(within, scope, {&within, 1});
    }
  }

  Dossier& dossier_;
  const Scope& scope_;
  std::vector<Member> all_;
  Inquiry inquiry_;
};

}  // namespace

std::optional<Inquiry> findConflict(Dossier& dossier, const Scope& scope) {
  return ConflictSearch(dossier, scope).run();
}

std::vector<Member> membersOf(const Dossier& dossier) {
  std::vector<Member> members;
  for (const Statement& each : dossier.statements) members.push_back(memberOf(dossier, each));
  for (const Expr* part : dossier.parts) members.push_back(memberOf(dossier.model, *part));
  return members;
}

Assumptions assumptionsOf(std::span<const Member> members) {
  Assumptions assumptions;
  for (const Member& member : members) assumptions.push_back(member.assumption);
  return assumptions;
}

void forEachNode(std::span<const Member> members, FunctionRef<void(const Expr&)> visit) {
  for (const Member& member : members) {
    if (const auto* claim = std::get_if<Claim>(&member.assumption))
      forEachReached(*claim->formula, visit);
    if (const auto* tally = std::get_if<Tally>(&member.assumption)) visit(*tally->expression);
  }
}

}  // namespace assay::explain
