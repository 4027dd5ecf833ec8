#include "analyze/double_check.hpp"

#include <gtest/gtest.h>

#include <memory>
#include <string>
#include <vector>

#include "resolve/load.hpp"

namespace assay {
namespace {

/// Takes each command to have no instance, rightly or not.
struct DoubleChecked {
  explicit DoubleChecked(const std::string& text, const AnalysisOptions& options = {})
      : model(loadText(text).model) {
    for (const Command& command : model->commands) results.push_back({&command, Verdict::Unsat});
    doubleCheck(*model, results, options);
  }

  std::shared_ptr<const Model> model;
  std::vector<CommandResult> results;
};

TEST(DoubleCheck, ConfirmsWhatIsSoAndReportsWhatIsNot) {
  for (const std::string scope : {"3", "1..3 A", "3 but 1.. steps"}) {
    const DoubleChecked checked("sig A {} var sig P in A {}\ncheck { always P in A } for " + scope +
                                "\ncheck { always lone P } for " + scope);
    EXPECT_EQ(checked.results[0].confirmed, true) << scope;
    EXPECT_EQ(checked.results[1].verdict, Verdict::Error) << scope;
    EXPECT_EQ(checked.results[1].diagnostics.at(0).code, Code::InternalError) << scope;
  }
}

TEST(DoubleCheck, KeepsTheOrdersThatTheLanguageLaysDown) {
  const DoubleChecked checked(R"(
    open util/ordering[Some] as o
    enum E { X, Y }
    sig A {}
    sig Some in A {}
    check { X.next = Y }
    check { Some = A })");
  for (const CommandResult& result : checked.results) EXPECT_EQ(result.confirmed, true);
}

TEST(DoubleCheck, LeavesTheVerdictUnconfirmedAtAStopOrALimit) {
  const DoubleChecked stopped("sig A {} check { A = A }", {.stop = Stop().child(0)});
  EXPECT_EQ(stopped.results[0].verdict, Verdict::Unsat);
  EXPECT_EQ(stopped.results[0].confirmed, false);

  const DoubleChecked large("sig A {} run { some A -> A -> A and no A } for 500");
  EXPECT_EQ(large.results[0].confirmed, false);
  EXPECT_EQ(large.results[0].diagnostics.at(0).code, Code::Limit);
}

}  // namespace
}  // namespace assay
