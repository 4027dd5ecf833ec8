#include "edit/mutation.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "edit/declaration_edits.hpp"
#include "edit/notation.hpp"
#include "edit/text_edits.hpp"
#include "unit/edit/editable_model.hpp"

namespace assay {
namespace {

/// The tree in prefix form, without what the printer is free to choose.
std::string structureOf(const Expr& node) {
  if (node.op == Op::Prime && notationOf(node.body().op).fixity == Fixity::Prefix) {
    // `^r'` may be read either way.
    return "(" + spell(node.body(), false) + "('" + structureOf(node.body().body()) + "))";
  }
  std::vector<std::string> parts;
  forEachChild(node, [&](const Expr& child) {
    const std::string part = structureOf(child);
    if (node.op != Op::Block || child.op != Op::True) parts.push_back(part);
  });
  if (node.op == Op::Block && parts.size() == 1) return parts.front();
  std::string text = "(" + (node.op == Op::Call ? node.function->name : spell(node, false));
  if (node.sig != nullptr) text += node.sig->name;
  if (node.field != nullptr) text += node.field->name;
  if (node.variable != nullptr) text += node.variable->name;
  if (node.op == Op::Number) text += std::to_string(node.number);
  for (const Declaration& declaration : node.declarations) text += declaration.disjoint ? "!" : "=";
  for (const std::string& part : parts) text += part;
  return text + ")";
}

const Expr& bodyOfP(const Model& model) {
  return *(*std::ranges::find(model.functions, "p", &Function::name))->body;
}

TEST(Mutations, TheirTextReadsBackAsTheirTree) {
  std::size_t compared = 0;
  for (const std::string& text : variedModels()) {
    EditableModel edited(text, {}, {"p"});
    for (const Mutation& mutation : edited.mutations()) {
      const Fix fix = fixOf(edited.sites, {&mutation, 1});
      const LoadResult reread = loadEdited(edited.model, fix.edits);
      ASSERT_TRUE(reread.model) << fix.description << ": " << reread.diagnostics.front().message;
      Rewriter rewriter(edited.sites, edited.factory, mutation.replacements);
      EXPECT_EQ(structureOf(bodyOfP(*reread.model)),
                structureOf(*rewriter.rewrite(&bodyOfP(edited.model))))
          << edited.after(fix);
      ++compared;
    }
  }
  EXPECT_GT(compared, 500U);
}

TEST(Mutations, ChangeOnlyTheirTokenInTheUsersSpelling) {
  EditableModel edited("sig A {} fact { some A /* why */ => // how\n no A }");
  const Mutation mutation = edited.mutationGiving("<=>");
  const Fix fix = fixOf(edited.sites, {&mutation, 1});
  EXPECT_EQ(edited.after(fix), "sig A {} fact { some A /* why */ <=> // how\n no A }");
  ASSERT_EQ(fix.edits.size(), 1U);
  EXPECT_EQ(fix.edits[0].text, "<=>");
  EXPECT_EQ(fix.description, "replace `=>` with `<=>`");
  EXPECT_EQ(fix.hint, "change a logical operator");
}

TEST(Mutations, ADeletedStatementTakesItsLine) {
  EditableModel edited("sig A {}\nfact {\n  (some A)\n  lone A\n}");
  EXPECT_EQ(edited.after(edited.mutationGiving("{\n  lone A")), "sig A {}\nfact {\n  lone A\n}");
}

TEST(Mutations, CombineInsideOneAnother) {
  EditableModel edited("sig A { f: set A } fact { all a: A | a in a.f }");
  const std::vector<Mutation> both = {edited.mutationGiving("in a.^f }"),
                                      edited.mutationGiving("no a:")};
  EXPECT_EQ(edited.after(fixOf(edited.sites, both)),
            "sig A { f: set A } fact { no a: A | a in a.^f }");
}

TEST(Mutations, QualifyAFieldOnlyWhereItsNameIsAmbiguous) {
  EditableModel edited("sig N { next: lone N } fact { some N.next no iden & (N <: next) }");
  EXPECT_TRUE(loadText(edited.after(edited.mutationGiving("some N.*(N <: next)"))).model);
  EXPECT_TRUE(loadText(edited.after(edited.mutationGiving("some N.^next"))).model);
}

TEST(Mutations, PutNoTuplesOfAnotherTypeIntoAComparison) {
  EditableModel edited(
      "sig A { var f: set B, var g: set A } sig B {}"
      "pred p[a: A, b: B] { f' = f + a->b and g' = g + a->a }");
  EXPECT_THROW(edited.mutationGiving("~f + a->b"), std::invalid_argument);
  EXPECT_THROW(edited.mutationGiving("f + b->a"), std::invalid_argument);
  EXPECT_EQ(edited.mutationGiving("~g + a->a").kind, MutationKind::Transpose);
}

TEST(Mutations, PassNoSetForOneAtom) {
  EditableModel edited(
      "sig A { f, g: one A } pred p[a: A] {} pred q[s: set A] {} fact { all x: A | p[x.f] and "
      "q[x.g] }");
  EXPECT_THROW(edited.mutationGiving("p[x.^f]"), std::invalid_argument);
  EXPECT_THROW(edited.mutationGiving("p[A.f]"), std::invalid_argument);
  EXPECT_EQ(edited.mutationGiving("q[x.^g]").kind, MutationKind::Closure);
}

TEST(Mutations, PrimeNothingTwice) {
  EditableModel edited("var sig A {} var sig B in A {} pred p { A' = B }");
  EXPECT_THROW(edited.mutationGiving("(A')'"), std::invalid_argument);
  EXPECT_THROW(edited.mutationGiving("A''"), std::invalid_argument);
  EXPECT_EQ(edited.mutationGiving("A' = B'").kind, MutationKind::Prime);
}

TEST(Mutations, ExceptTheEndOfAnOrderingAsASmallEdit) {
  EditableModel edited("open util/ordering[S] sig S {} fact { all s: S | some s.next }");
  EXPECT_LE(edited.mutationGiving("s: S - last").cost, kOneTokenCost);
}

TEST(Mutations, ChangeTheMultiplicitiesOfArrows) {
  EditableModel edited("sig A { f: set A } fact { f in A lone -> A }");
  EXPECT_EQ(edited.mutationGiving("f in A one -> A").kind, MutationKind::Multiplicity);
}

TEST(Mutations, NameOtherFieldsOfASigInItsFact) {
  EditableModel edited("sig A { f, g: set A } { this !in f }");
  EXPECT_TRUE(loadText(edited.after(edited.mutationGiving("this !in g }"))).model);
}

TEST(Mutations, ReachEveryExpansionOfAMacro) {
  EditableModel edited("sig A, B {} let both[s] { some s and lone s } fact { both[A] both[B] }");
  EXPECT_EQ(edited.mutationGiving("some s or lone s").replacements.size(), 2U);
}

TEST(Mutations, NeverCallATrustedParagraph) {
  const std::string text =
      "sig A {} pred p { q } pred q { no A } pred spec { one A } pred r { some A }";
  EditableModel edited(text, {"spec"});
  EXPECT_NO_THROW(edited.mutationGiving("pred p { r }"));
  EXPECT_THROW(edited.mutationGiving("pred p { spec }"), std::invalid_argument);
  EXPECT_THROW(edited.mutationGiving("pred p { p }"), std::invalid_argument);
}

TEST(Rewriter, CopiesOnlyThePathThroughCalls) {
  EditableModel edited("sig A {} pred p { no A } fact { p and lone A } fact { some A }");
  Rewriter rewriter(edited.sites, edited.factory,
                    edited.mutationGiving("p { one A }").replacements);
  const Expr* first = edited.model.constraints[0].formula;
  const Expr* second = edited.model.constraints[1].formula;
  EXPECT_EQ(rewriter.rewrite(second), second);
  const Expr& before = first->body();
  const Expr& after = rewriter.rewrite(first)->body();
  EXPECT_EQ(after.operands[1], before.operands[1]);
  EXPECT_EQ(structureOf(*after.operand(0).function->body), "(one(A))");
  EXPECT_EQ(structureOf(*before.operand(0).function->body), "(no(A))");
}

TEST(Sites, KnowTheirScopeAndPolarity) {
  const EditableModel edited(
      "sig A { f: set A } pred p[a: A] { all b: A | b in a.f implies one b.f }");
  const auto& all = edited.sites.all();
  const auto named = [&](std::string_view text) {
    return *std::ranges::find_if(all, [&](const Site* site) {
      return edited.model.sources->text(site->node->span) == text;
    });
  };
  EXPECT_EQ(named("a.f")->polarity, Polarity::Negative);
  EXPECT_EQ(named("b.f")->polarity, Polarity::Mixed);
  EXPECT_EQ(named("a.f")->variables.size(), 2U);
  EXPECT_EQ(named("A")->variables.size(), 1U);
}

TEST(DeclarationEdits, AllGiveModelsThatLoad) {
  const EditableModel edited(
      "sig A { f: lone A, g: A -> one B, h: disj set B, k: B } one sig B extends A {}");
  std::string all;
  for (const DeclarationEdit& edit : declarationEdits(edited.model, edited.trust)) {
    EXPECT_TRUE(loadEdited(edited.model, edit.fix.edits).model) << edited.after(edit.fix);
    all += edited.after(edit.fix) + "\n";
  }
  for (const char* wanted : {"abstract sig A", "f: one A", "A lone -> one B", "h: set B",
                             "k: lone B", "f: disj lone A", "} sig B"}) {
    EXPECT_NE(all.find(wanted), std::string::npos) << wanted;
  }
}

TEST(TextEdits, CountTokensButNotBrackets) {
  EXPECT_EQ(tokenDistance("a => (b + c)", "(a <=> b) + c"), 1U);
  EXPECT_EQ(tokenDistance("", "all x: A | no x.f"), 9U);
}

}  // namespace
}  // namespace assay
