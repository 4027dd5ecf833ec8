#pragma once

#include <deque>
#include <span>
#include <vector>

#include "diagnose/synthesis/problem.hpp"
#include "trial/examiner.hpp"
#include "trial/verifier.hpp"

namespace assay::fixing {

/// Asks of a fix what verification does not require, to tell a likely one from an accident. It
/// looks at small scopes only, with small budgets. The replacements' nodes must outlive it.
class Scrutiny {
 public:
  explicit Scrutiny(const Problem& problem);

  /// Tries the failing checks with one more atom in each sig, which exposes a closure that was
  /// unrolled three times. The kind is `Refuted` or `Verified`.
  Judgement judgeWider(std::span<const Replacement> replacements);
  /// Whether some sig or field that could have tuples no longer can.
  bool emptiesRelation(std::span<const Replacement> replacements);

 private:
  const Problem* problem_;
  ExprFactory factory_;
  std::vector<std::size_t> obligations_;
  std::deque<Examiner> examiners_;
  /// That a relation has a tuple at some time, for each of the user's.
  std::vector<const Expr*> populated_;
};

}  // namespace assay::fixing
