#include "report/instance_text.hpp"

#include <gtest/gtest.h>

namespace assay {
namespace {

std::string tableOf(const InstanceComparison& comparison, std::size_t width = 100) {
  Console console({.width = width});
  writeComparison(console, comparison, "counterexample");
  return console.text();
}

TEST(InstanceText, ListsAtEachStepOnlyWhatChanged) {
  const Row fixed{"f", {{{"A$0", "A$0"}}}};
  const Row marked{"B", {{{"A$0"}, Side::Instance}, {{"A$1"}, Side::Nearest}}};
  EXPECT_EQ(tableOf({.paired = true,
                     .steps = {{fixed, {"B"}}, {fixed, {"B"}}, {fixed, marked}},
                     .instanceLoop = 0,
                     .nearestLoop = 2}),
            "           counterexample     nearest instance that passes\n"
            "  step 0\n"
            "    f      A$0->A$0           same\n"
            "    B      none               same\n"
            "  step 1\n"
            "           no change\n"
            "  step 2\n"
            "    B      [A$0]              [A$1]\n"
            "  then     [back to step 0]   [back to step 2]\n");
}

TEST(InstanceText, KeepsTheDifferenceOfALargePair) {
  Row big{"big"};
  for (int i = 0; i < 100; ++i) {
    big.entries.push_back({{"A$" + std::to_string(i)}, i == 99 ? Side::Instance : Side::Both});
  }
  const std::string table = tableOf(
      {.paired = true, .statics = {{"far", {{{"A$0", "1"}}}}, {"near", {{{"A$99", "1"}}}}, big}});
  for (const char* part : {"[A$99]", "and 84 more", "near", "1 more relation"}) {
    EXPECT_NE(table.find(part), std::string::npos) << table;
  }
  EXPECT_EQ(table.find("far"), std::string::npos);
}

TEST(InstanceText, BreaksAWideTupleAtAnArrow) {
  EXPECT_EQ(tableOf({.statics = {{"f", {{{"Customer$0", "Account$0", "Time$0"}}}}}}, 30),
            "      counterexample\n"
            "  f   Customer$0->Account$0\n"
            "        ->Time$0\n");
}

}  // namespace
}  // namespace assay
