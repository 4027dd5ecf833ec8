#include "diagnose/relevance.hpp"

#include <algorithm>
#include <map>

#include "diagnose/omissions.hpp"

namespace assay {
namespace {

constexpr std::uint64_t kIdleWork = 4'000'000;
constexpr Budget kIdleBudget{1'000};

/// Sigs mostly say what is quantified over; fields say what is claimed.
Relations subjectOf(const Model& model, const Expr& formula) {
  Relations relations = relationsIn(formula);
  const auto firstField = relations.lower_bound(static_cast<RelationId>(model.sigs.size()));
  if (firstField != relations.end()) relations.erase(relations.begin(), firstField);
  return relations;
}

double likeness(const Relations& left, const Relations& right) {
  const auto shared = static_cast<double>(
      std::ranges::count_if(left, [&](RelationId relation) { return right.contains(relation); }));
  return shared == 0 ? 0 : shared / (static_cast<double>(left.size() + right.size()) - shared);
}

/// Whether the facts without the statement still imply the facts with it.
bool isRedundant(Workbench& bench, std::size_t command, const SourcePlace& statement) {
  const Variant without = bench.vary(bench.forced(statement.nodes, true));
  return !without.changed.empty() && std::ranges::all_of(without.changed, [&](std::size_t fact) {
    const Claim violated{bench.original().facts[fact], false};
    const SolveOptions options{.budget = kIdleBudget, .shortestTrace = false};
    return bench.solve(command, without, {&violated, 1}, options).verdict == Verdict::Unsat;
  });
}

}  // namespace

void measureTopics(Inquiry& inquiry) {
  const Model& model = inquiry.bench.model();
  std::vector<Relations> subjects;
  for (const Failure& failure : inquiry.failures) {
    subjects.push_back(subjectOf(model, *failure.result.command->formula));
  }
  for (Evidence& evidence : inquiry.evidence) {
    inquiry.bench.options().stop.check();
    const SourcePlace& statement = evidence.place->statement();
    const Evidence* outer = inquiry.at(statement.span);
    const bool known = outer != nullptr && outer < &evidence;
    const Relations own = known ? Relations{} : subjectOf(model, statement.node());
    for (std::size_t failure = 0; failure < subjects.size(); ++failure) {
      evidence.bearings[failure].topic =
          known ? outer->bearings[failure].topic : likeness(own, subjects[failure]);
    }
  }
}

void findIdleStatements(Inquiry& inquiry) {
  const auto failure = std::ranges::find_if(inquiry.failures, [](const Failure& candidate) {
    return candidate.hasCounterexample() && !candidate.impossible;
  });
  const Allowance allowance(inquiry.bench, kIdleWork);
  for (Evidence& evidence : inquiry.evidence) {
    const SourcePlace& place = *evidence.place;
    if (evidence.greatestCause() == 0) continue;
    if (isUnfinished(place)) {
      evidence.idle = true;
    } else if (const Evidence* outer = inquiry.at(place.statement().span); outer != &evidence) {
      evidence.idle = outer != nullptr && outer->idle;
    } else if (failure != inquiry.failures.end() && place.inFacts && place.node().op != Op::Block &&
               place.node().isFormula() && place.polarity == Polarity::Positive &&
               !allowance.spent()) {
      evidence.idle = isRedundant(inquiry.bench, failure->command, place);
    }
  }
}

}  // namespace assay
