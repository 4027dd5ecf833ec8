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
  const std::string subject = quote(model, remark.on.span);
  if (remark.kind != Evaluation::Remark::Kind::Wrapped) return " because " + subject + " is empty";
  return remark.on.value.empty()
             ? fmt::format(" because {} goes beyond the integers", subject)
             : fmt::format(" because {} goes beyond the integers and wraps around to {}", subject,
                           remark.on.value);
}

/// "`a in b` holds, where `a` is A$0", without the step and the variables.
std::string verdictOf(const Model& model, const Evaluation& evaluation) {
  std::string text = quote(model, evaluation.span);
  if (evaluation.forever) {
    text += evaluation.holds ? " holds forever" : " never holds";
  } else {
    text += evaluation.holds ? " holds" : " is false";
  }
  if (evaluation.remark) text += remarkOf(model, *evaluation.remark);
  std::vector<std::string> values;
  for (const auto& [span, value] : evaluation.operands) {
    if (evaluation.forever || (evaluation.remark && evaluation.remark->on.span == span)) continue;
    values.push_back(fmt::format("{} is {}", quote(model, span), value.empty() ? "empty" : value));
  }
  return values.empty() ? text : text + ", where " + listOf(values);
}

/// Later clauses leave out what they share with the one before.
std::string clauseAfter(const Model& model, const Evaluation& own, const Evaluation& before) {
  std::string text;
  if (own.step && (own.step != before.step || own.forever))
    text += fmt::format("{} step {}{}, ", own.forever ? "from" : "at", *own.step,
                        own.forever ? " on" : "");
  if (own.within != nullptr && own.within != before.within)
    text += fmt::format("in `{}`, ", own.within->name);
  Evaluation fresh = own;
  std::erase_if(fresh.variables, [&](const Evaluation::Variable& each) {
    return std::ranges::any_of(before.variables, [&](const Evaluation::Variable& known) {
      return known.name == each.name && known.value == each.value;
    });
  });
  if (!fresh.variables.empty()) text += "with " + variablesOf(fresh) + ", ";
  return text + verdictOf(model, own);
}

/// `context` is what the reader knows already, and is brought up to date.
Sentence clausesOf(const Model& model, std::span<const Evaluation> evaluations,
                   Evaluation& context) {
  Sentence sentence;
  std::vector<std::string> clauses;
  for (const Evaluation& each :
       evaluations.first(std::min(evaluations.size(), explain::budgets::kListed + 1))) {
    clauses.push_back(clauseAfter(model, each, context));
    sentence.places.push_back(each.span);
    if (!sentence.step) sentence.step = each.step;
    context.step = each.step;
    context.within = each.within;
    for (const Evaluation::Variable& variable : each.variables) {
      std::erase_if(context.variables,
                    [&](const auto& known) { return known.name == variable.name; });
      context.variables.push_back(variable);
    }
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

/// "`f` has A$0->B$1", "`f` has nothing for A$0"
std::string stateOf(const Model& model, const Entry& entry) {
  const std::string name = nameOf(model, entry.relation);
  const auto open = std::ranges::find(entry.atoms, "");
  if (open == entry.atoms.end())
    return fmt::format("{} {} {}", name, entry.present ? "has" : "lacks", tupleOf(entry));
  std::vector<std::string> named = entry.atoms;
  std::erase(named, "");
  if (named.empty()) return name + " is empty";
  return fmt::format("{} has nothing {} {}", name,
                     entry.atoms.front().empty() ? "that leads to" : "for", fmt::join(named, "->"));
}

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

Sentence sentenceOf(const Model& model, const explain::Event& event) {
  Sentence sentence{.step = event.step + 1};
  std::vector<std::string> changes;
  for (const Effect& effect : event.effects) {
    const bool isFree = !effect.statement.valid();
    // What a statement keeps matters less than what it changes, unless the statement is to blame.
    const bool quotes = !isFree && (!effect.changed || event.call == nullptr);
    changes.push_back(changeOf(model, effect) + (isFree ? " (no statement says what becomes of it)"
                                                 : quotes ? " by " + quote(model, effect.statement)
                                                          : ""));
    sentence.places.push_back(effect.statement);
    sentence.entries.push_back(effect.entry);
  }
  sentence.text =
      fmt::format("{} {}.",
                  event.call != nullptr ? fmt::format("From step {}, {}", event.step, event.action)
                                        : fmt::format("The move from step {}", event.step),
                  listOf(changes));
  if (!event.guards) return sentence;
  if (event.guards->empty()) {
    sentence.text += " It has no guard.";
    sentence.places.push_back(event.call->function->paragraph->nameSpan);
    return sentence;
  }
  std::vector<std::string> guards;
  for (const Evaluation& guard : *event.guards) {
    if (guards.size() > explain::budgets::kListed) break;
    // Of a plain test that holds, the values say no more than the test does.
    const bool isTelling = guard.remark || !guard.holds || guard.comparesNumbers;
    guards.push_back(isTelling ? verdictOf(model, guard) : quote(model, guard.span));
    sentence.places.push_back(guard.span);
  }
  const std::size_t more = event.guards->size() - guards.size();
  sentence.text +=
      fmt::format(" It can fire, as all that it asks is met: {}{}.", fmt::join(guards, "; "),
                  more > 0 ? fmt::format("; and {} more", more) : "");
  return sentence;
}

Sentence sentenceOf(const Model& model, std::span<const Effect> effects, std::string_view opening) {
  Sentence sentence;
  std::vector<std::string> clauses;
  for (const Effect& effect : effects) {
    const bool isTuple = std::ranges::count(effect.entry.atoms, "") == 0;
    std::string reason;
    if (isTuple && effect.statement.valid()) {
      reason = fmt::format(", as {} demands", quote(model, effect.statement));
      sentence.places.push_back(effect.statement);
    } else if (isTuple) {
      reason = ", which is free: no statement fixes it";
    }
    clauses.push_back(stateOf(model, effect.entry) + reason);
    sentence.entries.push_back(effect.entry);
  }
  sentence.text = fmt::format("{}{}.", opening, fmt::join(clauses, "; "));
  return sentence;
}

Sentence sentenceOf(const Story::Loop& loop) {
  if (!loop.changesAnything) {
    return {
        fmt::format("From step {} on, nothing changes{}.", loop.from,
                    loop.actions.empty() ? "" : ": " + loop.actions.front() + " repeats forever")};
  }
  return {fmt::format("The trace then goes back to step {}, and repeats {} forever.", loop.from,
                      loop.actions.empty() ? "those steps" : listOf(loop.actions))};
}

Span declarationOf(const Model& model, RelationId relation) {
  const Field* field = fieldOf(model, relation);
  return field != nullptr ? field->nameSpan : model.sigs[index(relation)]->nameSpan;
}

Sentence sentenceOfEntries(const Model& model, const Story& story) {
  Sentence sentence{.entries = story.entries};
  std::vector<std::string> clauses;
  for (const Entry& entry : story.entries) {
    clauses.push_back(stateOf(model, entry));
    sentence.places.push_back(declarationOf(model, entry.relation));
  }
  sentence.text =
      fmt::format("{}{}.", story.events.empty() ? "That rests on these: " : "Throughout, ",
                  fmt::join(clauses, "; "));
  return sentence;
}

void addOpening(const Model& model, const Story& story, std::vector<Sentence>& sentences) {
  Evaluation context;
  Sentence first = clausesOf(model, story.conclusions, context);
  if (story.sides.size() == 2) {
    const auto told = [&](const Evaluation& side) {
      return quote(model, side.span) + (side.holds ? " holds" : " is false");
    };
    first.text = fmt::format("of the two sides of `iff`, {} and {}. {}", told(story.sides[0]),
                             told(story.sides[1]), capitalized(first.text));
  }
  if (!first.text.empty())
    sentences.push_back({capitalized(first.text) + ".", first.places, story.entries, first.step});
  Sentence second = clausesOf(model, story.premises, context);
  if (!second.text.empty())
    sentences.push_back(
        {"That case applies, since " + second.text + ".", second.places, {}, second.step});
}

}  // namespace

std::string clauseOf(const Model& model, const Evaluation& evaluation) {
  return clauseAfter(model, evaluation, {});
}

std::vector<Sentence> sentencesOf(const Model& model, const Story& story) {
  std::vector<Sentence> sentences;
  addOpening(model, story, sentences);
  if (!story.entries.empty()) sentences.push_back(sentenceOfEntries(model, story));
  if (!story.forced.empty())
    sentences.push_back(sentenceOf(model, story.forced, "With all else as it is, "));
  for (const auto& [paragraph, evaluation] : story.permissions) {
    sentences.push_back({fmt::format("{} allows that: {}.", capitalized(nameOf(model, *paragraph)),
                                     clauseOf(model, evaluation)),
                         {evaluation.span}});
  }
  if (!story.unconstrained.empty()) {
    Sentence& sentence = sentences.emplace_back(Sentence{fmt::format(
        "No fact mentions {}.",
        listOf(model, RelationSet(story.unconstrained.begin(), story.unconstrained.end())))});
    for (const RelationId each : story.unconstrained)
      sentence.places.push_back(declarationOf(model, each));
  }
  if (!story.initial.empty())
    sentences.emplace_back(sentenceOf(model, story.initial, "From the start, ")).step = 0;
  for (const explain::Event& event : story.events) sentences.push_back(sentenceOf(model, event));
  if (story.loop) sentences.push_back(sentenceOf(*story.loop));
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
