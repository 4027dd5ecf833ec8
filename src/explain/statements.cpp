#include "explain/statements.hpp"

#include <algorithm>
#include <utility>

#include "roles/reach.hpp"

namespace assay::explain {
namespace {

constexpr std::size_t kDeepestCall = 16;

}  // namespace

void StatementSplitter::add(const Constraint& constraint) {
  constraint_ = &constraint;
  isFact(constraint) ? split({constraint.formula})
                     : emit({constraint.formula}, *constraint.formula);
}

void StatementSplitter::addGoal(Claim goal) {
  constraint_ = nullptr;
  split(goal);
}

void StatementSplitter::split(Claim claim) {
  const Expr& node = *claim.formula;
  const std::size_t first = statements.size();
  if (node.op == Op::Not) {
    split({node.operands.front(), !claim.holds});
  } else if (isOwnCall(node) && calls_.size() < kDeepestCall) {
    return splitCall(node, claim.holds);
  } else if (node.op == Op::Let) {
    wrappers_.push_back(&node);
    split({&node.body(), claim.holds});
    wrappers_.pop_back();
  } else if (!(claim.holds ? splitWithin(node) : splitDenied(node))) {
    return emit(claim, node);
  }
  const bool isWhole = statements.size() == first + 1 && !node.implicit && node.op != Op::Block;
  if (!isWhole || !node.span.contains(statements.back().source->span)) return;
  statements.back().source = &node;
  statements.back().denied = !claim.holds;
  std::erase(statements.back().around, &node);
}

bool StatementSplitter::splitWithin(const Expr& node) {
  switch (node.op) {
    case Op::True: return true;
    case Op::And:
    case Op::Block:
      for (const Expr* operand : node.operands) split({operand});
      return true;
    case Op::ForSome: return open(node, true);
    case Op::Sequence:
      split({node.operands.front()});
      wrappers_.push_back(factory_.make(Op::After, {&node.body()}));
      split({&node.body()});
      wrappers_.pop_back();
      return true;
    case Op::ForAll:
    case Op::After:
    case Op::Always:
    case Op::Implies:
      if (!std::ranges::all_of(node.declarations, isFirstOrder)) return false;
      wrappers_.push_back(&node);
      split({&node.body()});
      wrappers_.pop_back();
      return true;
    default: return false;
  }
}

bool StatementSplitter::splitDenied(const Expr& node) {
  if (node.op == Op::Or || (node.op == Op::Block && node.operands.size() == 1)) {
    for (const Expr* operand : node.operands) split({operand, false});
    return true;
  }
  if (node.op != Op::Implies)
    return (node.op == Op::ForAll || node.op == Op::ForNo) && open(node, node.op == Op::ForNo);
  split({node.operands.front()});
  split({&node.body(), false});
  return true;
}

void StatementSplitter::splitCall(const Expr& call, bool holds) {
  const Function& function = *call.function;
  if (std::ranges::count(calls_, &function, &Expr::function) > 0) return emit({&call, holds}, call);
  const std::size_t outer = wrappers_.size();
  for (std::size_t at = 0; at < call.operands.size(); ++at) {
    wrappers_.push_back(factory_.make({.op = Op::Let,
                                       .operands = {call.operands[at], function.body},
                                       .variable = function.parameters[at]}));
  }
  calls_.push_back(&call);
  split({function.body, holds});
  calls_.pop_back();
  wrappers_.resize(outer);
}

/// A variable can stand for one witness only, and only where nothing around it repeats it.
bool StatementSplitter::open(const Expr& quantifier, bool bodyHolds) {
  const auto isFresh = [&](const Declaration& declaration) {
    return isFirstOrder(declaration) &&
           std::ranges::count(witnesses, declaration.variables[0]) == 0;
  };
  const auto isLet = [](const Expr* wrapper) { return wrapper->op == Op::Let; };
  if (!namesWitnesses_ || constraint_ != nullptr || !std::ranges::all_of(wrappers_, isLet) ||
      !std::ranges::all_of(quantifier.declarations, isFresh))
    return false;
  for (const Declaration& declaration : quantifier.declarations) {
    const Expr* bound = declaration.bound;
    for (const Variable* variable : declaration.variables) {
      witnesses.push_back(variable);
      const Expr* atom = factory_.reference(*variable);
      const Expr* within = factory_.make(Op::In, {atom, bound}, declaration.span);
      emit({within}, *within, variable);
      if (declaration.disjoint) bound = factory_.make(Op::Difference, {bound, atom});
    }
  }
  split({&quantifier.body(), bodyHolds});
  return true;
}

void StatementSplitter::emit(Claim claim, const Expr& source, const Variable* introduces) {
  const bool denied = !claim.holds;
  for (auto wrapper = wrappers_.rbegin(); wrapper != wrappers_.rend(); ++wrapper) {
    Expr copy = **wrapper;
    if (copy.op == Op::Let && !mentions(*claim.formula, copy.variable)) continue;
    if (copy.op != Op::Let && !claim.holds) claim = {factory_.make(Op::Not, {claim.formula})};
    if (copy.operands.back() == claim.formula && copy.span.valid()) {
      claim.formula = *wrapper;
      continue;
    }
    copy.operands.back() = claim.formula;
    claim.formula = factory_.make(std::move(copy));
  }
  std::vector<const Expr*> around = wrappers_;
  std::erase_if(around, [&](const Expr* each) {
    return each->op == Op::Let || each->op == Op::After || each->implicit ||
           !(each->span.contains(source.span) ||
             (!calls_.empty() && each->span.contains(calls_.back()->span)));
  });
  statements.push_back({claim, &source, constraint_, introduces, denied, std::move(around),
                        calls_.empty() ? nullptr : calls_.back()});
}

std::vector<Statement> statementsOfFacts(const Model& model, ExprFactory& factory) {
  StatementSplitter splitter(factory, false);
  for (const Constraint& constraint : model.constraints) {
    if (isFact(constraint) && !isBundled(constraint)) splitter.add(constraint);
  }
  return std::move(splitter.statements);
}

const Paragraph* paragraphAround(const Model& model, Span span) {
  const auto found = std::ranges::find_if(
      model.paragraphs, [&](const Paragraph* each) { return each->span.contains(span); });
  return found != model.paragraphs.end() ? *found : nullptr;
}

}  // namespace assay::explain
