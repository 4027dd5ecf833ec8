#include <gtest/gtest.h>

#include <algorithm>

#include "unit/diagnose/checked.hpp"

namespace assay {
namespace {

TEST(WrongExpression, ComesWithValuesAndAConfirmedFix) {
  const Checked checked = example("queue");
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_EQ(checked.text(first.span), "c not in c.behind");
  EXPECT_EQ(first.kind, SuspectKind::Wrong);
  EXPECT_CONTAINS(checked.reason(first), "with c = Customer$");
  ASSERT_TRUE(first.fix);
  EXPECT_TRUE(Checked(loadEdited(*checked.model, first.fix->edits)).results[0].asExpected());
}

TEST(WrongExpression, InAGenerousScopeIsFoundWithFewAtomsAndClaimsNoMore) {
  const Checked checked(loadText(R"(
    sig Node { link: lone Node }
    fact { all n: Node | n not in n.link }
    check { no iden & ^link } for 12
  )"));
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_CONTAINS(checked.text(first.span), "n.link");
  EXPECT_CONTAINS(checked.reason(first), "the counterexamples that were found");
  ASSERT_TRUE(first.suggestion || first.fix);
}

TEST(WrongExpression, InAFunctionHasItsCallChain) {
  const Checked checked = example("library");
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_TRUE(mentions(checked.text(first.span), "reserved.b"));
  ASSERT_EQ(first.callChain.size(), 2U);
  EXPECT_EQ(checked.text(first.callChain[0]), "lentOnce[b]");
  EXPECT_EQ(checked.text(first.callChain[1]), "holders[b]");
}

TEST(WrongExpression, InAMacroIsOneSuspect) {
  const Checked checked(loadText(R"(
    sig Node { left, right: lone Node }
    let acyclic[r] { no iden & r }
    fact { acyclic[left] and acyclic[right] }
    check { no iden & (^left + ^right) }
  )"));
  const Localization found = checked.locate();
  const auto textOf = [&](const Suspect& suspect) { return checked.text(suspect.span); };
  EXPECT_EQ(std::ranges::count(found.suspects, "no iden & r", textOf), 1);
}

TEST(WrongExpression, InAnImportedModuleIsBlamedThere) {
  const Checked checked(loadModel(
      "main.als", {.overlays = {{"main.als", "open graph\nfact { tidy }\ncheck { no iden & edge }"},
                                {"graph.als",
                                 "module graph\nsig V { edge: set V }\n"
                                 "pred tidy { some v: V | v not in v.edge }"}}}));
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_TRUE(checked.model->sources->file(first.span.file).path().ends_with("graph.als"));
  EXPECT_EQ(first.op, "some");
}

TEST(WrongExpression, IsSoughtInTheDefinitionThatAnAssertionSpecifies) {
  const Checked checked(loadText(R"(
    sig Step { next: lone Step, height: Int }
    fact { no s: Step | s in s.^next }
    pred rising { all s: Step | s.height < s.next.height }
    check { rising <=> all s: Step, t: s.next | s.height < t.height }
  )"));
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_TRUE(mentions(checked.text(first.span), "s.height < s.next.height"));
  EXPECT_TRUE(first.fix);
}

TEST(WrongExpression, IsNeverInTrustedText) {
  const Checked checked = example("queue");
  const Localization found = checked.locate({}, {"Line"});
  ASSERT_FALSE(found.suspects.empty());
  ASSERT_TRUE(mentions(checked.text(checked.locate().suspects.at(0).span), "c.behind"));
  for (const Suspect& suspect : found.suspects) {
    EXPECT_FALSE(mentions(checked.text(suspect.span), "c.behind"));
  }
}

TEST(MissingStatement, IsFoundBesideACallWithMoreArgumentsThanCanBeSupplied) {
  const Checked checked(loadText(R"(
    sig N { link: set N }
    pred wide[a, b, c, d, e, f, g, h, i, j, k, l, m, n, o: N] { a in o.link }
    pred joined[a, b, c, d, e, f, g, h, i, j, k, l, m, n: N] { b in a.link }
    check { all x, y: N | joined[x, y, x, x, x, x, x, x, x, x, x, x, x, x] => x != y }
  )"));
  const Localization found = checked.locate();
  EXPECT_TRUE(found.complete);
  EXPECT_GT(std::ranges::count(found.suspects, SuspectKind::Missing, &Suspect::kind), 0);
}

TEST(SeveralFaults, AreTheFirstTwoSuspects) {
  const Checked checked = example("two-faults");
  const Localization found = checked.locate();
  const std::string both =
      checked.text(found.suspects.at(0).span) + checked.text(found.suspects.at(1).span);
  EXPECT_TRUE(mentions(both, "p not in p.boss")) << both;
  EXPECT_TRUE(mentions(both, "p.mentor != p")) << both;
  EXPECT_TRUE(mentions(checked.text(found.diagnoses.at(1).suspects.at(0).span), "p.mentor"));
}

TEST(Traces, NameTheStepAndTheAction) {
  const Checked checked = example("crossing");
  const Localization found = checked.locate();
  EXPECT_EQ(checked.text(found.suspects.at(0).span), "lone Green");
  const Pair& pair = found.diagnoses[0].pairs.at(0);
  ASSERT_TRUE(pair.nearest && pair.firstDifferingStep);
  EXPECT_EQ(*pair.firstDifferingStep, 2U);
  EXPECT_EQ(checked.text(divergingAction(*checked.model, pair).value().span), "go[r]");
}

TEST(MissingConstraint, IsAForgottenFrameCondition) {
  const Checked checked = example("lockers");
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_EQ(first.kind, SuspectKind::Missing);
  EXPECT_TRUE(checked.text(first.span).starts_with("pred clean"));
  EXPECT_CONTAINS(checked.reason(first), "nothing constrains `renter` after `clean`");
}

TEST(MissingConstraint, IsAFrameConditionBetweenStateAtoms) {
  const Checked checked(loadText(R"(
    sig File, User {}
    sig Disk { files: set File, owner: File -> User }
    pred delete[d, e: Disk, f: File] { e.files = d.files - f }
    check { all d, e: Disk, f: File | delete[d, e, f] implies e.owner in d.owner }
  )"));
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_EQ(first.kind, SuspectKind::Missing);
  EXPECT_CONTAINS(checked.reason(first), "nothing constrains `owner` after `delete`");
}

TEST(MissingConstraint, NamesTheParagraphAndTheFreeRelation) {
  const Checked checked = example("friends");
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_EQ(first.kind, SuspectKind::Missing);
  EXPECT_TRUE(checked.text(first.span).starts_with("fact Friendship"));
  EXPECT_CONTAINS(checked.reason(first), "`friends`");
}

TEST(WrongDeclaration, IsAMultiplicity) {
  const Checked checked = example("parcels");
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_EQ(first.kind, SuspectKind::Declaration);
  EXPECT_EQ(checked.text(first.span), "van: set Van");
  ASSERT_TRUE(first.fix);
  EXPECT_EQ(first.fix->edits.at(0).text, "lone");
}

TEST(WrongDeclaration, IsAMissingAbstract) {
  const Checked checked(
      loadText("sig Pet {}\nsig Cat, Dog extends Pet {}\ncheck { Pet = Cat + Dog }"));
  EXPECT_EQ(checked.locate().suspects.at(0).fix.value().description, "make `Pet` abstract");
}

TEST(NoInstance, CanBeTheFaultOfADeclaration) {
  const Checked checked = example("ancestors");
  const Localization found = checked.locate();
  EXPECT_CONTAINS(findingsOf(found.diagnoses[0]).at(0), "there is no instance either");
  EXPECT_EQ(checked.text(found.suspects.at(0).span), "parent: one Person");
}

const char* const kPreserved = R"(
  sig Item {}
  sig Box { items: set Item }
  pred small[b: Box] { lone b.items }
  pred take[b, c: Box, i: Item] { c.items = b.items - i }
  pred grows[b, c: Box, i: Item] { small[b] and take[b, c, i] and not small[c] }
  run grows
)";

TEST(NoInstance, IsNotCuredByRewritingAScenarioAroundAnAction) {
  const Checked checked(loadText(kPreserved));
  const Localization found = checked.locate({.maxFixes = 1});
  for (const VerifiedFix& fix : found.fixes)
    EXPECT_CONTAINS(checked.after(fix), "small[b] and take[b, c, i] and not small[c]");
  const auto inScenario = std::ranges::find(
      found.suspects, "small[b]", [&](const Suspect& each) { return checked.text(each.span); });
  ASSERT_NE(inScenario, found.suspects.end());
  EXPECT_TRUE(inScenario->evidence.has(Feature::Question));
}

TEST(Assertion, IsBlamedForEachOfSeveralThatFail) {
  const Checked checked(
      loadText("check { all s: set Int | no s }\ncheck { all r: Int -> Int | r = ~r }"));
  const Localization found = checked.locate();
  ASSERT_EQ(found.suspects.size(), 2U);
  for (const Suspect& suspect : found.suspects) EXPECT_EQ(suspect.kind, SuspectKind::Assertion);
}

TEST(NoInstance, IsResolvedByALargerScope) {
  const Checked checked = example("relay");
  const Localization found = checked.locate();
  EXPECT_EQ(found.suspects.at(0).kind, SuspectKind::Scope);
  EXPECT_CONTAINS(checked.reason(found.suspects[0]), "`for 5 but 5 Leg`");
}

TEST(Overflow, ComesWithTheBitWidthThatRemovesIt) {
  const Checked checked = example("baskets");
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_EQ(first.kind, SuspectKind::Scope);
  EXPECT_CONTAINS(checked.reason(first), "5 Int`");
}

TEST(Assertion, IsBlamedWhenNothingCanSatisfyIt) {
  const Checked checked = example("champion");
  const Suspect first = checked.locate().suspects.at(0);
  EXPECT_EQ(first.kind, SuspectKind::Assertion);
  EXPECT_TRUE(checked.text(first.span).starts_with("assert ThereIsAChampion"));
}

TEST(Pairs, StopWhenTheRankingHasSettledUnlessAskedFor) {
  const Checked checked = example("queue");
  EXPECT_LT(checked.locate().diagnoses[0].pairs.size(), 5U);
  EXPECT_EQ(checked.locate({.pairs = 6}).diagnoses[0].pairs.size(), 6U);
}

TEST(Signals, CanBeSwitchedOffByName) {
  const Checked checked = example("queue");
  EXPECT_FALSE(checked.locate({.withoutSignals = {"edit"}}).suspects.at(0).fix);
  EXPECT_THROW((void)checked.locate({.withoutSignals = {"luck"}}), ModelError);
}

TEST(Ranking, IsCutShortOnAVeryLongModel) {
  std::string text = "sig A { f: set A }\ncheck { no iden & f }\nfact { f in A -> A";
  for (int conjunct = 0; conjunct < 600; ++conjunct) text += "\n f = ~f";
  const std::size_t listed =
      Checked(loadText(text + "}")).locate({.withoutSignals = {"edit"}}).suspects.size();
  EXPECT_GT(listed, 0U);
  EXPECT_LT(listed, 600U);
}

TEST(Stopping, ReturnsWhatIsKnown) {
  const Checked checked = example("queue");
  for (const Method method : {Method::Default, Method::Flack}) {
    const DiagnoseOptions options{.method = method};
    options.analysis.stop.request();
    const Localization found = checked.locate(options);
    EXPECT_FALSE(found.complete);
    EXPECT_EQ(found.diagnoses.size(), 1U);
  }
}

}  // namespace
}  // namespace assay
