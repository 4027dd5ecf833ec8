#pragma once

#include <deque>
#include <span>
#include <vector>

#include "edit/examiner.hpp"
#include "edit/verifier.hpp"
#include "repair/problem.hpp"

namespace assay::fixing {

/// The failing checks with one more atom in each sig. A fix need not pass them, but one that does
/// not is likely an accident of the scope, such as a closure unrolled three times.
class WiderScopes {
 public:
  explicit WiderScopes(const Problem& problem);

  /// `Refuted`, or else `Verified` for no counterexample within a small budget. The replacements'
  /// nodes must outlive this object.
  Judgement judge(std::span<const Replacement> replacements);

 private:
  const Problem* problem_;
  ExprFactory factory_;
  std::vector<std::size_t> obligations_;
  std::deque<Examiner> examiners_;
};

}  // namespace assay::fixing
