#include <gtest/gtest.h>

#include <assay/assay.hpp>
#include <string>

namespace assay::api {
namespace {

const Files kFiles{{"graph.als",
                    "sig Node { link: lone Node }\r\n"
                    "fact Acyclic { /* é */ all n: Node | n not in n.link }\r\n"},
                   {"main.als",
                    "open graph\n"
                    "check HasEnd { some Node implies some n: Node | no n.link }\n"
                    "run Chain { some link.link }\n"}};

Model faulty() { return load("main.als", {.files = kFiles}); }

Model fromText(const std::string& text, Dialect dialect = Dialect::Recognize) {
  return load("a.als", {.files = {{"a.als", text}}, .dialect = dialect});
}

TEST(Api, ListsAndChecksCommands) {
  const Model model = faulty();
  ASSERT_EQ(model.commands().size(), 2U);
  EXPECT_EQ(model.commands()[0].kind, CommandKind::Check);
  EXPECT_EQ(model.commands()[1].location.start.line, 3U);

  const Report report = check(model);
  EXPECT_EQ(report.status, Status::Failed);
  EXPECT_EQ(report.outcomes.at(0).verdict, Verdict::Sat);
  EXPECT_FALSE(report.outcomes.at(0).asExpected);
  EXPECT_TRUE(report.outcomes.at(1).asExpected);
  EXPECT_TRUE(report.suspects.empty());
  EXPECT_EQ(check(model, {.commands = {"Ch*"}}).status, Status::AsExpected);
}

TEST(Api, LocatesInAnImportAndOutlivesTheModel) {
  for (const Method method : {Method::Default, Method::Flack}) {
    const Report report = locate(faulty(), {.method = method, .jobs = 0});
    const Suspect& best = report.suspects.at(0);
    EXPECT_EQ(best.location.file, "graph.als");
    EXPECT_NE(kFiles.at("graph.als").find(best.text), std::string::npos);
    EXPECT_FALSE(report.outcomes.at(0).suspects.empty());
    EXPECT_TRUE(report.outcomes.at(1).suspects.empty());
  }
}

TEST(Api, GivesFixedFilesThatPass) {
  const Report report = fix(faulty(), {.maxFixes = 1, .timeoutSeconds = 300});
  ASSERT_EQ(report.fixes.size(), 1U);
  Files files = report.fixes[0].files;
  EXPECT_TRUE(files.at("graph.als").ends_with("\r\n"));
  EXPECT_EQ(report.fixes[0].edits.at(0).location.file, "graph.als");
  files.insert(kFiles.begin(), kFiles.end());
  EXPECT_EQ(check(load("main.als", {.files = files})).status, Status::AsExpected);
}

TEST(Api, ReportsMistakesAsDiagnostics) {
  const Model broken = fromText("/* é */ sig A { f: B }");
  EXPECT_FALSE(broken.ok());
  EXPECT_TRUE(broken.commands().empty());
  EXPECT_EQ(broken.diagnostics().at(0).location.start.column, 20U);
  EXPECT_EQ(load("no such.als").diagnostics().at(0).location.file, "no such.als");
  for (const Report& report :
       {fix(broken), check(faulty(), {.commands = {"Other"}}), fix(faulty(), {.maxFixes = 0}),
        locate(faulty(), {.trust = {"Other"}}), check(faulty(), {.timeoutSeconds = -1})}) {
    EXPECT_EQ(report.status, Status::Error);
    EXPECT_EQ(report.diagnostics.at(0).severity, Severity::Error);
  }
}

TEST(Api, PassesOnTheMeaningOfTheModel) {
  EXPECT_TRUE(fromText("sig once {}").ok());
  EXPECT_FALSE(fromText("sig once {}", Dialect::Alloy6).ok());
  const Model wraps = fromText("run { some i: Int | plus[i, 1] < i }");
  EXPECT_EQ(check(wraps).status, Status::AsExpected);
  EXPECT_EQ(check(wraps, {.preventOverflow = true}).status, Status::Failed);
}

TEST(Api, StopsWhenAsked) {
  const Model endless = fromText(
      "sig A { r: one A }\n"
      "run { r = ~r and no r & iden } for exactly 61 A");
  std::stop_source source;
  source.request_stop();
  for (const Report& report :
       {check(endless, {.stop = source.get_token()}), check(endless, {.timeoutSeconds = 0.01})}) {
    EXPECT_EQ(report.status, Status::Undecided);
    EXPECT_FALSE(report.complete);
  }
}

TEST(Api, EnumeratesInstancesAndForksTraces) {
  const Model model = load(
      "m.als",
      {.files = {
           {"m.als", "one sig A {} var sig On in A {} fun off: set A { A - On } run { no On }"}}});
  const Outcome outcome =
      check(model, {.instances = 5, .moves = {{Move::Kind::Fork, 1}}}).outcomes.at(0);
  ASSERT_EQ(outcome.instances.size(), 2);
  EXPECT_TRUE(outcome.exhausted);
  EXPECT_EQ(outcome.instances[1].states.at(0).at("fun off"), Relation{{"A$0"}});
  EXPECT_EQ(outcome.instances[1].states.at(1).at("On"), Relation{{"A$0"}});
}

}  // namespace
}  // namespace assay::api
