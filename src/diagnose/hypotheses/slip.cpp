// A slip is one small edit of something written: a closure, the direction of a join, `+` for `++`,
// `some` for `all`, a precedence, a number. The edits of all the places are tried together,
// likeliest first, so that a spent budget cuts off the least likely.

#include <algorithm>
#include <cmath>

#include "diagnose/hypotheses/classic.hpp"
#include "diagnose/hypotheses/hypotheses.hpp"
#include "edit/formulas.hpp"
#include "edit/text_edits.hpp"
#include "edit/token_edits.hpp"

namespace assay {
namespace {

/// In the unit of `Mutation::cost`, in which one token costs about ten.
constexpr unsigned kOneToken = 15;
constexpr unsigned kSmallEdit = 23;
constexpr unsigned kLargestEdit = 40;
constexpr double kCostOfAToken = 10;
constexpr float kBitsOfOtherKind = 3;
/// A formula of more nodes than this was generated, and has too many edits to try.
constexpr std::size_t kMostParts = 60;
constexpr std::size_t kLongestChain = 8;
constexpr unsigned kDearestRepeated = 14;
constexpr std::size_t kMostCopies = 12;
constexpr std::size_t kMostSlipsAtAPlace = 3;
constexpr std::size_t kMostSamplesForProgress = 16;

/// A long chain of `and` is a block by another name.
bool joinsManyStatements(const SourcePlace& place) {
  if (place.node().op != Op::And) return false;
  const SourcePlace* outermost = &place;
  for (std::size_t length = 0; outermost->parent && outermost->parent->node().op == Op::And;
       outermost = outermost->parent) {
    if (++length > kLongestChain) return true;
  }
  return conjunctsOf(outermost->node()).size() > kLongestChain;
}

/// The likeliest first.
template <typename Keep>
std::vector<Lead*> leadsInOrder(MistakeSearch& search, const Keep& keep) {
  std::vector<Lead*> order;
  for (Lead& lead : search.leads) {
    if (keep(lead)) order.push_back(&lead);
  }
  std::ranges::stable_sort(order, std::greater{},
                           [&](const Lead* lead) { return search.weigh(lead->evidence); });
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

template <typename Samples, typename Test>
double shareAmong(const Samples& samples, const Test& test) {
  const std::size_t count = std::min(samples.size(), kMostSamplesForProgress);
  if (count == 0) return 1;
  const auto end = samples.begin() + static_cast<std::ptrdiff_t>(count);
  return static_cast<double>(std::count_if(samples.begin(), end, test)) /
         static_cast<double>(count);
}

}  // namespace

bool changesOneToken(const Hypothesis& hypothesis) {
  return hypothesis.grounds.evidence.has(Feature::Slip) &&
         hypothesis.correction->mutations.front().cost <= kOneToken;
}

SlipSearch::SlipSearch(MistakeSearch& search)
    : search_(search), oddity_(search.bench.sites(), search.tools.roles, search.bench.factory()) {
  for (const Site* site : search.bench.sites().all()) {
    search.bench.options().stop.check();
    if (site->node->op != Op::VarRef) copies_[contextOf(*site)].push_back(site);
  }
}

/// Authors repeat themselves, so what is written elsewhere too was probably meant.
void SlipSearch::weighEchoes(const Mutation& mutation, Evidence& evidence) {
  const Site& site = *mutation.site;
  const Expr* with = mutation.replacements.front().with;
  const bool inContext = site.holder != nullptr && !site.node->isFormula();
  const Expr& old = inContext ? *site.holder : *site.node;
  Expr edited = inContext ? old : *with;
  if (inContext) std::ranges::replace(edited.operands, site.node, with);
  const auto timesWritten = [&](const Expr& expr) {
    const auto found = copies_.find(shapeOf(expr));
    return found == copies_.end() ? 0 : found->second.size();
  };
  if (mutation.kind == MutationKind::Deletion || shapeOf(edited) == shapeOf(old)) return;
  evidence.set(Feature::Echoes, timesWritten(edited) > 0);
  evidence.set(Feature::Silences, timesWritten(old) > 1);
}

std::vector<Hypothesis> SlipSearch::slipsAt(const Lead& lead, unsigned mostCost) {
  Workbench& bench = search_.bench;
  bench.options().stop.check();
  std::vector<Hypothesis> slips;
  if (lead.place->parts.size() > kMostParts || joinsManyStatements(*lead.place)) return slips;
  for (const Expr* part : lead.place->parts) {
    std::vector<Mutation> mutations =
        mutationsOf(bench.sites(), *bench.sites().find(part), bench.factory(), mostCost);
    bench.charge(budgets::kPerListedEdit * mutations.size());
    std::map<MutationKind, double> alternatives;
    for (const Mutation& mutation : mutations) ++alternatives[mutation.kind];
    for (Mutation& mutation : mutations) {
      Hypothesis& slip = slips.emplace_back(blame(search_, lead));
      Evidence& evidence = slip.grounds.evidence;
      const bool drops = slip.mistake == Mistake::TooStrong && part->isFormula() &&
                         mutation.kind == MutationKind::Deletion;
      evidence.set(drops ? Feature::Deletion : Feature::Slip);
      evidence.set(Feature::Cause);
      if (!drops) evidence.set(Feature::Surprise, mutation.cost / kCostOfAToken);
      if (mutation.kind == MutationKind::Name || mutation.kind == MutationKind::Extension) {
        evidence.set(Feature::Choices, std::log2(alternatives[mutation.kind]));
      }
      // A variable is seldom written for a sig, or a field for a function.
      const Expr& with = *mutation.replacements.front().with;
      if (mutation.kind == MutationKind::Name && with.op != part->op)
        evidence[Feature::Choices] += kBitsOfOtherKind;
      if (const auto classic = classicSlipOf(mutation, slip.mistake == Mistake::TooStrong))
        evidence.set(*classic);
      evidence.set(Feature::Undoes, undoes(mutation));
      evidence.set(Feature::Negates, negates(mutation));
      evidence.set(Feature::Contradicts, evidence.has(Feature::Negates) &&
                                             slip.mistake == Mistake::TooStrong &&
                                             lead.place->paragraph->kind == ParagraphKind::Fact);
      evidence.set(Feature::Odder, oddity_.of(mutation));
      if (evidence[Feature::Odder] >= 0) slip.grounds.oddity = {};
      evidence.set(Feature::Oddity, 0);
      weighEchoes(mutation, evidence);
      Fix text = deletionOfFact(search_.model, mutation);
      slip.correction = Correction{.mutations = {std::move(mutation)}, .text = std::move(text)};
    }
  }
  return slips;
}

/// Text that was pasted or generated has its slip in every copy. The first copy that the failure
/// depends on stands for them all.
std::vector<Hypothesis> SlipSearch::repeatedSlipsAt(const Lead& lead) {
  Workbench& bench = search_.bench;
  const auto isRepeated = [&](const Expr* part) {
    const auto found = copies_.find(contextOf(*bench.sites().find(part)));
    return found != copies_.end() && found->second.size() > 1 &&
           found->second.size() <= kMostCopies && !repeated_.contains(found->first);
  };
  if (std::ranges::none_of(lead.place->parts, isRepeated)) return {};
  std::vector<Hypothesis> slips = slipsAt(lead, kDearestRepeated);
  std::erase_if(slips, [&](const Hypothesis& slip) {
    return !isRepeated(slip.correction->mutations[0].site->node);
  });
  std::map<const Site*, std::vector<Mutation>> ofCopies;
  for (Hypothesis& slip : slips) {
    std::vector<Mutation>& mutations = slip.correction->mutations;
    const Mutation own = mutations.front();
    const std::string outcome = shapeOf(*own.replacements.front().with);
    for (const Site* copy : copies_.at(*repeated_.insert(contextOf(*own.site)).first)) {
      if (copy == own.site) continue;
      const auto [entry, added] = ofCopies.try_emplace(copy);
      if (added)
        entry->second = mutationsOf(bench.sites(), *copy, bench.factory(), kDearestRepeated);
      if (added) bench.charge(budgets::kPerListedEdit * entry->second.size());
      const auto same = std::ranges::find_if(entry->second, [&](const Mutation& other) {
        return other.kind == own.kind && shapeOf(*other.replacements.front().with) == outcome;
      });
      if (same != entry->second.end()) mutations.push_back(*same);
    }
    slip.grounds.evidence.set(Feature::Copies);
    slip.grounds.evidence.set(Feature::Silences, 0);
  }
  std::erase_if(slips,
                [](const Hypothesis& slip) { return slip.correction->mutations.size() == 1; });
  return slips;
}

bool SlipSearch::tryAt(bool specified, unsigned leastCost, unsigned mostCost, std::uint64_t work) {
  const Allowance allowance(search_.bench, work);
  std::vector<std::pair<double, Hypothesis>> slips;
  const auto isCandidate = [&](const Lead& lead) {
    const bool bears = lead.evidence.has(Feature::Cause) || lead.evidence.has(Feature::InConflict);
    return (lead.sufficient || bears) && lead.evidence.has(Feature::Specified) == specified;
  };
  for (const Lead* lead : leadsInOrder(search_, isCandidate)) {
    if (allowance.spent()) break;
    std::vector<Hypothesis> own =
        lead->sufficient ? slipsAt(*lead, mostCost) : std::vector<Hypothesis>{};
    if (leastCost == 0 && !specified)
      std::ranges::move(repeatedSlipsAt(*lead), std::back_inserter(own));
    for (Hypothesis& slip : own) {
      const Evidence& evidence = slip.grounds.evidence;
      const unsigned cost =
          evidence.has(Feature::Deletion) ? 0 : slip.correction->mutations[0].cost;
      if (cost < leastCost || (cost > kSmallEdit && leastCost == 0) ||
          !search_.isWorthTrying(evidence))
        continue;
      slips.emplace_back(search_.weigh(evidence), std::move(slip));
    }
  }
  std::ranges::stable_sort(slips, std::greater{}, [](const auto& slip) { return slip.first; });
  std::map<Span, std::size_t> passing;
  for (auto& [score, slip] : slips) {
    if (allowance.spent() || !search_.isWorthTrying(slip.grounds.evidence)) break;
    const Span span = slip.span;
    if (passing.contains(span) && passing[span] == kMostSlipsAtAPlace) continue;
    if (search_.propose(std::move(slip))) ++passing[span];
  }
  return !passing.empty();
}

bool SlipSearch::trySpecified() {
  return tryAt(true, 0, kSmallEdit, budgets::kSlips) ||
         tryAt(true, kSmallEdit + 1, kLargestEdit, budgets::kLargerEdits);
}

void SlipSearch::tryOthers() {
  // Where an instance is lacking, dropping a statement is among the first things to try.
  tryAt(false, 0, search_.principal().impossible ? kLargestEdit : kSmallEdit,
        budgets::kSlips + budgets::kSlipsPerPlace * search_.leads.size());
  tryAt(false, kSmallEdit + 1, kLargestEdit, budgets::kLargerEdits);
}

void SlipSearch::measureProgress() {
  Workbench& bench = search_.bench;
  const auto isPromising = [&](const Lead& lead) {
    Evidence atBest = lead.evidence;
    atBest.set(Feature::OpenExpression);
    atBest.set(Feature::Progress);
    return lead.evidence.has(Feature::Cause) && search_.isWorthTrying(atBest);
  };
  const std::vector<Lead*> leads = leadsInOrder(search_, isPromising);
  if (leads.empty() || !search_.principal().hasCounterexample()) return;
  const std::vector<MistakeSearch::Counterexample> bad = search_.counterexamples();
  const std::size_t command = search_.principal().command;
  std::vector<Sample*> good = bench.samples(command);
  std::erase_if(good, [&](Sample* sample) {
    return bench.admits(bench.original(), *sample) != Truth::True ||
           bench.answers(bench.original(), command, *sample) != Truth::False;
  });
  const Allowance allowance(bench, budgets::kProgress);
  for (Lead* lead : leads) {
    float& progress = lead->evidence[Feature::Progress];
    const unsigned most = lead->evidence.has(Feature::Specified) ? kLargestEdit : kSmallEdit;
    for (const Hypothesis& slip : slipsAt(*lead, most)) {
      if (allowance.spent()) return;
      const Variant variant = bench.vary(*slip.correction);
      const double removed = shareAmong(bad, [&](const auto& each) {
        return bench.answers(variant, each.command, *each.sample) == Truth::False;
      });
      if (removed <= progress) continue;
      const double kept = shareAmong(good, [&](Sample* sample) {
        return bench.admits(variant, *sample) == Truth::True &&
               bench.answers(variant, command, *sample) == Truth::False;
      });
      // Forbidding enough removes any counterexample, so it is what is kept that counts most.
      progress = std::max(progress, static_cast<float>(removed * kept * kept * kept));
    }
  }
}

}  // namespace assay
