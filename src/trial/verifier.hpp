#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "analyze/check.hpp"
#include "edit/rewriter.hpp"

namespace assay {

struct Judgement {
  enum class Kind : std::uint8_t {
    Verified,
    Refuted,     ///< `command` should have no instance, and has `instance`
    NoInstance,  ///< `command` should have an instance, and has none
    Vacuous,     ///< the facts, or a premise of `command`, can no longer hold
    Undecided,   ///< the budget ran out, or the edited model cannot be solved
  };
  Kind kind = Kind::Undecided;
  const Command* command = nullptr;
  /// Lives as long as the verifier.
  const Instance* instance = nullptr;

  [[nodiscard]] bool verified() const { return kind == Kind::Verified; }
};

/// Decides whether an edit is a fix: within their scopes all the commands behave as expected, the
/// facts can hold, and so can each premise of a check that could hold before.
///
/// It keeps one incremental model finder for each scope, and every instance that it has met, so
/// that most wrong edits are refuted without the solver. The replacements' nodes must outlive it.
/// Members throw nothing but `Cancelled` and `InternalError`. One thread at a time.
class Verifier {
 public:
  /// `results` are those of the unedited model; commands that it left undecided are tried too.
  Verifier(const Sites& sites, std::span<const CommandResult> results,
           const AnalysisOptions& options);
  Verifier(const Verifier&) = delete;
  Verifier& operator=(const Verifier&) = delete;
  ~Verifier();

  /// Whether no remembered instance refutes the edit. It does not call the solver.
  bool survives(std::span<const Replacement> replacements);
  /// Remembered instances first, then the solver with `budget` for each call.
  Judgement judge(std::span<const Replacement> replacements, Budget budget = {});
  /// The last word, which a `Fix` needs before it is shown: reads the edited text again and judges
  /// that from scratch. It also refuses text that is not editable.
  bool confirm(std::span<const TextEdit> edits, Budget budget = {});

  /// Nodes evaluated, gates built and conflicts met so far; the same on every run.
  [[nodiscard]] std::uint64_t work() const;

 private:
  class Court;
  std::unique_ptr<Court> court_;
};

}  // namespace assay
