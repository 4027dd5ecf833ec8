#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <vector>

#include "encode/relations.hpp"
#include "model/model.hpp"

namespace assay {

/// How much of a trace a node reads. The less, the more widely its circuit can be reused.
enum class Reach : std::uint8_t {
  Nothing,
  Present,
  Step,    ///< this state and the next
  Future,  ///< so it depends on the trace's length
  Past,    ///< so it also depends on how often the loop has gone round
};

/// The reach of a node when something that it reads has the reach `inner`.
Reach compose(Reach outer, Reach inner);

/// What is true of a node with everything below it, following calls. Free variables count as rigid.
struct Traits {
  Reach reach = Reach::Nothing;
  unsigned pastDepth = 0;
  bool quantifies = false;
  bool higherOrder = false;
  const Expr* recursiveCall = nullptr;
};

class TraitTable {
 public:
  explicit TraitTable(const Relations& relations, const Model& model)
      : relations_(&relations), model_(&model) {}

  Traits of(const Expr& expr);

 private:
  Traits compute(const Expr& expr);
  Traits ofBody(const Expr& expr);

  const Relations* relations_;
  const Model* model_;
  absl::flat_hash_map<const Expr*, Traits> known_;
  std::vector<const Function*> entered_;
};

}  // namespace assay
