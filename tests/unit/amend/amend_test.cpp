#include "amend/amend.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>
#include <string>
#include <vector>

#include "amend/revision.hpp"
#include "syntax/lexer.hpp"

namespace assay {
namespace {

constexpr const char* kSchool =
    R"(sig Person { friends: set Person, spouse: lone Person, takes: set Course }
sig Student, Teacher in Person {}
sig Course { grades: Person -> lone Grade, needs: set Course }
sig Grade {}
sig Signal {}
sig Track { signals: set Signal, successor: set Track }
sig Line { successor: lone Line }
var sig Green in Signal {}
pred knows[a, b: Person] { b in a.friends }
)";

std::string inFact(const std::string& formula) {
  return kSchool + ("fact {\n  " + formula + "\n}\n");
}

struct Amended {
  explicit Amended(const std::string& text, std::map<std::string, std::string> files = {}) {
    files["main.als"] = text;
    const LoadOptions options{.overlays = std::move(files)};
    loaded = loadModel("main.als", options);
    EXPECT_FALSE(loaded.model) << text;
    found = findAmendments(loaded, options, {}, 3);
  }

  [[nodiscard]] std::string text(std::size_t fix = 0) const {
    if (fix >= found.fixes.size()) return "no fix";
    const std::vector<TextEdit>& edits = found.fixes[fix].edits;
    return loaded.sources->file(edits.front().span.file).editedText(edits);
  }

  LoadResult loaded;
  Amendments found;
};

using Cases = std::vector<std::pair<std::string, std::string>>;

void expectFormulas(const Cases& cases) {
  for (const auto& [written, meant] : cases) {
    const Amended amended(inFact(written));
    EXPECT_EQ(amended.text(), inFact(meant)) << written;
    EXPECT_FALSE(amended.found.tie) << written;
  }
}

TEST(Amend, RespellsNamesAndKeywordsByWhatThePlaceNeeds) {
  expectFormulas({
      {"all s: Signals | some signals.s", "all s: Signal | some signals.s"},
      {"all t: Track | some t.signal", "all t: Track | some t.signals"},
      {"oen p: Person | no p.friends", "one p: Person | no p.friends"},
      {"some Student mplies some Teacher", "some Student implies some Teacher"},
      {"all p: Person | some q.friends", "all p: Person | some p.friends"},
      {"all persno: Person | person not in person.friends",
       "all person: Person | person not in person.friends"},
      {"no student & Teacher or one student", "no Student & Teacher or one Student"},
  });
}

TEST(Amend, SuppliesWhatIsMissingAndDropsWhatIsStray) {
  expectFormulas({
      {"all p: Person some p.takes", "all p: Person | some p.takes"},
      {"all disj a b: Person | a in b.friends", "all disj a, b: Person | a in b.friends"},
      {"p: Person | some p.takes", "all p: Person | some p.takes"},
      {"all p: Person, one c: Course | c in p.takes",
       "all p: Person | one c: Course | c in p.takes"},
      {"all p: Person | (some p.takes or no p.friends",
       "all p: Person | (some p.takes or no p.friends)"},
      {"all p: Person | some p.takes)", "all p: Person | some p.takes"},
      {"all p: Person | knows[p, p.spouse }]", "all p: Person | knows[p, p.spouse]"},
      {"always\n    some Green\n    no Line\n  }", "always {\n    some Green\n    no Line\n  }"},
      {"all p: Person | in Student", "all p: Person | p in Student"},
      {"no Student; // none\n  no Teacher;", "no Student // none\n  no Teacher"},
  });
}

TEST(Amend, TranslatesHabitsFromElsewhere) {
  expectFormulas({
      {"forall p: Person | exists c: Course | c in p.takes",
       "all p: Person | some c: Course | c in p.takes"},
      {"all p: Person | p.spouse == p", "all p: Person | p.spouse = p"},
      {"all p: Person | p in Student -> some p.takes",
       "all p: Person | p in Student implies some p.takes"},
      {"none Student & Teacher", "no Student & Teacher"},
      {"if some Student then some Teacher else no Course",
       "some Student implies some Teacher else no Course"},
      {"∀ p: Person | p ∈ Student ∨ p ∈ Teacher", "all p: Person | p in Student or p in Teacher"},
      {"all p: Person | knows(p, p.spouse)", "all p: Person | knows[p, p.spouse]"},
  });
}

TEST(Amend, CorrectsSetsJoinsAndScopes) {
  expectFormulas({
      {"all p: Person | p.takes", "all p: Person | some p.takes"},
      {"no Student in Teacher", "no Student & Teacher"},
      {"all p: Person | p.takes > 2", "all p: Person | #p.takes > 2"},
      {"all p: Person | some c: Course | p -> c",
       "all p: Person | some c: Course | p -> c in takes"},
      {"all c: Course | c not in c.needs^", "all c: Course | c not in c.^needs"},
      {"all c: Course, p: Person | one p.c.grades", "all c: Course, p: Person | one p.(c.grades)"},
      {"all c: Course | c.grades in Student", "all c: Course | c.grades.Grade in Student"},
      {"all p: Person |\n    some p.takes\n    no p.spouse",
       "all p: Person {\n    some p.takes\n    no p.spouse\n  }"},
  });
}

TEST(Amend, CorrectsDeclarationsImportsAndCommands) {
  for (const auto& [written, meant] : Cases{
           {"sig A {\n  f: A\n  g: A\n}", "sig A {\n  f: A,\n  g: A\n}"},
           {"sig Node {} sig Leaf extend Nod {}", "sig Node {} sig Leaf extends Node {}"},
           {"sig A\nsig B {}", "sig A {}\nsig B {}"},
           {"sig A {\n  f: A\nsig B {}", "sig A {\n  f: A\n}\nsig B {}"},
           {"sig A { f: A }\nprd p[a: A] { some a.f }\nrun p",
            "sig A { f: A }\npred p[a: A] { some a.f }\nrun p"},
           {"sig Nod {}\nfact { some Node }\nrun { lone Node }",
            "sig Node {}\nfact { some Node }\nrun { lone Node }"},
           {"open util/orderng[A]\nsig A {}", "open util/ordering[A]\nsig A {}"},
           {"sig A {}\nopen util/ordering[A]", "open util/ordering[A]\nsig A {}\n"},
           {"module m\nsig A { on: Bool }", "module m\nopen util/boolean\nsig A { on: Bool }"},
           {"import util/boolean\nsig A in Bool {}", "open util/boolean\nsig A in Bool {}"},
           {"sig A {}\nrun {} for 3, 2 A", "sig A {}\nrun {} for 3 but 2 A"},
           {"assert Safe {}\ncheck Save", "assert Safe {}\ncheck Safe"},
           {"assert Safe {}\nrun Safe", "assert Safe {}\ncheck Safe"},
       }) {
    EXPECT_EQ(Amended(written).text(), meant) << written;
  }
  EXPECT_EQ(Amended("open lib", {{"lib.als", "sig User {} fact { some Usr }"}}).text(),
            "sig User {} fact { some User }");
}

TEST(Amend, GivesSeveralErrorsOneFixEvenIfOneHidesAnother) {
  const Amended amended(
      "sig Node { edge set Node }\npred p[n: Node] { n.edge == n }\nfact { some n: Nodes | p(n) }");
  EXPECT_EQ(
      amended.text(),
      "sig Node { edge: set Node }\npred p[n: Node] { n.edge = n }\nfact { some n: Node | p[n] }");
}

TEST(Amend, ShowsBothOfTwoLikelyMeanings) {
  const Amended amended(inFact("some successor"));
  EXPECT_TRUE(amended.found.tie);
  EXPECT_EQ(amended.text(0), inFact("some (Track <: successor)"));
  EXPECT_EQ(amended.text(1), inFact("some (Line <: successor)"));
  EXPECT_TRUE(amended.loaded.diagnostics.at(0).rivalCure);
}

TEST(Amend, PrefersWhatMakesTheCommandsPass) {
  const std::string sigs = "sig Cat, Car {}\nfact { no Caz }\n";
  for (const std::string name : {"Cat", "Car"}) {
    const Amended amended(sigs + "check { no " + name + " }");
    EXPECT_EQ(amended.found.fixes.at(0).description, "replace `Caz` with `" + name + "`");
    EXPECT_FALSE(amended.found.tie);
  }
}

TEST(Amend, AvoidsWhatOnlyTheSolverShowsToBeConstant) {
  EXPECT_EQ(Amended("sig Cars {} sig Cart in Cars {}\nfact { all c: Carx | c in Cart }").text(),
            "sig Cars {} sig Cart in Cars {}\nfact { all c: Cars | c in Cart }");
}

TEST(Amend, OffersNothingWhereItWouldOnlyGuess) {
  for (const char* formula : {"all p: Person | p in", "some Zebra", "all p: Person |"}) {
    const Amended amended(inFact(formula));
    EXPECT_EQ(amended.text(), "no fix") << formula;
    EXPECT_FALSE(amended.loaded.diagnostics.at(0).cure) << formula;
  }
}

TEST(Amend, NeverEmptiesABlock) {
  for (const char* text : {"sig A {} run { foo }", "sig A {} fact {\n  foo\n}", "sig A { foo }"})
    EXPECT_EQ(Amended(text).text(), "no fix") << text;
  EXPECT_EQ(Amended("sig A {} run { | }").text(), "sig A {} run { }");
}

TEST(Amend, CorrectsAParagraphThatPrimesWhatIsStatic) {
  EXPECT_EQ(Amended(inFact("Person' = Persn + Person.friends")).text(0),
            inFact("Person' = Person + Person.friends"));
}

TEST(Amend, NeverTurnsCodeIntoAComment) {
  const Amended amended(inFact("some Person / friends"));
  EXPECT_EQ(amended.text(0), inFact("some Person . friends"));
  EXPECT_EQ(amended.text(1), "no fix");
}

TEST(Amend, KeepsToTheDialectOfAnOldModel) {
  EXPECT_EQ(Amended("sig A { f: A }\npred p[a, a': A] { a'.f = a.f) }").text(),
            "sig A { f: A }\npred p[a, a': A] { a'.f = a.f }");
}

TEST(Amend, MovesAnErrorToItsCauseAndDropsThoseThatFollow) {
  const Amended moved(inFact("oen p: Person | no p.friends"));
  EXPECT_EQ(moved.loaded.sources->text(moved.loaded.diagnostics.at(0).span), "oen");
  EXPECT_EQ(moved.loaded.diagnostics.at(0).message, "`oen` is not a keyword of Alloy");
  EXPECT_EQ(Amended(inFact("smoe Student")).loaded.diagnostics.size(), 1U);
}

TEST(Amend, SuggestsAmongMoreErrorsThanAreReported) {
  std::string text = "sig Node {}\n";
  for (int i = 0; i < 30; ++i) text += "fact { some Nod + Node }\n";
  const LoadOptions options{.overlays = {{"main.als", text}}};
  LoadResult loaded = loadModel("main.als", options);
  EXPECT_FALSE(loaded.diagnostics.at(0).cure);
  suggestCorrections(loaded, options);
  ASSERT_TRUE(loaded.diagnostics.at(0).cure);
}

TEST(Amend, WhateverIsSuggestedCompiles) {
  const SourceFile sound(
      "main.als", "open util/ordering[Grade]\n" +
                      inFact("all c: Course | (c not in c.^needs and lone c.grades[Teacher])") +
                      "run knows for 3 but 2 Course");
  const std::vector<syntax::Token> tokens = syntax::tokenize(sound, {}, Dialect::Alloy6).tokens;
  std::mt19937 random(1);
  const auto anyToken = [&]() -> const syntax::Token& {
    return tokens[random() % (tokens.size() - 1)];
  };
  int suggested = 0;
  for (int round = 0; round < 40; ++round) {
    const TextEdit damage{anyToken().span,
                          round % 2 == 0 ? " " : " " + std::string(anyToken().text) + " "};
    const LoadOptions options{.overlays = {{"main.als", sound.editedText({&damage, 1})}}};
    LoadResult loaded = loadModel("main.als", options);
    if (loaded.model) continue;
    for (const Fix& fix : findAmendments(loaded, options, {}, 3).fixes) {
      const std::string fixed = loaded.sources->files().front().editedText(fix.edits);
      EXPECT_TRUE(loadText(fixed).model) << fixed;
      ++suggested;
    }
  }
  EXPECT_GT(suggested, 10);
}

TEST(Revision, TellsRoundsOfEditsAsEditsOfTheOriginal) {
  const SourceFile original("", "abcdefghijklmnopqrstuvwxyz");
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    amend::Revision revision(original.text());
    std::string expected = original.text();
    for (int step = 0; step < 5; ++step) {
      const auto begin = static_cast<std::uint32_t>(random() % (expected.size() + 1));
      const auto end =
          static_cast<std::uint32_t>(std::min<std::size_t>(begin + random() % 3, expected.size()));
      const TextEdit edit{{{}, begin, end},
                          std::string(random() % 4, static_cast<char>('0' + step))};
      expected.replace(begin, end - begin, edit.text);
      revision = revision.after({&edit, 1});
      ASSERT_EQ(revision.text(), expected);
      ASSERT_EQ(original.editedText(revision.edits()), expected);
    }
  }
}

}  // namespace
}  // namespace assay
