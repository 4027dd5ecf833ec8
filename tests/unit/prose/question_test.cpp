#include "prose/question.hpp"

#include <gtest/gtest.h>

#include "diagnose/ask/effort.hpp"
#include "unit/diagnose/checked.hpp"

namespace assay {
namespace {

const char* const kHotel = R"(
open util/ordering[Day]
sig Day {}
sig Room { var guests: set Guest }
sig Guest { arrives, leaves: one Day, likes: set Guest }
sig Ledger { paid, owing: set Guest }
pred sound[l: Ledger] { no l.paid & l.owing }
pred pay[l, m: Ledger, g: Guest] { m.paid = l.paid + g }
pred enter[g: Guest, r: Room] { guests' = guests + r->g }
)";

struct Scenario {
  explicit Scenario(std::string formula)
      : text(std::move(formula)), loaded(loadText(kHotel + ("run { " + text + " }"))) {}

  [[nodiscard]] const Command& command() const { return loaded.model->commands.front(); }
  [[nodiscard]] bool isShort() const {
    return canBeJudgedAtAGlance(command().formula->body(), text);
  }

  std::string text;
  LoadResult loaded;
};

std::string asked(const std::string& formula) {
  const Scenario scenario(formula);
  return wordsOf(*scenario.loaded.model, scenario.command());
}

TEST(Question, LetsItsCallsIntroduceTheVariables) {
  EXPECT_EQ(asked("some l, m: Ledger, g: Guest | sound[l] and pay[l, m, g] and not sound[m]"),
            "Can `sound[l]` and `pay[l, m, g]` hold while `sound[m]` does not hold?");
  EXPECT_EQ(asked("eventually some g: Guest, r: Room | enter[g, r] and some r.guests"),
            "Can `enter[g, r]` happen while `r` has some `guests`?");
}

TEST(Question, KeepsWhatADeclarationSaysBeyondTheCall) {
  EXPECT_EQ(asked("some disj l, m: Ledger, g: Guest | pay[l, m, g] and no m.owing"),
            "Can there be different Ledger atoms `l` and `m` and a Guest `g` such that "
            "`pay[l, m, g]` holds and `m` has no `owing`?");
}

TEST(Question, PushesADenialInwards) {
  EXPECT_EQ(asked("not (#Room > 2 and some Guest)"),
            "Can it be that the size of `Room` is at most 2 or there is no Guest?");
  EXPECT_EQ(asked("some d: Day | not (lone g: Guest | g.arrives = d)"),
            "Can there be a Day `d` such that there is more than one Guest `g` such that "
            "`g.arrives` is `d`?");
  EXPECT_EQ(asked("not (all g: Guest | some g.likes implies lt[g.arrives, g.leaves])"),
            "Can it be that there is a Guest `g` such that `g` has some `likes` and `g.arrives` "
            "does not come before `g.leaves`?");
  EXPECT_EQ(asked("not always eventually no guests"),
            "Can it be that from some point on `guests` is not empty?");
}

TEST(Question, ExplainsItsLetsOnceAtTheEnd) {
  EXPECT_EQ(
      asked("some g: Guest | let f = g.likes | let d = f.leaves | some h: f | h.arrives in d"),
      "Can there be a Guest `g` and some `h` in `f` such that `h.arrives` is in `d`, where "
      "`f` is `g.likes` and `d` is `f.leaves`?");
}

TEST(Question, IsNotAskedIfItHasTooMuchToTakeIn) {
  EXPECT_TRUE(Scenario("some disj g, h: Guest | g.arrives = h.arrives and g.leaves = h.leaves and "
                       "g.likes.likes = h.likes.likes")
                  .isShort());
  EXPECT_FALSE(Scenario("some g: Guest | no h: Guest | (g.likes + h.likes).arrives in "
                        "(Ledger.paid & Room.guests).leaves")
                   .isShort());
}

}  // namespace
}  // namespace assay
