// Brackets cannot be trusted to show where a paragraph ends, since one of them may be the mistake.
// A paragraph's keyword can, if it starts a line or follows a brace. Without a keyword, which may
// be misspelt, the layout decides.

#include "amend/regions.hpp"

#include <algorithm>
#include <cstdint>
#include <string>

#include "syntax/parser.hpp"

namespace assay::amend {
namespace {

using enum syntax::TokenKind;
using syntax::isAnyOf;

bool isQualifier(TokenKind kind) {
  return isAnyOf(kind, {Abstract, Private, Var, One, Lone, Some});
}
bool isCommandWord(TokenKind kind) { return kind == Run || kind == Check; }
bool declaresNames(TokenKind kind) {
  return isAnyOf(kind, {Sig, Enum, Open, Module, Extends, Abstract});
}

bool startsWithKeyword(const TokenList& tokens, std::size_t at) {
  if (tokens.is(at, Name) && tokens.is(at + 1, Colon)) return tokens.is(at + 2, isCommandWord);
  constexpr std::size_t kMostQualifiers = 4;
  std::size_t word = at;
  while (word < at + kMostQualifiers && tokens.is(word, isQualifier)) ++word;
  return word < tokens.size() && !tokens.is(word + 1, Colon) &&
         isAnyOf(tokens[word].kind, {Sig, Enum, Open, Module, Fact, Pred, Fun, Assert, Run, Check});
}

bool startsParagraph(const TokenList& tokens, std::size_t at, std::size_t previous) {
  const bool afterBrace = tokens.is(at - 1, RightBrace);
  if (!tokens.startsLine(at) && !afterBrace) return false;
  if (startsWithKeyword(tokens, at))
    return !tokens.is(at - 1, Implies) && !tokens.is(at - 1, isQualifier);
  const std::optional<std::size_t> open = tokens.enclosing(at);
  if ((open && *open >= previous) || !tokens.startsLine(at)) return false;
  return tokens.indentation(at).size() <= tokens.indentation(previous).size() &&
         (tokens.is(at, Let) ||
          (afterBrace && (tokens.is(at, Name) || tokens.is(at, isQualifier))));
}

}  // namespace

std::vector<Region> regionsOf(const TokenList& tokens, FileId file) {
  std::vector<Region> regions;
  for (std::size_t at = 0, start = 0; at < tokens.size(); ++at) {
    const Span token = tokens[at].span;
    if (at == 0 || startsParagraph(tokens, at, start)) {
      const std::string_view indentation = tokens.startsLine(at) ? tokens.indentation(at) : "";
      const std::size_t width =
          tokens.gapBefore(at).ends_with(indentation) ? indentation.size() : 0;
      regions.push_back({{file, token.begin - static_cast<std::uint32_t>(width)}});
      regions.back().hasKeyword = startsWithKeyword(tokens, at) || tokens.is(at, Let);
      start = at;
    }
    regions.back().span.end = token.end;
    regions.back().declares |= tokens.is(at, declaresNames);
    regions.back().specifies |=
        tokens.is(at, isCommandWord) || tokens.is(at, Assert) || tokens.is(at, For);
  }
  return regions;
}

const Region* regionCausing(const Diagnostic& error, const std::vector<Region>& regions,
                            const TokenList& tokens) {
  const auto found = std::ranges::find_if(
      regions, [&](const Region& region) { return region.span.contains(error.span); });
  if (found == regions.end()) return nullptr;
  // What is missing at the end of a paragraph is noticed at the start of the next.
  const bool isAtStart = tokens.tokenAt(error.span.begin) == tokens.tokenAt(found->span.begin);
  if (!isAtStart || found == regions.begin() || error.code != Code::SyntaxError) return &*found;
  const Region& previous = *(found - 1);
  std::vector<Diagnostic> errors;
  syntax::parseModule(
      SourceFile("", tokens.text().substr(previous.span.begin, previous.span.size())), {},
      tokens.dialect(), errors);
  return errors.empty() ? &*found : &previous;
}

}  // namespace assay::amend
