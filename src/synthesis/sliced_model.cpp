#include "synthesis/sliced_model.hpp"

#include <algorithm>
#include <utility>

namespace assay::synthesis {
namespace {

sliced::Lanes layOut(const Model& model, const std::vector<const WitnessedSample*>& samples,
                     std::size_t refutations) {
  std::vector<const Instance*> instances;
  std::size_t refutingBits = 0;
  for (const WitnessedSample* sample : samples) {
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

SlicedModel::SlicedModel(const Task& task, const SampleLanes& samples)
    : task_(&task), samples_(&samples), lowering_(samples.lanes) {
  good_ = select([](const WitnessedSample& sample) { return sample.good; });
  for (std::size_t index = 0; index < task.specification.obligations.size(); ++index) {
    Check& check = checks_.emplace_back();
    check.any = std::ranges::count(samples.samples, index, &WitnessedSample::obligation) > 0;
    if (!check.any) continue;
    for (std::size_t at = 0; at < task.specification.obligations[index].premises.size(); ++at) {
      check.premises.push_back(select([&](const WitnessedSample& sample) {
        return sample.obligation == index && sample.premises[at];
      }));
    }
    bindWitnesses(index);
  }
  lowering_.commit();
  try {
    lower(task.specification);
  } catch (const sliced::Unsliceable&) {
    // An edit may still remove the part that cannot be sliced.
  }
  lowering_.commit();
}

sliced::Gate SlicedModel::select(FunctionRef<bool(const WitnessedSample&)> chosen) {
  sliced::Row row =
      lanes().select([&](std::size_t index) { return chosen(*samples_->samples[index]); });
  return lowering_.program().given({}, std::move(row), lanes().width());
}

/// Each lane tests one binding of the check's outer variables, so that it asks one thing of a hole.
void SlicedModel::bindWitnesses(std::size_t obligation) {
  Check& check = checks_[obligation];
  for (const Expr* quantifier :
       outerQuantifiers(task_->specification.obligations[obligation].goal)) {
    for (const Declaration& declaration : quantifier->declarations) {
      for (const Variable* variable : declaration.variables) {
        const std::size_t position = check.witnesses.size();
        const sliced::Shape shape = lanes().shapeOf(variable->type, variable->arity);
        sliced::Program::checkSize(shape, lanes().width());
        sliced::Row table = lanes().table(shape, [&](std::size_t index, std::size_t) {
          const WitnessedSample& sample = *samples_->samples[index];
          const bool has = sample.obligation == obligation && position < sample.witnesses.size();
          return has ? &sample.witnesses[position].value : nullptr;
        });
        check.witnesses.emplace_back(
            variable, lowering_.program().given(shape, std::move(table), lanes().width()));
      }
    }
  }
  check.lanes = select([&](const WitnessedSample& sample) {
    return sample.obligation == obligation && sample.witnesses.size() == check.witnesses.size();
  });
}

sliced::Gate SlicedModel::violation(const Claim& goal, std::size_t obligation) {
  sliced::Program& program = lowering_.program();
  const Check& check = checks_[obligation];
  sliced::Gate guard = check.lanes;
  const Expr* body = goal.formula;
  for (const Expr* quantifier : outerQuantifiers(goal)) {
    guard = program.combine(sliced::Kernel::And, guard,
                            lowering_.declared(quantifier->declarations, check.witnesses));
    body = &quantifier->body();
  }
  return program.combine(goal.holds ? sliced::Kernel::And : sliced::Kernel::AndNot, guard,
                         lowering_.lower(*body, check.witnesses));
}

SlicedModel::Outcome SlicedModel::lower(const Specification& edited) {
  using sliced::Kernel;
  sliced::Program& program = lowering_.program();
  sliced::Gate facts = program.filled({}, true);
  for (const Claim& claim : edited.constraints) {
    facts = program.combine(Kernel::And, facts, lowering_.lower(*claim.formula));
  }
  sliced::Gate violated = program.filled({}, false);
  sliced::Gate lost = program.combine(Kernel::AndNot, good_, facts);
  for (std::size_t index = 0; index < checks_.size(); ++index) {
    if (!checks_[index].any) continue;
    const Obligation& obligation = edited.obligations[index];
    const sliced::Gate found = violation(obligation.goal, index);
    if (obligation.command->expectsInstance()) {
      lost = program.combine(Kernel::Or, lost,
                             program.combine(Kernel::AndNot, checks_[index].lanes, found));
      continue;
    }
    violated = program.combine(Kernel::Or, violated, found);
    for (std::size_t at = 0; at < obligation.premises.size(); ++at) {
      const Expr* premise = obligation.premises[at];
      if (premise == task_->specification.obligations[index].premises[at]) continue;
      lost =
          program.combine(Kernel::Or, lost,
                          program.combine(Kernel::AndNot, checks_[index].premises[at],
                                          lowering_.lower(underWitnesses(*premise, obligation.goal),
                                                          checks_[index].witnesses)));
    }
  }
  return {program.combine(Kernel::And, facts, violated), lost};
}

SlicedModel::Outcome SlicedModel::apply(std::span<const Replacement> replacements,
                                        const Function* hole) {
  lowering_.rollBack();
  lowering_.setHole(hole);
  factory_.emplace(task_->model);
  Rewriter rewriter(task_->sites, *factory_, replacements);
  return lower(task_->specification.rewritten(rewriter));
}

unsigned SlicedModel::count(sliced::Gate gate) {
  const sliced::View view = lowering_.program().view(gate);
  unsigned count = 0;
  for (std::size_t at = 0; at < view.width; ++at) count += sliced::countBits(view.data[at]);
  return count;
}

}  // namespace assay::synthesis
