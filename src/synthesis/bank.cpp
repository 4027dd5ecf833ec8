// Bottom-up enumeration with observational equivalence (Udupa et al., PLDI 2013): an expression is
// dropped if a cheaper one has the same table on the samples. A table is computed from those of the
// operands, so no candidate is ever evaluated as a tree.

#include "synthesis/bank.hpp"

#include <algorithm>
#include <utility>

#include "edit/formulas.hpp"

namespace assay::synthesis {
namespace {

constexpr std::size_t kPageWords = std::size_t{1} << 14;
constexpr std::size_t kMostPages = 600;
constexpr std::uint64_t kWorkPerCandidate = 40;
constexpr std::uint64_t kWorkPerDigit = 8;

/// 0 if the price is more than the cost. No entry costs 0, so nothing is then built.
unsigned costLeft(unsigned cost, unsigned price) { return cost - std::min(cost, price); }

struct Signature {
  std::uint64_t hash = 0;
  bool isEmpty = false;
};

/// Clears the cells that are not `valid`, and hashes the rest.
Signature signatureOf(sliced::Word* table, std::size_t size, const sliced::Row& valid,
                      std::uint64_t seed) {
  sliced::Word seen{};
  std::uint64_t hash = 0;
  std::uint64_t key = (seed + 1) * 0x9E3779B97F4A7C15;
  for (const sliced::Word* end = table + size; table != end;) {
    for (const sliced::Word mask : valid) {
      const sliced::Word word = *table++ &= mask;
      seen |= word;
      key = key * 0xD1342543DE82EF95 + 1;
      const __uint128_t mixed = __uint128_t{word[0] ^ key} * (word[1] ^ (key << 32 | key >> 32));
      hash += static_cast<std::uint64_t>(mixed) ^ static_cast<std::uint64_t>(mixed >> 64);
    }
  }
  return {hash, !sliced::any(seen)};
}

}  // namespace

Bank::Bank(const sliced::Lanes& lanes, sliced::Row valid, Grammar grammar)
    : lanes_(&lanes),
      valid_(std::move(valid)),
      grammar_(std::move(grammar)),
      waiting_(grammar_.mostCost),
      formulas_(&groupOf({})),
      integers_(&groupOf(sliced::shapeOf(lanes.integers()))),
      scratch_(valid_) {
  signatures_.insert(signatureOf(scratch_.data(), valid_.size(), valid_, 0).hash);  // `true`
}

Bank::Group& Bank::groupOf(const sliced::Shape& shape) {
  const auto found = std::ranges::find(groups_, shape, &Group::shape);
  if (found != groups_.end()) return *found;
  const unsigned costs = grammar_.mostCost + grammar_.prices.formula + 3;
  return groups_.emplace_back(Group{shape, shape.rows() * valid_.size(),
                                    std::vector<Entries>(costs), nullptr, groups_.size()});
}

void Bank::addLeaf(Entry leaf, const sliced::Shape& shape, sliced::Row table) {
  Group& group = groupOf(shape);
  if (leaf.leaf->op == Op::Iden) group.identity = table.data();
  postpone({leaf, &group, std::move(table)});
}

void Bank::grow(std::uint64_t budget, const Stop& stop) {
  budget_ = budget;
  stop_ = &stop;
  for (unsigned cost = 1; cost < grammar_.mostCost && !exhausted(); ++cost) {
    round_ = cost;
    offerWaiting();
    // Relations may not use all that is left, so that the last of them still get into formulas.
    budget_ = work_ + (budget - std::min(work_, budget)) / 5 * 3;
    if (relations_ < grammar_.mostRelations) growRelations(cost);
    if (grammar_.integers) growCounts(cost);
    const bool cutShort = exhausted();
    budget_ = budget;
    const unsigned ofTests = cost + grammar_.prices.formula;
    for (Group& group : groups_) growTests(group, ofTests);
    for (Group& group : groups_) growComparisons(group, ofTests + 1);
    if (grammar_.temporal) {
      growTenses(ofTests + 1);
      growConnectives(ofTests + 1);
    }
    if (cutShort) return;
  }
}

/// Formulas are grown ahead of relations, and so are due that much earlier.
unsigned Bank::roundOf(const Group& group, unsigned cost) const {
  return std::max(costLeft(cost, &group == formulas_ ? grammar_.prices.formula + 1 : 0), 1U);
}

void Bank::postpone(Waiting waiting) {
  const unsigned round = roundOf(*waiting.group, waiting.entry.cost);
  if (round < waiting_.size()) waiting_[round].push_back(std::move(waiting));
}

void Bank::offerWaiting() {
  for (const Waiting& each : waiting_[round_]) {
    std::ranges::copy(each.table, room(*each.group));
    if (each.group == formulas_ && each.entry.leaf != nullptr) {
      submitBoth(each.entry);
    } else {
      offer(*each.group, each.entry);
    }
  }
}

sliced::Word* Bank::room(const Group& group) {
  if (scratch_.size() < group.size) scratch_.resize(group.size);
  return scratch_.data();
}

void Bank::compute(sliced::Kernel kernel, const Group& result, sliced::View left,
                   sliced::View right) {
  sliced::compute(kernel, left, right, *lanes_, room(result), result.shape, valid_.size());
  work_ += (left.shape->rows() + right.shape->rows()) * valid_.size() / 2;
  if (kernel == sliced::Kernel::Join) work_ += result.size * left.shape->last().size / 2;
  if (kernel >= sliced::Kernel::Count) work_ += kWorkPerDigit * result.size;
}

void Bank::complement() {
  for (std::size_t at = 0; at < valid_.size(); ++at) scratch_[at] = ~scratch_[at];
}

const sliced::Word* Bank::store(std::size_t size) {
  if (pages_.empty() || pages_.back().capacity() - pages_.back().size() < size) {
    pages_.emplace_back().reserve(std::max(size, kPageWords));
    storedWords_ += pages_.back().capacity();
  }
  sliced::Row& page = pages_.back();
  page.insert(page.end(), scratch_.data(), scratch_.data() + size);
  return page.data() + page.size() - size;
}

std::optional<unsigned> Bank::surchargeOf(const Entry& entry) const {
  return grammar_.surcharge ? grammar_.surcharge(entry) : 0;
}

void Bank::submit(Group& group, Entry entry, unsigned surcharge) {
  for (const Entry* operand : {entry.left, entry.right})
    entry.subjects |= operand != nullptr ? operand->subjects : 0;
  entry.cost += surcharge;
  if (surcharge == 0 || roundOf(group, entry.cost) <= round_) return offer(group, entry);
  postpone({entry, &group, {scratch_.data(), scratch_.data() + group.size}});
}

void Bank::offer(Group& group, Entry entry) {
  if (++offers_ % 1024 == 0) stop_->check();
  const bool isRelation = &group != formulas_ && entry.role != Role::Numeric;
  if (isRelation && relations_ == grammar_.mostRelations) return;
  work_ += kWorkPerCandidate + 2 * group.size;
  const std::uint64_t seed =
      std::uint64_t{entry.subjects} << 32 | group.index << 2 | static_cast<unsigned>(entry.role);
  const Signature signature = signatureOf(scratch_.data(), group.size, valid_, seed);
  const bool isChosen = &group == formulas_ && grammar_.isWanted;
  if ((signature.isEmpty && !isChosen) || !signatures_.insert(signature.hash).second) return;
  relations_ += isRelation ? 1 : 0;
  entry.shape = &group.shape;
  entry.table = store(group.size);
  work_ += kWorkPerCandidate + group.size;
  if (&group == integers_ && grammar_.integers) {
    entry.sum = entry.table;
    if (entry.role != Role::Numeric) {
      compute(sliced::Kernel::Sum, group, view(group, entry.table), view(group, entry.table));
      entry.sum = store(group.size);
    }
  }
  group.byCost[entry.cost].push_back(&entries_.emplace_back(entry));
  if (storedWords_ > kMostPages * kPageWords) work_ = std::max(work_, UINT64_MAX / 2);
}

void Bank::derive(Group& result, const Entry& entry, sliced::Kernel kernel, sliced::View left,
                  sliced::View right) {
  const std::optional<unsigned> surcharge = surchargeOf(entry);
  if (!surcharge) return;
  compute(kernel, result, left, right);
  submit(result, entry, *surcharge);
}

void Bank::submitBoth(Entry entry) {
  const auto submitIfWanted = [&] {
    if (grammar_.isWanted && !grammar_.isWanted(scratch_.data())) return;
    if (const auto surcharge = surchargeOf(entry)) submit(*formulas_, entry, *surcharge);
  };
  submitIfWanted();
  complement();
  entry.negated = true;
  // These have no negation of their own to write.
  entry.cost += entry.op == Op::Lone || entry.op == Op::One ? 1 : 0;
  submitIfWanted();
}

template <typename Visit>
void Bank::forPairs(const Group& left, const Group& right, unsigned cost, bool symmetric,
                    Visit visit) {
  for (unsigned first = 1; first < cost && (!symmetric || 2 * first <= cost); ++first) {
    for (const Entry* a : left.byCost[first]) {
      for (const Entry* b : right.byCost[cost - first]) {
        if (exhausted()) return;
        if (a == b && symmetric) break;
        visit(*a, *b);
      }
    }
  }
}

void Bank::growRelations(unsigned cost) {
  const std::size_t count = groups_.size();
  for (std::size_t group = 1; group < count; ++group) growUnary(groups_[group], cost);
  // Sets are the most useful, and their tables the smallest.
  for (unsigned arity = 1; arity <= grammar_.mostArity; ++arity) {
    for (std::size_t left = 1; left < count; ++left) {
      for (std::size_t right = 1; right < count; ++right) {
        if (groups_[left].shape.arity + groups_[right].shape.arity != arity + 2) continue;
        growJoins(groups_[left], groups_[right], cost);
      }
    }
    for (std::size_t group = 1; group < count; ++group) {
      if (groups_[group].shape.arity == arity) growSetOperations(groups_[group], cost);
    }
    if (arity == 1 && grammar_.integers && grammar_.constructs) growArithmetic(cost);
  }
  for (std::size_t left = 1; left < count && grammar_.constructs; ++left) {
    for (std::size_t right = 1; right < count; ++right)
      growProducts(groups_[left], groups_[right], cost);
  }
}

void Bank::growUnary(Group& group, unsigned cost) {
  using sliced::Kernel;
  const sliced::Shape& shape = group.shape;
  for (const Entry* entry : group.byCost[costLeft(cost, grammar_.prices.unary)]) {
    if (entry->role != Role::Plain || exhausted()) continue;
    const sliced::View operand = view(group, entry->table);
    const auto apply = [&](Op op, Kernel kernel, Group& result) {
      derive(result, {.op = op, .cost = cost, .left = entry}, kernel, operand, operand);
    };
    if (grammar_.temporal && entry->leaf != nullptr) apply(Op::Prime, Kernel::Next, group);
    if (shape.arity != 2) continue;
    // The transpose of a compound can be written with those of its parts.
    if (entry->leaf != nullptr || entry->op == Op::Prime) {
      apply(Op::Transpose, Kernel::Transpose,
            groupOf(sliced::shapeOf(shape.columns[1]).add(shape.columns[0])));
    }
    if (shape.columns[0] != shape.columns[1] || entry->op == Op::Closure) continue;
    apply(Op::Closure, Kernel::Closure, group);
    if (group.identity == nullptr) continue;
    derive(group,
           {.op = Op::ReflexiveClosure, .role = Role::Reflexive, .cost = cost, .left = entry},
           Kernel::Or, view(group, scratch_.data()), view(group, group.identity));
  }
}

void Bank::growJoins(Group& left, Group& right, unsigned cost) {
  if (left.shape.last() != right.shape.columns[0]) return;
  const bool navigates = left.shape.arity == 1 || right.shape.arity == 1;
  const unsigned price = navigates ? grammar_.prices.join : grammar_.prices.composition;
  Group* result = nullptr;
  forPairs(left, right, costLeft(cost, price), false, [&](const Entry& a, const Entry& b) {
    if (a.role == Role::Numeric || b.role == Role::Numeric) return;
    if (a.role == Role::Reflexive && b.role == Role::Reflexive) return;
    if (result == nullptr) result = &groupOf(sliced::joinedShape(left.shape, right.shape));
    derive(*result, {.op = Op::Join, .cost = cost, .left = &a, .right = &b}, sliced::Kernel::Join,
           view(left, a.table), view(right, b.table));
  });
}

void Bank::growProducts(Group& left, Group& right, unsigned cost) {
  if (left.shape.arity != 1 || right.shape.arity != 1) return;
  const sliced::Shape shape = left.shape.with(right.shape, 0, 1);
  const auto result = std::ranges::find(groups_, shape, &Group::shape);
  if (result == groups_.end()) return;  // there is nothing to compare it with
  forPairs(left, right, costLeft(cost, grammar_.prices.composition), false,
           [&](const Entry& a, const Entry& b) {
             if (a.role != Role::Plain || b.role != Role::Plain) return;
             derive(*result, {.op = Op::Product, .cost = cost, .left = &a, .right = &b},
                    sliced::Kernel::Product, view(left, a.table), view(right, b.table));
           });
}

void Bank::growSetOperations(Group& group, unsigned cost) {
  using sliced::Kernel;
  const auto apply = [&](Op op, Kernel kernel, const Entry& a, const Entry& b, Role role) {
    derive(group, {.op = op, .role = role, .cost = cost, .left = &a, .right = &b}, kernel,
           view(group, a.table), view(group, b.table));
  };
  const unsigned ofOperands = costLeft(cost, grammar_.prices.setOperator);
  forPairs(group, group, ofOperands, true, [&](const Entry& a, const Entry& b) {
    if (a.role == Role::Numeric || b.role == Role::Numeric) return;
    const bool plainA = a.role == Role::Plain;
    const bool plainB = b.role == Role::Plain;
    if (!plainA && !plainB) return;
    apply(Op::Intersection, Kernel::And, b, a, Role::Plain);
    apply(Op::Union, Kernel::Or, b, a, plainA && plainB ? Role::Plain : Role::Reflexive);
    if (plainB) apply(Op::Difference, Kernel::AndNot, b, a, Role::Plain);
    if (plainA) apply(Op::Difference, Kernel::AndNot, a, b, Role::Plain);
  });
}

void Bank::growCounts(unsigned cost) {
  for (const Group& group : groups_) {
    if (group.shape.arity != 1) continue;
    for (const Entry* entry : group.byCost[costLeft(cost, grammar_.prices.count)]) {
      if (entry->role != Role::Plain) continue;
      derive(*integers_, {.op = Op::Count, .role = Role::Numeric, .cost = cost, .left = entry},
             sliced::Kernel::Count, view(group, entry->table), view(group, entry->table));
    }
  }
}

void Bank::growArithmetic(unsigned cost) {
  using sliced::Kernel;
  const auto apply = [&](Op op, Kernel kernel, const Entry& a, const Entry& b) {
    derive(*integers_, {.op = op, .role = Role::Numeric, .cost = cost, .left = &a, .right = &b},
           kernel, view(*integers_, a.sum), view(*integers_, b.sum));
  };
  const unsigned ofOperands = costLeft(cost, grammar_.prices.composition);
  forPairs(*integers_, *integers_, ofOperands, true, [&](const Entry& a, const Entry& b) {
    apply(Op::Add, Kernel::Add, b, a);
    apply(Op::Subtract, Kernel::Subtract, b, a);
    apply(Op::Subtract, Kernel::Subtract, a, b);
  });
}

void Bank::growTests(Group& group, unsigned cost) {
  if (&group == formulas_) return;
  sliced::Row some;
  for (const Entry* entry : group.byCost[cost - grammar_.prices.formula]) {
    if (entry->role != Role::Plain || exhausted()) continue;
    const sliced::View operand = view(group, entry->table);
    compute(sliced::Kernel::Some, *formulas_, operand, operand);
    some.assign(scratch_.data(), scratch_.data() + valid_.size());
    submitBoth({.op = Op::Some, .cost = cost, .left = entry});
    compute(sliced::Kernel::Several, *formulas_, operand, operand);
    for (std::size_t at = 0; at < some.size(); ++at) some[at] &= ~scratch_[at];
    complement();
    submitBoth({.op = Op::Lone, .cost = cost, .left = entry});
    std::ranges::copy(some, scratch_.begin());
    submitBoth({.op = Op::One, .cost = cost, .left = entry});
  }
}

void Bank::growComparisons(Group& group, unsigned cost) {
  using sliced::Kernel;
  if (&group == formulas_) return;
  const auto compare = [&](Op op, Kernel kernel, const Entry& a, const Entry& b) {
    const auto table = op == Op::Less ? &Entry::sum : &Entry::table;
    compute(kernel, *formulas_, view(group, a.*table), view(group, b.*table));
    // Membership of a variable is the commonest atom of all, so it is as cheap as a test.
    const bool isMembership = op == Op::In && a.leaf != nullptr && a.leaf->op == Op::VarRef;
    submitBoth({.op = op, .cost = isMembership ? cost - 1 : cost, .left = &a, .right = &b});
  };
  forPairs(group, group, cost - grammar_.prices.formula, true, [&](const Entry& a, const Entry& b) {
    const bool sets = a.role != Role::Numeric && b.role != Role::Numeric;
    const bool variables = a.leaf != nullptr && b.leaf != nullptr && a.leaf->op == Op::VarRef &&
                           b.leaf->op == Op::VarRef;
    const bool equatable = a.role != Role::Reflexive && b.role != Role::Reflexive;
    if (variables) compare(Op::Equal, Kernel::Same, b, a);
    if (sets && a.role == Role::Plain) compare(Op::In, Kernel::Subset, a, b);
    if (sets && b.role == Role::Plain) compare(Op::In, Kernel::Subset, b, a);
    if (equatable && !variables) compare(Op::Equal, Kernel::Same, b, a);
    if (sets && equatable && grammar_.overlaps) compare(Op::Some, Kernel::Meets, b, a);
    if (a.sum == nullptr) return;
    compare(Op::Less, Kernel::Less, a, b);
    compare(Op::Less, Kernel::Less, b, a);
  });
}

void Bank::growTenses(unsigned cost) {
  using sliced::Kernel;
  const sliced::View always = view(*formulas_, valid_.data());
  for (const Entry* entry : formulas_->byCost[cost - 1]) {
    if (exhausted()) return;
    const sliced::View operand = view(*formulas_, entry->table);
    compute(Kernel::Until, *formulas_, always, operand);
    submitBoth({.op = Op::Eventually, .cost = cost, .left = entry});
    compute(Kernel::Next, *formulas_, operand, operand);
    offer(*formulas_, {.op = Op::After, .cost = cost, .left = entry});
    compute(Kernel::Since, *formulas_, always, operand);
    submitBoth({.op = Op::Once, .cost = cost, .left = entry});
    compute(Kernel::Previous, *formulas_, operand, operand);
    offer(*formulas_, {.op = Op::Before, .cost = cost + 1, .left = entry});
    work_ += 30 * valid_.size();
  }
}

void Bank::growConnectives(unsigned cost) {
  using sliced::Kernel;
  const auto apply = [&](Op op, Kernel kernel, const Entry& a, const Entry& b) {
    compute(kernel, *formulas_, view(*formulas_, a.table), view(*formulas_, b.table));
    work_ += 10 * valid_.size();
    submitBoth({.op = op, .cost = cost, .left = &a, .right = &b});
  };
  forPairs(*formulas_, *formulas_, cost - 1, false, [&](const Entry& a, const Entry& b) {
    if (isTemporal(a.op) || isTemporal(b.op) || a.op == Op::And || b.op == Op::And) return;
    apply(Op::Until, Kernel::Until, a, b);
    apply(Op::Since, Kernel::Since, a, b);
  });
  forPairs(*formulas_, *formulas_, cost - 2, true,
           [&](const Entry& a, const Entry& b) { apply(Op::And, Kernel::And, a, b); });
}

Bank::Entries Bank::entries(const sliced::Shape& shape) const {
  Entries all;
  const auto group = std::ranges::find(groups_, shape, &Group::shape);
  if (group == groups_.end()) return all;
  for (const Entries& level : group->byCost) all.insert(all.end(), level.begin(), level.end());
  return all;
}

const Expr* Bank::build(const Entry& entry, ExprFactory& factory,
                        FunctionRef<const Expr*(const Expr&)> leaf) {
  std::vector<const Expr*> operands;
  for (const Entry* operand : {entry.left, entry.right}) {
    if (operand != nullptr) operands.push_back(build(*operand, factory, leaf));
  }
  const Expr* built =
      entry.leaf != nullptr ? leaf(*entry.leaf) : factory.make(entry.op, std::move(operands));
  return entry.negated ? negationOf(*built, factory) : built;
}

}  // namespace assay::synthesis
