#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/factory.hpp"

namespace assay {

/// Builds what some text implies without saying it: nodes marked `implicit`, with that text's span.
class Implied {
 public:
  Implied(const Model& model, ExprFactory& factory, Span span)
      : model_(model), factory_(factory), span_(span) {}

  [[nodiscard]] const Expr* make(Expr draft) const;
  [[nodiscard]] const Expr* make(Op op, std::vector<const Expr*> operands = {}) const;
  [[nodiscard]] const Expr* reference(const Sig& sig) const;
  [[nodiscard]] const Expr* reference(const Field& field) const;
  [[nodiscard]] const Expr* reference(const Variable& variable) const;
  /// A variable for one atom of `bound`.
  [[nodiscard]] const Variable* variable(std::string name, const Expr& bound) const;

  /// `And`, `Or` or `Union` of any number of operands, as a balanced tree.
  [[nodiscard]] const Expr* combine(Op op, std::span<const Expr* const> operands) const;
  [[nodiscard]] const Expr* unionOf(std::span<const Sig* const> sigs) const;
  /// Over distinct atoms, if there are several variables.
  [[nodiscard]] const Expr* forAll(std::vector<const Variable*> variables, const Expr* bound,
                                   const Expr* body) const;
  /// `draft`, a quantifier, with its body guarded so that variables declared `seq` have no gaps.
  [[nodiscard]] const Expr* quantifier(Expr draft) const;

  /// That `value` is as `declaration` declares it.
  [[nodiscard]] const Expr* satisfies(const Expr* value, const Declaration& declaration) const;
  /// `inclusion`, an `in`, and that what its right side calls a `seq` has no gaps.
  [[nodiscard]] const Expr* withoutGaps(const Expr* inclusion) const;

 private:
  void addNoGaps(const Expr* value, const Expr& bound, std::vector<const Expr*>& conditions) const;
  [[nodiscard]] const Expr* eachImageHasNoGaps(const Expr* value, const Expr& bound,
                                               bool fromLeft) const;
  [[nodiscard]] const Expr* endColumn(const Expr* value, bool first) const;

  const Model& model_;
  ExprFactory& factory_;
  Span span_;
};

}  // namespace assay
