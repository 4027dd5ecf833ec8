// One mistake of each kind, with the correction that its author would write.

#include <gtest/gtest.h>

#include "instance/naming.hpp"
#include "unit/diagnose/checked.hpp"

namespace assay {
namespace {

/// The first suspect, and the model's text after its correction, be that the fix or something to
/// try.
struct Answer {
  explicit Answer(const std::string& text)
      : checked(loadText(text)), found(checked.locate({.maxFixes = 3})) {
    first = found.suspects.at(0);
    if (!found.fixes.empty()) {
      fixed = checked.after(found.fixes.front());
    } else if (first.suggestion) {
      fixed = checked.after(*first.suggestion);
    }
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

TEST(Guard, SaysThatAnAtomIsInASetAndNotThatItIsTheSet) {
  const Answer answer(R"(
sig Pot {}
var sig Dry, Fired in Pot {}
pred dry[p: Pot] { Dry' = Dry + p and Fired' = Fired }
pred fire[p: Pot] { Fired' = Fired + p and Dry' = Dry }
fact { no Dry + Fired and always (some p: Pot | dry[p] or fire[p]) }
check { always Fired in Dry } for 3 but 3 steps
)");
  EXPECT_CONTAINS(answer.fixed, "p in Dry");
}

TEST(Guard, IsPreferredToTwistingTheOneThatIsThere) {
  const Answer answer(R"(
sig Process {}
var sig Inside in Process {}
pred enter[p: Process] { p not in Inside and Inside' = Inside + p }
pred leave[p: Process] { p in Inside and Inside' = Inside - p }
fact { no Inside and always (Inside' = Inside or some p: Process | enter[p] or leave[p]) }
check { always lone Inside }
)");
  EXPECT_EQ(answer.first.mistake, Mistake::Guard);
  EXPECT_CONTAINS(answer.first.suggestion.value().description, "add `no Inside");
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

TEST(Fact, IsAKeyOfTwoFields) {
  const Answer answer(R"(
sig Row, Number, Guest {}
sig Ticket { row: Row, number: Number, guest: Guest }
check { all r: Row, n: Number | lone (row.r & number.n).guest }
run { some disj a, b, c: Ticket | a.row = b.row and b.number = c.number and #Ticket.guest = 3 }
)");
  EXPECT_CONTAINS(answer.fixed, "t.row = t2.row implies t.number != t2.number");
}

TEST(Fact, CallsTheRulesThatNothingCalls) {
  const Answer answer(R"(
sig Task { needs: set Task, owner: lone Task }
pred acyclic { no t: Task | t in t.^needs }
pred ownersAreNeeded { owner in needs }
pred crowded { #Task > 2 }
check { no t: Task | t in t.^(needs + owner) }
run { some owner and needs != owner }
)");
  EXPECT_CONTAINS(answer.checked.reason(answer.first),
                  "no fact calls `acyclic` and `ownersAreNeeded`");
  EXPECT_CONTAINS(answer.fixed, "fact {\n  acyclic\n  ownersAreNeeded\n}");
}

TEST(Fact, MakesEveryStepAnAction) {
  const Answer answer(without(
      kDock, "fact", " and always (rest or some s: Ship | arrive[s] or moor[s] or leave[s])"));
  EXPECT_EQ(answer.first.mistake, Mistake::Fact);
  EXPECT_CONTAINS(answer.fixed, "always ((some s: Ship | arrive[s]) or ");
}

TEST(Slip, IsNotSoughtInAnActionThatFiresAfterTheViolation) {
  const Checked checked = example("bridge");
  const Localization found = checked.locate();
  EXPECT_EQ(found.suspects.at(0).mistake, Mistake::Guard);
  for (const Suspect& suspect : found.suspects)
    EXPECT_FALSE(suspect.suggestion && checked.text(suspect.span) == "c in Crossing");
}

TEST(Slip, IsAPlusForAnOverride) {
  const Answer answer(R"(
sig Key, Value {}
sig Store { data: Key -> Value }
pred valid[s: Store] { all k: Key | lone s.data[k] }
pred put[s, t: Store, k: Key, v: Value] { t.data = s.data + k -> v }
check { all s, t: Store, k: Key, v: Value | valid[s] and put[s, t, k, v] implies valid[t] }
)");
  EXPECT_CONTAINS(answer.fixed, "s.data ++ k -> v");
}

TEST(TooStrong, IsNarrowedAndNotMadeTrueOfAnything) {
  const Answer answer(R"(
sig Pupil { tutor: lone Pupil }
sig Novice in Pupil {}
fact { no p: Pupil | p in p.^tutor }
fact { all p: Pupil | some p.tutor }
run { some Novice }
check { all n: Novice | some n.tutor }
)");
  EXPECT_EQ(answer.first.mistake, Mistake::TooStrong);
  EXPECT_CONTAINS(answer.fixed, "all p: Novice | some p.tutor");
}

TEST(Assertion, IsDoubtedWhenARunAsksForItsViolation) {
  const Answer answer(R"(
sig Town { road: set Town }
fact { road = ~road }
check { all t: Town | some t.road }
run Island { some t: Town | no t.road }
)");
  EXPECT_EQ(answer.first.mistake, Mistake::Assertion);
  EXPECT_CONTAINS(answer.checked.reason(answer.first), "`Island` asks for");
  EXPECT_TRUE(answer.found.fixes.empty());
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
  EXPECT_CONTAINS(answer.fixed, "pred stutter { Posted' = Posted }\n");
  EXPECT_CONTAINS(answer.fixed, "always (stutter or ");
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
}

TEST(Scope, IsThatOfAParent) {
  const Answer answer(
      "abstract sig Piece {}\nsig Pawn, Rook extends Piece {}\nrun { #Pawn = 2 and #Rook = 2 }");
  EXPECT_EQ(answer.first.mistake, Mistake::Scope);
  EXPECT_CONTAINS(answer.fixed, "#Rook = 2 } for 4");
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
