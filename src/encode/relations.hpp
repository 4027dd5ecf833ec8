#pragma once

#include <deque>
#include <map>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "encode/bounds.hpp"
#include "encode/matrix.hpp"
#include "instance/evaluator.hpp"

namespace assay {

/// A trace of a given number of states, and the choice of where it loops back to.
struct Lasso {
  unsigned length = 1;
  /// One for each state; under `closed` exactly one is true.
  Literals loopsTo;
  /// Whether each state lies on the loop.
  Literals onLoop;
  /// The state after the last, which has variables of its own, equals the one looped to. So a step
  /// is the same circuit in traces of every length, and what is learnt about it carries over.
  Literal closed = kTrue;
};

/// The unknowns of a problem: a matrix for each sig and field in each state.
class Relations {
 public:
  /// `base` tells which field declarations can be relied on.
  Relations(const Model& model, const Bounds& bounds, std::span<const Claim> base,
            Circuit& circuit);

  /// Adds states as needed. Throws `LimitError` if they would have too many tuples.
  const Lasso& lasso(unsigned length);

  /// In a state of some lasso made so far, or the one after.
  [[nodiscard]] const Matrix& at(RelationId relation, unsigned state) const {
    return *states_[varies(relation) ? state : 0][index(relation)];
  }
  [[nodiscard]] bool varies(RelationId relation) const { return varies_[index(relation)]; }
  /// The sigs and fields that are not built in or fixed.
  [[nodiscard]] const std::vector<RelationId>& open() const { return open_; }

  /// What makes the matrices an instance of the right shape; each literal is returned once.
  Literals takeShape() { return std::exchange(shape_, {}); }

 private:
  using Matrices = std::vector<std::unique_ptr<Matrix>>;

  void chooseKinds(const Sig& sig);
  void addState();
  Matrix sigIn(const Sig& sig, unsigned state);
  Matrix univIn(unsigned state);
  void constrainSig(const Sig& sig, unsigned state);
  void constrainField(const Field& field, unsigned state);
  Matrix unknown(RelationId relation);

  const Model* model_;
  const Bounds* bounds_;
  Circuit* circuit_;
  MatrixAlgebra algebra_;
  std::vector<bool> varies_;
  /// By field: its declaration holds in every answer.
  std::vector<bool> declared_;
  std::vector<RelationId> open_;
  /// By primitive sig: the atoms that belong to it whenever they exist.
  Matrices kinds_;
  std::deque<Matrices> states_;
  std::map<unsigned, Lasso> lassos_;
  std::size_t tuplesPerState_ = 0;
  Literals shape_;
};

}  // namespace assay
