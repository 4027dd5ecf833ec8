#include "instance/difference.hpp"

#include <algorithm>
#include <iterator>

namespace assay {

std::vector<Change> difference(const Model& model, const Instance& from, const Instance& to) {
  std::vector<Change> changes;
  for (std::size_t step = 0; step < std::max(from.states.size(), to.states.size()); ++step) {
    const auto compare = [&](RelationId relation, bool isVariable) {
      if (step > 0 && !isVariable) return;
      const TupleSet& after = to.value(relation, to.stateAt(step));
      std::vector<Tuple> tuples;
      std::ranges::set_symmetric_difference(from.value(relation, from.stateAt(step)), after,
                                            std::back_inserter(tuples));
      for (const Tuple tuple : tuples) {
        changes.push_back({relation, step, tuple, after.contains(tuple)});
      }
    };
    for (const Sig* sig : model.sigs) {
      if (sig->builtin == Sig::Builtin::No) compare(sig->id, sig->isVariable);
    }
    for (const Field* field : model.fields) compare(field->id, field->isVariable);
  }
  return changes;
}

}  // namespace assay
