// The story goes back from the formula to the few tuples that decide it. For those that change, it
// tells how they came to be. For the others, it tells how the facts that mention them allow them.

#include "explain/story.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

#include "explain/budgets.hpp"
#include "explain/forcing.hpp"
#include "explain/history.hpp"
#include "explain/idlers.hpp"
#include "explain/justification.hpp"
#include "roles/reach.hpp"
#include "source/diagnostic.hpp"

namespace assay::explain {
namespace {

class Storyteller {
 public:
  Storyteller(const Scene& scene, const Roles& roles, std::span<const Step> steps)
      : scene_(scene),
        roles_(roles),
        frames_(scene.model),
        reader_(scene, frames_),
        timeline_(scene, roles, steps),
        names_(AtomNames::forReading(scene.model, scene.instance)),
        facts_(statementsOfFacts(scene.model, frames_.factory())) {}

  Story tell(const Subject& subject) && {
    Justification found =
        justify(reader_, {&subject.formula, frames_.bind(subject.bindings)}, {.roles = &roles_});
    std::ranges::stable_partition(found.leaves, [](const Leaf& leaf) { return !leaf.isPremise; });
    std::vector<Datum> data;
    for (const Leaf& leaf : found.leaves) {
      std::vector<Evaluation>& told = leaf.isPremise ? story_.premises : story_.conclusions;
      if (told.size() > budgets::kListed) continue;
      told.push_back(evaluationOf(reader_, names_, leaf));
      if (!leaf.isPremise) {
        for (const Datum& datum : leaf.data) central_.insert(datum.relation);
      }
      for (const Datum& datum : leaf.data) {
        if (std::ranges::count(data, datum) == 0) data.push_back(datum);
      }
      addRanges(leaf, data);
    }
    const auto lasting = std::ranges::find_if(
        found.leaves, [](const Leaf& leaf) { return leaf.forever && !leaf.isPremise; });
    if (lasting != found.leaves.end()) addLoop(*lasting, data);
    for (const Leaf& side : found.sides)
      story_.sides.push_back(evaluationOf(reader_, names_, side));

    // The conclusions and the first state each take a step too.
    const std::size_t taken = 2 + (story_.premises.empty() ? 0 : 1) + (story_.loop ? 1 : 0);
    const std::vector<Datum> unchanging =
        addHistory(telling(), data, budgets::kSteps - taken, story_);
    const std::size_t used = taken + story_.events.size() - (story_.initial.empty() ? 1 : 0);
    subject.goal ? addForced(unchanging, *subject.goal)
                 : addUnchanging(unchanging, budgets::kSteps - used);
    return std::move(story_);
  }

 private:
  /// How an atom came to be in a `var` or subset sig is part of the story of what is said about it.
  void addRanges(const Leaf& leaf, std::vector<Datum>& data) {
    for (const Frame* frame = leaf.use.frame; frame != nullptr; frame = frame->outer) {
      if (!frame->bound || frame->value.size() != 1 || !reads(leaf.use, frame->variable)) continue;
      const Pattern atom = matchesIn(frame->value, Pattern(frame->value.arity())).front();
      for (const Datum& datum : dataBehind(reader_, *frame->bound, atom)) {
        if (std::ranges::count(data, datum) == 0) data.push_back(datum);
      }
    }
  }

  Telling telling() { return {reader_, roles_, timeline_, names_, facts_}; }

  void addLoop(const Leaf& lasting, std::vector<Datum>& data) {
    const Instance& instance = scene_.instance;
    if (!scene_.model.hasVariableRelations) return;
    Story::Loop& loop = story_.loop.emplace(Story::Loop{instance.loop});
    for (std::size_t step = instance.loop; step < instance.states.size(); ++step) {
      if (const Step* action = timeline_.moveFrom(step).step)
        loop.actions.push_back(spellStep(names_, *action));
      loop.changesAnything |= instance.states[step] != instance.states[instance.loop];
    }
    const auto awaited = std::ranges::find_if(
        lasting.data, [&](const Datum& datum) { return timeline_.isChangeable(datum.relation); });
    if (awaited != lasting.data.end()) loop.idlers = idlersOf(telling(), *awaited, data);
  }

  void addForced(const std::vector<Datum>& data, Claim goal) {
    std::vector<Use> formulas;
    for (const Statement& fact : facts_) formulas.push_back({fact.claim.formula});
    formulas.push_back(
        {goal.holds ? goal.formula : frames_.factory().make(Op::Not, {goal.formula})});
    for (const Datum& datum : std::span(data).first(std::min(data.size(), 2 * budgets::kListed))) {
      Effect& effect =
          story_.forced.emplace_back(Effect{entryOf(scene_.model, names_, timeline_, datum)});
      if (!isComplete(datum.pattern)) continue;
      effect.statement = forcingOf(reader_, datum, formulas).value_or(Forcing{}).statement;
    }
  }

  void addUnchanging(const std::vector<Datum>& data, std::size_t room) {
    if (data.empty() || room == 0) return;
    RelationSet relations;
    std::vector<Tuple> atoms;
    for (const Datum& datum : std::span(data).first(std::min(data.size(), 2 * budgets::kListed))) {
      story_.entries.push_back(entryOf(scene_.model, names_, timeline_, datum));
      relations.insert(datum.relation);
      for (const std::optional<Atom>& atom : datum.pattern) {
        if (atom) atoms.push_back(index(*atom));
      }
    }
    // Beside a history, they are the setting and not the cause.
    if (!story_.events.empty() || room == 1) return;
    reader_.favour(std::move(atoms));
    addPermissions(relations, std::min(room - 2, budgets::kListed));
  }

  /// The facts that speak of most of the relations, and of least else. Those of the conclusions
  /// count double.
  void addPermissions(const RelationSet& relations, std::size_t room) {
    std::vector<std::pair<double, const Statement*>> related;
    RelationSet unmentioned = relations;
    for (const Statement& fact : facts_) {
      const Expr& formula = *fact.claim.formula;
      const RelationSet mentioned = relationsIn(formula);
      std::erase_if(unmentioned, [&](RelationId each) { return mentioned.contains(each); });
      const RelationSet subject = subjectOf(scene_.model, formula);
      const double share = likeness(relations, subject) + likeness(central_, subject);
      if (share > 0 && !looksAhead(formula)) related.emplace_back(-share, &fact);
    }
    story_.unconstrained.assign(unmentioned.begin(), unmentioned.end());
    std::ranges::stable_sort(related, {}, [](const auto& each) { return each.first; });
    for (const auto& [share, fact] : std::span(related).first(std::min(related.size(), room))) {
      if (-share < -related.front().first / 2) break;
      const std::vector<Leaf> leaves =
          justify(reader_, {fact->claim.formula}, {.takesExample = true}).leaves;
      if (leaves.empty()) continue;
      story_.permissions.push_back(
          {fact->constraint->paragraph, evaluationOf(reader_, names_, leaves.front())});
    }
  }

  const Scene& scene_;
  const Roles& roles_;
  Frames frames_;
  Reader reader_;
  Timeline timeline_;
  AtomNames names_;
  std::vector<Statement> facts_;
  /// The relations that the conclusions rest on.
  RelationSet central_;
  Story story_;
};

}  // namespace

std::optional<Story> storyOf(const Scene& scene, const Roles& roles, std::span<const Step> steps,
                             const Subject& subject) {
  try {
    return Storyteller(scene, roles, steps).tell(subject);
  } catch (const DiagnosticError&) {
    return std::nullopt;
  } catch (const Cancelled&) {
    scene.stop.check();
    return std::nullopt;
  }
}

}  // namespace assay::explain
