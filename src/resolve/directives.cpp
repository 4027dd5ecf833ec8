#include "resolve/directives.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "resolve/suggestions.hpp"
#include "syntax/lexer.hpp"

namespace assay {
namespace {

constexpr std::string_view kMarker = "assay:";
/// In the order of `Directive::Verb`.
constexpr std::array<std::string_view, 5> kDirectiveVerbs{"allow", "trust", "suspect", "guess",
                                                          "keep-scope"};
constexpr const char* kDirectiveForm =
    "write `-- assay:` and then `allow CODE`, `trust`, `suspect`, `guess` or `keep-scope` on the "
    "line before a paragraph";
/// One wrong or missing letter, in the units of `spellingDistance`.
constexpr std::size_t kOneSlip = 2;

/// Of its first line. A colon ends a word, and so do blanks, commas and the comment's own marks.
std::vector<Directive::Word> wordsOfComment(const Sources& sources, Span comment) {
  constexpr std::string_view kBetween = " \t,*/";
  std::string_view text = sources.text(comment);
  text = text.substr(0, text.find('\n'));
  std::vector<Directive::Word> words;
  std::size_t begin = text.find_first_not_of(" \t*/-");
  while (begin != std::string_view::npos) {
    const std::size_t colon = std::min(text.find(':', begin), text.size() - 1);
    const std::size_t end = std::min(text.find_first_of(kBetween, begin), colon + 1);
    words.push_back({std::string(text.substr(begin, end - begin)),
                     {comment.file, comment.begin + static_cast<std::uint32_t>(begin),
                      comment.begin + static_cast<std::uint32_t>(end)}});
    begin = text.find_first_not_of(kBetween, end);
  }
  return words;
}

class DirectiveReader {
 public:
  explicit DirectiveReader(const Model& model) : model_(model) {}

  void read(const SourceFile& file, FileId id) {
    const syntax::Tokens lexed = syntax::tokenize(file, id, model_.dialect);
    for (const Span comment : lexed.comments) {
      const auto next = std::ranges::partition_point(
          lexed.tokens, [&](const syntax::Token& token) { return token.span.begin < comment.end; });
      if (next != lexed.tokens.end()) read(comment, next->span);
    }
  }

  Directives result;

 private:
  void read(Span comment, Span nextToken) {
    std::vector<Directive::Word> words = wordsOfComment(*model_.sources, comment);
    if (words.empty()) return;
    const std::string verb = words.size() > 1 ? words[1].text : "";
    const auto* known = std::ranges::find(kDirectiveVerbs, verb);
    if (words.front().text != kMarker) {
      if (known != kDirectiveVerbs.end() && spellingDistance(words[0].text, kMarker) <= kOneSlip)
        warn(words.front().span, fmt::format("a directive starts with `{}`", kMarker));
      return;
    }
    if (known == kDirectiveVerbs.end()) {
      return warn(comment, fmt::format("there is no directive `{}`", verb),
                  suggestSpelling(verb, kDirectiveVerbs));
    }
    const auto paragraph = std::ranges::find_if(model_.paragraphs, [&](const Paragraph* each) {
      return each->span.file == nextToken.file && each->span.begin == nextToken.begin;
    });
    if (paragraph == model_.paragraphs.end())
      return warn(comment, "this directive does not stand directly before a paragraph");
    words.erase(words.begin(), words.begin() + 2);
    const auto meant = static_cast<Directive::Verb>(known - kDirectiveVerbs.begin());
    const ParagraphKind kind = (*paragraph)->kind;
    if (meant == Directive::Verb::KeepScope && kind != ParagraphKind::Command)
      return warn(comment, "`keep-scope` stands before something other than a command");
    if (meant == Directive::Verb::Guess && kind != ParagraphKind::Command &&
        kind != ParagraphKind::Assertion)
      return warn(comment, "`guess` stands before something other than an assertion or a command");
    result.found.push_back({meant, std::move(words), comment, *paragraph});
  }

  void warn(Span span, const std::string& message, const std::string& help = {}) {
    result.warnings.push_back(warning(Code::BadDirective, span, message + ", so it has no effect",
                                      help.empty() ? kDirectiveForm : help));
  }

  const Model& model_;
};

}  // namespace

Directives readDirectives(const Model& model) {
  DirectiveReader reader(model);
  std::uint32_t number = 0;
  for (const SourceFile& file : model.sources->files()) {
    const auto id = static_cast<FileId>(number++);
    const auto has = [&](std::string_view word) {
      return file.text().find(word) != std::string::npos;
    };
    if (!file.bundled() && (has(kMarker) || std::ranges::any_of(kDirectiveVerbs, has)))
      reader.read(file, id);
  }
  return std::move(reader.result);
}

}  // namespace assay
