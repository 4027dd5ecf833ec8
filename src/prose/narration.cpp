#include "prose/narration.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "explain/budgets.hpp"
#include "instance/naming.hpp"
#include "prose/phrases.hpp"

namespace assay {
namespace {

using explain::Effect;
using explain::Entry;
using explain::Evaluation;
using explain::Story;

constexpr std::size_t kMostVariables = 4;

std::string variablesOf(const Evaluation& evaluation) {
  std::vector<std::string> told;
  for (const auto& [name, value] : evaluation.variables) {
    if (told.size() < kMostVariables) told.push_back(name + " = " + value);
  }
  return listOf(told);
}

std::string remarkOf(const Model& model, const Evaluation::Remark& remark) {
  if (remark.kind == Evaluation::Remark::Kind::EmptySides) return " because both sides are empty";
  const std::string subject = quote(model, remark.on.span);
  if (remark.kind != Evaluation::Remark::Kind::Wrapped) return " because " + subject + " is empty";
  return remark.on.value.empty()
             ? fmt::format(" because {} goes beyond the integers", subject)
             : fmt::format(" because {} goes beyond the integers and wraps around to {}", subject,
                           remark.on.value);
}

/// ", where `a` is A$0 and `b` is empty"
std::string operandsOf(const Model& model, const Evaluation& evaluation) {
  using Kind = Evaluation::Remark::Kind;
  const std::optional<Evaluation::Remark>& remark = evaluation.remark;
  if (evaluation.forever || (remark && remark->kind == Kind::EmptySides)) return "";
  std::vector<std::string> values;
  for (const auto& [span, value, definition] : evaluation.operands) {
    if (remark && remark->on.span == span) continue;
    values.push_back(fmt::format(
        "{}{} is {}", quote(model, span),
        definition.valid() ? ", which stands for " + quoteInFull(model, definition) + "," : "",
        value.empty() ? "empty" : value));
  }
  return values.empty() ? "" : ", where " + listOf(values);
}

/// "`a in b` holds, where `a` is A$0", without the step and the variables.
std::string verdictOf(const Model& model, const Evaluation& evaluation) {
  std::string text = quoteInFull(model, evaluation.span);
  if (evaluation.forever) {
    text += evaluation.holds ? " holds forever" : " never holds";
  } else {
    text += evaluation.holds ? " holds" : " is false";
  }
  if (evaluation.remark) text += remarkOf(model, *evaluation.remark);
  return text + operandsOf(model, evaluation);
}

void addPlaces(const Evaluation& evaluation, std::vector<Span>& places) {
  places.push_back(evaluation.span);
  for (const Evaluation::Operand& operand : evaluation.operands)
    places.push_back(operand.definition);
}

bool isSameCall(const Evaluation& left, const Evaluation& right) {
  return !left.call.empty() && !right.call.empty() && left.call[0].span == right.call[0].span &&
         left.call[0].step == right.call[0].step;
}

/// A clause leaves out what the reader knows from `context`, which is brought up to date.
std::string clauseAfter(const Model& model, const Evaluation& own, Evaluation& context) {
  std::string text;
  if (!own.call.empty() && !isSameCall(own, context))
    text = clauseAfter(model, own.call[0], context) + ": ";
  if (own.step && (own.step != context.step || own.forever))
    text += fmt::format("{} step {}{}, ", own.forever ? "from" : "at", *own.step,
                        own.forever ? " on" : "");
  const bool isNamed = own.within != nullptr && !own.call.empty() &&
                       quote(model, own.call[0].span).find(own.within->name) != std::string::npos;
  if (own.within != nullptr && own.within != context.within && !isNamed)
    text += fmt::format("in `{}`, ", own.within->name);
  Evaluation fresh;
  for (const Evaluation::Variable& variable : own.variables) {
    const auto known =
        std::ranges::find(context.variables, variable.name, &Evaluation::Variable::name);
    if (known != context.variables.end() && known->value == variable.value) continue;
    if (known != context.variables.end()) context.variables.erase(known);
    context.variables.push_back(variable);
    fresh.variables.push_back(variable);
  }
  if (!fresh.variables.empty()) text += "with " + variablesOf(fresh) + ", ";
  context.step = own.step;
  context.within = own.within;
  context.call = own.call;
  return text + verdictOf(model, own);
}

Sentence clausesOf(const Model& model, std::span<const Evaluation> evaluations,
                   Evaluation& context) {
  Sentence sentence;
  std::vector<std::string> clauses;
  for (const Evaluation& each :
       evaluations.first(std::min(evaluations.size(), explain::budgets::kListed + 1))) {
    clauses.push_back(clauseAfter(model, each, context));
    addPlaces(each, sentence.places);
  }
  sentence.text = fmt::to_string(fmt::join(clauses, "; "));
  return sentence;
}

std::string nameOf(const Model& model, RelationId relation) {
  const Field* field = fieldOf(model, relation);
  const bool hasOneOwner = field != nullptr && isSingleton(*field->owner);
  return fmt::format("`{}{}`", hasOneOwner ? field->owner->name + "." : "",
                     relationName(model, relation));
}

std::string tupleOf(const Entry& entry) { return fmt::to_string(fmt::join(entry.atoms, "->")); }

bool isTuple(const Entry& entry) { return std::ranges::count(entry.atoms, "") == 0; }

/// "`f` has" and "A$0->B$1"; "`f` has nothing for" and "A$0"; "`f` is empty" and nothing.
std::pair<std::string, std::string> stateOf(const Model& model, const Entry& entry) {
  const std::string name = nameOf(model, entry.relation);
  if (isTuple(entry)) return {name + (entry.present ? " has" : " lacks"), tupleOf(entry)};
  Entry named = entry;
  std::erase(named.atoms, "");
  if (named.atoms.empty()) return {name + " is empty", ""};
  return {name + (entry.atoms.front().empty() ? " has nothing that leads to" : " has nothing for"),
          tupleOf(named)};
}

/// Says of several things at once what it would say of each: "`f` has A$0 and A$1".
class Clauses {
 public:
  void add(const std::pair<std::string, std::string>& clause, const std::string& ending = "") {
    auto same = std::ranges::find_if(clauses_, [&](const Clause& each) {
      return each.opening == clause.first && each.ending == ending;
    });
    if (same == clauses_.end()) same = clauses_.insert(same, {clause.first, {}, ending});
    if (!clause.second.empty() && std::ranges::count(same->things, clause.second) == 0)
      same->things.push_back(clause.second);
  }

  [[nodiscard]] std::string text() const {
    std::vector<std::string> texts;
    for (const auto& [opening, things, ending] : clauses_)
      texts.push_back(
          fmt::format("{}{}{}{}", opening, things.empty() ? "" : " ", listOf(things), ending));
    return fmt::to_string(fmt::join(texts, "; "));
  }

 private:
  struct Clause {
    std::string opening;
    std::vector<std::string> things;
    std::string ending;
  };
  std::vector<Clause> clauses_;
};

std::string changeOf(const Model& model, const Effect& effect) {
  const Entry& entry = effect.entry;
  const std::string name = nameOf(model, entry.relation);
  if (!effect.changed) {
    return fmt::format("{} {} {} {}", entry.present ? "keeps" : "leaves", tupleOf(entry),
                       entry.present ? "in" : "out of", name);
  }
  if (effect.replaces.empty()) {
    return fmt::format("{} {} {} {}", entry.present ? "adds" : "takes", tupleOf(entry),
                       entry.present ? "to" : "out of", name);
  }
  const std::span<const std::string> owner = std::span(entry.atoms).first(entry.atoms.size() - 1);
  return fmt::format("changes {}{}{} from {} to {}", name, owner.empty() ? "" : " of ",
                     fmt::join(owner, "->"), effect.replaces, entry.atoms.back());
}

/// Of a plain test that holds, the values say no more than the test does.
std::string guardOf(const Model& model, const Evaluation& guard) {
  const std::string text = quoteInFull(model, guard.span);
  const std::string test = guard.holds ? text : "that " + text + " is false";
  const bool isDefined = std::ranges::any_of(
      guard.operands, [](const Evaluation::Operand& each) { return each.definition.valid(); });
  if (guard.remark) return fmt::format("{} (which is so{})", test, remarkOf(model, *guard.remark));
  const std::string values = guard.comparesNumbers || isDefined ? operandsOf(model, guard) : "";
  return values.empty() ? test : fmt::format("{} ({})", test, values.substr(2));
}

void addGuards(const Model& model, const explain::Event& event, Sentence& sentence) {
  if (event.guards->empty()) {
    sentence.text += " It has no guard.";
    sentence.places.push_back(event.call->function->paragraph->nameSpan);
    return;
  }
  std::vector<std::string> guards;
  for (const Evaluation& guard : *event.guards) {
    if (guards.size() > explain::budgets::kListed) break;
    guards.push_back(guardOf(model, guard));
    addPlaces(guard, sentence.places);
  }
  if (const std::size_t more = event.guards->size() - guards.size(); more > 0)
    guards.push_back(fmt::format("{} more", more));
  sentence.text += fmt::format(" Its {} {}.", guards.size() > 1 ? "guards are" : "only guard is",
                               listOf(guards));
}

/// `isLast` events are quoted more fully, since the failure follows them.
Sentence sentenceOf(const Model& model, const explain::Event& event, bool isLast) {
  Sentence sentence;
  std::vector<std::string> changes;
  for (const Effect& effect : event.effects) {
    std::string change = changeOf(model, effect);
    if (!effect.statement.valid()) {
      change += " (no statement says what becomes of it)";
    } else if ((isLast || !effect.changed || event.call == nullptr) &&
               std::ranges::count(sentence.places, effect.statement) == 0) {
      change += " by " + quoteInFull(model, effect.statement);
    }
    changes.push_back(std::move(change));
    sentence.places.push_back(effect.statement);
  }
  sentence.text =
      fmt::format("{} {}.",
                  event.call != nullptr ? fmt::format("From step {}, {}", event.step, event.action)
                                        : fmt::format("The move from step {}", event.step),
                  listOf(changes));
  if (event.guards) addGuards(model, event, sentence);
  return sentence;
}

Sentence sentenceOf(const Model& model, std::span<const Effect> effects, std::string_view opening,
                    const std::string& ifFree) {
  Sentence sentence;
  Clauses clauses;
  for (const Effect& effect : effects) {
    std::string reason = isTuple(effect.entry) ? ifFree : "";
    if (isTuple(effect.entry) && effect.statement.valid()) {
      reason = fmt::format(", as {} demands", quoteInFull(model, effect.statement));
      sentence.places.push_back(effect.statement);
    }
    clauses.add(stateOf(model, effect.entry), reason);
  }
  sentence.text = fmt::format("{}{}.", opening, clauses.text());
  return sentence;
}

Sentence sentenceOf(const Model& model, const Story::Loop& loop) {
  Sentence sentence;
  if (loop.changesAnything) {
    sentence.text =
        fmt::format("The trace then goes back to step {}, and repeats {} forever.", loop.from,
                    loop.actions.empty() ? "those steps" : listOf(loop.actions));
  } else {
    sentence.text =
        fmt::format("From step {} on, nothing changes{}.", loop.from,
                    loop.actions.empty() ? "" : ": " + loop.actions.front() + " repeats forever");
  }
  for (const explain::Idler& idler : loop.idlers) {
    sentence.text += fmt::format(
        " {} writes {}, {}.", idler.action, nameOf(model, idler.writes),
        idler.obstacle
            ? fmt::format("but cannot fire at step {}: {}", idler.step,
                          verdictOf(model, *idler.obstacle))
            : fmt::format("and its guards are met at step {}, but nothing obliges it to fire",
                          idler.step));
    sentence.places.push_back(idler.obstacle ? idler.obstacle->span
                                             : idler.function->paragraph->nameSpan);
  }
  return sentence;
}

Span declarationOf(const Model& model, RelationId relation) {
  const Field* field = fieldOf(model, relation);
  return field != nullptr ? field->nameSpan : model.sigs[index(relation)]->nameSpan;
}

Sentence sentenceOfEntries(const Model& model, const Story& story) {
  Sentence sentence;
  Clauses clauses;
  for (const Entry& entry : story.entries) {
    clauses.add(stateOf(model, entry));
    sentence.places.push_back(declarationOf(model, entry.relation));
  }
  sentence.text = fmt::format("{}{}.", story.events.empty() ? "In this instance, " : "Throughout, ",
                              clauses.text());
  return sentence;
}

void addOpening(const Model& model, const Story& story, std::vector<Sentence>& sentences) {
  Evaluation context;
  Sentence first = clausesOf(model, story.conclusions, context);
  if (story.sides.size() == 2) {
    const auto told = [&](const Evaluation& side) {
      return quoteInFull(model, side.span) + (side.holds ? " holds" : " is false");
    };
    first.text = fmt::format("of the two sides of `iff`, {} and {}. {}", told(story.sides[0]),
                             told(story.sides[1]), capitalized(first.text));
  }
  if (!first.text.empty()) sentences.push_back({capitalized(first.text) + ".", first.places});
  Sentence second = clausesOf(model, story.premises, context);
  if (!second.text.empty())
    sentences.push_back({"That case applies, since " + second.text + ".", second.places});
}

}  // namespace

std::string clauseOf(const Model& model, const Evaluation& evaluation) {
  Evaluation context;
  return clauseAfter(model, evaluation, context);
}

std::vector<Sentence> sentencesOf(const Model& model, const Story& story) {
  std::vector<Sentence> sentences;
  addOpening(model, story, sentences);
  if (!story.entries.empty()) sentences.push_back(sentenceOfEntries(model, story));
  if (!story.forced.empty())
    sentences.push_back(sentenceOf(model, story.forced, "With all else as it is, ",
                                   " (which no statement forces)"));
  for (const auto& [paragraph, evaluation] : story.permissions) {
    sentences.push_back({fmt::format("{} allows that: {}.", capitalized(authorOf(paragraph)),
                                     clauseOf(model, evaluation))});
    addPlaces(evaluation, sentences.back().places);
  }
  if (!story.unconstrained.empty()) {
    Sentence& sentence = sentences.emplace_back(Sentence{fmt::format(
        "No fact mentions {}.",
        listOf(model, RelationSet(story.unconstrained.begin(), story.unconstrained.end())))});
    for (const RelationId each : story.unconstrained)
      sentence.places.push_back(declarationOf(model, each));
  }
  if (!story.initial.empty())
    sentences.push_back(
        sentenceOf(model, story.initial, "At the start, ", " (which no fact prescribes)"));
  for (const explain::Event& event : story.events)
    sentences.push_back(sentenceOf(model, event, &event == &story.events.back()));
  if (story.loop) sentences.push_back(sentenceOf(model, *story.loop));
  for (Sentence& sentence : sentences) tidyPlaces(model, sentence.places);
  return sentences;
}

RelationSet relationsIn(const Story& story) {
  RelationSet relations;
  for (const Entry& entry : story.entries) relations.insert(entry.relation);
  for (const Effect& effect : story.initial) relations.insert(effect.entry.relation);
  for (const explain::Event& event : story.events) {
    for (const Effect& effect : event.effects) relations.insert(effect.entry.relation);
  }
  return relations;
}

}  // namespace assay
