#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "query/workbench.hpp"
#include "resolve/load.hpp"

namespace assay {

struct Judgement {
  enum class Kind : std::uint8_t {
    Verified,
    Refuted,     ///< `command` should have no instance, and has `sample`
    NoInstance,  ///< `command` should have an instance, and has none
    Vacuous,     ///< the facts, or a premise of `command`, can no longer hold
    Undecided,   ///< nothing speaks against it, but the budget ran out on `command`
  };
  Kind kind = Kind::Verified;
  std::size_t command = 0;  ///< a position in `Workbench::commands()`
  Sample* sample = nullptr;

  [[nodiscard]] bool verified() const { return kind == Kind::Verified; }
  /// Whether nothing speaks against it.
  [[nodiscard]] bool stands() const { return verified() || kind == Kind::Undecided; }
};

/// Whether only executing the command in full decides it: no one scope does.
bool isOpenEnded(const Command& command);

/// A model read again after edits of its text, with a workbench for the same commands.
class EditedModel {
 public:
  /// Null if the text has errors, or no longer has the same relations and commands.
  static std::unique_ptr<EditedModel> load(Workbench& original, std::span<const TextEdit> edits) {
    return load(original, edits, original.range());
  }
  static std::unique_ptr<EditedModel> load(Workbench& original, std::span<const TextEdit> edits,
                                           SearchRange range);

  EditedModel(Workbench& original, std::shared_ptr<const Model> edited, SearchRange range);
  EditedModel(const EditedModel&) = delete;
  EditedModel& operator=(const EditedModel&) = delete;
  /// Charges its work to the original.
  ~EditedModel();

  const std::shared_ptr<const Model> model;
  const Trust trust;
  const Sites sites;
  Workbench bench;

 private:
  Workbench& original_;
};

/// Decides whether an edit is a fix: within their scopes the commands behave as expected, the facts
/// can hold, and so can each premise of a check that could hold before, unless the author has
/// ruled it out.
class Verifier {
 public:
  /// `results` are those of the workbench's commands in the unedited model.
  Verifier(Workbench& bench, std::span<const CommandResult> results);

  /// Whether the commands behave as expected. One that passed is skipped if the variant leaves it
  /// be.
  Judgement judge(const Variant& variant, std::span<const std::size_t> commands,
                  const SolveOptions& options);
  /// The same for a model whose text was edited.
  Judgement judge(EditedModel& edited, std::span<const std::size_t> commands,
                  const SolveOptions& options);

  /// Whether the premises of the checks, as `replacements` leave them, can still hold.
  Judgement judgePremises(const Variant& variant, std::span<const Replacement> replacements,
                          Budget budget);

  /// Whether a judgement by `judge` holds for all the atoms of the scopes.
  [[nodiscard]] bool isProof(const Judgement& judgement) const {
    return judgement.verified() && !bench_.range().isMiniature();
  }

  /// The last word, which a fix needs before it is called verified: reads the edited text again and
  /// judges that from scratch, in the whole scopes. It refuses to change what the user trusts.
  Judgement confirm(std::span<const TextEdit> edits, Budget budget = {});

  /// All the commands, those that fail first.
  [[nodiscard]] const std::vector<std::size_t>& commands() const { return order_; }
  /// Those of `premisesOf`, and that each top-level sig has an atom. Empty for a `run`.
  [[nodiscard]] const std::vector<const Expr*>& premises(std::size_t command) const {
    return premises_[command];
  }

 private:
  Judgement judgePremises(Workbench& bench, const Variant& variant, std::size_t command,
                          const std::vector<const Expr*>& premises, Budget budget);
  Workbench& inWholeScopes();
  [[nodiscard]] bool mayChange(Span span) const;

  Workbench& bench_;
  std::optional<Workbench> whole_;
  std::span<const CommandResult> results_;
  std::vector<std::size_t> order_;
  std::vector<std::vector<const Expr*>> premises_;
};

}  // namespace assay
