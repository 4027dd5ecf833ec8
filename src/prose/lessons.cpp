#include "prose/lessons.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "source/diagnostic.hpp"

namespace assay {
namespace {

// The build copies this from docs/codes.md.
constexpr std::string_view kLessons =
#include "lessons.inc"
    ;

}  // namespace

std::string lessonOf(Code code) {
  const CodeEntry& entry = entryOf(code);
  const std::string heading = fmt::format("\n### {}\n", entry.name);
  const std::size_t start = kLessons.find(heading);
  if (start == std::string_view::npos)
    throw InternalError({}, fmt::format("`{}` has no lesson", entry.name));
  std::string_view rest = kLessons.substr(start + heading.size());
  rest = rest.substr(0, rest.find("\n##"));
  std::string text = fmt::format("{}: {}\n", entry.name, entry.title);
  bool inExample = false;
  while (!rest.empty()) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (line.starts_with("```")) {
      inExample = !inExample;
    } else {
      text += fmt::format("{}{}\n", inExample && !line.empty() ? "    " : "", line);
    }
  }
  return text;
}

std::string listOfCodes() {
  std::string text;
  for (const CodeEntry& entry : codes())
    text +=
        fmt::format("{:<28}{:<9}{}\n", entry.name, entry.isWarning ? "warning" : "", entry.title);
  return text;
}

}  // namespace assay
