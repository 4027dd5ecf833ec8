#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "source/limits.hpp"
#include "unit/resolve/loading.hpp"

namespace assay {
namespace {

std::string withFact(const std::string& formula) {
  return "sig A { f: set A } let double[x] = x + x fact { " + formula + " }";
}

unsigned heightOf(const Expr& expr) {
  unsigned below = 0;
  forEachChild(expr, [&](const Expr& child) { below = std::max(below, heightOf(child)); });
  return below + 1;
}

TEST(Limits, RefuseDeepNestingOfEveryKind) {
  const int deep = limits::kNesting + 1;
  for (const std::string& formula :
       {repeated("(", deep) + "no A" + repeated(")", deep), repeated("!", deep) + "no A",
        "no " + repeated("~", deep) + "f", "no A" + repeated(".f", deep),
        "no f[" + repeated("f, ", deep) + "f]",
        "let " + repeated("x = A, ", deep) + "x = A | no x"}) {
    EXPECT_TRUE(refusedWith(withFact(formula), "levels deep"));
  }
}

TEST(Limits, AllowNestingJustWithinThem) {
  const int deep = limits::kNesting - 10;
  const auto model = modelOf(withFact(repeated("(", deep) + "no A" + repeated(")", deep)));
  EXPECT_EQ(heightOf(*model->constraints.back().formula), 3U);
}

TEST(Limits, DoNotApplyToFlatChains) {
  const auto model =
      modelOf(withFact("no A" + repeated(" + A", 6000) + repeated(" and no f", 6000)));
  EXPECT_LT(heightOf(*model->constraints.back().formula), 32U);
}

TEST(Limits, StopMacrosThatMultiplyOrRecurse) {
  EXPECT_TRUE(refusedWith(withFact("no " + repeated("double[", 40) + "A" + repeated("]", 40)),
                          "expands the model by more than"));
  EXPECT_TRUE(refusedWith("let m = m fact { m }", "more than 20 levels"));
}

TEST(Limits, CoverArityHierarchyAndFileSize) {
  EXPECT_TRUE(refusedWith(withFact("no A" + repeated(" -> A", 63)), "more than 63 columns"));
  std::string sigs = "sig S0 {}";
  for (unsigned i = 0; i < limits::kHierarchy; ++i) {
    sigs += " sig S" + std::to_string(i + 1) + " in S" + std::to_string(i) + " {}";
  }
  EXPECT_TRUE(refusedWith(sigs, "hierarchy"));
  EXPECT_TRUE(refusedWith(std::string(limits::kFileBytes + 1, ' '), "larger than the limit"));
}

TEST(Limits, EndTheListOfErrors) {
  const LoadResult result = loadText(repeated("fact { nope }\n", 100));
  EXPECT_EQ(result.diagnostics.size(), limits::kErrors + 1);
  EXPECT_EQ(result.diagnostics.back().severity, Severity::Note);
}

// Each of these would never end if its work doubled at every step.
TEST(Robustness, OverloadsAndProductsOfUnionsStayTractable) {
  EXPECT_TRUE(refusedWith(
      "sig A { f: A + B } sig B { f: A + B } fact { no (A + B)" + repeated(".f", 60) + " }",
      "ambiguous"));
  EXPECT_TRUE(modelOf("sig A, B {} fact { no A" + repeated(" -> (A + B)", 60) + " }"));
}

TEST(Robustness, StopsOnRequest) {
  LoadOptions options{.overlays = {{"m.als", "sig A {}"}}};
  options.stop.request();
  EXPECT_THROW(loadModel("m.als", options), Cancelled);
}

}  // namespace
}  // namespace assay
