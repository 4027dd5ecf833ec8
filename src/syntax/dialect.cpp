#include "syntax/dialect.hpp"

#include <algorithm>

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

}  // namespace

Alloy4Evidence alloy4Evidence(const SourceFile& file) {
  const Tokens lexed = tokenize(file, FileId{}, Lexicon::Alloy4);
  Alloy4Evidence evidence = Alloy4Evidence::None;
  for (Cursor cursor(lexed.tokens); !cursor.at(End); cursor.take()) {
    const Token& token = cursor.peek();
    const TokenKind before = cursor.previous().kind;
    const bool startsField = (before == LeftBrace || before == Comma) && cursor.atDeclaration(1);
    const bool startsSig = cursor.at(Sig, 1) || (!cursor.at(RightBrace, 1) && cursor.at(Sig, 2));
    if (token.text == "var" && (startsSig || startsField)) return Alloy4Evidence::None;

    const bool isDisjoint = token.text == "disjoint";
    if (evidence == Alloy4Evidence::Strong || (!isDisjoint && !isForbiddenInAlloy6(token)))
      continue;
    const bool declares = introducesName(before) || cursor.atDeclaration();
    evidence = declares ? Alloy4Evidence::Strong : Alloy4Evidence::Possible;
  }
  return evidence;
}

}  // namespace assay::syntax
