#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "analyze/model_finder.hpp"
#include "model/factory.hpp"

namespace assay::amend {

/// A corrected paragraph that was compiled as a fragment.
struct Reading {
  std::shared_ptr<const Model> fragment;
  std::vector<Span> changes;
};

/// Asks the solver small questions about corrections. When it cannot tell, the answer is no.
class Referee {
 public:
  /// The fragments of `readings`, which are all that may be asked about, are over the names of
  /// `model`. `effort` is what the solver may still spend, and is counted down.
  Referee(const Model& model, std::span<const Reading> readings, std::uint64_t& effort,
          const Stop& stop);

  /// Whether a formula that the correction has a part in is always true or always false.
  bool makesConstant(const Reading& reading);
  bool meanTheSame(const Reading& first, const Reading& second);

 private:
  bool hasConstant(const Expr& node, std::span<const Span> changes, bool isClaim,
                   std::vector<const Expr*>& around);
  /// That `formula` holds for some values of the variables that are declared `around` it, at some
  /// time.
  const Expr* somewhere(const Expr* formula, const std::vector<const Expr*>& around);
  bool isImpossible(const Expr& formula);

  const Model& model_;
  std::uint64_t& effort_;
  Stop stop_;
  int pollsLeft_ = 0;
  ExprFactory factory_;
  std::optional<ModelFinder> finder_;
  std::vector<Instance> instances_;
};

/// How many commands of the model fail; absent if that takes too much work to find out.
std::optional<std::size_t> failingCommands(const Model& model, Semantics semantics,
                                           const Stop& stop);

}  // namespace assay::amend
