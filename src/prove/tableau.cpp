// The symbolic tableau of linear temporal logic: `keep until goal` is a latch that promises the
// goal now, or `keep` now and the promise again, with a fairness condition against promising
// forever. Most of a model needs none. `always` of something at the top is part of the transition
// relation, `always eventually` is a fairness condition as it stands, and `eventually` is a goal.

#include "prove/tableau.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <utility>

#include "prove/image.hpp"

namespace assay {

void Tableau::addLatch(Literal now, Literal next) {
  reads_.resize(circuit_.size());
  if (reads_[now.node()] != 0) return;
  reads_[now.node()] = kState;
  reads_[next.node()] = kStep;
  latches_.push_back({now, next});
}

Literal Tableau::input(std::uint8_t reads) {
  const Literal added = circuit_.input();
  reads_.resize(circuit_.size());
  reads_[added.node()] = reads;
  return added;
}

Literal Tableau::stepInput() { return input(kStep); }

std::uint8_t Tableau::readsOf(Literal literal) {
  reads_.resize(circuit_.size());
  for (; known_ <= literal.node(); ++known_) {
    for (const Literal operand : circuit_.operands(static_cast<std::uint32_t>(known_)))
      reads_[known_] |= reads_[operand.node()];
  }
  return reads_[literal.node()];
}

const Latch& Tableau::monitor(Operator op, Literal keep, Literal goal) {
  const Monitor*& known = byMeaning_[{op, keep, goal}];
  if (known == nullptr) {
    const bool isPast = op == Operator::Before || op == Operator::Since;
    known = &monitors_.emplace_back(
        Monitor{op, keep, goal, {input(kMonitor), input(kMonitor), isPast}});
    byNode_[known->latch.now.node()] = byNode_[known->latch.next.node()] = known;
  }
  return known->latch;
}

Literal Tableau::after(Literal operand) {
  if (readsOf(operand) == 0) return operand;
  // What a monitor says of the next step is its next value.
  const auto found = byNode_.find(operand.node());
  if (found != byNode_.end() && found->second->latch.now.node() == operand.node())
    return found->second->latch.next ^ operand.negative();
  return monitor(Operator::After, kTrue, operand).next;
}

Literal Tableau::before(Literal operand) {
  return operand == kFalse ? kFalse : monitor(Operator::Before, kTrue, operand).now;
}

Literal Tableau::until(Literal keep, Literal goal) {
  return readsOf(goal) == 0 || keep == kFalse ? goal : monitor(Operator::Until, keep, goal).now;
}

Literal Tableau::since(Literal keep, Literal goal) {
  if (readsOf(goal) == 0 || keep == kFalse) return goal;
  return circuit_.either(goal, circuit_.both(keep, monitor(Operator::Since, keep, goal).now));
}

std::optional<Literal> Tableau::goalOfEventually(Literal literal) const {
  const auto found = byNode_.find(literal.node());
  if (found == byNode_.end()) return std::nullopt;
  const Monitor& own = *found->second;
  return own.op == Operator::Until && own.keep == kTrue && own.latch.now == literal
             ? std::optional(own.goal)
             : std::nullopt;
}

/// Both `eventually` and `always eventually` distribute over `or`, and over `and` with what is
/// frozen. So a grounded quantifier of them is one of them, whose operand this returns.
template <typename Leaf>
std::optional<Literal> Tableau::merged(Literal literal, const Leaf& leaf) {
  if (readsOf(literal) == 0) return literal;
  if ((readsOf(literal) & kMonitor) == 0) return std::nullopt;
  if (circuit_.kind(literal.node()) != Circuit::Kind::And) return leaf(literal);
  const std::span<const Literal> stored = circuit_.operands(literal.node());
  Literals operands(stored.begin(), stored.end());
  const auto varies = [&](Literal each) { return readsOf(each) != 0; };
  if (!literal.negative() && std::ranges::count_if(operands, varies) > 1) return std::nullopt;
  for (Literal& operand : operands) {
    const std::optional<Literal> own = merged(operand ^ literal.negative(), leaf);
    if (!own) return std::nullopt;
    operand = *own;
  }
  return literal.negative() ? circuit_.any(operands) : circuit_.all(operands);
}

std::optional<Literal> Tableau::asEventually(Literal literal) {
  return merged(literal, [this](Literal leaf) { return goalOfEventually(leaf); });
}

std::optional<Literal> Tableau::asAlways(Literal literal) {
  const std::optional<Literal> violation = asEventually(~literal);
  return violation ? std::optional(~*violation) : std::nullopt;
}

std::optional<Literal> Tableau::asRecurring(Literal literal) {
  return merged(literal, [this](Literal leaf) {
    const std::optional<Literal> violation = goalOfEventually(~leaf);
    return violation ? asEventually(~*violation) : std::nullopt;
  });
}

bool Tableau::isReachability(Literal literal) {
  return std::ranges::any_of(conjunctsIn(literal), [&](Literal conjunct) {
    const std::optional<Literal> goal =
        readsOf(conjunct) != 0 ? asEventually(conjunct) : std::nullopt;
    return goal && (readsOf(*goal) & kMonitor) == 0;
  });
}

Literals Tableau::conjunctsIn(Literal literal) const {
  Literals conjuncts;
  std::set<Literal> seen;
  for (Literals pending{literal}; !pending.empty();) {
    const Literal next = pending.back();
    pending.pop_back();
    if (!seen.insert(next).second) continue;
    if (next.negative() || circuit_.kind(next.node()) != Circuit::Kind::And) {
      conjuncts.push_back(next);
    } else {
      const std::span<const Literal> operands = circuit_.operands(next.node());
      pending.insert(pending.end(), operands.rbegin(), operands.rend());
    }
  }
  return conjuncts;
}

void Tableau::requireAtStart(Literal literal) {
  for (const Literal conjunct : conjunctsIn(literal)) {
    if (readsOf(conjunct) == 0) {
      transition_.push_back(conjunct);
    } else if (const auto recurring = asRecurring(conjunct)) {
      fairness_.push_back(*recurring);
    } else if (const auto invariant = asAlways(conjunct)) {
      requireAlways(*invariant);
    } else if (const auto goal = asEventually(conjunct)) {
      goals_.push_back(*goal);
    } else {
      initial_.push_back(conjunct);
    }
  }
}

void Tableau::requireAlways(Literal literal) {
  for (const Literal conjunct : conjunctsIn(literal)) {
    if ((readsOf(conjunct) & kMonitor) == 0) {
      transition_.push_back(conjunct);
    } else if (asRecurring(conjunct) || asAlways(conjunct)) {
      requireAtStart(conjunct);
    } else if (const auto goal = asEventually(conjunct)) {
      fairness_.push_back(*goal);
    } else {
      transition_.push_back(conjunct);
    }
  }
}

/// That the monitor is true, or false if `negative`, only where its formula is.
void Tableau::define(const Monitor& monitor, bool negative) {
  const auto [now, next, startsFalse] = monitor.latch;
  const auto require = [&](Literal claimed, Literal meaning) {
    transition_.push_back(circuit_.implies(claimed ^ negative, meaning ^ negative));
  };
  const auto unfolded = [&](Literal rest) {
    return circuit_.either(monitor.goal, circuit_.both(monitor.keep, rest));
  };
  switch (monitor.op) {
    case Operator::After: return require(now, monitor.goal);
    case Operator::Before: return require(next, monitor.goal);
    case Operator::Since: return require(next, unfolded(now));
    case Operator::Until:
      require(now, unfolded(next));
      if (!negative) fairness_.push_back(circuit_.implies(now, monitor.goal));
  }
}

/// Only the monitors that are read get a latch, and only in the direction in which they are read.
void Tableau::defineMonitors() {
  Literals pending;
  for (const Literals* list : {&initial_, &transition_, &goals_, &fairness_})
    pending.insert(pending.end(), list->begin(), list->end());
  std::set<Literal> seen;
  std::set<std::pair<const Monitor*, bool>> defined;
  while (!pending.empty()) {
    const Literal literal = pending.back();
    pending.pop_back();
    if ((readsOf(literal) & kMonitor) == 0 || !seen.insert(literal).second) continue;
    const std::span<const Literal> operands = circuit_.operands(literal.node());
    for (const Literal operand : operands) pending.push_back(operand ^ literal.negative());
    if (circuit_.kind(literal.node()) == Circuit::Kind::Choice)
      pending.push_back(operands[0] ^ !literal.negative());
    if (circuit_.kind(literal.node()) != Circuit::Kind::Input) continue;
    const Monitor& own = *byNode_.at(literal.node());
    if (!defined.emplace(&own, literal.negative()).second) continue;
    if (!defined.contains({&own, !literal.negative()})) latches_.push_back(own.latch);
    define(own, literal.negative());
    pending.push_back(own.goal ^ literal.negative());
    pending.push_back(own.keep ^ literal.negative());
  }
}

/// What every state satisfies, the next one does too. Saying so keeps paths from entering states
/// that only fail one step later, which no invariant would hold of.
void Tableau::repeatForNextState() {
  Literals ofStates = transition_;
  std::erase_if(ofStates, [&](Literal each) { return readsOf(each) != kState; });
  Image next(circuit_, circuit_);
  for (const Latch& latch : latches_) next.set(latch.now, latch.next);
  for (const Literal each : ofStates) transition_.push_back(next.of(each));
}

PathProblem Tableau::finish(std::span<const Literal> claims, std::span<const Literal> invariants) {
  for (const Literal invariant : invariants) requireAlways(invariant);
  for (const Literal claim : claims) requireAtStart(claim);
  defineMonitors();
  repeatForNextState();
  PathProblem problem{
      {latches_, circuit_.all(initial_), circuit_.all(transition_)}, goals_, fairness_};
  Literals roots{problem.initial, problem.transition};
  roots.insert(roots.end(), goals_.begin(), goals_.end());
  roots.insert(roots.end(), fairness_.begin(), fairness_.end());
  for (const std::uint32_t node : coneOf(circuit_, roots)) {
    const Literal own(node, false);
    if (circuit_.kind(node) == Circuit::Kind::Input && readsOf(own) == 0)
      problem.latches.push_back({own, own});
  }
  return problem;
}

}  // namespace assay
