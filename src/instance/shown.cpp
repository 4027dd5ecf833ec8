#include "instance/shown.hpp"

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "source/diagnostic.hpp"

namespace assay {
namespace {

using Interest = ShownRelation::Interest;

/// No command need call a function, so nothing else has shown that it is cheap.
constexpr std::uint64_t kMostFunctionWork = 1'000'000;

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

std::vector<TupleSet> valuesOf(const Model& model, const Instance& instance, Semantics semantics,
                               const Expr& body, std::size_t steps) {
  std::optional<Evaluator> evaluator;
  evaluator.emplace(model, instance, semantics,
                    Stop().orWhen([&] { return evaluator->work() > kMostFunctionWork; }));
  std::vector<TupleSet> values;
  try {
    for (std::size_t step = 0; step < steps; ++step)
      values.push_back(evaluator->value(body, {}, step));
  } catch (const DiagnosticError&) {
    return {};
  } catch (const Cancelled&) {
    return {};
  }
  return values;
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

bool isShown(const Function& function) {
  return function.result && function.parameters.empty() && !function.isPrivate &&
         !function.paragraph->bundled;
}

std::vector<ShownFunction> shownFunctions(const Model& model, const Instance& instance,
                                          Semantics semantics, std::size_t steps) {
  std::vector<ShownFunction> shown;
  for (const Function* function : model.functions) {
    if (!isShown(*function)) continue;
    std::vector<TupleSet> values = valuesOf(model, instance, semantics, *function->body, steps);
    if (!values.empty()) shown.push_back({function, std::move(values)});
  }
  return shown;
}

}  // namespace assay
