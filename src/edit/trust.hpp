#pragma once

#include <set>
#include <span>
#include <string>

#include "model/model.hpp"

namespace assay {

/// Which paragraphs state intent, and so are never blamed, edited or copied from.
class Trust {
 public:
  /// Globs on paragraph names, as for `--trust` and `--suspect`. Library modules are always
  /// trusted, and so are assertions and inline `check` bodies unless `suspect` names them.
  /// Throws `ModelError`, listing what exists, for a glob that matches nothing.
  Trust(const Model& model, std::span<const std::string> trust,
        std::span<const std::string> suspect);

  [[nodiscard]] bool trusts(const Paragraph& paragraph) const;
  /// Whether the text lies in a paragraph that may be blamed and edited.
  [[nodiscard]] bool editable(Span span) const;
  /// Whether the user has named the only paragraphs that may be blamed.
  [[nodiscard]] bool isRestricted() const { return restricted_; }
  /// Whether the paragraph is editable, or an assertion that is trusted only by default.
  [[nodiscard]] bool mayDoubt(const Paragraph& paragraph) const;
  /// This, with the text of the paragraph open to edits too.
  [[nodiscard]] Trust doubting(const Paragraph& paragraph) const;

 private:
  bool restricted_;
  std::set<Span> editable_;
  std::set<Span> doubtable_;
};

}  // namespace assay
