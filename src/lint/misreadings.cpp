// Some legal comparisons are often written for another: `e in S` where e must not be empty, and
// `e = S` where e is to lie within S. Both are also written on purpose, so a warning comes only if
// a command fails as the model stands, and passes under the other reading.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "edit/mutation.hpp"
#include "edit/vocabulary.hpp"
#include "lint/rules.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostMisreadingsTried = 6;

struct Misreading {
  Replacement meant;
  /// Its message is to be continued with what becomes of the command.
  Diagnostic warning;
};

/// Its text as an operand of `&` or of a comparison.
std::string operandText(const Model& model, const Expr& operand) {
  const bool isLoose = operand.op == Op::Union || operand.op == Op::Difference ||
                       operand.op == Op::Override || operand.op == Op::Conditional ||
                       operand.op == Op::Let;
  const std::string text(model.sources->text(operand.span));
  return isLoose ? "(" + text + ")" : text;
}

std::optional<Misreading> asNonEmpty(const Model& model, const Expr& node, ExprFactory& factory) {
  if (node.op != Op::In || node.negated) return std::nullopt;
  const Expr& left = node.operand(0);
  const Expr& right = node.operand(1);
  if (!isScalar(left) || left.op == Op::VarRef || left.op == Op::None || right.op == Op::Bounded)
    return std::nullopt;
  Diagnostic told = warning(Code::EmptySubset, node.span,
                            fmt::format("{} also holds when {} is empty",
                                        quotedAt(model, node.span), quotedAt(model, left.span)),
                            "the empty set is in every set");
  const std::string text =
      fmt::format("some {} & {}", operandText(model, left), operandText(model, right));
  told.cure = {"write " + quotedCode(text), {{node.span, text}}};
  return Misreading{
      {&node, factory.make(Op::Some, {factory.make(Op::Intersection, node.operands)})},
      std::move(told)};
}

/// A sig that may have several atoms, and that the expression is or has as a factor; or null.
const Sig* wholeSigIn(const Expr& node) {
  if (node.op == Op::Product) {
    const Sig* last = wholeSigIn(node.body());
    return last != nullptr ? last : wholeSigIn(node.operand(0));
  }
  const bool isPlural = node.op == Op::SigRef && isDeclared(*node.sig) && !isScalar(node);
  return isPlural ? node.sig : nullptr;
}

std::optional<Misreading> asInclusion(const Model& model, const Expr& node, ExprFactory& factory) {
  if (node.op != Op::Equal || node.negated) return std::nullopt;
  const bool isRight = wholeSigIn(node.body()) != nullptr;
  const Expr& whole = node.operand(isRight ? 1 : 0);
  const Expr& part = node.operand(isRight ? 0 : 1);
  const Sig* sig = wholeSigIn(whole);
  if (sig == nullptr || wholeSigIn(part) != nullptr || looksAhead(node) ||
      (part.op != Op::Join && part.op != Op::VarRef && part.op != Op::FieldRef))
    return std::nullopt;
  // "All can be reached" is usually written as an equality with a closure.
  if (reaches(part, [](const Expr& each) {
        return each.op == Op::Closure || each.op == Op::ReflexiveClosure;
      }))
    return std::nullopt;
  // Where the types make `in` true, to write it is only to drop the statement.
  const bool saysNothing =
      whole.freeVariables.empty() && !sig->isSubset() && isSubtype(part.type, whole.type);
  if (saysNothing && !isScalar(part)) return std::nullopt;
  Diagnostic told = warning(Code::EqualsWholeSig, node.span,
                            fmt::format("`=` demands that {} holds every `{}` at once",
                                        quotedAt(model, part.span), sig->name),
                            "a sig stands for all of its atoms, and not for any one of them");
  const std::string text =
      fmt::format("{} in {}", operandText(model, part), operandText(model, whole));
  told.cure = {"write " + quotedCode(text), {{node.span, text}}};
  return Misreading{{&node, factory.make(Op::In, {&part, &whole})}, std::move(told)};
}

/// Whether the failing command behaves as expected with the replacements. Absent if they do not
/// even touch its instance, so that the solver was not asked.
std::optional<bool> passesWith(const LintContext& context, std::size_t command,
                               std::span<const Replacement> replacements, Sample* found) {
  const Command& failing = *context.results[command].command;
  std::vector<Claim> claims{goalOf(failing)};
  for (const Constraint& constraint : context.model.constraints) {
    if (!isBundled(constraint)) claims.push_back({constraint.formula});
  }
  Rewriter rewriter(context.bench.sites(), context.bench.factory(), replacements);
  bool differs = false;
  for (Claim& claim : claims) {
    if (!rewriter.affects(claim.formula)) continue;
    claim.formula = rewriter.rewrite(claim.formula);
    differs = differs || found == nullptr || context.bench.satisfies(*found, claim) == Truth::False;
  }
  if (!differs) return std::nullopt;
  return context.survey.solve(command, {claims.begin(), claims.end()}) ==
         (failing.expectsInstance() ? Answer::Satisfiable : Answer::Unsatisfiable);
}

/// One of the candidates that is enough, or else all those that matter if they are together.
std::vector<const Misreading*> decisiveAmong(const LintContext& context, std::size_t command,
                                             const std::vector<Misreading>& candidates) {
  std::optional<Sample> found;
  if (const auto& instance = context.results[command].instance)
    found.emplace(context.model, *instance, context.bench.options());
  Sample* sample = found ? &*found : nullptr;
  std::vector<const Misreading*> tried;
  std::vector<Replacement> all;
  for (const Misreading& each : candidates) {
    if (tried.size() == kMostMisreadingsTried || context.allowance.spent()) break;
    const std::optional<bool> passes = passesWith(context, command, {&each.meant, 1}, sample);
    if (!passes) continue;
    if (*passes) return {&each};
    tried.push_back(&each);
    all.push_back(each.meant);
  }
  if (tried.size() < 2 || passesWith(context, command, all, sample) != true) return {};
  return tried;
}

}  // namespace

void warnOfMisreadings(const LintContext& context, Warnings& warnings) {
  if (std::ranges::none_of(context.results, &CommandResult::failed)) return;
  for (const auto& reading : {asNonEmpty, asInclusion}) {
    std::vector<Misreading> candidates;
    forEachWritten(context.model, [&](const Expr& node, const Expr* /*holder*/) {
      if (auto found = reading(context.model, node, context.bench.factory()))
        candidates.push_back(std::move(*found));
    });
    std::set<Span> told;
    for (std::size_t command = 0; command < context.results.size(); ++command) {
      const CommandResult& result = context.results[command];
      // To demand an atom where none was would give an instance only by voiding a premise.
      if (!result.failed() || candidates.empty() || (reading == asNonEmpty && !result.instance))
        continue;
      for (const Misreading* each : decisiveAmong(context, command, candidates)) {
        if (!told.insert(each->warning.span).second) continue;
        warnings.emplace_back(each->warning).message +=
            fmt::format(", and that is why `{}` fails", result.command->label);
      }
    }
  }
}

}  // namespace assay
