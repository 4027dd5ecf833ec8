// A dynamic slice of the trace. Each decisive tuple is followed back to the move that last changed
// it. The guards of that move have decisive tuples of their own, which are followed in turn.

#include "explain/history.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "explain/budgets.hpp"
#include "explain/forcing.hpp"
#include "explain/justification.hpp"
#include "instance/multiplicity.hpp"
#include "roles/reach.hpp"

namespace assay::explain {
namespace {

bool sameEntry(const Entry& left, const Entry& right) {
  return left.relation == right.relation && left.atoms == right.atoms;
}

class History {
 public:
  History(const Telling& telling, std::vector<Datum> data, std::size_t mostEvents)
      : telling_(telling),
        model_(telling.reader.scene().model),
        timeline_(telling.timeline),
        open_(std::move(data)),
        mostEvents_(mostEvents) {}

  std::vector<Datum> tell(Story& story) && {
    const std::size_t decisive = open_.size();
    std::vector<Datum> unchanging;
    for (std::size_t at = 0; at < open_.size() && at < 4 * budgets::kTuples; ++at) {
      const Datum datum = open_[at];
      if (timeline_.isChangeable(datum.relation)) {
        followBack(datum, at < decisive, story);
      } else if (at < decisive) {
        unchanging.push_back(datum);
      }
    }
    for (const Kept& each : kept_) addKeeping(each);
    for (auto& [number, event] : events_) story.events.push_back(std::move(event));
    return unchanging;
  }

 private:
  /// A move that left a datum as it was. The datum is about the state after it.
  struct Kept {
    Move move;
    Datum datum;
    bool isDecisive = false;
  };

  Entry entry(const Datum& datum) const {
    return entryOf(model_, telling_.names, timeline_, datum);
  }

  void follow(const Datum& datum) {
    if (timeline_.isTrue(datum) && std::ranges::count(open_, datum) == 0) open_.push_back(datum);
  }

  void followBack(Datum datum, bool isDecisive, Story& story) {
    // States that are atoms may form a cycle.
    for (std::size_t moves = 0; moves < budgets::kBindings; ++moves) {
      const std::optional<Timeline::Arrival> arrival = timeline_.arrivalAt(datum);
      if (!arrival) return addInitial(datum, isDecisive, story.initial);
      if (!timeline_.isTrue(arrival->before)) return addChange(*arrival, datum);
      if (isComplete(datum.pattern) && (isDecisive || datum.present))
        kept_.push_back({arrival->move, datum, isDecisive});
      datum = arrival->before;
    }
  }

  void addInitial(const Datum& datum, bool isDecisive, std::vector<Effect>& initial) {
    Effect effect{entry(datum), false};
    const auto isKnown = [&](const Effect& each) { return sameEntry(each.entry, effect.entry); };
    if (initial.size() > budgets::kListed || std::ranges::any_of(initial, isKnown)) return;
    if (!isComplete(datum.pattern)) {
      if (isDecisive) initial.push_back({effect.entry, false, "", declarationOf(datum.relation)});
      return;
    }
    const auto forcing = forcingOf(telling_.reader, datum, statementsAbout(datum, std::nullopt));
    if (forcing) effect.statement = forcing->statement;
    // That things start out empty or idle is seldom news.
    if (isDecisive || (!forcing && datum.present)) initial.push_back(std::move(effect));
  }

  [[nodiscard]] Span declarationOf(RelationId relation) const {
    const Field* field = fieldOf(model_, relation);
    return field != nullptr ? field->nameSpan : model_.sigs[index(relation)]->nameSpan;
  }

  void addChange(const Timeline::Arrival& arrival, Datum datum) {
    if (!isComplete(datum.pattern)) {
      const Pattern removed = timeline_.tuplesOf(arrival.before).front();
      for (std::size_t column = 0; column < removed.size(); ++column)
        datum.pattern[column] = datum.pattern[column].value_or(*removed[column]);
    }
    const bool isNew = !events_.contains(arrival.move.number);
    if (isNew && events_.size() >= mostEvents_) return;
    Event& event = events_[arrival.move.number];
    Effect effect{entry(datum), true, replacedBy(arrival, datum)};
    if (!hasRoomFor(event, effect)) return;
    const auto forcing = forcingOf(telling_.reader, datum, statementsAbout(datum, arrival.move));
    if (forcing) effect.statement = forcing->statement;
    event.effects.push_back(std::move(effect));
    if (isNew) describe(arrival.move, event);
    for (const Datum& source : forcing.value_or(Forcing{}).data) {
      if (source.present && source.relation != datum.relation) follow(source);
    }
  }

  static bool hasRoomFor(const Event& event, const Effect& effect) {
    const auto isKnown = [&](const Effect& each) { return sameEntry(each.entry, effect.entry); };
    return event.effects.size() < budgets::kListed && std::ranges::none_of(event.effects, isKnown);
  }

  /// The one value that the new tuple takes the place of.
  [[nodiscard]] std::string replacedBy(const Timeline::Arrival& arrival, const Datum& datum) const {
    if (!datum.present || fieldOf(model_, datum.relation) == nullptr) return "";
    const std::size_t last = datum.pattern.size() - 1;
    const std::size_t column = timeline_.stateColumnOf(datum.relation) == last ? last - 1 : last;
    Datum earlier = arrival.before;
    Datum now = datum;
    earlier.pattern[column] = now.pattern[column] = std::nullopt;
    const std::vector<Pattern> old = timeline_.tuplesOf(earlier);
    const bool replaces = column > 0 && old.size() == 1 && timeline_.tuplesOf(now).size() == 1;
    return replaces ? telling_.names[*old.front()[column]] : "";
  }

  /// Only of a move that is told anyway, and that is about the tuple's atom or ends the story.
  void addKeeping(const Kept& kept) {
    const auto& [move, datum, isDecisive] = kept;
    const auto event = events_.find(move.number);
    if (event == events_.end() || move.step == nullptr) return;
    const std::optional<std::size_t> state = timeline_.stateColumnOf(datum.relation);
    const std::optional<Atom> subject = datum.pattern[state == 0 ? 1 : 0];
    const auto isSubject = [&](const TupleSet& argument) {
      return argument.arity() == 1 && !matchesIn(argument, {subject}).empty();
    };
    const bool isLast = isDecisive && move.number == events_.rbegin()->first;
    Effect effect{entry(datum), false};
    if (!hasRoomFor(event->second, effect) || isGuardOf(move, datum) ||
        !(isLast || std::ranges::any_of(move.step->arguments, isSubject)))
      return;
    const auto forcing = forcingOf(telling_.reader, datum, statementsAbout(datum, move));
    if (forcing) effect.statement = forcing->statement;
    event->second.effects.push_back(std::move(effect));
  }

  [[nodiscard]] bool isGuardOf(const Move& move, const Datum& datum) const {
    const Datum before = timeline_.arrivalAt(datum)->before;
    const auto guards = guardData_.find(move.number);
    return guards != guardData_.end() && std::ranges::count(guards->second, before) > 0;
  }

  void describe(const Move& move, Event& event) {
    event.step = move.number;
    if (move.step == nullptr) return;
    event.call = move.step->call;
    event.action = spellStep(telling_.names, *move.step);
    Reader& reader = telling_.reader;
    const Use body = timeline_.bodyOf(move, reader.frames());
    if (!reader.holds(body)) return;
    const Action& action = *telling_.roles.actionOf(event.call->function);
    std::vector<Leaf> leaves;
    addGuards(action, body, leaves);
    std::vector<Evaluation>& guards = event.guards.emplace();
    for (const Leaf& leaf : leaves) {
      if (std::ranges::count(guards, leaf.use.node->span, &Evaluation::span) == 0)
        guards.push_back(evaluationOf(reader, telling_.names, leaf));
      for (const Datum& datum : leaf.data) {
        follow(datum);
        guardData_[move.number].push_back(datum);
      }
    }
    std::ranges::stable_partition(guards,
                                  [](const Evaluation& each) { return each.remark.has_value(); });
  }

  /// The parts of a true formula that speak only of the state before.
  void addGuards(const Action& action, const Use& use, std::vector<Leaf>& guards) const {
    Reader& reader = telling_.reader;
    const Op op = use.node->op;
    const bool isEffect =
        action.after != nullptr ? reads(use, action.after) || op == Op::Let : looksAhead(*use.node);
    if (!isEffect && op != Op::Block && op != Op::And) {
      for (Leaf& leaf : justify(reader, use, {.mostLeaves = budgets::kListed}).leaves)
        guards.push_back(std::move(leaf));
      return;
    }
    if (op == Op::ForAll || op == Op::ForNo || op == Op::Not || op == Op::Iff || isTemporal(op))
      return;
    std::vector<Use> parts = reader.partsOf(use);
    if (op == Op::Implies || op == Op::Conditional) {
      const bool applies = reader.holds(parts.front());
      parts.erase(parts.begin() + (applies ? 2 : 1), applies ? parts.end() : parts.begin() + 2);
    } else if (op == Op::Or || op == Op::ForSome) {
      std::erase_if(parts, [&](const Use& part) { return !reader.holds(part); });
      parts.resize(std::min<std::size_t>(parts.size(), 1));
    }
    for (const Use& part : parts) addGuards(action, part, guards);
  }

  /// What constrains the datum's state, and the move into it if there is one, but not the next
  /// move.
  std::vector<Use> statementsAbout(const Datum& datum, std::optional<Move> move) {
    std::vector<Use> uses;
    const bool hasAction = move && move->step != nullptr;
    if (hasAction) uses.push_back(timeline_.bodyOf(*move, telling_.reader.frames()));
    const auto isAction = [&](const Expr& node) {
      return telling_.roles.actionOf(node.function) != nullptr;
    };
    for (const Statement& fact : telling_.facts) {
      const Expr& formula = *fact.claim.formula;
      if (!relationsIn(formula).contains(datum.relation)) continue;
      if ((hasAction || !move) && reaches(formula, isAction)) continue;
      if (!looksAhead(formula)) {
        uses.push_back({&formula});
      } else if (move && formula.op == Op::Always) {
        uses.push_back({&formula.body(), nullptr, move->number});
      }
    }
    return uses;
  }

  const Telling& telling_;
  const Model& model_;
  const Timeline& timeline_;
  std::vector<Datum> open_;
  std::size_t mostEvents_;
  std::map<std::size_t, Event> events_;
  std::map<std::size_t, std::vector<Datum>> guardData_;
  std::vector<Kept> kept_;
};

}  // namespace

Entry entryOf(const Model& model, const AtomNames& names, const Timeline& timeline,
              const Datum& datum) {
  Entry entry{datum.relation, {}, datum.present};
  const Field* field = fieldOf(model, datum.relation);
  for (std::size_t column = 0; column < datum.pattern.size(); ++column) {
    const bool isOwner = column == 0 && field != nullptr && isSingleton(*field->owner);
    if (isOwner || (column == timeline.stateColumnOf(datum.relation) && datum.pattern.size() > 1))
      continue;
    entry.atoms.push_back(datum.pattern[column] ? names[*datum.pattern[column]] : "");
  }
  return entry;
}

std::vector<Datum> addHistory(const Telling& telling, std::vector<Datum> data,
                              std::size_t mostEvents, Story& story) {
  return History(telling, std::move(data), mostEvents).tell(story);
}

}  // namespace assay::explain
