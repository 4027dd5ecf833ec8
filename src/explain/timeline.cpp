#include "explain/timeline.hpp"

#include <algorithm>

namespace assay::explain {

Timeline::Timeline(const Scene& scene, const Roles& roles, std::span<const Step> steps)
    : model_(scene.model), instance_(scene.instance), roles_(roles), steps_(steps) {
  for (const Step& step : steps) linkStates(step);
}

void Timeline::linkStates(const Step& step) {
  const Action& action = *roles_.actionOf(step.call->function);
  const auto argumentFor = [&](const Variable* variable) -> std::optional<Atom> {
    const std::vector<const Variable*>& parameters = action.function->parameters;
    const auto at = std::ranges::find(parameters, variable) - parameters.begin();
    if (at == std::ssize(parameters) || step.arguments[at].size() != 1) return std::nullopt;
    return static_cast<Atom>(*step.arguments[at].begin());
  };
  const std::optional<Atom> before = argumentFor(action.before);
  if (!before) return;
  std::optional<Atom> after = argumentFor(action.after);
  if (!after) after = successorOf(*before);
  if (after && after != before) links_.push_back({{step.from, &step}, *before, *after});
}

std::optional<Atom> Timeline::successorOf(Atom state) const {
  for (const Ordering& ordering : model_.orderings) {
    const std::vector<Pattern> found =
        matchesIn(instance_.value(ordering.next->id), {std::nullopt, state, std::nullopt});
    if (!found.empty()) return found.front().back();
  }
  return std::nullopt;
}

bool Timeline::isChangeable(RelationId relation) const {
  const Field* field = fieldOf(model_, relation);
  const bool isVariable =
      field != nullptr ? field->isVariable : model_.sigs[index(relation)]->isVariable;
  return isVariable || (!links_.empty() && roles_.mutables().contains(relation));
}

std::optional<std::size_t> Timeline::stateColumnOf(RelationId relation) const {
  const Field* field = fieldOf(model_, relation);
  if (field == nullptr || links_.empty()) return std::nullopt;
  for (const Sig* state : roles_.stateSigs()) {
    const StateColumn column = assay::stateColumnOf(*field, *state);
    if (column != StateColumn::None) return column == StateColumn::First ? 0 : field->arity - 1;
  }
  return std::nullopt;
}

std::vector<Atom> Timeline::stateAtoms() const {
  if (links_.empty() || links_.size() != steps_.size()) return {};
  std::vector<Atom> states{links_.front().before};
  for (const Link& link : links_) {
    if (link.before != states.back()) return {};
    states.push_back(link.after);
  }
  return states;
}

Move Timeline::moveFrom(std::size_t step) const {
  const auto found = std::ranges::find(steps_, instance_.stateAt(step), &Step::from);
  return {step, found != steps_.end() ? &*found : nullptr};
}

std::optional<Timeline::Arrival> Timeline::arrivalAt(const Datum& datum) const {
  Datum before = datum;
  if (const std::optional<std::size_t> column = stateColumnOf(datum.relation)) {
    const auto link = std::ranges::find(links_, datum.pattern[*column], &Link::after);
    if (link == links_.end()) return std::nullopt;
    before.pattern[*column] = link->before;
    return Arrival{link->move, before};
  }
  if (datum.step == 0) return std::nullopt;
  --before.step;
  return Arrival{moveFrom(before.step), before};
}

std::vector<Pattern> Timeline::tuplesOf(const Datum& datum) const {
  return matchesIn(instance_.value(datum.relation, instance_.stateAt(datum.step)), datum.pattern);
}

Use Timeline::bodyOf(const Move& move, Frames& frames) const {
  const Function& function = *move.step->call->function;
  const Frame* frame = nullptr;
  for (std::size_t at = 0; at < function.parameters.size(); ++at)
    frame = frames.bind(frame, *function.parameters[at], move.step->arguments[at]);
  return {function.body, frame, links_.empty() ? move.number : 0};
}

}  // namespace assay::explain
