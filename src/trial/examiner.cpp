#include "trial/examiner.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace assay {
namespace {

/// The encodings of discarded edits slow every later call, so the finder starts afresh this often.
constexpr unsigned kSolvesPerFinder = 60;

}  // namespace

bool holdsOn(Evaluator& evaluator, Claim claim) {
  try {
    return evaluator.satisfies(claim);
  } catch (const LimitError&) {
    return false;
  } catch (const ModelError&) {
    return false;
  }
}

Examiner::Examiner(const Model& model, Scope scope, std::vector<Claim> fixed,
                   AnalysisOptions options)
    : model_(&model),
      scope_(std::move(scope)),
      fixed_(std::move(fixed)),
      options_(std::move(options)) {}

Examiner::Known& Examiner::keep(Instance instance) {
  Known& known = known_.emplace_back(Known{std::move(instance), std::nullopt});
  known.evaluator.emplace(*model_, known.instance, options_.semantics, options_.stop);
  order_.insert(order_.begin(), &known);
  return known;
}

void Examiner::remember(const Instance& instance) {
  if (!satisfies(keep(instance), fixed_)) order_.erase(order_.begin());
}

bool Examiner::satisfies(Known& known, std::span<const Claim> claims) {
  return std::ranges::all_of(std::views::reverse(claims),
                             [&](Claim claim) { return holdsOn(*known.evaluator, claim); });
}

const Instance* Examiner::recall(std::span<const Claim> claims) {
  const auto found =
      std::ranges::find_if(order_, [&](Known* known) { return satisfies(*known, claims); });
  if (found == order_.end()) return nullptr;
  std::rotate(order_.begin(), found, found + 1);
  return &order_.front()->instance;
}

Examiner::Answer Examiner::solve(std::span<const Claim> claims, const SolveOptions& options) {
  try {
    if (!finder_ || ++solves_ % kSolvesPerFinder == 0) {
      if (finder_) retiredWork_ += finder_->work();
      finder_.emplace(*model_, scope_, fixed_, options_.semantics, options_.stop);
    }
    Outcome outcome = finder_->solve(claims, options);
    if (!outcome.instance) return {outcome.verdict};
    return {Verdict::Sat, &keep(std::move(*outcome.instance)).instance};
  } catch (const LimitError&) {
    return {};
  } catch (const ModelError&) {
    return {};
  }
}

Examiner::Answer Examiner::find(std::span<const Claim> claims, const SolveOptions& options) {
  if (const Instance* instance = recall(claims)) return {Verdict::Sat, instance};
  return solve(claims, options);
}

std::uint64_t Examiner::work() const {
  std::uint64_t work = retiredWork_ + (finder_ ? finder_->work() : 0);
  for (const Known& known : known_) work += known.evaluator->work();
  return work;
}

}  // namespace assay
