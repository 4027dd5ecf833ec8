// An edit is judged twice. As a tree it shares the solver and the instances of every other edit,
// which is fast. As text it shares nothing, so that a fault in printing or rewriting cannot pass
// for a fix.

#include "query/verifier.hpp"

#include <algorithm>
#include <numeric>

#include "edit/scope_edits.hpp"
#include "query/premises.hpp"

namespace assay {
namespace {

std::vector<const Command*> counterparts(const Workbench& original, const Model& edited) {
  std::vector<const Command*> commands;
  for (const Command* command : original.commands()) {
    commands.push_back(&edited.commands[command->index]);
  }
  return commands;
}

std::vector<const Expr*> allPremises(const Command& command, const Sites& original,
                                     Workbench& bench) {
  if (command.kind != CommandKind::Check || command.expectsInstance()) return {};
  std::vector<const Expr*> premises;
  for (const Premise& own : premisesOf(command, original, bench.factory()))
    premises.push_back(own.formula);
  for (const Expr* populated : populatedSigs(bench.model(), bench.factory())) {
    premises.push_back(populated);
  }
  return premises;
}

Judgement judgeOn(Workbench& bench, const Variant& variant, std::span<const std::size_t> commands,
                  const SolveOptions& options) {
  using enum Judgement::Kind;
  Judgement judgement;
  for (const std::size_t command : commands) {
    Finding finding;
    try {
      finding = bench.find(command, variant, {&variant.goals[command], 1}, options);
    } catch (const ModelError&) {
      return {NoInstance, command};  // its scope contradicts the declarations
    } catch (const LimitError&) {
      finding = {};
    }
    if (finding.verdict == Verdict::Unknown) {
      if (judgement.verified()) judgement = {Undecided, command};
    } else if ((finding.sample != nullptr) != bench.commands()[command]->expectsInstance()) {
      return {finding.sample != nullptr ? Refuted : NoInstance, command, finding.sample};
    }
  }
  return judgement;
}

}  // namespace

bool isOpenEnded(const Command& command) {
  return !command.earlier.empty() || (command.scope.steps && !command.scope.steps->most) ||
         std::ranges::any_of(command.scope.sigs,
                             [](const SigScope& scope) { return scope.lastCount > scope.count; });
}

std::unique_ptr<EditedModel> EditedModel::load(Workbench& original, std::span<const TextEdit> edits,
                                               SearchRange range) {
  const Model& before = original.model();
  original.charge(budgets::kPerByteRead * before.sources->files().front().text().size());
  std::shared_ptr<const Model> after = loadEdited(before, edits, original.options().stop).model;
  if (!after || after->relationCount() != before.relationCount() ||
      after->commands.size() != before.commands.size()) {
    return nullptr;
  }
  return std::make_unique<EditedModel>(original, std::move(after), range);
}

EditedModel::EditedModel(Workbench& original, std::shared_ptr<const Model> edited,
                         SearchRange range)
    : model(std::move(edited)),
      trust(*model, {}, {}),
      sites(*model, trust),
      bench(sites, counterparts(original, *model), original.options(), range,
            Workbench::Facts::Fixed),
      original_(original) {}

EditedModel::~EditedModel() { original_.charge(bench.work()); }

Verifier::Verifier(Workbench& bench, std::span<const CommandResult> results)
    : bench_(bench), results_(results), order_(results.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::stable_partition(order_, [&](std::size_t at) { return !results[at].asExpected(); });
  for (std::size_t command = 0; command < results.size(); ++command) {
    premises_.push_back(allPremises(*results[command].command, bench.sites(), bench));
  }
}

Judgement Verifier::judge(const Variant& variant, std::span<const std::size_t> commands,
                          const SolveOptions& options) {
  std::vector<std::size_t> touched;
  for (const std::size_t command : commands) {
    const bool same = variant.changed.empty() &&
                      variant.goals[command].formula == bench_.original().goals[command].formula;
    if (same && results_[command].asExpected()) continue;
    if (same && results_[command].failed() && !results_[command].instance) {
      return {Judgement::Kind::NoInstance, command};
    }
    touched.push_back(command);
  }
  // Any one known counterexample spares the solver all of the commands.
  for (const std::size_t command :
       std::span(touched).subspan(std::min<std::size_t>(touched.size(), 1))) {
    if (!results_[command].failed() || !results_[command].instance) continue;
    if (Sample* known = bench_.recall(command, variant, {&variant.goals[command], 1})) {
      return {Judgement::Kind::Refuted, command, known};
    }
  }
  return judgeOn(bench_, variant, touched, options);
}

Judgement Verifier::judge(EditedModel& edited, std::span<const std::size_t> commands,
                          const SolveOptions& options) {
  Judgement judgement = judgeOn(edited.bench, edited.bench.original(), commands, options);
  judgement.sample = nullptr;  // it would not outlive the edited model
  return judgement;
}

Judgement Verifier::judgePremises(const Variant& variant, std::span<const Replacement> replacements,
                                  Budget budget) {
  Rewriter rewriter(bench_.sites(), bench_.factory(), replacements);
  for (const std::size_t command : order_) {
    std::vector<const Expr*> premises = premises_[command];
    for (const Expr*& premise : premises) premise = rewriter.rewrite(premise);
    if (variant.changed.empty() && premises == premises_[command]) continue;
    const Judgement judgement = judgePremises(bench_, variant, command, premises, budget);
    if (!judgement.verified()) return judgement;
  }
  return {};
}

Judgement Verifier::judgePremises(Workbench& bench, const Variant& variant, std::size_t command,
                                  const std::vector<const Expr*>& premises, Budget budget) {
  if (bench.commands()[command]->expectsInstance() || bench.commands()[command]->isAnswer)
    return {};
  const SolveOptions options{.budget = budget};
  const auto lacking = [&](Verdict verdict) {
    using enum Judgement::Kind;
    return Judgement{verdict == Verdict::Unsat ? Vacuous : Undecided, command};
  };
  const auto wasImpossible = [&](const Expr* premise) {
    Workbench& unedited = bench.range().isMiniature() ? bench_ : inWholeScopes();
    std::vector<Claim> claims = unedited.refusals();
    if (premise != nullptr) claims.push_back({premise});
    return unedited.find(command, unedited.original(), claims, options).verdict == Verdict::Unsat;
  };
  const Verdict facts = bench.find(command, variant, {}, options).verdict;
  if (facts != Verdict::Sat) {
    // A check whose scope was too small all along has no part in the failure.
    return results_[command].asExpected() && wasImpossible(nullptr) ? Judgement{} : lacking(facts);
  }
  const std::vector<const Expr*>& before = premises_[command];
  // Inner premises imply outer ones, so their instances spare the solver those.
  for (std::size_t at = premises.size(); at-- > 0;) {
    const Claim premise{premises[at]};
    const Verdict now = bench.find(command, variant, {&premise, 1}, options).verdict;
    if (now != Verdict::Sat && (before.size() != premises.size() || !wasImpossible(before[at])))
      return lacking(now);
  }
  return {};
}

Workbench& Verifier::inWholeScopes() {
  if (!bench_.range().isMiniature()) return bench_;
  if (!whole_) {
    whole_.emplace(bench_.sites(), bench_.commands(), bench_.options(),
                   bench_.range().withAllAtoms(), Workbench::Facts::Fixed);
  }
  return *whole_;
}

bool Verifier::mayChange(Span span) const {
  const Model& model = bench_.model();
  const Trust& trust = bench_.sites().trust();
  if (model.sources->file(span.file).path() == kAddedCommandsPath || span.file == model.answersFile)
    return false;
  const auto isInScope = [&](const Command& command) {
    return isInScopeClause(model, command, span) && !trust.keepsScope(command);
  };
  if (!trust.isRestricted() && std::ranges::any_of(model.commands, isInScope)) return true;
  return std::ranges::none_of(model.paragraphs, [&](const Paragraph* paragraph) {
    return paragraph->span.overlaps(span) && !trust.mayDoubt(*paragraph);
  });
}

Judgement Verifier::confirm(std::span<const TextEdit> edits, Budget budget) {
  const Judgement refused{Judgement::Kind::Refuted};
  const auto isAllowed = [&](const TextEdit& edit) { return mayChange(edit.span); };
  if (edits.empty() || !std::ranges::all_of(edits, isAllowed)) return refused;
  const std::unique_ptr<EditedModel> edited =
      EditedModel::load(bench_, edits, bench_.range().withAllAtoms());
  if (!edited) return refused;

  Judgement judgement = judge(*edited, order_, {.budget = budget});
  Workbench& bench = edited->bench;
  for (auto command = order_.begin(); command != order_.end() && judgement.verified(); ++command) {
    const Command* own = bench.commands()[*command];
    judgement = judgePremises(bench, bench.original(), *command,
                              allPremises(*own, bench_.sites(), bench), budget);
    if (!judgement.verified() || !isOpenEnded(*own)) continue;
    AnalysisOptions options = bench.options();
    options.briefProofs = budget.conflicts.has_value();
    const CommandResult result = checkCommands(*edited->model, {&own, 1}, options).front();
    for (const Diagnostic& diagnostic : result.diagnostics) {
      if (diagnostic.code == Code::InternalError)
        throw InternalError({}, "with a correction applied: " + diagnostic.message);
    }
    bench.options().stop.check();
    if (!result.asExpected()) {
      judgement = {result.decided() ? Judgement::Kind::Refuted : Judgement::Kind::Undecided,
                   *command};
    }
  }
  return judgement;
}

}  // namespace assay
