#include "trial/verifier.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <numeric>
#include <utility>

#include "model/load.hpp"
#include "trial/examiner.hpp"
#include "trial/specification.hpp"

namespace assay {
namespace {

using Kind = Judgement::Kind;

/// Whether only executing the command in full decides it: no one scope does.
bool isOpenEnded(const Command& command) {
  return (command.scope.steps && !command.scope.steps->most) ||
         std::ranges::any_of(command.scope.sigs,
                             [](const SigScope& scope) { return scope.lastCount > scope.count; });
}

bool sameFormulas(std::span<const Claim> left, std::span<const Claim> right) {
  return std::ranges::equal(left, right, {}, &Claim::formula, &Claim::formula);
}

}  // namespace

/// A model's specification, with an examiner for the scope of each command.
struct VerificationBench {
  VerificationBench(const Model& model, std::span<const Command* const> commands,
                    const Sites& sites, const AnalysisOptions& options)
      : factory(model) {
    std::vector<Claim> fixed;
    specification = specify(model, commands, sites, factory, fixed);
    for (const Command* command : commands) {
      try {
        Scope scope = deriveScope(model, *command);
        const auto same = std::ranges::find(examiners, scope, &Examiner::scope);
        examinerOf.push_back(
            same != examiners.end()
                ? &*same
                : &examiners.emplace_back(model, std::move(scope), fixed, options));
      } catch (const ModelError&) {
        examinerOf.push_back(nullptr);
      } catch (const LimitError&) {
        examinerOf.push_back(nullptr);
      }
    }
  }

  [[nodiscard]] std::uint64_t work() const {
    std::uint64_t work = 0;
    for (const Examiner& examiner : examiners) work += examiner.work();
    return work;
  }

  ExprFactory factory;
  Specification specification;
  std::deque<Examiner> examiners;
  std::vector<Examiner*> examinerOf;  ///< null for a command whose scope is in error
};

class Verifier::Court {
 public:
  Court(const Sites& sites, std::span<const CommandResult> results, const AnalysisOptions& options)
      : sites_(sites),
        options_(options),
        bench_(sites.model(), commandsOf(results), sites, options) {
    for (const CommandResult& result : results) {
      Examiner* examiner = bench_.examinerOf[passed_.size()];
      if (result.instance && examiner != nullptr) examiner->remember(*result.instance);
      passed_.push_back(result.asExpected());
    }
    order_.resize(results.size());
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_partition(order_, [&](std::size_t index) { return !passed_[index]; });
  }

  /// The edit's effect on the constraints and goals; premises are left until they are needed.
  Judgement refute(Rewriter& rewriter) {
    options_.stop.check();
    std::vector<Claim> claims = original().constraints;
    for (Claim& claim : claims) claim.formula = rewriter.rewrite(claim.formula);
    const bool sameFacts = sameFormulas(claims, original().constraints);
    claims.emplace_back();
    for (const std::size_t index : order_) {
      const Obligation& obligation = original().obligations[index];
      const Command* command = obligation.command;
      if (bench_.examinerOf[index] == nullptr) return {Kind::Undecided, command};
      const bool untouched = sameFacts && !rewriter.affects(obligation.goal.formula);
      if (untouched && passed_[index]) continue;
      if (command->expectsInstance()) {
        if (untouched) return {Kind::NoInstance, command};
        continue;
      }
      claims.back() = {rewriter.rewrite(obligation.goal.formula), obligation.goal.holds};
      if (const Instance* instance = bench_.examinerOf[index]->recall(claims)) {
        return {Kind::Refuted, command, instance};
      }
    }
    return {Kind::Verified};
  }

  Rewriter rewriter(std::span<const Replacement> replacements) {
    return {sites_, bench_.factory, replacements};
  }

  Judgement judge(std::span<const Replacement> replacements, Budget budget) {
    Rewriter edit = rewriter(replacements);
    const Judgement recalled = refute(edit);
    return recalled.verified() ? decide(bench_, original().rewritten(edit), budget) : recalled;
  }

  bool confirm(std::span<const TextEdit> edits, Budget budget) {
    const auto editable = [&](const TextEdit& edit) { return sites_.trust().editable(edit.span); };
    if (edits.empty() || !std::ranges::all_of(edits, editable)) return false;
    const LoadResult loaded = loadEdited(sites_.model(), edits, options_.stop);
    const Model* model = loaded.model.get();
    if (model == nullptr || model->commands.size() != sites_.model().commands.size()) return false;

    std::vector<const Command*> commands;
    std::vector<const Command*> openEnded;
    for (const Obligation& obligation : original().obligations) {
      commands.push_back(&model->commands[obligation.command->index]);
      if (isOpenEnded(*commands.back())) openEnded.push_back(commands.back());
    }
    VerificationBench bench(*model, commands, sites_, options_);
    const bool verified = decide(bench, bench.specification, budget).verified();
    confirmationWork_ += bench.work() + model->sources->files().front().text().size();
    if (!verified) return false;
    const std::vector<CommandResult> results = checkCommands(*model, openEnded, options_);
    options_.stop.check();
    return std::ranges::all_of(results, &CommandResult::asExpected);
  }

  [[nodiscard]] std::uint64_t work() const { return bench_.work() + confirmationWork_; }

 private:
  static std::vector<const Command*> commandsOf(std::span<const CommandResult> results) {
    std::vector<const Command*> commands;
    for (const CommandResult& result : results) commands.push_back(result.command);
    return commands;
  }

  [[nodiscard]] const Specification& original() const { return bench_.specification; }

  Judgement decide(VerificationBench& bench, const Specification& edited, Budget budget) {
    const bool sameFacts =
        &bench == &bench_ && sameFormulas(edited.constraints, original().constraints);
    for (const std::size_t index : order_) {
      const Obligation& obligation = edited.obligations[index];
      const Command* command = obligation.command;
      if (bench.examinerOf[index] == nullptr) return {Kind::Undecided, command};
      if (sameFacts && passed_[index] &&
          obligation.goal.formula == original().obligations[index].goal.formula) {
        continue;
      }
      const auto [verdict, instance] =
          bench.examinerOf[index]->find(edited.claiming(obligation.goal), {.budget = budget});
      if (verdict == Verdict::Unknown) return {Kind::Undecided, command};
      if ((verdict == Verdict::Sat) == command->expectsInstance()) continue;
      return {instance != nullptr ? Kind::Refuted : Kind::NoInstance, command, instance};
    }
    for (const std::size_t index : order_) {
      const Kind kind = vacuity(*bench.examinerOf[index], edited, index, sameFacts, budget);
      if (kind != Kind::Verified) return {kind, edited.obligations[index].command};
    }
    return {Kind::Verified};
  }

  Kind vacuity(Examiner& examiner, const Specification& edited, std::size_t index, bool sameFacts,
               Budget budget) {
    const Obligation& obligation = edited.obligations[index];
    if (obligation.command->expectsInstance()) return Kind::Verified;
    const Verdict facts = examiner.find(edited.constraints, {.budget = budget}).verdict;
    if (facts != Verdict::Sat) return facts == Verdict::Unsat ? Kind::Vacuous : Kind::Undecided;

    const std::vector<const Expr*>& before = original().obligations[index].premises;
    const bool aligned = before.size() == obligation.premises.size();
    // Inner premises imply outer ones, so their instances spare the solver those.
    for (std::size_t at = obligation.premises.size(); at-- > 0;) {
      const Expr* premise = obligation.premises[at];
      if (aligned && sameFacts && premise == before[at]) continue;
      const Verdict now = examiner.find(edited.claiming({premise}), {.budget = budget}).verdict;
      if (now == Verdict::Sat || (aligned && neverHeld(index, at, budget))) continue;
      return now == Verdict::Unsat ? Kind::Vacuous : Kind::Undecided;
    }
    return Kind::Verified;
  }

  bool neverHeld(std::size_t index, std::size_t premise, Budget budget) {
    if (bench_.examinerOf[index] == nullptr) return false;
    Verdict& verdict =
        premiseVerdicts_.try_emplace({index, premise}, Verdict::Unknown).first->second;
    if (verdict == Verdict::Unknown) {
      const Claim claim{original().obligations[index].premises[premise]};
      verdict =
          bench_.examinerOf[index]->find(original().claiming(claim), {.budget = budget}).verdict;
    }
    return verdict == Verdict::Unsat;
  }

  const Sites& sites_;
  AnalysisOptions options_;
  VerificationBench bench_;
  std::vector<bool> passed_;
  /// The commands that fail come first.
  std::vector<std::size_t> order_;
  std::map<std::pair<std::size_t, std::size_t>, Verdict> premiseVerdicts_;
  std::uint64_t confirmationWork_ = 0;
};

Verifier::Verifier(const Sites& sites, std::span<const CommandResult> results,
                   const AnalysisOptions& options)
    : court_(std::make_unique<Court>(sites, results, options)) {}

Verifier::~Verifier() = default;

bool Verifier::survives(std::span<const Replacement> replacements) {
  Rewriter rewriter = court_->rewriter(replacements);
  return court_->refute(rewriter).verified();
}

Judgement Verifier::judge(std::span<const Replacement> replacements, Budget budget) {
  return court_->judge(replacements, budget);
}

bool Verifier::confirm(std::span<const TextEdit> edits, Budget budget) {
  return court_->confirm(edits, budget);
}

std::uint64_t Verifier::work() const { return court_->work(); }

}  // namespace assay
