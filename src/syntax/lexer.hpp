#pragma once

#include <string>
#include <vector>

#include "source/diagnostic.hpp"
#include "source/dialect.hpp"
#include "source/source_file.hpp"
#include "syntax/token.hpp"

namespace assay::syntax {

struct Tokens {
  std::vector<Token> tokens;  ///< the last is `End`
  std::vector<Span> comments;
  std::vector<Diagnostic> diagnostics;
};

/// The tokens of a file, or of the Alloy blocks of a Markdown file. Gives up after many errors.
Tokens tokenize(const SourceFile& file, FileId id, Dialect dialect);

/// The kind of a word in Alloy 6: a keyword's, or `Name`.
TokenKind classifyWord(std::string_view word);

/// The keywords of a dialect.
std::vector<std::string_view> keywords(Dialect dialect);

/// The characters that a `String` token stands for.
std::string stringValue(const Token& token);

}  // namespace assay::syntax
