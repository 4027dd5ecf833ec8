// From a change of tokens to a change of text, with the blanks that its author would have typed.
// The rest of the line stays as it is.

#include "amend/splice.hpp"

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "syntax/lexer.hpp"

namespace assay::amend {
namespace {

using enum syntax::TokenKind;
using syntax::isAnyOf;

bool isBlankText(std::string_view text) {
  return text.find_first_not_of(" \t") == std::string_view::npos;
}

bool wantsBlank(TokenKind left, TokenKind right) {
  return !isAnyOf(left, {LeftParen, LeftBracket, Dot, Tilde, Caret, Star, Hash, At, Slash}) &&
         !isAnyOf(right, {RightParen, LeftBracket, RightBracket, Comma, Colon, Dot, Prime, Slash});
}

/// Two operands without an operator, which Alloy reads as two statements.
bool areJuxtaposed(TokenKind left, TokenKind right) {
  return endsOperand(left) && !isAnyOf(left, {Number, RightBrace}) && startsOperand(right) &&
         !isAnyOf(right, {LeftParen, LeftBrace, Not, One, Lone, Set});
}

class Splicer {
 public:
  Splicer(const TokenList& tokens, const Splice& splice)
      : tokens_(tokens), splice_(splice), first_(splice.first), last_(splice.first + splice.count) {
    if (splice.text.empty()) return;
    const SourceFile file("", splice.text);
    const std::vector<syntax::Token> added = syntax::tokenize(file, {}, tokens.dialect()).tokens;
    opening_ = added.front().kind;
    closing_ = added[std::max<std::size_t>(added.size(), 2) - 2].kind;
  }

  [[nodiscard]] bool keepsComments() const {
    for (std::size_t at = first_ + 1; at < last_; ++at) {
      if (!isBlankText(tokens_.gapBefore(at))) return false;
    }
    return true;
  }

  /// A block without its only operands compiles, but says nothing of what its author meant.
  [[nodiscard]] bool emptiesBlock() const {
    if (!splice_.text.empty() || before() != LeftBrace || after() != RightBrace) return false;
    for (std::size_t at = first_; at < last_; ++at) {
      if (isAtom(kindAt(at))) return true;
    }
    return false;
  }

  [[nodiscard]] bool fitsLeft() const {
    return fits(before(), splice_.text.empty() ? after() : opening_, first_);
  }
  [[nodiscard]] bool fitsRight() const {
    return splice_.text.empty() || fits(closing_, after(), last_);
  }

  [[nodiscard]] TextEdit edit() const {
    if (splice_.count == 0) return insertion();
    return splice_.text.empty() ? removal() : replacement();
  }

 private:
  [[nodiscard]] TokenKind kindAt(std::size_t at) const {
    return at < tokens_.size() ? tokens_[at].kind : End;
  }
  [[nodiscard]] TokenKind before() const { return kindAt(first_ - 1); }
  [[nodiscard]] TokenKind after() const { return kindAt(last_); }

  /// A juxtaposition that was there before is not held against the edit.
  [[nodiscard]] bool fits(TokenKind left, TokenKind right, std::size_t gap) const {
    if (!mayFollow(left, right)) return false;
    if (tokens_.startsLine(first_) || tokens_.startsLine(last_) || !areJuxtaposed(left, right))
      return true;
    return splice_.count > 0 && areJuxtaposed(kindAt(gap - 1), kindAt(gap));
  }

  [[nodiscard]] std::uint32_t widthOfGap(std::size_t at) const {
    const std::string_view gap = tokens_.gapBefore(at);
    return !tokens_.startsLine(at) && isBlankText(gap) ? static_cast<std::uint32_t>(gap.size()) : 0;
  }
  [[nodiscard]] bool isTight(std::size_t at) const {
    return !tokens_.startsLine(at) && tokens_.gapBefore(at).empty();
  }
  [[nodiscard]] Span replaced() const {
    return {{}, tokens_[first_].span.begin, tokens_[last_ - 1].span.end};
  }

  [[nodiscard]] TextEdit insertion() const {
    const bool leansLeft =
        first_ == tokens_.size() || (first_ > 0 &&
                                     (!startsOperand(opening_) || !startsOperand(after()) ||
                                      (splice_.text == "{" && tokens_.startsLine(first_))) &&
                                     !isAnyOf(opening_, {Sig, Fact, Pred, Run}));
    if (!leansLeft) {
      const std::uint32_t at = tokens_[first_].span.begin;
      return {{{}, at, at},
              (isTight(first_) && wantsBlank(before(), opening_) ? " " : "") + splice_.text +
                  (wantsBlank(closing_, after()) ? " " : "")};
    }
    const std::uint32_t at = tokens_[first_ - 1].span.end;
    const std::uint32_t unwanted = wantsBlank(closing_, after()) ? 0 : widthOfGap(first_);
    return {{{}, at, at + unwanted},
            (wantsBlank(before(), opening_) && splice_.text.front() != '\n' ? " " : "") +
                splice_.text + (isTight(first_) && wantsBlank(closing_, after()) ? " " : "")};
  }

  /// The author's blanks stay, unless the new token is spaced otherwise than the old.
  [[nodiscard]] TextEdit replacement() const {
    TextEdit edit{replaced(), splice_.text};
    const TokenKind oldOpening = kindAt(first_);
    const TokenKind oldClosing = kindAt(last_ - 1);
    if (wantsBlank(before(), opening_)) {
      if (isTight(first_) && !(isAtom(opening_) && isAtom(oldOpening))) edit.text.insert(0, " ");
    } else if (wantsBlank(before(), oldOpening)) {
      edit.span.begin -= widthOfGap(first_);
    }
    if (wantsBlank(closing_, after())) {
      if (isTight(last_) && !(isAtom(closing_) && isAtom(oldClosing))) edit.text += ' ';
    } else if (wantsBlank(oldClosing, after())) {
      edit.span.end += widthOfGap(last_);
    }
    return edit;
  }

  [[nodiscard]] TextEdit removal() const {
    Span span = replaced();
    if (tokens_.startsLine(first_) && tokens_.startsLine(last_)) {
      const std::string_view gap = tokens_.gapBefore(first_);
      const std::size_t line = gap.rfind('\n');
      const bool endsLine = tokens_.gapBefore(last_).starts_with('\n') || last_ == tokens_.size();
      if (line != std::string_view::npos && isBlankText(gap.substr(line + 1)) && endsLine)
        span.begin -= static_cast<std::uint32_t>(gap.size() - line);
      return {span, ""};
    }
    const bool between = !tokens_.startsLine(first_) && !tokens_.startsLine(last_);
    const bool spaced = between && wantsBlank(before(), after());
    if (spaced && isTight(first_) && isTight(last_)) return {span, " "};
    if (!spaced || !isTight(first_)) span.end += widthOfGap(last_);
    if (!spaced) span.begin -= widthOfGap(first_);
    return {span, ""};
  }

  const TokenList& tokens_;
  const Splice& splice_;
  std::size_t first_;
  std::size_t last_;
  /// The kinds of the first and the last new token.
  TokenKind opening_ = End;
  TokenKind closing_ = End;
};

}  // namespace

std::optional<std::vector<TextEdit>> editsOf(const TokenList& tokens,
                                             std::span<const Splice> splices) {
  const auto adjoin = [&](std::size_t i) {
    return i > 0 && i < splices.size() &&
           splices[i - 1].first + splices[i - 1].count == splices[i].first;
  };
  std::vector<TextEdit> edits;
  for (std::size_t i = 0; i < splices.size(); ++i) {
    const Splicer splicer(tokens, splices[i]);
    const bool fits = adjoin(i) || adjoin(i + 1) || (splicer.fitsLeft() && splicer.fitsRight());
    if (!fits || !splicer.keepsComments() || splicer.emptiesBlock()) return std::nullopt;
    edits.push_back(splicer.edit());
    if (i > 0 && edits[i - 1].span.end > edits[i].span.begin) return std::nullopt;
  }
  return edits;
}

}  // namespace assay::amend
