#pragma once

#include <span>
#include <string>

#include "edit/correction.hpp"

namespace assay {

/// Makes `statements` those of the block from `position` on, laid out like their neighbours. Any
/// other formula gets them after an `and`.
TreeEdit addStatements(const Sites& sites, const Site& block, std::size_t position,
                       std::span<const Expr* const> statements, ExprFactory& factory);

/// Puts `statements` into a new fact after `anchor`. `name` may be empty.
TreeEdit addFact(const Sites& sites, const Paragraph& anchor, const std::string& name,
                 std::span<const Expr* const> statements, ExprFactory& factory);

/// Makes the formula at the site depend on a premise, beside the one that it has, if any.
TreeEdit assuming(const Site& site, const Expr* premise, ExprFactory& factory);

/// `heading { lines }` after `anchor`, on one line if that is and there is room.
TextEdit insertParagraph(const Sources& sources, const Paragraph& anchor,
                         const std::string& heading, std::span<const std::string> lines);

/// Where the text of a new fact after a paragraph would stand: what it can name, and its style.
class NewFactSite {
 public:
  NewFactSite(const Paragraph& anchor, ExprFactory& factory);
  NewFactSite(const NewFactSite&) = delete;
  NewFactSite& operator=(const NewFactSite&) = delete;

  [[nodiscard]] const Site& site() const { return site_; }

 private:
  Paragraph paragraph_;
  Site site_;
};

}  // namespace assay
