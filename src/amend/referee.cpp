// People do not write formulas that are constant, and two corrections that mean the same are one
// answer. Both are asked with three atoms a sig and three steps, of the declarations without the
// facts: the paragraph may be a fact itself. Instances are kept, since most questions are settled
// by one that was found before.

#include "amend/referee.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "amend/costs.hpp"
#include "amend/revision.hpp"

namespace assay::amend {
namespace {

constexpr int kSteps = 3;

/// Runs `work`, and returns whether it came to an end within the limits of the solver and its own.
template <typename Work>
bool withinLimits(const Stop& stop, const Work& work) {
  try {
    work();
    return true;
  } catch (const Cancelled&) {
    stop.check();
    return false;
  } catch (const ModelError&) {
    return false;
  } catch (const LimitError&) {
    return false;
  }
}

Scope smallScope(const Model& model, std::span<const Reading> readings) {
  // The scope needs to know only which strings and temporal operators occur.
  Expr mentioned{.op = Op::Block};
  for (const Reading& reading : readings) {
    if (!reading.fragment) continue;
    for (const Paragraph* paragraph : reading.fragment->paragraphs)
      mentioned.operands.push_back(paragraph->body);
  }
  Scope scope = deriveScope(model, {.formula = &mentioned});
  if (scope.temporal) scope.mostSteps = kSteps;
  return scope;
}

/// Null unless the paragraph is a predicate or function.
const Function* functionOf(const Model& fragment, const Paragraph* paragraph) {
  const auto found = std::ranges::find(fragment.functions, paragraph, &Function::paragraph);
  return found == fragment.functions.end() ? nullptr : *found;
}

/// A stand-in for the parameters among the binders around a formula.
Expr parametersOf(const Function* function) {
  return {
      .op = Op::ForSome,
      .declarations = function != nullptr ? function->declarations : std::vector<Declaration>()};
}

/// The part of a paragraph that its body's meaning covers: no parameter, result or scope.
Span bodyPartOf(const Model& fragment, const Paragraph& paragraph) {
  if (paragraph.kind == ParagraphKind::Command) return paragraph.body->span;
  Span part = paragraph.span;
  if (const Function* function = functionOf(fragment, &paragraph)) {
    part.begin = paragraph.nameSpan.end;
    if (!function->declarations.empty()) part.begin = function->declarations.back().span.end;
    if (function->result) part.begin = function->result->span.end;
  }
  return part;
}

bool changesOnlyBodies(const Reading& reading) {
  return std::ranges::all_of(reading.changes, [&](Span change) {
    return std::ranges::any_of(reading.fragment->paragraphs, [&](const Paragraph* paragraph) {
      const Span part = bodyPartOf(*reading.fragment, *paragraph);
      return touch(change, part) && change.end > part.begin;
    });
  });
}

}  // namespace

Referee::Referee(const Model& model, std::span<const Reading> readings, std::uint64_t& effort,
                 const Stop& stop)
    : model_(model), effort_(effort), stop_(stop), pollsLeft_(budgets::kPolls), factory_(model) {
  if (model.relationCount() > budgets::kRelations || effort == 0) return;
  std::vector<Claim> declared;
  for (const Constraint& constraint : model.constraints) {
    const bool isFact =
        constraint.kind == ConstraintKind::Fact || constraint.kind == ConstraintKind::SigFact;
    if (!isFact || constraint.paragraph->bundled) declared.push_back({constraint.formula});
  }
  withinLimits(stop, [&] {
    finder_.emplace(model, smallScope(model, readings), declared, Semantics{},
                    stop.orWhen([this] { return --pollsLeft_ < 0; }));
  });
}

bool Referee::isImpossible(const Expr& formula) {
  if (!finder_ || effort_ == 0) return false;
  pollsLeft_ = budgets::kPolls;
  const std::uint64_t before = finder_->effort();
  Verdict verdict = Verdict::Sat;
  withinLimits(stop_, [&] {
    const Stop limited = stop_.orWhen([this] { return --pollsLeft_ < 0; });
    for (const Instance& known : std::views::reverse(instances_)) {
      if (Evaluator(model_, known, {}, limited).satisfies({&formula})) return;
    }
    const Claim claim{&formula};
    Outcome outcome =
        finder_->solve({&claim, 1}, {.budget = {budgets::kConflicts}, .shortestTrace = false});
    verdict = outcome.verdict;
    if (outcome.instance) instances_.push_back(std::move(*outcome.instance));
  });
  effort_ -= std::min(effort_, pollsLeft_ < 0 ? effort_ : finder_->effort() - before);
  return verdict == Verdict::Unsat;
}

const Expr* Referee::somewhere(const Expr* formula, const std::vector<const Expr*>& around) {
  for (const Expr* outer : std::views::reverse(around)) {
    if (outer->op == Op::Let) {
      formula = factory_.make(
          {.op = Op::Let, .operands = {&outer->operand(0), formula}, .variable = outer->variable});
    } else if (isTemporal(outer->op)) {
      formula = factory_.make(Op::Eventually, {formula});
    } else if (!outer->declarations.empty()) {
      formula = factory_.make(
          {.op = Op::ForSome, .operands = {formula}, .declarations = outer->declarations});
    }
  }
  return formula;
}

bool Referee::hasConstant(const Expr& node, std::span<const Span> changes, bool isClaim,
                          std::vector<const Expr*>& around) {
  if (std::ranges::none_of(changes, [&](Span change) {
        return change.file == node.span.file && touch(change, node.span);
      }))
    return false;
  if (node.op == Op::Let && hasConstant(node.operand(0), changes, isClaim, around)) return true;
  around.push_back(&node);
  const bool inner = std::ranges::any_of(
      std::span(node.operands).subspan(node.op == Op::Let ? 1 : 0),
      [&](const Expr* operand) { return hasConstant(*operand, changes, isClaim, around); });
  around.pop_back();
  if (inner || !node.isFormula() || node.op == Op::Block || node.op == Op::Not ||
      node.op == Op::Let)
    return inner;
  // What an assertion claims is meant to be always true.
  if (isClaim && node.op > Op::Not) return isImpossible(*somewhere(&node, around));
  return isImpossible(*somewhere(&node, around)) ||
         isImpossible(*somewhere(factory_.make(Op::Not, {&node}), around));
}

bool Referee::makesConstant(const Reading& reading) {
  if (!reading.fragment) return false;
  return std::ranges::any_of(reading.fragment->paragraphs, [&](const Paragraph* paragraph) {
    const Expr parameters = parametersOf(functionOf(*reading.fragment, paragraph));
    std::vector<const Expr*> around{&parameters};
    const bool isClaim =
        paragraph->kind == ParagraphKind::Assertion || paragraph->kind == ParagraphKind::Command;
    return hasConstant(*paragraph->body, reading.changes, isClaim, around);
  });
}

bool Referee::meanTheSame(const Reading& first, const Reading& second) {
  if (!first.fragment || !second.fragment || !changesOnlyBodies(first) ||
      !changesOnlyBodies(second))
    return false;
  return std::ranges::equal(
      first.fragment->paragraphs, second.fragment->paragraphs,
      [&](const Paragraph* a, const Paragraph* b) {
        if (a->kind != b->kind || a->body->arity != b->body->arity) return false;
        const Function* function = functionOf(*first.fragment, a);
        const Expr* other = b->body;
        if (function != nullptr) {
          const std::vector<const Variable*>& theirs = functionOf(*second.fragment, b)->parameters;
          const auto alike = [](const Variable* x, const Variable* y) {
            return x->arity == y->arity;
          };
          if (!std::ranges::equal(function->parameters, theirs, alike)) return false;
          for (std::size_t i = 0; i < theirs.size(); ++i) {
            other =
                factory_.make({.op = Op::Let,
                               .operands = {factory_.reference(*function->parameters[i]), other},
                               .variable = theirs[i]});
          }
        }
        const Expr* agree =
            factory_.make(other->isFormula() ? Op::Iff : Op::Equal, {a->body, other});
        const Expr parameters = parametersOf(function);
        return isImpossible(*somewhere(factory_.make(Op::Not, {agree}), {&parameters}));
      });
}

std::optional<std::size_t> failingCommands(const Model& model, Semantics semantics,
                                           const Stop& stop) {
  std::size_t failing = 0;
  int pollsLeft = budgets::kCommandPolls;
  for (const Command& command : model.commands) {
    Verdict verdict = Verdict::Error;
    try {
      ModelFinder finder(model, deriveScope(model, command), claimsOf(model, command), semantics,
                         stop.orWhen([&pollsLeft] { return --pollsLeft < 0; }));
      verdict = finder.solve({}, {.budget = {budgets::kCommandConflicts}}).verdict;
    } catch (const ModelError&) {
      verdict = Verdict::Error;
    } catch (const LimitError&) {
      return std::nullopt;
    } catch (const Cancelled&) {
      return std::nullopt;
    }
    if (verdict == Verdict::Unknown) return std::nullopt;
    if (verdict != (command.expectsInstance() ? Verdict::Sat : Verdict::Unsat)) ++failing;
  }
  return failing;
}

}  // namespace assay::amend
