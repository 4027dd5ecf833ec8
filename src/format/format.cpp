#include "format/format.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "format/indentation.hpp"
#include "format/spacing.hpp"
#include "syntax/dialect.hpp"
#include "syntax/markdown.hpp"
#include "syntax/parser.hpp"

namespace assay {
namespace {

using syntax::Token;
using syntax::TokenKind;

/// The tokens and the comments in order, a comment as a token of kind `End`.
std::vector<Token> piecesOf(const SourceFile& file, const syntax::Tokens& lexed) {
  std::vector<Token> pieces(lexed.tokens.begin(), lexed.tokens.end() - 1);
  for (const Span comment : lexed.comments)
    pieces.push_back({TokenKind::End, comment,
                      std::string_view(file.text()).substr(comment.begin, comment.size())});
  std::ranges::sort(pieces, {}, &Token::span);
  return pieces;
}

bool isComment(const Token& piece) { return piece.kind == TokenKind::End; }

class Formatter {
 public:
  Formatter(const SourceFile& file, const syntax::ModuleTree& tree, const syntax::Tokens& lexed,
            Dialect dialect)
      : file_(file),
        spacing_(tree, lexed.tokens, dialect),
        indentation_(tree, lexed.tokens),
        pieces_(piecesOf(file, lexed)) {}

  void formatRegion(Span region) {
    Span gap{region.file, region.begin, region.begin};
    const Token* previous = nullptr;
    for (; next_ < pieces_.size() && pieces_[next_].span.begin < region.end; ++next_) {
      const Token& piece = pieces_[next_];
      gap.end = piece.span.begin;
      const std::size_t breaks = breaksIn(gap);
      const bool startsLine = breaks > 0 || previous == nullptr;
      const std::string blanks =
          startsLine ? indentOf(piece, breaks) : spaceBefore(piece, *previous, gap);
      replace(gap, std::string(breaks, '\n') + blanks);
      advance(piece, startsLine, blanks.size());
      gap.begin = piece.span.end;
      previous = &piece;
    }
    gap.end = region.end;
    const bool endsFile = region.end == file_.text().size();
    replace(gap, std::string(endsFile && previous != nullptr ? 1 : breaksIn(gap), '\n'));
  }

  std::vector<TextEdit> edits;

 private:
  /// Where a comment at the end of a line was, and where it is now.
  struct Remark {
    std::uint32_t oldColumn = 0;
    std::size_t newColumn = 0;
  };

  [[nodiscard]] std::string_view textOf(Span span) const {
    return std::string_view(file_.text()).substr(span.begin, span.size());
  }
  [[nodiscard]] std::size_t breaksIn(Span span) const {
    return static_cast<std::size_t>(std::ranges::count(textOf(span), '\n'));
  }

  void replace(Span gap, std::string text) {
    if (textOf(gap) != text) edits.push_back({gap, std::move(text)});
  }

  std::string indentOf(const Token& piece, std::size_t breaks) {
    std::size_t depth = indentation_.startLine(piece.span.begin, piece.kind);
    const Position place = file_.position(piece.span.begin);
    if (remark_ && !(isComment(piece) && breaks == 1 && remark_->oldColumn == place.column))
      remark_.reset();
    // The inner lines of a comment cannot move, so neither does its first.
    if (breaksIn(piece.span) > 0 && isComment(piece)) {
      remark_.reset();
      return std::string(
          textOf({piece.span.file, file_.offset({place.line, 1}), piece.span.begin}));
    }
    if (remark_) depth = remark_->newColumn;
    return std::string(depth, ' ');
  }

  [[nodiscard]] std::string spaceBefore(const Token& piece, const Token& previous, Span gap) const {
    // Authors align comments by hand.
    if (isComment(piece)) return std::string(gap.size() > 0 ? textOf(gap) : " ");
    return isComment(previous) || spacing_.isSpaced(tokens_) ? " " : "";
  }

  void advance(const Token& piece, bool startsLine, std::size_t blanks) {
    column_ = (startsLine ? 0 : column_) + blanks;
    const Position start = file_.position(piece.span.begin);
    const Position end = file_.position(piece.span.end);
    if (!startsLine)
      remark_ = isComment(piece) && start.line == end.line
                    ? std::optional(Remark{start.column, column_})
                    : std::nullopt;
    column_ = start.line == end.line ? column_ + end.column - start.column : end.column - 1;
    if (!isComment(piece)) ++tokens_;
  }

  const SourceFile& file_;
  Spacing spacing_;
  Indentation indentation_;
  std::vector<Token> pieces_;
  std::size_t next_ = 0;
  /// How many of the pieces so far are tokens.
  std::size_t tokens_ = 0;
  std::size_t column_ = 0;
  std::optional<Remark> remark_;
};

Formatting formatAs(const SourceFile& file, FileId id, Dialect dialect) {
  Formatting result;
  const syntax::ModuleTree tree = syntax::parseModule(file, id, dialect, result.errors);
  std::erase_if(result.errors,
                [](const Diagnostic& each) { return each.severity != Severity::Error; });
  if (!result.errors.empty()) return result;
  const syntax::Tokens lexed = syntax::tokenize(file, id, dialect);
  Formatter formatter(file, tree, lexed, dialect);
  std::vector<Diagnostic> warnings;
  for (const Span region : syntax::codeRegions(file, id, warnings)) formatter.formatRegion(region);

  const SourceFile after(file.path(), file.editedBytes(formatter.edits));
  if (after.encoding() != file.encoding()) {
    return {
        .errors = {
            {.code = Code::UnwritableFile,
             .message = "without its no-break spaces, this file would be read in another encoding",
             .help = "save it as UTF-8"}}};
  }
  if (!std::ranges::equal(piecesOf(file, lexed),
                          piecesOf(after, syntax::tokenize(after, id, dialect)), {}, &Token::text,
                          &Token::text))
    return {.errors = {{.message = "internal error: formatting would change more than blanks"}}};
  return {std::move(formatter.edits)};
}

}  // namespace

Formatting formatFile(const SourceFile& file, FileId id, std::optional<Dialect> dialect) {
  if (dialect) return formatAs(file, id, *dialect);
  const syntax::Alloy4Evidence evidence = syntax::alloy4Evidence(file);
  Formatting modern = formatAs(file, id, Dialect::Alloy6);
  const bool isStrong = evidence == syntax::Alloy4Evidence::Strong;
  if (evidence == syntax::Alloy4Evidence::None || (modern.errors.empty() && !isStrong))
    return modern;
  Formatting old = formatAs(file, id, Dialect::Alloy4);
  const bool readsBetter =
      old.errors.empty() || (isStrong && old.errors.size() < modern.errors.size());
  return readsBetter ? old : modern;
}

}  // namespace assay
