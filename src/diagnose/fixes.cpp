// `fix` goes on from the ranking that `locate` shows, so the two never tell different stories. The
// first fix is the correction of the first suspect. If that has none, a longer search rewrites its
// text; if that fails too, no fix is offered.

#include "diagnose/fixes.hpp"

#include <algorithm>

#include "diagnose/evidence/tuning.hpp"
#include "support/parallel.hpp"
#include "synthesis/rewrite.hpp"

namespace assay {
namespace {

/// A rewrite outside a specified definition may rule out this share of the good instances.
constexpr double kTolerableLoss = 0.1;

bool isSpecified(const Hypothesis& hypothesis) {
  return hypothesis.evidence.has(Feature::Specified);
}

class FixSearch {
 public:
  FixSearch(const Mistakes& mistakes, std::vector<VerifiedFix>& fixes)
      : mistakes_(mistakes),
        search_(*mistakes.front()),
        context_(search_.context()),
        input_(context_.input),
        judge_(search_.judge()),
        bench_(judge_.bench),
        fixes_(fixes),
        wanted_(input_.options.maxFixes) {}

  bool run() {
    fixes_.resize(std::min<std::size_t>(fixes_.size(), 1));
    const Hypothesis* before = search_.answer();
    if (!fixes_.empty()) {
      offered_.push_back(before);
      Consequences::Unselected& unselected = fixes_.front().consequences.unselected;
      if (unselected.open > 0)
        unselected = tryUnselected(bench_, fixes_.front().edits, budgets::kUnselected);
    } else if (mistakes_.size() > 1) {
      offerTogether();
    } else {
      offerAnswer();
    }
    if (wanted_ > 0 && mistakes_.size() == 1) {
      if (fixes_.empty()) {
        offerRewrites();
      } else if (before != nullptr) {
        offerAlternatives();
      }
    }
    return search_.answer() != before;
  }

 private:
  [[nodiscard]] bool isRestricted() const { return bench_.sites().trust().isRestricted(); }

  /// What a run asks for is the question, and an assertion is too, unless the user says otherwise.
  [[nodiscard]] bool changesQuestion(const Hypothesis& hypothesis) const {
    return !isRestricted() && !hypothesis.evidence.has(Feature::Guessed) &&
           (hypothesis.evidence.has(Feature::Question) || hypothesis.mistake == Mistake::Assertion);
  }

  /// The fix of an assertion or a `run` is offered only once answers have cleared the model.
  [[nodiscard]] bool mayBeTheFix(const MistakeSearch& mistake) const {
    const Hypothesis* answer = mistake.answer();
    if (answer == nullptr || !(isRestricted() || mistake.ranking().places.front().isConvincing()))
      return false;
    return !changesQuestion(*answer) || !mistake.context().answers.empty();
  }

  /// Offers the fix if it is confirmed. `correction` is null where no example would tell the reader
  /// anything.
  Judgement offer(const Fix& text, const Correction* correction,
                  const RelationSet& relations = {}) {
    Judgement judgement;
    offerIf(text, correction, relations, [&] {
      judgement = judge_.verifier.confirm(text.edits,
                                          wanted_ == 0 ? budgets::kProofWhileLocating : Budget{});
      return judgement.verified();
    });
    return judgement;
  }

  /// The wider scopes share nothing with the rest, and so are searched meanwhile.
  void offerIf(const Fix& text, const Correction* correction, const RelationSet& relations,
               FunctionRef<bool()> holds) {
    const Stop refused = bench_.options().stop.child();
    Consequences wider;
    parallelFor(bench_.options().jobs, 2, [&](std::size_t task) {
      if (task == 1) {
        wider = widerEffectsOf(text, refused);
      } else if (holds()) {
        illustrate(fixes_.emplace_back(VerifiedFix{text}).consequences, correction, relations);
      } else {
        refused.request();
      }
    });
    bench_.options().stop.check();
    if (refused.requested()) return;
    fixes_.back().consequences.relapse = std::move(wider.relapse);
    fixes_.back().consequences.unselected = std::move(wider.unselected);
  }

  void illustrate(Consequences& consequences, const Correction* correction,
                  const RelationSet& relations) {
    if (correction == nullptr) return;
    std::vector<Claim> wanted;
    for (const auto& mistake : mistakes_)
      std::ranges::copy(mistake->judge().good.wanted(), std::back_inserter(wanted));
    consequences.example =
        findExample(bench_, input_.roles, context_.principal().command, *correction, wanted);
    consequences.examined = true;
    if (consequences.example) consequences.example->relations = relations;
  }

  /// In wider scopes, and on the commands that were not selected.
  [[nodiscard]] Consequences widerEffectsOf(const Fix& text, const Stop& stop) const {
    AnalysisOptions options = bench_.options();
    options.stop = stop;
    Workbench own(bench_.sites(), bench_.commands(), options, bench_.range());
    Consequences found;
    std::size_t widened = 0;
    try {
      found.unselected = tryUnselected(
          own, text.edits, wanted_ == 0 ? budgets::kUnselected / 10 : budgets::kUnselected);
      for (std::size_t command = 0; command < input_.results.size() && !found.relapse; ++command) {
        const CommandResult& result = input_.results[command];
        if (result.failed() && result.instance && !result.command->isAnswer && ++widened <= 2)
          found.relapse = findRelapse(own, command, text.edits);
      }
    } catch (const Cancelled&) {
      return {};
    }
    return found;
  }

  static const Correction* toIllustrate(const Hypothesis& hypothesis) {
    const bool ofModel = kindOf(hypothesis.mistake) != SuspectKind::Scope &&
                         hypothesis.mistake != Mistake::Assertion;
    return ofModel && !isSpecified(hypothesis) ? &*hypothesis.correction : nullptr;
  }

  [[nodiscard]] RelationSet subjectOfFix(const Hypothesis& hypothesis) const {
    // In a trace, the actions say more than the relations of one expression.
    const bool isOfStatement = hypothesis.place != nullptr && !judge_.model.hasVariableRelations;
    return isOfStatement ? subjectOf(judge_.model, hypothesis.place->node())
                         : hypothesis.rationale.relations;
  }

  void offerAnswer() {
    for (unsigned rejected = 0; rejected < tuning::kFewPlaces; ++rejected) {
      const Hypothesis* answer = search_.answer();
      if (!mayBeTheFix(search_)) return;
      const Judgement judgement =
          offer(context_.textOf(*answer->correction), toIllustrate(*answer), subjectOfFix(*answer));
      if (judgement.kind == Judgement::Kind::Undecided) return;
      if (judgement.verified()) {
        offered_.push_back(answer);
        fixes_.back().changesQuestion = changesQuestion(*answer);
        return;
      }
      search_.reject(*answer);
    }
  }

  void offerAlternatives() {
    std::vector<RankedPlace::Member> others;
    for (const RankedPlace& place : search_.ranking().places) {
      std::ranges::copy_if(place.members, std::back_inserter(others), [&](const auto& member) {
        return member.hypothesis->isCorrected() &&
               (isRestricted() || !isAbsurd(*member.hypothesis));
      });
    }
    std::ranges::stable_sort(others, std::greater{}, &RankedPlace::Member::chance);
    if (others.empty()) return;
    const double least = isRestricted() || isSpecified(*offered_.front())
                             ? tuning::kCredible * others.front().chance
                             : tuning::kCredible / 2;
    std::erase_if(others, [&](const RankedPlace::Member& other) {
      return other.chance < least || other.hypothesis == offered_.front() ||
             (other.hypothesis->mistake == Mistake::Assertion && !isRestricted());
    });
    others.resize(std::min(others.size(), tuning::kManyPlaces));
    std::ranges::stable_partition(
        others, [&](const auto& other) { return !changesQuestion(*other.hypothesis); });
    for (const RankedPlace::Member& other : others) {
      const Hypothesis& hypothesis = *other.hypothesis;
      const auto isSame = [&](const Hypothesis* known) {
        return hypothesis.sameAs == known || known->sameAs == &hypothesis ||
               (hypothesis.sameAs != nullptr && hypothesis.sameAs == known->sameAs);
      };
      if (fixes_.size() == wanted_) return;
      if (std::ranges::any_of(offered_, isSame)) continue;
      const Fix text = context_.textOf(*hypothesis.correction);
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
    const std::vector<RankedPlace>& ranked = search_.ranking().places;
    const Hypothesis& first = ranked.front().shown();
    directed = isRestricted() || isSpecified(first);
    if (!directed) {
      // One wanted instance is too little to learn from, unless the user has said where.
      const bool sure = context_.allHaveCounterexamples() && first.place != nullptr &&
                        ranked.front().corrected == nullptr && !changesQuestion(first) &&
                        ranked.front().confidence >= tuning::kLikelyPlace;
      return sure ? std::vector{first.place->statement().span} : std::vector<Span>{};
    }
    std::vector<Span> places;
    for (const RankedPlace& place : ranked) {
      const Hypothesis& shown = place.shown();
      if (shown.place != nullptr && (isRestricted() || isSpecified(shown)))
        places.push_back(shown.span);
    }
    for (const Candidate& candidate : context_.candidates) {
      const bool isBody = candidate.place->parent == nullptr;
      if (isBody && (isRestricted() || candidate.evidence.has(Feature::Specified)))
        places.push_back(candidate.place->span);
    }
    return places;
  }

  void offerRewrites() {
    bool directed = false;
    const std::vector<Span> places =
        search_.ranking().places.empty() ? std::vector<Span>{} : placesToRewrite(directed);
    if (places.empty()) return;
    const auto accepts = [&](const TreeEdit& correction, const Variant& variant) {
      if (directed && variant.changed.empty()) return true;
      const std::optional<SideEffects> effects = judge_.good.effectsOf(correction, variant);
      if (!effects || effects->lost > 0) return false;
      return directed || (!effects->trivial && effects->narrowed == 0 &&
                          effects->lostFirings.value_or(effects->lostInstances) <= kTolerableLoss);
    };
    const synthesis::Task task(bench_, judge_.verifier, input_.results, places);
    const std::vector<TreeEdit> found = synthesis::rewrite(task, bench_, judge_.verifier, accepts,
                                                           directed, input_.options.progress);
    // The search has confirmed it.
    if (found.empty()) return;
    const Correction rewritten = found.front();
    offerIf(found.front().text, directed ? nullptr : &rewritten, {}, [] { return true; });
  }

  /// The whole is good only if each part is. And some new fact removes any counterexample, so that
  /// a second one needs the author's word.
  [[nodiscard]] bool convinceTogether() const {
    double merit = 1;
    unsigned guessedFacts = 0;
    for (const auto& mistake : mistakes_) {
      if (!mayBeTheFix(*mistake)) return false;
      const Hypothesis& answer = *mistake->answer();
      merit *= mistake->ranking().places.front().merit;
      guessedFacts += answer.mistake == Mistake::Fact && !answer.isConfirmed ? 1 : 0;
    }
    return isRestricted() || (merit >= tuning::kConvincing && guessedFacts < 2);
  }

  void offerTogether() {
    if (!convinceTogether()) return;
    std::optional<Fix> all;
    TreeEdit together;
    bool areTrees = true;
    for (const auto& mistake : mistakes_) {
      const Hypothesis* answer = mistake->answer();
      const Fix own = mistake->context().textOf(*answer->correction);
      all = all ? combined(std::move(*all), own) : own;
      if (!all) return;
      areTrees = areTrees && toIllustrate(*answer) != nullptr && answer->tree() != nullptr;
      if (!areTrees) continue;
      const TreeEdit& correction = *answer->tree();
      std::ranges::copy(correction.mutations, std::back_inserter(together.mutations));
      std::ranges::copy(correction.facts, std::back_inserter(together.facts));
    }
    const Correction whole = std::move(together);
    offer(*all, areTrees ? &whole : nullptr);
  }

  const Mistakes& mistakes_;
  MistakeSearch& search_;
  const SearchContext& context_;
  const DiagnosisInput& input_;
  Judge& judge_;
  Workbench& bench_;
  std::vector<VerifiedFix>& fixes_;
  unsigned wanted_;
  std::vector<const Hypothesis*> offered_;
};

}  // namespace

bool findFixes(const Mistakes& mistakes, std::vector<VerifiedFix>& fixes) {
  return FixSearch(mistakes, fixes).run();
}

}  // namespace assay
