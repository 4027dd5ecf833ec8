// Clauses follow Plaisted and Greenbaum: a gate's variable only implies its definition, in each
// sign that is used. A gate with one reader gets no variable where its operands fit into the
// reader's clauses. So the solver's values mean nothing for gates, which `value` computes from the
// inputs.
#include "sat/solver.hpp"

#include <algorithm>
#include <array>
#include <cadical.hpp>
#include <cassert>
#include <climits>
#include <mutex>
#include <utility>

namespace assay {
namespace {

constexpr int kSatisfiable = 10;
constexpr int kUnsatisfiable = 20;
constexpr std::uint8_t kBothSigns = 3;
constexpr int kLateElimination = 20'000;
constexpr std::uint64_t kFewestConflicts = 100;
constexpr std::uint64_t kLongChainOfConflicts = 64;

std::unique_ptr<CaDiCaL::Solver> makeCadical() {
  // CaDiCaL's constructor writes to its static table of options.
  static std::mutex constructing;
  const std::scoped_lock lock(constructing);
  auto cadical = std::make_unique<CaDiCaL::Solver>();
  cadical->set("quiet", 1);
  cadical->set("profile", 0);
  // Trying false first gives instances with few atoms and tuples.
  cadical->set("phase", 0);
  cadical->set("lucky", 0);
  cadical->set("walk", 0);
  cadical->set("chrono", 0);
  // Newer releases add variables of their own, which would clash with those numbered here.
  if (CaDiCaL::Solver::is_valid_option("factor")) cadical->set("factor", 0);
  return cadical;
}

}  // namespace

struct Solver::Engine : CaDiCaL::Terminator, CaDiCaL::Learner {
  explicit Engine(Stop given) : stop(std::move(given)) {
    cadical->connect_terminator(this);
    cadical->connect_learner(this);
  }

  bool terminate() override {
    conflictsWhenAsked = conflicts;
    return stop.requested();
  }
  // CaDiCaL reports no conflict count, but offers one learnt clause for each.
  bool learning(int /*size*/) override {
    ++conflicts;
    // It asks whether to stop only before a decision, and one conflict can lead to the next for
    // many seconds. After this it takes no more calls, but a stop that has fired stays so.
    if ((conflicts - conflictsWhenAsked) % kLongChainOfConflicts == 0 && stop.fired()) {
      abandoned = true;
      throw Cancelled();
    }
    return false;
  }
  void learn(int /*literal*/) override {}

  Stop stop;
  std::uint64_t conflicts = 0;
  std::uint64_t conflictsWhenAsked = 0;
  bool abandoned = false;
  std::unique_ptr<CaDiCaL::Solver> cadical = makeCadical();
};

Solver::Solver(const Circuit& circuit, Stop stop, Aim aim)
    : circuit_(&circuit), engine_(std::make_unique<Engine>(std::move(stop))), nodes_(1) {
  CaDiCaL::Solver& cadical = *engine_->cadical;
  if (aim == Aim::Refutation) {
    cadical.set("stabilize", 0);
    // Along a chain, this would move the search away from the link that it has reached.
    cadical.set("bumpreason", 0);
  } else if (aim == Aim::Solution) {
    cadical.set("stabilizeonly", 1);
    cadical.set("elimint", kLateElimination);
  }
  engine_->cadical->add(toDimacs(kTrue));
  engine_->cadical->add(0);
}

Solver::~Solver() = default;

int Solver::toDimacs(Literal literal) {
  Node& node = nodes_[literal.node()];
  const Circuit::Kind kind = circuit_->kind(literal.node());
  if (node.variable == 0) {
    node.variable = ++variableCount_;
    if (kind == Circuit::Kind::Input) inputs_.push_back(literal.node());
  }
  const std::uint8_t sign = literal.negative() ? 2 : 1;
  if (kind >= Circuit::Kind::And && (node.definedAs & sign) == 0) {
    node.definedAs |= sign;
    pending_.push_back(literal);
  }
  return literal.negative() ? -node.variable : node.variable;
}

bool Solver::canInline(Literal literal) const {
  const std::uint32_t node = literal.node();
  return circuit_->kind(node) >= Circuit::Kind::And && !circuit_->shared(node) &&
         nodes_[node].variable == 0 && !constants_.resolve(literal).isConstant();
}

void Solver::appendToClause(Literal literal) {
  if (!literal.isConstant() && constants_.resolve(literal) == kFalse) return;
  if (literal.negative() && circuit_->kind(literal.node()) == Circuit::Kind::And &&
      canInline(literal)) {
    for (const Literal operand : circuit_->operands(literal.node())) appendToClause(~operand);
  } else {
    clause_.push_back(toDimacs(literal));
  }
}

void Solver::addClause(Literal subject, int premise, std::span<const Literal> literals,
                       bool negated) {
  const auto holds = [&](Literal each) { return constants_.resolve(each ^ negated) == kTrue; };
  if (std::ranges::any_of(literals, holds)) return;
  clause_.clear();
  if (premise != 0) clause_.push_back(-premise);
  for (const Literal literal : literals) appendToClause(literal ^ negated);
  giveClause(subject);
}

void Solver::giveClause(Literal subject) {
  constexpr std::uint64_t kClausesBetweenChecks = 1 << 15;
  if (++clauseCount_ % kClausesBetweenChecks == 0 || engine_->abandoned) engine_->stop.check();
  if (reader_) return reader_(subject.node(), clause_);
  for (const int literal : clause_) engine_->cadical->add(literal);
  engine_->cadical->add(0);
}

/// Clauses for: `premise`, which is 0 for true, implies the definition of the gate `conclusion`.
void Solver::addImplication(int premise, Literal conclusion) {
  const std::span<const Literal> operands = circuit_->operands(conclusion.node());
  const bool negative = conclusion.negative();
  if (circuit_->kind(conclusion.node()) == Circuit::Kind::Choice) {
    addClause(conclusion, premise, std::array{~operands[0], operands[1] ^ negative}, false);
    addClause(conclusion, premise, std::array{operands[0], operands[2] ^ negative}, false);
  } else if (negative) {
    addClause(conclusion, premise, operands, true);
  } else {
    for (const Literal operand : operands) {
      if (canInline(operand)) {
        addImplication(premise, operand);
      } else {
        addClause(conclusion, premise, std::array{operand}, false);
      }
    }
  }
}

void Solver::definePending() {
  while (!pending_.empty()) {
    const Literal literal = pending_.back();
    pending_.pop_back();
    addImplication(toDimacs(literal), literal);
  }
}

void Solver::require(Literal literal) {
  if (literal == kTrue) return;
  nodes_.resize(circuit_->size());
  const std::uint32_t id = literal.node();
  if (circuit_->kind(id) < Circuit::Kind::And || nodes_[id].variable != 0) {
    addClause(literal, 0, std::array{literal}, false);
    return;
  }
  if (circuit_->kind(id) == Circuit::Kind::And && !literal.negative()) {
    for (const Literal operand : circuit_->operands(id)) require(operand);
  } else {
    addImplication(0, literal);
  }
  // From now on the gate is the constant that it is required to be.
  const int truth = toDimacs(kTrue);
  nodes_[id].variable = literal.negative() ? -truth : truth;
  nodes_[id].definedAs = kBothSigns;
}

void Solver::requireAll(std::span<const Literal> literals) {
  std::optional<Settlement> settlement = settle(*circuit_, literals);
  if (!settlement) {
    for (const Literal literal : literals) require(literal);
    return;
  }
  constants_ = std::move(settlement->constants);
  nodes_.resize(circuit_->size());
  for (const Literal literal : settlement->demanded) {
    if (circuit_->kind(literal.node()) >= Circuit::Kind::And) {
      addImplication(0, literal);
    } else {
      clause_ = {toDimacs(literal)};
      giveClause(literal);
    }
  }
}

void Solver::setBudget(std::optional<std::int64_t> conflicts) {
  lastConflict_.reset();
  lastEffort_.reset();
  if (conflicts) lastConflict_ = engine_->conflicts + std::max<std::int64_t>(*conflicts, 1);
}

void Solver::allowEffort(std::uint64_t more) {
  lastConflict_.reset();
  lastEffort_ = effort_ + more;
}

/// A conflict assigns a good part of the variables.
std::uint64_t Solver::effortOfConflict() const {
  return 300 + static_cast<std::uint64_t>(variableCount_) / 2;
}

std::uint64_t Solver::effort() const {
  return effort_ + (engine_->conflicts - settledConflicts_) * effortOfConflict();
}

Answer Solver::solve(std::span<const Literal> assumptions) {
  engine_->stop.check();
  if (lastConflict_ && engine_->conflicts >= *lastConflict_) return Answer::OutOfBudget;
  if (lastEffort_ && effort_ >= *lastEffort_) return Answer::OutOfBudget;
  nodes_.resize(circuit_->size());
  for (const Literal assumption : assumptions) toDimacs(assumption);
  definePending();

  CaDiCaL::Solver& cadical = *engine_->cadical;
  for (const Literal assumption : assumptions) cadical.assume(toDimacs(assumption));
  if (lastConflict_ || lastEffort_) {
    const std::uint64_t left =
        lastConflict_ ? *lastConflict_ - engine_->conflicts
                      : std::max((*lastEffort_ - effort_) / effortOfConflict(), kFewestConflicts);
    cadical.limit("conflicts", static_cast<int>(std::min<std::uint64_t>(left, INT_MAX)));
  }
  const int status = cadical.solve();
  // A call may assign every variable.
  effort_ = effort() + 200 + 3 * static_cast<std::uint64_t>(variableCount_);
  settledConflicts_ = engine_->conflicts;
  if (status == kUnsatisfiable) return Answer::Unsatisfiable;
  if (status == kSatisfiable) {
    recordSolution();
    assert(std::ranges::all_of(assumptions, [this](Literal each) { return value(each); }));
    return Answer::Satisfiable;
  }
  engine_->stop.check();
  return Answer::OutOfBudget;
}

void Solver::recordSolution() {
  ++solution_;
  for (const std::uint32_t input : inputs_) {
    nodes_[input].value = engine_->cadical->val(nodes_[input].variable) > 0;
  }
}

bool Solver::value(Literal literal) {
  const std::uint32_t id = literal.node();
  if (id >= nodes_.size()) nodes_.resize(circuit_->size());
  const Circuit::Kind kind = circuit_->kind(id);
  if (kind >= Circuit::Kind::And && nodes_[id].valuedAt != solution_) {
    const std::span<const Literal> operands = circuit_->operands(id);
    const bool result = kind == Circuit::Kind::And
                            ? std::ranges::all_of(operands, [&](Literal l) { return value(l); })
                            : value(operands[value(operands[0]) ? 1 : 2]);
    nodes_[id].value = result;
    nodes_[id].valuedAt = solution_;
  }
  return nodes_[id].value != literal.negative();
}

int Solver::variableOf(Literal input) const {
  return input.node() < nodes_.size() ? nodes_[input.node()].variable : 0;
}

bool Solver::inCore(Literal assumption) { return engine_->cadical->failed(toDimacs(assumption)); }

std::uint64_t Solver::conflicts() const { return engine_->conflicts; }

}  // namespace assay
