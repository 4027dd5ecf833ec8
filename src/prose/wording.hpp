#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/model.hpp"

namespace assay {

const Expr& withoutBraces(const Expr& node);

/// Puts formulas into English, for one sentence.
class Wording {
 public:
  explicit Wording(const Sources& sources) : sources_(sources) {}

  /// That the formula holds, or that it does not.
  std::string clause(const Expr& formula, bool holds = true);
  /// That all of the parts hold, or that not all do.
  std::string allOf(std::span<const Expr* const> parts, bool holds = true);
  /// "a Folder `f` and different `a` and `b` in `f.owners`"
  [[nodiscard]] std::string variablesOf(std::span<const Declaration> declarations,
                                        bool article = true) const;
  [[nodiscard]] std::string code(const Expr& node) const;

  /// Returns the body of the `let`, whose name is explained by `definitions`.
  const Expr& define(const Expr& let);
  /// ", where `a` is `b`" for each `let` so far, to end the sentence with.
  [[nodiscard]] std::string definitions() const;

 private:
  std::string enclosed(const Expr& formula, bool holds = true);
  std::string joined(std::span<const Expr* const> parts, bool holds, const std::string& word);
  std::string connective(const Expr& node, bool holds);
  std::string quantified(const Expr& node, bool holds);
  std::string tense(const Expr& node, bool holds);
  [[nodiscard]] std::string term(const Expr& node) const;
  [[nodiscard]] std::string amountOf(const Expr& set, const std::string& amount) const;
  [[nodiscard]] std::string test(const Expr& node, bool holds) const;
  [[nodiscard]] std::string membership(const Expr& node, bool holds) const;
  [[nodiscard]] std::string comparison(const Expr& node, bool holds) const;
  [[nodiscard]] std::string asWritten(const Expr& node, bool holds) const;

  const Sources& sources_;
  std::vector<std::string> definitions_;
};

}  // namespace assay
