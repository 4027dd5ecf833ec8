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
constexpr std::size_t kMostMomentsTried = 12;

/// One evaluation of a statement.
struct Moment {
  std::size_t step = 0;
  std::vector<Binding> bindings;

  bool operator==(const Moment& other) const {
    return step == other.step &&
           std::ranges::equal(bindings, other.bindings, {}, &Binding::value, &Binding::value);
  }
};

/// Gives a statement the value that it should have, at every moment but one.
class Excuser : public Probe {
 public:
  explicit Excuser(Claim statement) : statement_(statement) {}

  [[nodiscard]] bool watches(const Expr& node) const override {
    return &node == statement_.formula;
  }
  void formula(const Visit& visit, bool& value) override {
    if (value == statement_.holds) return;
    Moment moment{visit.step(), visit.bindings()};
    if (moment == unexcused) return;
    value = statement_.holds;
    if (breaches.size() < kMostMomentsTried && std::ranges::count(breaches, moment) == 0)
      breaches.push_back(std::move(moment));
  }

  std::optional<Moment> unexcused;
  std::vector<Moment> breaches;

 private:
  Claim statement_;
};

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

  /// The statement is false at many moments, as a guard is wherever its action does not fire. The
  /// one to tell is that which alone makes the holder false.
  std::optional<Scenario> tell(Claim statement, const Expr& holder, std::size_t command,
                               const Instance& instance) {
    Sample sample(context_.model, instance, bench_.options());
    Excuser excuser(statement);
    sample.evaluator.setProbe(&excuser);
    bench_.satisfies(sample, {&holder});
    const std::vector<Moment> breaches = excuser.breaches;
    const auto decisive = std::ranges::find_if(breaches, [&](const Moment& moment) {
      excuser.unexcused = moment;
      return bench_.satisfies(sample, {&holder}) == Truth::False;
    });
    if (breaches.empty()) return std::nullopt;
    const Moment& moment = decisive != breaches.end() ? *decisive : breaches.back();
    const auto isBound = [&](const Variable* variable) {
      return std::ranges::count(moment.bindings, variable, &Binding::variable) > 0;
    };
    if (!std::ranges::all_of(statement.formula->freeVariables, isBound)) return std::nullopt;
    const Expr* then = statement.formula;
    for (std::size_t step = 0; step < moment.step; ++step)
      then = bench_.factory().make({.op = Op::After, .implicit = true, .operands = {then}});
    return scenarioOf(context_, command, instance, {*then, moment.bindings});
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
    if (auto unneeded = search.examine(statement)) found.push_back(std::move(*unneeded));
  }
}

}  // namespace assay::audit
