// A predicate that holds where it should not lacks a statement. In each counterexample some
// occasion on which it holds is to blame; in the good instances none is. What tells them apart is a
// guard if it speaks of the state before, and a frame condition or an update if it speaks of the
// state after.

#include <algorithm>
#include <cmath>

#include "diagnose/hypotheses/addition.hpp"
#include "diagnose/hypotheses/hypotheses.hpp"
#include "edit/formulas.hpp"
#include "edit/insertions.hpp"
#include "roles/extent.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostOccasionsTested = 16;
constexpr std::size_t kMostPredicates = 12;

bool hasGuard(const Action& action) {
  return std::ranges::any_of(conjunctsOf(innermostBlock(*action.function->body)),
                             [&](const Expr* statement) {
                               return !action.isEffect(*statement) ||
                                      (statement->op == Op::Call && !isFrameCondition(*statement));
                             });
}

bool ignoresAParameter(const Function& function) {
  return std::ranges::any_of(function.parameters, [&](const Variable* parameter) {
    return !mentions(*function.body, parameter);
  });
}

/// The one parameter that is a state; null if there is none, or several.
const Variable* stateParameter(const Roles& roles, const Function& function) {
  const auto isState = [&](const Variable* each) {
    return roles.stateSigOf(each->type) != nullptr;
  };
  if (std::ranges::count_if(function.parameters, isState) != 1) return nullptr;
  return *std::ranges::find_if(function.parameters, isState);
}

/// The mutable relations that an action or an initial condition says nothing of.
RelationSet leftFree(MistakeSearch& search, const Function& function) {
  const Roles& roles = search.tools.roles;
  const Action* action = roles.actionOf(&function);
  if (action != nullptr) return unwrittenBy(roles, *action, search.bench.factory());
  if (!roles.isInitial(&function)) return {};
  const RelationSet settled = relationsIn(*function.body);
  RelationSet free = roles.governed();
  std::erase_if(free, [&](RelationId relation) { return settled.contains(relation); });
  return free;
}

/// The fields that a predicate leaves out, of those whose siblings it speaks of through a
/// parameter.
RelationSet overlooked(const Function& function) {
  const RelationSet named = relationsIn(*function.body);
  RelationSet fields;
  for (const Variable* parameter : function.parameters) {
    if (parameter->arity != 1 || parameter->type.empty()) continue;
    const std::vector<const Field*>& own = parameter->type.products.front().front()->fields;
    const auto isNamed = [&](const Field* field) { return named.contains(field->id); };
    if (2 * static_cast<std::size_t>(std::ranges::count_if(own, isNamed)) <= own.size()) continue;
    for (const Field* field : own) {
      if (!isNamed(field)) fields.insert(field->id);
    }
  }
  return fields;
}

/// That the predicate whose body the lead is lacks something, with the evidence of its form alone.
Hypothesis lackIn(MistakeSearch& search, const Lead& lead) {
  const Roles& roles = search.tools.roles;
  const Function& function = *lead.place->function;
  const Action* action = roles.actionOf(&function);
  Hypothesis lack{.mistake = roles.isInitial(&function) ? Mistake::Initial : Mistake::Condition,
                  .span = function.paragraph->span,
                  .grounds = {.paragraph = function.paragraph,
                              .relations = leftFree(search, function),
                              .evidence = lead.evidence}};
  Evidence& evidence = lack.grounds.evidence;
  evidence.set(Feature::Difference, 0);
  evidence.set(Feature::Idle, 0);
  evidence.set(Feature::Unfinished, function.body->operands.empty() || ignoresAParameter(function));
  evidence.set(Feature::Unguarded, action != nullptr && !action->isPart && !hasGuard(*action) &&
                                       !isFrameCondition(*function.body) &&
                                       std::ranges::any_of(roles.actions(), hasGuard));
  if (lack.mistake == Mistake::Condition && action == nullptr)
    lack.grounds.relations = overlooked(function);
  if (action != nullptr && !action->isPart) {
    for (const auto& [relation, extent] : extentsOf(roles, *action)) {
      if (extent.isPartial()) lack.grounds.relations.insert(relation);
    }
  }
  RelationSet atStake = search.topic;
  atStake.insert(search.principal().differing.begin(), search.principal().differing.end());
  std::erase_if(lack.grounds.relations, [&](RelationId free) { return !atStake.contains(free); });
  evidence.set(Feature::Unwritten, !lack.grounds.relations.empty());
  if (action != nullptr && !lack.grounds.relations.empty()) lack.mistake = Mistake::Frame;
  lack.grounds.partly = action != nullptr && intersects(lack.grounds.relations, action->written);
  return lack;
}

/// The predicates that would remove a counterexample by holding less often, likeliest first.
std::vector<std::pair<const Lead*, Hypothesis>> lacksOf(MistakeSearch& search) {
  std::vector<std::pair<const Lead*, Hypothesis>> lacks;
  for (const Lead& lead : search.leads) {
    const SourcePlace& place = *lead.place;
    if (place.function == nullptr || place.node().op != Op::Block ||
        place.polarity == Polarity::Negative)
      continue;
    const Action* action = search.tools.roles.actionOf(place.function);
    const bool stutters = action != nullptr && isFrameCondition(place.node()) && !action->isPart &&
                          leftFree(search, *place.function).empty();
    if (lead.evidence.has(Feature::Cause) && !dispatches(place.node()) && !stutters)
      lacks.emplace_back(&lead, lackIn(search, lead));
  }
  std::ranges::stable_sort(lacks, std::greater{}, [&](const auto& lack) {
    return search.weigh(lack.second.grounds.evidence);
  });
  return lacks;
}

class StatementSearch {
 public:
  StatementSearch(MistakeSearch& search, const Function& function, const Site& block,
                  Hypothesis lack)
      : search_(search),
        lack_(std::move(lack)),
        inFacts_(search.leadAt(function.body->span)->place->inFacts),
        opening_{.sites = &search.bench.sites(),
                 .site = &block,
                 .action = search.tools.roles.actionOf(&function)},
        finder_(search.bench, *block.node, search.commands()) {
    const Variable* now =
        opening_.action ? opening_.action->before : stateParameter(search.tools.roles, function);
    if (now != nullptr) opening_.now = search.bench.factory().reference(*now);
  }

  Addition addition() {
    fixing::Vocabulary vocabulary = vocabularyAt(search_, opening_);
    if (opening_.action != nullptr) {
      std::ranges::copy(updatesFor(search_, opening_), std::back_inserter(vocabulary.formulas));
      // A second equation for what is already determined is only a guard in disguise.
      RelationSet determined;
      for (const auto& [relation, extent] : extentsOf(search_.tools.roles, *opening_.action)) {
        if (extent.isComplete()) determined.insert(relation);
      }
      std::erase_if(vocabulary.formulas, [&](const fixing::Word& word) {
        return word.settles && std::ranges::includes(determined, search_.tools.roles.writtenBy(
                                                                     *opening_.action, *word.expr));
      });
    }
    vocabulary.settles = lack_.mistake == Mistake::Initial;
    return {std::move(vocabulary), [this] { return examples(); },
            [this](const fixing::Condition& condition) { return hypothesisOf(*condition.expr); },
            [this](const fixing::Condition& condition, Hypothesis& hypothesis) {
              hypothesis.correction = correctionOf(*condition.expr);
              if (hypothesis.mistake == Mistake::Guard && supersedesAGuard(*condition.expr)) {
                hypothesis.grounds.evidence.set(Feature::Supersedes);
              }
            }};
  }

 private:
  fixing::Examples examples() {
    fixing::Examples examples{.good = search_.good->firingsOf(*opening_.site->node)};
    for (const auto& [sample, command] : search_.counterexamples()) {
      const auto [known, added] = blamed_.try_emplace(sample);
      if (added) known->second = occasionsToBlame(*sample, command);
      if (known->second.empty()) return {};
      examples.bad.push_back(known->second);
    }
    return examples;
  }

  std::vector<Occasion> occasionsToBlame(Sample& sample, std::size_t command) {
    std::vector<Occasion> all = finder_.in(sample, true);
    if (opening_.action != nullptr && search_.model.hasVariableRelations) {
      const std::size_t tooLate = firstStepTooLate(search_, sample, command);
      std::erase_if(all, [&](const Occasion& each) { return each.step >= tooLate; });
    }
    // Every step of a trace is needed, unless two firings explain it, so this says nothing there.
    if (inFacts_ || all.size() < 2 || all.size() > kMostOccasionsTested) return all;
    std::vector<Occasion> decisive = all;
    std::erase_if(decisive,
                  [&](const Occasion& each) { return !finder_.isDecisive(each, command); });
    return decisive.empty() ? all : decisive;
  }

  [[nodiscard]] std::optional<Hypothesis> hypothesisOf(const Expr& statement) const {
    Hypothesis hypothesis = lack_;
    Grounds& grounds = hypothesis.grounds;
    const RelationSet spokenOf = relationsIn(statement);
    Feature kind = lack_.mistake == Mistake::Initial ? Feature::Initial : Feature::Condition;
    if (opening_.action != nullptr && !opening_.action->isEffect(statement)) {
      std::tie(hypothesis.mistake, kind) = std::pair(Mistake::Guard, Feature::Guard);
    } else if (opening_.action != nullptr) {
      std::tie(hypothesis.mistake, kind) = isFrameCondition(statement)
                                               ? std::pair(Mistake::Frame, Feature::Frame)
                                               : std::pair(Mistake::Update, Feature::Update);
      grounds.evidence.set(Feature::Unguarded, 0);
    }
    const bool ofState = intersects(spokenOf, search_.tools.roles.mutables());
    if (!ofState &&
        (kind == Feature::Initial || (kind == Feature::Guard && statement.freeVariables.empty())))
      return std::nullopt;
    grounds.evidence.set(kind);
    if (kind == Feature::Guard) weighGuard(spokenOf, grounds.evidence);
    // If the same words are there already, they were meant to have this effect.
    const std::string shape = shapeOf(statement);
    grounds.evidence.set(Feature::Supersedes, reaches(*opening_.site->node, [&](const Expr& node) {
                           const bool isOwn = opening_.site->node->span.contains(node.span);
                           return node.op == statement.op && node.op != Op::Call &&
                                  (!isOwn || node.freeVariables == statement.freeVariables) &&
                                  shapeOf(node) == shape;
                         }));
    grounds.partly = opening_.action != nullptr && intersects(spokenOf, opening_.action->written);
    grounds.evidence.set(Feature::Unwritten,
                         kind != Feature::Guard && intersects(spokenOf, grounds.relations));
    grounds.evidence.set(Feature::Unused, statement.op == Op::Call &&
                                              !isBundled(*statement.function) &&
                                              !search_.tools.roles.isUsed(statement.function));
    grounds.relations = search_.tools.roles.mutables();
    std::erase_if(grounds.relations,
                  [&](RelationId relation) { return !spokenOf.contains(relation); });
    return hypothesis;
  }

  void weighGuard(RelationSet spokenOf, Evidence& evidence) const {
    const Roles& roles = search_.tools.roles;
    std::erase_if(spokenOf, [&](RelationId each) { return !roles.mutables().contains(each); });
    RelationSet read;
    RelationSet own;
    for (const Action& action : roles.actions()) {
      for (const Expr* statement : conjunctsOf(innermostBlock(*action.function->body))) {
        if (!action.isEffect(*statement)) read.merge(relationsIn(*statement));
        if (&action == opening_.action && !isFrameCondition(*statement))
          own.merge(relationsIn(*statement));
      }
    }
    evidence.set(Feature::Unread, !spokenOf.empty() && !intersects(spokenOf, read));
    evidence.set(Feature::Akin, intersects(spokenOf, own));
  }

  [[nodiscard]] bool supersedesAGuard(const Expr& guard) const {
    return std::ranges::any_of(conjunctsOf(*opening_.site->node), [&](const Expr* written) {
      return !opening_.action->isEffect(*written) &&
             intersects(relationsIn(*written), relationsIn(guard)) &&
             entails(search_.bench, search_.principal().command, guard, *written);
    });
  }

  /// A guard goes before the first effect, and anything else last.
  [[nodiscard]] Correction correctionOf(const Expr& statement) const {
    const std::vector<const Expr*>& written = opening_.site->node->operands;
    auto position = written.end();
    if (opening_.action != nullptr && !opening_.action->isEffect(statement)) {
      position = std::ranges::find_if(
          written, [&](const Expr* each) { return opening_.action->isEffect(*each); });
    }
    const std::vector<const Expr*> statements =
        statement.op == Op::Block ? statement.operands : std::vector{&statement};
    return addStatements(*opening_.sites, *opening_.site,
                         static_cast<std::size_t>(position - written.begin()), statements,
                         search_.bench.factory());
  }

  MistakeSearch& search_;
  Hypothesis lack_;
  bool inFacts_;
  Opening opening_;
  OccasionFinder finder_;
  std::map<const Sample*, std::vector<Occasion>> blamed_;
};

}  // namespace

void proposeStatements(MistakeSearch& search) {
  auto lacks = lacksOf(search);
  std::erase_if(lacks, [](const auto& lack) { return !lack.first->sufficient; });
  lacks.resize(std::min(lacks.size(), kMostPredicates));
  const Allowance allowance(search.bench, budgets::kStatements);
  for (auto& [lead, lack] : lacks) {
    const Function& function = *lead->place->function;
    const Sites& sites = search.bench.sites();
    const Site* block = sites.find(&innermostBlock(*function.body));
    // The text of a parametric module stands for several predicates.
    if (allowance.spent() || block == nullptr || sites.at(block->node->span).size() > 1) continue;
    lack.grounds.evidence.set(Feature::Peers, std::log(static_cast<double>(lacks.size())));
    StatementSearch statements(search, function, *block, std::move(lack));
    const Addition addition = statements.addition();
    tryAdditions(search, {&addition, 1},
                 budgets::kStatements / std::min<std::size_t>(lacks.size(), 3));
  }
}

std::vector<Hypothesis> openStatements(MistakeSearch& search) {
  std::vector<Hypothesis> open;
  if (!search.principal().hasCounterexample()) return open;
  auto lacks = lacksOf(search);
  if (search.opposingRun != nullptr)
    std::erase_if(lacks, [](const auto& lack) { return lack.first->place->inFacts; });
  for (auto& [lead, lack] : lacks) {
    lack.grounds.evidence.set(Feature::OpenStatement);
    // In a finished definition the specification points at the statements.
    if (!lack.grounds.evidence.has(Feature::Unfinished))
      lack.grounds.evidence.set(Feature::Specified, 0);
    lack.grounds.evidence.set(Feature::Rivals, std::log(static_cast<double>(lacks.size())));
    open.push_back(std::move(lack));
  }
  return open;
}

}  // namespace assay
