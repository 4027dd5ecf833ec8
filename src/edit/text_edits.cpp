#include "edit/text_edits.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>

namespace assay {
namespace {

constexpr std::string_view kBlanks = " \t";
constexpr std::string_view kSpace = " \t\n";
constexpr std::size_t kNowhere = std::string_view::npos;

bool inWord(char character) {
  const auto byte = static_cast<unsigned char>(character);
  return std::isalnum(byte) != 0 || byte >= 0x80 || character == '_' || character == '"';
}

bool inOperator(char character) {
  return std::string_view("<=>!-&|:+").find(character) != kNowhere;
}

bool isBoundary(std::string_view text, std::size_t at) {
  if (at == 0 || at >= text.size()) return true;
  return !(inWord(text[at - 1]) && inWord(text[at])) &&
         !(inOperator(text[at - 1]) && inOperator(text[at]));
}

std::vector<std::string_view> tokensOf(std::string_view text) {
  std::vector<std::string_view> tokens;
  for (std::size_t begin = 0, end = 1; begin < text.size(); begin = end++) {
    while (!isBoundary(text, end)) ++end;
    if (std::string_view(" \t\n(){}[]").find(text[begin]) == kNowhere) {
      tokens.push_back(text.substr(begin, end - begin));
    }
  }
  return tokens;
}

/// The offsets of the characters on either side of `span`, white space aside.
std::pair<std::size_t, std::size_t> neighbours(const std::string& text, Span span) {
  return {span.begin == 0 ? kNowhere : text.find_last_not_of(kSpace, span.begin - 1),
          text.find_first_not_of(kSpace, span.end)};
}

Span between(FileId file, std::size_t begin, std::size_t end) {
  return {file, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

}  // namespace

std::size_t lineStart(const std::string& text, std::size_t at) {
  return at == 0 ? 0 : text.rfind('\n', at - 1) + 1;
}

std::string indentationAt(const std::string& text, std::size_t at) {
  const std::size_t start = lineStart(text, at);
  return text.substr(start, text.find_first_not_of(kBlanks, start) - start);
}

Span withParentheses(const std::string& code, Span span) {
  while (true) {
    const auto [left, right] = neighbours(code, span);
    if (left == kNowhere || right == kNowhere || code[left] != '(' || code[right] != ')') {
      return span;
    }
    span = between(span.file, left, right + 1);
  }
}

Span withLeadingSpace(const SourceFile& file, Span span) {
  const std::string& text = file.text();
  const std::size_t begin = text.find_last_not_of(kBlanks, span.begin - 1) + 1;
  const std::size_t end = text.find_first_not_of(kBlanks, span.end);
  if (text[begin - 1] != '\n') return between(span.file, begin, span.end);
  if (end != kNowhere && text[end] == '\n') return between(span.file, begin, end + 1);
  return between(span.file, span.begin, end);
}

bool isArgument(const std::string& code, Span span) {
  const auto [left, right] = neighbours(code, span);
  return left != kNowhere && right != kNowhere && (code[left] == '[' || code[left] == ',') &&
         (code[right] == ']' || code[right] == ',');
}

TextEdit appendStatement(const SourceFile& file, Span block, Span last,
                         const std::string& statement) {
  const std::string& text = file.text();
  const std::size_t brace = block.end - 1;
  const bool hasLast = last.valid() && block.contains(last);
  if (text.find_first_not_of(kBlanks, lineStart(text, brace)) == brace) {
    const bool ownLine = hasLast && lineStart(text, last.begin) > block.begin;
    const std::string indentation =
        ownLine ? indentationAt(text, last.begin) : indentationAt(text, brace) + "  ";
    const std::size_t at = lineStart(text, brace);
    return {between(block.file, at, at), indentation + statement + "\n"};
  }
  const std::size_t at = text.find_last_not_of(kBlanks, brace - 1) + 1;
  const std::string gap = hasLast ? "\n" + indentationAt(text, last.begin) : " ";
  const bool sharesLine = hasLast && lineStart(text, last.begin) <= block.begin;
  return {between(block.file, at, at),
          gap + (sharesLine ? "  " : "") + statement + (at == brace ? " " : "")};
}

std::string applied(std::string_view text, std::uint32_t offset, std::vector<TextEdit> edits) {
  std::ranges::stable_sort(edits, {}, &TextEdit::span);
  std::string result;
  std::size_t done = 0;
  for (const TextEdit& edit : edits) {
    const std::size_t begin = std::max<std::size_t>(edit.span.begin - offset, done);
    result.append(text.substr(done, begin - done)).append(edit.text);
    done = std::clamp<std::size_t>(edit.span.end - offset, done, text.size());
  }
  return result.append(text.substr(done));
}

std::size_t tokenDistance(std::string_view before, std::string_view after) {
  const std::vector<std::string_view> from = tokensOf(before);
  const std::vector<std::string_view> to = tokensOf(after);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const std::string_view token : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const std::size_t replaced = diagonal + (token == to[at - 1] ? 0 : 1);
      diagonal = row[at];
      row[at] = std::min({replaced, row[at] + 1, row[at - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace assay
