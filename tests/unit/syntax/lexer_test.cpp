#include "syntax/lexer.hpp"

#include <gtest/gtest.h>

#include <string>

#include "syntax/dialect.hpp"

namespace assay::syntax {
namespace {

/// The tokens separated by spaces, then the message and help of each diagnostic.
std::string lexed(const std::string& text, Dialect dialect = Dialect::Alloy6,
                  const std::string& path = "m.als") {
  const SourceFile file(path, text);
  const Tokens result = tokenize(file, FileId{}, dialect);
  std::string shown;
  for (const Token& token : result.tokens) {
    if (token.kind != TokenKind::End) shown.append(shown.empty() ? "" : " ").append(token.text);
  }
  for (const Diagnostic& entry : result.diagnostics) {
    shown += " / " + entry.message + ": " + entry.help;
  }
  return shown;
}

TEST(Lexer, TakesTheLongestSymbol) {
  EXPECT_EQ(lexed("a<=>b>>>c=<d<:e++f->g::h"), "a <=> b >>> c =< d <: e ++ f -> g :: h");
}

TEST(Lexer, SkipsCommentsWhichDoNotNest) {
  EXPECT_EQ(lexed("a -- x\nb // y\nc /* /* */ d"), "a b c d");
  EXPECT_EQ(lexed("a /* b"), "a / this comment is never closed: end it with `*/`");
}

TEST(Lexer, ReadsPrimesByDialect) {
  EXPECT_EQ(lexed("s' t’ u\""), "s ' t ’ u\"");
  EXPECT_EQ(lexed("s' t’ u\"", Dialect::Alloy4), "s' t’ u\"");
}

TEST(Lexer, TakesAnySpaceAndAnyLetter) { EXPECT_EQ(lexed("é\u00A0名\u200B\tx"), "é 名 x"); }

TEST(Lexer, JoinsOnlyTheBuiltInNamesWithASlash) {
  EXPECT_EQ(lexed("fun/add pred / totalOrder fun/other"), "fun/add pred / totalOrder fun / other");
}

TEST(Lexer, NamesATypesetCharacterAndItsSpelling) {
  EXPECT_EQ(lexed("a∈b"),
            "a b / `∈` (U+2208) is a membership or subset sign, which Alloy does not read: "
            "write `in`");
  EXPECT_NE(lexed("a – b").find("U+2013"), std::string::npos);
  EXPECT_NE(lexed("“a”").find("write `\"`"), std::string::npos);
  EXPECT_EQ(lexed("-- ∈ – “\n\"∈\""), "\"∈\"");
  EXPECT_EQ(lexed("\x1B").find('\x1B'), std::string::npos);
}

TEST(Lexer, UnescapesStrings) {
  EXPECT_EQ(stringValue({.text = R"("a\"b\\c\n")"}), "a\"b\\c\n");
  EXPECT_NE(lexed(R"("a\q")").find("unknown escape"), std::string::npos);
  EXPECT_NE(lexed("\"a\nb").find("not closed"), std::string::npos);
}

TEST(Markdown, ReadsOnlyAlloyBlocks) {
  const std::string body = "prose\n```alloy\na\n```\n```\nb\n```\n```alloy\nc";
  EXPECT_EQ(lexed("---\ntitle: t\n---\n" + body), "a c");
  EXPECT_TRUE(lexed(body, Dialect::Alloy6, "m.md").starts_with("a c / the Alloy Analyzer would"));
  EXPECT_TRUE(lexed("---\na").starts_with("a / the Alloy Analyzer takes"));
}

TEST(Dialect, GoesByWhatIsDeclared) {
  const auto evidence = [](const char* text) { return alloy4Evidence(SourceFile("m.als", text)); };
  EXPECT_EQ(evidence("sig A {} -- don't"), Alloy4Evidence::None);
  EXPECT_EQ(evidence("fact { always a' = a }"), Alloy4Evidence::Possible);
  EXPECT_EQ(evidence("pred p[s', t: S] {}"), Alloy4Evidence::Strong);
  EXPECT_EQ(evidence("pred before {}"), Alloy4Evidence::Strong);
  EXPECT_EQ(evidence("fact { all disjoint a, b: A | p }"), Alloy4Evidence::Strong);
  EXPECT_EQ(evidence("pred p[s': S] {} sig S { var f: S }"), Alloy4Evidence::None);
  EXPECT_EQ(evidence("pred p[s': S] {} var one sig S {}"), Alloy4Evidence::None);
}

}  // namespace
}  // namespace assay::syntax
