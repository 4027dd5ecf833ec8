// Each solution is ruled out by a clause, as it is. The solver can still return a renaming that the
// symmetry breaker lets through, or a known trace unrolled. Those are recognised by fingerprint,
// ruled out in turn and passed over.

#include "analyze/enumerator.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "analyze/adopt.hpp"
#include "analyze/model_finder.hpp"
#include "instance/fingerprint.hpp"

namespace assay {
namespace {

void append(Literals& literals, const Literals& more) {
  literals.insert(literals.end(), more.begin(), more.end());
}

bool keepsConfiguration(Move move) {
  return move.kind == Move::Kind::Trace || move.kind == Move::Kind::Fork;
}

/// The Analyzer reads the fact of a `one` sig without a quantifier, and so has witnesses for it.
std::vector<Claim> claimsToEnumerate(const Model& model, const Command& command,
                                     ExprFactory& factory) {
  std::vector<Claim> claims = claimsOf(model, command);
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    const Constraint& constraint = model.constraints[i];
    if (constraint.kind != ConstraintKind::SigFact || constraint.formula->op != Op::ForAll ||
        constraint.sig->multiplicity != Multiplicity::One)
      continue;
    Expr existential = *constraint.formula;
    existential.op = Op::ForSome;
    claims[i].formula = factory.make(std::move(existential));
  }
  return claims;
}

}  // namespace

Enumerator::Enumerator(const Model& model, const Command& command, const Scope& scope,
                       Semantics semantics, Stop stop, Renamings renamings)
    : factory_(model),
      problem_(model, scope, claimsToEnumerate(model, command, factory_), semantics,
               std::move(stop),
               renamings == Renamings::Count ? Problem::Use::Counting : Problem::Use::Exploration),
      renamings_(renamings) {
  if (!model.hasVariableRelations)
    skolems_ =
        problem_.requiredSkolems(renamings == Renamings::Count ? 0 : model.constraints.size());
}

void Enumerator::note(const Instance& instance) {
  assert(renamings_ == Renamings::Skip);
  seen_.push_back(instance);
}

std::optional<Instance> Enumerator::next(Move move, const Instance* from) {
  // A static model has one trace in each configuration.
  if (keepsConfiguration(move) &&
      (!problem_.model().hasVariableRelations || move.step >= problem_.longest()))
    return std::nullopt;
  std::optional<Instance> adopted;
  if (keepsConfiguration(move) && from->universe->size() != problem_.bounds().universe()->size())
    from = &adopted.emplace(
        adoptInstance(problem_.model(), problem_.scope(), problem_.bounds(), *from));

  const unsigned least =
      std::max(std::min(problem_.scope().leastSteps, problem_.longest()), move.step + 1);
  for (unsigned length = least; length <= problem_.longest(); ++length) {
    if (std::optional<Instance> found = nextOfLength(move, from, length)) return found;
  }
  return std::nullopt;
}

std::optional<Instance> Enumerator::nextOfLength(Move move, const Instance* from, unsigned length) {
  Circuit& circuit = problem_.circuit();
  Literals assumptions = assumptionsFor(move, from, length);
  Literal& unseen = frontiers_[move].unseen[length];
  if (unseen.isConstant()) unseen = circuit.input();
  assumptions.push_back(unseen);
  while (problem_.solver().solve(assumptions) == Answer::Satisfiable) {
    problem_.stop().check();
    Instance instance = problem_.confirmedSolution({}, length);
    Literals repeated = comparedPart(move, instance);
    repeated.push_back(unseen);
    problem_.solver().require(~circuit.all(repeated));
    if (!isNew(move, instance)) continue;
    instance.numberedByPlace = renamings_ == Renamings::Count;
    return seen_.emplace_back(std::move(instance));
  }
  return std::nullopt;
}

Literals Enumerator::assumptionsFor(Move move, const Instance* from, unsigned length) {
  Literals assumptions = problem_.assume({}, length);
  if (keepsConfiguration(move)) {
    append(assumptions, problem_.agreementAt(*from, std::nullopt));
    for (unsigned step = 0; step < move.step; ++step)
      append(assumptions, problem_.agreementAt(*from, step));
  } else if (renamings_ == Renamings::Skip) {
    assumptions.push_back(problem_.symmetryBreaker(length));
  }
  return assumptions;
}

Literals Enumerator::comparedPart(Move move, const Instance& solution) {
  if (move.kind == Move::Kind::Configuration) return problem_.agreementAt(solution, std::nullopt);
  if (move.kind == Move::Kind::Fork) return problem_.agreementWith(solution, move.step + 1);
  const auto length = static_cast<unsigned>(solution.states.size());
  Literals part = problem_.agreementWith(solution, length);
  part.push_back(problem_.loopsTo(solution.loop, length));
  for (const Skolem& skolem : skolems_) {
    for (const Cell& cell : skolem.value.cells)
      part.push_back(cell.present ^ !problem_.solver().value(cell.present));
  }
  return part;
}

bool Enumerator::isNew(Move move, const Instance& instance) {
  const bool solverDecides = renamings_ == Renamings::Count && move.kind == Move::Kind::Any &&
                             !problem_.model().hasVariableRelations && frontiers_.size() == 1;
  if (solverDecides) return true;
  Frontier& frontier = frontiers_[move];
  for (; frontier.known < seen_.size(); ++frontier.known)
    frontier.fingerprints.insert(fingerprintOf(move, seen_[frontier.known]));
  return !frontier.fingerprints.contains(fingerprintOf(move, instance));
}

std::uint64_t Enumerator::fingerprintOf(Move move, const Instance& instance) const {
  const Model& model = problem_.model();
  std::vector<TupleSet> sets;
  const auto add = [&](const State& state) { sets.insert(sets.end(), state.begin(), state.end()); };
  std::size_t loop = 0;
  if (move.kind == Move::Kind::Configuration) {
    for (const Sig* sig : model.sigs) {
      if (!sig->isVariable && sig != model.univ) sets.push_back(instance.value(sig->id));
    }
    for (const Field* field : model.fields) {
      if (!field->isVariable) sets.push_back(instance.value(field->id));
    }
  } else if (move.kind == Move::Kind::Fork) {
    for (unsigned step = 0; step <= move.step; ++step) add(instance.states[instance.stateAt(step)]);
  } else {
    const Instance shortest = rolledUp(instance);
    std::ranges::for_each(shortest.states, add);
    loop = shortest.loop;
    for (const Skolem& skolem : skolems_) {
      for (const Binding& witness : instance.witnesses) {
        if (witness.variable == skolem.variable) sets.push_back(witness.value);
      }
    }
  }
  return loop + (renamings_ == Renamings::Skip
                     ? shapeFingerprint(model, *instance.universe, sets, problem_.stop())
                     : exactFingerprint(sets));
}

}  // namespace assay
