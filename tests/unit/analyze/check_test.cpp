#include "analyze/check.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "analyze/shape.hpp"
#include "resolve/load.hpp"

namespace assay {
namespace {

struct Checked {
  explicit Checked(const std::string& text, const AnalysisOptions& options = {})
      : model(loadText(text).model) {
    std::vector<const Command*> commands;
    for (const Command& command : model->commands) commands.push_back(&command);
    results = checkCommands(*model, commands, options);
  }
  [[nodiscard]] std::string blamed() const {
    return std::string(model->sources->text(results[0].diagnostics.at(0).span));
  }

  std::shared_ptr<const Model> model;
  std::vector<CommandResult> results;
};

TEST(Check, FindsTheShortestLoopThatBreaksLiveness) {
  for (std::size_t nodes = 1; nodes <= 9; ++nodes) {
    for (const std::size_t steps : {4U, 7U, 12U}) {
      const Checked checked(fmt::format(
          "sig Node {{ next: one Node }} var one sig Token in Node {{}}\n"
          "fact {{ all n: Node | Node in n.^next\n always Token' = Token.next }}\n"
          "check {{ some n: Node | eventually always n !in Token }} for exactly {} Node, {} steps",
          nodes, steps));
      const std::optional<Instance>& trace = checked.results[0].instance;
      EXPECT_EQ(checked.results[0].verdict, nodes <= steps ? Verdict::Sat : Verdict::Unsat);
      EXPECT_EQ(trace ? trace->states.size() : 0, nodes <= steps ? nodes : 0) << steps;
    }
  }
}

TEST(Check, FindsALoopWithinTheLimitOfStepsThoughTheScopeIsBeyondIt) {
  std::string text = "var lone sig B0, B1, B2, B3, B4, B5, B6, B7, B8 {}\n";
  std::string carry = "no none";
  for (int bit = 0; bit < 9; ++bit) {
    text += fmt::format("fact {{ no B{0} and always ((some B{0} iff after no B{0}) iff ({1})) }}\n",
                        bit, carry);
    carry += fmt::format(" and some B{}", bit);
  }
  const Checked counter(text + "check { eventually always no B0 } for 511..1200 steps");
  ASSERT_EQ(counter.results[0].verdict, Verdict::Sat);
  EXPECT_EQ(counter.results[0].instance->states.size(), 512);
}

TEST(Check, RefusesTooManyStepsUnlessAShortTraceWillDo) {
  const Checked checked(R"(var sig A {}
    run { always no A and eventually some A } for 2000 steps
    run { no A and eventually some A } for 2000 steps
    run {} for 1001..2000 steps)");
  EXPECT_EQ(checked.results[0].verdict, Verdict::Unknown);
  EXPECT_EQ(checked.blamed(), "2000 steps");
  EXPECT_EQ(checked.results[1].verdict, Verdict::Sat);
  EXPECT_EQ(checked.results[2].verdict, Verdict::Unknown);
}

TEST(Check, PrefersAShortTraceToFewAtoms) {
  for (const unsigned jobs : {1U, 2U}) {
    const Checked checked(R"(sig A {} var sig X in A {}
      fact { no X and always (X in X' and (lone X' - X or #A > 6)) }
      check { always #X < 3 } for 12 A, 5 Int
      run { eventually #X = 3 } for 12 A, 5 Int
      run { eventually #X = 3 and #A < 7 } for 12 A, 5 Int)",
                          {.jobs = jobs});
    std::vector<std::size_t> lengths;
    for (const CommandResult& result : checked.results) {
      lengths.push_back(result.instance.value_or(Instance{}).states.size());
      EXPECT_FALSE(result.mayHaveShorter);
    }
    EXPECT_EQ(lengths, (std::vector<std::size_t>{2, 2, 4}));
  }
}

TEST(Check, SaysSoIfAShorterTraceIsNotRuledOut) {
  const Checked checked(
      "var sig A {} run { no A and eventually some A -> A -> A } for 500 but 3 steps");
  EXPECT_EQ(checked.results[0].verdict, Verdict::Sat);
  EXPECT_TRUE(checked.results[0].mayHaveShorter);
}

TEST(Check, NamesTheFieldThatIsTooLarge) {
  const Checked checked("sig A { link: A -> A } run {} for exactly 100000 A");
  EXPECT_EQ(checked.results[0].verdict, Verdict::Unknown);
  EXPECT_EQ(checked.blamed(), "link");
}

TEST(Check, NamesTheExpressionThatIsTooLarge) {
  const Checked checked("sig A {} run { some A -> A -> A } for exactly 500 A");
  EXPECT_EQ(checked.results[0].verdict, Verdict::Unknown);
  EXPECT_EQ(checked.blamed(), "A -> A -> A");
}

TEST(Check, NamesTheQuantifierOrClosureThatIsTooLarge) {
  EXPECT_EQ(Checked("sig A {} run { all a, b, c, d, e: A | a + b != c + d + e } for exactly 100 A")
                .blamed(),
            "all a, b, c, d, e: A | a + b != c + d + e");
  EXPECT_EQ(Checked("sig A { r: set A } run { some ^r } for exactly 250 A").blamed(), "^r");
}

TEST(Check, FindsASmallInstanceOfAGenerousScope) {
  for (const std::string paragraphs :
       {"sig B, C extends A {} one sig D extends B {} run { some disj b: B - D, c: C | b.r = c }",
        "open util/ordering[T] sig T { at: A } run { first.at != last.at }",
        "var sig On in A {} run { some a: A | a not in On and eventually a in On }",
        "check { all a: A | a not in a.^r }", "run { #A = 5 and some s: set A | s = A.r }"}) {
    const Checked checked(paragraphs + " for 20 but 6 Int\nsig A { r: set A }");
    const CommandResult& result = checked.results[0];
    ASSERT_TRUE(result.instance.has_value()) << paragraphs;
    const Instance instance = result.instance.value_or(Instance{});
    EXPECT_EQ(instance.universe->size(),
              ModelFinder(*checked.model, result.scope, {}).universe()->size());
    EXPECT_FALSE(shapeViolation(*checked.model, result.scope, instance));
    Evaluator evaluator(*checked.model, instance);
    for (const Claim claim : claimsOf(*checked.model, *result.command))
      EXPECT_TRUE(evaluator.satisfies(claim)) << paragraphs;
  }
  // In full, this scope is beyond the limits.
  const Checked large("sig A {} run { some A -> A -> A } for 500 run { some A } for 500");
  EXPECT_EQ(large.results[0].verdict, Verdict::Sat);
}

TEST(Check, TakesNoSmallInstanceThatNeedsOverflow) {
  const Checked checked(R"(
    sig Tutor {}
    sig Pupil { tutor: one Tutor }
    run { all t: Tutor | #tutor.t <= 3 and #tutor.t >= 0 } for 12 but exactly 16 Pupil)");
  const Instance instance = checked.results[0].instance.value_or(Instance{});
  ASSERT_FALSE(instance.states.empty());
  Evaluator exact(*checked.model, instance, {.exactArithmetic = true});
  EXPECT_TRUE(exact.satisfies(goalOf(*checked.results[0].command)));
}

TEST(Check, PrefersTheSmallInstanceOnAnyThreads) {
  for (const char* text : {"sig A { r: set A } run { some disj a, b: A | a.r = b } for 9",
                           "sig A {} run { some A -> A -> A } for 500"}) {
    const Instance alone = Checked(text).results[0].instance.value_or(Instance{});
    ASSERT_FALSE(alone.states.empty());
    EXPECT_EQ(Checked(text, {.jobs = 2}).results[0].instance.value_or(Instance{}).states,
              alone.states);
  }
}

TEST(Check, SearchesTheWholeScopeIfSmallOnesHaveNothing) {
  EXPECT_EQ(Checked("sig A {} check { #A < 13 } for 13 but 5 Int").results[0].verdict,
            Verdict::Sat);
}

TEST(Check, ADefinedFieldMayLeaveTheDeclaredResultOfItsFunction) {
  const Checked checked(R"(
    sig A { f = same[this] }
    sig B extends A {}
    fun same[x: B]: B { x }
    run { some A - B })");
  EXPECT_EQ(checked.results[0].verdict, Verdict::Sat);
}

TEST(Check, RefusesTooManyIntegers) {
  EXPECT_EQ(Checked("run {} for 30 Int").results[0].verdict, Verdict::Unknown);
}

TEST(Check, AnErrorInOneCommandSparesTheOthers) {
  const Checked checked(
      "sig A {} run { all s: set A | some s } run { some A } check { no A & Int }");
  EXPECT_EQ(checked.results[0].verdict, Verdict::Error);
  EXPECT_EQ(checked.blamed(), "s");
  EXPECT_EQ(checked.results[1].verdict, Verdict::Sat);
  EXPECT_EQ(checked.results[2].verdict, Verdict::Unsat);
}

TEST(Check, RecursionNeedsADepth) {
  const std::string text = R"(
    sig N { n: lone N }
    fun length[x: N]: Int { no x.n implies 1 else plus[length[x.n], 1] }
    run { no iden & ^n and some x: N | length[x] = 3 })";
  EXPECT_EQ(Checked(text).results[0].verdict, Verdict::Error);
  EXPECT_EQ(Checked(text, {.semantics = {.recursionDepth = 1}}).results[0].verdict, Verdict::Unsat);
  EXPECT_EQ(Checked(text, {.semantics = {.recursionDepth = 2}}).results[0].verdict, Verdict::Sat);
}

TEST(Check, UnboundedStepsGiveAProofOrACounterexample) {
  const Checked checked(R"(
    var sig A {}
    check { always (no A or some A) } for 1.. steps
    check { always no A } for 1.. steps)");
  EXPECT_EQ(checked.results[0].verdict, Verdict::Unsat);
  EXPECT_EQ(checked.results[1].verdict, Verdict::Sat);
}

TEST(Check, AStopLeavesCommandsUndecided) {
  const Checked checked("sig A {} run {} run {}", {.stop = Stop().child(0)});
  for (const CommandResult& result : checked.results) EXPECT_EQ(result.verdict, Verdict::Unknown);
}

TEST(Shape, CatchesWhatNoConstraintSays) {
  const Checked checked("sig A { r: set A } sig B, C extends A {} run { some r and some B }");
  const Model& model = *checked.model;
  const Scope scope = deriveScope(model, model.commands[0]);
  const Instance good = checked.results[0].instance.value();
  const Sig& parent = *model.fields[0]->owner;
  EXPECT_EQ(shapeViolation(model, scope, good), std::nullopt);

  Instance shared = good;
  shared.states[0][index(parent.children[1]->id)] = good.value(parent.children[0]->id);
  EXPECT_EQ(shapeViolation(model, scope, shared), "`B` and `C` share an atom");
  Instance orphaned = good;
  orphaned.states[0][index(parent.id)] = {};
  EXPECT_NE(shapeViolation(model, scope, orphaned), std::nullopt);
}

}  // namespace
}  // namespace assay
