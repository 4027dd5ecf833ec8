// Joins the parts for one scope: bounds, unknowns, encoder and solver. The base is asserted for
// good as far as it does not depend on the length of the trace. The rest is assumed for one length
// at a time, so that one solver serves them all.

#include "analyze/problem.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "analyze/shape.hpp"
#include "encode/symmetry.hpp"
#include "sat/optimize.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

Bounds::Reduction reductionFor(Problem::Use use) {
  if (use == Problem::Use::Confirmation) return Bounds::Reduction::None;
  if (use == Problem::Use::Counting) return Bounds::Reduction::Least;
  return use == Problem::Use::Verdict ? Bounds::Reduction::Most : Bounds::Reduction::Orders;
}

}  // namespace

Problem::Problem(const Model& model, Scope scope, std::span<const Claim> base, Semantics semantics,
                 Stop stop, Use use, Solver::Aim aim)
    : model_(&model),
      scope_(std::move(scope)),
      base_(base.begin(), base.end()),
      semantics_(semantics),
      stop_(std::move(stop)),
      use_(use),
      bounds_(model, scope_, reductionFor(use)),
      circuit_(stop_),
      solver_(circuit_, stop_, aim),
      relations_(model, bounds_, shortcuts() == Shortcuts::On ? base : std::span<const Claim>{},
                 circuit_),
      encoder_(model, bounds_, relations_, circuit_, semantics, stop_, shortcuts()) {
  if (use == Use::Verdict) encoder_.pinWitnesses(pinning_.emplace(bounds_.interchangeable()));
}

const Literals& Problem::baseAt(unsigned length) {
  if (const auto known = bases_.find(length); known != bases_.end()) return known->second;
  const Lasso& lasso = relations_.lasso(length);
  Literals forGood;
  Literals forThisLength;
  for (const Claim& claim : base_) {
    const Literal literal = encoder_.encode(claim, lasso).literal;
    if (encoder_.reachOf(*claim.formula) >= Reach::Future) {
      forThisLength.push_back(literal);
      // A shorter trace, unrolled, has a prefix of this length too.
      if (shortcuts() == Shortcuts::On) forGood.push_back(encoder_.encodePrefix(claim, lasso));
    } else if (bases_.empty()) {
      forGood.push_back(literal);
    }
  }
  Literals required = relations_.takeShape();
  required.insert(required.end(), forGood.begin(), forGood.end());
  // In a trace the facts decide little beyond the first state.
  if (use_ == Use::Verdict && !model_->hasVariableRelations) {
    solver_.requireAll(required);
  } else {
    for (const Literal literal : required) solver_.require(literal);
  }
  forThisLength.push_back(lasso.closed);
  return bases_[length] = std::move(forThisLength);
}

Literal Problem::literalOf(Claim claim, unsigned length) {
  return encoder_.encode(claim, relations_.lasso(length)).literal;
}

Matrix Problem::matrixOf(const Expr& expression, unsigned length) {
  return encoder_.encodeValue(expression, relations_.lasso(length));
}

Literal Problem::literalOnWitnesses(Claim claim, unsigned length,
                                    std::span<const Binding> witnesses) {
  return encoder_.encodeOnWitnesses(claim, relations_.lasso(length), witnesses);
}

Literals Problem::assume(std::span<const Claim> claims, unsigned length) {
  const Literals& base = baseAt(length);
  Literals assumptions;
  for (const Claim& claim : claims) assumptions.push_back(literalOf(claim, length));
  assumptions.insert(assumptions.end(), base.begin(), base.end());
  return assumptions;
}

unsigned Problem::longest() const {
  // Where nothing can change, traces of every length are the same.
  return model_->hasVariableRelations ? scope_.mostSteps : 1;
}

Literal Problem::loopsTo(std::size_t state, unsigned length) {
  return relations_.lasso(length).loopsTo[state];
}

Literal Problem::symmetryBreaker(unsigned length) {
  if (const auto known = breakers_.find(length); known != breakers_.end()) return known->second;
  // Later digits rarely decide a comparison.
  constexpr std::size_t kDigitsPerState = 30;
  // Witnesses come first, which pins them to the first atoms. The order is the same for every
  // length, so that the breakers of all lengths agree.
  std::vector<ComparedRelation> compared;
  if (pinning_) {
    for (const Matrix& witness : pinning_->freeze()) compared.push_back({&witness, 1});
    for (auto claim = base_.rbegin(); claim != base_.rend(); ++claim) {
      for (const Skolem& skolem : encoder_.encode(*claim, relations_.lasso(1)).skolems) {
        if (!skolem.required && hasSymmetricCells(skolem.value, bounds_))
          compared.push_back({&skolem.value, 1});
      }
    }
  }
  const unsigned states = std::min(length, use_ == Use::Verdict ? 10U : 2U);
  for (unsigned state = 0; state < states; ++state) {
    const auto first = static_cast<std::ptrdiff_t>(compared.size());
    for (const RelationId relation : relations_.open()) {
      if (state > 0 && !relations_.varies(relation)) continue;
      compared.push_back({&relations_.at(relation, state), bounds_.upper(relation).arity()});
    }
    std::ranges::stable_sort(compared.begin() + first, compared.end(), {},
                             &ComparedRelation::arity);
  }
  return breakers_[length] = breakSymmetries(circuit_, bounds_, compared, kDigitsPerState * states);
}

void Problem::forEachCell(unsigned length,
                          FunctionRef<void(RelationId, unsigned, const Cell&)> visit) const {
  for (unsigned state = 0; state < length; ++state) {
    for (const RelationId relation : relations_.open()) {
      if (state > 0 && !relations_.varies(relation)) continue;
      for (const Cell& cell : relations_.at(relation, state).cells) visit(relation, state, cell);
    }
  }
}

Literals Problem::agreementWith(const Instance& instance, unsigned length) const {
  Literals agreement;
  forEachCell(length, [&](RelationId relation, unsigned state, const Cell& cell) {
    const bool present = instance.value(relation, instance.stateAt(state)).contains(cell.tuple);
    if (!cell.present.isConstant()) agreement.push_back(cell.present ^ !present);
  });
  return agreement;
}

Literals Problem::agreementAt(const Instance& instance, std::optional<unsigned> state) const {
  Literals agreement;
  for (const RelationId relation : relations_.open()) {
    if (relations_.varies(relation) != state.has_value()) continue;
    const TupleSet& value = instance.value(relation, instance.stateAt(state.value_or(0)));
    for (const Cell& cell : relations_.at(relation, state.value_or(0)).cells) {
      if (!cell.present.isConstant())
        agreement.push_back(cell.present ^ !value.contains(cell.tuple));
    }
  }
  return agreement;
}

std::vector<Skolem> Problem::requiredSkolems(std::size_t first) {
  std::vector<Skolem> skolems;
  for (const Claim& claim : std::span(base_).subspan(first)) {
    std::ranges::copy_if(encoder_.encode(claim, relations_.lasso(1)).skolems,
                         std::back_inserter(skolems), &Skolem::required);
  }
  std::ranges::copy_if(encoder_.setSkolems(), std::back_inserter(skolems), &Skolem::required);
  return skolems;
}

/// Atoms go first, because removing one may take new tuples among the rest.
void Problem::shrink(Literals hard, unsigned length) {
  Literals atoms;
  Literals tuples;
  forEachCell(length, [&](RelationId relation, unsigned /*state*/, const Cell& cell) {
    const bool isAtom =
        index(relation) < model_->sigs.size() && model_->sigs[index(relation)]->isTopLevel();
    (isAtom ? atoms : tuples).push_back(cell.present);
  });
  const Literals absent = shrinkSolution(circuit_, solver_, hard, atoms);
  hard.insert(hard.end(), absent.begin(), absent.end());
  shrinkSolution(circuit_, solver_, hard, tuples);
}

TupleSet Problem::solved(const Matrix& matrix, unsigned arity) {
  std::vector<Tuple> tuples;
  for (const Cell& cell : matrix.cells) {
    if (solver_.value(cell.present)) tuples.push_back(cell.tuple);
  }
  return {arity, bounds_.universe()->atomBits(), std::move(tuples)};
}

void Problem::addWitnesses(std::span<const Claim> claims, unsigned length, Instance& instance) {
  std::vector<Binding>& witnesses = instance.witnesses;
  const auto add = [&](const Skolem& skolem) {
    Binding witness{skolem.variable, solved(skolem.value, skolem.variable->arity)};
    const auto same = [&](const Binding& other) {
      return other.variable == witness.variable && other.value == witness.value;
    };
    if (std::ranges::none_of(witnesses, same)) witnesses.push_back(std::move(witness));
  };
  for (const Claim& claim : claims) {
    for (const Skolem& skolem : encoder_.encode(claim, relations_.lasso(length)).skolems) {
      if (solver_.value(skolem.proves)) add(skolem);
    }
  }
  for (const Skolem& skolem : encoder_.setSkolems()) {
    if (solver_.value(skolem.proves)) add(skolem);
  }
}

Instance Problem::confirmedSolution(std::span<const Claim> claims, unsigned length,
                                    std::shared_ptr<const Universe> universe) {
  if (!universe) universe = bounds_.universe();
  Instance instance{.universe = std::move(universe)};
  for (unsigned state = 0; state < length; ++state) {
    State& values = instance.states.emplace_back();
    values.reserve(model_->relationCount());
    for (std::size_t i = 0; i < model_->relationCount(); ++i) {
      const auto relation = static_cast<RelationId>(i);
      values.push_back(solved(relations_.at(relation, state), bounds_.upper(relation).arity()));
    }
    if (solver_.value(loopsTo(state, length))) instance.loop = state;
  }
  std::vector<Claim> all(claims.begin(), claims.end());
  all.insert(all.end(), base_.rbegin(), base_.rend());
  addWitnesses(all, length, instance);

  if (const auto violation = shapeViolation(*model_, scope_, instance)) {
    throw InternalError({}, "in the solver's instance " + *violation);
  }
  // A variable that proved nothing gets a value all the same, or every set would be tried for it.
  const std::size_t real = instance.witnesses.size();
  for (const Skolem& skolem : encoder_.setSkolems()) {
    if (std::ranges::count(instance.witnesses, skolem.variable, &Binding::variable) == 0) {
      instance.witnesses.push_back({skolem.variable, solved(skolem.value, skolem.variable->arity)});
    }
  }
  Evaluator evaluator(*model_, instance, semantics_, stop_);
  for (const Claim& claim : all) {
    if (evaluator.satisfies(claim)) continue;
    throw InternalError(claim.formula->span, "the solver's instance does not satisfy this");
  }
  instance.witnesses.resize(real);
  return instance;
}

}  // namespace assay
