#include "prose/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace assay {
namespace {

constexpr std::size_t kLongestQuote = 60;

bool startsCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

}  // namespace

std::string quote(const Model& model, Span span) {
  if (!span.valid()) return "this";
  std::string text;
  for (const char byte : model.sources->text(span)) {
    if (text.size() >= kLongestQuote && startsCharacter(byte)) {
      text += "...";
      break;
    }
    const bool blank = byte == ' ' || byte == '\n' || byte == '\t';
    if (!blank) {
      text += byte;
    } else if (!text.empty() && text.back() != ' ') {
      text += ' ';
    }
  }
  return "`" + text + "`";
}

std::string listOf(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  return text;
}

std::string listOf(const Model& model, const RelationSet& relations) {
  std::vector<std::string> names;
  for (const RelationId relation : relations) {
    names.push_back("`" + relationName(model, relation) + "`");
  }
  return listOf(names);
}

std::string capitalized(std::string text) {
  if (!text.empty() && text.front() >= 'a' && text.front() <= 'z')
    text.front() = static_cast<char>(text.front() - 'a' + 'A');
  return text;
}

void tidyPlaces(const Model& model, std::vector<Span>& places) {
  std::erase_if(
      places, [&](Span span) { return !span.valid() || model.sources->file(span.file).bundled(); });
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
}

std::string nameOf(const Model& model, const Paragraph& paragraph) {
  const bool isFact = paragraph.kind == ParagraphKind::Fact;
  if (!paragraph.name.empty()) return fmt::format("{}`{}`", isFact ? "fact " : "", paragraph.name);
  return fmt::format("the {} on line {}", isFact ? "fact" : "paragraph",
                     model.sources->file(paragraph.span.file).position(paragraph.span.begin).line);
}

}  // namespace assay
