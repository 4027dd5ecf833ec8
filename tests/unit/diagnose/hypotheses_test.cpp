// One mistake of each kind, with the correction that its author would write.

#include <gtest/gtest.h>

#include "unit/diagnose/checked.hpp"

namespace assay {
namespace {

/// The first suspect, and the model's text after the first fix.
struct Answer {
  explicit Answer(const std::string& text)
      : checked(loadText(text)), found(checked.locate({.maxFixes = 3})) {
    first = found.suspects.at(0);
    if (!found.fixes.empty()) fixed = checked.after(found.fixes.front());
  }

  Checked checked;
  Localization found;
  Suspect first;
  std::string fixed = "no fix";
};

std::string withHole(std::string text, const std::string& filling) {
  return text.replace(text.find('?'), 1, filling);
}

const char* const kDock = R"(
sig Ship {}
var sig Moored, Waiting in Ship {}
pred init {
  no Waiting
  no Moored
}
pred arrive[s: Ship] {
  s not in Waiting + Moored
  Waiting' = Waiting + s
  Moored' = Moored
}
pred moor[s: Ship] {
  s in Waiting
  no Moored
  Waiting' = Waiting - s
  Moored' = Moored + s
}
pred leave[s: Ship] {
  s in Moored
  Moored' = Moored - s
  Waiting' = Waiting
}
pred rest { Waiting' = Waiting and Moored' = Moored }
fact { init and always (rest or some s: Ship | arrive[s] or moor[s] or leave[s]) }
check OneBerth { always lone Moored } for 3 but 6 steps
)";

/// The text without the first occurrence of `part` after `anchor`.
std::string without(std::string text, const std::string& anchor, const std::string& part) {
  return text.erase(text.find(part, text.find(anchor)), part.size());
}

TEST(Guard, IsAddedBeforeTheEffects) {
  const Answer answer(without(kDock, "pred moor", "  no Moored\n"));
  EXPECT_EQ(answer.first.mistake, Mistake::Guard);
  EXPECT_EQ(answer.fixed, kDock);
}

TEST(Guard, IsFoundWhereStatesAreAtoms) {
  const Answer answer(R"(
open util/ordering[Day]
sig Ship {}
sig Day { moored: set Ship }
pred moor[d, e: Day, s: Ship] {
    e.moored = d.moored + s
}
pred leave[d, e: Day, s: Ship] {
    s in d.moored
    e.moored = d.moored - s
}
fact { no first.moored and all d: Day - last | some s: Ship | moor[d, d.next, s] or leave[d, d.next, s] }
check { all d: Day | lone d.moored } for 4
)");
  EXPECT_EQ(answer.first.mistake, Mistake::Guard);
  EXPECT_CONTAINS(answer.fixed, "{\n    no d.moored\n    e.moored = d.moored + s\n");
}

TEST(Guard, IsFoundWhereTimeIsAColumn) {
  const Answer answer(R"(
open util/ordering[Time]
sig Time, Ship {}
one sig Dock { moored: Ship -> Time }
pred moor[t, u: Time, s: Ship] {
	Dock.moored.u = Dock.moored.t + s
}
pred leave[t, u: Time, s: Ship] {
	s in Dock.moored.t
	Dock.moored.u = Dock.moored.t - s
}
fact { no moored.first and all t: Time - last | some s: Ship | moor[t, t.next, s] or leave[t, t.next, s] }
check { all t: Time | lone Dock.moored.t } for 4
)");
  EXPECT_EQ(answer.first.mistake, Mistake::Guard);
  EXPECT_CONTAINS(answer.fixed, "{\n\tno ");
}

TEST(Frame, IsAddedLast) {
  const Answer answer(without(kDock, "pred arrive", "  Moored' = Moored\n"));
  EXPECT_EQ(answer.first.mistake, Mistake::Frame);
  EXPECT_EQ(answer.fixed, kDock);
}

TEST(InitialValue, GoesIntoTheInitialCondition) {
  const Answer answer(without(kDock, "pred init", "  no Moored\n"));
  EXPECT_EQ(answer.first.mistake, Mistake::Initial);
  EXPECT_EQ(answer.fixed, kDock);
}

TEST(IndependentMistakes, EachGetAnAnswer) {
  const Answer answer(R"(
sig Part { inside: lone Part }
sig Town { road: set Town }
fact { all p: Part | p not in p.inside }
fact { some t: Town | t not in t.road }
check { no p: Part | p in p.^inside }
check { no iden & road }
)");
  EXPECT_EQ(answer.found.mistakes, 2U);
  EXPECT_CONTAINS(answer.fixed, "p not in p.^inside }\nfact { all t: Town");
}

TEST(Fact, IsAUsualRule) {
  const Answer answer(R"(
sig Task { needs: set Task }
fact { some Task }
check SomethingCanStart { some t: Task | no t.needs }
run { some needs.needs }
)");
  EXPECT_EQ(answer.first.mistake, Mistake::Fact);
  EXPECT_CONTAINS(answer.fixed, "^needs");
}

TEST(Fairness, IsAskedOfTheActionThatIsPutOff) {
  const Answer answer(R"(
sig Letter {}
var sig Posted in Letter {}
pred deliver[l: Letter] { l in Posted and Posted' = Posted - l }
pred rest { Posted' = Posted }
fact { Posted = Letter and always (rest or some l: Letter | deliver[l]) }
check { eventually no Posted } for 2 but 5 steps
)");
  EXPECT_EQ(answer.first.mistake, Mistake::Fairness);
  EXPECT_CONTAINS(answer.checked.reason(answer.first), "`deliver`");
  EXPECT_CONTAINS(answer.fixed, "always eventually deliver[l]");
}

TEST(Stutter, LetsAFiniteRunComeToRest) {
  const Answer answer(R"(
sig Letter {}
var sig Posted in Letter {}
pred deliver[l: Letter] { l in Posted and Posted' = Posted - l }
fact { Posted = Letter and always (some l: Letter | deliver[l]) }
run { some Letter } for 2
)");
  EXPECT_EQ(answer.first.mistake, Mistake::Stutter);
  EXPECT_CONTAINS(answer.fixed, "Posted' = Posted\n");
}

const char* const kCountdown = R"(
sig Letter {}
var sig Posted in Letter {}
pred deliver[l: Letter] { l in Posted and Posted' = Posted - l }
fact { Posted = Letter and always (Posted' = Posted or some l: Letter | deliver[l]) }
run { eventually no Posted } for exactly 3 Letter, ? steps
)";

TEST(Scope, HasTooFewSteps) {
  const Answer answer(withHole(kCountdown, "3"));
  EXPECT_EQ(answer.first.mistake, Mistake::Scope);
  EXPECT_EQ(answer.fixed, withHole(kCountdown, "4"));
  EXPECT_CONTAINS(messagesOf(conflictNotes(*answer.checked.model, answer.found.diagnoses[0])),
                  "3 steps");
}

TEST(Scope, IsThatOfAParent) {
  const Answer answer(
      "abstract sig Piece {}\nsig Pawn, Rook extends Piece {}\nrun { #Pawn = 2 and #Rook = 2 }");
  EXPECT_EQ(answer.first.mistake, Mistake::Scope);
  EXPECT_CONTAINS(answer.fixed, "#Rook = 2 } for 4");
  EXPECT_CONTAINS(messagesOf(conflictNotes(*answer.checked.model, answer.found.diagnoses[0])),
                  "`Piece`");
}

TEST(Fix, SaysWhatElseItForbids) {
  const Answer answer(R"(
sig Task { needs: set Task }
fact { some Task }
check { some t: Task | no t.needs }
run { some needs.needs }
)");
  ASSERT_FALSE(answer.found.fixes.empty());
  EXPECT_CONTAINS(consequencesOf(*answer.checked.model, answer.found.fixes[0]).at(0),
                  "it also forbids an instance in which `needs` is");
}

TEST(Fix, SaysWhenItFailsWithOneMoreAtom) {
  const Answer answer(R"(
sig Task { needs: lone Task }
fact { all t: Task | t not in t.needs + t.needs }
check { no iden & ^needs } for 1
check { no iden & (needs + needs.needs + needs.needs.needs) } for 2
)");
  for (const VerifiedFix& fix : answer.found.fixes) {
    const Checked wider(
        loadText(answer.checked.after(fix) +
                 "check { no iden & (needs + needs.needs + needs.needs.needs) } for 3"));
    EXPECT_EQ(fix.consequences.relapse.has_value(), wider.results.back().failed())
        << fix.description;
  }
  EXPECT_FALSE(answer.found.fixes.empty());
}

TEST(Fix, IsWithheldWhereTheAssertionIsToBlame) {
  const Localization found = example("champion").locate({.maxFixes = 3});
  EXPECT_EQ(found.suspects.at(0).mistake, Mistake::Assertion);
  EXPECT_TRUE(found.fixes.empty());
}

TEST(Confidences, AreSharesOfOneWhole) {
  double sum = 0;
  for (const Suspect& suspect : example("queue").locate().suspects)
    sum += suspect.confidence.value();
  EXPECT_GT(sum, 0.5);
  EXPECT_LT(sum, 1);
}

}  // namespace
}  // namespace assay
