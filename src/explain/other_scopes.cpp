#include "explain/other_scopes.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <set>
#include <string>

#include "instance/naming.hpp"
#include "roles/reach.hpp"

namespace assay::explain {
namespace {

/// A scope with more room than this would seldom be solved within the budget.
constexpr int kMostExtraAtoms = 14;
constexpr int kExtraAtomsInTraces = 2;
constexpr unsigned kMostExtraBits = 4;
constexpr unsigned kMostExtraSteps = 10;
constexpr unsigned kExtraStrings = 3;

/// A name for a value, such as a member of an enum. That there is one of it goes without saying.
bool isConstant(const Sig& sig) {
  return isSingleton(sig) && sig.fields.empty() && !sig.isTopLevel() && sig.parent->isAbstract &&
         sig.parent->fields.empty();
}

bool keepsItsScope(const Sig& sig) {
  return sig.isSubset() || sig.isVariable || sig.isEnum || sig.madeExactBy || isConstant(sig);
}

/// Gives a sig another count, and its ancestors the difference too.
Scope resized(Scope scope, const Sig& sig, int count) {
  const int more = count - scope.sigs[index(sig.id)].count;
  for (const Sig* each = &sig; each->builtin == Sig::Builtin::No; each = each->parent) {
    if (each == &sig || more > 0) scope.sigs[index(each->id)].count += more;
  }
  return scope;
}

int atomsTakenBelow(const Scope& scope, const Sig& sig) {
  int taken = 0;
  for (const Sig* child : sig.children) {
    const SigLimit& limit = scope.sigs[index(child->id)];
    taken += limit.exact ? limit.count : atomsTakenBelow(scope, *child);
  }
  return taken;
}

}  // namespace

Footprint footprintOf(const Model& model, std::span<const Member> members) {
  Footprint footprint;
  RelationSet named;
  RelationSet involved;
  const auto addType = [&](const Type& type) {
    for (const Type::Product& product : type.products) {
      for (const Sig* sig : product) involved.insert(sig->id);
    }
  };
  forEachNode(members, [&](const Expr& node) {
    if (node.op == Op::SigRef) named.insert(node.sig->id);
    if (node.op == Op::FieldRef) named.insert(node.field->id);
    addType(node.type);
    footprint.usesNumbers |= isNumeric(node.op) || (isComparison(node.op) && node.op > Op::Equal);
    if (node.op == Op::Number)
      footprint.largestNumber = std::max(footprint.largestNumber, std::abs(node.number));
  });
  footprint.usesStrings = involved.contains(model.strings->id);
  footprint.usesSequences = involved.contains(model.sequenceIndices->id);
  for (const Sig* sig : model.sigs) {
    // An exact child takes its atoms from the parent, and an ordering of no atoms allows no
    // instance.
    const bool takes =
        sig->parent != nullptr && isDeclared(*sig->parent) && involved.contains(sig->parent->id);
    if (takes || (sig->madeExactBy && members.empty())) involved.insert(sig->id);
  }
  for (auto sig = model.sigs.rbegin(); sig != model.sigs.rend(); ++sig) {
    if (involved.contains((*sig)->id) && (*sig)->parent != nullptr)
      involved.insert((*sig)->parent->id);
  }
  for (const Sig* sig : model.sigs) {
    if (isDeclared(*sig) && named.contains(sig->id)) footprint.named.push_back(sig);
    if (isDeclared(*sig) && involved.contains(sig->id)) footprint.sigs.push_back(sig);
  }
  for (const Field* field : model.fields) {
    if (isDeclared(*field->owner) && named.contains(field->id)) footprint.fields.push_back(field);
  }
  return footprint;
}

Scope withRoom(const Model& model, Scope scope, const Footprint& footprint) {
  std::int64_t largest = footprint.largestNumber;
  for (const Sig* sig : footprint.sigs)
    largest = std::max<std::int64_t>(largest, scope.sigs[index(sig->id)].count);
  std::int64_t counted = footprint.largestNumber;
  for (auto each = footprint.sigs.rbegin(); each != footprint.sigs.rend(); ++each) {
    const Sig& sig = **each;
    if (keepsItsScope(sig)) continue;
    SigLimit& limit = scope.sigs[index(sig.id)];
    const auto wanted = static_cast<int>(std::min<std::int64_t>(
        std::max<std::int64_t>(3 * limit.count + 1, largest + 1), limit.count + kMostExtraAtoms));
    const int few = limit.count + kExtraAtomsInTraces;
    limit.count = model.hasVariableRelations ? few : wanted;
    limit.exact = false;
    counted = std::max<std::int64_t>(counted, limit.count);
  }
  if (footprint.usesNumbers && scope.bitWidth > 0) {
    const auto bits =
        static_cast<unsigned>(std::bit_width(static_cast<std::uint64_t>(counted))) + 1;
    scope.bitWidth = std::clamp(bits, scope.bitWidth + 1, scope.bitWidth + kMostExtraBits);
  }
  return scope;
}

std::vector<Variation> variationsOf(const Model& model, const Scope& scope,
                                    const Footprint& footprint) {
  using Kind = ScopeLimit::Kind;
  std::vector<Variation> variations;
  if (footprint.usesStrings) {
    std::set<std::string> strings(scope.strings.begin(), scope.strings.end());
    for (unsigned at = 0; strings.size() < 2 * scope.strings.size() + kExtraStrings; ++at)
      strings.insert("String" + std::to_string(at));
    variations.emplace_back(Variation{{Kind::Strings}, scope})
        .scope.strings.assign(strings.begin(), strings.end());
  }
  if (footprint.usesSequences && scope.bitWidth > 0) {
    variations.emplace_back(Variation{{Kind::Sequences}, scope}).scope.sequenceLength =
        std::min(2 * scope.sequenceLength + 1, (1U << (scope.bitWidth - 1)) - 1);
  }
  if (model.hasVariableRelations && !scope.unboundedSteps) {
    variations.emplace_back(Variation{{Kind::Steps}, scope}).scope.mostSteps +=
        std::min(scope.mostSteps + 1, kMostExtraSteps);
  }
  for (const Sig* sig : footprint.sigs) {
    const int count = scope.sigs[index(sig->id)].count;
    if (sig->isVariable && sig->isTopLevel())
      variations.push_back(
          {{Kind::AtMost, sig}, resized(scope, *sig, count + kExtraAtomsInTraces)});
    if (!sig->madeExactBy || sig->isEnum || sig->isSubset()) continue;
    for (const int other : std::set{1, count - 1, count + 1, 2 * count + 1}) {
      if (other > atomsTakenBelow(scope, *sig) && other != count)
        variations.push_back({{Kind::Ordered, sig}, resized(scope, *sig, other)});
    }
  }
  return variations;
}

}  // namespace assay::explain
