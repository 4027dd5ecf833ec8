#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>
#include <string>

#include "analyze/check.hpp"
#include "instance/difference.hpp"
#include "instance/naming.hpp"
#include "resolve/load.hpp"

namespace assay {
namespace {

/// A model, and a finder in the scope of its first command.
struct Finding {
  explicit Finding(const std::string& text)
      : model(loadText(text).model),
        scope(deriveScope(*model, model->commands[0])),
        finder(*model, scope, constraintsOf(*model)) {}

  [[nodiscard]] std::vector<Claim> goal(std::size_t i) const {
    return {goalOf(model->commands[i])};
  }

  std::shared_ptr<const Model> model;
  Scope scope;
  ModelFinder finder;
};

/// Every instance of `sig N { r: set N }` at scope 3.
std::vector<Instance> allGraphs(const Finding& finding) {
  const RelationId sig = finding.model->fields[0]->owner->id;
  const RelationId field = finding.model->fields[0]->id;
  const TupleSet atoms = finding.finder.upperBound(sig);
  const TupleSet edges = finding.finder.upperBound(field);
  std::vector<Instance> graphs;
  for (unsigned choice = 0; choice < 1U << 12; ++choice) {
    Instance graph = emptyInstance(*finding.model, finding.finder.universe());
    State& state = graph.states[0];
    bool dangling = false;
    for (unsigned i = 0; i < 12; ++i) {
      if ((choice >> i & 1) == 0) continue;
      const Tuple tuple = i < 3 ? atoms.tuples()[i] : edges.tuples()[i - 3];
      state[index(i < 3 ? sig : field)].insert(tuple);
      if (i < 3) continue;
      for (const Atom end : edges.atoms(tuple)) dangling |= !state[index(sig)].contains(index(end));
    }
    updateUniv(*finding.model, graph);
    if (!dangling) graphs.push_back(std::move(graph));
  }
  return graphs;
}

const char* const kGraphProperties = R"(
  sig N { r: set N }
  run { some N }
  run { no iden & r }
  run { r = ~r }
  run { no n: N | n in n.^r }
  run { all n: N | one n.r }
  run { #r = 4 }
  run { some n: N | N in n.r }
  run { r.r in r }
  run { all disj a, b: N | a in b.^r }
  run { #N = 2 }
  run { one n: N | no r.n }
  run { some r }
)";

class AgainstBruteForce : public testing::Test {
 protected:
  std::vector<Claim> randomClaims(std::size_t count) {
    std::vector<Claim> claims(count);
    for (Claim& claim : claims) {
      const std::vector<Command>& commands = finding.model->commands;
      claim = {commands[random() % commands.size()].formula, random() % 4 != 0};
    }
    return claims;
  }
  bool satisfies(const Instance& graph, const std::vector<Claim>& claims) {
    Evaluator evaluator(*finding.model, graph);
    return std::ranges::all_of(claims, [&](Claim claim) { return evaluator.satisfies(claim); });
  }
  bool anyGraphSatisfies(const std::vector<Claim>& claims) {
    return std::ranges::any_of(graphs, [&](const Instance& g) { return satisfies(g, claims); });
  }

  Finding finding{kGraphProperties};
  std::vector<Instance> graphs = allGraphs(finding);
  std::mt19937 random{7};
};

TEST_F(AgainstBruteForce, TheNearestInstanceIsAtTheLeastDistance) {
  for (int round = 0; round < 60; ++round) {
    const Instance& target = graphs[random() % graphs.size()];
    const std::vector<Claim> claims = randomClaims(2);
    std::optional<std::size_t> least;
    for (const Instance& graph : graphs) {
      if (!satisfies(graph, claims)) continue;
      least = std::min(least.value_or(99), difference(*finding.model, target, graph).size());
    }
    const Outcome outcome = finding.finder.nearest(target, claims);
    std::optional<std::size_t> found;
    if (outcome.instance) found = difference(*finding.model, target, *outcome.instance).size();
    EXPECT_EQ(found, least) << "round " << round;
  }
}

TEST_F(AgainstBruteForce, CoresAreMinimal) {
  int cores = 0;
  for (int round = 0; round < 40; ++round) {
    const std::vector<Claim> claims = randomClaims(6);
    const auto core = finding.finder.minimalCore({}, claims);
    ASSERT_EQ(!core, anyGraphSatisfies(claims)) << "round " << round;
    if (!core) continue;
    ++cores;
    std::vector<Claim> members;
    for (const std::size_t i : *core) members.push_back(claims[i]);
    EXPECT_FALSE(anyGraphSatisfies(members)) << "round " << round;
    for (std::size_t i = 0; i < members.size(); ++i) {
      std::vector<Claim> fewer = members;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      EXPECT_TRUE(anyGraphSatisfies(fewer)) << "round " << round;
    }
  }
  EXPECT_GT(cores, 20);
}

TEST(ModelFinder, ShrinksAnInstanceWhenAsked) {
  Finding finding("sig N { r: set N } run { some n: N | n in n.^r - n.r } for 6");
  const Instance small =
      finding.finder.solve(finding.goal(0), {.small = true, .seed = 3}).instance.value();
  EXPECT_EQ(small.value(finding.model->fields[0]->owner->id).size(), 2U);
  EXPECT_EQ(small.value(finding.model->fields[0]->id).size(), 2U);
}

TEST(ModelFinder, SeedsGiveUnlikeInstances) {
  Finding finding("sig N { r: set N } run { some r } for 4");
  std::set<std::vector<Tuple>> seen;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const Outcome outcome = finding.finder.solve(finding.goal(0), {.seed = seed});
    seen.insert(outcome.instance.value().value(finding.model->fields[0]->id).tuples());
  }
  EXPECT_GE(seen.size(), 8U);
}

TEST(ModelFinder, RunsOutOfInstancesToExclude) {
  Finding finding("sig A {} run {} for 3");
  std::vector<Instance> seen;
  while (auto next = finding.finder.solve({}, {.exclude = seen}).instance) seen.push_back(*next);
  EXPECT_EQ(seen.size(), 4U);
}

TEST(ModelFinder, KeepsTheWitnessOfAVariableOverSets) {
  Finding finding("sig N { r: set N } check { all s: set N | one s implies some s.r } for 3");
  const Instance wrong = finding.finder.solve(finding.goal(0), {.small = true}).instance.value();
  const std::vector<Claim> property{{finding.model->commands[0].formula}};
  EXPECT_THROW(finding.finder.nearest(wrong, property), ModelError);
  const Instance right =
      finding.finder.nearest(wrong, {}, {.onWitnesses = property}).instance.value();
  const std::vector<Change> changes = difference(*finding.model, wrong, right);
  ASSERT_EQ(changes.size(), 1U);
  EXPECT_EQ(changes[0].relation, finding.model->fields[0]->id);
}

TEST(ModelFinder, FindsTheShortestTraceAndLengthensTheNearestOnlyIfItMust) {
  Finding finding("var sig A {} run { no A; some A } run { no A; some A; no A; always some A }");
  const Instance first = finding.finder.solve(finding.goal(0)).instance.value();
  EXPECT_EQ(first.states.size(), 2U);
  EXPECT_EQ(finding.finder.nearest(first, finding.goal(1)).instance.value().states.size(), 4U);
}

TEST(ModelFinder, AdoptsAnInstanceOfASmallerScopeAndRefusesALargerOne) {
  const std::string text = "sig A { r: one A } one sig B extends A {} run { #A = 3 } for 4";
  Finding finding(text + " run { #A = 2 and no iden & r } for 2 run { #A = 5 } for 5");
  const auto instanceOf = [&](std::size_t i) {
    const Command* command = &finding.model->commands[i];
    return checkCommands(*finding.model, {&command, 1})[0].instance.value();
  };
  const Instance adopted = finding.finder.adopt(instanceOf(1));
  EXPECT_EQ(adopted.universe->size(), finding.finder.universe()->size());
  EXPECT_EQ(AtomNames(*finding.model, adopted).set(adopted.value(finding.model->fields[0]->id)),
            "{B$0->A$0, A$0->B$0}");
  EXPECT_THROW((void)finding.finder.adopt(instanceOf(2)), ModelError);
}

}  // namespace
}  // namespace assay
