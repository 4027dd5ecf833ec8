#include "diagnose/synthesis/sieve.hpp"

#include <algorithm>
#include <utility>

namespace assay::fixing {
namespace {

sliced::Lanes layOut(const Model& model, const std::vector<const Sample*>& samples,
                     std::size_t refutations) {
  std::vector<const Instance*> instances;
  std::size_t refutingBits = 0;
  for (const Sample* sample : samples) {
    instances.push_back(&sample->instance);
    if (instances.size() <= refutations) {
      refutingBits += sample->instance.states.size() * (model.hasVariableRelations ? 2 : 1);
    }
  }
  // Refutations come first, and leave room for at least some of the others.
  const std::size_t words = (model.hasVariableRelations ? 2 : 1) + refutingBits / 110;
  return {model, instances, std::min<std::size_t>(words, 8)};
}

}  // namespace

SampleLanes::SampleLanes(const Model& model, const Samples& all)
    : samples(all.ordered()), lanes(layOut(model, samples, all.refutationCount())) {}

Sieve::Sieve(const Problem& problem, const SampleLanes& samples)
    : problem_(&problem), samples_(&samples), lowering_(samples.lanes) {
  good_ = select([](const Sample& sample) { return sample.good; });
  for (std::size_t index = 0; index < problem.specification.obligations.size(); ++index) {
    Duty& duty = duties_.emplace_back();
    duty.any = std::ranges::count(samples.samples, index, &Sample::obligation) > 0;
    if (!duty.any) continue;
    for (std::size_t at = 0; at < problem.specification.obligations[index].premises.size(); ++at) {
      duty.premises.push_back(select(
          [&](const Sample& sample) { return sample.obligation == index && sample.premises[at]; }));
    }
    bindWitnesses(index);
  }
  lowering_.commit();
  try {
    lower(problem.specification);
  } catch (const sliced::Unsliceable&) {
    // An edit may still remove the part that cannot be sliced.
  }
  lowering_.commit();
}

sliced::Gate Sieve::select(FunctionRef<bool(const Sample&)> chosen) {
  sliced::Row row =
      lanes().select([&](std::size_t index) { return chosen(*samples_->samples[index]); });
  return lowering_.program().given({}, std::move(row), lanes().width());
}

/// Each lane tests one binding of the check's outer variables, so that it asks one thing of a hole.
void Sieve::bindWitnesses(std::size_t obligation) {
  Duty& duty = duties_[obligation];
  for (const Expr* quantifier :
       outerQuantifiers(problem_->specification.obligations[obligation].goal)) {
    for (const Declaration& declaration : quantifier->declarations) {
      for (const Variable* variable : declaration.variables) {
        const std::size_t position = duty.witnesses.size();
        const sliced::Shape shape = lanes().shapeOf(variable->type, variable->arity);
        sliced::Program::checkSize(shape, lanes().width());
        sliced::Row table = lanes().table(shape, [&](std::size_t index, std::size_t) {
          const Sample& sample = *samples_->samples[index];
          const bool has = sample.obligation == obligation && position < sample.witnesses.size();
          return has ? &sample.witnesses[position].value : nullptr;
        });
        duty.witnesses.emplace_back(
            variable, lowering_.program().given(shape, std::move(table), lanes().width()));
      }
    }
  }
  duty.lanes = select([&](const Sample& sample) {
    return sample.obligation == obligation && sample.witnesses.size() == duty.witnesses.size();
  });
}

sliced::Gate Sieve::violation(const Claim& goal, std::size_t obligation) {
  sliced::Program& program = lowering_.program();
  const Duty& duty = duties_[obligation];
  sliced::Gate guard = duty.lanes;
  const Expr* body = goal.formula;
  for (const Expr* quantifier : outerQuantifiers(goal)) {
    guard = program.combine(sliced::Kernel::And, guard,
                            lowering_.declared(quantifier->declarations, duty.witnesses));
    body = &quantifier->body();
  }
  return program.combine(goal.holds ? sliced::Kernel::And : sliced::Kernel::AndNot, guard,
                         lowering_.lower(*body, duty.witnesses));
}

Sieve::Outcome Sieve::lower(const Specification& edited) {
  using sliced::Kernel;
  sliced::Program& program = lowering_.program();
  sliced::Gate facts = program.filled({}, true);
  for (const Claim& claim : edited.constraints) {
    facts = program.combine(Kernel::And, facts, lowering_.lower(*claim.formula));
  }
  sliced::Gate violated = program.filled({}, false);
  sliced::Gate lost = program.combine(Kernel::AndNot, good_, facts);
  for (std::size_t index = 0; index < duties_.size(); ++index) {
    if (!duties_[index].any) continue;
    const Obligation& obligation = edited.obligations[index];
    violated = program.combine(Kernel::Or, violated, violation(obligation.goal, index));
    for (std::size_t at = 0; at < obligation.premises.size(); ++at) {
      const Expr* premise = obligation.premises[at];
      if (premise == problem_->specification.obligations[index].premises[at]) continue;
      lost =
          program.combine(Kernel::Or, lost,
                          program.combine(Kernel::AndNot, duties_[index].premises[at],
                                          lowering_.lower(underWitnesses(*premise, obligation.goal),
                                                          duties_[index].witnesses)));
    }
  }
  return {program.combine(Kernel::And, facts, violated), lost};
}

Sieve::Outcome Sieve::apply(std::span<const Replacement> replacements, const Function* hole) {
  lowering_.rollBack();
  lowering_.setHole(hole);
  factory_.emplace(problem_->model);
  Rewriter rewriter(problem_->sites, *factory_, replacements);
  return lower(problem_->specification.rewritten(rewriter));
}

unsigned Sieve::count(sliced::Gate gate) {
  const sliced::View view = lowering_.program().view(gate);
  unsigned count = 0;
  for (std::size_t at = 0; at < view.width; ++at) count += sliced::countBits(view.data[at]);
  return count;
}

}  // namespace assay::fixing
