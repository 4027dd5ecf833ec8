// For each case and alternative in what is assumed, the path that leads to it becomes a formula:
// for some values of the variables, at some step, all that is around it holds and so does its
// condition. A branch is dead if no instance satisfies that, on any path to it.

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "audit/inquiries.hpp"
#include "lint/obligations.hpp"
#include "model/junctions.hpp"

namespace assay::audit {
namespace {

/// Calls can multiply the paths to a branch without end.
constexpr std::size_t kMostVisits = 20'000;

using BranchKey = std::pair<Span, DeadBranch::Kind>;

struct Path {
  /// That it leads to where the branch is offered, and that it takes it there.
  const Expr* reached = nullptr;
  const Expr* taken = nullptr;
  /// The branch that it lies within.
  std::optional<BranchKey> outer;
  /// The `implies` whose condition this is, if it has no `else`.
  const Expr* implication = nullptr;
};

class BranchFinder {
 public:
  BranchFinder(const LintContext& context, std::span<const Function* const> deadActions)
      : factory_(context.bench.factory()), deadActions_(deadActions) {}

  void addFact(const Expr& formula) { visit(formula, /*isGiven=*/true); }

  void addCommand(const CommandResult& result) {
    const Expr& formula = *result.command->formula;
    if (result.command->kind == CommandKind::Run)
      return result.instance ? visit(formula, /*isGiven=*/false) : skip(formula);
    std::set<const Expr*> visited;
    for (const Obligation& each : obligationsOf(formula, factory_)) {
      skip(*each.conclusion);
      for (const Expr* wrapper : each.wrappers) {
        path_.wrappers.push_back(wrapper);
        if (wrapper->op == Op::Implies && visited.insert(&wrapper->operand(0)).second)
          visit(wrapper->operand(0), /*isGiven=*/true);
      }
      path_.wrappers.clear();
    }
  }

  /// Text that is also read in some other way, as under a negation, may apply there.
  void skip(const Expr& node) {
    forEachReached(node, [this](const Expr& each) { skipped_.insert(each.span); });
  }

  /// In the order in which they were met, and so each after the one around it.
  [[nodiscard]] std::vector<BranchKey> branches() const {
    std::vector<BranchKey> keys = order_;
    std::erase_if(keys, [this](const BranchKey& key) { return skipped_.contains(key.first); });
    return keys;
  }
  [[nodiscard]] const std::vector<Path>& pathsTo(const BranchKey& key) const {
    return paths_.at(key);
  }

 private:
  /// `isGiven`: the path so far implies the node.
  void visit(const Expr& node, bool isGiven) {
    if (++visits_ > kMostVisits || !std::ranges::all_of(node.declarations, isFirstOrder))
      return skip(node);
    const std::size_t depth = path_.wrappers.size();
    if (!isGiven) assume(&node);
    switch (node.op) {
      case Op::Block:
      case Op::And:
        for (const Expr* operand : node.operands) visit(*operand, true);
        break;
      case Op::Or:
        for (const Expr* way : partsOf(node, Op::Or))
          enter({way->span, DeadBranch::Kind::Alternative}, way, *way);
        break;
      case Op::Implies:
      case Op::Conditional: visitCases(node); break;
      case Op::ForAll:
      case Op::Always:
      case Op::After:
      case Op::Let:
      case Op::ForSome:
      case Op::Eventually:
        if (node.op == Op::Let) skip(node.operand(0));
        path_.wrappers.push_back(&node);
        visit(node.body(), node.op != Op::ForSome && node.op != Op::Eventually);
        break;
      case Op::Call: visitCall(node); break;
      default: skip(node);
    }
    path_.wrappers.resize(depth);
  }

  void visitCases(const Expr& node) {
    const Expr& condition = node.operand(0);
    forEachChild(condition, [this](const Expr& child) { skip(child); });
    if (condition.op == Op::Call) skip(*condition.function->body);
    enter({condition.span, DeadBranch::Kind::Then}, &condition, node.operand(1),
          node.op == Op::Implies ? &node : nullptr);
    if (node.op == Op::Conditional) {
      enter({condition.span, DeadBranch::Kind::Else}, factory_.make(Op::Not, {&condition}),
            node.body());
    }
  }

  void visitCall(const Expr& call) {
    const Function& function = *call.function;
    if (isBundled(function) || isDeadAction(call) || std::ranges::count(calls_, &function) > 0)
      return skip(call);
    for (std::size_t at = 0; at < call.operands.size(); ++at) {
      skip(call.operand(at));
      path_.wrappers.push_back(factory_.make({.op = Op::Let,
                                              .operands = {call.operands[at], function.body},
                                              .variable = function.parameters[at]}));
    }
    calls_.push_back(&function);
    visit(*function.body, true);
    calls_.pop_back();
  }

  void enter(const BranchKey& key, const Expr* condition, const Expr& body,
             const Expr* implication = nullptr) {
    if (reaches(*condition, [this](const Expr& node) { return isDeadAction(node); }))
      skipped_.insert(key.first);
    std::vector<Path>& paths = paths_[key];
    if (paths.empty()) order_.push_back(key);
    paths.push_back({path_.somewhere(factory_.make(Op::True), factory_),
                     path_.somewhere(condition, factory_), outer_, implication});
    const std::optional<BranchKey> outer = std::exchange(outer_, key);
    assume(condition);
    visit(body, true);
    path_.wrappers.pop_back();
    outer_ = outer;
  }

  void assume(const Expr* condition) {
    path_.wrappers.push_back(factory_.make(Op::Implies, {condition, condition}));
  }

  [[nodiscard]] bool isDeadAction(const Expr& node) const {
    return node.op == Op::Call && std::ranges::count(deadActions_, node.function) > 0;
  }

  ExprFactory& factory_;
  std::span<const Function* const> deadActions_;
  Obligation path_;
  std::optional<BranchKey> outer_;
  std::vector<const Function*> calls_;
  std::size_t visits_ = 0;
  std::map<BranchKey, std::vector<Path>> paths_;
  std::vector<BranchKey> order_;
  std::set<Span> skipped_;
};

/// Whether any of the formulas holds in an instance of any of the scopes.
Verdict verdictOnAny(const LintContext& context, std::span<const std::size_t> scopes,
                     std::span<const Expr* const> formulas) {
  Verdict all = Verdict::Unsat;
  for (const std::size_t command : scopes) {
    for (const Expr* formula : formulas) {
      const Verdict verdict = context.find(command, {{formula}}).verdict;
      if (verdict == Verdict::Sat) return verdict;
      if (verdict == Verdict::Unknown) all = verdict;
    }
  }
  return all;
}

/// Whether a path is taken once its implication is dropped. That implication is then at work, since
/// it is what rules its condition out, as weak fairness rules out staying enabled for ever.
Verdict verdictWithoutImplication(Workbench& bench, std::span<const std::size_t> scopes,
                                  std::span<const Path> paths) {
  Verdict all = Verdict::Unsat;
  for (const Path& path : paths) {
    if (path.implication == nullptr || !bench.sites().isOriginal(path.implication)) continue;
    const std::vector<Replacement> dropped = bench.forced({&path.implication, 1}, true);
    const Variant variant = bench.vary(dropped);
    const Claim taken{Rewriter(bench.sites(), bench.factory(), dropped).rewrite(path.taken)};
    for (const std::size_t command : scopes) {
      const Verdict verdict =
          bench.solve(command, variant, {&taken, 1}, within(budgets::kPair)).verdict;
      if (verdict == Verdict::Sat) return verdict;
      if (verdict == Verdict::Unknown) all = verdict;
    }
  }
  return all;
}

}  // namespace

void findDeadBranches(const LintContext& context, Audit& audit) {
  std::vector<std::size_t> scopes = context.scopes();
  std::erase_if(scopes,
                [&](std::size_t each) { return context.find(each, {}).verdict == Verdict::Unsat; });
  if (scopes.empty()) return;
  BranchFinder finder(context, audit.warnings.deadActions);
  for (const Constraint& constraint : context.model.constraints) {
    if (isFact(constraint) && !isBundled(constraint)) finder.addFact(*constraint.formula);
  }
  for (const CommandResult& result : context.results) finder.addCommand(result);
  Workbench open(context.bench.sites(), context.bench.commands(), context.bench.options(),
                 context.bench.range());
  open.limitWork(budgets::kWarnings * kPatience);
  // Without an instance of what is around it, a branch is dead for a reason that has its own
  // warning.
  std::set<BranchKey> unseen;
  for (const BranchKey& key : finder.branches()) {
    if (!key.first.valid() || context.model.sources->file(key.first.file).bundled()) continue;
    std::vector<const Expr*> taken;
    std::vector<const Expr*> reached;
    for (const Path& path : finder.pathsTo(key)) {
      if (path.outer && unseen.contains(*path.outer)) continue;
      taken.push_back(path.taken);
      reached.push_back(path.reached);
    }
    const Verdict verdict = verdictOnAny(context, scopes, taken);
    if (verdict == Verdict::Sat) continue;
    unseen.insert(key);
    const Verdict around =
        verdict == Verdict::Unsat ? verdictOnAny(context, scopes, reached) : verdict;
    if (around == Verdict::Unsat) continue;
    const Verdict alone = around == Verdict::Sat
                              ? verdictWithoutImplication(open, scopes, finder.pathsTo(key))
                              : around;
    if (alone == Verdict::Unsat) audit.deadBranches.push_back({key.second, key.first});
    if (alone == Verdict::Unknown) audit.undecided.branches.push_back(key.first);
  }
}

}  // namespace assay::audit
