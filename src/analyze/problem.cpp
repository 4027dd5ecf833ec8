#include "analyze/problem.hpp"

#include <algorithm>
#include <utility>

#include "analyze/shape.hpp"
#include "encode/symmetry.hpp"
#include "source/diagnostic.hpp"

namespace assay {

Problem::Problem(const Model& model, Scope scope, std::span<const Claim> base, Semantics semantics,
                 Stop stop, Use use)
    : model_(&model),
      scope_(std::move(scope)),
      base_(base.begin(), base.end()),
      semantics_(semantics),
      stop_(std::move(stop)),
      use_(use),
      bounds_(model, scope_, use == Use::Verdict),
      solver_(circuit_, stop_),
      relations_(model, bounds_, base, circuit_),
      encoder_(model, bounds_, relations_, circuit_, semantics, stop_) {}

Literal Problem::baseAt(unsigned length) {
  if (const auto known = bases_.find(length); known != bases_.end()) return known->second;
  const Lasso& lasso = relations_.lasso(length);
  Literals forGood;
  Literals forThisLength{lasso.closed};
  for (const Claim& claim : base_) {
    const Literal literal = encoder_.encode(claim, lasso).literal;
    if (encoder_.reachOf(*claim.formula) >= Reach::Future) {
      forThisLength.push_back(literal);
    } else if (bases_.empty()) {
      forGood.push_back(literal);
    }
  }
  if (bases_.empty() && use_ == Use::Verdict) forGood.push_back(symmetryBreaker());
  for (const Literal literal : relations_.takeShape()) solver_.require(literal);
  for (const Literal literal : forGood) solver_.require(literal);
  return bases_[length] = circuit_.all(forThisLength);
}

Literal Problem::literalOf(Claim claim, unsigned length) {
  return encoder_.encode(claim, relations_.lasso(length)).literal;
}

Literal Problem::literalOnWitnesses(Claim claim, unsigned length,
                                    std::span<const Binding> witnesses) {
  return encoder_.encodeOnWitnesses(claim, relations_.lasso(length), witnesses);
}

Literals Problem::assume(std::span<const Claim> claims, unsigned length) {
  Literals assumptions{baseAt(length)};
  for (const Claim& claim : claims) assumptions.push_back(literalOf(claim, length));
  return assumptions;
}

Literal Problem::loopsTo(std::size_t state, unsigned length) {
  return relations_.lasso(length).loopsTo[state];
}

Literal Problem::symmetryBreaker() {
  if (symmetryBreaker_) return *symmetryBreaker_;
  std::vector<ComparedRelation> compared;
  for (const unsigned state : {0U, 1U}) {
    for (const RelationId relation : relations_.open()) {
      if (state > 0 && !relations_.varies(relation)) continue;
      compared.push_back({&relations_.at(relation, state), bounds_.upper(relation).arity()});
    }
  }
  std::ranges::stable_sort(compared, {}, &ComparedRelation::arity);
  return *(symmetryBreaker_ = breakSymmetries(circuit_, bounds_, compared));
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
  Instance instance{.universe = universe ? std::move(universe) : bounds_.universe()};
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

  const std::string help = "this is a fault in assay; please report it with the model";
  if (const auto violation = shapeViolation(*model_, scope_, instance)) {
    throw InternalError({}, "internal error: in the solver's instance " + *violation, help);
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
    throw InternalError(claim.formula->span,
                        "internal error: the solver's instance does not satisfy this", help);
  }
  instance.witnesses.resize(real);
  return instance;
}

}  // namespace assay
