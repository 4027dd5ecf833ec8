#pragma once

#include <vector>

#include "amend/tokens.hpp"
#include "source/diagnostic.hpp"

namespace assay::amend {

/// A paragraph, as far as one can tell in text that need not parse.
struct Region {
  /// From its indentation to its last token.
  Span span;
  /// It has a sig or an import, on which the meaning of other paragraphs depends.
  bool declares = false;
  /// It has the keyword of a paragraph. If not, it could be meant to be anything.
  bool hasKeyword = false;
  /// It has a command or an assertion.
  bool specifies = false;
};

/// In order. Together they hold every token.
std::vector<Region> regionsOf(const TokenList& tokens, FileId file);

/// The one of a file's `regions` whose fault the error is, or null.
const Region* regionCausing(const Diagnostic& error, const std::vector<Region>& regions,
                            const TokenList& tokens);

}  // namespace assay::amend
