#include "explain/refutation.hpp"

#include <algorithm>
#include <utility>

#include "explain/any_scope.hpp"
#include "explain/budgets.hpp"
#include "explain/near_misses.hpp"

namespace assay::explain {
namespace {

/// In the order of the text, and then what the sigs and the scope say.
void tidy(std::vector<Citation>& citations) {
  const auto placeOf = [](const Citation& citation) {
    const Written* written = std::get_if<Written>(&citation);
    return std::pair(written == nullptr, written != nullptr ? written->span : Span{});
  };
  std::ranges::stable_sort(citations, {}, placeOf);
  const auto same = [&](const Citation& left, const Citation& right) {
    const Written* one = std::get_if<Written>(&left);
    const Written* other = std::get_if<Written>(&right);
    if (one == nullptr || other == nullptr) return left == right;
    // One declaration of several names makes a constraint for each.
    const bool isStatement = one->constraint == nullptr || isFact(*one->constraint);
    return one->span == other->span && one->denied == other->denied && one->call == other->call &&
           (isStatement || one->constraint == other->constraint);
  };
  citations.erase(std::unique(citations.begin(), citations.end(), same), citations.end());
}

/// The argument was found with room to spare. It must hold in the command's own scope too, and
/// each step cites the presuppositions without which it would not.
bool confirm(const Inquiry& inquiry, std::vector<Derivation>& argument) {
  inquiry.asked->allow(budgets::kArgument);
  for (const Presupposition& each : inquiry.presuppositions)
    each.without->allow(budgets::kArgument);
  for (Derivation& step : argument) {
    if (!isConfirmedBy(*inquiry.asked, step)) return false;
    for (const Presupposition& each : inquiry.presuppositions) {
      if (!isConfirmedBy(*each.without, step)) step.inference.cited.push_back(each.citation);
    }
    tidy(step.inference.cited);
  }
  return true;
}

}  // namespace

Claim firingOf(const Model& model, const Action& action, ExprFactory& factory) {
  const Function& function = *action.function;
  std::vector<const Expr*> arguments;
  for (const Variable* parameter : function.parameters)
    arguments.push_back(factory.reference(*parameter));
  const Expr* fires =
      factory.make({.op = Op::Call, .operands = std::move(arguments), .function = &function});
  if (!function.declarations.empty()) {
    fires = factory.make(
        {.op = Op::ForSome, .operands = {fires}, .declarations = function.declarations});
  }
  if (!model.hasVariableRelations) return {fires};
  return {factory.make({.op = Op::Eventually,
                        .implicit = true,
                        .span = function.paragraph->nameSpan,
                        .operands = {fires}})};
}

std::optional<Refutation> refutationOf(const Model& model, const Roles& roles,
                                       std::span<const Claim> goals, const Scope& scope,
                                       Span clause, const RefuteOptions& options) {
  Dossier dossier(model, roles, goals, options);
  const std::optional<Inquiry> inquiry = findConflict(dossier, scope);
  if (!inquiry) return std::nullopt;
  Refutation refutation{.isMinimal = inquiry->isMinimal,
                        .limitsAreKnown = inquiry->roomy != nullptr,
                        .scope = scope,
                        .clause = clause};
  refutation.needsGoal = std::ranges::any_of(inquiry->members, [](const Member& member) {
    return member.statement != nullptr && member.statement->constraint == nullptr;
  });
  for (const Member& member : inquiry->members) {
    if (member.citation) refutation.conflict.push_back(*member.citation);
  }
  for (const Presupposition& each : inquiry->presuppositions)
    refutation.conflict.push_back(each.citation);
  tidy(refutation.conflict);

  std::vector<Derivation> argument;
  if (inquiry->isMinimal) argument = findArgument(dossier, *inquiry);
  const auto isUnwieldy = [](const Derivation& step) {
    return step.inference.cited.size() > budgets::kCited;
  };
  if (!confirm(*inquiry, argument) || (argument.size() == 1 && isUnwieldy(argument[0])))
    argument.clear();
  const auto isLimit = [](const Citation& each) {
    return std::holds_alternative<ScopeLimit>(each);
  };
  if (inquiry->roomy && std::ranges::none_of(refutation.conflict, isLimit))
    refutation.generality = generalityOf(dossier, *inquiry, argument);
  for (Derivation& step : argument) refutation.argument.push_back(std::move(step.inference));
  if (options.findsNearMisses) refutation.nearMisses = findNearMisses(dossier, *inquiry);
  return refutation;
}

}  // namespace assay::explain
