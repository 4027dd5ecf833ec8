// Corrects a model with errors, one paragraph at a time. One error can hide others, so the model is
// loaded again after each correction. Only when it compiles can the solver and the commands be
// asked, so the choice for each paragraph is then made a second time. docs/errors.md has the
// method.

#include "amend/amend.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "amend/advice.hpp"
#include "amend/description.hpp"
#include "amend/ranking.hpp"
#include "amend/search.hpp"

namespace assay::amend {
namespace {

/// A paragraph is searched a second time if correcting another one shows more errors in it.
constexpr int kMostSearches = 2;
/// Corrections of a paragraph that may turn out not to compile with the rest of the model.
constexpr std::size_t kMostRefused = 3;

struct FileOutline {
  FileOutline(const SourceFile& file, FileId id, Dialect dialect)
      : tokens(file, dialect), regions(regionsOf(tokens, id)) {}
  TokenList tokens;
  std::vector<Region> regions;
};

/// A paragraph with errors.
struct Broken {
  Region region;
  int searches = 0;
  std::vector<Correction> corrections;
  /// The edits that stand for it in the model at present.
  std::vector<TextEdit> applied;
  /// How many corrections of declarations the model had then, this one included.
  int declarationsCorrected = 0;
  /// Each compiles. Empty unless the first is likely enough to be suggested.
  std::vector<Guess> guesses;
};

bool ties(const std::vector<Guess>& guesses) {
  return guesses.size() > 1 && guesses[1].share > guesses[0].share * std::exp(-kTie);
}

bool isConvincing(const std::vector<Guess>& guesses) {
  if (ties(guesses)) return guesses[0].share + guesses[1].share >= kLeastForTwo;
  return !guesses.empty() && guesses[0].share >= kLeastSuggested;
}

class Amender {
 public:
  /// `semantics` is present if the commands are to have a say.
  Amender(const LoadResult& loaded, const LoadOptions& options, std::optional<Semantics> semantics)
      : semantics_(semantics),
        factor_(semantics ? budgets::kThoroughFactor : 1),
        reloader_(loaded, options, factor_ * budgets::kModel),
        state_(reloader_.unedited()) {}

  void run(std::size_t mostGuesses) {
    while (reloader_.workLeft() > 0) {
      Broken* paragraph = nextBroken();
      if (paragraph == nullptr) break;
      correct(*paragraph);
    }
    dropNeedless();
    for (auto& [place, paragraph] : broken_)
      choose(paragraph, std::max<std::size_t>(mostGuesses, 2));
  }

  [[nodiscard]] std::vector<Diagnostic> advised(std::vector<Diagnostic> diagnostics) const {
    for (const auto& [place, paragraph] : broken_) {
      if (paragraph.guesses.empty()) continue;
      for (Diagnostic& error : diagnostics) {
        // An error that was noticed in the next paragraph is shown at the end of its own.
        const auto cause = noticedIn_.find(error.span);
        if (cause != noticedIn_.end() && cause->second == place && !place.contains(error.span))
          error.span = {place.file, place.end, place.end};
      }
      advise(diagnostics, reloader_.sources(), reloader_.dialect(), paragraph.region,
             paragraph.guesses[0].correction,
             ties(paragraph.guesses) ? &paragraph.guesses[1].correction : nullptr);
    }
    return diagnostics;
  }

  /// The best guesses together, and then with another guess for one paragraph, likeliest first.
  Amendments amendments(std::size_t most) {
    const auto isOpen = [](const auto& entry) {
      return !entry.second.applied.empty() && entry.second.guesses.empty();
    };
    if (!state_.result.model || std::ranges::any_of(broken_, isOpen)) return {};
    const auto corrected = std::ranges::count_if(
        broken_, [](const auto& entry) { return !entry.second.guesses.empty(); });
    std::vector<std::pair<double, Fix>> others;
    Amendments found{{wholeFix(nullptr, 0, corrected > 1)}};
    for (const auto& [place, paragraph] : broken_) {
      const std::vector<Guess>& guesses = paragraph.guesses;
      found.tie = found.tie || ties(guesses);
      // A long fix is not worth showing again for a lesser guess at one of its parts.
      const std::size_t shown = corrected == 1 ? guesses.size() : (ties(guesses) ? 2 : 0);
      for (std::size_t i = 1; i < shown; ++i) {
        Fix fix = wholeFix(&paragraph, i, corrected > 1);
        if (corrected == 1 || (areDisjoint(fix.edits) && reloader_.load(fix.edits).result.model))
          others.emplace_back(guesses[0].share / guesses[i].share, std::move(fix));
      }
    }
    std::ranges::stable_sort(others, {}, [](const auto& other) { return other.first; });
    for (auto& [odds, fix] : others) found.fixes.push_back(std::move(fix));
    found.tie = found.tie && !others.empty();
    found.fixes.resize(
        std::min(found.fixes.size(), std::max<std::size_t>(most, found.tie ? 2 : 1)));
    return found;
  }

 private:
  const FileOutline& outlineOf(FileId file) {
    const auto [entry, isNew] =
        outlines_.try_emplace(file, reloader_.sources().file(file), file, reloader_.dialect());
    return entry->second;
  }

  /// Null if no search is to be made for this error.
  const Region* regionOf(const Diagnostic& error) {
    if (!error.span.valid() || reloader_.sources().file(error.span.file).bundled() ||
        error.code == Code::Limit || error.code == Code::DuplicateName)
      return nullptr;
    const FileOutline& outline = outlineOf(error.span.file);
    const Region* region = regionCausing(error, outline.regions, outline.tokens);
    return region != nullptr && region->span.size() <= budgets::kLongestParagraph ? region
                                                                                  : nullptr;
  }

  /// Declarations come first and then syntax errors, since other paragraphs may depend on those.
  Broken* nextBroken() {
    Broken* next = nullptr;
    int mostUrgent = -1;
    for (const Diagnostic& error : state_.errors) {
      const Region* region = regionOf(error);
      if (region == nullptr) continue;
      Broken& paragraph = broken_.try_emplace(region->span, Broken{*region}).first->second;
      noticedIn_.emplace(error.span, region->span);
      const int urgency = (region->declares || !region->hasKeyword ? 2 : 0) +
                          (error.code <= Code::UnclosedBracket ? 1 : 0);
      if (paragraph.searches >= (paragraph.applied.empty() ? 1 : kMostSearches) ||
          urgency <= mostUrgent)
        continue;
      mostUrgent = urgency;
      next = &paragraph;
    }
    return next;
  }

  [[nodiscard]] std::vector<TextEdit> editsBesides(const Broken& paragraph) const {
    std::vector<TextEdit> edits;
    for (const auto& [place, other] : broken_) {
      if (&other != &paragraph)
        edits.insert(edits.end(), other.applied.begin(), other.applied.end());
    }
    return edits;
  }

  /// The model with this correction in place of the paragraph's present one, if the paragraph
  /// compiles.
  std::optional<Reloaded> loadWith(const Broken& paragraph, const Correction& correction) {
    std::vector<TextEdit> edits = editsBesides(paragraph);
    for (TextEdit& edit : editsIn(paragraph.region, correction)) edits.push_back(std::move(edit));
    if (!areDisjoint(edits)) return std::nullopt;
    Reloaded next = reloader_.load(std::move(edits));
    if (next.hasErrorIn(paragraph.region.span)) return std::nullopt;
    return next;
  }

  void correct(Broken& paragraph) {
    ++paragraph.searches;
    if (!std::exchange(paragraph.applied, {}).empty())
      state_ = reloader_.load(editsBesides(paragraph));
    const Region& region = paragraph.region;
    const std::int64_t work =
        std::max(budgets::kParagraph, budgets::kLeastAttempts * region.span.size());
    std::vector<Correction>& found = paragraph.corrections;
    found = searchCorrections(reloader_, state_, outlineOf(region.span.file).tokens, region,
                              factor_ * work);
    for (std::size_t refused = 0; refused < kMostRefused && !found.empty(); ++refused) {
      if (std::optional<Reloaded> next = loadWith(paragraph, found.front())) {
        paragraph.applied = editsIn(paragraph.region, found.front());
        if (!found.front().isLocal) ++declarationsCorrected_;
        paragraph.declarationsCorrected = declarationsCorrected_;
        state_ = std::move(*next);
        return;
      }
      found.erase(found.begin());
    }
    found.clear();
  }

  /// An error may have been due to a declaration that was corrected later.
  void dropNeedless() {
    for (auto& [place, paragraph] : broken_) {
      if (paragraph.applied.empty() || paragraph.declarationsCorrected == declarationsCorrected_)
        continue;
      Reloaded without = reloader_.load(editsBesides(paragraph));
      if (without.hasErrorIn(place) || without.errors.size() > state_.errors.size()) continue;
      paragraph.applied.clear();
      state_ = std::move(without);
    }
  }

  void choose(Broken& paragraph, std::size_t most) {
    if (paragraph.applied.empty() || state_.hasErrorIn(paragraph.region.span)) return;
    const auto isUnchecked = [&](const Correction& each) {
      return !each.isLocal && !state_.isExhaustive();
    };
    if (isUnchecked(paragraph.corrections.front())) return;
    std::erase_if(paragraph.corrections, isUnchecked);
    const std::shared_ptr<const Model> model = state_.result.model;
    // The commands and assertions are the specification, which is not to be bent until it holds.
    if (model && semantics_ && !model->commands.front().isDefault && !paragraph.region.specifies)
      weighCommands(paragraph.corrections, paragraph.region, editsBesides(paragraph), reloader_,
                    *semantics_);
    std::vector<Guess> ranked = rankMeanings(std::move(paragraph.corrections), paragraph.region,
                                             model.get(), reloader_, solverEffort_);
    if (!isConvincing(ranked)) return;
    const double least = semantics_ ? kLeastListed : ranked.front().share * std::exp(-kTie);
    for (Guess& guess : ranked) {
      if (paragraph.guesses.size() == most || guess.share < least) break;
      std::vector<TextEdit> edits = editsIn(paragraph.region, guess.correction);
      if (edits != paragraph.applied) {
        std::optional<Reloaded> next = loadWith(paragraph, guess.correction);
        if (!next || next->errors.size() > state_.errors.size()) continue;
        if (paragraph.guesses.empty()) {
          paragraph.applied = std::move(edits);
          state_ = std::move(*next);
        }
      }
      paragraph.guesses.push_back(std::move(guess));
    }
    if (!isConvincing(paragraph.guesses)) paragraph.guesses.clear();
  }

  [[nodiscard]] Fix wholeFix(const Broken* varied, std::size_t guess, bool withLines) const {
    Fix whole;
    for (const auto& [place, paragraph] : broken_) {
      if (paragraph.guesses.empty()) continue;
      const Description part(reloader_.sources(), reloader_.dialect(), paragraph.region,
                             paragraph.guesses[&paragraph == varied ? guess : 0].correction);
      whole.edits.insert(whole.edits.end(), part.edits().begin(), part.edits().end());
      whole.description += (whole.description.empty() ? "" : "; ") + part.instruction(withLines);
      if (whole.hint.find(part.hint()) == std::string::npos)
        whole.hint += (whole.hint.empty() ? "" : ", and ") + part.hint();
    }
    std::ranges::stable_sort(whole.edits, {}, &TextEdit::span);
    return whole;
  }

  std::optional<Semantics> semantics_;
  std::int64_t factor_;
  Reloader reloader_;
  /// The model with the present correction of each paragraph.
  Reloaded state_;
  std::map<FileId, FileOutline> outlines_;
  std::map<Span, Broken> broken_;
  /// For the span of each error, that of the paragraph which causes it.
  std::map<Span, Span> noticedIn_;
  int declarationsCorrected_ = 0;
  std::uint64_t solverEffort_ = budgets::kSolverEffort;
};

}  // namespace
}  // namespace assay::amend

namespace assay {

void suggestCorrections(LoadResult& loaded, const LoadOptions& options) {
  if (loaded.model) return;
  amend::Amender amender(loaded, options, std::nullopt);
  amender.run(1);
  loaded.diagnostics = amender.advised(loaded.diagnostics);
}

Amendments findAmendments(LoadResult& loaded, const LoadOptions& options, Semantics semantics,
                          std::size_t most) {
  if (loaded.model) return {};
  amend::Amender amender(loaded, options, semantics);
  amender.run(most);
  loaded.diagnostics = amender.advised(loaded.diagnostics);
  return amender.amendments(most);
}

}  // namespace assay
