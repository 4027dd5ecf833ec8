#include "query/miniature.hpp"

#include <gtest/gtest.h>

#include "unit/diagnose/checked.hpp"

namespace assay {
namespace {

/// The spare atoms of the model's miniature, or 0 if it has none.
int spareAtomsFor(const std::string& commands) {
  const Checked checked(loadText("sig N { link: lone N }\n" + commands));
  const std::optional<Miniature> miniature = findMiniature(*checked.model, checked.results, {});
  return miniature ? miniature->spareAtoms : 0;
}

TEST(Miniature, IsOnlyOfAGenerousScope) {
  EXPECT_EQ(spareAtomsFor("check { no iden & link } for 30"), 4);
  EXPECT_EQ(spareAtomsFor("check { no iden & link } for 9"), 0);
  EXPECT_EQ(spareAtomsFor("check { no iden & link } for exactly 30 N"), 0);
}

TEST(Miniature, HasRoomForEveryInstance) {
  EXPECT_EQ(spareAtomsFor("check { #N < 6 } for 30 but 6 Int"), 7);
  EXPECT_EQ(spareAtomsFor("check { no iden & link } for 30 run { #N = 6 } for 30 but 6 Int"), 7);
  EXPECT_EQ(spareAtomsFor("check { #N < 14 } for 30 but 6 Int"), 0);
}

TEST(Miniature, HasRoomForTheAssertionToHold) {
  EXPECT_EQ(spareAtomsFor("check { #N > 5 } for 30 but 6 Int"), 7);
}

TEST(Miniature, IsNotUsedToExplainThatThereIsNoInstance) {
  EXPECT_EQ(spareAtomsFor("check { no iden & link } for 12 run { some link and no N } for 12"), 0);
}

}  // namespace
}  // namespace assay
