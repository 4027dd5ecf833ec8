// Decides which generator runs when, and on which lane. The first lane starts on the slips and the
// second on the other generators, and whichever runs out helps the other. They learn from each
// other only between turns, so the result is the same on one core as on two.

#include "diagnose/scheduler.hpp"

#include <array>
#include <deque>
#include <optional>
#include <span>
#include <utility>

#include "diagnose/generators/generators.hpp"
#include "diagnose/generators/slip.hpp"
#include "query/turns.hpp"

namespace assay {
namespace {

struct Generator {
  enum class Needs : std::uint8_t { Nothing, Edits, Counterexamples, StricterFacts };

  void (*propose)(Judge&);
  Needs needs;
  /// The likeliest kind of hypothesis that it makes; absent if it is always run.
  std::optional<Feature> kind;
};

using enum Generator::Needs;
/// What is cheap and often right comes first, since it spares the others their unlikely guesses.
constexpr std::array<Generator, 12> kGenerators{{
    {proposeReversal, Nothing, {}},
    {proposeScopes, Nothing, {}},
    {proposeCures, Edits, {}},
    {proposeFairness, Counterexamples, Feature::Fairness},
    {proposeFrames, Counterexamples, Feature::Frame},
    {proposeStatements, Counterexamples, {}},
    {proposeCalls, StricterFacts, Feature::Uncalled},
    {proposeFacts, StricterFacts, Feature::Fact},
    {proposeSteps, Edits, Feature::Step},
    {proposeDeclarations, Edits, {}},
    {proposeNarrowing, Edits, {}},
    {proposeWeakerAssertion, Edits, {}},
}};

bool applies(const Generator& generator, const Judge& judge) {
  const SearchContext& context = judge.context;
  if (generator.needs == Nothing) return true;
  if (!context.input.signals.on(Signal::Edit) ||
      (generator.needs == Counterexamples && !context.allHaveCounterexamples()) ||
      (generator.needs == StricterFacts && !context.mayLackFacts()))
    return false;
  if (!generator.kind) return true;
  Evidence atBest;
  for (const Feature feature : {*generator.kind, Feature::Cause, Feature::Usual})
    atBest.set(feature);
  return judge.isWorthTrying(atBest);
}

/// Returns whether a slip brings a definition into line with its specification.
bool trySpecified(Judge& judge) {
  for (const SlipQueue::Size size : {SlipQueue::Size::Small, SlipQueue::Size::Large}) {
    SlipQueue slips(judge, size, /*specified=*/true);
    while (std::optional<Hypothesis> slip = slips.take(judge))
      slips.record(SlipQueue::attempt(judge, std::move(*slip)));
    if (slips.succeeded()) return true;
  }
  return false;
}

/// Hands out the turns. Only `next` touches what the lanes share.
class Agenda {
 public:
  Agenda(std::array<Judge*, 2> judges, bool hasSlips) : workers_{{{*judges[0]}, {*judges[1]}}} {
    if (!hasSlips) unlisted_ = {};
    for (Judge* judge : judges) judge->exchange(records_);
  }

  Turn next(std::size_t lane) {
    Worker& worker = workers_[lane];
    worker.judge.exchange(records_);
    if (worker.listed) slips_.push_back(*std::exchange(worker.listed, std::nullopt));
    if (worker.trial) worker.queue->record(*std::exchange(worker.trial, std::nullopt));
    Turn turn = lane == 0 ? nextSlip(worker) : nextGenerator(worker);
    if (!turn) turn = lane == 0 ? nextGenerator(worker) : nextSlip(worker);
    return turn;
  }

 private:
  struct Worker {
    Judge& judge;
    /// What its last turn brought, and the queue that it last drew on.
    std::optional<SlipQueue> listed;
    std::optional<SlipQueue::Trial> trial;
    SlipQueue* queue = nullptr;
  };

  Turn nextGenerator(Worker& worker) {
    while (!generators_.empty()) {
      const Generator& generator = generators_.front();
      generators_ = generators_.subspan(1);
      worker.judge.beginKind();
      if (applies(generator, worker.judge)) return [&] { generator.propose(worker.judge); };
    }
    return {};
  }

  Turn nextSlip(Worker& worker) {
    for (SlipQueue& queue : slips_) {
      if (queue.empty()) continue;
      if (std::exchange(worker.queue, &queue) != &queue) worker.judge.beginKind();
      if (std::optional<Hypothesis> slip = queue.take(worker.judge)) {
        return [&worker, slip = std::move(*slip)] {
          worker.trial = SlipQueue::attempt(worker.judge, slip);
        };
      }
    }
    // The large ones are many and seldom right, so they wait until the most is known.
    if (unlisted_.empty() || (unlisted_.size() == 1 && (slips_.empty() || !generators_.empty())))
      return {};
    const SlipQueue::Size size = unlisted_.front();
    unlisted_ = unlisted_.subspan(1);
    return [&worker, size] { worker.listed.emplace(worker.judge, size, /*specified=*/false); };
  }

  static constexpr std::array kSizes{SlipQueue::Size::Small, SlipQueue::Size::Large};

  std::array<Worker, 2> workers_;
  Judge::Records records_;
  std::span<const Generator> generators_ = kGenerators;
  std::span<const SlipQueue::Size> unlisted_ = kSizes;
  std::deque<SlipQueue> slips_;
};

}  // namespace

void runGenerators(std::array<Judge*, 2> judges) {
  const DiagnosisInput& input = judges[0]->context.input;
  const bool edits = input.signals.on(Signal::Edit);
  if (edits && trySpecified(*judges[0]) && input.sites.trust().isRestricted()) return;
  Agenda agenda(judges, edits);
  takeTurns(input.options.analysis.jobs, {&judges[0]->bench.meter(), &judges[1]->bench.meter()},
            [&](std::size_t lane) { return agenda.next(lane); });
}

}  // namespace assay
