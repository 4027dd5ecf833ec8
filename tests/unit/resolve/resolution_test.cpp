#include <fmt/format.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "resolve/references.hpp"
#include "resolve/resolver.hpp"
#include "resolve/storage.hpp"
#include "syntax/parser.hpp"
#include "unit/resolve/loading.hpp"

namespace assay {
namespace {

constexpr const char* kOverloaded =
    "sig A { f: set A, next: lone A } sig B { f: set B } sig C { s: seq A }\n"
    "fun g[x: A]: A { x } fun g[x: B]: B { x } let twice[r, x] = r[r[x]]\n";

/// The type of an expression, or "error".
std::string typeIn(const Model& model, const std::string& text) {
  ExprFactory factory(model);
  const ExpressionResult result = loadExpression(model, text, factory);
  return result.expr != nullptr ? describe(result.expr->type) : "error";
}

const Expr& firstStatement(const Model& model) {
  return model.constraints.back().paragraph->body->operand(0);
}

TEST(Resolution, BuildsNoTermsForNamesakesThatCannotBeMeant) {
  const auto termsAmong = [](int sigs, const std::string& text) {
    std::string declarations;
    for (int i = 0; i < sigs; ++i)
      declarations += fmt::format("sig S{} {{ var f: S{} }}\n", i, (i + 1) % sigs);
    const auto model = modelOf(declarations);
    Sources sources = *model->sources;
    const FileId file = sources.add(SourceFile("text", text));
    ExprFactory factory(*model);
    Checking checking(*model, *model->storage, sources, factory, {});
    std::deque<syntax::Node> nodes;
    const syntax::Node* node = syntax::parseExpression(sources.file(file), file, Dialect::Alloy6,
                                                       nodes, checking.diagnostics);
    Resolver resolver(checking, model->storage->modules.front());
    EXPECT_EQ(describe(resolver.resolve(*node, Role::Relation)->type), "S7");
    return checking.terms.size();
  };
  for (const char* text :
       {"S5.f.f", "f[f[S5]]", "S5.f'.f'", "univ.(S6 <: f)", "f.S8", "S8.~f", "(f :> S8).univ"})
    EXPECT_EQ(termsAmong(300, text), termsAmong(10, text)) << text;
}

TEST(Resolution, ChoosesAmongOverloadedNamesByContext) {
  const auto model = modelOf(kOverloaded);
  for (const auto& [text, type] : std::map<std::string, std::string>{
           {"f", "error"},
           {"A.f", "A"},
           {"f.B", "B"},
           {"B <: f", "B -> B"},
           {"f & B -> B", "B -> B"},
           {"(A + B).f", "error"},
           {"A.^f", "A"},
           {"A.*f", "error"},
           {"A & A.*f", "A"},
           {"A.next.next", "A"},
           {"1.next", "Int"},
           {"g[B]", "B"},
           {"A.g.f", "A"},
           {"twice[g, B]", "B"},
           {"C.s.elems", "A"},
           {"C.f", "none"},
           {"{ a: A, b: B | no a }", "A -> B"},
       }) {
    EXPECT_EQ(typeIn(*model, text), type) << text;
  }
}

TEST(Resolution, SuppliesThisInASigFact) {
  const auto model = modelOf("sig B { f: set B } sig A { f: set A } { some f }");
  const Expr& value = firstStatement(*model).operand(0);
  EXPECT_TRUE(value.op == Op::Join && value.implicit);
  EXPECT_EQ(value.operand(1).field->owner->name, "A");
  EXPECT_EQ(value.operand(0).variable, value.operand(1).field->owner->self);
}

TEST(Resolution, PrefersTheCallThatUsesTheSigsOwnField) {
  const auto model =
      modelOf("pred p[x: A] {} pred p[x: B] {} sig A { f: A } sig B { f: A } { p[@f.A] }");
  EXPECT_EQ(describe(firstStatement(*model).function->parameters.at(0)->type), "B");
}

TEST(Resolution, SpansLeaveOutOnlyTheirOwnParentheses) {
  const auto model =
      modelOf("sig A { f: A } fun g[x, y: A]: A { x } fact { ((A).f) not in A.g[A] }");
  const Expr& in = firstStatement(*model);
  const auto text = [&](Span span) { return model->sources->text(span); };
  EXPECT_EQ(text(in.span), "((A).f) not in A.g[A]");
  EXPECT_EQ(text(in.operatorSpan), "not in");
  EXPECT_EQ(text(in.operand(0).span), "(A).f");
  EXPECT_EQ(text(in.operand(1).span), "A.g[A]");
  EXPECT_EQ(text(in.operand(1).operatorSpan), "g");
}

TEST(Resolution, SumsTheSecondBranchOnlyAfterAComputedNumber) {
  const auto secondBranch = [](const std::string& first) {
    const auto model = modelOf("sig A {} fact { some (no A => " + first + " else 1 + 2) }");
    return firstStatement(*model).operand(0).operand(2).op;
  };
  for (const char* first : {"#A", "1 fun/add 1", "fun/max", "(let n = #A | n)"}) {
    EXPECT_EQ(secondBranch(first), Op::SumOf) << first;
  }
  for (const char* first : {"1", "plus[1, 1]", "int[1]"}) {
    EXPECT_EQ(secondBranch(first), Op::Union) << first;
  }
}

TEST(Resolution, SpellsOutDeclarations) {
  const auto model = modelOf(
      "abstract sig A { disj f, g: A } { some f } one sig B extends A {} sig C = A {} fact {}");
  std::vector<ConstraintKind> kinds;
  for (const Constraint& constraint : model->constraints) {
    kinds.push_back(constraint.kind);
    EXPECT_TRUE(constraint.formula->freeVariables.empty());
    EXPECT_NE(constraint.formula->op, Op::Always);
  }
  using enum ConstraintKind;
  EXPECT_EQ(kinds, (std::vector{Abstract, FieldBound, FieldBound, FieldDisjoint, SigFact,
                                SigMultiplicity, SubsetEquality, Fact}));
}

TEST(Resolution, DeclarationsHoldAlwaysWhereStatesDiffer) {
  EXPECT_EQ(modelOf("sig A { var f: A }")->constraints.at(0).formula->op, Op::Always);
  EXPECT_EQ(modelOf("sig A {} { before no A }")->constraints.at(0).formula->op, Op::Always);
  const auto model = modelOf("sig A { var f: A, viaCall = g, fixed = A } fun g: set A { A.f }");
  EXPECT_TRUE(model->fields.at(1)->isVariable);
  EXPECT_FALSE(model->fields.at(2)->isVariable);
}

TEST(Resolution, ReadsCommands) {
  const auto model = modelOf(
      "var sig A {} sig B {} pred p[a: A] {} assert p {}\n"
      "run p for 4 but 2..2 B, 5 Int, 3 seq, 2..6 steps check p expect 1 check {}");
  const Command& run = model->commands.at(0);
  EXPECT_EQ(run.formula->op, Op::ForSome);
  EXPECT_EQ(run.scope.overall, 4);
  EXPECT_EQ(run.scope.bitWidth, 5);
  EXPECT_EQ(run.scope.sequenceLength, 3);
  EXPECT_TRUE(run.scope.steps->least == 2 && run.scope.steps->most == 6);
  EXPECT_TRUE(run.scope.sigs.at(0).exact);
  EXPECT_EQ(model->commands.at(1).target->kind, ParagraphKind::Assertion);
  EXPECT_EQ(model->commands.at(2).label, "check$3");
  EXPECT_TRUE(modelOf("sig A {}")->commands.at(0).isDefault);
}

TEST(Resolution, RecognisesTheDialect) {
  EXPECT_EQ(modelOf("sig S {} pred p[s, s': S] { s = s' }")->dialect, Dialect::Alloy4);
  EXPECT_EQ(modelOf("sig S {} pred p[s’: S] { some s' }")->dialect, Dialect::Alloy4);
  EXPECT_EQ(modelOf("sig S { before: S }")->dialect, Dialect::Alloy4);
  EXPECT_EQ(modelOf("sig S {} pred p[s: S] { s = s' }")->dialect, Dialect::Alloy6);
  EXPECT_TRUE(refusedWith("sig S {} pred p[s': S] { some s'.nope }", "`nope` is not declared"));
  const LoadOptions forced{Dialect::Alloy6, {{"m.als", "sig S { before: S }"}}};
  EXPECT_TRUE(mentions(loadModel("m.als", forced), "a keyword since Alloy 6"));
}

TEST(References, LeadFromEachUseToItsDeclaration) {
  const auto model = modelOf(
      "open util/ordering[A] sig A { f: A } sig B extends A {} let m[x] = x.f\n"
      "pred p[b: B] { some m[b] } run p for 2 B");
  std::string uses;
  for (const Reference& reference : references(*model)) {
    const std::string_view use = model->sources->text(reference.use);
    uses.append(use).append(" ");
    if (use != "util/ordering") {
      EXPECT_EQ(model->sources->text(reference.definition), use);
      EXPECT_NE(reference.definition, reference.use);
    }
  }
  EXPECT_EQ(uses, "util/ordering A A A x f B m b p B ");
}

TEST(Types, CombineWithinTheHierarchy) {
  const auto model = modelOf("sig A { f: B } sig B { g: A } sig C extends A {} sig S in B + C {}");
  EXPECT_EQ(typeIn(*model, "C + A"), "A");
  EXPECT_EQ(typeIn(*model, "S"), "B + C");
  EXPECT_EQ(typeIn(*model, "S & A"), "C");
  EXPECT_EQ(typeIn(*model, "~(C <: f)"), "B -> C");
  EXPECT_EQ(typeIn(*model, "^(f + g)"), "A -> B + B -> A + A -> A + B -> B");
}

TEST(Factory, RefusesAnIllFormedNode) {
  const auto model = modelOf("sig A { f: A }");
  ExprFactory factory(*model);
  const Expr* set = factory.reference(*model->sigs.back());
  const Expr* relation = factory.reference(*model->fields.at(0));
  EXPECT_EQ(factory.make(Op::Join, {set, relation})->arity, 1U);
  EXPECT_FALSE(isWellFormed({.op = Op::Join, .operands = {set, set}}));
  EXPECT_FALSE(isWellFormed({.op = Op::Less, .operands = {set, set}}));
  EXPECT_FALSE(isWellFormed({.op = Op::Not, .operands = {set}}));
  EXPECT_THROW(factory.make(Op::Union, {set, relation}), InternalError);
}

}  // namespace
}  // namespace assay
