// A slip is one small edit of something written: a closure, the direction of a join, `+` for `++`,
// `some` for `all`, a precedence, a number. The edits of all the places are tried together,
// likeliest first, so that a spent budget cuts off the least likely.

#include "diagnose/generators/slip.hpp"

#include <algorithm>
#include <cmath>

#include "diagnose/context/oddity.hpp"
#include "diagnose/evidence/tuning.hpp"
#include "diagnose/generators/classic.hpp"
#include "diagnose/generators/generators.hpp"
#include "edit/formulas.hpp"
#include "edit/text_edits.hpp"
#include "edit/token_edits.hpp"
#include "edit/vocabulary.hpp"

namespace assay {
namespace {

/// A formula of more nodes than this was generated, and has too many edits to try.
constexpr std::size_t kMostParts = 60;

/// A long chain of `and` is a block by another name.
bool joinsManyStatements(const SourcePlace& place) {
  if (place.node().op != Op::And) return false;
  const SourcePlace* outermost = &place;
  for (std::size_t length = 0; outermost->parent && outermost->parent->node().op == Op::And;
       outermost = outermost->parent) {
    if (++length > tuning::kFewSamples) return true;
  }
  return conjunctsOf(outermost->node()).size() > tuning::kFewSamples;
}

std::size_t statementsIn(const Expr& formula) {
  if (formula.op == Op::ForAll || formula.op == Op::Let) return statementsIn(formula.body());
  if (formula.op != Op::And && formula.op != Op::Block) return formula.op == Op::True ? 0 : 1;
  std::size_t count = 0;
  for (const Expr* operand : formula.operands) count += statementsIn(*operand);
  return count;
}

/// The likeliest first.
template <typename Keep>
std::vector<const Candidate*> candidatesInOrder(Judge& judge, const Keep& keep) {
  std::vector<const Candidate*> order;
  for (const Candidate& candidate : judge.context.candidates) {
    if (keep(candidate)) order.push_back(&candidate);
  }
  std::ranges::stable_sort(order, std::greater{}, [&](const Candidate* candidate) {
    return judge.promiseOf(candidate->evidence);
  });
  return order;
}

/// Deleting the only statement of a fact deletes the fact.
Fix deletionOfFact(const Model& model, const Mutation& mutation) {
  const Site& site = *mutation.site;
  const Paragraph& fact = *site.paragraph;
  if (fact.kind != ParagraphKind::Fact || site.holder != fact.body ||
      site.holder->operands.size() != 1 || mutation.replacements.front().with->op != Op::True) {
    return {};
  }
  const bool startsFile = fact.span.begin == 0;
  const SourceFile& file = model.sources->file(fact.span.file);
  return {narrowed(file, {startsFile ? fact.span : withLeadingSpace(file, fact.span), ""}),
          "delete the fact " + quotedCode(model.sources->text(site.node->span)),
          "remove something"};
}

/// Equal for the sites that read the same, a name together with the expression that it is in.
std::string contextOf(const Site& site) {
  if (!site.node->operands.empty() || site.holder == nullptr) return shapeOf(*site.node);
  const std::vector<const Expr*>& siblings = site.holder->operands;
  return shapeOf(*site.holder) +
         std::to_string(std::ranges::find(siblings, site.node) - siblings.begin());
}

/// Whether the edits replace a field wherever it is used, which is no slip in copying.
bool retiresAField(const Sites& sites, const TreeEdit& edit) {
  const Mutation& first = edit.mutations.front();
  const Field* field = first.site->node->field;
  const auto usesIt = [&](const Site* site) { return site->node->field == field; };
  return first.kind == MutationKind::Name && field != nullptr &&
         std::ranges::count_if(sites.all(), usesIt) <= std::ssize(edit.mutations);
}

class SlipLister {
 public:
  explicit SlipLister(Judge& judge)
      : judge_(judge), oddity_(judge.bench.sites(), judge.roles, judge.bench.factory()) {
    for (const Site* site : judge.bench.sites().all()) {
      judge.bench.options().stop.check();
      if (site->node->op != Op::VarRef) copies_[contextOf(*site)].push_back(site);
    }
  }

  std::vector<Hypothesis> slipsAt(const Candidate& candidate, unsigned mostCost);
  /// `byHabit` includes the same misconception in other text, and not only copies.
  std::vector<Hypothesis> repeatedSlipsAt(const Candidate& candidate, bool byHabit);

 private:
  const std::vector<Mutation>& oneTokenEditsOf(const Site& site);
  [[nodiscard]] bool isFirstOfCopies(const Site& site) const;
  std::vector<Mutation> copiesOf(const Mutation& own);
  std::vector<Mutation> habitsLike(const Mutation& own);

  Judge& judge_;
  OddityChange oddity_;
  std::map<const Site*, std::vector<Mutation>> oneTokenEdits_;
  /// The sites that read the same, and of each text the one that stands for its copies.
  std::map<std::string, std::vector<const Site*>> copies_;
  std::map<std::string, const Site*> firstCopies_;
  std::optional<std::multimap<Habit, const Mutation*>> habits_;
};

std::vector<Hypothesis> SlipLister::slipsAt(const Candidate& candidate, unsigned mostCost) {
  Workbench& bench = judge_.bench;
  bench.options().stop.check();
  std::vector<Hypothesis> slips;
  if (candidate.place->parts.size() > kMostParts || joinsManyStatements(*candidate.place))
    return slips;
  for (const Expr* part : candidate.place->parts) {
    std::vector<Mutation> mutations =
        mutationsOf(bench.sites(), *bench.sites().find(part), bench.factory(), mostCost);
    bench.charge(budgets::kPerListedEdit * mutations.size());
    const auto familyOf = [](const Mutation& each) {
      return std::pair(each.kind, each.cost > kSmallEditCost);
    };
    std::map<std::pair<MutationKind, bool>, double> alternatives;
    for (const Mutation& mutation : mutations) ++alternatives[familyOf(mutation)];
    for (Mutation& mutation : mutations) {
      Hypothesis& slip = slips.emplace_back(blame(judge_, candidate));
      Evidence& evidence = slip.evidence;
      const bool drops = slip.mistake == Mistake::TooStrong && part->isFormula() &&
                         mutation.kind == MutationKind::Deletion;
      evidence.set(drops ? Feature::Deletion : Feature::Slip);
      evidence.set(Feature::Cause);
      if (!drops) evidence.set(Feature::Surprise, mutation.cost / 10.0);
      const Expr& with = *mutation.replacements.front().with;
      // More than one name is seldom written by accident.
      const bool isLarge = mutation.kind == MutationKind::Deletion
                               ? sizeOf(*part) > sizeOf(with) + 2
                               : mutation.cost > kSmallEditCost;
      evidence.set(Feature::Large, drops ? statementsIn(*part) > statementsIn(with) + 1
                                         : isLarge && !evidence.has(Feature::Specified));
      if (mutation.kind == MutationKind::Name || mutation.kind == MutationKind::Extension) {
        evidence.set(Feature::Choices, std::log2(alternatives[familyOf(mutation)]));
      }
      // A variable is seldom written for a sig, or a field for a function.
      if (mutation.kind == MutationKind::Name && with.op != part->op)
        evidence[Feature::Choices] += 3;
      if (const auto classic = classicSlipOf(mutation, slip.mistake == Mistake::TooStrong))
        evidence.set(*classic);
      evidence.set(Feature::Undoes, undoes(mutation));
      evidence.set(Feature::Odder, oddity_.of(mutation));
      if (evidence[Feature::Odder] >= 0) slip.rationale.oddity = {};
      evidence.set(Feature::Oddity, 0);
      Fix text = deletionOfFact(judge_.model, mutation);
      slip.correction = TreeEdit{.mutations = {std::move(mutation)}, .text = std::move(text)};
    }
  }
  return slips;
}

const std::vector<Mutation>& SlipLister::oneTokenEditsOf(const Site& site) {
  Workbench& bench = judge_.bench;
  const auto [entry, added] = oneTokenEdits_.try_emplace(&site);
  if (added) {
    entry->second = mutationsOf(bench.sites(), site, bench.factory(), kOneTokenCost);
    bench.charge(budgets::kPerListedEdit * entry->second.size());
  }
  return entry->second;
}

bool SlipLister::isFirstOfCopies(const Site& site) const {
  const auto copies = copies_.find(contextOf(site));
  if (copies == copies_.end() || copies->second.size() < 2 ||
      copies->second.size() > tuning::kManyPlaces)
    return false;
  const auto first = firstCopies_.find(copies->first);
  return first == firstCopies_.end() || first->second == &site;
}

/// Text that was pasted or generated has its slip in every copy. The first copy that the failure
/// depends on stands for them all.
std::vector<Mutation> SlipLister::copiesOf(const Mutation& own) {
  if (!isFirstOfCopies(*own.site)) return {};
  const std::string context = contextOf(*own.site);
  firstCopies_[context] = own.site;
  const std::string outcome = shapeOf(*own.replacements.front().with);
  std::vector<Mutation> others;
  for (const Site* copy : copies_.at(context)) {
    if (copy == own.site) continue;
    const std::vector<Mutation>& edits = oneTokenEditsOf(*copy);
    const auto same = std::ranges::find_if(edits, [&](const Mutation& other) {
      return other.kind == own.kind && shapeOf(*other.replacements.front().with) == outcome;
    });
    if (same != edits.end()) others.push_back(*same);
  }
  return others;
}

/// The edits elsewhere that correct the same misconception.
std::vector<Mutation> SlipLister::habitsLike(const Mutation& own) {
  const bool tooStrong = judge_.context.principal().impossible;
  const std::optional<Habit> habit = habitOf(own, tooStrong);
  if (!habit) return {};
  if (!habits_) {
    habits_.emplace();
    const Allowance allowance(judge_.bench, budgets::kLargerEdits);
    for (const Candidate& candidate : judge_.context.candidates) {
      for (const Expr* part : candidate.place->parts) {
        if (allowance.spent()) break;
        std::set<Habit> seen;
        for (const Mutation& edit : oneTokenEditsOf(*judge_.bench.sites().find(part))) {
          const std::optional<Habit> its = habitOf(edit, tooStrong);
          if (its && seen.insert(*its).second) habits_->emplace(*its, &edit);
        }
      }
    }
  }
  std::vector<Mutation> others;
  if (habits_->count(*habit) > tuning::kManyPlaces) return others;
  const auto [first, last] = habits_->equal_range(*habit);
  for (const auto& [same, other] : std::ranges::subrange(first, last)) {
    if (!other->site->node->span.overlaps(own.site->node->span)) others.push_back(*other);
  }
  return others;
}

/// One slip in several places: in all the copies of a text, or by habit in a second place or in
/// all.
std::vector<Hypothesis> SlipLister::repeatedSlipsAt(const Candidate& candidate, bool byHabit) {
  const Sites& sites = judge_.bench.sites();
  const auto isCopied = [&](const Expr* part) { return isFirstOfCopies(*sites.find(part)); };
  std::vector<Hypothesis> slips;
  if (!byHabit && std::ranges::none_of(candidate.place->parts, isCopied)) return slips;
  for (const Hypothesis& slip : slipsAt(candidate, kOneTokenCost)) {
    const Mutation& own = *slip.mutation();
    const auto repeat = [&](std::span<const Mutation> others, double unlikeliness) {
      TreeEdit edit{.mutations = {own}};
      edit.mutations.insert(edit.mutations.end(), others.begin(), others.end());
      if (others.empty() || retiresAField(sites, edit)) return;
      slips.emplace_back(slip).correction = std::move(edit);
      slips.back().evidence.set(Feature::Copies, unlikeliness);
    };
    repeat(copiesOf(own), 1);
    const std::vector<Mutation> alike = byHabit ? habitsLike(own) : std::vector<Mutation>{};
    for (const Mutation& other : alike) repeat({&other, 1}, 1);
    if (alike.size() > 1) repeat(alike, 2);
  }
  return slips;
}

}  // namespace

SlipQueue::SlipQueue(Judge& judge, Size size, bool specified)
    : budget_(size == Size::Large
                  ? budgets::kLargerEdits
                  : budgets::kSlips + budgets::kSlipsPerPlace * judge.context.candidates.size()) {
  const auto isWanted = [&](const Candidate& candidate) {
    const Evidence& evidence = candidate.evidence;
    const bool bears = evidence.has(Feature::Cause) || evidence.has(Feature::InConflict);
    return (candidate.sufficient || bears) && evidence.has(Feature::Specified) == specified;
  };
  const std::vector<const Candidate*> candidates = candidatesInOrder(judge, isWanted);
  if (candidates.empty()) return;
  const Allowance allowance(judge.bench, budget_);
  // Where an instance is lacking, dropping a statement is among the first things to try.
  const unsigned mostCost =
      size == Size::Large || judge.context.principal().impossible ? kMaxEditCost : kSmallEditCost;
  SlipLister lister(judge);
  std::vector<std::pair<double, Hypothesis>> slips;
  for (const Candidate* candidate : candidates) {
    if (allowance.spent()) break;
    const bool suffices =
        candidate->sufficient && judge.couldExplainAnswers(blame(judge, *candidate));
    std::vector<Hypothesis> own =
        suffices ? lister.slipsAt(*candidate, mostCost) : std::vector<Hypothesis>{};
    const bool byHabit =
        !suffices || judge.context.principal().impossible || judge.context.answersAskForMore;
    if (size == Size::Small && !specified)
      std::ranges::move(lister.repeatedSlipsAt(*candidate, byHabit), std::back_inserter(own));
    for (Hypothesis& slip : own) {
      const bool isSmall =
          slip.evidence.has(Feature::Deletion) || slip.mutation()->cost <= kSmallEditCost;
      if (isSmall == (size == Size::Small) && judge.isWorthTrying(slip.evidence))
        slips.emplace_back(judge.promiseOf(slip.evidence), std::move(slip));
    }
  }
  std::ranges::stable_sort(slips, std::greater{}, [](const auto& slip) { return slip.first; });
  for (auto& [score, slip] : slips) slips_.push_back(std::move(slip));
}

std::optional<Hypothesis> SlipQueue::take(Judge& judge) {
  while (!slips_.empty() && budget_ > 0 && !judge.bench.isHurried() &&
         judge.isWorthTrying(slips_.front().evidence)) {
    Hypothesis slip = std::move(slips_.front());
    slips_.pop_front();
    const auto passing = passing_.find(slip.span);
    if (passing == passing_.end() || passing->second < tuning::kEnoughPassing) return slip;
  }
  for (const Hypothesis& slip : std::exchange(slips_, {})) {
    if (budget_ == 0) judge.leaveUntried(slip.evidence);
  }
  return std::nullopt;
}

SlipQueue::Trial SlipQueue::attempt(Judge& judge, Hypothesis slip) {
  const Span span = slip.span;
  const std::uint64_t before = judge.bench.work();
  const bool passed = judge.propose(std::move(slip)) && !isAbsurd(judge.hypotheses.back());
  return {span, passed, judge.bench.work() - before};
}

void SlipQueue::record(const Trial& trial) {
  if (trial.passed) ++passing_[trial.span];
  budget_ -= std::min(budget_, trial.work);
}

}  // namespace assay
