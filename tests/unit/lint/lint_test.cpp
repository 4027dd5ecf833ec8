#include <gtest/gtest.h>

#include <map>
#include <string>

#include "driver/driver.hpp"

namespace assay {
namespace {

Result checked(const std::string& text, bool preventOverflow = false) {
  return execute({.task = Task::Check,
                  .path = "m.als",
                  .overlays = {{"m.als", text}},
                  .semantics = {preventOverflow}});
}

/// `code[text]` for each diagnostic.
std::string told(const Result& result) {
  std::string text;
  for (const Diagnostic& each : result.diagnostics) {
    text.append(entryOf(each.code).name).append("[").append(result.sources->text(each.span)) += "]";
  }
  return text;
}

/// Each text after `before` gives just these warnings, and none once their cures are applied.
void expectWarnings(const std::string& before, const std::map<std::string, std::string>& cases) {
  for (const auto& [rest, expected] : cases) {
    const Result result = checked(before + rest);
    EXPECT_EQ(told(result), expected) << rest;
    if (result.diagnostics.size() != 1 || !result.diagnostics.front().cure) continue;
    const std::string cured =
        result.sources->files().front().editedText(result.diagnostics.front().cure->edits);
    EXPECT_EQ(told(checked(cured)), "") << cured;
  }
}

TEST(Lint, FindsItsExamplesInAScopeThatIsTooLargeToSearch) {
  expectWarnings(
      "sig Key {} sig Valid in Key {} sig Door { key: lone Key }\n"
      "pred opens[k: one Key] { k in Valid }\n"
      "fact { all a, b, c, d: Door | a + b != c + d or a.key + b.key = c.key + d.key }\n",
      {{"fact { all d: Door | opens[d.key] } run {} for 60",
        "parameter-multiplicity[opens[d.key]]"}});
}

TEST(Lint, WarnsOfWhatTheTypesDecide) {
  expectWarnings(
      "sig Node { edge: set Node, tag: set Tag } sig Tag {} sig Leaf, Root extends Node {} run ",
      {
          {"{ some Tag.edge }", "always-empty[Tag.edge]"},
          {"{ Node in Tag.edge.edge }", "always-empty[Tag.edge]"},
          {"{ some Tag & Node }", "always-empty[Tag & Node]"},
          {"{ int[Node] = 0 }", "always-empty[int[Node]]"},
          {"{ Tag !in Node }", "constant-comparison[Tag !in Node]"},
          {"{ Node.edge = Node.edge }", "constant-comparison[Node.edge = Node.edge]"},
          {"{ Leaf in Node - Root }", "idle-operand[Node - Root]"},
          {"{ some Node.^tag }", "idle-closure[^tag]"},
          {"{ some Tag.*edge.edge }", "idle-closure[*edge]"},
          {"{ some Node.*tag and Leaf in Leaf + Root and Leaf != none }", ""},
      });
}

TEST(Lint, WarnsOfForm) {
  expectWarnings("sig Node { edge: set Node } run ",
                 {
                     {"{ all a, b: Node | some a }", "unused-variable[b]"},
                     {"{ let a = Node, b = a | some a }", "unused-variable[b]"},
                     {"{ some Node (no edge) }", "implicit-conjunction[(no edge)]"},
                     {"{ some Node\n no edge }", ""},
                     {"{ edge in { Node -> one Node } }", "ignored-multiplicity[Node -> one Node]"},
                     {"{ some e: edge | no e & iden }", "subset-quantifier[e: edge]"},
                     {"{ some e: set edge | no e & iden }", ""},
                     {"{ some e: edge | no ^e & iden }", ""},
                     {"{ some e: Node -> Node | edge in e }", ""},
                 });
}

TEST(Lint, WarnsOfIdentityOverEverything) {
  expectWarnings(
      "sig Node { edge, path: set Node } run ",
      {
          {"{ path = *edge }", "iden-over-univ[*edge]"},
          {"{ iden in path }", "iden-over-univ[iden]"},
          {"{ path = ^edge + iden }", "iden-over-univ[iden]"},
          {"{ no iden - path }", "iden-over-univ[iden]"},
          {"{ let r = *edge | path = r }", "iden-over-univ[r]"},
          {"{ path in *edge and no iden & edge and path = edge.*edge and *edge = *path }", ""},
          {"{ path = *edge } for 3 but 0 Int", ""},
      });
}

TEST(Lint, WarnsOfNumbersTakenForSets) {
  expectWarnings(
      "one sig Jar { a, b: Int, many: set Int } ",
      {
          {"run { Jar.a = 0 and Jar.b = Jar.a + 1 + 2 }", "union-of-numbers[Jar.a + 1 + 2]"},
          {"run { #Jar - 1 >= 0 }", "union-of-numbers[#Jar - 1]"},
          {"fun next[n: Int]: Int { n + 1 }", "union-of-numbers[n + 1]"},
          {"run { Jar.a in 1 + 2 and Jar.many = 1 + 2 and Jar.b = 0 - 8 }", ""},
          {"run { Jar.a > 0 - 1 }", "union-of-numbers[0 - 1]"},
      });
}

TEST(Lint, WarnsOfOverflowOnlyWhereItMatters) {
  expectWarnings("sig A {} ", {
                                  {"run { #A < 12 }", "overflow[12]"},
                                  {"run { #univ > 0 }", "overflow[#univ]"},
                                  {"run { #A < 0 } for exactly 8 A", "overflow[#A]"},
                                  {"check { all i: Int | plus[i, 1] > i }", "overflow[plus[i, 1]]"},
                                  {"run { #A != 1 } for exactly 8 A", ""},
                              });
  EXPECT_EQ(
      told(checked("sig A {} run { (#A > 3 or #A <= 3) implies no A } for exactly 8 A", true)),
      "overflow[#A]");
}

TEST(Lint, WarnsOfArgumentsThatBreakTheirParameters) {
  expectWarnings(
      "sig K {} sig V in K {} sig D { key: lone K, keys: set K } ",
      {
          {"pred ok[k: K] { k in V } fact { all d: D | ok[d.key] }",
           "parameter-multiplicity[ok[d.key]]"},
          {"pred ok[k: lone K] { k in V } run { some d: D | ok[d.keys] }",
           "parameter-multiplicity[ok[d.keys]]"},
          {"fun bad[k: one K]: set K { k - V } fact { all d: D | no bad[d.key] }",
           "parameter-multiplicity[no bad[d.key]]"},
          {"pred ok[k: K] { k in V } fact { all d: D | some d.key implies ok[d.key] }", ""},
          {"pred ok[k: K] { no k or k in V } fact { all d: D | ok[d.key] }", ""},
          {"pred ok[k: set K] { k in V } fact { all d: D | ok[d.key] }", ""},
      });
}

TEST(Lint, WarnsOfAtomsThatNothingGenerates) {
  expectWarnings("sig T {} sig S { has: set T } ",
                 {
                     {"pred add[a, b: S, t: T] { b.has = a.has + t } check { all a: S, t: T | some "
                      "b: S | add[a, b, t] }",
                      "missing-generator[some b: S]"},
                     {"check { all t: T | some s: S | s.has = t }", ""},
                 });
}

TEST(Lint, WarnsOfWhatAnActionLeavesFree) {
  const std::string rest =
      "pred rest { f' = f and On' = On } fact { always (rest or some n: N | act[n]) }";
  expectWarnings("sig N { var f: set N } var sig On in N {} " + rest + " pred act[n: N] ",
                 {
                     {"{ On' = On + n }", "unconstrained-variable[act]"},
                     {"{ On' = On and n.f' = n }", "unconstrained-variable[act]"},
                     {"{ On' = On and all m: N - n | m.f' = m.f }", "unconstrained-variable[act]"},
                     {"{ f' = f and n in On' }", "unconstrained-variable[act]"},
                     {"{ On' = On and n.f' = n and all m: N - n | m.f' = m.f }", ""},
                     {"{ f' = f + n -> n and On' in On }", ""},
                     {"{ f' = f + n -> n } fact { always On = N.f }", ""},
                     {"{ On' = On and n.f' = n } run {} for exactly 1 N", ""},
                 });
}

TEST(Lint, WarnsOfWhatAnActionOnStateAtomsLeavesFree) {
  expectWarnings("open util/ordering[T] sig T {} sig X {} sig B { in1, in2: X -> T } ",
                 {
                     {"pred a[t, u: T, b: B] { in1.u = in1.t + b -> X } pred c[t, u: T] { in1.u = "
                      "in1.t and in2.u = in2.t }"
                      "fact { all t: T - last | c[t, t.next] or some b: B | a[t, t.next, b] }",
                      "unconstrained-variable[a]"},
                 });
  expectWarnings(
      "sig X {} sig S { xs, ys: set X } ",
      {
          {"pred put[s, t: S, x: X] { t.xs = s.xs + x } run put", "unconstrained-variable[put]"},
      });
}

TEST(Lint, WarnsOfChecksThatPassForNoReason) {
  expectWarnings(
      "sig A { f: lone A } ",
      {
          {"fact { some A and no A } check Any { no f }", "inconsistent-facts[check Any { no f }]"},
          {"fact { no f } check { all a: A | some a.f implies a.f != a }",
           "vacuous-check[some a.f]"},
          {"check { all disj a, b: A | a.f = b.f } for 1", "vacuous-check[disj a, b: A]"},
          {"assert X { #A > 1 implies some A } check X for 1 check X for 2", ""},
          {"fact { f in iden } check { all a, b: A | a.f = b and a != b implies a = b }",
           "check-restates-fact[check { all a, b: A | a.f = b and a != b implies a = b }]"},
      });
}

TEST(Lint, NamesTheFactsThatAreInconsistent) {
  const Result result = checked(
      "var sig A {} fact { no A } fact Grows { always A' != A and always A in A' } "
      "check { always no A }");
  ASSERT_EQ(result.diagnostics.size(), 1U);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "no trace", result.diagnostics[0].message);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "`Grows`", result.diagnostics[0].notes.at(0).message);
}

TEST(Lint, WarnsOfActionsThatNeverFire) {
  expectWarnings(
      "sig J {} var sig On in J {} pred rest { On' = On } pred start[j: J] { On' = On + j } "
      "fact { no On and always (rest or stop or some j: J | start[j]) } pred stop ",
      {
          {"{ some On - J and no On' }", "dead-action[stop]"},
          {"{ #On = 3 and no On' } run {} for 2", "dead-action[stop]"},
          {"{ #On = 3 and no On' } run {} for 2 run {} for 3", ""},
      });
}

}  // namespace
}  // namespace assay
