#include "synthesis/cost.hpp"

#include <algorithm>
#include <set>
#include <string_view>

#include "edit/printer.hpp"
#include "edit/text_edits.hpp"

namespace assay::synthesis {
namespace {

constexpr unsigned kFurtherEditCost = 12;
constexpr unsigned kSynthesisCost = 15;
constexpr unsigned kIdleVariableCost = 30;
constexpr unsigned kAccidentCost = 80;
constexpr unsigned kMostSlipCost = 19;

unsigned idleVariables(const Expr& node) {
  unsigned idle = 0;
  forEachChild(node, [&](const Expr& child) { idle += idleVariables(child); });
  for (const Declaration& declaration : node.declarations) {
    for (const Variable* variable : declaration.variables) {
      bool used = false;
      forEachChild(node, [&](const Expr& child) {
        used = used || std::ranges::count(child.freeVariables, variable) > 0;
      });
      idle += used ? 0 : 1;
    }
  }
  return idle;
}

}  // namespace

unsigned costOf(const Task& task, std::span<const Mutation* const> mutations) {
  unsigned own = 0;
  unsigned place = 0;
  for (const Mutation* mutation : mutations) {
    own += mutation->cost + (mutation == mutations.front() ? 0 : kFurtherEditCost);
    place = std::max(place, task.placeCosts[mutation->site->index]);
  }
  return own + place;
}

unsigned costOf(const Task& task, const Mutation& mutation) {
  return mutation.cost + task.placeCosts[mutation.site->index];
}

unsigned costOfSynthesized(const Task& task, const Mutation& mutation) {
  const TextEdit edit = printAt(task.sites, *mutation.site, *mutation.replacements.front().with);
  const std::string_view old = task.model.sources->text(edit.span);
  // Of two edits that change as many tokens, the one that leaves fewer is the more natural.
  const std::size_t cost = 7 * tokenDistance(old, edit.text) + 4 * tokenDistance("", edit.text) -
                           4 * tokenDistance("", old);
  return kSynthesisCost + static_cast<unsigned>(cost);
}

unsigned costOfAccident(std::span<const Mutation> mutations) {
  // One token cannot be tailored to a scope; more likely the check itself fails in the wider one.
  const bool isSlip = mutations.size() == 1 && mutations.front().cost <= kMostSlipCost;
  return isSlip ? kAccidentCost / 4 : kAccidentCost;
}

unsigned costOfIdleVariables(const Task& task, std::span<const Mutation> mutations) {
  std::set<const Expr*> bodies;
  for (const Mutation& mutation : mutations) {
    const Site* site = mutation.site;
    while (site->parent != nullptr) site = site->parent;
    bodies.insert(site->node);
  }
  ExprFactory factory(task.model);
  Rewriter rewriter(task.sites, factory, replacementsOf(mutations));
  unsigned added = 0;
  for (const Expr* body : bodies) {
    const unsigned after = idleVariables(*rewriter.rewrite(body));
    added += after - std::min(after, idleVariables(*body));
  }
  return kIdleVariableCost * added;
}

}  // namespace assay::synthesis
