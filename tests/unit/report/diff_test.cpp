#include "report/diff.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <sstream>

namespace assay {
namespace {

std::vector<std::string> linesWithEnds(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    lines.push_back(stream.eof() ? line : line + "\n");
  }
  return lines;
}

/// Applies a unified diff strictly: every line number, count and line of context must be right.
std::string patched(const std::string& original, const std::string& diff) {
  const std::vector<std::string> old = linesWithEnds(original);
  std::vector<std::string> lines = linesWithEnds(diff);
  for (std::size_t i = 1; i < lines.size(); ++i) {
    if (lines[i].starts_with('\\')) lines[i - 1].pop_back();
  }
  std::vector<std::string> result;
  std::size_t next = 0;
  std::size_t oldLeft = 0;
  std::size_t newLeft = 0;
  for (const std::string& line : std::span(lines).subspan(2)) {
    std::size_t oldStart = 0;
    std::size_t newStart = 0;
    if (line.starts_with("@@")) {
      EXPECT_EQ(oldLeft + newLeft, 0);
      char skipped = 0;
      std::istringstream(line.substr(4)) >> oldStart >> skipped >> oldLeft >> skipped >> newStart >>
          skipped >> newLeft;
      while (next + (oldLeft > 0 ? 1 : 0) < oldStart) result.push_back(old.at(next++));
      EXPECT_EQ(result.size() + (newLeft > 0 ? 1 : 0), newStart);
    }
    if (line[0] == ' ' || line[0] == '-') {
      EXPECT_EQ(old.at(next++), line.substr(1));
      --oldLeft;
    }
    if (line[0] == ' ' || line[0] == '+') {
      result.push_back(line.substr(1));
      --newLeft;
    }
  }
  EXPECT_EQ(oldLeft + newLeft, 0);
  std::string text;
  for (const std::string& line : result) text += line;
  while (next < old.size()) text += old[next++];
  return text;
}

TEST(Diff, LeadsToTheEditedTextForAnyEdits) {
  std::mt19937 random(1);
  const auto randomText = [&](unsigned longest) {
    std::string text(random() % longest, ' ');
    std::ranges::generate(text, [&] { return "ab\n"[random() % 3]; });
    return text;
  };
  for (int round = 0; round < 3000; ++round) {
    const std::string text = randomText(90);
    Sources sources;
    const FileId file = sources.add({"m.als", text});
    Fix fix;
    for (std::uint32_t begin = random() % 40; begin <= text.size(); begin += 1 + random() % 40) {
      const auto end = std::min<std::uint32_t>(begin + random() % 6, text.size());
      fix.edits.push_back({{file, begin, end}, randomText(6)});
      begin = end;
    }
    if (fix.edits.empty()) continue;
    Console console({});
    ASSERT_EQ(writeDiff(console, sources, fix), PatchObstacle::None);
    ASSERT_EQ(patched(text, console.text()), sources.file(file).editedText(fix.edits))
        << console.text();
  }
}

TEST(Diff, EscapesAChangedLineAndSaysThatPatchCannotApplyIt) {
  Sources sources;
  const FileId file = sources.add({"m.als", "no A // \x1b[2J\n"});
  Console console({});
  EXPECT_EQ(writeDiff(console, sources, {{{{file, 0, 2}, "some"}}}), PatchObstacle::Characters);
  EXPECT_EQ(console.text(),
            "--- m.als\n+++ m.als\n@@ -1,1 +1,1 @@\n-no A // \\x1b[2J\n+some A // \\x1b[2J\n");
}

}  // namespace
}  // namespace assay
