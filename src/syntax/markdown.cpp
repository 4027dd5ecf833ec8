#include "syntax/markdown.hpp"

#include <cstdint>
#include <string_view>

namespace assay::syntax {
namespace {

constexpr std::string_view kHeaderRule = "---";

std::string_view trimmedLine(const SourceFile& file, std::uint32_t number) {
  const std::string_view line = file.line(number);
  return line.substr(0, line.find_last_not_of(" \t") + 1);
}

std::vector<Span> fencedBlocks(const SourceFile& file, FileId id) {
  std::vector<Span> blocks;
  for (std::uint32_t line = 1; line <= file.lineCount(); ++line) {
    if (trimmedLine(file, line) != "```alloy") continue;
    const std::uint32_t first = ++line;
    while (line <= file.lineCount() && !file.line(line).starts_with("```")) ++line;
    blocks.push_back({id, file.offset({first, 1}), file.offset({line, 1})});
  }
  return blocks;
}

}  // namespace

std::vector<Span> codeRegions(const SourceFile& file, FileId id,
                              std::vector<Diagnostic>& diagnostics) {
  const Span whole{id, 0, static_cast<std::uint32_t>(file.text().size())};
  const Span firstLine{id, 0, static_cast<std::uint32_t>(file.line(1).size())};
  const bool hasHeader = trimmedLine(file, 1) == kHeaderRule;
  const bool namedMarkdown = file.path().ends_with(".md");
  if (!hasHeader && !namedMarkdown) return {whole};

  std::vector<Span> blocks = fencedBlocks(file, id);
  if (!namedMarkdown && blocks.empty()) {
    if (file.line(1) == kHeaderRule) {
      diagnostics.push_back({Code::IgnoredText, Severity::Warning, firstLine,
                             "the Alloy Analyzer takes a file that starts with `---` for Markdown, "
                             "and would find no model in this one",
                             "write the comment with two dashes"});
    }
    return {whole};
  }
  if (!hasHeader && !blocks.empty()) {
    diagnostics.push_back({Code::IgnoredText, Severity::Warning, firstLine,
                           "the Alloy Analyzer would find no model in this file, since it has no "
                           "Markdown header",
                           "start the file with a `title:` line between two lines of `---`"});
  }
  return blocks;
}

}  // namespace assay::syntax
