#include "report/comparison.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "driver/witnesses.hpp"
#include "prose/phrases.hpp"

namespace assay {
namespace {

using Interest = ShownRelation::Interest;

/// One row for each step, or none if the relation is not worth showing.
std::vector<Row> rowsOf(const ShownRelation& relation, const Exhibit& exhibit,
                        const AtomNames& names) {
  std::vector<Row> rows;
  const std::size_t steps = relation.isVariable ? stepCount(exhibit) : 1;
  for (std::size_t step = 0; step < steps; ++step) {
    const auto valueIn = [&](const Instance* instance) {
      return instance != nullptr ? &instance->value(relation.id, instance->stateAt(step)) : nullptr;
    };
    Row row =
        compareValues(relation.name, names, *valueIn(exhibit.instance), valueIn(exhibit.nearest));
    row.sig = relation.sig;
    row.implied = relation.interest == Interest::Implied;
    rows.push_back(std::move(row));
  }
  if (relation.interest == Interest::Hidden && std::ranges::none_of(rows, &Row::differs)) return {};
  return rows;
}

/// In a trace, a function that keeps its value is shown once.
void addFunctions(const Result& result, const Exhibit& exhibit, const AtomNames& names,
                  InstanceComparison& comparison) {
  const auto functionsIn = [&](const Instance& instance) {
    return shownFunctions(*result.model, instance, result.semantics, stepCount(exhibit));
  };
  const std::vector<ShownFunction> own = functionsIn(*exhibit.instance);
  const std::vector<ShownFunction> others = comparison.paired ? functionsIn(*exhibit.nearest) : own;
  for (const ShownFunction& shown : own) {
    const auto other = std::ranges::find(others, shown.function, &ShownFunction::function);
    if (other == others.end()) continue;
    std::vector<Row> rows;
    for (std::size_t step = 0; step < shown.values.size(); ++step) {
      rows.push_back(compareValues(std::string(kFunctionPrefix) + shown.function->name, names,
                                   shown.values[step], &other->values[step]));
      rows.back().derived = true;
    }
    if (std::ranges::none_of(rows, [&](const Row& row) { return row.changedFrom(rows.front()); })) {
      comparison.statics.push_back(std::move(rows.front()));
      continue;
    }
    for (std::size_t step = 0; step < comparison.steps.size(); ++step)
      comparison.steps[step].push_back(std::move(rows[step]));
  }
}

}  // namespace

bool Row::differs() const {
  return std::ranges::any_of(entries, [](const Entry& entry) { return entry.side != Side::Both; });
}

bool Row::changedFrom(const Row& other) const {
  return !std::ranges::equal(entries, other.entries, [](const Entry& left, const Entry& right) {
    return left.side == right.side && left.atoms == right.atoms;
  });
}

Row compareValues(std::string name, const AtomNames& names, const TupleSet& instance,
                  const TupleSet* nearest) {
  const TupleSet& other = nearest != nullptr ? *nearest : instance;
  std::vector<Tuple> tuples;
  std::ranges::set_union(instance.tuples(), other.tuples(), std::back_inserter(tuples));
  Row row{std::move(name)};
  for (const Tuple tuple : tuples) {
    const bool inInstance = instance.contains(tuple);
    const Side only = inInstance ? Side::Instance : Side::Nearest;
    row.entries.push_back({atomNamesOf(names, inInstance ? instance : other, tuple),
                           inInstance && other.contains(tuple) ? Side::Both : only});
  }
  return row;
}

InstanceComparison compareInstances(const Result& result, const Command& command,
                                    const Exhibit& exhibit) {
  const Model& model = *result.model;
  const AtomNames names(model, *exhibit.instance, exhibit.nearest);
  const std::size_t steps = stepCount(exhibit);
  InstanceComparison comparison{.paired = exhibit.nearest != nullptr};
  comparison.instanceLoop = exhibit.instance->stateAt(steps);
  comparison.nearestLoop =
      comparison.paired ? exhibit.nearest->stateAt(steps) : comparison.instanceLoop;
  for (const Binding& witness : witnessesOf(command, *exhibit.instance)) {
    comparison.witnesses.push_back(
        compareValues(witness.variable->name, names, witness.value, nullptr));
  }
  for (const Step& step : exhibit.steps) comparison.actions[step.from] = spellStep(names, step);
  // Beside a longer trace, the loop is shown for more than one lap.
  for (std::size_t step = exhibit.instance->states.size(); step < steps; ++step) {
    const auto same = comparison.actions.find(exhibit.instance->stateAt(step));
    if (same != comparison.actions.end()) comparison.actions[step] = same->second;
  }
  if (model.hasVariableRelations) comparison.steps.resize(steps);
  for (const ShownRelation& relation : shownRelations(model)) {
    std::vector<Row> rows = rowsOf(relation, exhibit, names);
    const bool varies = relation.isVariable && model.hasVariableRelations;
    for (std::size_t step = 0; step < rows.size(); ++step) {
      (varies ? comparison.steps[step] : comparison.statics).push_back(std::move(rows[step]));
    }
  }
  addFunctions(result, exhibit, names, comparison);
  return comparison;
}

}  // namespace assay
