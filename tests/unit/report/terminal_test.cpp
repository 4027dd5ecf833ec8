#include "report/terminal.hpp"

#include <gtest/gtest.h>

#include "report/snippet.hpp"

namespace assay {
namespace {

/// The snippet for the first occurrence of `part` in `text`.
std::string snippetOf(const std::string& text, const std::string& part, std::size_t width = 100) {
  Sources sources;
  const FileId file = sources.add({"m.als", text});
  const auto begin = static_cast<std::uint32_t>(text.find(part));
  Console console({.width = width});
  writeSnippet(console, sources, {file, begin, begin + static_cast<std::uint32_t>(part.size())},
               Ink::Red);
  return console.text();
}

TEST(Printable, EscapesWhatATerminalWouldActOn) {
  EXPECT_EQ(printable("a\x1b[2J\r\n\x7f"), "a\\x1b[2J\\x0d\\x0a\\x7f");
  EXPECT_EQ(printable(std::string("a\0b", 3)), "a\\x00b");
  EXPECT_EQ(printable("\xc2\x9b"), "\\u{9b}");
  EXPECT_EQ(printable(std::string{'\xe2', '\x80', '\xae'}), "\\u{202e}");
  EXPECT_EQ(printable("caf\xe9 \xe6\xbc"), "caf\\xe9 \\xe6\\xbc");
  EXPECT_EQ(printable("café 漢"), "café 漢");
}

TEST(Printable, CountsColumns) {
  EXPECT_EQ(displayWidth("漢字e\u0301"), 5);
  EXPECT_EQ(clipped("漢字漢字漢字", 8), "漢字...");
  EXPECT_EQ(clipped("short", 5), "short");
}

TEST(Console, WrapsProseToItsMargin) {
  Console console({.width = 16});
  console.write("note: ").paragraph("one two three four");
  EXPECT_EQ(console.text(), "note: one two\n      three four\n");
  console.paragraph("with scope `5 Int` none");
  EXPECT_TRUE(console.text().ends_with("\nwith scope\n`5 Int` none\n"));
}

TEST(Snippet, UnderlinesPastTabsAndWideCharacters) {
  EXPECT_EQ(snippetOf("\t漢\tsome 字 x\n", "some 字"),
            "    1 |     漢  some 字 x\n"
            "      |         ^~~~~~~\n");
}

TEST(Snippet, PointsAtTheEndOfTheFile) {
  Sources sources;
  Console console({});
  writeSnippet(console, sources, {sources.add({"m.als", "sig A {"}), 7, 7}, Ink::Red);
  EXPECT_EQ(console.text(), "    1 | sig A {\n      |        ^\n");
}

TEST(Snippet, CutsALongLineAroundTheSpan) {
  EXPECT_EQ(snippetOf(std::string(9000, 'a') + " here " + std::string(9000, 'z'), "here", 35),
            "    1 | ...aaaaaa here zzzzzzzzz...\n"
            "      |           ^~~~\n");
}

TEST(Snippet, LeavesOutTheMiddleOfALongSpan) {
  const std::string text = "a\n b\n c\n d\n e\n f\n g";
  EXPECT_EQ(snippetOf(text, text),
            "    1 | a\n      | ^\n    2 |  b\n      |  ~\n    3 |  c\n      |  ~\n"
            "    ...\n    7 |  g\n      |  ~\n");
}

}  // namespace
}  // namespace assay
