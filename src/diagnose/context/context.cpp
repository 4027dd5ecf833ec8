// What can be said against each place without knowing the correction: whether another value there
// would remove the failures, what the place is for, and whether its text is odd, idle or warned of.

#include "diagnose/context/context.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "diagnose/context/lateness.hpp"
#include "diagnose/context/oddity.hpp"
#include "diagnose/context/reversal.hpp"
#include "diagnose/evidence/tuning.hpp"

namespace assay {
namespace {

/// Whether the facts without the statement still imply the facts with it.
bool isRedundant(Workbench& bench, std::size_t command, const SourcePlace& statement) {
  if (bench.range().isMiniature()) return false;
  const Variant without = bench.vary(bench.forced(statement.nodes, true));
  return !without.changed.empty() && std::ranges::all_of(without.changed, [&](std::size_t fact) {
    const Claim violated{bench.original().facts[fact], false};
    return bench.solve(command, without, {&violated, 1}, within(budgets::kCorrection)).verdict ==
           Verdict::Unsat;
  });
}

/// Neither side of such a comparison specifies the other.
bool comparesTwoSuspects(const Failure& failure) {
  const auto hasSuspectOn = [&](unsigned side) {
    return std::ranges::any_of(failure.places.all(), [&](const SourcePlace& place) {
      return place.editable() && place.sides == side;
    });
  };
  return hasSuspectOn(1) && hasSuspectOn(2);
}

}  // namespace

bool isAboutMeaning(Code code) {
  constexpr std::array kCodes{
      Code::AlwaysEmpty,      Code::ConstantComparison, Code::IdleOperand,
      Code::IdleClosure,      Code::IdenOverUniv,       Code::UnionOfNumbers,
      Code::SubsetQuantifier, Code::Overflow,           Code::ParameterMultiplicity,
      Code::EmptySubset,      Code::EqualsWholeSig,     Code::PrimedStatic,
      Code::MissingPrime,     Code::SumOfSet,           Code::WeakerThanDeclaration};
  return std::ranges::count(kCodes, code) > 0;
}

SearchContext::SearchContext(const DiagnosisInput& given, Lane& lane, const Brief& brief)
    : input(given), failures(brief.failures), answers(brief.answers) {
  assert(!failures.empty() && std::ranges::is_partitioned(failures, &Failure::hasCounterexample));
  for (const Failure* failure : failures) {
    commands.push_back(failure->command);
    topic.merge(subjectOf(input.sites.model(), *failure->result.command->formula));
  }
  for (std::size_t command = 0; command < input.results.size(); ++command) {
    const CommandResult& result = input.results[command];
    if (result.asExpected() && !result.command->isAnswer) commands.push_back(command);
  }
  answersAskForMore = std::ranges::any_of(answers, [&](std::size_t answer) {
    return input.results[answer].failed() && !input.results[answer].instance;
  });
  gatherCandidates();
  markWarned();
  discountHabits();
  findAssertion();
  try {
    excuseLateActions(lane.bench);
    reversal =
        findReversal(lane, std::span(commands).first(failures.size()), input.options.reversals);
    for (Candidate& candidate : candidates) {
      const auto touches = [&](const TextEdit& edit) {
        return candidate.place->span.overlaps(edit.span);
      };
      candidate.evidence.set(Feature::Changed,
                             reversal && std::ranges::any_of(reversal->edits, touches));
    }
    if (input.signals.on(Signal::Idle)) markIdle(lane.bench);
    findOpposingRun(lane.bench);
  } catch (const Cancelled&) {
    // The places can be ranked without these, and the search will see that it was stopped.
    return;
  }
}

void SearchContext::gatherCandidates() {
  for (const Failure* failure : failures) {
    for (const SourcePlace& place : failure->places.all()) {
      if (place.editable() && positions_.try_emplace(place.span, candidates.size()).second)
        candidates.push_back({&place});
    }
  }
  std::set<const Failure*> doubted;
  for (const Failure* failure : failures) {
    if (comparesTwoSuspects(*failure)) doubted.insert(failure);
  }
  const auto count = static_cast<float>(failures.size());
  for (Candidate& candidate : candidates) {
    const Span span = candidate.place->span;
    Evidence& evidence = candidate.evidence;
    for (const Failure* failure : failures) {
      const auto found = failure->suspicions.find(span);
      const Suspicion suspicion = found != failure->suspicions.end() ? found->second : Suspicion{};
      candidate.sufficient = candidate.sufficient && suspicion.sufficient;
      evidence[Feature::Cause] += static_cast<float>(suspicion.cause) / count;
      evidence[Feature::Difference] += static_cast<float>(suspicion.difference) / count;
      // What alone stands in the way of an instance is part of every conflict.
      const bool obstructs = !failure->hasCounterexample() && suspicion.cause == 1;
      if (obstructs || failure->conflictsAt(span)) evidence.set(Feature::InConflict);
      const SourcePlace* own = failure->places.find(span);
      // What the facts rely on is more than one side of an equation.
      if (own != nullptr && own->specified() && !doubted.contains(failure) &&
          (!own->inFacts || input.sites.trust().isRestricted()))
        evidence.set(Feature::Specified, input.signals.on(Signal::Specified));
    }
    const SourcePlace& statement = candidate.place->statement();
    const Candidate* outer = candidateAt(statement.span);
    evidence.set(Feature::Topic,
                 outer != nullptr && outer < &candidate
                     ? outer->evidence[Feature::Topic]
                     : likeness(subjectOf(input.sites.model(), statement.node()), topic));
    const Oddity oddity = oddestOf(candidate.place->parts);
    evidence.set(Feature::Oddity, oddity.degree);
    candidate.oddity = oddity.why;
    describeRole(candidate);
  }
}

void SearchContext::describeRole(Candidate& candidate) const {
  const SourcePlace* body = candidate.place;
  while (body->parent != nullptr) body = body->parent;
  const Action* action = input.roles.actionOf(body->function);
  const bool isRun = std::ranges::any_of(input.sites.model().commands, [&](const Command& command) {
    return command.kind == CommandKind::Run && command.target == candidate.place->paragraph;
  });
  Evidence& evidence = candidate.evidence;
  evidence.set(Feature::Question, isRun && action == nullptr && !body->inFacts &&
                                      body->callers.empty() && !principal().hasCounterexample());
  if (body->inFacts || evidence.has(Feature::Specified) || !body->node().isFormula()) return;
  evidence.set(Feature::Conclusion, body->polarity == Polarity::Negative);
  evidence.set(Feature::Invariant, body->polarity == Polarity::Mixed);
}

/// Gives each warning about an expression to the smallest candidate around it.
void SearchContext::markWarned() {
  for (const Diagnostic& warning : input.options.warnings) {
    const Candidate* around =
        isAboutMeaning(warning.code) ? candidateAround(warning.span) : nullptr;
    if (around == nullptr) continue;
    Candidate& warned = candidates[positions_.at(around->place->span)];
    warned.warning = &warning;
    warned.evidence.set(Feature::Warned);
  }
}

/// Odd text that recurs word for word is a habit or the work of a program, and seldom a slip.
void SearchContext::discountHabits() {
  std::map<std::string_view, std::vector<Evidence*>> copies;
  for (Candidate& each : candidates) {
    if (each.evidence.has(Feature::Oddity) || each.evidence.has(Feature::Warned))
      copies[input.sites.model().sources->text(each.place->span)].push_back(&each.evidence);
  }
  for (const auto& [text, alike] : copies) {
    for (Evidence* evidence : alike) {
      (*evidence)[Feature::Oddity] /= static_cast<float>(alike.size());
      (*evidence)[Feature::Warned] /= static_cast<float>(alike.size());
    }
  }
}

/// Marks the candidates in statements that have no effect.
void SearchContext::markIdle(Workbench& bench) {
  if (principal().impossible) return;
  const Allowance allowance(bench, budgets::kIdleStatements);
  for (Candidate& candidate : candidates) {
    const SourcePlace& place = *candidate.place;
    Evidence& evidence = candidate.evidence;
    // A redundant statement is a suspect only if it bears on the failure.
    if (!evidence.has(Feature::Cause) || !evidence.has(Feature::Topic)) continue;
    if (const Candidate* outer = candidateAt(place.statement().span); outer != &candidate) {
      evidence.set(Feature::Idle, outer != nullptr && outer->evidence.has(Feature::Idle));
    } else if (place.inFacts && place.node().op != Op::Block && place.node().isFormula() &&
               place.polarity == Polarity::Positive && !allowance.spent()) {
      evidence.set(Feature::Idle, isRedundant(bench, principal().command, place));
    }
  }
}

/// Clears the candidates in actions that some counterexample takes only when it is too late.
void SearchContext::excuseLateActions(Workbench& bench) {
  if (!input.sites.model().hasVariableRelations) return;
  std::vector<std::pair<Sample*, std::size_t>> limits;
  for (const Failure* failure : failures) {
    for (Sample* sample : failure->counterexamples) {
      const std::size_t limit = firstStepTooLate(bench, *sample, failure->command);
      if (limit != SIZE_MAX && limits.size() < tuning::kManyPlaces)
        limits.emplace_back(sample, limit);
    }
  }
  for (const Action& action : input.roles.actions()) {
    const Expr& body = *action.function->body;
    const Candidate* whole = candidateAt(body.span);
    if (whole == nullptr || !whole->sufficient || whole->place->polarity != Polarity::Positive)
      continue;
    ValuationFinder finder(bench, body, commands);
    const bool isLate = std::ranges::any_of(limits, [&](const auto& limit) {
      return std::ranges::all_of(finder.in(*limit.first, true), [&](const Valuation& firing) {
        return firing.step >= limit.second;
      });
    });
    for (Candidate& candidate : candidates) {
      if (!isLate || !body.span.contains(candidate.place->span)) continue;
      candidate.sufficient = false;
      candidate.evidence.set(Feature::Cause, 0);
    }
  }
}

void SearchContext::findOpposingRun(Workbench& bench) {
  const Failure& failure = principal();
  if (!failure.hasCounterexample() || failure.impossible) return;
  std::size_t asked = 0;
  for (const std::size_t position : commands) {
    const CommandResult& result = input.results[position];
    // The run of an operation that the assertion is about changes with that operation.
    const auto isItsTarget = [&](const Expr& node) {
      return node.op == Op::Call && node.function->paragraph == result.command->target;
    };
    if (reaches(*failure.result.command->formula, isItsTarget)) continue;
    if (result.failed() || !result.instance || ++asked > tuning::kFewPlaces) continue;
    const std::array claims{bench.original().goals[position], failure.wanted(bench.original())};
    if (bench.solve(position, bench.original(), claims, within(budgets::kGlance)).verdict ==
        Verdict::Unsat) {
      opposingRun = result.command;
      return;
    }
  }
}

void SearchContext::findAssertion() {
  const Paragraph* target = principal().result.command->target;
  const Trust& trust = input.sites.trust();
  const bool isSole = std::ranges::all_of(failures, [&](const Failure* failure) {
    const Command& command = *failure->result.command;
    return command.target == target && command.kind == CommandKind::Check &&
           failure->hasCounterexample();
  });
  if (!isSole || !trust.mayDoubt(*target)) return;
  assertion = target;
  sitesWithAssertion.emplace(input.sites.model(), doubting.emplace(trust.doubting(*target)));
}

bool SearchContext::allHaveCounterexamples() const {
  return std::ranges::all_of(failures, &Failure::hasCounterexample);
}

const Candidate* SearchContext::candidateAt(Span span) const {
  const auto found = positions_.find(span);
  return found == positions_.end() ? nullptr : &candidates[found->second];
}

const Candidate* SearchContext::candidateAround(Span span) const {
  const Candidate* smallest = nullptr;
  for (const Candidate& candidate : candidates) {
    if (candidate.place->span.contains(span) &&
        (smallest == nullptr || candidate.place->span.size() < smallest->place->span.size()))
      smallest = &candidate;
  }
  return smallest;
}

}  // namespace assay
