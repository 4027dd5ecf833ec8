#include "roles/transitions.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

namespace assay {
namespace {

constexpr unsigned kDeepestDispatch = 8;

class TransitionFinder {
 public:
  explicit TransitionFinder(const Roles& roles) : roles_(roles) {}

  void search(const Expr& body, bool isFact) {
    if (!searched_.insert(&body).second) return;
    for (const Expr* statement : conjunctsOf(body)) {
      if (statement->op == Op::Call && statement->operands.empty() &&
          !isBundled(*statement->function)) {
        search(*statement->function->body, isFact);
      } else if (statement->op == Op::Always || statement->op == Op::ForAll) {
        searchStep(statement->body(), {statement, &body, isFact});
      }
    }
  }

  std::vector<Transition> found;

 private:
  void searchStep(const Expr& step, Transition transition) {
    for (const Expr* part : conjunctsOf(step)) {
      if (part->op == Op::Let) {
        searchStep(part->body(), transition);
        continue;
      }
      transition.choice = part;
      transition.ways.clear();
      addWays(*part, transition.ways, 0);
      const auto isAction = [&](const Expr* way) { return soleActionOf(roles_, *way) != nullptr; };
      if (std::ranges::any_of(transition.ways, isAction)) found.push_back(transition);
    }
  }

  void addWays(const Expr& node, std::vector<const Expr*>& ways, unsigned depth) const {
    const bool wraps = node.op == Op::ForSome || node.op == Op::ForOne || node.op == Op::Let ||
                       (node.op == Op::Block && node.operands.size() == 1);
    if (node.op == Op::Or) {
      for (const Expr* operand : node.operands) addWays(*operand, ways, depth);
    } else if (wraps) {
      addWays(node.body(), ways, depth);
    } else if (node.op == Op::Call && depth < kDeepestDispatch && !isBundled(*node.function) &&
               roles_.actionOf(node.function) == nullptr) {
      addWays(*node.function->body, ways, depth + 1);
    } else {
      ways.push_back(&node);
    }
  }

  const Roles& roles_;
  std::set<const Expr*> searched_;
};

}  // namespace

const Action* soleActionOf(const Roles& roles, const Expr& way) {
  const Action* sole = nullptr;
  for (const Expr* part : conjunctsOf(way)) {
    const Action* own = roles.actionOf(part->function);
    if (own != nullptr && sole == nullptr) {
      sole = own;
    } else if (own != nullptr || looksAhead(*part) || !roles.stateSigs().empty()) {
      return nullptr;
    }
  }
  return sole;
}

std::vector<Transition> transitionsOf(const Model& model, const Roles& roles) {
  TransitionFinder finder(roles);
  if (roles.actions().empty()) return {};
  for (const Constraint& constraint : model.constraints) {
    if (constraint.kind == ConstraintKind::Fact && !isBundled(constraint))
      finder.search(*constraint.formula, true);
  }
  for (const Command& command : model.commands) {
    if (command.kind != CommandKind::Check) continue;
    for (const Expr* claim : conjunctsOf(*command.formula)) {
      if (claim->op != Op::Implies) continue;
      for (const Expr* premise : conjunctsOf(claim->operand(0))) {
        if (premise->op == Op::Call && premise->operands.empty())
          finder.search(*premise->function->body, false);
      }
    }
  }
  return std::move(finder.found);
}

}  // namespace assay
