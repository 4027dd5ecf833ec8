// The parts of `Proposer` that change how text is grouped. A missing bracket is noticed late, and
// the text often compiles with it in many places, so the lines and their indentation say which is
// meant.

#include <fmt/format.h>

#include "amend/proposer.hpp"

namespace assay::amend {
namespace {

using enum syntax::TokenKind;

std::string closerOf(TokenKind opener) {
  if (opener == LeftParen) return ")";
  return opener == LeftBracket ? "]" : "}";
}

bool isConnective(TokenKind kind) { return kind >= And && kind <= Else; }

bool shareLine(const TokenList& tokens, std::size_t first, std::size_t last) {
  return tokens.text(first, last + 1).find('\n') == std::string_view::npos;
}

/// A brace before `at`, on a line of its own if the block that `opener` starts has several.
std::string closingBrace(const TokenList& tokens, std::size_t opener, std::size_t at) {
  if (!tokens.startsLine(at) || shareLine(tokens, opener, at - 1)) return "}";
  return fmt::format("\n{}}}", tokens.indentation(opener));
}

/// Whether the line that starts at `at` is indented as if the bracket were closed.
bool leavesBracket(const TokenList& tokens, std::size_t opener, std::size_t at) {
  if (at == tokens.size()) return true;
  if (!tokens.startsLine(at)) return false;
  const std::size_t inner = tokens.indentation(opener).size();
  const std::size_t next = tokens.indentation(at).size();
  return next < inner || (next == inner && tokens.partner(at) != opener);
}

}  // namespace

void Proposer::proposeClosers() {
  Cost later = 0;
  for (std::size_t at = 1; at <= tokens_.size(); ++at) {
    const std::optional<std::size_t> opener = tokens_.enclosing(at);
    if (!opener || !(tokens_.is(at - 1, endsOperand) || tokens_.is(at - 1, isOpener) ||
                     tokens_.is(at - 1, Comma)))
      continue;
    const bool expected = leavesBracket(tokens_, *opener, at);
    if (!expected && (at < begin_ || at > end_)) continue;
    const TokenKind kind = tokens_[*opener].kind;
    Cost cost = slips::kStrayBracket + (expected ? later : slips::kAgainstLayout);
    if (!expected && tokens_.is(at, isConnective)) cost -= slips::kAgainstLayout / 3;
    // Where it is noticed says nothing about where it belongs, so no distance is added.
    proposals_.push_back(
        {cost,
         Slip::Missing,
         {{at, 0, kind == LeftBrace ? closingBrace(tokens_, *opener, at) : closerOf(kind)}}});
    if (expected && kind == LeftBrace) later = slips::kAgainstLayout;
    if (tokens_.is(at, isCloser) && tokens_[at].text != closerOf(kind))
      propose({slips::kWrongBrackets, Slip::Brackets, {{at, 1, closerOf(kind)}}});
  }
}

/// At the end of a line that the indentation shows to start a block, which a brace further down
/// ends.
void Proposer::proposeOpeners() {
  if (tokens_.balance().back() >= 0) return;
  for (std::size_t closer = 1; closer < tokens_.size(); ++closer) {
    if (!tokens_.is(closer, RightBrace) || !tokens_.startsLine(closer)) continue;
    const std::size_t level = tokens_.indentation(closer).size();
    const std::optional<std::size_t> opener = tokens_.partner(closer);
    if (opener && tokens_.indentation(*opener).size() == level) continue;
    std::size_t first = closer;
    for (std::size_t at = closer - 1; at > 0 && tokens_.indentation(at).size() > level; --at)
      first = at;
    if (first < closer && tokens_.indentation(first - 1).size() == level &&
        !tokens_.is(first - 1, LeftBrace))
      proposals_.push_back({slips::kShownByLayout, Slip::Missing, {{first, 0, "{"}}});
  }
}

void Proposer::proposeBrackets(std::size_t at) {
  if (!tokens_.is(at, isOpener)) return;
  const std::optional<std::size_t> closer = tokens_.partner(at);
  const bool isCall = tokens_.is(at, LeftParen) && tokens_.is(at - 1, Name);
  for (const std::string_view pair : {"()", "[]", "{}"}) {
    const std::string opening(pair.substr(0, 1));
    if (opening == tokens_[at].text) continue;
    propose({closer ? slips::kStrayBrackets : slips::kWrongBrackets,
             Slip::Brackets,
             {{at, 1, opening}}});
    if (!closer) continue;
    const bool mendsCall = isCall && opening == "[";
    propose({mendsCall ? slips::kWrongBrackets : slips::kStrayBrackets,
             Slip::Brackets,
             {{at, 1, opening}, {*closer, 1, std::string(pair.substr(1))}},
             mendsCall ? "a call takes square brackets" : ""});
  }
  if (!closer) return;
  propose({slips::kStrayBrackets, Slip::Brackets, {{at, 1, ""}, {*closer, 1, ""}}});
  if (tokens_.is(at, LeftBrace) && isBeingDeclared(tokens_, at + 1)) {
    propose({slips::kMissingBrackets,
             Slip::Brackets,
             {{at + 1, 0, "{"}, {*closer, 0, "}"}},
             "a comprehension has braces of its own"});
  }
}

void Proposer::proposeGroups(std::size_t first) {
  if (!tokens_.is(first, startsOperand) || slips::kMissingBrackets > limit_) return;
  for (std::size_t last = first + 1; last <= std::min(tokens_.size(), first + budgets::kWidest);
       ++last) {
    if (tokens_.is(last - 1, isCloser) && tokens_.partner(last - 1).value_or(0) < first) return;
    if (tokens_.enclosing(last) != tokens_.enclosing(first) || !tokens_.is(last - 1, endsOperand) ||
        last < blamedBegin_)
      continue;
    const auto group = [&](const char* opener, const char* closer) {
      propose({slips::kMissingBrackets, Slip::Brackets, {{first, 0, opener}, {last, 0, closer}}});
    };
    if (last > first + 1) group("(", ")");
    if (tokens_.is(first - 1, Name)) group("[", "]");
    if (!tokens_.enclosing(first) && (tokens_.startsLine(last) || tokens_.is(last, For)))
      group("{", "}");
  }
}

void Proposer::proposeWiderScope(std::size_t bar) {
  if (!tokens_.is(bar, Bar) || fault_.code != Code::UnknownName) return;
  Cost cost = slips::kShortScope;
  for (std::size_t at = blamedEnd_; at < tokens_.size() && cost <= limit_; ++at) {
    if (tokens_.enclosing(at) != tokens_.enclosing(bar)) continue;
    if (tokens_.is(at - 1, endsOperand) && (tokens_.startsLine(at) || tokens_.is(at, isCloser))) {
      // Statements on one line more likely lack an operator between them.
      const Cost layout = shareLine(tokens_, bar, blamedBegin_) ? 2 * slips::kAgainstLayout : 0;
      propose({cost + layout,
               Slip::Brackets,
               {{bar, 1, "{"}, {at, 0, closingBrace(tokens_, bar, at)}},
               "the body after `|` is a single formula, and braces hold several"});
      cost += slips::kEachPlace;
    }
    if (tokens_.is(at, isCloser)) return;
  }
}

}  // namespace assay::amend
