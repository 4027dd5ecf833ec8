// Chooses the question with the highest mutual information between its answer and the hypothesis,
// as in Bayesian experimental design (Lindley, 1956), less a little for its length and its twists.
// The forecast that chooses a question also weighs its answer, so the dialogue keeps no state but
// the answers.

#include "diagnose/ask/ask.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "diagnose/ask/example.hpp"
#include "diagnose/ask/scenarios.hpp"
#include "diagnose/evidence/tuning.hpp"
#include "edit/formulas.hpp"
#include "edit/scope_edits.hpp"

namespace assay {
namespace {

struct Rival {
  const Hypothesis* hypothesis = nullptr;
  double chance = 0;
};

struct Draft {
  std::string text;
  ExpressionResult parsed;
};

double entropyOf(double chance) {
  return -chance * std::log2(chance) - (1 - chance) * std::log2(1 - chance);
}

/// The likeliest hypotheses. One stands for those that no answer could tell from it.
std::vector<Rival> rivalsOf(const Ranking& ranking) {
  std::vector<Rival> rivals;
  std::map<const void*, std::size_t> positions;
  for (const RankedPlace& place : ranking.places) {
    for (const RankedPlace::Member& member : place.members) {
      const Hypothesis& hypothesis = *member.hypothesis;
      const void* identity = hypothesis.sameAs != nullptr ? hypothesis.sameAs : &hypothesis;
      if (!hypothesis.correction && hypothesis.place != nullptr)
        identity = &hypothesis.place->statement();
      const auto [position, added] = positions.try_emplace(identity, rivals.size());
      if (added) rivals.push_back({&hypothesis});
      rivals[position->second].chance += member.chance;
    }
  }
  std::ranges::stable_sort(rivals, std::greater{}, &Rival::chance);
  const auto isAssertion = [](const Rival& rival) {
    return rival.hypothesis->mistake == Mistake::Assertion && !rival.hypothesis->correction &&
           rival.hypothesis->evidence[Feature::Answers] > std::log(tuning::kDoubtOfAssertion);
  };
  const auto assertion = std::ranges::find_if(rivals, isAssertion);
  if (assertion != rivals.end() && rivals.front().chance < tuning::kLikelyPlace) {
    assertion->chance =
        std::max(assertion->chance, tuning::kDoubtOfAssertion * rivals.front().chance);
    std::ranges::stable_sort(rivals, std::greater{}, &Rival::chance);
  }
  while (!rivals.empty() && (rivals.size() > tuning::kRivalsAskedAbout ||
                             rivals.back().chance < rivals.front().chance / 500))
    rivals.pop_back();
  // Shares overstate what is known, and no answer says much about what no hypothesis describes.
  double total = 0;
  for (Rival& rival : rivals) total += rival.chance = std::pow(rival.chance, kOfPlace.place);
  for (Rival& rival : rivals) rival.chance *= (1 - tuning::kTurnedByAnything) / total;
  return rivals;
}

std::string shapeOfScenario(const Expr* formula) {
  std::string shape = shapeOf(*formula);
  const auto addVariables = [&](const auto& self, const Expr& node) -> void {
    if (node.op == Op::VarRef) shape += node.variable->name;
    forEachChild(node, [&](const Expr& child) { self(self, child); });
  };
  addVariables(addVariables, *formula);
  return shape;
}

/// How much its reader has to keep in mind besides a list of things that hold together.
unsigned twistsOf(const Expr& formula, bool isOutermost = true) {
  const Op op = formula.op;
  const bool isPlain = op == Op::And || op == Op::Block ||
                       (isOutermost && (op == Op::Eventually || op == Op::ForSome));
  const bool deniesCompound =
      op == Op::Not && formula.body().op != Op::Call && formula.body().op != Op::Lone;
  const bool twists = (op > Op::Not && op <= Op::ForOne) || op == Op::Let ||
                      op == Op::Conditional || op == Op::Comprehension ||
                      (isTemporal(op) && op != Op::Prime);
  unsigned count = !isPlain && (twists || deniesCompound) ? 1 : 0;
  if (op == Op::Iff || (op == Op::Not && formula.body().op == Op::One) || op == Op::ForNo ||
      op == Op::ForOne)
    ++count;
  for (const Expr* operand : formula.operands) count += twistsOf(*operand, isOutermost && isPlain);
  return count;
}

/// Whether an earlier answer settles it, whatever the facts say.
bool followsFromAnswers(Judge& judge, const Expr& scenario) {
  return std::ranges::any_of(judge.context.answers, [&](std::size_t answer) {
    const Command& command = *judge.bench.commands()[answer];
    if (command.kind != CommandKind::Run) return false;
    const Expr& stronger = command.expectsInstance() ? *command.formula : scenario;
    const Expr& weaker = command.expectsInstance() ? scenario : *command.formula;
    // What a predicate rules out as it stands may be possible once it is corrected.
    return entails(judge.bench, answer, stronger, weaker) &&
           !entails(judge.bench, answer, stronger, *negationOf(weaker, judge.bench.factory()));
  });
}

/// The hypothesis itself and, if it only names a place that lacks something, what may be part of
/// that.
std::vector<const Hypothesis*> subjectsOf(const Judge& judge, const Hypothesis& hypothesis) {
  std::vector<const Hypothesis*> subjects;
  for (const Hypothesis& partial : judge.partial) {
    const bool isThere = hypothesis.mistake == Mistake::Fact ? partial.mistake == Mistake::Fact
                                                             : partial.span == hypothesis.span;
    if (isThere && !hypothesis.correction) subjects.push_back(&partial);
  }
  std::ranges::stable_sort(subjects, std::greater{},
                           [&](const Hypothesis* each) { return judge.promiseOf(each->evidence); });
  subjects.resize(std::min(subjects.size(), tuning::kFewPlaces));
  subjects.push_back(&hypothesis);
  return subjects;
}

/// The first spelling that compiles, unless it is too long.
std::optional<Draft> draftOf(const Model& model, std::span<const std::string> spellings,
                             ExprFactory& nodes) {
  for (const std::string& text : spellings) {
    if (text.size() > tuning::kLongestScenario) break;
    ExpressionResult parsed = loadExpression(model, text, nodes);
    if (parsed.expr != nullptr && parsed.expr->isFormula()) return Draft{text, std::move(parsed)};
  }
  return std::nullopt;
}

double informationOf(Forecast& forecast, std::span<const Rival> rivals) {
  double rest = 1;
  double yes = 0;
  double noise = 0;
  const auto add = [&](double chance, double ofYes) {
    yes += chance * ofYes;
    noise += chance * entropyOf(ofYes);
  };
  for (const Rival& rival : rivals) {
    add(rival.chance, forecast.chanceOfYes(*rival.hypothesis));
    rest -= rival.chance;
  }
  add(std::max(rest, 0.0), forecast.chanceOfYes());
  return entropyOf(yes) - noise;
}

/// From the first few names in the scenario, as in `canOwnerReaders`.
std::string labelFor(const Model& model, const Expr& scenario) {
  std::vector<std::string> names;
  const auto collect = [&](const auto& self, const Expr& node, bool sigs) -> void {
    std::string name = node.field != nullptr ? node.field->name : "";
    if (node.op == Op::Call && !isBundled(*node.function)) name = node.function->name;
    if (sigs && node.sig != nullptr) name = node.sig->name;
    std::erase_if(name, [](unsigned char each) { return std::isalnum(each) == 0; });
    if (!name.empty() && names.size() < 2 && std::ranges::count(names, name) == 0)
      names.push_back(name);
    forEachChild(node, [&](const Expr& child) { self(self, child, sigs); });
  };
  collect(collect, scenario, false);
  if (names.empty()) collect(collect, scenario, true);
  std::string stem = "about";
  for (const std::string& name : names)
    stem +=
        static_cast<char>(std::toupper(static_cast<unsigned char>(name.front()))) + name.substr(1);
  std::string label = stem;
  for (int number = 2; std::ranges::count(model.commands, label, &Command::label) > 0 ||
                       std::ranges::count(model.paragraphs, label, &Paragraph::name) > 0;
       ++number)
    label = stem + std::to_string(number);
  return label;
}

/// That of the failing command, with a bound on the steps so that any solver can execute it.
std::string scopeFor(Judge& judge) {
  const Failure& failure = judge.context.principal();
  const Command& command = *failure.result.command;
  ScopeClause clause = withOverall(command.scope);
  if (clause.steps && !clause.steps->most)
    clause.steps->most = static_cast<int>(judge.bench.scope(failure.command).mostSteps);
  return spellScope(judge.model, command, clause);
}

}  // namespace

std::optional<Question> chooseQuestion(Judge& judge, const Ranking& ranking) {
  const std::shared_ptr<ExprFactory> nodes = judge.bench.newFactory();
  const std::vector<Rival> rivals = rivalsOf(ranking);
  std::set<std::string> asked;
  for (const Command& command : judge.model.commands) {
    if (command.kind == CommandKind::Run && command.target != nullptr &&
        command.target->kind == ParagraphKind::Command)
      asked.insert(shapeOfScenario(command.formula));
  }
  std::optional<Question> best;
  double bestWorth = 0;
  const Allowance allowance(judge.bench, budgets::kQuestions);
  for (const Rival& rival : rivals) {
    // Telling one hypothesis from all the others says no more than this.
    if (best && (allowance.spent() || entropyOf(std::min(2 * rival.chance, 0.5)) < bestWorth))
      break;
    std::vector<std::vector<std::string>> scenarios;
    for (const Hypothesis* subject : subjectsOf(judge, *rival.hypothesis))
      std::ranges::move(scenariosAbout(judge.context, *subject, *nodes),
                        std::back_inserter(scenarios));
    for (const auto& spellings : scenarios) {
      const std::optional<Draft> draft = draftOf(judge.model, spellings, *nodes);
      if (!draft || !asked.insert(shapeOfScenario(draft->parsed.expr)).second) continue;
      const Expr& scenario = *draft->parsed.expr;
      const unsigned twists = twistsOf(scenario);
      const double effort =
          1 + twists / 5.0 + static_cast<double>(draft->text.size()) / tuning::kLongestScenario;
      if (twists > tuning::kMostTwists || 1 / effort <= bestWorth) continue;
      Forecast forecast(judge.context, judge.bench, scenario, draft->text);
      const double information = informationOf(forecast, rivals);
      const double worth = information / effort;
      if (information < tuning::kLeastInformation || worth <= bestWorth ||
          followsFromAnswers(judge, scenario))
        continue;
      bestWorth = worth;
      best = Question{fmt::format("run {} {{ {} }} {}", labelFor(judge.model, scenario),
                                  draft->text, scopeFor(judge)),
                      &scenario, draft->parsed.sources, nodes};
    }
  }
  std::vector<const TreeEdit*> corrections;
  for (const Rival& rival : rivals) {
    if (rival.hypothesis->isCorrected() && rival.hypothesis->tree() != nullptr &&
        corrections.size() < tuning::kFewPlaces)
      corrections.push_back(rival.hypothesis->tree());
  }
  if (best)
    best->example = exampleOf(judge.bench, judge.context.principal().command, *best, corrections);
  return best;
}

void weighAnswers(Judge& judge, std::deque<Hypothesis>& hypotheses) {
  const SearchContext& context = judge.context;
  if (context.answers.empty()) return;
  std::vector<Hypothesis*> order;
  for (Hypothesis& hypothesis : hypotheses) order.push_back(&hypothesis);
  std::ranges::stable_sort(order, std::greater{}, [&](const Hypothesis* each) {
    return context.input.signals.weigh(each->evidence);
  });
  std::vector<Claim> ruledOut;
  for (const std::size_t answer : context.answers) {
    if (!judge.bench.commands()[answer]->expectsInstance())
      ruledOut.push_back(opposite(judge.bench.original().goals[answer]));
  }
  const double ofAnything = judge.likelihoodOfAnswers(nullptr);
  const Allowance allowance(judge.bench, budgets::kQuestions);
  for (Hypothesis* hypothesis : order) {
    if (!hypothesis->correction) {
      hypothesis->evidence.set(
          Feature::Answers, allowance.spent() ? ofAnything : judge.likelihoodOfAnswers(hypothesis));
    } else if (!hypothesis->isRefuted && kindOf(hypothesis->mistake) == SuspectKind::Missing &&
               !ruledOut.empty()) {
      std::vector<Claim> claims = ruledOut;
      claims.push_back({forbiddenBy(context, *hypothesis, judge.bench.factory())});
      hypothesis->isConfirmed = claims.back().formula != nullptr &&
                                judge.bench
                                        .find(context.principal().command, judge.bench.original(),
                                              claims, within(budgets::kCorrection))
                                        .verdict == Verdict::Unsat;
    }
  }
}

std::vector<const Command*> findContradiction(Workbench& bench,
                                              std::span<const std::size_t> answers) {
  std::vector<std::size_t> refusals(answers.begin(), answers.end());
  std::erase_if(refusals,
                [&](std::size_t each) { return bench.commands()[each]->expectsInstance(); });
  const auto callsNothing = [&](std::size_t answer) {
    return !reaches(*bench.commands()[answer]->formula, [](const Expr& node) {
      return node.op == Op::Call && !isBundled(*node.function);
    });
  };
  for (const std::size_t wanted : answers) {
    if (!bench.commands()[wanted]->expectsInstance() || refusals.empty()) continue;
    const auto isRuledOut = [&](std::span<const std::size_t> by) {
      std::vector claims{bench.original().goals[wanted]};
      for (const std::size_t refusal : by)
        claims.push_back(opposite(bench.original().goals[refusal]));
      return bench.solve(wanted, {}, claims, within(budgets::kGlance)).verdict == Verdict::Unsat;
    };
    // What the declarations or a predicate rule out by themselves may just be the mistake.
    std::vector<std::size_t> needed = refusals;
    if (!callsNothing(wanted)) std::erase_if(needed, callsNothing);
    if (!isRuledOut(needed) || isRuledOut({})) continue;
    for (std::size_t at = needed.size(); at-- > 0;) {
      std::vector<std::size_t> fewer = needed;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
      if (isRuledOut(fewer)) needed = std::move(fewer);
    }
    std::vector commands{bench.commands()[wanted]};
    for (const std::size_t refusal : needed) commands.push_back(bench.commands()[refusal]);
    return commands;
  }
  return {};
}

}  // namespace assay
