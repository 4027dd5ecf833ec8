#include "syntax/parser.hpp"

#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

namespace assay::syntax {
namespace {

/// The text of `node`, with angle brackets around each part of it that has parts of its own.
std::string bracketed(const std::string& text, const Node& node) {
  std::string shown;
  std::size_t copied = node.span.begin;
  for (const Node* operand : node.operands) {
    const std::string inner = bracketed(text, *operand);
    shown += text.substr(copied, operand->span.begin - copied);
    shown += operand->operands.empty() ? inner : "‹" + inner + "›";
    copied = operand->span.end;
  }
  return shown + text.substr(copied, node.span.end - copied);
}

std::string grouped(const std::string& text) {
  const SourceFile file("m.als", text);
  std::deque<Node> nodes;
  std::vector<Diagnostic> diagnostics;
  const Node* node = parseExpression(file, FileId{}, Dialect::Alloy6, nodes, diagnostics);
  return node != nullptr ? bracketed(text, *node) : "error: " + diagnostics.front().message;
}

std::pair<ModuleTree, std::vector<Diagnostic>> parsed(const std::string& text) {
  std::vector<Diagnostic> diagnostics;
  ModuleTree tree = parseModule(SourceFile("m.als", text), FileId{}, Dialect::Alloy6, diagnostics);
  return {std::move(tree), std::move(diagnostics)};
}

TEST(Parser, GroupsAsAlloyDoes) {
  for (const std::string expected : {
           "a or ‹b iff ‹c implies ‹d and ‹e until ‹not ‹f in g››››››",
           "a => ‹b => c else d›",
           "a => b else ‹c => d else e›",
           "‹always a› and b",
           "‹all x: A | ‹a or b›› ; ‹c ; d›",
           "a and ‹some x, y: A | ‹b or c››",
           "‹some x› and ‹a not in b›",
           "‹#‹a & b›› + c",
           "a << ‹b + ‹c fun/mul ‹d ++ ‹e & ‹f -> ‹g <: ‹h :> ‹i.j››››››››",
           "‹a - b› + c",
           "a one -> ‹b -> lone c›",
           "‹‹a.b›[c, d]›.‹‹~e›'›",
           "(‹a + b›).c",
           "‹3 -1› = -1",
           "{‹all x: A | a› b}",
           "‹‹a.b›.sum› > ‹int[c]›",
       }) {
    std::string text = expected;
    for (const std::string mark : {"‹", "›"}) {
      for (auto at = text.find(mark); at != std::string::npos; at = text.find(mark)) {
        text.erase(at, mark.size());
      }
    }
    EXPECT_EQ(grouped(text), expected);
  }
}

TEST(Parser, RefusesWhatAlloysGrammarRefuses) {
  for (const char* text :
       {"a and not all x: A | b", "a or b and all x: A | c", "all x: A { a } and b",
        "a => all x: A | b else c", "#a = sum x: A | 1", "x in one A", "a & #b", "a' - 1", "-a",
        "0x7", "1_0", "2147483648", "a == b", "f(a, b)"}) {
    EXPECT_TRUE(grouped(text).starts_with("error")) << text;
  }
  EXPECT_EQ(grouped("a => not all x: A | b"), "a => ‹not ‹all x: A | b››");
}

TEST(Parser, TellsAMultiplicityFromAQuantifier) {
  const auto [tree, diagnostics] = parsed("sig A { , f: lone A, g: A -> some A, h: disj one A, }");
  EXPECT_TRUE(diagnostics.empty());
  EXPECT_EQ(tree.sigs.at(0).fields.size(), 3U);
}

TEST(Parser, TellsALabelFromTheEndOfTheCommandBefore) {
  const auto [tree, diagnostics] = parsed("run p a: run q for 3 b: check r for 2 A expect 0");
  ASSERT_EQ(tree.commands.size(), 3U);
  EXPECT_EQ(tree.commands[0].target.text, "p");
  EXPECT_EQ(tree.commands[1].name.text, "a");
  EXPECT_EQ(tree.commands[1].overall, 3);
  EXPECT_EQ(tree.commands[2].scopes.at(0).sig.text, "A");
  EXPECT_EQ(tree.commands[2].expect, false);
}

TEST(Parser, GoesOnAtTheNextParagraph) {
  const auto [tree, diagnostics] =
      parsed("fact { a == b }\nsig A {}\npred p { (a }\nfact { some A\nrun {}");
  ASSERT_EQ(diagnostics.size(), 3U);
  EXPECT_EQ(diagnostics[2].message, "this `{` is never closed");
  EXPECT_EQ(tree.sigs.size(), 1U);
  EXPECT_EQ(tree.commands.size(), 1U);
}

TEST(Parser, KeepsALongChainShallow) {
  std::string text = "fact { a";
  for (int i = 0; i < 1000; ++i) text += " and (a)";
  const auto [tree, diagnostics] = parsed(text + " }");
  const Node& chain = *tree.facts.at(0).body->operands.at(0);
  EXPECT_EQ(chain.height, 11U);
  EXPECT_EQ(chain.span.end, text.size());
}

}  // namespace
}  // namespace assay::syntax
