// Chooses the question with the highest mutual information between its answer and the hypothesis,
// as in Bayesian experimental design (Lindley, 1956), less a little for its length and its twists.
// The forecast that chooses a question also weighs its answer, so the dialogue keeps no state but
// the answers.

#include "diagnose/ask/ask.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "diagnose/ask/effort.hpp"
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
  double prior = 0;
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
  const RankedPlace& first = ranking.places.front();
  for (const RankedPlace& place : ranking.places) {
    // Once the place is known, only its text is in question.
    if (first.confidence >= tuning::kKnownPlace && place.group != first.group) continue;
    for (const RankedPlace::Member& member : place.members) {
      // Once the author has agreed to a correction, only other places can be better.
      const Hypothesis& hypothesis = place.isAgreed() ? *place.corrected : *member.hypothesis;
      const void* identity = hypothesis.sameAs != nullptr ? hypothesis.sameAs : &hypothesis;
      if (!hypothesis.correction && hypothesis.place != nullptr)
        identity = &hypothesis.place->statement();
      const auto [position, added] = positions.try_emplace(identity, rivals.size());
      if (added) rivals.push_back({&hypothesis});
      rivals[position->second].chance += member.chance;
      rivals[position->second].prior += member.prior;
    }
  }
  std::ranges::stable_sort(rivals, std::greater{}, &Rival::chance);
  const auto isAssertion = [](const Rival& rival) {
    return rival.hypothesis->mistake == Mistake::Assertion && !rival.hypothesis->correction &&
           rival.hypothesis->evidence[Feature::Answers] > std::log(tuning::kDoubtOfAssertion);
  };
  const auto assertion = std::ranges::find_if(rivals, isAssertion);
  if (assertion != rivals.end() && rivals.front().chance < tuning::kLikelyPlace) {
    const double raised =
        std::max(1.0, tuning::kDoubtOfAssertion * rivals.front().chance / assertion->chance);
    assertion->chance *= raised;
    assertion->prior *= raised;
    std::ranges::stable_sort(rivals, std::greater{}, &Rival::chance);
  }
  while (!rivals.empty() && (rivals.size() > tuning::kRivalsAskedAbout ||
                             rivals.back().chance < rivals.front().chance / 500))
    rivals.pop_back();
  // Shares overstate what is known, and no answer says much about what no hypothesis describes.
  double total = 0;
  for (Rival& rival : rivals) total += rival.chance *= std::pow(rival.prior, kOfPlace.place - 1);
  std::ranges::stable_sort(rivals, std::greater{}, &Rival::chance);
  for (Rival& rival : rivals) rival.chance *= (1 - tuning::kTurnedByAnything) / total;
  return rivals;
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

/// The first spelling that compiles, and that can be judged at a glance.
std::optional<Draft> draftOf(const Model& model, std::span<const std::string> spellings,
                             ExprFactory& nodes) {
  for (const std::string& text : spellings) {
    ExpressionResult parsed = loadExpression(model, text, nodes);
    if (parsed.expr != nullptr && parsed.expr->isFormula() &&
        canBeJudgedAtAGlance(*parsed.expr, text))
      return Draft{text, std::move(parsed)};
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
    if (isOwnCall(node)) name = node.function->name;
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

/// Drafts the questions that a person could answer, and that have not been asked.
class Interviewer {
 public:
  explicit Interviewer(Judge& judge) : judge_(judge), nodes_(judge.bench.newFactory()) {
    for (const Command& command : judge.model.commands) {
      if (command.kind == CommandKind::Run && command.target != nullptr &&
          command.target->kind == ParagraphKind::Command)
        asked_.insert(shapeOfScenario(*command.formula));
    }
  }

  std::optional<Question> mostTelling(std::span<const Rival> rivals) {
    std::optional<Question> best;
    double bestWorth = 0;
    std::set<std::string> seen = asked_;
    const Allowance allowance(judge_.bench, budgets::kQuestions);
    for (const Rival& rival : rivals) {
      // Telling one hypothesis from all the others says no more than this.
      if (best && (allowance.spent() || entropyOf(std::min(2 * rival.chance, 0.5)) < bestWorth))
        break;
      for (const Draft& draft : draftsAbout(*rival.hypothesis, seen)) {
        const Expr& scenario = *draft.parsed.expr;
        const double effort = (&rival == rivals.data() ? tuning::kEffortOfLeader : 1) +
                              effortOfReading(scenario, draft.text);
        if (1 / effort <= bestWorth || (best && allowance.spent())) continue;
        Forecast forecast(judge_.context, judge_.bench, scenario, draft.text);
        const double information = informationOf(forecast, rivals);
        if (information < tuning::kLeastInformation || information / effort <= bestWorth ||
            followsFromAnswers(judge_, scenario))
          continue;
        bestWorth = information / effort;
        best = questionOf(draft);
      }
    }
    return best;
  }

  /// About something that the correction would forbid or, with `Unsat`, that only it would allow.
  std::optional<Question> confirming(const Hypothesis& corrected, Verdict now) {
    std::set<std::string> seen = asked_;
    for (const Draft& draft : draftsAbout(corrected, seen)) {
      Forecast forecast(judge_.context, judge_.bench, *draft.parsed.expr, draft.text);
      if (forecast.verdictNow() == now &&
          (forecast.chanceOfYes(corrected) < 0.5) == (now == Verdict::Sat) &&
          !followsFromAnswers(judge_, *draft.parsed.expr))
        return questionOf(draft);
    }
    return std::nullopt;
  }

  /// Whether the assertion may fail, if that has not been asked.
  std::optional<Question> doubting(const Ranking& ranking) {
    std::set<std::string> seen = asked_;
    for (const RankedPlace& place : ranking.places) {
      const Hypothesis& hypothesis = *place.members.front().hypothesis;
      if (hypothesis.mistake != Mistake::Assertion) continue;
      for (const Draft& draft : draftsAbout(hypothesis, seen)) {
        Forecast forecast(judge_.context, judge_.bench, *draft.parsed.expr, draft.text);
        if (forecast.verdictNow() == Verdict::Sat &&
            !followsFromAnswers(judge_, *draft.parsed.expr))
          return questionOf(draft);
      }
    }
    return std::nullopt;
  }

  /// Whether the state that a new statement guards against can arise at all. If not, that statement
  /// only treats a symptom of an earlier action or of a missing fact.
  std::optional<Question> generalizing(const Hypothesis& corrected) {
    const std::optional<Draft> draft =
        draftOf(judge_.model, scenarioOutside(judge_.context, corrected, *nodes_), *nodes_);
    if (!draft || asked_.contains(shapeOfScenario(*draft->parsed.expr)) ||
        followsFromAnswers(judge_, *draft->parsed.expr))
      return std::nullopt;
    return questionOf(*draft);
  }

 private:
  std::vector<Draft> draftsAbout(const Hypothesis& hypothesis, std::set<std::string>& seen) {
    std::vector<Draft> drafts;
    for (const Hypothesis* subject : subjectsOf(judge_, hypothesis)) {
      for (const auto& spellings : scenariosAbout(judge_.context, *subject, *nodes_)) {
        std::optional<Draft> draft = draftOf(judge_.model, spellings, *nodes_);
        if (draft && seen.insert(shapeOfScenario(*draft->parsed.expr)).second)
          drafts.push_back(std::move(*draft));
      }
    }
    return drafts;
  }

  Question questionOf(const Draft& draft) {
    const Expr* scenario = draft.parsed.expr;
    return {fmt::format("run {} {{ {} }} {}", labelFor(judge_.model, *scenario), draft.text,
                        scopeFor(judge_)),
            scenario, draft.parsed.sources, nodes_};
  }

  Judge& judge_;
  std::shared_ptr<ExprFactory> nodes_;
  std::set<std::string> asked_;
};

}  // namespace

std::optional<Question> chooseQuestion(Judge& judge, const Ranking& ranking) {
  const RankedPlace& first = ranking.places.front();
  std::vector<Rival> rivals = rivalsOf(ranking);
  if (judge.bench.isHurried()) rivals.resize(std::min(rivals.size(), tuning::kFewPlaces));
  Interviewer interviewer(judge);
  std::optional<Question> question;
  if (first.isAgreed()) question = interviewer.generalizing(*first.corrected);
  if (!question && first.merit < tuning::kSure) question = interviewer.mostTelling(rivals);
  const SearchContext& context = judge.context;
  if (!question && first.isCredible() && !first.isAgreed() &&
      (needsConsent(first.shown()) || !context.answers.empty())) {
    if (!context.answersAskForMore)
      question = interviewer.confirming(*first.corrected, Verdict::Unsat);
    if (!question) question = interviewer.confirming(*first.corrected, Verdict::Sat);
  }
  if (!question && !first.isConvincing() && !first.isAgreed())
    question = interviewer.doubting(ranking);
  if (!question) return std::nullopt;
  std::vector<const TreeEdit*> corrections;
  for (const Rival& rival : rivals) {
    if (rival.hypothesis->isCorrected() && rival.hypothesis->tree() != nullptr &&
        corrections.size() < tuning::kFewPlaces)
      corrections.push_back(rival.hypothesis->tree());
  }
  question->example =
      exampleOf(judge.bench, judge.context.principal().command, *question, corrections);
  return question;
}

}  // namespace assay
