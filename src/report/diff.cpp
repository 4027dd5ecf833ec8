#include "report/diff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <system_error>
#include <vector>

#include "driver/edits.hpp"

namespace assay {
namespace {

constexpr std::size_t kContextLines = 3;

/// Each with its line feed, if it has one.
std::vector<std::string_view> splitLines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

std::string_view withoutLineFeed(std::string_view line) {
  return line.substr(0, line.size() - (line.ends_with('\n') ? 1 : 0));
}

bool needsEscapes(std::string_view line) { return hasEscapes(withoutLineFeed(line)); }

/// In C's quotes if need be, which is how `patch` reads unusual names.
std::string patchName(const std::string& path) {
  const bool escapes = printable(path) != path;
  if (!escapes && path.find_first_of(" \"\\") == std::string::npos) return path;
  std::string quoted = "\"";
  for (const char byte : path) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    const bool plain = !escapes || (byte >= ' ' && byte <= '~');
    quoted +=
        plain ? std::string(1, byte) : fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
  }
  return quoted + '"';
}

/// `patch` and `git apply` take only plain paths below the working directory, and follow no links.
std::optional<std::string> pathToPatch(const std::string& path) {
  std::error_code failure;
  const std::filesystem::path relative =
      std::filesystem::relative(std::filesystem::absolute(path, failure), failure);
  if (failure || relative.empty() || *relative.begin() == "..") return std::nullopt;
  return relative.string();
}

bool hasPatchableBytes(const SourceFile& file) {
  return file.encoding() != Encoding::Utf16Little && file.encoding() != Encoding::Utf16Big &&
         std::ranges::count(file.bytes(), '\n') == std::ranges::count(file.text(), '\n');
}

/// The edits say which lines change, so no search for a common subsequence is needed.
class FileDiff {
 public:
  FileDiff(Console& console, const SourceFile& file, std::span<const TextEdit> edits)
      : console_(console),
        file_(file),
        patchable_(hasPatchableBytes(file)),
        editedText_(file.editedText(edits)),
        editedBytes_(file.editedBytes(edits)),
        old_{splitLines(file.text())},
        new_{splitLines(editedText_)} {
    const bool inBytes = patchable_ && !console.style().terminal;
    old_.printed = inBytes ? splitLines(file.bytes()) : old_.text;
    new_.printed = inBytes ? splitLines(editedBytes_) : new_.text;
    findBlocks(edits);
  }

  PatchObstacle write() {
    const std::optional<std::string> path = pathToPatch(file_.path());
    const std::string name = patchName(path.value_or(file_.path()));
    console_.write("--- " + name, Ink::Bold).endLine();
    console_.write("+++ " + name, Ink::Bold).endLine();
    for (std::size_t first = 0, last = 0; first < blocks_.size(); first = ++last) {
      while (last + 1 < blocks_.size() && belongTogether(blocks_[last], blocks_[last + 1])) ++last;
      writeHunk(std::span(blocks_).subspan(first, last - first + 1));
    }
    if (!patchable_) return PatchObstacle::Characters;
    return path ? PatchObstacle::None : PatchObstacle::Path;
  }

 private:
  struct Lines {
    std::vector<std::string_view> text;
    std::vector<std::string_view> printed;
  };
  /// Half-open ranges of lines, counted from 0.
  struct Block {
    std::size_t oldBegin, oldEnd, newBegin, newEnd;
  };

  void findBlocks(std::span<const TextEdit> edits) {
    std::size_t added = 0;
    std::size_t removed = 0;
    for (const TextEdit& edit : edits) {
      const std::size_t begin = file_.position(edit.span.begin).line - 1;
      const std::size_t end = file_.position(edit.span.end).line;
      if (blocks_.empty() || blocks_.back().oldEnd <= begin) {
        blocks_.push_back({begin, 0, begin + added - removed, 0});
      }
      added += static_cast<std::size_t>(std::ranges::count(edit.text, '\n'));
      removed += end - 1 - begin;
      blocks_.back().oldEnd = std::min(end, old_.text.size());
      blocks_.back().newEnd = std::min(end + added - removed, new_.text.size());
    }
    for (Block& block : blocks_) {
      const auto open = [&] {
        return block.oldBegin < block.oldEnd && block.newBegin < block.newEnd;
      };
      while (open() && old_.printed[block.oldBegin] == new_.printed[block.newBegin]) {
        ++block.oldBegin;
        ++block.newBegin;
      }
      while (open() && old_.printed[block.oldEnd - 1] == new_.printed[block.newEnd - 1]) {
        --block.oldEnd;
        --block.newEnd;
      }
    }
  }

  [[nodiscard]] bool anyNeedsEscapes(std::size_t begin, std::size_t end) const {
    return std::ranges::any_of(std::span(old_.text).subspan(begin, end - begin), needsEscapes);
  }

  [[nodiscard]] bool belongTogether(const Block& first, const Block& second) const {
    return second.oldBegin - first.oldEnd <= 2 * kContextLines;
  }

  void writeHunk(std::span<const Block> blocks) {
    const Block& first = blocks.front();
    const Block& last = blocks.back();
    // Context stops short of lines that would be escaped, on both sides: `patch` takes uneven
    // context to mean an end of the file.
    std::size_t before = 0;
    std::size_t after = 0;
    for (std::size_t context = 1; context <= kContextLines; ++context) {
      const std::size_t begin = first.oldBegin - std::min(context, first.oldBegin);
      const std::size_t end = std::min(last.oldEnd + context, old_.text.size());
      if (anyNeedsEscapes(begin, first.oldBegin) || anyNeedsEscapes(last.oldEnd, end)) break;
      before = first.oldBegin - begin;
      after = end - last.oldEnd;
    }
    const auto range = [&](std::size_t begin, std::size_t end) {
      const std::size_t count = before + end - begin + after;
      return fmt::format("{},{}", begin - before + (count > 0 ? 1 : 0), count);
    };
    console_.write(fmt::format("@@ -{} +{} @@", range(first.oldBegin, last.oldEnd),
                               range(first.newBegin, last.newEnd)),
                   Ink::Cyan);
    console_.endLine();
    std::size_t next = first.oldBegin - before;
    for (const Block& block : blocks) {
      writeLines(" ", old_, next, block.oldBegin, Ink::Plain);
      writeLines("-", old_, block.oldBegin, block.oldEnd, Ink::Red);
      writeLines("+", new_, block.newBegin, block.newEnd, Ink::Green);
      next = block.oldEnd;
    }
    writeLines(" ", old_, next, next + after, Ink::Plain);
  }

  void writeLines(std::string_view sign, const Lines& lines, std::size_t begin, std::size_t end,
                  Ink ink) {
    for (std::size_t i = begin; i < end; ++i) {
      console_.write(sign, ink);
      if (needsEscapes(lines.text[i])) {
        patchable_ = false;
        console_.write(withoutLineFeed(lines.text[i]), ink).endLine();
      } else {
        console_.verbatim(withoutLineFeed(lines.printed[i]), ink).endLine();
      }
      if (!lines.text[i].ends_with('\n')) console_.write("\\ No newline at end of file").endLine();
    }
  }

  Console& console_;
  const SourceFile& file_;
  bool patchable_;
  std::string editedText_;
  std::string editedBytes_;
  Lines old_;
  Lines new_;
  std::vector<Block> blocks_;
};

}  // namespace

PatchObstacle writeDiff(Console& console, const Sources& sources, const Fix& fix) {
  PatchObstacle obstacle = PatchObstacle::None;
  for (const auto& [file, edits] : editsByFile(fix)) {
    obstacle = std::max(obstacle, FileDiff(console, sources.file(file), edits).write());
  }
  return obstacle;
}

}  // namespace assay
