#pragma once

#include <map>
#include <span>
#include <string_view>

#include "edit/mutation.hpp"
#include "roles/roles.hpp"

namespace assay {

/// A way of writing that is legal but seldom meant.
struct Oddity {
  /// 1 for what is merely rare, 2 for what says next to nothing, 3 for what has no effect at all.
  int degree = 0;
  std::string_view why;
};

/// Each node is judged by its own operator and operands, not by those further down.
Oddity oddestOf(std::span<const Expr* const> nodes);

/// How much odder the text reads after an edit; negative if the edit removes an oddity.
class OddityChange {
 public:
  OddityChange(const Sites& sites, const Roles& roles, ExprFactory& factory);
  int of(const Mutation& mutation);

 private:
  [[nodiscard]] int ofVariables(const Expr& old, const Expr& with) const;
  [[nodiscard]] int ofTime(const Site& site, const Expr& with) const;

  const Roles& roles_;
  ExprFactory& factory_;
  std::map<const Variable*, int> uses_;
  /// Whoever speaks of the past nowhere has hardly forgotten to in one place.
  bool usesPast_ = false;
};

}  // namespace assay
