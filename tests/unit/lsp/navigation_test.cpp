#include "lsp/navigation.hpp"

#include <gtest/gtest.h>

#include <string>

#include "lsp/outline.hpp"
#include "lsp/positions.hpp"

namespace assay::lsp {
namespace {

const std::string kShelves = R"(open util/ordering[Shelf]
enum Colour { Red, Blue }
abstract sig Item { colour: one Colour }
lone sig Book extends Item {}
sig Shelf { holds: set Item }
sig Box { holds: lone Book }
let twice[r] = r.r
fun tinted[c: Colour]: set Item { {i: Item | i.colour = c} }
pred tidy[s: Shelf] { s.holds in tinted[Red] and some s.next }
fact { all b: Box | some b.holds + Book and no twice[iden] }
assert Tidy { tidy[first] }
check Tidy
)";

/// The cursor is at the start of `needle`.
Span cursorAt(const std::string& needle) {
  const auto offset = static_cast<std::uint32_t>(kShelves.find(needle));
  return {kMainFile, offset, offset};
}

TEST(Hovering, ShowsDeclarationsAndTypes) {
  const LoadResult loaded = loadText(kShelves);
  ASSERT_TRUE(loaded.model);
  const auto shown = [&](const std::string& needle) {
    return hoverAt(*loaded.model, cursorAt(needle)).value_or(Hover{}).text;
  };
  EXPECT_EQ(shown("Book and"), "lone sig Book extends Item");
  EXPECT_EQ(shown("Red]"), "enum Colour { Red, Blue }");
  EXPECT_EQ(shown("holds + Book"), "holds: Box -> Book\n// in sig Box: holds: lone Book");
  EXPECT_EQ(shown("tinted[Red]"), "fun tinted[c: Colour]: set Item\n// of type Item");
  EXPECT_EQ(shown("tidy[s"), "pred tidy[s: Shelf]");
  EXPECT_EQ(shown("b: Box"), "b: Box");
  EXPECT_EQ(shown("twice[iden]"), "let twice[r]");
  EXPECT_EQ(shown(".holds in"), "Item");
  EXPECT_TRUE(shown("first]").starts_with("fun first"));
  EXPECT_EQ(shown("fact"), "");
}

TEST(Definitions, FollowOverloadsAndBinders) {
  const LoadResult loaded = loadText(kShelves);
  for (const auto& [use, definition] :
       {std::pair("holds in", "holds: set"), std::pair("holds +", "holds: lone"),
        std::pair("b.holds", "b: Box"), std::pair("Tidy\n", "Tidy {"),
        std::pair("Item {}", "Item { colour"), std::pair("r.r", "r] =")}) {
    const std::vector<Span> found = definitionsAt(*loaded.model, cursorAt(use));
    ASSERT_EQ(found.size(), 1U) << use;
    EXPECT_EQ(found.front().begin, cursorAt(definition).begin) << use;
  }
}

TEST(Outline, ListsWhatParses) {
  std::string listed;
  for (const Symbol& symbol : outlineOf(loadText(kShelves + "pred half { some }\nrun {}"))) {
    listed += symbol.name + " ";
    for (const Symbol& child : symbol.children) listed += "." + child.name + " ";
  }
  EXPECT_EQ(listed,
            "Colour .Red .Blue Item .colour Book Shelf .holds Box .holds twice tinted tidy fact "
            "Tidy Tidy run ");
}

TEST(Points, CountUtf16AndClamp) {
  const SourceFile file("a.als", "a\r\n😀é\tb\n");
  EXPECT_EQ(rangeOf(file, {kMainFile, 6, 9}), (Range{{1, 2}, {1, 4}}));
  EXPECT_EQ(offsetOf(file, {1, 4}), 9U);
  EXPECT_EQ(offsetOf(file, {1, 1}), 2U);
  EXPECT_EQ(offsetOf(file, {0, UINT32_MAX}), 1U);
  EXPECT_EQ(offsetOf(file, {UINT32_MAX, 0}), 11U);
}

TEST(Spans, AreCarriedAroundAnEdit) {
  Sources before;
  Sources after;
  before.add({"a.als", "one two three"});
  after.add({"a.als", "one twenty three"});
  EXPECT_EQ(carried({kMainFile, 0, 3}, before, after), (Span{kMainFile, 0, 3}));
  EXPECT_EQ(carried({kMainFile, 4, 7}, before, after), std::nullopt);
  EXPECT_EQ(carried({kMainFile, 8, 13}, before, after), (Span{kMainFile, 11, 16}));
}

}  // namespace
}  // namespace assay::lsp
