#include "prove/abc.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

namespace assay {
namespace {

/// Puts a shell script in ABC's place, and asks it about a latch that toggles or stays false.
class FakeAbc : public testing::Test {
 protected:
  void TearDown() override {
    unsetenv("ASSAY_ABC");  // NOLINT(concurrency-mt-unsafe): one thread
    std::filesystem::remove(script_);
  }

  std::string complaint(const std::string& body, bool toggles = true) {
    std::ofstream(script_) << "#!/bin/sh\n"
                           << "out=${3##*-I \\\"}; out=${out%\\\"}\n"
                           << body << "\n";
    if (!body.empty()) std::filesystem::permissions(script_, std::filesystem::perms::owner_all);
    setenv("ASSAY_ABC", script_.c_str(), 1);  // NOLINT(concurrency-mt-unsafe): one thread
    Circuit circuit;
    const Literal bit = circuit.input();
    const PathProblem problem{{{{bit, bit ^ toggles, true}}}, {bit}};
    try {
      return findPathWithAbc(circuit, problem, {}) ? "a path" : "no path";
    } catch (const CheckerError& error) {
      return error.what();
    }
  }

 private:
  std::filesystem::path script_ = testing::TempDir() + "fake-abc-" + std::to_string(getpid());
};

TEST_F(FakeAbc, IsMissing) { EXPECT_TRUE(complaint("").ends_with("is not installed")); }

TEST_F(FakeAbc, Crashes) {
  EXPECT_TRUE(complaint("kill -SEGV $$").ends_with("ended with an error"));
}

TEST_F(FakeAbc, PrintsNonsense) {
  EXPECT_EQ(complaint("echo hello"), "ABC gave no answer");
  EXPECT_EQ(complaint("echo was asserted in frame -1"), "ABC gave no answer");
}

TEST_F(FakeAbc, IsBelievedOnlyIfItsInvariantHolds) {
  const std::string proof = R"(echo Property proved; printf '.ilb lo0\n1 1\n' > "$out")";
  EXPECT_EQ(complaint(proof, /*toggles=*/false), "no path");
  EXPECT_EQ(complaint(proof), "ABC's proof does not hold");
  EXPECT_EQ(complaint("echo Property proved"), "ABC's proof does not hold");
  EXPECT_EQ(complaint(R"(echo Property proved; printf '.ilb lo9\n1 1\n' > "$out")"),
            "ABC's invariant cannot be read");
}

}  // namespace
}  // namespace assay
