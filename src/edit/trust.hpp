#pragma once

#include <set>
#include <span>
#include <string>

#include "model/model.hpp"

namespace assay {

/// What the user's flags say, each as globs on the names of paragraphs or modules.
struct Intent {
  std::span<const std::string> trust;
  std::span<const std::string> suspect;
  std::span<const std::string> guesses;
  std::span<const std::string> keptScopes;
};

/// Which paragraphs state intent, and so are never blamed, edited or copied from.
class Trust {
 public:
  /// Library modules and answers are always trusted, and so are assertions and inline `check`
  /// bodies unless `suspect` names them. Throws `ModelError`, listing what exists, for a glob that
  /// matches nothing.
  Trust(const Model& model, std::span<const std::string> trust,
        std::span<const std::string> suspect);
  /// The same, together with the directives in the model's comments.
  Trust(const Model& model, const Intent& intent);

  [[nodiscard]] bool trusts(const Paragraph& paragraph) const;
  /// Whether the text lies in a paragraph that may be blamed and edited.
  [[nodiscard]] bool editable(Span span) const;
  /// Whether the user has named the only paragraphs that may be blamed.
  [[nodiscard]] bool isRestricted() const { return restricted_; }
  /// Whether the paragraph is editable, or an assertion that is trusted only by default.
  [[nodiscard]] bool mayDoubt(const Paragraph& paragraph) const;
  /// Whether the user has said that what the command asks is only a guess.
  [[nodiscard]] bool isGuess(const Command& command) const;
  /// Whether the command's scope is meant, because the user says so or trusts the command itself.
  [[nodiscard]] bool keepsScope(const Command& command) const;
  /// This, with the text of the paragraph open to edits too.
  [[nodiscard]] Trust doubting(const Paragraph& paragraph) const;

 private:
  void settle(const Model& model, const std::set<Span>& trusted, const std::set<Span>& suspected);

  bool restricted_ = false;
  std::set<Span> editable_;
  std::set<Span> doubtable_;
  std::set<Span> guesses_;
  std::set<Span> keptScopes_;
};

}  // namespace assay
