// Tokens are aligned by their common start and end, then by the longest common run, and then by the
// longest on either side of that. This keeps phrases together, which a longest common subsequence
// does not.

#include "edit/fragment.hpp"

#include <unordered_map>
#include <utility>

#include "syntax/lexer.hpp"

namespace assay {
namespace {

/// Keeps a fragment from being taken for the start of a file, where `---` means Markdown.
constexpr std::string_view kFragmentStart = "| ";

SourceFile fileOfFragment(std::string_view code) {
  return {"fragment.als", std::string(kFragmentStart).append(code)};
}

/// Half-open ranges of the old and of the new tokens.
struct Window {
  std::size_t oldBegin = 0, oldEnd = 0, newBegin = 0, newEnd = 0;

  [[nodiscard]] bool isOpen() const { return oldBegin < oldEnd && newBegin < newEnd; }
};

using Occurrences = std::unordered_map<std::string_view, std::vector<std::size_t>>;

Window longestRun(const Fragment& from, const Occurrences& inNew, const Window& window) {
  Window best;
  // The lengths of the runs that end with the previous old token, by their end in the new text.
  std::unordered_map<std::size_t, std::size_t> lengths;
  for (std::size_t old = window.oldBegin; old < window.oldEnd; ++old) {
    auto previous = std::exchange(lengths, {});
    const auto found = inNew.find(from.tokens[old].text);
    if (found == inNew.end()) continue;
    for (const std::size_t fresh : found->second) {
      if (fresh < window.newBegin || fresh >= window.newEnd) continue;
      const std::size_t length = lengths[fresh + 1] = previous[fresh] + 1;
      if (length > best.oldEnd - best.oldBegin)
        best = {old + 1 - length, old + 1, fresh + 1 - length, fresh + 1};
    }
  }
  return best;
}

}  // namespace

Fragment::Fragment(std::string_view code) {
  const SourceFile file = fileOfFragment(code);
  const syntax::Tokens lexed = syntax::tokenize(file, {}, Dialect::Alloy6);
  const auto textOf = [&](Span span) {
    return code.substr(span.begin - kFragmentStart.size(), span.size());
  };
  std::size_t done = 0;
  auto comment = lexed.comments.begin();
  const auto addGapUpTo = [&](std::size_t end) {
    Gap& gap = gaps.emplace_back(Gap{done, code.substr(done, end - done)});
    for (; comment != lexed.comments.end() && comment->begin < end + kFragmentStart.size();
         ++comment)
      gap.comments.push_back(textOf(*comment));
  };
  for (std::size_t at = 1; at + 1 < lexed.tokens.size(); ++at) {
    syntax::Token token = lexed.tokens[at];
    // To a reader, `!=` is one token.
    if (const syntax::Token& next = lexed.tokens[at + 1]; token.text == "!" &&
                                                          next.kind == syntax::TokenKind::Equal &&
                                                          next.span.begin == token.span.end) {
      token = {next.kind, {next.span.file, token.span.begin, next.span.end}};
      ++at;
    }
    token.text = textOf(token.span);
    addGapUpTo(token.span.begin - kFragmentStart.size());
    done = token.span.end - kFragmentStart.size();
    tokens.push_back(token);
  }
  addGapUpTo(code.size());
}

Alignment::Alignment(const Fragment& from, const Fragment& to)
    : newOf(from.tokens.size()), isKept(to.tokens.size()) {
  const auto same = [&](std::size_t old, std::size_t fresh) {
    return from.tokens[old].text == to.tokens[fresh].text;
  };
  const auto keep = [&](std::size_t old, std::size_t fresh) {
    newOf[old] = fresh;
    isKept[fresh] = true;
  };
  Window rest{0, from.tokens.size(), 0, to.tokens.size()};
  while (rest.isOpen() && same(rest.oldBegin, rest.newBegin))
    keep(rest.oldBegin++, rest.newBegin++);
  while (rest.isOpen() && same(rest.oldEnd - 1, rest.newEnd - 1))
    keep(--rest.oldEnd, --rest.newEnd);

  Occurrences inNew;
  for (std::size_t at = rest.newBegin; at < rest.newEnd; ++at)
    inNew[to.tokens[at].text].push_back(at);
  for (std::vector<Window> open{rest}; !open.empty();) {
    const Window window = open.back();
    open.pop_back();
    const Window run = longestRun(from, inNew, window);
    if (!run.isOpen()) continue;
    for (std::size_t at = run.oldBegin; at < run.oldEnd; ++at)
      keep(at, run.newBegin + at - run.oldBegin);
    open.push_back({window.oldBegin, run.oldBegin, window.newBegin, run.newBegin});
    open.push_back({run.oldEnd, window.oldEnd, run.newEnd, window.newEnd});
  }
}

std::string withoutComments(const SourceFile& file, Dialect dialect) {
  std::string code = file.text();
  for (const Span comment : syntax::tokenize(file, {}, dialect).comments)
    code.replace(comment.begin, comment.size(), comment.size(), ' ');
  return code;
}

std::string withoutComments(std::string_view code) {
  return withoutComments(fileOfFragment(code), Dialect::Alloy6).substr(kFragmentStart.size());
}

}  // namespace assay
