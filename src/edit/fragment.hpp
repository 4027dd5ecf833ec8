#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "source/dialect.hpp"
#include "source/source_file.hpp"
#include "syntax/token.hpp"

namespace assay {

/// A piece of code that starts outside any comment or string, cut into tokens and the gaps around
/// them. Gap `n` comes before token `n`, and one more comes last. The code must outlive it.
struct Fragment {
  struct Gap {
    std::size_t begin = 0;
    std::string_view text;
    std::vector<std::string_view> comments;

    [[nodiscard]] std::size_t end() const { return begin + text.size(); }
    /// Whether it has nothing but spaces.
    [[nodiscard]] bool isPlain() const {
      return comments.empty() && text.find('\n') == std::string_view::npos;
    }
  };

  explicit Fragment(std::string_view code);

  std::vector<syntax::Token> tokens;
  std::vector<Gap> gaps;
};

/// Which tokens stay, in their order, when one fragment becomes another.
struct Alignment {
  Alignment(const Fragment& from, const Fragment& to);

  /// For each old token, the new one that it stays as.
  std::vector<std::optional<std::size_t>> newOf;
  /// For each new token, whether it is an old one.
  std::vector<bool> isKept;
};

/// The text with a space for each byte of its comments, so that offsets stay as they are.
std::string withoutComments(const SourceFile& file, Dialect dialect);
/// The same for a fragment.
std::string withoutComments(std::string_view code);

}  // namespace assay
