#include <gtest/gtest.h>

#include "unit/diagnose/checked.hpp"

namespace assay {
namespace {

const DiagnoseOptions kPublished{.pairing = {.method = Method::Flack}};

/// Of the shape of the paper's state machine: a river whose mouth may wrongly flow on.
std::string river(const std::string& aboutTheSpring) {
  return R"(
    one sig River { spring: set Bend, mouth: set Bend }
    sig Bend { flows: set Bend }
    fact Ends {
      lone River.spring
      lone River.mouth
      some River.mouth
      River.spring not in River.mouth
      )" +
         aboutTheSpring +
         R"(
      all b: Bend | b.flows = none => b in River.mouth
    }
    fact Course {
      Bend = River.spring.*flows
      all b: Bend | River.mouth in b.*flows
    }
    check MouthIsLast { no River.mouth.flows } for 5
  )";
}

const std::string kNothingFlowsToTheSpring = "all b: Bend | River.spring not in b.flows";

/// Replaces the counterexample by the one that the paper prints.
void usePrintedCounterexample(Checked& checked) {
  const Model& model = *checked.model;
  const std::shared_ptr<const Universe> universe = checked.results[0].instance->universe;
  std::map<std::string, std::vector<Atom>> atoms;
  for (std::uint32_t atom = universe->integerCount(); atom < universe->size(); ++atom) {
    atoms[universe->entry(Atom{atom}).sig->name].push_back(Atom{atom});
  }
  const Atom river = atoms["River"][0];
  const std::vector<Atom>& b = atoms["Bend"];
  const std::map<std::string, std::vector<std::vector<Atom>>> tuples{
      {"River", {{river}}},
      {"Bend", {{b[0]}, {b[1]}, {b[2]}, {b[3]}}},
      {"spring", {{river, b[0]}}},
      {"mouth", {{river, b[3]}}},
      {"flows", {{b[0], b[1]}, {b[0], b[3]}, {b[1], b[2]}, {b[2], b[3]}, {b[3], b[1]}}}};

  Instance instance = emptyInstance(model, universe);
  for (std::uint32_t relation = 0; relation < model.relationCount(); ++relation) {
    const auto given = tuples.find(relationName(model, RelationId{relation}));
    if (given == tuples.end()) continue;
    TupleSet& value = instance.states[0][relation];
    for (const std::vector<Atom>& tuple : given->second) value.insert(value.pack(tuple));
  }
  updateUniv(model, instance);
  checked.results[0].instance = instance;
}

TEST(Flack, GivesThePapersScoresForItsPrintedPair) {
  Checked checked(loadText(river(kNothingFlowsToTheSpring)));
  usePrintedCounterexample(checked);
  const Localization found =
      checked.locate({.pairing = {.method = Method::Flack, .givenCounterexample = true}});

  ASSERT_EQ(found.diagnoses[0].pairs.size(), 1U);
  EXPECT_EQ(found.diagnoses[0].pairs[0].changes.size(), 1U);
  const std::vector<std::pair<std::string, double>> expected{
      {"b.flows = none => b in River.mouth", 1.58},
      {"b.flows = none", 1.25},
      {"b in River.mouth", 0.5},
      {"River.mouth in b.*flows", 0.5}};
  ASSERT_EQ(found.suspects.size(), expected.size());
  for (std::size_t rank = 0; rank < expected.size(); ++rank) {
    EXPECT_EQ(checked.text(found.suspects[rank].span), expected[rank].first);
    EXPECT_NEAR(found.suspects[rank].score, expected[rank].second, 0.005);
  }
  EXPECT_EQ(found.suspects[0].op, "=>");
}

TEST(Flack, DrawsAsManyDistinctPairsAsAsked) {
  const Checked checked(loadText(river(kNothingFlowsToTheSpring)));
  const Localization found = checked.locate({.pairing = {.method = Method::Flack, .pairs = 3}});
  const std::vector<Pair>& pairs = found.diagnoses[0].pairs;
  ASSERT_EQ(pairs.size(), 3U);
  EXPECT_NE(pairs[0].counterexample.states, pairs[1].counterexample.states);
  EXPECT_NE(pairs[1].counterexample.states, pairs[2].counterexample.states);
  EXPECT_TRUE(mentions(checked.text(found.suspects[0].span), "b.flows = none"));
}

TEST(Flack, BlamesAQuantifierWhoseRangeDiffers) {
  const Checked checked(loadText(R"(
    enum Colour { Red, Green }
    one sig Lamp { shows: one Colour }
    pred go { some Lamp
              some c: Lamp.shows | c = Green }
    check { go }
  )"));
  const Localization found = checked.locate(kPublished);
  EXPECT_EQ(checked.text(found.suspects[0].span), "some c: Lamp.shows | c = Green");
}

TEST(Flack, LeavesTheOwningSingletonOutOfTheDifference) {
  const Checked checked(loadText(R"(
    sig Guest {}
    one sig Party { invited: set Guest }
    fact { lone Party.invited }
    check { no Party.invited }
  )"));
  const Localization found = checked.locate(kPublished);
  EXPECT_EQ(checked.text(found.suspects[0].span), "lone Party.invited");
  EXPECT_DOUBLE_EQ(found.suspects[0].score, 0.5);
}

TEST(Flack, InstantiatesParametersAndRanksConjunctsSingly) {
  const Checked checked(loadText(R"(
    sig Room { doors: set Room }
    one sig Cellar extends Room {}
    pred closed[r: Room] { some r and no r.doors }
    fact { closed[Cellar] }
    check { no doors }
  )"));
  const Localization found = checked.locate(kPublished);
  EXPECT_EQ(checked.text(found.suspects[0].span), "no r.doors");
  EXPECT_GT(found.suspects[0].score, 1);
}

TEST(Flack, TurnsToTheCoreWhenNothingSatisfiesTheAssertion) {
  const std::string everyBendFlowsOn = "all b: Bend | b.flows not in River.spring";
  const Checked checked(loadText(river(everyBendFlowsOn)));
  const Localization found = checked.locate(kPublished);
  EXPECT_EQ(checked.text(found.suspects[0].span), everyBendFlowsOn);
  EXPECT_EQ(found.suspects[0].kind, SuspectKind::Conflict);
  EXPECT_GT(found.suspects[0].score, found.suspects[1].score);
}

TEST(Flack, NarrowsTheCoreOfARunToItsStatements) {
  const Checked checked(loadText(R"(
    sig A { f: set A }
    pred odd[a: A] { some a.f
                     lone A
                     no f }
    run odd
  )"));
  const Localization found = checked.locate(kPublished);
  std::set<std::string> blamed;
  for (const Suspect& suspect : found.suspects) blamed.insert(checked.text(suspect.span));
  EXPECT_EQ(blamed, (std::set<std::string>{"some a.f", "no f"}));
}

TEST(Flack, RanksEachFailingCommand) {
  const Checked checked = example("two-faults");
  const Localization found = checked.locate(kPublished);
  ASSERT_EQ(found.diagnoses.size(), 2U);
  EXPECT_EQ(checked.text(found.diagnoses[0].suspects[0].span), "p not in p.boss");
  EXPECT_EQ(checked.text(found.diagnoses[1].suspects[0].span), "p.mentor != p");
}

}  // namespace
}  // namespace assay
