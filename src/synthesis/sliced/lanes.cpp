#include "synthesis/sliced/lanes.hpp"

#include <algorithm>

namespace assay::sliced {
namespace {

constexpr std::size_t kBitsPerHalf = 64;
constexpr std::uint32_t kUnnumbered = UINT32_MAX;

std::size_t periodOf(const Instance& instance) { return instance.states.size() - instance.loop; }

}  // namespace

const Sig& sortOf(const Sig& sig) {
  return sig.parent == nullptr || sig.isTopLevel() ? sig : sortOf(*sig.parent);
}

Lanes::Lanes(const Model& model, std::span<const Instance* const> instances, std::size_t mostWords,
             Extent extent)
    : univ_(model.univ->id) {
  std::vector<std::size_t> filled(mostWords * kHalves);
  for (std::size_t index = 0; index < instances.size(); ++index) {
    const Instance& instance = *instances[index];
    if (instance.universe->integerCount() != instances.front()->universe->integerCount()) continue;
    // The past looks different the second time round the loop.
    const std::size_t length = model.hasVariableRelations && extent == Extent::Trace
                                   ? instance.states.size() + periodOf(instance)
                                   : 1;
    const auto room = std::ranges::find_if(
        filled, [&](std::size_t bits) { return bits + length <= kBitsPerHalf; });
    if (room == filled.end()) continue;
    const auto half = static_cast<std::size_t>(room - filled.begin());
    lanes_.push_back({&instance, index, half, *room, length, {}});
    *room += length;
    width_ = std::max(width_, half / kHalves + 1);
  }
  if (lanes_.empty()) throw Unsliceable();
  numberAtoms(model);
  markSteps();
}

void Lanes::numberAtoms(const Model& model) {
  integers_ = {0, lanes_.front().instance->universe->integerCount()};
  const auto sortId = [](const Lane& lane, std::size_t atom) {
    return sortOf(*lane.instance->universe->entry(static_cast<Atom>(atom)).sig).id;
  };
  const Lane* previous = nullptr;
  for (Lane& lane : lanes_) {
    if (previous != nullptr && previous->instance == lane.instance) {
      lane.numbers = previous->numbers;
      continue;
    }
    previous = &lane;
    lane.numbers.assign(lane.instance->universe->size(), kUnnumbered);
    std::map<RelationId, std::uint32_t> counts;
    for (const State& state : lane.instance->states) {
      for (const Tuple atom : state[index(model.univ->id)]) {
        if (lane.numbers[atom] != kUnnumbered) continue;
        const RelationId sort = atom < integers_.size ? model.integers->id : sortId(lane, atom);
        lane.numbers[atom] = counts[sort]++;
        sorts_[sort].size = std::max(sorts_[sort].size, counts[sort]);
      }
    }
  }
  atomCount_ = integers_.size;
  for (auto& [sort, range] : sorts_) {
    if (sort == model.integers->id) continue;
    range.begin = atomCount_;
    atomCount_ += range.size;
  }
  sorts_[model.univ->id] = everything();
  for (Lane& lane : lanes_) {
    for (std::size_t atom = integers_.size; atom < lane.numbers.size(); ++atom) {
      if (lane.numbers[atom] != kUnnumbered) lane.numbers[atom] += sorts_[sortId(lane, atom)].begin;
    }
  }
}

void Lanes::set(Word* row, const Lane& lane, std::size_t step) {
  row[lane.half / kHalves][lane.half % kHalves] |= std::uint64_t{1} << (lane.bit + step);
}

void Lanes::markSteps() {
  used_ = last_ = Row(width_);
  for (const Lane& lane : lanes_) {
    const std::size_t period = std::min(periodOf(*lane.instance), lane.length);
    steps_.resize(std::max(steps_.size(), lane.length), Row(width_));
    loopStarts_.resize(std::max(loopStarts_.size(), period), Row(width_));
    for (std::size_t step = 0; step < lane.length; ++step) {
      set(steps_[step].data(), lane, step);
      set(used_.data(), lane, step);
    }
    set(last_.data(), lane, lane.length - 1);
    set(loopStarts_[period - 1].data(), lane, lane.length - period);
  }
}

Shape Lanes::shapeOf(const Type& type, unsigned arity) const {
  Shape shape;
  for (unsigned column = 0; column < arity; ++column) {
    Range range;
    for (const Type::Product& product : type.products) {
      const auto sort = sorts_.find(sortOf(*product[column]).id);
      if (sort != sorts_.end()) range = hull(range, sort->second);
    }
    shape.add(range);
  }
  return shape;
}

Row Lanes::table(const Shape& shape,
                 FunctionRef<const TupleSet*(std::size_t, std::size_t)> value) const {
  Row table(shape.rows() * width_);
  for (const Lane& lane : lanes_) {
    for (std::size_t step = 0; step < lane.length; ++step) {
      const TupleSet* set = value(lane.index, lane.instance->stateAt(step));
      if (set == nullptr) continue;
      for (const Tuple tuple : *set) {
        std::size_t row = 0;
        bool inside = true;
        for (unsigned column = 0; column < shape.arity; ++column) {
          const std::uint32_t number = lane.numbers[index(set->atom(tuple, column))];
          inside = inside && shape.columns[column].contains(number);
          row = row * shape.columns[column].size + (number - shape.columns[column].begin);
        }
        if (inside) Lanes::set(&table[row * width_], lane, step);
      }
    }
  }
  return table;
}

Row Lanes::table(const Shape& shape, RelationId relation) const {
  auto lane = lanes_.begin();
  return table(shape, [&](std::size_t index, std::size_t state) {
    while (lane->index != index) ++lane;
    return &lane->instance->value(relation, state);
  });
}

Row Lanes::select(FunctionRef<bool(std::size_t)> chosen) const {
  Row row(width_);
  for (const Lane& lane : lanes_) {
    if (chosen(lane.index)) set(row.data(), lane, 0);
  }
  return row;
}

Word Lanes::next(Word word, std::size_t at) const {
  Word result = (word >> 1) & ~last_[at];
  for (std::size_t distance = 0; distance < loopStarts_.size(); ++distance) {
    result |= (word & loopStarts_[distance][at]) << distance;
  }
  return result & used_[at];
}

Word Lanes::spread(Word word, std::size_t at) const {
  word &= steps_[0][at];
  for (std::size_t step = 1; step < steps_.size(); ++step) word |= previous(word, at);
  return word & used_[at];
}

}  // namespace assay::sliced
