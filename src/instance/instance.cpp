#include "instance/instance.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>
#include <span>
#include <utility>

namespace assay {

Universe::Universe(const Model& model, unsigned bitWidth, unsigned sequenceLength,
                   std::vector<Entry> others)
    : bitWidth_(bitWidth),
      sequenceLength_(sequenceLength),
      integerCount_(bitWidth == 0 ? 0 : 1U << bitWidth) {
  entries_.resize(integerCount_, {model.integers, {}});
  std::ranges::move(others, std::back_inserter(entries_));
  if (entries_.size() > 1) atomBits_ = std::bit_width(entries_.size() - 1);
}

unsigned Universe::arithmeticWidth() const {
  if (bitWidth_ > 0) return bitWidth_;
  // The Analyzer's choice, natural logarithm and all.
  return 1 + static_cast<unsigned>(std::ceil(std::log(std::max(1U, size()))));
}

std::optional<Atom> Universe::atomOf(std::int64_t integer) const {
  const std::int64_t half = integerCount_ / 2;
  if (integer < -half || integer >= half) return std::nullopt;
  return static_cast<Atom>(integer + half);
}

std::optional<Atom> Universe::atomOfString(const std::string& text) const {
  for (std::uint32_t atom = integerCount_; atom < size(); ++atom) {
    const Entry& candidate = entries_[atom];
    if (candidate.sig->builtin == Sig::Builtin::String && candidate.text == text) {
      return static_cast<Atom>(atom);
    }
  }
  return std::nullopt;
}

Instance emptyInstance(const Model& model, std::shared_ptr<const Universe> universe,
                       std::size_t stateCount) {
  const unsigned bits = universe->atomBits();
  State state(model.sigs.size(), TupleSet(1, bits));
  for (const Field* field : model.fields) state.emplace_back(field->arity, bits);
  for (std::uint32_t i = 0; i < universe->size(); ++i) {
    const auto atom = static_cast<Atom>(i);
    const Sig* sig = universe->entry(atom).sig;
    if (sig != model.integers && sig != model.strings) continue;
    state[index(sig->id)].insert(i);
    state[index(model.univ->id)].insert(i);
    if (sig == model.integers && universe->integerOf(atom) >= 0 &&
        universe->integerOf(atom) < universe->sequenceLength()) {
      state[index(model.sequenceIndices->id)].insert(i);
    }
  }
  return {.universe = std::move(universe), .states = std::vector<State>(stateCount, state)};
}

void updateUniv(const Model& model, Instance& instance) {
  for (State& state : instance.states) {
    std::vector<Tuple> atoms;
    for (const Sig* sig : model.sigs) {
      if (!sig->isTopLevel()) continue;
      const TupleSet& members = state[index(sig->id)];
      atoms.insert(atoms.end(), members.begin(), members.end());
    }
    state[index(model.univ->id)] = TupleSet(1, instance.universe->atomBits(), std::move(atoms));
  }
}

Instance unrolled(const Instance& instance, std::size_t stateCount) {
  Instance result = instance;
  for (std::size_t step = instance.states.size(); step < stateCount; ++step) {
    result.states.push_back(instance.states[instance.stateAt(step)]);
    ++result.loop;
  }
  return result;
}

Instance rolledUp(Instance instance) {
  std::vector<State>& states = instance.states;
  const std::size_t cycle = states.size() - instance.loop;
  const auto repeatsAfter = [&](std::size_t period) {
    const std::span<const State> lap = std::span(states).subspan(instance.loop);
    return cycle % period == 0 &&
           std::ranges::equal(lap.first(cycle - period), lap.subspan(period));
  };
  std::size_t period = 1;
  while (!repeatsAfter(period)) ++period;
  states.resize(instance.loop + period);
  for (; instance.loop > 0 && states[instance.loop - 1] == states.back(); --instance.loop)
    states.pop_back();
  return instance;
}

const std::string& relationName(const Model& model, RelationId relation) {
  const std::size_t at = index(relation);
  return at < model.sigs.size() ? model.sigs[at]->name : model.fields[at - model.sigs.size()]->name;
}

}  // namespace assay
