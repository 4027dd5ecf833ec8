#include "roles/extent.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace assay {
namespace {

void addExtents(const Roles& roles, const Action& action, std::set<const Function*>& entered,
                std::map<RelationId, Extent>& extents) {
  for (const Expr* statement : conjunctsOf(innermostBlock(*action.function->body))) {
    if (const Action* part = roles.actionOf(statement->function)) {
      if (entered.insert(part->function).second) addExtents(roles, *part, entered, extents);
      continue;
    }
    const bool isEquation =
        (statement->op == Op::Equal && !statement->negated) || statement->op == Op::No;
    const bool excepts =
        statement->op == Op::ForAll && statement->declarations[0].bound->op == Op::Difference;
    const Expr& value = isEquation ? statement->operand(0) : *statement;
    const auto isState = [&](const Variable* each) { return each == action.after; };
    for (const RelationId relation : roles.writtenBy(action, value)) {
      Extent& extent = extents[relation];
      if (isEquation && std::ranges::all_of(value.freeVariables, isState)) {
        extent.whole = true;
      } else {
        (isEquation ? extent.parts : excepts ? extent.others : extent.otherwise).push_back(&value);
      }
    }
  }
}

}  // namespace

std::map<RelationId, Extent> extentsOf(const Roles& roles, const Action& action) {
  std::set<const Function*> entered;
  std::map<RelationId, Extent> extents;
  addExtents(roles, action, entered, extents);
  return extents;
}

RelationSet unwrittenBy(const Roles& roles, const Action& action, ExprFactory& factory) {
  RelationSet free = roles.governed();
  std::erase_if(free, [&](RelationId relation) {
    return action.written.empty() || action.written.contains(relation) ||
           !roles.valueBefore(action, relation, factory);
  });
  return free;
}

}  // namespace assay
