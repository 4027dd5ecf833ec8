#include <gtest/gtest.h>

#include "edit/text_edits.hpp"
#include "unit/diagnose/checked.hpp"
#include "unit/edit/editable_model.hpp"

namespace assay {
namespace {

/// The model's text after each fix, best first. Each is checked to pass all its commands.
std::vector<std::string> repairsOf(const std::string& text,
                                   const std::vector<std::string>& suspected = {},
                                   DiagnoseOptions options = {}) {
  options.maxFixes = 3;
  const EditableModel edited(text, {}, suspected);
  std::vector<std::string> texts;
  for (const Fix& fix : diagnose(edited.model, edited.results(), edited.trust, options).fixes) {
    texts.push_back(edited.after(fix));
    const EditableModel fixed(texts.back());
    for (const CommandResult& result : fixed.results())
      EXPECT_TRUE(result.asExpected()) << texts.back();
  }
  return texts;
}

std::string bestRepairOf(const std::string& text, const std::vector<std::string>& suspected = {}) {
  const std::vector<std::string> texts = repairsOf(text, suspected);
  return texts.empty() ? "no fix" : texts.front();
}

const std::string kLibrary = R"(
  sig Reader { borrowed: set Book }
  sig Member in Reader {}
  sig Book { cites: set Book }
  sig Rare in Book {}
)";

std::string exercise(const std::string& sigs, const std::string& answer, const std::string& model) {
  return sigs + "pred answer { " + answer + " }\npred model { " + model +
         " }\ncheck { answer iff model }\n";
}

TEST(Repair, PrefersTheEditThatKeepsGoodInstances) {
  EXPECT_CONTAINS(bestRepairOf(R"(
    sig N { next: lone N }
    fact { all n: N | lone next.n and n !in n.next }
    check { some N implies some n: N | no n.next })"),
                  "lone next.n and n !in n.^next");
}

TEST(Repair, MendsTheModelRatherThanTheRunThatFails) {
  const std::vector<std::string> texts =
      repairsOf("sig A {} fact { some A } check { #A < 2 } run { no A } run { some A }");
  ASSERT_FALSE(texts.empty());
  EXPECT_CONTAINS(texts.front(), "fact { lone A }");
  for (const std::string& text : texts) EXPECT_CONTAINS(text, "run { no A }");
}

TEST(Repair, CombinesEditsAtSeveralPlaces) {
  EXPECT_CONTAINS(
      bestRepairOf(exercise(kLibrary, "some b: Book | b in b.cites", "no iden & ^cites"),
                   {"answer"}),
      "no b: Book | b in b.^cites");
}

TEST(Repair, SynthesizesAWholeBody) {
  const std::string text =
      exercise(kLibrary, "some Book", "all r: Reader - Member | no r.borrowed.*cites & Rare");
  const std::string fixed = bestRepairOf(text, {"answer"});
  ASSERT_NE(fixed, "no fix");
  EXPECT_LE(tokenDistance(text, fixed), 11U) << fixed;
}

TEST(Repair, TakesNothingFromTrustedText) {
  const std::string answer = "all r: Reader | r in Member";
  const std::string brief = exercise(kLibrary, answer, "borrowed.Rare in Member");
  const std::string verbose = exercise(kLibrary, answer, R"(
    not (some who: Reader, what: Book | {
      what in Rare - (Rare - Book)
      some other: who.borrowed | other = what and (other in what.cites or other !in what.cites)
      no m: Member | m = who
    }))");
  const auto answerOf = [](const std::string& text) {
    return text.substr(0, text.find("pred model"));
  };
  const std::string fixed = bestRepairOf(verbose, {"answer"});
  ASSERT_NE(fixed, "no fix");
  EXPECT_LE(tokenDistance(verbose, fixed), 3U) << fixed;
  EXPECT_EQ(answerOf(fixed), answerOf(bestRepairOf(brief, {"answer"})));
}

TEST(Repair, AddsAMissingConstraintOnItsOwnLine) {
  const std::string text = R"(
sig N { near: set N }
sig Hub { serves: set N }
fact Shape {
  all h: Hub | some h.serves
}
check { all n: N | n !in n.near }
run { some near })";
  EXPECT_CONTAINS(bestRepairOf(text, {"Shape"}),
                  "  all h: Hub | some h.serves\n  all n: N | n not in n.near\n}");
}

TEST(Repair, RewritesAFunction) {
  EXPECT_CONTAINS(bestRepairOf(R"(
    sig N { left, right: lone N }
    fun below[n: N]: set N { n }
    check { all n: N | below[n] = n.left + n.right })"),
                  "set N { n.(left + right) }");
}

TEST(Repair, FindsTemporalFormulas) {
  const std::string text = exercise("sig Key {} var sig Held, Lost in Key {}\n", "some Held",
                                    "always all k: Held | eventually k in Lost");
  EXPECT_CONTAINS(bestRepairOf(text, {"answer"}),
                  "answer { always all h: Held | eventually h in Lost }");
}

TEST(Repair, LoosensAFactSoThatARunHasAnInstance) {
  EXPECT_CONTAINS(bestRepairOf("sig A {} fact F { one A } run { #A = 2 } check { some A }", {"F"}),
                  "F { some A }");
}

TEST(Repair, EditsADeclaration) {
  EXPECT_CONTAINS(bestRepairOf("sig A { f: set B } sig B {} check { all a: A | lone a.f }"),
                  "f: lone B");
}

TEST(Repair, PrefersAFixThatHoldsInAWiderScope) {
  const std::string fixed = bestRepairOf(
      exercise("sig N { e: set N }\n", "no iden & (e + e.e + e.e)", "no iden & ^e"), {"answer"});
  const std::string wider = fixed.substr(0, fixed.size() - 1) + " for 5";
  const EditableModel edited(wider);
  EXPECT_TRUE(edited.results().front().asExpected()) << fixed;
}

TEST(Repair, OffersNothingWhereOnlyVacuityPasses) {
  EXPECT_TRUE(repairsOf("sig A {} fact F { some A } check { all a: A | a != a }").empty());
}

TEST(Repair, VerifiesAgainstUnboundedSteps) {
  const std::string text =
      "var sig A {} fact F { eventually no A } check { always lone A } for 2 but ";
  for (const char* steps : {"3 steps", "1.. steps"})
    EXPECT_CONTAINS(bestRepairOf(text + steps, {"F"}), "fact F { always lone A }");
}

TEST(Repair, SynthesizesWhenOnlyARunFails) {
  EXPECT_CONTAINS(bestRepairOf(R"(
    sig A { f: set A }
    pred wanted { no A and some A and f != f }
    run { wanted and some f.f }
    check { wanted implies no iden & f })",
                               {"wanted"}),
                  "pred wanted { no iden & f }");
}

TEST(Repair, SynthesizesBesideMultiplicitiesOnArrows) {
  EXPECT_CONTAINS(
      bestRepairOf(exercise(kLibrary, "some Rare", "borrowed in Reader some -> Book"), {"answer"}),
      "pred answer { Book in Reader.borrowed }");
}

TEST(Repair, GivesTheSameFixesOnAnyNumberOfThreads) {
  const std::string text =
      exercise(kLibrary, "all b: Book | some borrowed.b", "all b: Rare | lone borrowed.b & Member");
  const std::vector<std::string> alone = repairsOf(text, {"answer"});
  EXPECT_FALSE(alone.empty());
  EXPECT_EQ(repairsOf(text, {"answer"}, {.analysis = {.jobs = 3}}), alone);
}

}  // namespace
}  // namespace assay
