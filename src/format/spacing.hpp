#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <span>

#include "source/dialect.hpp"
#include "syntax/tree.hpp"

namespace assay {

/// Says whether a space goes between two tokens of one line.
class Spacing {
 public:
  /// `tokens` must outlive this.
  Spacing(const syntax::ModuleTree& tree, std::span<const syntax::Token> tokens, Dialect dialect);

  /// Before the token at this position, which is not the first.
  [[nodiscard]] bool isSpaced(std::size_t at) const;

 private:
  [[nodiscard]] bool clingsToNext(std::size_t at) const;
  [[nodiscard]] bool clingsToPrevious(std::size_t at) const;

  std::span<const syntax::Token> tokens_;
  Dialect dialect_;
  /// Where the names of functions and macros end in their headings.
  std::set<std::uint32_t> headingNames_;
};

}  // namespace assay
