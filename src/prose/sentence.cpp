#include "prose/sentence.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace assay {

std::string withLines(const Sources& sources, const Sentence& sentence) {
  std::vector<std::string> own;
  std::vector<std::string> places;
  for (const Span span : sentence.places) {
    const SourceFile& file = sources.file(span.file);
    const std::string line = std::to_string(file.position(span.begin).line);
    if (file.path().starts_with('<') && span.file != FileId{0}) continue;
    std::vector<std::string>& list = span.file == FileId{0} ? own : places;
    const std::string place = span.file == FileId{0} ? line : file.path() + ":" + line;
    if (std::ranges::count(list, place) == 0) list.push_back(place);
  }
  if (!own.empty())
    places.insert(places.begin(),
                  fmt::format("line{} {}", own.size() > 1 ? "s" : "", fmt::join(own, ", ")));
  return places.empty() ? sentence.text
                        : fmt::format("{} ({})", sentence.text, fmt::join(places, "; "));
}

}  // namespace assay
