// A fix is verified only against the commands, and within their scopes. These searches tell its
// reader what lies just beyond both.

#include "query/consequences.hpp"

#include <algorithm>

#include "edit/formulas.hpp"
#include "edit/scope_edits.hpp"

namespace assay {
namespace {

constexpr SolveOptions kSmallExample{.budget = budgets::kSample, .small = true};

constexpr std::size_t kMostWidened = 2;
constexpr std::uint32_t kMostWidenedAtoms = 24;
constexpr unsigned kMostWidenedSteps = 4;

bool hasScope(const Model& model, const Command& command) {
  try {
    deriveScope(model, command);
    return true;
  } catch (const DiagnosticError&) {
    return false;
  }
}

/// That an instance of `base` breaks a declaration of `other`, the same model but for a keyword.
const Expr* breaksDeclarations(const Model& other, ExprFactory& factory) {
  std::vector<const Expr*> declared;
  for (const Constraint& constraint : other.constraints) {
    if (!isFact(constraint) && !isBundled(constraint)) declared.push_back(constraint.formula);
  }
  return factory.make(Op::Not, {factory.make(Op::Block, std::move(declared))});
}

std::optional<Consequences::Example> exampleOfDeclaration(Workbench& bench, std::size_t command,
                                                          const Fix& fix,
                                                          std::vector<Claim> claims) {
  const std::unique_ptr<EditedModel> edited = EditedModel::load(bench, fix.edits);
  if (!edited) return std::nullopt;
  // A workbench of its own, since a solver must not outlive the nodes that it has seen.
  Workbench before(bench.sites(), bench.commands(), bench.options(), bench.range(),
                   Workbench::Facts::Fixed);
  claims.push_back({breaksDeclarations(*edited->model, before.factory())});
  if (auto instance = before.solve(command, {}, claims, kSmallExample).instance) {
    instance->witnesses.clear();
    return Consequences::Example{Direction::Forbids, nullptr, std::move(*instance)};
  }
  const Claim gain{breaksDeclarations(bench.model(), edited->bench.factory())};
  if (auto instance = edited->bench.solve(command, {}, {&gain, 1}, kSmallExample).instance) {
    instance->witnesses.clear();
    return Consequences::Example{Direction::Allows, edited->model, std::move(*instance)};
  }
  return std::nullopt;
}

}  // namespace

WiderScope::WiderScope(Workbench& bench, std::span<const CommandResult> results,
                       std::span<const std::size_t> commands)
    : original_(bench) {
  std::vector<const Command*> widened;
  for (const std::size_t at : commands) {
    const CommandResult& result = results[at];
    if (!result.failed() || !result.instance || widened.size() == kMostWidened) continue;
    const Universe& universe = *result.instance->universe;
    Command& wider = commands_.emplace_back(*result.command);
    wider.scope = withMoreAtoms(wider.scope, 1);
    if (universe.size() - universe.integerCount() > kMostWidenedAtoms ||
        !hasScope(bench.model(), wider))
      continue;
    widened.push_back(&wider);
    positions_.push_back(at);
  }
  SearchRange range{.spareAtoms = bench.range().spareAtoms};
  if (range.spareAtoms) ++*range.spareAtoms;
  bench_.emplace(bench.sites(), std::move(widened), bench.options(), range);
}

std::optional<WiderScope::Counterexample> WiderScope::counterexampleAfter(
    const TreeEdit& correction, Budget budget) {
  const std::uint64_t before = bench_->work();
  const Variant variant = bench_->vary(correction);
  std::optional<Counterexample> found;
  for (std::size_t at = 0; at < positions_.size() && !found; ++at) {
    SolveOptions options = within(budget);
    options.mostSteps = std::max(kMostWidenedSteps, bench_->scope(at).leastSteps);
    if (const Sample* sample = bench_->find(at, variant, {&variant.goals[at], 1}, options).sample) {
      found = {positions_[at], &sample->instance, variant.goals[at]};
    }
  }
  original_.charge(bench_->work() - before);
  return found;
}

std::optional<Consequences::Example> findExample(Workbench& bench, const Roles& roles,
                                                 std::size_t command, const Correction& change,
                                                 std::span<const Claim> wanted) {
  if (!std::holds_alternative<TreeEdit>(change)) {
    return exampleOfDeclaration(bench, command, textOf(bench.sites(), change),
                                {wanted.begin(), wanted.end()});
  }
  const auto& correction = std::get<TreeEdit>(change);
  const Variant variant = bench.vary(correction);
  for (const Direction direction : {Direction::Forbids, Direction::Allows}) {
    const bool forbids = direction == Direction::Forbids;
    std::vector<Claim> claims{
        {forbids ? allowedOnlyBy(bench, {}, correction) : allowedOnlyBy(bench, correction, {})}};
    if (claims.front().formula == nullptr) continue;
    if (forbids) claims.insert(claims.end(), wanted.begin(), wanted.end());
    std::optional<Instance> instance =
        bench.solve(command, forbids ? bench.original() : variant, claims, kSmallExample).instance;
    if (!instance) continue;
    Consequences::Example example{direction, nullptr, std::move(*instance)};
    std::vector<Binding>& witnesses = example.instance.witnesses;
    if (variant.changed.empty()) example.paragraph = correction.mutations.front().site->paragraph;
    std::erase_if(witnesses, [&](const Binding& witness) {
      if (example.paragraph == nullptr) return true;
      const Span heading{example.paragraph->span.file, example.paragraph->span.begin,
                         example.paragraph->body->span.begin};
      return !heading.contains(witness.variable->span);
    });
    if (forbids && example.paragraph == nullptr) {
      example.steps = stepsOf(bench.model(), roles, *bench.commands()[command], example.instance,
                              bench.options().semantics, bench.options().stop);
    }
    return example;
  }
  return std::nullopt;
}

std::optional<Consequences::Relapse> findRelapse(Workbench& bench, std::size_t command,
                                                 std::span<const TextEdit> edits) {
  const std::unique_ptr<EditedModel> edited = EditedModel::load(bench, edits);
  if (!edited) return std::nullopt;
  const Command& check = *edited->bench.commands()[command];
  std::vector<ScopeClause> clauses{withMoreAtoms(check.scope, 1)};
  if (const Scope& scope = bench.scope(command); scope.temporal && !scope.unboundedSteps) {
    StepScope steps = check.scope.steps.value_or(StepScope{});
    steps.most = static_cast<int>(scope.mostSteps) + 1;
    clauses.emplace_back(withMoreAtoms(check.scope, 0)).steps = steps;
  }
  for (const ScopeClause& clause : clauses) {
    if (solveInScope(edited->bench, check, clause, within(budgets::kCorrection)).instance) {
      return Consequences::Relapse{bench.commands()[command],
                                   spellScope(*edited->model, check, clause)};
    }
  }
  return std::nullopt;
}

ScopeClause withMoreAtoms(ScopeClause clause, int extra) {
  if (clause.overall || clause.sigs.empty()) {
    clause.overall = clause.overall.value_or(kImpliedScope) + extra;
  }
  for (SigScope& entry : clause.sigs) {
    const Multiplicity declared = entry.sig->multiplicity;
    if (entry.exact || entry.count == 0) continue;
    if (declared == Multiplicity::One || declared == Multiplicity::Lone) continue;
    entry.count += extra;
    entry.lastCount += extra;
  }
  return clause;
}

Outcome solveInScope(Workbench& bench, const Command& command, const ScopeClause& clause,
                     const SolveOptions& options, std::optional<Semantics> semantics) {
  Command rescoped = command;
  rescoped.scope = clause;
  try {
    ModelFinder finder(bench.model(), deriveScope(bench.model(), rescoped),
                       constraintsOf(bench.model()), semantics.value_or(bench.options().semantics),
                       bench.stopOfSearches());
    const Claim goal = goalOf(command);
    return bench.charging(finder, 0, [&] { return finder.solve({&goal, 1}, options); });
  } catch (const ModelError&) {
    return {};
  } catch (const LimitError&) {
    return {};
  }
}

Consequences::Unselected tryUnselected(const Workbench& selected, std::span<const TextEdit> edits,
                                       std::uint64_t work) {
  std::vector<const Command*> others;
  for (const Command& command : selected.model().commands) {
    if (!command.isAnswer && std::ranges::count(selected.commands(), &command) == 0)
      others.push_back(&command);
  }
  Consequences::Unselected result{.open = others.size()};
  if (others.empty()) return result;
  Workbench before(selected.sites(), others, selected.options(), {}, Workbench::Facts::Fixed);
  const std::unique_ptr<EditedModel> edited = EditedModel::load(before, edits);
  if (!edited) return result;
  const auto behaves = [&](Workbench& bench, std::size_t at) -> std::optional<bool> {
    bench.limitWork(work);
    const Command& command = *bench.commands()[at];
    if (bench.work() >= work || isOpenEnded(command)) return std::nullopt;
    try {
      const Verdict verdict = bench
                                  .solve(at, bench.original(), {&bench.original().goals[at], 1},
                                         within(budgets::kOtherScope))
                                  .verdict;
      if (verdict == Verdict::Unknown) return std::nullopt;
      return (verdict == Verdict::Sat) == command.expectsInstance();
    } catch (const DiagnosticError&) {
      return std::nullopt;
    }
  };
  for (std::size_t at = 0; at < others.size(); ++at) {
    const std::optional<bool> after = behaves(edited->bench, at);
    const std::optional<bool> earlier = after == false ? behaves(before, at) : after;
    if (!earlier) continue;
    --result.open;
    if (*earlier && !*after) {
      result.broken.push_back(others[at]);
    } else {
      ++result.unharmed;
    }
  }
  return result;
}

}  // namespace assay
