#include "prose/reasoning.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <variant>

#include "prose/conflicts.hpp"
#include "prose/narration.hpp"
#include "prose/phrases.hpp"
#include "roles/reach.hpp"

namespace assay {
namespace {

using explain::Inference;
using explain::Lemma;

std::string amountOf(const Lemma& lemma, bool isExact) {
  const bool atLeast = lemma.kind == Lemma::Kind::AtLeast;
  const std::string bound = fmt::format("{} {}",
                                        isExact   ? "exactly"
                                        : atLeast ? "at least"
                                                  : "at most",
                                        lemma.count == 1 ? "one" : std::to_string(lemma.count));
  if (lemma.form == Lemma::Form::Sig) {
    return lemma.count == 0 ? fmt::format("there is no `{}`", lemma.subject)
                            : fmt::format("there {} {} `{}`", lemma.count == 1 ? "is" : "are",
                                          bound, lemma.subject);
  }
  if (lemma.count == 0) return fmt::format("`{}` is empty", lemma.subject);
  if (lemma.count == 1 && atLeast && !isExact)
    return fmt::format("`{}` is not empty", lemma.subject);
  return fmt::format("`{}` has {} {}", lemma.subject, bound,
                     lemma.count == 1 ? "element" : "elements");
}

std::string timelessOf(const Lemma& lemma, bool isExact) {
  const bool isPositive = lemma.kind == Lemma::Kind::Has || lemma.kind == Lemma::Kind::Holds;
  switch (lemma.kind) {
    case Lemma::Kind::AtLeast:
      return amountOf(lemma, isExact) + (lemma.witness.empty() ? ""
                                         : isExact             ? "; call it " + lemma.witness
                                                   : "; call one of them " + lemma.witness);
    case Lemma::Kind::AtMost: return amountOf(lemma, false);
    case Lemma::Kind::Has:
    case Lemma::Kind::Lacks:
      return fmt::format(
          "{} is {}{}", lemma.witness, isPositive ? "" : "not ",
          lemma.form == Lemma::Form::Witness ? lemma.subject : "in `" + lemma.subject + "`");
    case Lemma::Kind::Unchanged: return fmt::format("`{}` stays as it is", lemma.subject);
    case Lemma::Kind::GetsStuck:
      return "every sequence of actions comes to a deadlock, in which none can fire";
    case Lemma::Kind::NeverFires: return fmt::format("`{}` cannot fire", lemma.subject);
    default: return fmt::format("`{}` {}", lemma.subject, isPositive ? "holds" : "is false");
  }
}

std::string clauseOf(const Lemma& lemma, bool isExact) {
  if (lemma.stops != nullptr) {
    return fmt::format(
        lemma.stopsBranch
            ? fmt::runtime("`{}` never takes the branch under `{}`, which never holds")
            : fmt::runtime("`{}` can never fire: its guard `{}` never holds"),
        lemma.stops->name, lemma.subject);
  }
  if (lemma.when == Lemma::When::Timeless) return timelessOf(lemma, isExact);
  if (lemma.when == Lemma::When::AtStep)
    return fmt::format("at step {} {}", lemma.step, timelessOf(lemma, isExact));
  if (lemma.kind == Lemma::Kind::NeverFires)
    return fmt::format("`{}` can never fire", lemma.subject);
  if (lemma.kind == Lemma::Kind::Unchanged) return fmt::format("`{}` never changes", lemma.subject);
  return timelessOf(lemma, isExact) + " at every step";
}

/// Whether one says "at least" and the other "at most" of the same thing and number.
bool areBothBounds(const Lemma& one, const Lemma& other) {
  return std::set{one.kind, other.kind} == std::set{Lemma::Kind::AtLeast, Lemma::Kind::AtMost} &&
         std::tie(one.subject, one.count, one.when, one.step) ==
             std::tie(other.subject, other.count, other.when, other.step);
}

/// "(1) and (2)"
std::string numbersOf(const Inference& step) {
  std::vector<std::string> numbers;
  for (const std::size_t earlier : step.earlier)
    numbers.push_back(fmt::format("({})", earlier + 1));
  return listOf(numbers);
}

std::string citedIn(const Model& model, const explain::Refutation& refutation,
                    const Inference& step) {
  std::vector<std::string> clauses = clausesOn(model, refutation, step.cited);
  if (clauses.size() > 1) clauses.back().insert(0, "and ");
  return fmt::to_string(fmt::join(clauses, clauses.size() > 2 ? "; " : ", "));
}

/// Whether it cites that every step is an action, and no other fact.
bool citesOnlyActions(const Inference& step) {
  std::vector<explain::Written::Role> facts;
  for (const explain::Citation& citation : step.cited) {
    const auto* written = std::get_if<explain::Written>(&citation);
    if (written != nullptr && written->constraint != nullptr && isFact(*written->constraint))
      facts.push_back(written->role);
  }
  return facts == std::vector{explain::Written::Role::Transitions};
}

std::string textOf(const Model& model, const explain::Refutation& refutation, const Inference& step,
                   bool isLast) {
  const std::string cited = citedIn(model, refutation, step);
  if (isLast && cited.empty()) return fmt::format("But {} cannot both be so.", numbersOf(step));
  if (isLast && step.earlier.empty()) {
    if (model.hasVariableRelations && !refutation.needsGoal && citesOnlyActions(step)) {
      return capitalized(cited) +
             ". But a trace never ends, and these actions cannot go on for ever.";
    }
    return capitalized(cited) +
           (step.cited.size() > 1 ? ". These cannot hold together."
                                  : ". No values of the sigs and fields, as declared, meet that.");
  }
  if (isLast) {
    const bool getsStuck = std::ranges::any_of(step.earlier, [&](std::size_t at) {
      return std::ranges::count(refutation.argument[at].conclusions, Lemma::Kind::GetsStuck,
                                &Lemma::kind) > 0;
    });
    return fmt::format("But {}{}. That contradicts {}.", cited,
                       getsStuck ? ", and a trace never ends" : "", numbersOf(step));
  }
  const auto names = [](const Lemma& lemma) {
    return lemma.kind == Lemma::Kind::AtLeast && !lemma.witness.empty();
  };
  if (step.conclusions.empty() || (step.restates && std::ranges::none_of(step.conclusions, names)))
    return capitalized(cited) + ".";
  std::vector<std::string> conclusions;
  for (const Lemma& lemma : step.conclusions) {
    const bool isExact = std::ranges::any_of(
        step.conclusions, [&](const Lemma& other) { return areBothBounds(lemma, other); });
    if (!isExact || lemma.kind == Lemma::Kind::AtLeast)
      conclusions.push_back(clauseOf(lemma, isExact));
  }
  return fmt::format("{}{}So{} {}.", capitalized(cited), cited.empty() ? "" : ". ",
                     step.earlier.empty() ? "" : ", by " + numbersOf(step) + ",",
                     listOf(conclusions));
}

/// The last step of a warning's argument may only repeat what was supposed.
bool onlySupposes(const Inference& step) {
  using Role = explain::Written::Role;
  const auto* written =
      step.cited.size() == 1 ? std::get_if<explain::Written>(&step.cited[0]) : nullptr;
  return written != nullptr && (written->role == Role::Firing || written->role == Role::Premise) &&
         !step.earlier.empty();
}

}  // namespace

std::string summaryOf(const Model& model, const explain::Refutation& refutation) {
  using Generality = explain::Refutation::Generality;
  const std::string what = refutation.needsGoal         ? "what it asks for is impossible"
                           : model.hasVariableRelations ? "the model has no trace at all"
                                                        : "the model has no instance at all";
  if (refutation.generality == Generality::AnyScope) return what + ", in any scope";
  if (refutation.generality == Generality::AnyScopeButForOverflow)
    return what + ", in any scope in which no count wraps around";
  const bool mayLean = !refutation.limitsAreKnown && !refutation.argument.empty();
  if (!isUnbounded(model, refutation.scope))
    return what + " within its scope" + (mayLean ? ", which each step takes for granted" : "");
  return fmt::format("{} within its scope; the reasons were worked out on traces of up to {} steps",
                     what, refutation.scope.mostSteps);
}

std::vector<Sentence> sentencesOf(const Model& model, const explain::Refutation& refutation) {
  std::vector<Sentence> sentences;
  for (const Inference& step : refutation.argument) {
    const bool isLast = &step == &refutation.argument.back();
    if (isLast && onlySupposes(step)) break;
    Sentence& sentence = sentences.emplace_back(Sentence{textOf(model, refutation, step, isLast)});
    for (const explain::Citation& citation : step.cited)
      sentence.places.push_back(noteOn(model, refutation, citation).span);
    tidyPlaces(model, sentence.places);
  }
  return sentences;
}

Sentence sentenceOf(const Model& model, const explain::Refutation& refutation,
                    const explain::NearMiss& miss) {
  const Note broken = noteOn(model, refutation, miss.breaks);
  return {fmt::format("{}. This meets {}.{}", capitalized(broken.message),
                      miss.ignoresRest ? "the rest of the conflict, but not that" : "all but that",
                      miss.how ? " Here, " + clauseOf(model, *miss.how) + "." : ""),
          {broken.span}};
}

Diagnostic warningOf(const Model& model, const Impossibility& impossibility) {
  Diagnostic told = impossibility.warning;
  if (!impossibility.refutation) return told;
  told.help.clear();
  told.notes.clear();
  for (const Sentence& step : sentencesOf(model, *impossibility.refutation)) {
    told.notes.push_back(
        {step.places.empty() ? told.span : step.places.front(),
         fmt::format("({}) {}", told.notes.size() + 1, withLines(*model.sources, step))});
  }
  told.notesNameLines = true;
  if (!told.notes.empty()) return told;
  told.help = "these cannot hold together";
  for (const auto& [span, message] : conflictNotes(model, *impossibility.refutation))
    told.notes.push_back({span, withLines(*model.sources, {message, {span}})});
  return told;
}

}  // namespace assay
