#include "trial/verifier.hpp"

#include <gtest/gtest.h>

#include "unit/edit/edited_model.hpp"

namespace assay {
namespace {

using Verdicts = std::pair<Judgement::Kind, bool>;

/// What the verifier says of the mutation giving `wanted`: as a tree, and as text.
Verdicts verdictsOn(const std::string& text, const std::string& wanted) {
  EditedModel edited(text);
  const std::vector<CommandResult> results = edited.results();
  Verifier verifier(edited.sites, results, {});
  const Mutation mutation = edited.mutationGiving(wanted);
  return {verifier.judge(mutation.replacements).kind,
          verifier.confirm(fixOf(edited.sites, {&mutation, 1}).edits)};
}

const char* const kChain = R"(
  sig N { link: lone N }
  fact { all n: N | n !in n.link }
  check { no iden & ^link }
  run { some link })";

TEST(Verifier, AcceptsAFix) {
  EXPECT_EQ(verdictsOn(kChain, "n.^link }"), Verdicts(Judgement::Kind::Verified, true));
}

TEST(Verifier, RefutesAnEditThatLeavesACounterexample) {
  EXPECT_EQ(verdictsOn(kChain, "n.~link }"), Verdicts(Judgement::Kind::Refuted, false));
}

TEST(Verifier, KeepsPassingRunsPassing) {
  const std::string text = "sig N { link: set N } fact { lone link } check { no iden & link }";
  EXPECT_EQ(verdictsOn(text, "{ no link }"), Verdicts(Judgement::Kind::Verified, true));
  EXPECT_EQ(verdictsOn(text + " run { some link }", "{ no link }"),
            Verdicts(Judgement::Kind::NoInstance, false));
}

TEST(Verifier, RefusesInconsistentFacts) {
  EXPECT_EQ(verdictsOn("some sig A {} fact { lone A } check { #A = 2 }", "{ no A }"),
            Verdicts(Judgement::Kind::Vacuous, false));
}

TEST(Verifier, RefusesToEmptyASig) {
  EXPECT_EQ(verdictsOn("sig A {} fact { some A } check { lone A }", "{ no A }"),
            Verdicts(Judgement::Kind::Vacuous, false));
}

TEST(Verifier, RefusesAnImpossiblePremise) {
  const std::string text = R"(
    sig A { f: set A }
    pred step[a: A] { some a.f and a in a.f }
    pred claim { all a: A | step[a] implies one a.f }
    check { claim })";
  EditedModel edited(text, {"claim"});
  const std::vector<CommandResult> results = edited.results();
  Verifier verifier(edited.sites, results, {});
  EXPECT_EQ(verifier.judge(edited.mutationGiving("{ no a.f and").replacements).kind,
            Judgement::Kind::Vacuous);
  EXPECT_EQ(verifier.judge(edited.mutationGiving("a = a.f").replacements).kind,
            Judgement::Kind::Verified);
}

TEST(Verifier, AllowsAPremiseThatNeverHeld) {
  EXPECT_EQ(
      verdictsOn("sig A {} fact { some A } check { lone A and (#A = 5 => no A) }", "{ lone A }"),
      Verdicts(Judgement::Kind::Verified, true));
}

TEST(Verifier, RefusesEditsOfTrustedText) {
  const std::string text = "sig A {} check { no A }";
  const EditedModel edited(text);
  const std::vector<CommandResult> results = edited.results();
  const auto at = static_cast<std::uint32_t>(text.find("no A"));
  const std::vector<TextEdit> edits = {{{FileId{0}, at, at + 4}, "A in A"}};
  EXPECT_FALSE(Verifier(edited.sites, results, {}).confirm(edits));
}

TEST(Verifier, RemembersRefutations) {
  EditedModel edited(kChain);
  std::vector<CommandResult> results = edited.results();
  results[0].instance.reset();
  Verifier verifier(edited.sites, results, {});
  const Mutation wrong = edited.mutationGiving("n.~link }");
  ASSERT_NE(verifier.judge(wrong.replacements).instance, nullptr);
  EXPECT_FALSE(verifier.survives(wrong.replacements));
  EXPECT_TRUE(verifier.survives(edited.mutationGiving("n.^link }").replacements));
}

}  // namespace
}  // namespace assay
