#include "syntax/dialect.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "source/utf8.hpp"
#include "syntax/characters.hpp"
#include "syntax/cursor.hpp"
#include "syntax/lexer.hpp"

namespace assay::syntax {
namespace {

using enum TokenKind;

bool isForbiddenInAlloy6(const Token& token) {
  if (token.kind != Name) return false;
  for (std::size_t offset = 0; offset < token.text.size();) {
    const Decoded next = decodeUtf8(token.text, offset);
    if (isPrime(next.code)) return true;
    offset += next.length;
  }
  return isReservedSinceAlloy6(classifyWord(token.text));
}

bool introducesName(TokenKind kind) {
  return kind == Sig || kind == Pred || kind == Fun || kind == Fact || kind == Assert ||
         kind == Let || kind == Enum || kind == As;
}

/// Alloy 6's `var`, which in Alloy 4 is a name, so that no word can follow it in these places.
bool declaresVariable(const Cursor& cursor) {
  if (cursor.peek().text != "var") return false;
  const TokenKind before = cursor.previous().kind;
  const bool startsField = (before == LeftBrace || before == Comma) && cursor.atDeclaration(1);
  return startsField || cursor.at(Sig, 1) || (!cursor.at(RightBrace, 1) && cursor.at(Sig, 2));
}

}  // namespace

Alloy4Evidence alloy4Evidence(const SourceFile& file) {
  const Tokens lexed = tokenize(file, FileId{}, Dialect::Alloy4);
  Alloy4Evidence evidence = Alloy4Evidence::None;
  bool inOldList = false;  // Among names and commas, one of which reads differently.
  for (Cursor cursor(lexed.tokens); !cursor.at(End); cursor.take()) {
    if (declaresVariable(cursor)) return Alloy4Evidence::None;
    const Token& token = cursor.peek();
    if (token.text == "disjoint" || isForbiddenInAlloy6(token)) {
      inOldList = true;
      evidence =
          std::max(evidence, introducesName(cursor.previous().kind) ? Alloy4Evidence::Strong
                                                                    : Alloy4Evidence::Possible);
    } else if (token.kind != Name && token.kind != Comma) {
      if (inOldList && token.kind == Colon) evidence = Alloy4Evidence::Strong;
      inOldList = false;
    }
  }
  return evidence;
}

std::optional<Diagnostic> noteOnKeywordNames(const Sources& sources) {
  std::vector<std::string_view> words;
  Span first;
  for (std::size_t i = 0; i < sources.files().size(); ++i) {
    const SourceFile& file = sources.files()[i];
    if (file.bundled()) continue;
    for (const Token& token : tokenize(file, static_cast<FileId>(i), Dialect::Alloy4).tokens) {
      if (token.text != "disjoint" && !isForbiddenInAlloy6(token)) continue;
      if (classifyWord(token.text) == Name) return std::nullopt;
      if (words.empty()) first = token.span;
      if (std::ranges::count(words, token.text) == 0) words.push_back(token.text);
    }
  }
  if (words.empty()) return std::nullopt;
  return Diagnostic{Code::OldDialect, Severity::Note, first,
                    fmt::format("this model is read as Alloy 4, since it uses `{}` as {}",
                                fmt::join(words, "`, `"), words.size() == 1 ? "a name" : "names"),
                    "Alloy 6 refuses its keywords as names; choose another name, or pass "
                    "`--dialect 4` if Alloy 4 "
                    "is meant"};
}

}  // namespace assay::syntax
