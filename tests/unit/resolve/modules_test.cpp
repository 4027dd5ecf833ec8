#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "resolve/library.hpp"
#include "unit/resolve/loading.hpp"

namespace assay {
namespace {

std::string declaredLabels(const LoadResult& result) {
  if (!result.model) return findings(result);
  std::string labels;
  for (const Sig* sig : result.model->sigs) {
    if (sig->builtin == Sig::Builtin::No) labels += sig->label + " ";
  }
  return labels;
}

TEST(Modules, HaveOneInstanceForEachChoiceOfArguments) {
  const LoadResult result = loadFiles({
      {"main.als", "open box[A] as p open box[A] as q open box[B] sig A, B {}"},
      {"box.als", "module box[T] sig Box { item: T }"},
  });
  EXPECT_EQ(declaredLabels(result), "this/A this/B p/Box box/Box ");
}

TEST(Modules, AreFoundFromTheRootThatTheImporterImplies) {
  const LoadResult result = loadFiles({
      {"main.als", "open box[Deep] open lib/inner"},
      {"box.als", "module box[T]"},
      {"lib/inner.als", "module lib/inner open lib/sibling open top"},
      {"lib/sibling.md", "---\n---\n```alloy\nmodule lib/sibling sig Deep {}\n```"},
      {"top.als", "sig Top {}"},
  });
  EXPECT_EQ(declaredLabels(result), "inner/sibling/Deep inner/top/Top ");
}

TEST(Modules, HideWhatIsPrivate) {
  const auto use = [](const std::string& name) {
    return loadFiles({{"main.als", "open lib fact { some " + name + " }"},
                      {"lib.als", "private open inner private sig P {} sig S { private f: S }"},
                      {"inner.als", "sig I {}"}});
  };
  EXPECT_TRUE(use("lib/S").model);
  EXPECT_TRUE(mentions(use("P"), "private"));
  EXPECT_TRUE(mentions(use("f"), "private"));
  EXPECT_FALSE(use("I").model);
  EXPECT_FALSE(use("lib/inner/I").model);
}

TEST(Modules, CannotOpenThemselves) {
  EXPECT_TRUE(mentions(loadFiles({{"main.als", "open a"}, {"a.als", "open main"}}),
                       "[open main] `main` opens itself"));
}

TEST(Modules, ListTheirOrderings) {
  const auto model = modelOf("open util/ordering[A] sig A {} enum E { X, Y }");
  ASSERT_EQ(model->orderings.size(), 2U);
  EXPECT_TRUE(model->orderings[0].elements->madeExactBy);
  EXPECT_TRUE(model->orderings[1].elements->isEnum);
}

TEST(Modules, OfTheLibraryAllLoad) {
  for (const std::string_view name : bundledModuleNames()) {
    const std::string open = "open " + std::string(name);
    LoadResult result = loadText(open + " sig A {}");
    if (!result.model) result = loadText(open + "[A] sig A {}");
    EXPECT_EQ(findings(result), "") << name;
  }
}

TEST(Modules, AreReadAgainWithEdits) {
  const LoadResult before = loadFiles({{"main.als", "open lib"}, {"lib.als", "sig Old {}"}});
  const std::vector<TextEdit> edits{{before.model->sigs.back()->nameSpan, "New"}};
  EXPECT_EQ(declaredLabels(loadEdited(*before.model, edits)), "lib/New ");
}

}  // namespace
}  // namespace assay
