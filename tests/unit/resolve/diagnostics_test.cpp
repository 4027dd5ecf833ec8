#include <gtest/gtest.h>

#include <string>

#include "unit/resolve/loading.hpp"

namespace assay {
namespace {

constexpr const char* kGraph = "sig Node { edge: set Node } sig Tag {} pred lonely[n: Node] {} ";

std::string inFact(const std::string& formula) { return kGraph + ("fact { " + formula + " }"); }

TEST(Diagnostics, TeachTheCommonMistakesInFormulas) {
  for (const auto& [formula, advice] : std::map<std::string, std::string>{
           {"all n: Node | n in ^(n.edge)", "`n.^edge`"},
           {"Node in edge", "`Node` is a set of Node and `edge` is a relation of arity 2"},
           {"some n: Node | lonely(n)", "square brackets"},
           {"lonely[Tag]", "[Tag] `lonely` needs a set of Node for `n`, but `Tag` is a set of Tag"},
           {"all n: Node | some n  no n", "[n] the variable `n` is out of scope"},
           {"Node == Node", "[==] Alloy has no `==`"},
           {"if some Node then no Tag", "condition implies a else b"},
           {"all n in Node | no n", "`n: ...`"},
           {"all n: Node no n", "a bar stands before the body"},
           {"Node.edge > 1", "`#Node.edge`"},
           {"Node.edge", "`some Node.edge`"},
           {"some Nod", "[Nod] the name `Nod` is not declared"},
           {"some True", "open util/boolean"},
           {"edge = Node -> one Node", "[Node -> one Node] a multiplicity can stand only"},
           {"some Node and", "something must follow `and`"},
           {"some Node and or no Tag", "`or` stands between two operands"},
           {"some Node.edge^", "something must follow `^`"},
           {"Node no in Tag", "the negation is `not in`"},
           {"(some Node no Tag)", "an operator such as `and` is missing"},
           {"(some Node", "a `(` is still open"},
           {"n: Node | some n", "`n` is declared here without a quantifier"},
           {"(m, n: Node)", "`m` is declared here without a quantifier"},
           {"some x.edge", "as in `all x: A | ...`"},
           {"some ^(Tag -> edge)", "join the other columns away first"},
           {"all edge: Tag | some Node.edge",
            "the variable `edge` hides the field `edge`, so two sets"},
           {"all lonely: Node | lonely[Node]", "hides the function `lonely`"},
           {"(some Node) & (some Tag)", "formulas are combined with `and`"},
       }) {
    EXPECT_TRUE(refusedWith(inFact(formula), advice));
  }
}

TEST(Diagnostics, TeachTheCommonMistakesInParagraphs) {
  for (const auto& [text, advice] : std::map<std::string, std::string>{
           {"sig A { f: A } { some f.f }", "write `@f`"},
           {"sig A { f: A } sig B { f: A } fact { some f }", "`(A <: f)`"},
           {"pred p {} check p", "`check { p }`"},
           {"assert a {} run a", "`check a`"},
           {"sig A { f: A } sig B extends A { f: A }", "inherits"},
           {"sig Node {} run {} for 3 but 2 Nodes", "there is no sig `Nodes`"},
           {"sig A { f: A g: A }", "comma after the declaration of `f`"},
           {"sig A {} open util/ordering[A]", "move it to the top"},
           {"sig A {} sig B in A {} sig C extends B {}", "`sig C in B`"},
           {"sig A extends B {} sig B extends A {}", "its own ancestor"},
           {"sig A { f: A } fun g: A { f }", "its body is a relation of arity 2"},
           {"sig A { var f: A } pred p[a': A] {}", "a name cannot hold a prime"},
           {"open util/orderng[A] sig A {}", "cannot find the module `util/orderng`"},
       }) {
    EXPECT_TRUE(refusedWith(text, advice));
  }
}

TEST(Diagnostics, ReportEachErrorOnceAndInOrder) {
  const LoadResult result = loadText(
      "fact { some x1  some A.bad  some x2 }\n"
      "sig A, B { bad: x3 }\n"
      "pred p[a: x4] {} fact { p[A] } run p\n"
      "run x5");
  std::string places;
  for (const Diagnostic& entry : result.diagnostics) places += result.sources->text(entry.span);
  EXPECT_EQ(places, "x1x2x3x4x5");
}

std::string placesIn(const std::string& text) {
  const LoadResult result = loadText(text);
  std::string places;
  for (const Diagnostic& entry : result.diagnostics)
    places.append(result.sources->text(entry.span)) += ' ';
  return places;
}

TEST(Diagnostics, ShowTypeErrorsBesideSyntaxErrors) {
  EXPECT_EQ(placesIn("sig A {}\npred p { some A and }\nfact { some B and p }\nrun p"), "} B ");
  EXPECT_EQ(placesIn("sig A { f: A g: A }\nfact { some f + g }\nfact { some h }"), "g h ");
}

TEST(Diagnostics, DoNotBlameWhatABrokenParagraphDeclares) {
  EXPECT_EQ(placesIn("sig A { f A }\nsig B extends A {}\nfact { some B.f }"), "A ");
  EXPECT_EQ(placesIn("fact { ) }\none sig B { f: B }\nfact { some B.f }\nrun {} for 1 B"), ") ");
  EXPECT_EQ(placesIn("open util/ordering[A,]\nsig A {}\nfact { some first }"), "] ");
  EXPECT_EQ(placesIn("sig A {}\nprd p { some A }\nfact { A }"), "prd A ");
  EXPECT_EQ(placesIn("assert a { ) }\ncheck a"), ") ");
}

TEST(Modules, AreOpenedFromAParentFolder) {
  const LoadResult result = loadModel(
      "models/x/main.als",
      {.overlays = {
           {"models/x/main.als", "module deep/main open ../common/base run { some base/A }"},
           {"models/common/base.als", "sig A {}"}}});
  EXPECT_TRUE(result.model) << findings(result);
}

TEST(Diagnostics, SayWhenThereIsNothingToExecute) {
  EXPECT_TRUE(mentions(loadText(""), "nothing to execute"));
  EXPECT_TRUE(mentions(loadText("# Notes\nsig A {}", "notes.md"), "```alloy"));
  EXPECT_EQ(findings(loadText("sig A {}")), "");
  EXPECT_TRUE(mentions(loadModel("no/such/file.als"), "cannot read no/such/file.als"));
}

}  // namespace
}  // namespace assay
