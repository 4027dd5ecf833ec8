#include "edit/token_edits.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>
#include <set>

#include "edit/declaration_edits.hpp"
#include "edit/insertions.hpp"
#include "edit/scope_edits.hpp"
#include "syntax/lexer.hpp"
#include "unit/edit/editable_model.hpp"

namespace assay {
namespace {

/// The edits for the part of `marked` that stands between `«` and `»`.
std::pair<SourceFile, std::vector<TextEdit>> editsFor(std::string marked, const std::string& with) {
  const auto take = [&](std::string_view mark) {
    const std::size_t at = marked.find(mark);
    marked.erase(at, mark.size());
    return static_cast<std::uint32_t>(at);
  };
  const Span span{{}, take("«"), take("»")};
  const SourceFile file("m.als", marked);
  return {file, narrowed(file, {span, with})};
}

std::string replaced(const std::string& marked, const std::string& with) {
  const auto [file, edits] = editsFor(marked, with);
  return file.editedText(edits);
}

TEST(TokenEdits, TouchOnlyTheTokensThatDiffer) {
  const auto [file, edits] = editsFor("«a+b  = /* c */ d.e»", "a + x != d.^e");
  EXPECT_EQ(edits, (std::vector<TextEdit>{{{{}, 2, 6}, " x !="}, {{{}, 17, 17}, "^"}}));
  EXPECT_TRUE(editsFor("«a+b -- c\n + d»", "a + b + d").second.empty());
}

TEST(TokenEdits, KeepABreakOnItsSideOfTheOperator) {
  EXPECT_EQ(replaced("«a -- c\n  and b»", "a + x and b"), "a + x -- c\n  and b");
  EXPECT_EQ(replaced("«a and -- c\n  b»", "a and x + b"), "a and -- c\n  x + b");
  EXPECT_EQ(replaced("«a implies\n  b»", "x or y"), "x or\n  y");
  EXPECT_EQ(replaced("«a.b implies\n  c»", "c implies a.b"), "c implies\n  a.b");
  EXPECT_EQ(replaced("«some x: A |\n  c in x»", "some c.f"), "some c.f");
}

TEST(TokenEdits, LetACommentMoveWithItsOperand) {
  EXPECT_EQ(replaced("«a /* 1 */ + b in c.d.e»", "c.d.e in a /* 1 */ + b"),
            "c.d.e in a /* 1 */ + b");
}

TEST(TokenEdits, KeepTheCommentsOfWhatIsDeletedButNotItsLines) {
  EXPECT_EQ(replaced("«a and\n  b and\n  c»", "a and c"), "a and\n  c");
  EXPECT_EQ(replaced("«a and -- 1\n b and -- 2\n c»", "a or -- 2\n c"), "a or -- 1\n -- 2\n c");
  EXPECT_EQ(replaced("{\n  «a and -- 1\n  b»\n}", "a"), "{\n  a -- 1\n}");
  EXPECT_EQ(replaced("{ «a and -- 1\n  b» }", "a"), "{ a -- 1\n   }");
  EXPECT_EQ(replaced("{\n«  a or -- 1\n    b or // 2\n    c\n»  d }", ""),
            "{\n  -- 1\n    // 2\n  d }");
}

TEST(TokenEdits, NeverGlueACommentToAnOperatorOrSplitAName) {
  EXPECT_EQ(replaced("a -«(-- 1\nb)»", "b"), "a - -- 1\nb");
  EXPECT_EQ(replaced("«s in -- 1\n t' and u»", "s' and u"), "s' -- 1\n and u");
}

struct Lexed {
  explicit Lexed(const std::string& text) {
    const SourceFile file("m.als", text);
    const syntax::Tokens lexed = syntax::tokenize(file, {}, Dialect::Alloy6);
    for (const syntax::Token& token : lexed.tokens) tokens.emplace_back(token.text);
    for (const Span span : lexed.comments) comments.insert(text.substr(span.begin, span.size()));
    lines = file.lineCount();
  }

  std::vector<std::string> tokens;
  std::multiset<std::string> comments;
  std::uint32_t lines = 0;
};

/// Half of the spaces become comments or line breaks, whose text could mislead an edit.
std::string commented(const std::string& text, unsigned seed) {
  constexpr std::array kRemarks{" -- # (\n  ", " // # expect 3 Int,\n", " /* #: -> && */ ",
                                "/* #\n) */", "\n    "};
  std::mt19937 draw(seed);
  std::string result;
  for (const char character : text) {
    if (character != ' ' || result.ends_with(' ') || draw() % 2 == 0) {
      result += character;
      continue;
    }
    std::string remark = kRemarks.at(draw() % kRemarks.size());
    if (const std::size_t at = remark.find('#'); at != std::string::npos)
      remark.replace(at, 1, std::to_string(result.size()));
    result += remark;
  }
  return result;
}

/// Every sort of change that can be made to the model, in an order that its layout does not affect.
std::vector<Fix> changesOf(EditableModel& edited) {
  std::vector<Fix> fixes;
  for (const Site* site : edited.sites.all()) {
    for (const Mutation& mutation : mutationsOf(edited.sites, *site, edited.factory, 30))
      fixes.push_back(fixOf(edited.sites, {&mutation, 1}));
  }
  for (const DeclarationEdit& edit : declarationEdits(edited.model, edited.trust))
    fixes.push_back(edit.fix);
  for (const Command& command : edited.model.commands)
    fixes.push_back(changeScope(edited.model, command, withBitWidth(command.scope, 6)));
  return fixes;
}

TEST(TokenEdits, CommentsAndLineBreaksSurviveEveryChangeAndAffectNone) {
  std::vector<std::string> models = variedModels();
  models.emplace_back(
      "sig A { f : disj set A , g : A -> lone A } pred p { ( some f ) ( no g or ( no A ) ) } "
      "run p expect 1 run p for 3 but 4 Int , exactly 2 A");
  std::size_t compared = 0;
  for (const std::string& text : models) {
    EditableModel plain(text);
    const std::vector<Fix> wanted = changesOf(plain);
    const std::string before = commented(text, static_cast<unsigned>(text.size()));
    EditableModel edited(before);
    const std::vector<Fix> fixes = changesOf(edited);
    const Lexed old(before);
    ASSERT_EQ(fixes.size(), wanted.size());
    for (std::size_t at = 0; at < fixes.size(); ++at, ++compared) {
      const std::string after = edited.after(fixes[at]);
      const Lexed now(after);
      ASSERT_EQ(now.tokens, Lexed(plain.after(wanted[at])).tokens) << before << "\n\n" << after;
      ASSERT_TRUE(std::ranges::includes(now.comments, old.comments)) << before << "\n\n" << after;
      ASSERT_TRUE(now.lines >= old.lines || now.tokens.size() < old.tokens.size())
          << before << "\n\n"
          << after;
    }
  }
  EXPECT_GT(compared, 500U);
}

TEST(TokenEdits, AnyTextBecomesAnyOther) {
  constexpr std::array kTokens{"a", "b", "-", "and", "(", ")",     ".",
                               "'", "!", "=", "a/b", "*", "\"--\""};
  std::mt19937 draw(1);
  const auto anyCode = [&] {
    std::string code;
    for (auto count = draw() % 12; count > 0; --count)
      code.append(code.empty() ? "" : " ").append(kTokens.at(draw() % kTokens.size()));
    return code;
  };
  for (unsigned round = 0; round < 3000; ++round) {
    const std::string old = commented(anyCode(), round);
    const std::string with = round % 2 == 0 ? anyCode() : commented(anyCode(), round);
    const auto [file, edits] = editsFor("{ «" + old + "» }", with);
    const Lexed now(file.editedText(edits));
    ASSERT_EQ(now.tokens, Lexed("{ " + with + " }").tokens) << old << "\n\n" << with;
    ASSERT_TRUE(std::ranges::includes(now.comments, Lexed(file.text()).comments)) << old;
    const auto touch = [](const TextEdit& one, const TextEdit& next) {
      return one.span.end >= next.span.begin;
    };
    ASSERT_EQ(std::ranges::adjacent_find(edits, touch), edits.end());
  }
}

TEST(TokenEdits, ANewStatementGoesPastACommentOfSeveralLines) {
  EditableModel edited("sig A {}\nfact {\n  some A /* one\n  two */\n}");
  const Site& block = *edited.sites.all().front();
  const std::vector statements{edited.factory.make(Op::Lone, {&block.node->body().body()})};
  EXPECT_EQ(edited.after(addStatements(edited.sites, block, 1, statements, edited.factory).text),
            "sig A {}\nfact {\n  some A /* one\n  two */\n  lone A\n}");
}

TEST(TokenEdits, AQuotationHasNoComments) {
  EXPECT_EQ(quotedCode("a -- b\n = /* c */ \"--\""), "`a = \"--\"`");
}

}  // namespace
}  // namespace assay
