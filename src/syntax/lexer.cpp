#include "syntax/lexer.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "source/limits.hpp"
#include "source/utf8.hpp"
#include "syntax/characters.hpp"
#include "syntax/markdown.hpp"

namespace assay::syntax {
namespace {

using enum TokenKind;

struct Spelling {
  std::string_view text;
  TokenKind kind;
};

// clang-format off
constexpr auto kWords = std::to_array<Spelling>({
    {"Int", IntSig}, {"String", StringSig}, {"abstract", Abstract}, {"after", After}, {"all", All},
    {"always", Always}, {"and", And}, {"as", As}, {"assert", Assert}, {"before", Before},
    {"but", But}, {"check", Check}, {"disj", Disj}, {"else", Else}, {"enum", Enum},
    {"eventually", Eventually}, {"exactly", Exactly}, {"expect", Expect}, {"extends", Extends},
    {"fact", Fact}, {"for", For}, {"fun", Fun}, {"fun/add", FunAdd}, {"fun/div", FunDiv},
    {"fun/max", FunMax}, {"fun/min", FunMin}, {"fun/mul", FunMul}, {"fun/next", FunNext},
    {"fun/rem", FunRem}, {"fun/sub", FunSub}, {"historically", Historically}, {"iden", Iden},
    {"iff", Iff}, {"implies", Implies}, {"in", In}, {"int", IntCast}, {"let", Let}, {"lone", Lone},
    {"module", Module}, {"no", No}, {"none", None}, {"not", Not}, {"once", Once}, {"one", One},
    {"open", Open}, {"or", Or}, {"pred", Pred}, {"pred/totalOrder", TotalOrder},
    {"private", Private}, {"releases", Releases}, {"run", Run}, {"seq", Seq}, {"set", Set},
    {"sig", Sig}, {"since", Since}, {"some", Some}, {"steps", Steps}, {"sum", Sum}, {"this", This},
    {"triggered", Triggered}, {"univ", Univ}, {"until", Until}, {"var", Var}});

/// A symbol comes before those that it starts with.
constexpr auto kSymbols = std::to_array<Spelling>({
    {".", Dot}, {",", Comma}, {"(", LeftParen}, {")", RightParen}, {"[", LeftBracket},
    {"]", RightBracket}, {"{", LeftBrace}, {"}", RightBrace}, {"=>", Implies}, {"=<", LessEqual},
    {"=", Equal}, {"::", Dot}, {":>", RangeRestrict}, {":", Colon}, {"->", Arrow}, {"-", Minus},
    {"++", PlusPlus}, {"+", Plus}, {"&&", And}, {"&", Ampersand}, {"||", Or}, {"|", Bar},
    {"!", Not}, {"<=>", Iff}, {"<=", LessEqual}, {"<:", DomainRestrict}, {"<<", ShiftLeft},
    {"<", Less}, {">>>", ShiftRightUnsigned}, {">>", ShiftRight}, {">=", GreaterEqual},
    {">", Greater}, {"#", Hash}, {"*", Star}, {"^", Caret}, {"~", Tilde}, {"@", At}, {"/", Slash},
    {";", Semicolon}});
// clang-format on

static_assert(std::ranges::is_sorted(kWords, {}, &Spelling::text));

bool isDigit(char32_t code) { return code >= '0' && code <= '9'; }

class Lexer {
 public:
  Lexer(const SourceFile& file, FileId id, Dialect dialect)
      : file_(file), id_(id), dialect_(dialect) {}

  Tokens run() && {
    for (const Span& region : codeRegions(file_, id_, result_.diagnostics)) {
      text_ = std::string_view(file_.text()).substr(0, region.end);
      offset_ = region.begin;
      while (offset_ < text_.size() && result_.diagnostics.size() <= limits::kErrors) scan();
    }
    // An error at the end is shown after the last token, not on the blank lines that follow it.
    const std::uint32_t end = result_.tokens.empty() ? 0 : result_.tokens.back().span.end;
    result_.tokens.push_back({End, {id_, end, end}, {}});
    return std::move(result_);
  }

 private:
  void scan() {
    start_ = offset_;
    const Decoded first = decodeUtf8(text_, offset_);
    const std::string_view rest = text_.substr(offset_);
    if (isBlank(first.code)) {
      offset_ += first.length;
    } else if (isLetter(first.code)) {
      scanWord();
    } else if (isDigit(first.code)) {
      offset_ = endOfWord(offset_);
      emit(Number);
    } else if (rest.starts_with("--") || rest.starts_with("//")) {
      offset_ = std::min(text_.find('\n', offset_), text_.size());
      result_.comments.push_back(span());
    } else if (rest.starts_with("/*")) {
      scanBlockComment();
    } else if (first.code == '"') {
      scanString();
    } else if (const Spelling* symbol = symbolAt(rest)) {
      offset_ += symbol->text.size();
      emit(symbol->kind);
    } else {
      offset_ += first.length;
      if (isPrime(first.code)) {
        emit(Prime);
      } else {
        result_.diagnostics.push_back(strayCharacter(first.code, span()));
      }
    }
  }

  static const Spelling* symbolAt(std::string_view rest) {
    const auto* found = std::ranges::find_if(kSymbols, [rest](const Spelling& symbol) {
      return rest[0] == symbol.text[0] && rest.starts_with(symbol.text);
    });
    return found == kSymbols.end() ? nullptr : found;
  }

  [[nodiscard]] std::size_t endOfWord(std::size_t from) const {
    while (from < text_.size()) {
      const Decoded next = decodeUtf8(text_, from);
      const bool primed = dialect_ == Dialect::Alloy4 && isPrime(next.code);
      if (!isLetter(next.code) && !isDigit(next.code) && next.code != '"' && !primed) break;
      from += next.length;
    }
    return from;
  }

  void scanWord() {
    offset_ = endOfWord(offset_);
    TokenKind kind = classifyWord(lexeme());
    if (kind == Fun || kind == Pred) kind = scanBuiltin().value_or(kind);
    if (dialect_ == Dialect::Alloy4) {
      if (isReservedSinceAlloy6(kind)) kind = Name;
      if (lexeme() == "disjoint") kind = Disj;
    }
    emit(kind);
  }

  /// The rest of `fun/add` or `pred/totalOrder`, whose slash may have spaces around it.
  std::optional<TokenKind> scanBuiltin() {
    const std::size_t slash = text_.find_first_not_of(" \t\n", offset_);
    if (slash == std::string_view::npos || text_[slash] != '/') return std::nullopt;
    const std::size_t begin = std::min(text_.find_first_not_of(" \t\n", slash + 1), text_.size());
    const std::size_t end = endOfWord(begin);
    const TokenKind kind =
        classifyWord(std::string(lexeme()).append("/").append(text_.substr(begin, end - begin)));
    if (kind == Name) return std::nullopt;
    offset_ = end;
    return kind;
  }

  void scanBlockComment() {
    const std::size_t close = text_.find("*/", offset_ + 2);
    if (close == std::string_view::npos) {
      offset_ += 2;
      refuse(Code::UnclosedBracket, "this comment is never closed", "end it with `*/`");
      offset_ = text_.size();
    } else {
      offset_ = close + 2;
    }
    result_.comments.push_back(span());
  }

  void scanString() {
    bool escaped = false;
    bool badEscape = false;
    for (++offset_; offset_ < text_.size() && text_[offset_] != '\n';) {
      const char next = text_[offset_++];
      if (escaped && next != 'n' && next != '"' && next != '\\') badEscape = true;
      if (!escaped && next == '"') {
        if (badEscape)
          refuse(Code::SyntaxError, "this string has an unknown escape",
                 R"(Alloy has \\, \n and \")");
        if (offset_ - start_ == 2) refuse(Code::SyntaxError, "Alloy has no empty string");
        emit(String);
        return;
      }
      escaped = !escaped && next == '\\';
    }
    refuse(Code::UnclosedBracket, "this string is not closed on its line",
           "end it with a straight `\"`");
  }

  [[nodiscard]] std::string_view lexeme() const { return text_.substr(start_, offset_ - start_); }
  [[nodiscard]] Span span() const {
    return {id_, static_cast<std::uint32_t>(start_), static_cast<std::uint32_t>(offset_)};
  }
  void emit(TokenKind kind) { result_.tokens.push_back({kind, span(), lexeme()}); }
  void refuse(Code code, std::string message, std::string help = {}) {
    result_.diagnostics.push_back(
        {code, Severity::Error, span(), std::move(message), std::move(help)});
  }

  const SourceFile& file_;
  FileId id_;
  Dialect dialect_;
  std::string_view text_;  ///< up to the end of the current region
  std::size_t start_ = 0;
  std::size_t offset_ = 0;
  Tokens result_;
};

}  // namespace

Tokens tokenize(const SourceFile& file, FileId id, Dialect dialect) {
  return Lexer(file, id, dialect).run();
}

TokenKind classifyWord(std::string_view word) {
  const auto* found = std::ranges::lower_bound(kWords, word, {}, &Spelling::text);
  return found != kWords.end() && found->text == word ? found->kind : Name;
}

std::vector<std::string_view> keywords(Dialect dialect) {
  std::vector<std::string_view> words;
  for (const auto& [text, kind] : kWords) {
    if (dialect == Dialect::Alloy6 || !isReservedSinceAlloy6(kind)) words.push_back(text);
  }
  return words;
}

std::string stringValue(const Token& token) {
  std::string value;
  for (std::size_t i = 1; i + 1 < token.text.size(); ++i) {
    if (token.text[i] != '\\') {
      value += token.text[i];
    } else {
      ++i;
      value += token.text[i] == 'n' ? '\n' : token.text[i];
    }
  }
  return value;
}

}  // namespace assay::syntax
