#pragma once

#include <span>
#include <vector>

#include "resolve/checking.hpp"
#include "resolve/term.hpp"

namespace assay {

/// The downward pass of overload resolution. Throws `ModelError` if no one meaning is left.
class Chooser {
 public:
  explicit Chooser(Checking& checking) : checking_(checking) {}

  /// The meaning of `term` in a place that takes anything of this role.
  const Expr* resolve(const Term& term, Role role);
  /// Whether Alloy holds the value as a number rather than as a set.
  [[nodiscard]] bool isComputedNumber(const Expr& expr) const;

 private:
  const Expr* resolve(const Term& term, const Shape& wanted);
  const Expr* resolveNode(const Term& node, const Shape& wanted);
  const Expr* resolveChoice(const Term& choice, const Shape& wanted);
  const Expr* choose(const Term& choice, const Shape& wanted);
  const Expr* breakTie(const Term& choice, std::span<const Term* const> tied, const Shape& wanted);
  void recheck(const Expr& draft) const;
  const Expr* finish(Expr draft);

  Checking& checking_;
  /// By how much the meanings chosen so far outweigh the lightest ones, which terms are weighed by.
  int addedWeight_ = 0;
};

}  // namespace assay
