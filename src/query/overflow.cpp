#include "query/overflow.hpp"

#include <span>

namespace assay {
namespace {

class OverflowProbe : public Probe {
 public:
  OverflowProbe(const Model& model, Evaluator& evaluator) : model_(model), evaluator_(evaluator) {}

  [[nodiscard]] bool watches(const Expr& node) const override {
    return !node.implicit && node.span.valid() && !model_.sources->file(node.span.file).bundled();
  }
  void formula(const Visit& visit, bool& /*value*/) override { look(visit); }
  void relation(const Visit& visit, TupleSet& /*value*/) override { look(visit); }

  const Expr* overflowing = nullptr;

 private:
  void look(const Visit& visit) {
    if (overflowing == nullptr && evaluator_.takeOverflow() != nullptr) overflowing = &visit.node();
  }

  const Model& model_;
  Evaluator& evaluator_;
};

}  // namespace

const Expr* firstOverflow(Workbench& bench, const Instance& instance,
                          std::span<const Claim> claims) {
  Sample sample(bench.model(), instance, bench.options());
  OverflowProbe probe(bench.model(), sample.evaluator);
  sample.evaluator.setProbe(&probe);
  for (const Claim& claim : claims) bench.satisfies(sample, claim);
  return probe.overflowing;
}

const Expr* decisiveOverflow(Workbench& bench, const Instance& instance,
                             std::span<const Claim> claims) {
  AnalysisOptions exact = bench.options();
  exact.semantics.preventOverflow = false;
  exact.semantics.exactArithmetic = true;
  Sample sample(bench.model(), instance, exact);
  for (const Claim& claim : claims) {
    if (bench.holds(sample, *claim.formula, {}, 0) != !claim.holds) continue;
    if (const Expr* node = firstOverflow(bench, instance, {&claim, 1})) return node;
  }
  return nullptr;
}

}  // namespace assay
