#include "report/comparison.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "driver/witnesses.hpp"
#include "prose/phrases.hpp"

namespace assay {
namespace {

using Interest = ShownRelation::Interest;

bool isHidden(const Sig& sig) {
  return sig.isPrivate || (sig.paragraph != nullptr && sig.paragraph->bundled);
}

Interest interestOf(const Sig& sig) {
  if (isHidden(sig)) return Interest::Hidden;
  const bool single = sig.multiplicity == Multiplicity::One && !sig.isSubset() && !sig.isVariable;
  const bool covered = sig.isAbstract && !sig.children.empty();
  return single || covered ? Interest::Implied : Interest::Always;
}

Interest interestOf(const Model& model, const Field& field) {
  // The numbers of atoms show their order, unless they are named after different subsigs.
  for (const Ordering& ordering : model.orderings) {
    const Sig& elements = *ordering.elements;
    if (ordering.next == &field && !elements.children.empty() && !elements.isEnum) {
      return Interest::Always;
    }
  }
  return field.isPrivate || isHidden(*field.owner) ? Interest::Hidden : Interest::Always;
}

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

}  // namespace

std::vector<ShownRelation> shownRelations(const Model& model) {
  std::map<std::string_view, int> uses;
  for (const Sig* sig : model.sigs) ++uses[sig->name];
  for (const Field* field : model.fields) ++uses[field->name];

  std::vector<ShownRelation> relations;
  for (const Sig* sig : model.sigs) {
    if (sig->builtin != Sig::Builtin::No || sig->isMeta) continue;
    const std::string& name = uses[sig->name] > 1 ? sig->label : sig->name;
    relations.push_back({sig->id, name, sig, sig->isVariable, interestOf(*sig)});
    for (const Field* field : sig->fields) {
      if (field->isMeta) continue;
      relations.push_back({field->id,
                           uses[field->name] > 1 ? name + "<:" + field->name : field->name, nullptr,
                           field->isVariable, interestOf(model, *field)});
    }
  }
  return relations;
}

std::vector<std::string> atomNamesOf(const AtomNames& names, const TupleSet& set, Tuple tuple) {
  std::vector<std::string> atoms;
  for (const Atom atom : set.atoms(tuple)) atoms.push_back(names[atom]);
  return atoms;
}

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

InstanceComparison compare(const Model& model, const Command& command, const Exhibit& exhibit) {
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
  return comparison;
}

}  // namespace assay
