// Every instance is confirmed by the evaluator, but nothing confirms that there is none, or no
// shorter one. Here an exhaustive search does, for generated commands. ASSAY_CASES=1000000 runs
// more than the quick part, and ASSAY_SEED others.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "analyze/check.hpp"
#include "analyze/strategies.hpp"
#include "resolve/load.hpp"
#include "unit/analyze/descriptions.hpp"
#include "unit/analyze/every_instance.hpp"
#include "unit/analyze/random_formulas.hpp"
#include "unit/analyze/schemas.hpp"

namespace assay::exhaustive {
namespace {

/// A schema with all its instances, shortest first.
struct Listing {
  Schema schema;
  std::shared_ptr<const Model> model;
  Scope scope;
  std::vector<Instance> instances;
};

/// Absent if the schema is not valid, or has no instance or too many.
std::optional<Listing> listingOf(const Schema& schema, std::size_t mostTried) {
  Listing listing{schema, loadText(schema.text + "\nrun {} for " + schema.scope).model};
  if (!listing.model) return std::nullopt;
  try {
    listing.scope = deriveScope(*listing.model, listing.model->commands.front());
  } catch (const ModelError&) {
    return std::nullopt;
  }
  auto instances = Lister(*listing.model, listing.scope).instances(mostTried);
  if (!instances || instances->empty()) return std::nullopt;
  listing.instances = std::move(*instances);
  std::ranges::stable_sort(listing.instances, {},
                           [](const Instance& each) { return each.states.size(); });
  return listing;
}

enum class Way : std::uint8_t { SharedSolver, OwnSolver, RivalStrategy, NoShortcuts };
constexpr std::array kWays{Way::OwnSolver, Way::SharedSolver, Way::RivalStrategy, Way::OwnSolver,
                           Way::NoShortcuts};

/// The rival joins only hard commands, so it is run here on its own. A proof may leave them open.
Outcome outcomeOfRival(const Model& model, const Command& command, const AnalysisOptions& options) {
  constexpr int kTurns = 3;
  const Scope scope = deriveScope(model, command);
  const auto rival = entrantsFor({model, command, scope, options}).back().make({});
  Outcome outcome;
  for (int turn = 0; turn < kTurns && outcome.verdict == Verdict::Unknown; ++turn)
    outcome = rival->takeTurn().value_or(Outcome{});
  return outcome;
}

std::vector<Outcome> outcomesOf(const Model& model, Way way, Semantics semantics) {
  const AnalysisOptions options{
      .semantics = semantics,
      .shortcuts = way == Way::NoShortcuts ? Shortcuts::Off : Shortcuts::On};
  std::vector<const Command*> commands;
  for (const Command& command : model.commands) commands.push_back(&command);
  std::vector<Outcome> outcomes;
  for (std::size_t at = 0; at < commands.size(); at = outcomes.size()) {
    if (way == Way::RivalStrategy) {
      outcomes.push_back(outcomeOfRival(model, *commands[at], options));
      continue;
    }
    const std::size_t together = way == Way::SharedSolver ? commands.size() : 1;
    for (CommandResult& result :
         checkCommands(model, std::span(commands).subspan(at, together), options))
      outcomes.push_back({result.verdict, std::move(result.instance)});
  }
  return outcomes;
}

/// One in `rarity` has a body that describes an instance.
std::string commandsFor(const Listing& listing, unsigned seed, unsigned count, unsigned rarity) {
  std::mt19937 random(seed);
  FormulaWriter writer(listing.schema, seed);
  Describer describer(*listing.model, listing.schema, seed);
  const auto body = [&] {
    return random() % rarity == 0 ? describer.formula(listing.instances) : writer.formula();
  };
  std::string text;
  for (; count > 0; --count) {
    const std::string first = body();
    switch (random() % 5) {
      case 0:
      case 1: text += fmt::format("run {{ {} }}", first); break;
      case 2: text += fmt::format("check {{ not ({}) and not ({}) }}", first, body()); break;
      default: text += fmt::format("check {{ not ({}) }}", first);
    }
    text += " for " + listing.schema.scope + "\n";
  }
  return text;
}

/// Returns how many of the commands have no instance.
unsigned compare(const Listing& listing, const std::string& commands, unsigned round) {
  const std::string head = listing.schema.text + kPredicates;
  const LoadResult loaded = loadText(head + commands);
  if (!loaded.model)
    ADD_FAILURE() << loaded.diagnostics.front().message << "\n" << head << commands;
  if (!loaded.model) return 0;
  const Model& model = *loaded.model;
  const Semantics semantics{.preventOverflow = round % 4 == 3};
  const Way way = kWays.at(round % kWays.size());
  const std::vector<Outcome> outcomes = outcomesOf(model, way, semantics);

  std::deque<Evaluator> evaluators;
  for (const Instance& instance : listing.instances)
    evaluators.emplace_back(model, instance, semantics);
  unsigned without = 0;
  for (const Command& command : model.commands) {
    const Outcome& outcome = outcomes[command.index];
    const auto first = std::ranges::find_if(
        evaluators, [&](Evaluator& each) { return each.satisfies(goalOf(command)); });
    const bool exists = first != evaluators.end();
    without += exists ? 0 : 1;
    if (way == Way::RivalStrategy && model.hasVariableRelations &&
        outcome.verdict == Verdict::Unknown)
      continue;
    SCOPED_TRACE(fmt::format("round {}{}\n{}{}", round,
                             semantics.preventOverflow ? ", --no-overflow" : "", head,
                             model.sources->text(command.span)));
    EXPECT_EQ(outcome.verdict, exists ? Verdict::Sat : Verdict::Unsat);
    if (exists && outcome.instance) {
      EXPECT_EQ(outcome.instance->states.size(),
                listing.instances[first - evaluators.begin()].states.size());
    }
  }
  return without;
}

unsigned settingOf(const char* name, unsigned otherwise) {
  const char* given = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): one thread
  return given != nullptr ? static_cast<unsigned>(std::stoul(given)) : otherwise;
}

/// `tryBatch` is given a seed, and says how many of its `size` commands have no instance.
template <typename TryBatch>
void tryBatches(unsigned size, const TryBatch& tryBatch) {
#ifdef NDEBUG
  constexpr unsigned kQuickCases = 10'000;
#else
  constexpr unsigned kQuickCases = 500;
#endif
  const unsigned count = settingOf("ASSAY_CASES", kQuickCases);
  const unsigned first = settingOf("ASSAY_SEED", 0);
  unsigned without = 0;
  for (unsigned batch = 0; batch < count / size && !testing::Test::HasFailure(); ++batch)
    without += tryBatch(first + batch);
  if (testing::Test::HasFailure()) return;
  fmt::print("{} of {} commands have no instance\n", without, count);
  EXPECT_GT(10 * std::min(without, count - without), count);
}

TEST(Exhaustive, AgreesOnGeneratedFormulas) {
  constexpr unsigned kBatch = 50;
  std::vector<Listing> listings;
  for (const Schema& schema : kSchemas) listings.push_back(listingOf(schema, SIZE_MAX).value());
  tryBatches(kBatch, [&](unsigned seed) {
    const Listing& listing = listings[seed % listings.size()];
    return compare(listing, commandsFor(listing, seed, kBatch, 8), seed / listings.size());
  });
}

TEST(Exhaustive, AgreesOnGeneratedDeclarations) {
  constexpr unsigned kBatch = 20;
  constexpr unsigned kMostAttempts = 1000;
  constexpr std::size_t kMostTried = 4000;
  tryBatches(kBatch, [&](unsigned seed) {
    std::optional<Listing> listing;
    for (unsigned attempt = 0; !listing; ++attempt)
      listing = listingOf(SchemaWriter(seed * kMostAttempts + attempt).write(), kMostTried);
    return compare(*listing, commandsFor(*listing, seed, kBatch, 2), seed);
  });
}

}  // namespace
}  // namespace assay::exhaustive
