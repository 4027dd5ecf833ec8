#include "prose/story.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "prose/phrases.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostRelationsTold = 6;
constexpr std::size_t kMostWithContext = 3;

struct MistakeWords {
  std::string_view name;
  std::string_view headline;
};

MistakeWords wordsFor(Mistake mistake) {
  switch (mistake) {
    case Mistake::Expression: return {"wrong-expression", "wrong expression"};
    case Mistake::TooStrong: return {"too-strong", "conflicting constraint"};
    case Mistake::Guard: return {"missing-guard", "missing guard"};
    case Mistake::Frame: return {"missing-frame", "missing frame condition"};
    case Mistake::Update: return {"missing-update", "missing update"};
    case Mistake::Initial: return {"missing-initial-value", "missing initial value"};
    case Mistake::Condition: return {"missing-statement", "missing constraint"};
    case Mistake::Fact: return {"missing-fact", "missing fact"};
    case Mistake::Fairness: return {"missing-fairness", "missing fairness"};
    case Mistake::Stutter: return {"missing-stutter", "missing stutter step"};
    case Mistake::Step: return {"missing-step", "missing step"};
    case Mistake::Declaration: return {"wrong-declaration", "wrong declaration"};
    case Mistake::Scope: return {"small-scope", "wrong scope"};
    case Mistake::Overflow: return {"narrow-integers", "too few bits for integers"};
    case Mistake::Assertion: break;
  }
  return {"wrong-assertion", "wrong assertion"};
}

std::string orEmpty(const std::string& value) { return value == "{}" ? "empty" : value; }

/// "at step 2 with p = Process$1 ", or less.
std::string momentOf(const Observation& seen) {
  return (seen.step ? fmt::format("at step {} ", *seen.step) : "") +
         (seen.bindings.empty() ? "" : "with " + seen.bindings + " ");
}

std::string operandsOf(const Model& model, const Observation& seen) {
  std::vector<std::string> values;
  for (const auto& [span, value] : seen.operands) {
    values.push_back(fmt::format("{} is {}", quote(model, span), orEmpty(value)));
  }
  return values.empty() ? "" : ", where " + listOf(values);
}

/// ": in the counterexample `f` has A$0->B$1", or nothing.
std::string differencesOf(const Model& model, const Rationale& rationale) {
  std::vector<std::string> told;
  for (const auto& [relation, lacking, tuple] : rationale.differences) {
    told.push_back(
        fmt::format("`{}` {} {}", relationName(model, relation), lacking ? "lacks" : "has", tuple));
  }
  if (told.empty()) return "";
  const std::string when =
      rationale.differingStep ? fmt::format(" at step {}", *rationale.differingStep) : "";
  return fmt::format(": in the counterexample{} {}", when, listOf(told));
}

std::string verdictOnExpression(const Suspect& suspect) {
  const Rationale& rationale = suspect.rationale;
  const Evidence& evidence = suspect.evidence;
  const bool conflicts = suspect.mistake == Mistake::TooStrong;
  if (!suspect.confidence && conflicts) {
    return evidence.has(Feature::Difference)
               ? "it is false in the instance that comes nearest to what the command asks for"
               : "it is one of the statements that together rule out every instance";
  }
  if (!suspect.confidence) {
    return evidence.has(Feature::Difference)
               ? "its value differs between a counterexample and the nearest instance"
               : "it mentions what differs between a counterexample and the nearest instance";
  }
  if (conflicts) {
    return evidence[Feature::Cause] == 1 ? "it rules out what the command asks for"
                                         : "it is part of the conflict";
  }
  if (evidence.has(Feature::Idle)) return "as written, this statement has no effect";
  if (rationale.corrected) {
    return rationale.proved ? "a small change here removes every counterexample"
                            : "a small change here removes the counterexamples that were found";
  }
  if (evidence[Feature::Cause] == 1)
    return "another value here would rule out every counterexample found";
  if (evidence.has(Feature::Cause))
    return "another value here would rule out some of the counterexamples";
  return "the failing command depends on it";
}

std::string reasonForExpression(const Model& model, const Suspect& suspect) {
  if (suspect.observations.empty()) return verdictOnExpression(suspect);
  const Observation& seen = suspect.observations.front();
  const std::string& value = seen.inCounterexample;
  const std::string clause =
      fmt::format("{}this {} in the counterexample{}", momentOf(seen),
                  value == "true" ? "holds" : "is " + orEmpty(value), operandsOf(model, seen));
  return suspect.confidence ? clause + "; " + verdictOnExpression(suspect) : clause;
}

std::string reasonForStatement(const Model& model, const Suspect& suspect) {
  const Rationale& rationale = suspect.rationale;
  const std::string name = nameOf(model, *rationale.paragraph);
  const Expr* body = rationale.paragraph->body;
  if (body != nullptr && body->operands.empty()) return name + " is empty, so it always holds";
  const auto function =
      std::ranges::find(model.functions, rationale.paragraph, &Function::paragraph);
  std::vector<std::string> ignored;
  for (const Variable* parameter : (*function)->parameters) {
    if (!mentions(*(*function)->body, parameter)) ignored.push_back("`" + parameter->name + "`");
  }
  if (!ignored.empty() && !rationale.corrected)
    return fmt::format("{} says nothing about {}", name, listOf(ignored));
  std::string lead = name + (suspect.mistake == Mistake::Guard ? " can fire when it should not"
                                                               : " holds where it should not");
  std::string moment = suspect.observations.empty() ? "" : momentOf(suspect.observations.front());
  if (moment.empty()) return lead;
  moment.pop_back();
  return fmt::format("{}: in the counterexample it does so {}", lead, moment);
}

std::string reasonForOmission(const Model& model, const Suspect& suspect) {
  const Rationale& rationale = suspect.rationale;
  const std::string name = nameOf(model, *rationale.paragraph);
  const std::string relations =
      rationale.relations.empty() ? "the state" : listOf(model, rationale.relations);
  const bool untouched = suspect.evidence.has(Feature::Unwritten);
  switch (suspect.mistake) {
    case Mistake::Frame:
      return !rationale.partly
                 ? fmt::format("nothing constrains {} after {}", relations, name)
                 : fmt::format("{} leaves part of {} free to change", name, relations);
    case Mistake::Update: return fmt::format("{} does not say how {} changes", name, relations);
    case Mistake::Initial:
      return untouched
                 ? fmt::format("nothing gives {} a first value", relations)
                 : fmt::format("the initial condition does not say enough about {}", relations);
    default: return fmt::format("the facts do not say enough about {} to rule this out", relations);
  }
}

std::string predicatesOf(const Rationale& rationale) {
  std::vector<std::string> names;
  for (const Function* predicate : rationale.predicates)
    names.push_back("`" + predicate->name + "`");
  return listOf(names);
}

std::string reasonForFairness(const Rationale& rationale) {
  return fmt::format("nothing makes {} ever fire, so a trace can put {} off forever",
                     predicatesOf(rationale), rationale.predicates.size() > 1 ? "them" : "it");
}

std::string reasonForOverflow(const Model& model, const Rationale& rationale) {
  const int half = 1 << (std::max(rationale.bitWidth, 1U) - 1);
  return fmt::format(
      "the counterexample exists only because {} overflows the integers, {} to {}; {}",
      quote(model, rationale.overflow), -half, half - 1,
      rationale.corrected
          ? "with `" + rationale.scope + "` there is none"
          : "the wider ones that were tried do not help, but with --no-overflow there is none");
}

std::string reasonForAssertion(const Suspect& suspect) {
  const Rationale& rationale = suspect.rationale;
  if (rationale.overclaim == Rationale::Overclaim::BeyondNeighbours)
    return "it holds of every two atoms that follow each other, but is claimed of distant ones too";
  if (rationale.overclaim == Rationale::Overclaim::AnyTwoAlike)
    return "it has no premise that relates its two atoms, so it can hold only if all are alike";
  if (suspect.evidence.has(Feature::Contradictory))
    return "no instance can satisfy this assertion, whatever the facts say";
  if (suspect.evidence.has(Feature::InConflict))
    return "no instance of the model satisfies this assertion";
  if (rationale.opposingRun != nullptr) {
    return fmt::format("every instance that `{}` asks for violates this assertion",
                       rationale.opposingRun->label);
  }
  return rationale.corrected
             ? "it claims more than the model gives, and a slightly weaker claim has "
               "no such counterexample"
             : "it may claim more than the model was meant to give";
}

/// What the correction speaks of, and then other fields and subsets that have tuples.
std::string sketchOf(const Model& model, const Consequences::Example& example) {
  const Instance& instance = example.instance;
  const AtomNames names(model, instance);
  std::vector<std::string> parts;
  const auto add = [&](RelationId relation) {
    parts.push_back(fmt::format("`{}` is {}", relationName(model, relation),
                                orEmpty(names.brief(instance.value(relation)))));
  };
  for (const RelationId relation : example.relations) {
    if (parts.size() < kMostRelationsTold) add(relation);
  }
  const std::size_t most = parts.empty() ? kMostRelationsTold : kMostWithContext;
  const auto tell = [&](RelationId relation) {
    if (!instance.value(relation).empty() && parts.size() < most &&
        !example.relations.contains(relation))
      add(relation);
  };
  for (const Field* field : model.fields) {
    if (isDeclared(*field->owner)) tell(field->id);
  }
  const bool anyField = !parts.empty();
  for (const Sig* sig : model.sigs) {
    const bool telling = sig->isSubset() ||
                         (!anyField && sig->multiplicity != Multiplicity::One && !sig->isAbstract);
    if (isDeclared(*sig) && telling) tell(sig->id);
  }
  return parts.empty() ? "everything is empty" : listOf(parts);
}

/// Those that the correction speaks of, or else those that change, if no actions tell the story.
RelationSet relationsToFollow(const Model& model, const Consequences::Example& example) {
  if (!example.relations.empty() || !example.steps.empty()) return example.relations;
  RelationSet changing;
  const auto consider = [&](RelationId relation) {
    const auto differs = [&](const State& state) {
      return state[index(relation)] != example.instance.value(relation);
    };
    if (changing.size() < kMostRelationsTold &&
        std::ranges::any_of(example.instance.states, differs))
      changing.insert(relation);
  };
  for (const Sig* sig : model.sigs) {
    if (isDeclared(*sig)) consider(sig->id);
  }
  for (const Field* field : model.fields) consider(field->id);
  return changing;
}

/// "`f` is empty, then A$0->B$1"
std::vector<std::string> historiesOf(const Model& model, const Consequences::Example& example) {
  const Instance& instance = example.instance;
  const AtomNames names(model, instance);
  std::vector<std::string> histories;
  for (const RelationId relation : relationsToFollow(model, example)) {
    std::vector<std::string> values;
    for (std::size_t state = 0; state < instance.states.size(); ++state) {
      values.push_back(orEmpty(names.brief(instance.value(relation, state))));
    }
    if (std::ranges::adjacent_find(values, std::not_equal_to{}) == values.end()) values.resize(1);
    histories.push_back(
        fmt::format("`{}` is {}", relationName(model, relation), fmt::join(values, ", then ")));
  }
  return histories;
}

std::string describeExample(const Model& model, const Consequences::Example& example) {
  const AtomNames names(model, example.instance);
  const char* verb = example.direction == Direction::Forbids ? "also forbids" : "newly allows";
  if (example.paragraph != nullptr) {
    std::string arguments;
    for (const Binding& witness : example.instance.witnesses) {
      arguments += fmt::format("{} {} = {}", arguments.empty() ? " with" : ",",
                               witness.variable->name, names.brief(witness.value));
    }
    const bool isPredicate = example.paragraph->kind == ParagraphKind::Predicate;
    return fmt::format("it {} {}{} where {}", isPredicate ? verb : "also changes",
                       nameOf(model, *example.paragraph), arguments, sketchOf(model, example));
  }
  std::string trace;
  for (const Step& step : example.steps)
    trace += (trace.empty() ? "" : ", ") + spellStep(names, step);
  if (!model.hasVariableRelations) {
    return trace.empty()
               ? fmt::format("it {} an instance in which {}", verb, sketchOf(model, example))
               : fmt::format("it {} the steps {}", verb, trace);
  }
  const std::vector<std::string> histories = historiesOf(model, example);
  if (trace.empty()) {
    return histories.empty()
               ? fmt::format("it {} a trace in which nothing changes, and {}", verb,
                             sketchOf(model, example))
               : fmt::format("it {} a trace in which {}", verb, fmt::join(histories, "; "));
  }
  return fmt::format("it {} the trace {} (then back to step {}), {}", verb, trace,
                     example.instance.loop,
                     histories.empty() ? "at whose start " + sketchOf(model, example)
                                       : "in which " + listOf(histories));
}

}  // namespace

std::vector<std::string> findingsOf(const Diagnosis& diagnosis) {
  std::vector<std::string> findings;
  if (const auto& reversal = diagnosis.reversal)
    findings.push_back("a recent change broke it: it passes if you " + reversal->description);
  if (!diagnosis.sufficientScope.empty()) {
    findings.push_back(fmt::format("with `{}` there is an instance", diagnosis.sufficientScope));
  }
  for (const std::string& scope : diagnosis.insufficientScopes) {
    findings.push_back(fmt::format("with `{}` there is no instance either", scope));
  }
  if (diagnosis.nearestIgnoresConflict) {
    findings.emplace_back(
        "no instance of the facts satisfies the assertion, so the nearest instance is one "
        "without the conflicting statements");
  }
  if (diagnosis.mayBeDesignFlaw) {
    findings.emplace_back(
        "no small correction convinces, so this may be a flaw of the design or of the assertion, "
        "and not a slip");
  }
  return findings;
}

std::vector<Note> actionNotes(const Model& model, const Pair& pair) {
  const AtomNames names(model, pair.counterexample, pair.nearest ? &*pair.nearest : nullptr);
  std::vector<Note> notes;
  for (const Step& step : pair.steps) {
    notes.push_back(
        {step.call->span, fmt::format("step {}: {}", step.from, spellStep(names, step))});
  }
  return notes;
}

std::optional<Note> divergingAction(const Model& model, const Pair& pair) {
  if (pair.firstDifferingStep.value_or(0) == 0) return std::nullopt;
  const auto step = std::ranges::find(pair.steps, *pair.firstDifferingStep - 1, &Step::from);
  if (step == pair.steps.end()) return std::nullopt;
  const AtomNames names(model, pair.counterexample, pair.nearest ? &*pair.nearest : nullptr);
  return Note{step->call->span, fmt::format("`{}` leads from step {} to step {}",
                                            spellStep(names, *step), step->from, step->from + 1)};
}

std::string headlineOf(const Suspect& suspect) {
  const std::string_view kind = wordsFor(suspect.mistake).headline;
  return suspect.op.empty() ? std::string(kind) : fmt::format("{}, at `{}`", kind, suspect.op);
}

std::string_view nameOf(Mistake mistake) { return wordsFor(mistake).name; }

std::string reasonOf(const Model& model, const Suspect& suspect) {
  const Rationale& rationale = suspect.rationale;
  if (!rationale.trap.empty()) return rationale.trap;
  switch (suspect.mistake) {
    case Mistake::Expression:
    case Mistake::TooStrong: return reasonForExpression(model, suspect);
    case Mistake::Guard:
    case Mistake::Condition: return reasonForStatement(model, suspect);
    case Mistake::Fact:
      if (!rationale.predicates.empty()) {
        return fmt::format("no fact calls {}, and a predicate constrains nothing until one does",
                           predicatesOf(rationale));
      }
      [[fallthrough]];
    case Mistake::Frame:
    case Mistake::Update:
    case Mistake::Initial:
      return reasonForOmission(model, suspect) + differencesOf(model, rationale);
    case Mistake::Fairness: return reasonForFairness(rationale);
    case Mistake::Stutter:
      return "every step must be one of these actions, so a trace cannot go on once none can fire";
    case Mistake::Step:
      return fmt::format("every step must be one of these actions, and {} is not among them",
                         predicatesOf(rationale));
    case Mistake::Declaration:
      return suspect.evidence.has(Feature::InConflict) || rationale.differences.empty()
                 ? fmt::format("the declaration of {} conflicts with what the command asks for",
                               listOf(model, rationale.relations))
                 : fmt::format("the declaration of {} allows too much{}",
                               listOf(model, rationale.relations), differencesOf(model, rationale));
    case Mistake::Scope:
      return fmt::format("the scope leaves no room: with `{}` there is an instance",
                         rationale.scope);
    case Mistake::Overflow: return reasonForOverflow(model, rationale);
    case Mistake::Assertion: break;
  }
  return reasonForAssertion(suspect);
}

std::vector<Note> notesOn(const Suspect& suspect) {
  std::vector<Note> notes;
  if (!suspect.rationale.oddity.empty())
    notes.push_back({suspect.span, std::string(suspect.rationale.oddity)});
  if (suspect.rationale.overflow.valid())
    notes.push_back({suspect.rationale.overflow, "this overflows"});
  return notes;
}

std::vector<std::string> consequencesOf(const Model& model, const VerifiedFix& fix) {
  const Consequences& consequences = fix.consequences;
  std::vector<std::string> sentences;
  if (fix.changesQuestion)
    sentences.emplace_back("it changes what the command asks for, and not the model");
  if (const auto& example = consequences.example) {
    sentences.push_back(describeExample(example->model ? *example->model : model, *example));
  } else if (consequences.examined) {
    sentences.emplace_back("no side effect was found");
  }
  if (const auto& relapse = consequences.relapse) {
    sentences.push_back(
        fmt::format("`{}` still fails with `{}`", relapse->command->label, relapse->scope));
  }
  const auto& [broken, unharmed, open] = consequences.unselected;
  std::vector<std::string> labels;
  for (const Command* command : broken) labels.push_back("`" + command->label + "`");
  if (!broken.empty()) {
    sentences.push_back(fmt::format("it breaks {}, which you did not select", listOf(labels)));
  } else if (open > 0) {
    sentences.push_back(
        fmt::format("of the commands that you did not select, {} too hard to try it on{}",
                    open == 1 ? "one was" : fmt::format("{} were", open),
                    unharmed > 0 ? ", and it breaks no other" : ""));
  } else if (unharmed > 0) {
    sentences.emplace_back("it breaks none of the commands that you did not select");
  }
  return sentences;
}

}  // namespace assay
