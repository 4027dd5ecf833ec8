#include "edit/trust.hpp"

#include <gtest/gtest.h>

#include "edit/glob.hpp"
#include "unit/edit/editable_model.hpp"

namespace assay {
namespace {

const char* const kParagraphs = R"(
  open util/ordering[A]
  sig A {}
  fact Shape { some A }
  pred specOne { one A }
  pred other { no A }
  assert Claim { lone A }
  check Inline { #A = 1 }
  run Example { #A = 2 })";

/// The names of the paragraphs that may be edited, in order.
std::string editableNames(const std::vector<std::string>& trusted,
                          const std::vector<std::string>& suspected) {
  const EditableModel edited(kParagraphs, trusted, suspected);
  const std::string text = kParagraphs;
  std::string names;
  for (const std::string name : {"Shape", "specOne", "other", "Claim", "Inline", "Example"}) {
    const auto body = static_cast<std::uint32_t>(text.find('{', text.find(name)) + 2);
    if (edited.trust.editable({FileId{0}, body, body + 1})) names += name + " ";
  }
  return names;
}

TEST(Glob, MatchesWholeNames) {
  EXPECT_TRUE(matchesGlob("a*b*c", "axbybzc"));
  EXPECT_TRUE(matchesGlob("*", ""));
  EXPECT_TRUE(matchesGlob("?t?", "\u00e9t\u00e9"));
  EXPECT_FALSE(matchesGlob("a*b", "abc"));
  EXPECT_FALSE(matchesGlob("a?", "a"));
}

TEST(Trust, AssertionsAndCheckBodiesStateIntent) {
  EXPECT_EQ(editableNames({}, {}), "Shape specOne other Example ");
}

TEST(Trust, TakesGlobsAndCommandLabels) {
  EXPECT_EQ(editableNames({"spec*", "Example"}, {}), "Shape other ");
}

TEST(Trust, SuspectsAreTheOnlyEditableParagraphs) {
  EXPECT_EQ(editableNames({}, {"other", "Claim"}), "other Claim ");
  EXPECT_EQ(editableNames({"other"}, {"o*", "Shape"}), "Shape ");
}

TEST(Trust, LibraryModulesHaveNoSites) {
  const EditableModel edited(kParagraphs);
  ASSERT_FALSE(edited.sites.all().empty());
  for (const Site* site : edited.sites.all()) EXPECT_EQ(site->node->span.file, FileId{0});
}

TEST(Trust, AGlobThatMatchesNothingListsWhatExists) {
  try {
    const EditableModel edited(kParagraphs, {"nothing*"});
    FAIL() << "accepted";
  } catch (const ModelError& error) {
    EXPECT_NE(error.diagnostic().help.find("specOne"), std::string::npos);
  }
}

}  // namespace
}  // namespace assay
