#include "prose/conflicts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <variant>

#include "explain/budgets.hpp"
#include "prose/phrases.hpp"
#include "roles/reach.hpp"

namespace assay {
namespace {

using explain::Citation;
using explain::Kinship;
using explain::Refutation;
using explain::ScopeLimit;
using explain::Written;

const char* amount(Multiplicity multiplicity) {
  switch (multiplicity) {
    case Multiplicity::One: return "exactly one";
    case Multiplicity::Lone: return "at most one";
    case Multiplicity::Some: return "at least one";
    case Multiplicity::Set: break;
  }
  return "any number of";
}

std::string describeField(const Model& model, const Field& field) {
  const std::string bound = quote(model, field.declaration.bound->span);
  if (field.isDefined) return fmt::format("`{}` is defined as {}", field.name, bound);
  if (field.declaration.multiplicity == Multiplicity::Set) {
    return fmt::format("the `{}` of every `{}` lies in {}", field.name, field.owner->name, bound);
  }
  return fmt::format("every `{}` has {} `{}` in {}", field.owner->name,
                     amount(field.declaration.multiplicity), field.name, bound);
}

std::string describeDeclaration(const Model& model, const Constraint& constraint) {
  switch (constraint.kind) {
    case ConstraintKind::FieldBound: return describeField(model, *constraint.field);
    case ConstraintKind::FieldDisjoint:
      return fmt::format("`disj` keeps the values of `{}` apart", constraint.field->name);
    case ConstraintKind::Abstract:
      return fmt::format("`{}` is abstract, so each of its atoms is in a sig that extends it",
                         constraint.sig->name);
    case ConstraintKind::SigMultiplicity:
      return fmt::format("there is {} `{}`", amount(constraint.sig->multiplicity),
                         constraint.sig->name);
    case ConstraintKind::SubsetEquality:
      return fmt::format("`{}` equals the sigs that define it", constraint.sig->name);
    case ConstraintKind::Fact:
    case ConstraintKind::SigFact: break;
  }
  return fmt::format("{} must hold", nameOf(model, *constraint.paragraph));
}

bool isStatement(const Written& written) {
  return (written.constraint == nullptr || isFact(*written.constraint)) &&
         written.role == Written::Role::Statement;
}

/// "`a in b` for all `a: A`", "`no b` to be false whenever `some c`"
std::string demandOf(const Model& model, const Written& written) {
  std::string text = quoteInFull(model, written.span) + (written.denied ? " to be false" : "");
  for (auto each = written.around.rbegin(); each != written.around.rend(); ++each) {
    const Expr& node = **each;
    if (node.op == Op::Always) text += " at every step";
    if (node.op == Op::Implies) text += " whenever " + quoteInFull(model, node.operand(0).span);
    if (node.op != Op::ForAll) continue;
    Span declared = node.declarations.front().span;
    declared.end = node.declarations.back().span.end;
    text += " for all " + quote(model, declared);
  }
  return text;
}

std::string authorOf(const Model& model, const Written& written) {
  return written.call.valid() ? quote(model, written.call) : authorOf(written.paragraph);
}

std::string describeDemands(const std::vector<std::string>& authors,
                            const std::vector<std::string>& demands) {
  return fmt::format("{} {} {}", listOf(authors), authors.size() > 1 ? "require" : "requires",
                     listOf(demands));
}

std::string describe(const Model& model, const Written& written) {
  const std::string author = authorOf(model, written);
  if (isStatement(written)) return describeDemands({author}, {demandOf(model, written)});
  switch (written.role) {
    case Written::Role::Introduction:
      return fmt::format("{} asks for {}", author, quote(model, written.span));
    case Written::Role::Transitions: return "every step is one of the actions";
    case Written::Role::Firing: return fmt::format("{} is to fire", author);
    case Written::Role::Premise:
      return fmt::format("the premise {} is to hold", quoteInFull(model, written.span));
    case Written::Role::Inhabitation:
      return fmt::format("{} is to have an atom", quote(model, written.span));
    case Written::Role::Statement: break;
  }
  return describeDeclaration(model, *written.constraint);
}

/// ", of which `B` takes 3", for the children that must have atoms.
std::string describeShares(const Sig& sig, const Scope& scope) {
  constexpr std::size_t kMostNamed = 3;
  std::vector<std::string> shares;
  int taken = 0;
  for (const Sig* child : sig.children) {
    const SigLimit& limit = scope.sigs[index(child->id)];
    if (!limit.exact) continue;
    taken += limit.count;
    shares.push_back(fmt::format("{}`{}` takes {}", child->madeExactBy ? "the ordered " : "",
                                 child->name, limit.count));
  }
  if (shares.size() > kMostNamed) return fmt::format(", of which its subsigs take {}", taken);
  return shares.empty() ? "" : ", of which " + listOf(shares);
}

std::string describeMostAtoms(const Sig& sig, const Scope& scope) {
  const SigLimit& limit = scope.sigs[index(sig.id)];
  const std::string atoms = fmt::format("the scope allows at most {} `{}`", limit.count, sig.name);
  switch (limit.origin) {
    case SigLimit::Origin::SumOfChildren: return atoms + ", the sum for the sigs that extend it";
    case SigLimit::Origin::RemainderOfParent:
      return atoms + fmt::format(", which is what remains of `{}`", sig.parent->name);
    default: return atoms + describeShares(sig, scope);
  }
}

Note describe(const ScopeLimit& limit, const Scope& scope, Span clause) {
  const int count = limit.sig != nullptr ? scope.sigs[index(limit.sig->id)].count : 0;
  switch (limit.kind) {
    case ScopeLimit::Kind::AtMost: return {clause, describeMostAtoms(*limit.sig, scope)};
    case ScopeLimit::Kind::AtLeast:
      return {clause, fmt::format("the scope demands exactly {} `{}`", count, limit.sig->name)};
    case ScopeLimit::Kind::Ordered:
      return {*limit.sig->madeExactBy,
              count == 0
                  ? fmt::format("ordering `{}` needs a first and a last one, and the scope "
                                "allows none",
                                limit.sig->name)
                  : fmt::format("`{}` is ordered, so it has exactly as many atoms as its scope: {}",
                                limit.sig->name, count)};
    case ScopeLimit::Kind::Integers: {
      const int half = 1 << (scope.bitWidth - 1);
      return {clause,
              fmt::format("the integers go from {} to {}, and any other number wraps around", -half,
                          half - 1)};
    }
    case ScopeLimit::Kind::Strings:
      return {clause,
              scope.strings.empty()
                  ? "there is no `String`, since none is written and the scope asks for none"
                  : fmt::format("the scope has only {} `String`", scope.strings.size())};
    case ScopeLimit::Kind::Sequences:
      return {clause, fmt::format("a sequence has at most {} elements", scope.sequenceLength)};
    case ScopeLimit::Kind::Steps: break;
  }
  return {clause, fmt::format("the scope allows traces of at most {} steps", scope.mostSteps)};
}

/// Of sigs that have one parent, or of one sig.
std::string describe(const Kinship& kinship, const std::vector<std::string>& names) {
  const Sig& sig = *kinship.sig;
  if (kinship.kind == Kinship::Kind::WithinParent) {
    std::vector<std::string> parents;
    for (const Sig* parent : sig.isSubset() ? sig.supersets : std::vector{sig.parent})
      parents.push_back("`" + parent->name + "`");
    return fmt::format("every `{}` is in {}", sig.name, fmt::join(parents, " or "));
  }
  if (names.size() > 1) return listOf(names) + " share no atom";
  return sig.isTopLevel() ? fmt::format("`{}` shares no atom with another top-level sig", sig.name)
                          : fmt::format("`{}` shares no atom with another sig that extends `{}`",
                                        sig.name, sig.parent->name);
}

/// Citations that are told in one clause: who demands what, or sigs that are apart.
struct Group {
  const Citation* first = nullptr;
  std::vector<std::string> names;
  std::vector<std::string> demands;
};

void addOnce(std::vector<std::string>& list, const std::string& item) {
  if (std::ranges::count(list, item) == 0) list.push_back(item);
}

/// First the authors of one demand are put together, and then the demands of the same authors.
std::vector<Group> groupsOf(const Model& model, std::span<const Citation> citations) {
  std::vector<Group> groups;
  for (const Citation& citation : citations) {
    const Written* written = std::get_if<Written>(&citation);
    const Kinship* kinship = std::get_if<Kinship>(&citation);
    const auto quotesThis = [&](const Citation& other) {
      const Written* outer = std::get_if<Written>(&other);
      if (outer == nullptr || !isStatement(*outer) || !outer->span.contains(written->span))
        return false;
      return outer->span != written->span ||
             (outer->call.valid() && !written->call.valid() && outer->denied == written->denied);
    };
    if (written != nullptr && isStatement(*written) && std::ranges::any_of(citations, quotesThis))
      continue;
    Group own{&citation};
    if (written != nullptr && isStatement(*written))
      own = {&citation, {authorOf(model, *written)}, {demandOf(model, *written)}};
    if (kinship != nullptr && kinship->kind == Kinship::Kind::ApartFromSiblings)
      own.names = {"`" + kinship->sig->name + "`"};
    const auto same = std::ranges::find_if(groups, [&](const Group& each) {
      if (own.names.empty() || each.names.empty() || own.demands != each.demands) return false;
      return kinship == nullptr ||
             std::get<Kinship>(*each.first).sig->parent == kinship->sig->parent;
    });
    same != groups.end() ? addOnce(same->names, own.names.front())
                         : groups.push_back(std::move(own));
  }
  std::vector<Group> merged;
  for (Group& group : groups) {
    const auto same = std::ranges::find(merged, group.names, &Group::names);
    const bool joins = same != merged.end() && !group.demands.empty() && !same->demands.empty();
    joins ? same->demands.push_back(group.demands.front()) : merged.push_back(std::move(group));
  }
  return merged;
}

}  // namespace

Note noteOn(const Model& model, const Refutation& refutation, const Citation& citation) {
  if (const Written* written = std::get_if<Written>(&citation))
    return {written->span, describe(model, *written)};
  if (const Kinship* kinship = std::get_if<Kinship>(&citation))
    return {kinship->sig->nameSpan, describe(*kinship, {})};
  return describe(std::get<ScopeLimit>(citation), refutation.scope, refutation.clause);
}

std::vector<std::string> clausesOn(const Model& model, const Refutation& refutation,
                                   std::span<const Citation> citations) {
  const std::vector<Group> groups = groupsOf(model, citations);
  std::size_t quoted = 0;
  for (const Group& group : groups) quoted += group.demands.size();
  std::vector<std::string> clauses;
  std::vector<std::string> unquoted;
  for (const auto& [first, names, demands] : groups) {
    if (demands.empty()) {
      addOnce(clauses, names.empty() ? noteOn(model, refutation, *first).message
                                     : describe(std::get<Kinship>(*first), names));
    } else if (quoted <= explain::budgets::kCited) {
      clauses.push_back(describeDemands(names, demands));
    } else {
      for (const std::string& name : names) addOnce(unquoted, name);
    }
  }
  if (!unquoted.empty())
    clauses.push_back(fmt::format("the cited lines of {} hold", listOf(unquoted)));
  return clauses;
}

std::vector<Note> conflictNotes(const Model& model, const Refutation& refutation) {
  std::vector<Note> notes;
  for (const Citation& member : refutation.conflict)
    notes.push_back(noteOn(model, refutation, member));
  if (!refutation.limitsAreKnown)
    notes.push_back({refutation.clause, "the scope, of which it is not known which limits matter"});
  return notes;
}

}  // namespace assay
