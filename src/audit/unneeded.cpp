// What no check rests on could be wrong or missing, and every command would pass all the same. For
// each such statement, a small instance of the model without it shows what would go unnoticed.

#include <algorithm>
#include <array>
#include <deque>
#include <map>
#include <utility>
#include <vector>

#include "audit/inquiries.hpp"
#include "edit/formulas.hpp"
#include "lint/obligations.hpp"

namespace assay::audit {
namespace {

constexpr int kSpareAtomsOfScenario = 3;

class UnneededSearch {
 public:
  explicit UnneededSearch(const LintContext& context)
      : context_(context),
        bench_(context.bench.sites(), context.bench.commands(), context.bench.options(),
               {.horizon = context.bench.range().horizon, .spareAtoms = kSpareAtomsOfScenario}) {
    bench_.limitWork(budgets::kWarnings * kPatience);
    for (const CommandResult& result : context.results) {
      if (result.instance) {
        found_.emplace_back(context.model, *result.instance, bench_.options());
        foundBy_.push_back(static_cast<std::size_t>(&result - context.results.data()));
      }
    }
  }

  /// Absent if a command that has an instance might lose it.
  std::optional<UnneededStatement> examine(Claim statement) {
    const std::vector<Replacement> dropped =
        bench_.forced({&statement.formula, 1}, statement.holds);
    const Variant variant = bench_.vary(dropped);
    for (std::size_t at = 0; at < found_.size(); ++at) {
      if (bench_.answers(variant, foundBy_[at], found_[at]) != Truth::True) return std::nullopt;
    }
    const Span span = statement.formula->span;
    UnneededStatement unneeded{span, explain::paragraphAround(context_.model, span)};
    Rewriter rewriter(bench_.sites(), bench_.factory(), dropped);
    const auto [command, holder] = holderOf(variant, rewriter);
    if (holder == nullptr) return unneeded;
    const std::array claims{Claim{rewriter.rewrite(holder)}, Claim{holder, false}};
    const Outcome outcome =
        bench_.solve(command, variant, claims, {.budget = budgets::kPair, .small = true});
    if (outcome.instance) unneeded.scenario = tell(statement, *holder, command, *outcome.instance);
    unneeded.isImplied = outcome.verdict == Verdict::Unsat && !variant.changed.empty() &&
                         bench_.scope(command) == context_.bench.scope(command) &&
                         context_.scopes().size() == 1;
    return unneeded;
  }

 private:
  /// A closed formula that assumes the dropped statement, and the command in whose scope to ask:
  /// the facts that have it, or else that the premises of a check arise.
  std::pair<std::size_t, const Expr*> holderOf(const Variant& variant, const Rewriter& rewriter) {
    ExprFactory& factory = bench_.factory();
    std::vector<const Expr*> facts;
    for (const std::size_t at : variant.changed) facts.push_back(bench_.original().facts[at]);
    for (std::size_t command = 0; command < context_.results.size(); ++command) {
      const Command& own = *context_.results[command].command;
      if (context_.results[command].instance) continue;
      if (!facts.empty()) return {command, chain(Op::And, facts, factory)};
      if (!rewriter.affects(own.formula)) continue;
      if (own.kind == CommandKind::Run) return {command, own.formula};
      for (const Obligation& each : obligationsOf(*own.formula, factory)) {
        const auto isAffected = [&](const Expr* premise) { return rewriter.affects(premise); };
        if (std::ranges::any_of(each.premises(), isAffected))
          return {command, each.somewhere(factory.make(Op::True), factory)};
      }
    }
    return {0, nullptr};
  }

  std::optional<Scenario> tell(Claim statement, const Expr& holder, std::size_t command,
                               const Instance& instance) {
    const explain::Scene scene = sceneOf(context_, instance);
    const std::optional<Moment> breach = decisiveBreach(scene, holder, statement);
    if (!breach) return std::nullopt;
    return scenarioOf(scene, context_.roles, *context_.results[command].command, *statement.formula,
                      *breach);
  }

  const LintContext& context_;
  Workbench bench_;
  /// The instances that the commands found, and the positions of those commands.
  std::deque<Sample> found_;
  std::vector<std::size_t> foundBy_;
};

/// Those that no command keeps, in the order of the text.
std::map<Span, Claim> spareStatements(const LintContext& context,
                                      std::span<const Dependence> dependences) {
  std::map<Span, Claim> spare;
  for (const Dependence& dependence : dependences) {
    for (const Claim claim : dependence.spare) {
      const Expr& node = *claim.formula;
      const Paragraph* paragraph = explain::paragraphAround(context.model, node.span);
      const bool isQuestion = paragraph == nullptr || paragraph->kind == ParagraphKind::Assertion ||
                              paragraph->kind == ParagraphKind::Command;
      // A macro's text stands for several nodes, which would have to be dropped together.
      if (isQuestion || paragraph->kind == ParagraphKind::Macro ||
          !isWritten(context.model, node) || !context.bench.sites().isOriginal(&node))
        continue;
      spare.try_emplace(node.span, claim);
    }
  }
  // A statement is needed if a statement within it is.
  for (const Dependence& dependence : dependences) {
    std::erase_if(spare, [&](const auto& each) {
      return std::ranges::any_of(dependence.kept,
                                 [&](Span kept) { return each.first.contains(kept); });
    });
  }
  return spare;
}

}  // namespace

void findUnneeded(const LintContext& context, std::span<const Dependence> dependences,
                  Audit& audit) {
  std::vector<UnneededStatement>& found = audit.unneeded.emplace();
  // Where a check passes for want of an instance, it needs next to nothing, and that is the news.
  const auto isInconsistent = [](const Impossibility& each) {
    return each.warning.code == Code::InconsistentFacts;
  };
  if (std::ranges::any_of(audit.warnings.impossibilities, isInconsistent)) return;
  UnneededSearch search(context);
  Span outer;
  for (const auto& [span, statement] : spareStatements(context, dependences)) {
    if (outer.contains(span)) continue;
    outer = span;
    if (std::ranges::count(audit.redundantFacts, span, &RedundantFact::span) > 0) continue;
    const auto isAround = [place = span](const Function* dead) {
      return dead->paragraph->span.contains(place);
    };
    if (std::ranges::any_of(audit.warnings.deadActions, isAround)) continue;
    if (auto unneeded = search.examine(statement)) found.push_back(std::move(*unneeded));
  }
}

}  // namespace assay::audit
