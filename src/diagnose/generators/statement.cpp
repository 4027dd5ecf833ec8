// A predicate that holds where it should not lacks a statement. In each counterexample some
// valuation on which it holds is to blame; in the good instances none is. What tells them apart is
// a guard if it speaks of the state before, and a frame condition or an update if it speaks of the
// state after.

#include <algorithm>

#include <deque>
#include <map>
#include "diagnose/context/lateness.hpp"
#include "diagnose/evidence/tuning.hpp"
#include "diagnose/generators/addition.hpp"
#include "diagnose/generators/generators.hpp"
#include "edit/formulas.hpp"
#include "edit/insertions.hpp"
#include "roles/extent.hpp"

namespace assay {
namespace {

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
RelationSet leftFree(Judge& judge, const Function& function) {
  const Roles& roles = judge.roles;
  const Action* action = roles.actionOf(&function);
  if (action != nullptr) return unwrittenBy(roles, *action, judge.bench.factory());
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
Hypothesis lackIn(Judge& judge, const Candidate& candidate) {
  const Roles& roles = judge.roles;
  const Function& function = *candidate.place->function;
  const Action* action = roles.actionOf(&function);
  Hypothesis lack{
      .mistake = roles.isInitial(&function) ? Mistake::Initial : Mistake::Condition,
      .span = function.paragraph->span,
      .rationale = {.paragraph = function.paragraph, .relations = leftFree(judge, function)},
      .evidence = candidate.evidence};
  Evidence& evidence = lack.evidence;
  evidence.set(Feature::Difference, 0);
  evidence.set(Feature::Idle, 0);
  // An empty predicate that is called all over the model stands for "true".
  const bool isStub =
      function.body->operands.empty() && candidate.place->callers.size() <= tuning::kFewPlaces;
  evidence.set(Feature::Unfinished, isStub || ignoresAParameter(function));
  if (lack.mistake == Mistake::Condition && action == nullptr)
    lack.rationale.relations = overlooked(function);
  if (action != nullptr && !action->isPart) {
    for (const auto& [relation, extent] : extentsOf(roles, *action)) {
      if (extent.isPartial()) lack.rationale.relations.insert(relation);
    }
  }
  RelationSet atStake = judge.context.topic;
  atStake.insert(judge.context.principal().differing.begin(),
                 judge.context.principal().differing.end());
  std::erase_if(lack.rationale.relations, [&](RelationId free) { return !atStake.contains(free); });
  evidence.set(Feature::Unwritten, !lack.rationale.relations.empty());
  if (action != nullptr && !lack.rationale.relations.empty()) lack.mistake = Mistake::Frame;
  lack.rationale.partly =
      action != nullptr && intersects(lack.rationale.relations, action->written);
  return lack;
}

/// The predicates that would remove a counterexample by holding less often.
std::vector<std::pair<const Candidate*, Hypothesis>> lacksOf(Judge& judge) {
  std::vector<std::pair<const Candidate*, Hypothesis>> lacks;
  for (const Candidate& candidate : judge.context.candidates) {
    const SourcePlace& place = *candidate.place;
    if (place.function == nullptr || place.node().op != Op::Block ||
        place.polarity == Polarity::Negative)
      continue;
    const Action* action = judge.roles.actionOf(place.function);
    const bool stutters = action != nullptr && isFrameCondition(place.node()) && !action->isPart &&
                          leftFree(judge, *place.function).empty();
    if (candidate.evidence.has(Feature::Cause) && !dispatches(place.node()) && !stutters)
      lacks.emplace_back(&candidate, lackIn(judge, candidate));
  }
  return lacks;
}

/// The cases of an action that say nothing of a relation which the others do.
void collectLopsided(const Roles& roles, const Action& action, const Expr& node,
                     std::vector<const Expr*>& cases) {
  const bool branches = node.op == Op::Or || node.op == Op::Conditional;
  if (node.op == Op::Not || node.op == Op::ForAll) return;
  for (const Expr* operand : node.operands) {
    if (!operand->isFormula() || !action.isEffect(*operand)) continue;
    if (branches && operand->op != node.op &&
        roles.writtenBy(action, *operand) != roles.writtenBy(action, node))
      cases.push_back(operand);
    collectLopsided(roles, action, *operand, cases);
  }
}

/// Where a statement could be missing: in the body, beside what the predicate says of something
/// that it chooses, or in one of its cases.
std::vector<const Expr*> blocksOf(const Roles& roles, const Function& function) {
  std::vector blocks{&innermostBlock(*function.body)};
  for (const Expr* statement : blocks.front()->operands) {
    while (statement->op == Op::Let) statement = &statement->body();
    if (statement->op == Op::ForSome && innermostBlock(statement->body()).op == Op::Block)
      blocks.push_back(&innermostBlock(statement->body()));
  }
  if (const Action* action = roles.actionOf(&function))
    collectLopsided(roles, *action, *function.body, blocks);
  return blocks;
}

std::vector<std::size_t> withAnswers(const SearchContext& context) {
  std::vector<std::size_t> commands = context.commands;
  std::ranges::copy(context.answers, std::back_inserter(commands));
  return commands;
}

class StatementSearch {
 public:
  StatementSearch(Judge& judge, const Function& function, const Site& block, Hypothesis lack)
      : judge_(judge),
        lack_(std::move(lack)),
        inFacts_(judge.context.candidateAt(function.body->span)->place->inFacts),
        point_{.sites = &judge.bench.sites(),
               .site = &block,
               .action = judge.roles.actionOf(&function)},
        finder_(judge.bench, *block.node, withAnswers(judge.context)),
        fromAnswers_(rulesFromAnswers(judge, &function)) {
    const Variable* now =
        point_.action ? point_.action->before : stateParameter(judge.roles, function);
    if (now != nullptr) point_.now = judge.bench.factory().reference(*now);
  }

  Addition addition() {
    synthesis::Vocabulary vocabulary = vocabularyAt(judge_, point_);
    if (point_.action != nullptr) {
      std::ranges::copy(updatesFor(judge_, point_), std::back_inserter(vocabulary.formulas));
      // A second equation for what is already determined is only a guard in disguise.
      RelationSet determined;
      for (const auto& [relation, extent] : extentsOf(judge_.roles, *point_.action)) {
        if (extent.isComplete()) determined.insert(relation);
      }
      std::erase_if(vocabulary.formulas, [&](const synthesis::Component& word) {
        return word.settles && std::ranges::includes(
                                   determined, judge_.roles.writtenBy(*point_.action, *word.expr));
      });
    }
    addAgreedRules(fromAnswers_, vocabulary, judge_.bench.factory());
    vocabulary.settles = lack_.mistake == Mistake::Initial;
    return {std::move(vocabulary),
            [this](auto counterexamples) { return examplesFrom(counterexamples); },
            [this](const synthesis::Condition& condition) { return hypothesisOf(*condition.expr); },
            [this](auto statements, const Hypothesis&) { return correctionOf(statements); },
            fromAnswers_};
  }

 private:
  synthesis::Examples examplesFrom(Addition::Counterexamples counterexamples) {
    synthesis::Examples examples{.good = judge_.good.firingsOf(*point_.site->node)};
    for (const auto& [sample, command] : counterexamples) {
      const auto [known, added] = blamed_.try_emplace(sample);
      if (added) known->second = valuationsToBlame(*sample, command);
      if (known->second.empty()) return {};
      examples.bad.push_back(known->second);
    }
    return examples;
  }

  std::vector<Valuation> valuationsToBlame(Sample& sample, std::size_t command) {
    std::vector<Valuation> all = finder_.in(sample, true);
    if (point_.action != nullptr && judge_.model.hasVariableRelations) {
      const std::size_t tooLate = firstStepTooLate(judge_.bench, sample, command);
      std::erase_if(all, [&](const Valuation& each) { return each.step >= tooLate; });
    }
    // Every step of a trace is needed, unless two firings explain it, so this says nothing there.
    if (inFacts_ || all.size() < 2 || all.size() > 2 * tuning::kFewSamples) return all;
    std::vector<Valuation> decisive = all;
    std::erase_if(decisive,
                  [&](const Valuation& each) { return !finder_.isDecisive(each, command); });
    return decisive.empty() ? all : decisive;
  }

  /// Any premise is enough once it calls what the assertion concludes.
  [[nodiscard]] bool assumesConclusion(const Expr& statement) const {
    if (!isOwnCall(statement) || inFacts_ || point_.action != nullptr) return false;
    const Candidate* called = judge_.context.candidateAt(statement.function->body->span);
    return called != nullptr && called->evidence.has(Feature::Conclusion);
  }

  [[nodiscard]] std::optional<Hypothesis> hypothesisOf(const Expr& statement) const {
    Hypothesis hypothesis = lack_;
    Rationale& rationale = hypothesis.rationale;
    Evidence& evidence = hypothesis.evidence;
    if (assumesConclusion(statement)) return std::nullopt;
    const RelationSet spokenOf = relationsIn(statement);
    Feature kind = lack_.mistake == Mistake::Initial ? Feature::Initial : Feature::Condition;
    if (point_.action != nullptr && !point_.action->isEffect(statement)) {
      std::tie(hypothesis.mistake, kind) = std::pair(Mistake::Guard, Feature::Guard);
    } else if (point_.action != nullptr) {
      std::tie(hypothesis.mistake, kind) = isFrameCondition(statement)
                                               ? std::pair(Mistake::Frame, Feature::Frame)
                                               : std::pair(Mistake::Update, Feature::Update);
    }
    const bool ofState = intersects(spokenOf, judge_.roles.mutables());
    if (!ofState &&
        (kind == Feature::Initial || (kind == Feature::Guard && statement.freeVariables.empty())))
      return std::nullopt;
    evidence.set(kind);
    rationale.partly = point_.action != nullptr && intersects(spokenOf, point_.action->written);
    evidence.set(Feature::Unwritten,
                 kind != Feature::Guard && intersects(spokenOf, rationale.relations));
    evidence.set(Feature::Unused, isOwnCall(statement) && !judge_.roles.isUsed(statement.function));
    rationale.relations = judge_.roles.mutables();
    std::erase_if(rationale.relations,
                  [&](RelationId relation) { return !spokenOf.contains(relation); });
    return hypothesis;
  }

  /// A guard goes before the first effect, and anything else last.
  [[nodiscard]] TreeEdit correctionOf(std::span<const Expr* const> statements) const {
    const std::vector<const Expr*>& written = point_.site->node->operands;
    auto position = written.end();
    const auto isEffect = [&](const Expr* each) { return point_.action->isEffect(*each); };
    if (point_.action != nullptr && std::ranges::none_of(statements, isEffect))
      position = std::ranges::find_if(written, isEffect);
    return addStatements(*point_.sites, *point_.site,
                         static_cast<std::size_t>(position - written.begin()), statements,
                         judge_.bench.factory());
  }

  Judge& judge_;
  Hypothesis lack_;
  bool inFacts_;
  InsertionPoint point_;
  ValuationFinder finder_;
  std::vector<const Expr*> fromAnswers_;
  std::map<const Sample*, std::vector<Valuation>> blamed_;
};

}  // namespace

void proposeStatements(Judge& judge) {
  auto lacks = lacksOf(judge);
  std::erase_if(lacks, [&](const auto& lack) {
    return !lack.first->sufficient || !judge.couldExplainAnswers(lack.second);
  });
  std::map<const Candidate*, double> promises;
  for (const auto& [candidate, lack] : lacks)
    promises[candidate] = judge.promiseOf(lack.evidence) + judge.likelihoodOfAnswers(&lack);
  std::ranges::stable_sort(lacks, std::greater{},
                           [&](const auto& lack) { return promises[lack.first]; });
  lacks.resize(std::min(lacks.size(), tuning::kManyPlaces));
  std::deque<StatementSearch> searches;
  std::vector<Addition> additions;
  for (auto& [candidate, lack] : lacks) {
    const Function& function = *candidate->place->function;
    const Sites& sites = judge.bench.sites();
    for (const Expr* node : blocksOf(judge.roles, function)) {
      const Site* block = sites.find(node);
      // The text of a parametric module stands for several predicates.
      if (block != nullptr && sites.at(node->span).size() == 1)
        additions.push_back(searches.emplace_back(judge, function, *block, lack).addition());
    }
  }
  tryAdditions(judge, additions, budgets::kStatements);
}

void suspectStatements(Judge& judge) {
  if (!judge.context.principal().hasCounterexample()) return;
  auto lacks = lacksOf(judge);
  if (judge.context.opposingRun != nullptr)
    std::erase_if(lacks, [](const auto& lack) { return lack.first->place->inFacts; });
  for (auto& [candidate, lack] : lacks) {
    lack.evidence.set(Feature::OpenStatement);
    // In a finished definition the specification points at the statements.
    if (!lack.evidence.has(Feature::Unfinished)) lack.evidence.set(Feature::Specified, 0);
    judge.accept(std::move(lack));
  }
}

}  // namespace assay
