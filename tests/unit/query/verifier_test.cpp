#include "query/verifier.hpp"

#include <gtest/gtest.h>

#include "unit/edit/editable_model.hpp"

namespace assay {
namespace {

using Verdicts = std::pair<Judgement::Kind, bool>;

struct OnTrial : EditableModel {
  explicit OnTrial(const std::string& text, const std::vector<std::string>& trusted = {},
                   SearchRange range = {})
      : EditableModel(text, trusted),
        outcomes(results()),
        bench(sites, commands(), {}, range),
        verifier(bench, outcomes) {}

  Judgement judge(const Mutation& mutation) {
    const Variant variant = bench.vary(mutation.replacements);
    const Judgement judgement = verifier.judge(variant, verifier.commands(), {});
    return judgement.verified() ? verifier.judgePremises(variant, mutation.replacements, {})
                                : judgement;
  }

  std::vector<CommandResult> outcomes;
  Workbench bench;
  Verifier verifier;
};

/// What the verifier says of the mutation giving `wanted`: as a tree, and as text.
Verdicts verdictsOn(const std::string& text, const std::string& wanted) {
  OnTrial trial(text);
  const Mutation mutation = trial.mutationGiving(wanted);
  return {trial.judge(mutation).kind,
          trial.verifier.confirm(fixOf(trial.sites, {&mutation, 1}).edits).verified()};
}

TEST(Workbench, TakesWhatCannotBeEvaluatedForNeitherTrueNorFalse) {
  OnTrial trial(R"(sig A {}
    run { some A } for exactly 12 A
    run { some s: set A | s != A } for exactly 12 A)");
  Workbench& bench = trial.bench;
  // It has no witness for `s`, and there are too many sets to try.
  Sample& sample = bench.keep(0, trial.outcomes[0].instance.value_or(Instance{}));
  const Variant& model = bench.original();
  EXPECT_EQ(bench.answers(model, 0, sample), Truth::True);
  EXPECT_EQ(bench.satisfies(sample, opposite(model.goals[0])), Truth::False);
  EXPECT_EQ(bench.answers(model, 1, sample), Truth::Unknown);
  EXPECT_EQ(bench.satisfies(sample, opposite(model.goals[1])), Truth::Unknown);
  EXPECT_EQ(bench.recall(1, model, {&model.goals[1], 1}), nullptr);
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

TEST(Verifier, ConfirmsInTheWholeScopeWhatAMiniatureAccepts) {
  const auto verdictsInMiniature = [](const std::string& text, const std::string& wanted) {
    OnTrial trial(text, {}, {.spareAtoms = 4});
    const Mutation mutation = trial.mutationGiving(wanted);
    EXPECT_FALSE(trial.verifier.isProof(trial.judge(mutation)));
    return Verdicts{trial.judge(mutation).kind,
                    trial.verifier.confirm(fixOf(trial.sites, {&mutation, 1}).edits).verified()};
  };
  const std::string model = "sig N { link: lone N } fact { all n: N | n !in n.link }\n";
  EXPECT_EQ(verdictsInMiniature(model + "check { no iden & ^link } for 10", "n.^link }"),
            Verdicts(Judgement::Kind::Verified, true));
  EXPECT_EQ(
      verdictsInMiniature(model + "check { no iden & ^link and #N != 6 } for 10", "n.^link }"),
      Verdicts(Judgement::Kind::Verified, false));
  // The edit makes the second premise impossible, which it is in the miniature anyway.
  EXPECT_EQ(verdictsInMiniature(model + "check { no iden & ^link } for 10\n"
                                        "check { #N = 6 and N in N.link => some N } for 10",
                                "n.^link }"),
            Verdicts(Judgement::Kind::Verified, false));
}

TEST(Verifier, KeepsPassingRunsPassing) {
  const std::string text = "sig N { link: set N } fact { lone link } check { no iden & link }";
  EXPECT_EQ(verdictsOn(text, "{ no link }"), Verdicts(Judgement::Kind::Verified, true));
  EXPECT_EQ(verdictsOn(text + " run { some link }", "{ no link }"),
            Verdicts(Judgement::Kind::NoInstance, false));
}

TEST(Verifier, IgnoresACheckWhoseScopeWasTooSmallAllAlong) {
  const std::string text = std::string(kChain) + " sig M {} fact { #M > 1 } check {} for 3 but 1 M";
  EXPECT_EQ(verdictsOn(text, "n.^link }"), Verdicts(Judgement::Kind::Verified, true));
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
  OnTrial trial(text, {"claim"});
  EXPECT_EQ(trial.judge(trial.mutationGiving("{ no a.f and")).kind, Judgement::Kind::Vacuous);
  EXPECT_EQ(trial.judge(trial.mutationGiving("a = a.f")).kind, Judgement::Kind::Verified);
}

TEST(Verifier, AllowsAPremiseThatNeverHeld) {
  EXPECT_EQ(
      verdictsOn("sig A {} fact { some A } check { lone A and (#A = 5 => no A) }", "{ lone A }"),
      Verdicts(Judgement::Kind::Verified, true));
}

TEST(Verifier, RefusesEditsOfTrustedText) {
  const std::string text = "sig A {} assert Empty { no A } check Empty";
  const auto at = static_cast<std::uint32_t>(text.find("no A"));
  const std::vector<TextEdit> edits = {{{FileId{0}, at, at + 4}, "A in A"}};
  EXPECT_TRUE(OnTrial(text).verifier.confirm(edits).verified());
  EXPECT_FALSE(OnTrial(text, {"Empty"}).verifier.confirm(edits).verified());
}

TEST(Verifier, RemembersRefutations) {
  OnTrial trial(kChain);
  const Mutation wrong = trial.mutationGiving("n.~link }");
  const Sample* refuter = trial.judge(wrong).sample;
  ASSERT_NE(refuter, nullptr);
  EXPECT_EQ(trial.judge(wrong).sample, refuter);
}

}  // namespace
}  // namespace assay
