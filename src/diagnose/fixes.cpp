// `fix` goes on from the ranking that `locate` shows, so the two never tell different stories. The
// first fix is the correction of the first suspect. If that has none, a longer search rewrites its
// text; if that fails too, no fix is offered.

#include "diagnose/fixes.hpp"

#include <algorithm>

#include "diagnose/synthesis/rewrite.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

constexpr unsigned kMostRejections = 6;
constexpr std::size_t kMostChecksWidened = 2;
constexpr std::size_t kMostAlternativesTried = 8;
/// An alternative must have this share of the chance of the likeliest correction.
constexpr double kCredibleShare = 0.3;
/// A rewrite outside a specified definition needs this confidence in its place, and may rule out no
/// more than this share of the good instances.
constexpr double kSurePlace = 0.5;
constexpr double kTolerableLoss = 0.1;

bool isSpecified(const Hypothesis& hypothesis) {
  return hypothesis.grounds.evidence.has(Feature::Specified);
}

class FixSearch {
 public:
  FixSearch(std::span<const RankedSearch> mistakes, std::vector<VerifiedFix>& fixes)
      : mistakes_(mistakes),
        search_(*mistakes.front().search),
        ranking_(*mistakes.front().ranking),
        tools_(search_.tools),
        bench_(tools_.bench),
        fixes_(fixes),
        wanted_(tools_.options.maxFixes) {}

  void run() {
    if (mistakes_.size() > 1) return offerTogether();
    const bool offered = offerAnswer();
    if (wanted_ == 0) return;
    if (offered) {
      offerAlternatives();
    } else {
      offerRewrites();
    }
  }

 private:
  [[nodiscard]] bool isRestricted() const { return bench_.sites().trust().isRestricted(); }

  /// What a run asks for is the question, and an assertion is too, unless the user says otherwise.
  [[nodiscard]] bool changesQuestion(const Hypothesis& hypothesis) const {
    return !isRestricted() && (hypothesis.grounds.evidence.has(Feature::Question) ||
                               hypothesis.mistake == Mistake::Assertion);
  }

  /// Offers the fix if it is confirmed. `correction` is null where no example would tell the reader
  /// anything.
  Judgement offer(const Fix& text, const Correction* correction,
                  const RelationSet& relations = {}) {
    Judgement judgement;
    offerIf(text, correction, relations, [&] {
      judgement = tools_.verifier.confirm(text.edits,
                                          wanted_ == 0 ? budgets::kProofWhileLocating : Budget{});
      return judgement.verified();
    });
    return judgement;
  }

  /// The wider scopes share nothing with the rest, and so are searched meanwhile.
  void offerIf(const Fix& text, const Correction* correction, const RelationSet& relations,
               FunctionRef<bool()> holds) {
    const Stop refused = bench_.options().stop.child();
    std::optional<Consequences::Relapse> relapse;
    parallelFor(bench_.options().jobs, 2, [&](std::size_t task) {
      if (task == 1) {
        relapse = relapseOf(text, refused);
      } else if (holds()) {
        illustrate(fixes_.emplace_back(VerifiedFix{text}).consequences, correction, relations);
      } else {
        refused.request();
      }
    });
    bench_.options().stop.check();
    if (!refused.requested()) fixes_.back().consequences.relapse = std::move(relapse);
  }

  void illustrate(Consequences& consequences, const Correction* correction,
                  const RelationSet& relations) {
    if (correction == nullptr) return;
    std::vector<Claim> wanted;
    for (const RankedSearch& mistake : mistakes_)
      std::ranges::copy(mistake.search->good->wanted(), std::back_inserter(wanted));
    consequences.example =
        findExample(bench_, tools_.roles, search_.principal().command, *correction, wanted);
    consequences.examined = true;
    if (consequences.example) consequences.example->relations = relations;
  }

  [[nodiscard]] std::optional<Consequences::Relapse> relapseOf(const Fix& text,
                                                               const Stop& stop) const {
    AnalysisOptions options = bench_.options();
    options.stop = stop;
    Workbench own(bench_.sites(), bench_.commands(), options, bench_.range());
    std::size_t widened = 0;
    try {
      for (std::size_t command = 0; command < tools_.results.size(); ++command) {
        const CommandResult& result = tools_.results[command];
        if (!result.failed() || !result.instance || ++widened > kMostChecksWidened) continue;
        if (auto relapse = findRelapse(own, command, text.edits)) return relapse;
      }
    } catch (const Cancelled&) {
      return std::nullopt;
    }
    return std::nullopt;
  }

  static const Correction* toIllustrate(const Hypothesis& hypothesis) {
    const bool ofModel = kindOf(hypothesis.mistake) != SuspectKind::Scope &&
                         hypothesis.mistake != Mistake::Assertion;
    return ofModel && !isSpecified(hypothesis) ? &*hypothesis.correction : nullptr;
  }

  [[nodiscard]] RelationSet subjectOfFix(const Hypothesis& hypothesis) const {
    // In a trace, the actions say more than the relations of one expression.
    const bool isOfStatement = hypothesis.place != nullptr && !search_.model.hasVariableRelations;
    return isOfStatement ? subjectOf(search_.model, hypothesis.place->node())
                         : hypothesis.grounds.relations;
  }

  bool offerAnswer() {
    for (unsigned rejected = 0; rejected < kMostRejections; ++rejected) {
      const Hypothesis* answer = ranking_.answer();
      if (answer == nullptr || changesQuestion(*answer)) return false;
      const Judgement judgement = offer(textOf(bench_.sites(), *answer->correction),
                                        toIllustrate(*answer), subjectOfFix(*answer));
      if (judgement.kind == Judgement::Kind::Undecided) return false;
      if (judgement.verified()) {
        offered_.push_back(answer);
        return true;
      }
      ranking_.reject(answer);
    }
    return false;
  }

  void offerAlternatives() {
    std::vector<Explanation::Member> others;
    for (const Explanation& explanation : ranking_.explanations()) {
      std::ranges::copy_if(explanation.members, std::back_inserter(others), [](const auto& member) {
        return member.hypothesis->correction.has_value();
      });
    }
    std::ranges::stable_sort(others, std::greater{}, &Explanation::Member::chance);
    const double least = kCredibleShare * others.front().chance;
    std::erase_if(others, [&](const Explanation::Member& other) {
      return other.chance < least || other.hypothesis == offered_.front() ||
             (other.hypothesis->mistake == Mistake::Assertion && !isRestricted());
    });
    others.resize(std::min(others.size(), kMostAlternativesTried));
    std::ranges::stable_partition(
        others, [&](const auto& other) { return !changesQuestion(*other.hypothesis); });
    for (const Explanation::Member& other : others) {
      const Hypothesis& hypothesis = *other.hypothesis;
      const auto isSame = [&](const Hypothesis* known) {
        return areEquivalent(bench_, search_.principal().command, *known->correction,
                             *hypothesis.correction);
      };
      if (fixes_.size() == wanted_) return;
      // All the edits that meet a specification mean the same, yet each teaches something else.
      if (!isSpecified(hypothesis) && std::ranges::any_of(offered_, isSame)) continue;
      const Fix text = textOf(bench_.sites(), *hypothesis.correction);
      if (std::ranges::count(fixes_, text.edits, &Fix::edits) > 0 ||
          !offer(text, toIllustrate(hypothesis), subjectOfFix(hypothesis)).verified())
        continue;
      offered_.push_back(&hypothesis);
      fixes_.back().changesQuestion = changesQuestion(hypothesis);
    }
  }

  /// The text that a rewrite may touch, likeliest first: the definitions that are specified or that
  /// the user suspects, or else the statement of a suspect that stands out.
  [[nodiscard]] std::vector<Span> placesToRewrite(bool& directed) const {
    const std::vector<Explanation>& explanations = ranking_.explanations();
    const Hypothesis& first = explanations.front().lead();
    directed = isRestricted() || isSpecified(first);
    if (!directed) {
      // One wanted instance is too little to learn from, unless the user has said where.
      const bool sure = search_.allHaveCounterexamples() && first.place != nullptr &&
                        !changesQuestion(first) && explanations.front().confidence >= kSurePlace;
      return sure ? std::vector{first.place->statement().span} : std::vector<Span>{};
    }
    std::vector<Span> places;
    for (const Explanation& explanation : explanations) {
      const Hypothesis& lead = explanation.lead();
      if (lead.place != nullptr && (isRestricted() || isSpecified(lead)))
        places.push_back(lead.span);
    }
    for (const Lead& lead : search_.leads) {
      const bool isBody = lead.place->parent == nullptr;
      if (isBody && (isRestricted() || lead.evidence.has(Feature::Specified)))
        places.push_back(lead.place->span);
    }
    return places;
  }

  void offerRewrites() {
    bool directed = false;
    const std::vector<Span> places =
        ranking_.explanations().empty() ? std::vector<Span>{} : placesToRewrite(directed);
    if (places.empty()) return;
    const auto accepts = [&](const Correction& correction, const Variant& variant) {
      if (directed && variant.changed.empty()) return true;
      const std::optional<SideEffects> effects = search_.good->effectsOf(correction, variant);
      if (!effects || effects->lost > 0) return false;
      return directed || (!effects->trivial && effects->narrowed == 0 &&
                          effects->lostFirings.value_or(effects->lostInstances) <= kTolerableLoss);
    };
    const fixing::Task task(bench_, tools_.verifier, tools_.results, places);
    const std::vector<Correction> found =
        fixing::rewrite(task, bench_, tools_.verifier, accepts, directed, tools_.options.progress);
    // The search has confirmed it.
    if (!found.empty())
      offerIf(found.front().text, directed ? nullptr : &found.front(), {}, [] { return true; });
  }

  void offerTogether() {
    std::optional<Fix> all;
    Correction together;
    bool areTrees = true;
    for (const RankedSearch& mistake : mistakes_) {
      const Hypothesis* answer = mistake.ranking->answer();
      if (answer == nullptr || changesQuestion(*answer)) return;
      const Fix own = textOf(bench_.sites(), *answer->correction);
      all = all ? combined(std::move(*all), own) : own;
      if (!all) return;
      const Correction& correction = *answer->correction;
      areTrees = areTrees && toIllustrate(*answer) != nullptr &&
                 !(correction.mutations.empty() && correction.facts.empty());
      std::ranges::copy(correction.mutations, std::back_inserter(together.mutations));
      std::ranges::copy(correction.facts, std::back_inserter(together.facts));
    }
    offer(*all, areTrees ? &together : nullptr);
  }

  std::span<const RankedSearch> mistakes_;
  MistakeSearch& search_;
  Ranking& ranking_;
  const Tools& tools_;
  Workbench& bench_;
  std::vector<VerifiedFix>& fixes_;
  unsigned wanted_;
  std::vector<const Hypothesis*> offered_;
};

}  // namespace

void findFixes(std::span<const RankedSearch> mistakes, std::vector<VerifiedFix>& fixes) {
  FixSearch(mistakes, fixes).run();
}

}  // namespace assay
