#pragma once

#include <string_view>
#include <vector>

#include "amend/costs.hpp"
#include "amend/proposer.hpp"
#include "amend/regions.hpp"
#include "amend/revision.hpp"

namespace assay::amend {

/// A version of one paragraph, and the slips that would have turned it into the written one.
struct Correction {
  struct Step {
    Slip slip = Slip::Missing;
    std::string_view lesson;
  };

  Revision revision;
  /// Edits outside the paragraph, with their spans in the file.
  std::vector<TextEdit> elsewhere;
  std::vector<Step> steps;

  Cost slips = 0;
  /// The part of `slips` that is to be expected, since the paragraph has several errors.
  Cost expected = 0;
  /// Of the lines that it changes.
  Cost flaws = 0;
  /// Of other text. Only the differences between corrections count, since the rest was there
  /// before.
  Cost otherFlaws = 0;
  /// It was compiled as a fragment, and that was conclusive.
  bool isLocal = false;

  [[nodiscard]] Cost cost() const { return slips + flaws + otherFlaws; }
};

/// All of its edits, in order, with their spans in the file.
std::vector<TextEdit> editsIn(const Region& region, const Correction& correction);

}  // namespace assay::amend
