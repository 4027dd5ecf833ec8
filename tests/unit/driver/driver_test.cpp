#include "driver/driver.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <new>

#include "driver/files.hpp"

namespace assay {
namespace {

constexpr const char* kFaulty = "sig A {}\nfact { lone A }\ncheck { some A }\nrun { some A }\n";

Request requestFor(Task task) {
  return {.task = task, .path = "unsaved.als", .overlays = {{"unsaved.als", kFaulty}}};
}

TEST(Driver, ReadsOverlaysOrTakesALoadedModel) {
  EXPECT_EQ(execute(requestFor(Task::Check)).status(), Status::Failed);
  const LoadResult loaded = loadText("sig B {}\nrun {}");
  const Result result = execute(requestFor(Task::Locate), loaded);
  EXPECT_EQ(result.model, loaded.model);
  EXPECT_EQ(result.status(), Status::AsExpected);
}

TEST(Driver, AStopBeforeTheStartLeavesEverythingUndecided) {
  const Request request = requestFor(Task::Fix);
  request.stop.request();
  const Result result = execute(request);
  EXPECT_EQ(result.ending, Ending::Interrupted);
  EXPECT_EQ(result.status(), Status::Undecided);
}

TEST(Driver, RunningOutOfMemoryKeepsTheVerdicts) {
  Request request = requestFor(Task::Locate);
  request.progress = [phase = 0](const std::string&) mutable {
    if (++phase == 2) throw std::bad_alloc();
  };
  const Result result = execute(request);
  EXPECT_EQ(result.ending, Ending::OverLimit);
  EXPECT_EQ(result.diagnostics.back().message, "ran out of memory");
  EXPECT_EQ(result.status(), Status::Failed);
}

TEST(Driver, RefusesToWriteAFileThatChangedMeanwhile) {
  const std::string path =
      testing::TempDir() + "assay-changed-" + std::to_string(getpid()) + ".als";
  std::ofstream(path) << kFaulty;
  Result result = execute({.task = Task::Fix, .path = path, .maxFixes = 1});
  ASSERT_FALSE(result.fixes.empty());
  std::ofstream(path) << "// newer";
  EXPECT_THROW(writeFirstFix(result), ModelError);
  EXPECT_FALSE(result.written);
  EXPECT_EQ(std::filesystem::file_size(path), 8);
  std::filesystem::remove(path);
}

}  // namespace
}  // namespace assay
