// A check passes because the facts and its negation conflict. A minimal conflict, first among whole
// statements and then among the statements within those, is what the check rests on. This is Kind
// 2's inductive validity core, for a bounded search.

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "audit/inquiries.hpp"
#include "explain/budgets.hpp"
#include "explain/conflict.hpp"

namespace assay::audit {
namespace {

/// The statements of blocks that the command reads otherwise than as assumptions, such as those of
/// a predicate that it concludes. To drop one would change the question.
std::set<Span> statementsInQuestion(const explain::Dossier& dossier) {
  const std::set<const Expr*> parts(dossier.parts.begin(), dossier.parts.end());
  std::set<Span> spans;
  for (const explain::Statement& statement : dossier.statements) {
    if (statement.constraint == nullptr && statement.denied) spans.insert(statement.source->span);
    forEachReached(*statement.claim.formula, [&](const Expr& node) {
      if (node.op != Op::Block && node.op != Op::And) return;
      for (const Expr* operand : node.operands) {
        if (operand->op != Op::Block && operand->op != Op::And && !parts.contains(operand))
          spans.insert(operand->span);
      }
    });
  }
  return spans;
}

Claim claimOf(const explain::Member& member) {
  if (member.isPart()) return {std::get<explain::Part>(member.assumption).node};
  return {member.statement->source, !member.statement->denied};
}

/// The parts that the chosen members lead to. The others cannot matter.
std::vector<explain::Member> partsWithin(std::span<const explain::Member> chosen,
                                         std::vector<explain::Member> parts) {
  std::set<const Expr*> reached;
  explain::forEachNode(chosen, [&](const Expr& node) { reached.insert(&node); });
  std::erase_if(parts, [&](const auto& each) { return !reached.contains(claimOf(each).formula); });
  return parts;
}

/// Where one lies within another, the inner ones say more.
std::vector<Span> placesOf(const Command& command, std::span<const explain::Member> members) {
  std::set<Span> spans;
  for (const explain::Member& member : members) {
    if (!member.citation) continue;
    const Span span = std::get<explain::Written>(*member.citation).span;
    const bool isOwn = command.span.contains(span) ||
                       (command.target != nullptr && command.target->span.contains(span));
    if (span.valid() && !isOwn) spans.insert(span);
  }
  std::vector<Span> places;
  for (const Span span : spans) {
    const auto isInner = [&](Span other) { return other != span && span.contains(other); };
    if (std::ranges::none_of(spans, isInner)) places.push_back(span);
  }
  return places;
}

}  // namespace

Dependence dependenceOf(const Model& model, const Roles& roles, const CommandResult& result,
                        const AnalysisOptions& options) {
  const Command& command = *result.command;
  const Claim goal = goalOf(command);
  const explain::Dossier dossier(model, roles, {&goal, 1}, {options.semantics, options.stop});
  explain::Reasoner reasoner(dossier, result.scope, explain::budgets::kConflict);
  std::vector<explain::Member> wholes = explain::membersOf(dossier);
  std::vector<explain::Member> parts(std::ranges::find_if(wholes, &explain::Member::isPart),
                                     wholes.end());
  wholes.resize(wholes.size() - parts.size());

  Dependence dependence{.support = {&command}};
  const auto ofWholes = reasoner.core(assumptionsOf(parts), assumptionsOf(wholes));
  if (!ofWholes) return dependence;
  std::vector<explain::Member> needed;
  for (const std::size_t at : ofWholes->members) needed.push_back(wholes[at]);
  const std::vector<explain::Member> inner = partsWithin(needed, parts);
  const auto ofParts = reasoner.core(assumptionsOf(needed), assumptionsOf(inner));
  if (ofParts) {
    for (const std::size_t at : ofParts->members) needed.push_back(inner[at]);
  } else {
    needed.insert(needed.end(), inner.begin(), inner.end());
  }
  dependence.support.places = placesOf(command, needed);
  dependence.support.isMinimal = ofWholes->isMinimal && ofParts && ofParts->isMinimal;

  dependence.kept = statementsInQuestion(dossier);
  for (const explain::Member& member : needed)
    dependence.kept.insert(claimOf(member).formula->span);
  wholes.insert(wholes.end(), inner.begin(), inner.end());
  for (const explain::Member& member : wholes) {
    const explain::Statement* whole = member.statement;
    const bool isDeclaration =
        whole != nullptr && (whole->introduces != nullptr ||
                             (whole->constraint != nullptr && !isFact(*whole->constraint)));
    if (!isDeclaration) dependence.spare.push_back(claimOf(member));
  }
  return dependence;
}

}  // namespace assay::audit
