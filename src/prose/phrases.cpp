#include "prose/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/lexer.hpp"

namespace assay {
namespace {

constexpr std::size_t kLongestQuote = 60;
constexpr std::size_t kLongestStatement = 160;

bool startsCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

std::string withoutComments(const Sources& sources, Span span) {
  std::string text(sources.text(span));
  const auto has = [&](const char* opening) { return text.find(opening) != std::string::npos; };
  if (!has("//") && !has("--") && !has("/*")) return text;
  for (const Span comment :
       syntax::tokenize(sources.file(span.file), span.file, Dialect::Alloy6).comments) {
    if (span.contains(comment))
      text.replace(comment.begin - span.begin, comment.size(), comment.size(), ' ');
  }
  return text;
}

std::string quoteUpTo(const Model& model, Span span, std::size_t longest) {
  if (!span.valid()) return "this";
  std::string text;
  for (const char byte : withoutComments(*model.sources, span)) {
    if (text.size() >= longest && startsCharacter(byte)) {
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

}  // namespace

std::string quote(const Model& model, Span span) { return quoteUpTo(model, span, kLongestQuote); }

std::string quoteInFull(const Model& model, Span span) {
  return quoteUpTo(model, span, kLongestStatement);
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

std::string authorOf(const Paragraph* paragraph) {
  if (paragraph == nullptr || paragraph->kind == ParagraphKind::Command) return "the command";
  const bool isFact = paragraph->kind == ParagraphKind::Fact;
  if (paragraph->name.empty()) return isFact ? "a fact" : "the assertion";
  const bool isSig = paragraph->kind == ParagraphKind::Sig;
  return fmt::format("{}`{}`", isFact ? "fact " : isSig ? "the fact of sig " : "", paragraph->name);
}

}  // namespace assay
