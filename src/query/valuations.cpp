#include "query/valuations.hpp"

#include <algorithm>

namespace assay {
namespace {

constexpr std::size_t kMostValuations = 200;

bool sameValuation(const Valuation& known, const std::vector<Binding>& bindings, std::size_t step) {
  const Instance& instance = known.sample->instance;
  return instance.stateAt(known.step) == instance.stateAt(step) &&
         std::ranges::equal(known.bindings, bindings, {}, &Binding::value, &Binding::value);
}

/// Watches one node of a sample for as long as it lives.
class NodeProbe : public Probe {
 public:
  NodeProbe(Sample& sample, const Expr& node) : sample_(sample), node_(node) {
    sample.evaluator.setProbe(this);
  }
  NodeProbe(const NodeProbe&) = delete;
  NodeProbe& operator=(const NodeProbe&) = delete;
  ~NodeProbe() override { sample_.evaluator.setProbe(nullptr); }

  [[nodiscard]] bool watches(const Expr& node) const override { return &node == &node_; }

 protected:
  Sample& sample_;

 private:
  const Expr& node_;
};

class Recorder : public NodeProbe {
 public:
  Recorder(Sample& sample, const Expr& node, std::optional<bool> truth, bool everything)
      : NodeProbe(sample, node), truth_(truth), everything_(everything) {
    sample.evaluator.setProbe(this);  // again, now that `exhaustive` has its answer
  }

  [[nodiscard]] bool exhaustive() const override { return everything_; }
  void formula(const Visit& visit, bool& value) override {
    if (truth_.value_or(value) == value) record(visit);
  }
  void relation(const Visit& visit, TupleSet& /*value*/) override { record(visit); }

  std::vector<Valuation> valuations;

 private:
  void record(const Visit& visit) {
    if (valuations.size() == kMostValuations) return;
    std::vector<Binding> bindings = visit.bindings();
    const auto same = [&](const Valuation& known) {
      return sameValuation(known, bindings, visit.step());
    };
    if (std::ranges::none_of(valuations, same)) {
      valuations.push_back({&sample_, std::move(bindings), visit.step()});
    }
  }

  std::optional<bool> truth_;
  bool everything_;
};

class Denial : public NodeProbe {
 public:
  Denial(const Valuation& valuation, const Expr& node)
      : NodeProbe(*valuation.sample, node), valuation_(valuation) {}

  void formula(const Visit& visit, bool& value) override {
    if (value && sameValuation(valuation_, visit.bindings(), visit.step())) value = false;
  }

 private:
  const Valuation& valuation_;
};

}  // namespace

std::vector<Valuation> valuationsWithin(Workbench& bench, Sample& sample, const Expr& node,
                                        const Expr& root) {
  Recorder recorder(sample, node, true, false);
  bench.satisfies(sample, {&root});
  return std::move(recorder.valuations);
}

ValuationFinder::ValuationFinder(Workbench& bench, const Expr& node,
                                 std::vector<std::size_t> commands)
    : bench_(bench), node_(node), commands_(std::move(commands)), reaching_(bench.original()) {
  const std::unordered_set<const Expr*> dependents = bench.sites().dependents({&node});
  std::erase_if(reaching_.facts, [&](const Expr* fact) { return !dependents.contains(fact); });
  std::erase_if(commands_, [&](std::size_t command) {
    return !dependents.contains(reaching_.goals[command].formula);
  });
}

std::vector<Valuation> ValuationFinder::in(Sample& sample, std::optional<bool> truth,
                                           bool exhaustive) {
  Recorder recorder(sample, node_, truth, exhaustive);
  for (const Expr* fact : reaching_.facts) bench_.satisfies(sample, {fact});
  for (const std::size_t command : commands_) bench_.satisfies(sample, reaching_.goals[command]);
  return std::move(recorder.valuations);
}

bool ValuationFinder::isDecisive(const Valuation& valuation, std::size_t command) {
  const Denial denial(valuation, node_);
  const auto holds = [&](const Expr* fact) { return bench_.satisfies(*valuation.sample, {fact}); };
  if (allOf(reaching_.facts, holds) == Truth::False) return true;
  return std::ranges::count(commands_, command) > 0 &&
         bench_.satisfies(*valuation.sample, reaching_.goals[command]) == Truth::False;
}

}  // namespace assay
