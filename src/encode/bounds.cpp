#include "encode/bounds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "encode/limits.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

void appendRange(std::vector<Tuple>& atoms, AtomRange range) {
  for (Tuple atom = range.begin; atom < range.end; ++atom) atoms.push_back(atom);
}

bool isUserRoot(const Sig& sig) { return sig.isTopLevel() && sig.builtin == Sig::Builtin::No; }

bool isDivided(const Sig& sig) {
  if (sig.children.empty()) return false;
  return !sig.isAbstract || sig.children.size() > 1 || isDivided(*sig.children.front());
}

bool makesCall(const Expr& expr) {
  bool found = expr.op == Op::Call;
  forEachChild(expr, [&](const Expr& child) { found = found || makesCall(child); });
  return found;
}

/// A function may return more than it declares, and so may a field that it defines.
Type boundingType(const Model& model, const Field& field) {
  if (!field.isDefined || !makesCall(*field.declaration.bound)) return field.type;
  Type type = field.owner->type;
  for (Type::Product& product : type.products) product.resize(field.arity, model.univ);
  return type;
}

}  // namespace

Bounds::Bounds(const Model& model, const Scope& scope, Reduction reduction)
    : model_(&model),
      scope_(&scope),
      reduction_(reduction),
      sigs_(model.sigs.size()),
      fixed_(model.relationCount()) {
  std::vector<Universe::Entry> entries;
  for (const std::string& text : scope.strings) entries.push_back({model.strings, text});
  for (const Sig* sig : model.sigs) {
    if (isUserRoot(*sig)) allocate(*sig, entries);
  }
  universe_ =
      std::make_shared<Universe>(model, scope.bitWidth, scope.sequenceLength, std::move(entries));
  chooseFixedOrders();
  for (const Sig* sig : model.sigs) {
    if (isUserRoot(*sig)) lend(*sig, {}, true);
  }

  upper_ = std::move(emptyInstance(model, universe_).states.front());
  for (const Sig* sig : model.sigs) boundSig(*sig);
  for (const auto& [sig, ordering] : fixedOrders_) fixOrder(*ordering);
  std::size_t total = 0;
  for (const Field* field : model.fields) {
    if (!isFixed(field->id)) boundField(*field, total);
  }
}

void Bounds::allocate(const Sig& sig, std::vector<Universe::Entry>& entries) {
  SigAtoms& mine = sigs_[index(sig.id)];
  for (const Sig* child : sig.children) {
    allocate(*child, entries);
    const std::vector<Tuple>& certain = atoms(*child).certain;
    mine.certain.insert(mine.certain.end(), certain.begin(), certain.end());
  }
  const SigLimit& limit = scope_->sigs[index(sig.id)];
  mine.spare = static_cast<std::uint32_t>(limit.count - mine.certain.size());
  if (!limit.exact && !sig.isTopLevel()) return;

  const std::uint32_t integers = scope_->bitWidth == 0 ? 0 : 1U << scope_->bitWidth;
  const auto first = static_cast<std::uint32_t>(integers + entries.size());
  mine.owned = {first, first + mine.spare};
  entries.resize(entries.size() + mine.spare, {&sig, {}});
  if (limit.exact) {
    appendRange(mine.certain, mine.owned);
    mine.spare = 0;
  }
}

/// If an ordered sig owns all its atoms, they are interchangeable, so every instance has a renaming
/// in which they stand in ascending order. That uses up their symmetry: they are neither packed nor
/// swapped afterwards.
void Bounds::chooseFixedOrders() {
  for (const Ordering& ordering : model_->orderings) {
    const Sig* sig = ordering.elements;
    if (ordering.first->isVariable || ordering.next->isVariable || !sig->madeExactBy) continue;
    // The Analyzer treats an ordered subset of a plain top-level sig as all of that sig.
    if (sig->supersets.size() == 1 && isUserRoot(*sig->supersets[0])) sig = sig->supersets[0];
    const SigAtoms& mine = atoms(*sig);
    const bool alike = mine.owned.size() > 0 && !sig->isVariable &&
                       static_cast<int>(mine.owned.size()) == scope_->sigs[index(sig->id)].count;
    if (reduction_ == Reduction::None && sig == ordering.elements && !sig->isEnum) continue;
    if (reduction_ == Reduction::Least && isDivided(*sig) && !sig->isEnum) continue;
    if (alike || sig->isEnum) fixedOrders_.try_emplace(sig->id, &ordering);
  }
}

/// Packing gives each child a part of the range to itself. Siblings share no atom, so if there is
/// room for all of them at their fullest, the atoms of the range can be renamed to put each child
/// into its part. That renaming is free only while the range is `exclusive`: where siblings
/// overlap, the first atoms cannot be kept for the children of them all.
void Bounds::lend(const Sig& sig, AtomRange atoms, bool exclusive) {
  SigAtoms& mine = sigs_[index(sig.id)];
  if (mine.owned.size() > 0) {
    atoms = mine.owned;
    exclusive = true;
  }
  if (mine.spare > 0) mine.possible = atoms;

  std::uint64_t wanted = 0;
  for (const Sig* child : sig.children) wanted += this->atoms(*child).spare;
  const bool packs = reduction_ == Reduction::Most && exclusive && wanted <= atoms.size() &&
                     !fixedOrders_.contains(sig.id);
  std::uint32_t next = atoms.begin;
  for (const Sig* child : sig.children) {
    const std::uint32_t spare = this->atoms(*child).spare;
    const AtomRange share = packs ? AtomRange{next, next + spare} : atoms;
    next += spare;
    lend(*child, spare > 0 ? share : AtomRange{}, packs);
  }
}

void Bounds::boundSig(const Sig& sig) {
  std::vector<Tuple> members = atoms(sig).certain;
  if (&sig == model_->univ) {
    appendRange(members, {0, universe_->size()});
  } else if (sig.builtin != Sig::Builtin::No) {
    fixed_[index(sig.id)] = true;
    return;
  }
  appendRange(members, atoms(sig).possible);
  for (const Sig* superset : sig.supersets) {
    members.insert(members.end(), upper(superset->id).begin(), upper(superset->id).end());
  }
  upper_[index(sig.id)] = TupleSet(1, universe_->atomBits(), std::move(members));
}

void Bounds::boundField(const Field& field, std::size_t& total) {
  const unsigned bits = universe_->atomBits();
  const Type type = boundingType(*model_, field);
  double estimate = 0;
  for (const Type::Product& product : type.products) {
    double size = 1;
    for (const Sig* sig : product) size *= static_cast<double>(upper(sig->id).size());
    estimate += size;
  }
  if (estimate + static_cast<double>(total) > limits::kTuples || field.arity * bits >= 64) {
    throw LimitError(field.nameSpan,
                     fmt::format("`{}` has {} columns and could have {:.0f} tuples in this scope; "
                                 "the limit for all fields together is {}",
                                 field.name, field.arity, estimate, limits::kTuples),
                     "lower the scope of its sigs");
  }
  std::vector<Tuple> tuples;
  for (const Type::Product& product : type.products) {
    if (std::ranges::any_of(product, [&](const Sig* sig) { return upper(sig->id).empty(); }))
      continue;
    std::vector<Tuple> prefixes{0};
    for (const Sig* sig : product) {
      std::vector<Tuple> longer;
      for (const Tuple prefix : prefixes) {
        for (const Tuple atom : upper(sig->id)) longer.push_back(prefix << bits | atom);
      }
      prefixes = std::move(longer);
    }
    tuples.insert(tuples.end(), prefixes.begin(), prefixes.end());
  }
  upper_[index(field.id)] = TupleSet(field.arity, bits, std::move(tuples));
  total += upper(field.id).size();
}

void Bounds::fixOrder(const Ordering& ordering) {
  const unsigned bits = universe_->atomBits();
  const std::vector<Tuple>& elements = upper(ordering.elements->id).tuples();
  const std::vector<Tuple>& owners = atoms(*ordering.first->owner).certain;
  if (elements.empty() || owners.size() != 1 || 3 * bits >= 64) return;
  const Tuple owner = owners.front();
  std::vector<Tuple> steps;
  for (std::size_t i = 1; i < elements.size(); ++i) {
    steps.push_back((owner << bits | elements[i - 1]) << bits | elements[i]);
  }
  upper_[index(ordering.first->id)] = TupleSet(2, bits, {owner << bits | elements.front()});
  upper_[index(ordering.next->id)] = TupleSet(3, bits, std::move(steps));
  fixed_[index(ordering.first->id)] = true;
  fixed_[index(ordering.next->id)] = true;
}

/// Two atoms are interchangeable if every bound has both or neither. Bounds are made from the
/// ranges that sigs own and borrow, so it is enough that no such range begins or ends between them.
std::vector<AtomRange> Bounds::interchangeable() const {
  std::set<std::uint32_t> cuts;
  for (const SigAtoms& sig : sigs_) cuts.insert({sig.possible.begin, sig.possible.end});
  std::vector<AtomRange> classes;
  for (const Sig* sig : model_->sigs) {
    const AtomRange owned = atoms(*sig).owned;
    if (owned.size() < 2 || fixedOrders_.contains(sig->id)) continue;
    std::uint32_t begin = owned.begin;
    for (std::uint32_t end = begin + 1; end <= owned.end; ++end) {
      if (end < owned.end && !cuts.contains(end)) continue;
      if (end - begin > 1) classes.push_back({begin, end});
      begin = end;
    }
  }
  return classes;
}

}  // namespace assay
