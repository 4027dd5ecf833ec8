#include "report/graph.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <system_error>

#include "report/graph_folding.hpp"
#include "support/child_process.hpp"

namespace assay {
namespace {

TEST(Graph, FoldsALongChainToTheNeighbourhoodOfTheDifference) {
  const Sig node;
  Row atoms{.name = "Node", .sig = &node};
  Row links{.name = "link"};
  const auto name = [](int number) { return "Node$" + std::to_string(number); };
  for (int i = 0; i < 100; ++i) atoms.entries.push_back({{name(i)}});
  for (int i = 0; i < 99; ++i) {
    links.entries.push_back({{name(i), name(i + 1)}, i == 70 ? Side::Nearest : Side::Both});
  }
  const Graph graph = fitted(graphOf({.paired = true, .statics = {atoms, links}}), {12, 20});
  EXPECT_EQ(graph.nodes.front().name, name(69));
  EXPECT_EQ(graph.nodes.back().name, name(72));
  EXPECT_TRUE(graph.folded.at(0));
  EXPECT_EQ(std::ranges::count(graph.edges, "n", &Graph::Edge::presence), 1);
}

TEST(Graph, GivesEachStepItsOwnRoomAndSaysWhichAreFolded) {
  const Sig node;
  const Row atoms{"A", {{{"A$0"}}, {{"A$1"}}}, &node};
  const Row::Entry out{{"A$0", "A$1"}};
  const Row::Entry back{{"A$1", "A$0"}};
  const Row::Entry loop{{"A$0", "A$0"}};
  const Graph whole =
      graphOf({.statics = {atoms}, .steps = {{{"f", {out}}}, {{"f", {back, loop}}}}});
  const Graph graph = fitted(whole, {2, 1});
  ASSERT_EQ(graph.edges.size(), 2U);
  EXPECT_EQ(graph.edges[1].origin.atoms, back.atoms);
  EXPECT_EQ(graph.folded, (std::vector{false, true}));
  EXPECT_EQ(fitted(whole, kUnlimitedRoom).folded, (std::vector{false, false}));
}

TEST(Graph, PutsNumbersInsideNodesAndMiddleColumnsOnEdges) {
  const Sig node;
  const Row atoms{"A", {{{"A$0"}}, {{"A$1"}}}, &node};
  const Graph graph = graphOf({.statics = {atoms, {"at", {{{"A$0", "2", "A$1"}}}}},
                               .steps = {{{"size", {}}}, {{"size", {{{"A$1", "-3"}}}}}}});
  EXPECT_EQ(graph.edges.at(0).label, "at[2]");
  EXPECT_EQ(graph.edges.at(0).presence, "bb");
  EXPECT_EQ(graph.nodes.at(1).notes.at(0).text, "size: -3");
  EXPECT_EQ(graph.nodes.at(1).notes.at(0).presence, "-b");
}

TEST(ChildProcess, ExchangesMoreThanABufferHolds) {
  const std::string input(3'000'000, 'x');
  EXPECT_TRUE(runChild({"cat"}, input, {}) == input);
}

TEST(ChildProcess, ReportsEachWayOfFailing) {
  EXPECT_THROW(runChild({"no-such-program"}, "", {}), std::system_error);
  EXPECT_THROW(runChild({"false"}, std::string(1'000'000, 'x'), {}), std::runtime_error);
  EXPECT_THROW(runChild({"sleep", "1000"}, "", Stop().child(0.01)), Cancelled);
}

}  // namespace
}  // namespace assay
