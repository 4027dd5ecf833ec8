// A question starts with the calls in its scenario if it can, since those are the author's own
// words for what happens, and they introduce the variables.

#include "prose/question.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "edit/formulas.hpp"
#include "prose/phrases.hpp"
#include "prose/wording.hpp"
#include "roles/reach.hpp"

namespace assay {
namespace {

/// Whether the calls name every variable, and so leave nothing to say about its declaration.
bool introduces(std::span<const Expr* const> calls, std::span<const Declaration> declarations) {
  return !calls.empty() && std::ranges::all_of(declarations, [&](const Declaration& each) {
    const auto isNamed = [&](const Variable* variable) {
      return std::ranges::any_of(calls,
                                 [&](const Expr* call) { return mentions(*call, variable); });
    };
    const bool isPlain = !each.disjoint && each.bound->operands.empty();
    return isPlain && std::ranges::all_of(each.variables, isNamed);
  });
}

std::string questionAbout(const Expr& scenario, Wording& wording) {
  const Expr* body = &withoutBraces(scenario);
  const std::string ever = body->op == Op::Eventually ? " ever" : "";
  if (!ever.empty()) body = &withoutBraces(body->body());
  std::vector<Declaration> declarations;
  while (body->op == Op::ForSome || body->op == Op::Let) {
    std::ranges::copy(body->declarations, std::back_inserter(declarations));
    body = body->op == Op::Let ? &wording.define(*body) : &withoutBraces(body->body());
  }
  const std::vector<const Expr*> parts = conjunctsOf(*body);
  std::size_t leading = 0;
  while (leading + 1 < parts.size() && isOwnCall(*parts[leading])) ++leading;
  if (const auto calls = std::span(parts).first(leading); introduces(calls, declarations)) {
    std::vector<std::string> texts;
    for (const Expr* call : calls) texts.push_back(wording.code(*call));
    return fmt::format("Can {} {} while {}", listOf(texts),
                       looksAhead(*calls.back()) ? "happen" : "hold",
                       wording.allOf(std::span(parts).subspan(leading)));
  }
  const std::string clause = wording.clause(*body);
  if (!declarations.empty())
    return fmt::format("Can there{} be {} such that {}", ever, wording.variablesOf(declarations),
                       clause);
  return fmt::format("Can it{} be that {}", ever, clause);
}

std::string wordsOf(const Sources& sources, const Expr& scenario) {
  Wording wording(sources);
  const std::string question = questionAbout(scenario, wording);
  return question + wording.definitions() + "?";
}

}  // namespace

std::string wordsOf(const Question& question) {
  return wordsOf(*question.sources, *question.scenario);
}

std::string wordsOf(const Model& model, const Command& answer) {
  if (answer.kind == CommandKind::Run && answer.target->kind == ParagraphKind::Command)
    return wordsOf(*model.sources, *answer.formula);
  return fmt::format("Can `{}` {}?", answer.label,
                     answer.kind == CommandKind::Run ? "hold" : "fail");
}

Diagnostic warningOnAnswers(std::span<const Command* const> answers) {
  std::vector<std::string> refusals;
  for (const Command* refusal : answers.subspan(1)) refusals.push_back("`" + refusal->label + "`");
  return warning(Code::ContradictoryAnswers, answers.front()->span,
                 fmt::format("this answer says yes to something that the no of {} rules out",
                             listOf(refusals)),
                 "change one of them, or take away its `expect` if you do not know");
}

}  // namespace assay
