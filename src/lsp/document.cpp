#include "lsp/document.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "driver/selection.hpp"
#include "lsp/completion.hpp"
#include "lsp/navigation.hpp"

namespace assay::lsp {
namespace {

/// Where a span of one of the document's models lies now.
std::optional<Place> presentPlace(const Document& document, const Model& model, Span span) {
  const Sources& sources = *document.loaded->sources;
  const std::optional<Span> moved = carried(span, *model.sources, sources);
  return moved ? findPlace(sources, *moved) : std::nullopt;
}

/// The models that know of the text at `point`, the present one first, each with the cursor in its
/// text.
std::vector<std::pair<const Model*, Span>> cursorsOf(const Document& document, Point point) {
  const Sources& sources = *document.loaded->sources;
  std::vector<std::pair<const Model*, Span>> cursors;
  if (sources.files().empty()) return cursors;
  const std::uint32_t offset = offsetOf(sources.file(kMainFile), point);
  const Model* earlier = document.loaded->model ? nullptr : document.lastModel.get();
  for (const Model* model : {document.loaded->named.get(), earlier}) {
    if (model == nullptr) continue;
    if (const auto cursor = carried({kMainFile, offset, offset}, sources, *model->sources))
      cursors.emplace_back(model, *cursor);
  }
  return cursors;
}

/// What the name at `point` means by its spelling, for text that has no tree.
struct Guess {
  Span name;
  std::optional<Surroundings::Local> local;
  std::vector<Reference> globals;
};

std::optional<Guess> guessAt(const Document& document, Point point) {
  const std::optional<Surroundings> around = document.surroundings(point);
  if (document.loaded->model || !around || around->name().size() == 0) return std::nullopt;
  Guess guess{around->name()};
  for (const Surroundings::Local& local : around->locals()) {
    if (local.name == around->textOf(guess.name)) guess.local = local;
  }
  if (!guess.local) guess.globals = globalMeanings(*document.names(), around->textOf(guess.name));
  return guess;
}

std::string lensTitle(const Document& document, const Command& command) {
  const std::optional<Run>& run = document.run;
  if (run && !run->decided && (run->commands.empty() || run->commands.contains(command.index))) {
    return "Executing " + titleOf(command) + "...";
  }
  const std::string verdict = document.findings.verdictOf(command);
  return verdict.empty() ? "Execute " + titleOf(command) : verdict;
}

}  // namespace

std::vector<QuickFix> Document::fixesAt(const Place& place) const {
  const std::span<const QuickFix> verified = findings.fixesAt(place);
  std::vector<QuickFix> fixes(verified.begin(), verified.end());
  for (Problem& problem : problems()) {
    if (problem.cure && sharesLines(problem.place, place))
      fixes.push_back(std::move(*problem.cure));
    if (problem.rivalCure && sharesLines(problem.place, place))
      fixes.push_back(std::move(*problem.rivalCure));
  }
  return fixes;
}

std::vector<Problem> Document::problems() const {
  if (!loaded) return {};
  std::vector<Diagnostic> diagnostics = loaded->diagnostics;
  warnings.apply(diagnostics);
  std::vector<Problem> all = problemsOf(path, *loaded->sources, diagnostics);
  for (Problem& problem : findings.problems()) all.push_back(std::move(problem));
  return all;
}

const Model* Document::names() const {
  return loaded->named ? loaded->named.get() : lastModel.get();
}

std::optional<Surroundings> Document::surroundings(Point point) const {
  if (names() == nullptr || loaded->sources->files().empty()) return std::nullopt;
  const SourceFile& file = loaded->sources->file(kMainFile);
  return Surroundings(file, offsetOf(file, point), names()->dialect);
}

std::optional<PlacedText> Document::hover(Point point) const {
  for (const auto& [model, cursor] : cursorsOf(*this, point)) {
    const std::optional<Hover> found = hoverAt(*model, cursor);
    if (const auto place = found ? presentPlace(*this, *model, found->span) : std::nullopt)
      return PlacedText{*place, found->text};
  }
  const std::optional<Guess> guess = guessAt(*this, point);
  if (!guess) return std::nullopt;
  std::vector<std::string> meanings;
  if (guess->local) meanings.push_back(guess->local->name + ": " + guess->local->bound);
  for (const Reference& meaning : guess->globals)
    meanings.push_back(describeMeaning(*names()->sources, meaning));
  if (meanings.empty()) return std::nullopt;
  return PlacedText{findPlace(*loaded->sources, guess->name).value(),
                    fmt::format("{}", fmt::join(meanings, "\n"))};
}

std::vector<Place> Document::definitions(Point point, Shelf& shelf) const {
  std::vector<Place> places;
  const auto add = [&](const Model& model, Span span) {
    if (!span.valid()) return;
    const SourceFile& file = model.sources->file(span.file);
    if (!file.bundled()) {
      if (const auto place = presentPlace(*this, model, span)) places.push_back(*place);
    } else if (const auto copy =
                   shelf.put(file.path().substr(1, file.path().size() - 2) + ".als", file.text())) {
      places.push_back({*copy, rangeOf(file, span)});
    }
  };
  for (const auto& [model, cursor] : cursorsOf(*this, point)) {
    for (const Span span : definitionsAt(*model, cursor)) add(*model, span);
    if (!places.empty()) return places;
  }
  if (const std::optional<Guess> guess = guessAt(*this, point)) {
    if (const auto place =
            guess->local ? findPlace(*loaded->sources, guess->local->span) : std::nullopt)
      places.push_back(*place);
    for (const Reference& meaning : guess->globals) add(*names(), meaning.definition);
  }
  return places;
}

std::vector<Declared> Document::declaredAt(Point point) const {
  if (!loaded->named) return {};
  const std::uint32_t offset = offsetOf(loaded->sources->file(kMainFile), point);
  std::vector<Declared> found = lsp::declaredAt(*loaded->named, {kMainFile, offset, offset});
  if (const auto guess = found.empty() ? guessAt(*this, point) : std::nullopt;
      guess && !guess->globals.empty())
    return lsp::declaredAt(*loaded->named, guess->globals.front().definition);
  return found;
}

std::vector<Lens> Document::lenses() const {
  std::vector<Lens> all;
  if (!lastModel) return all;
  for (const Command& command : lastModel->commands) {
    if (command.isDefault) continue;
    const Span start{command.span.file, command.span.begin, command.span.begin + 1};
    const std::optional<Place> place = presentPlace(*this, *lastModel, start);
    if (place && place->path == path) {
      all.push_back({place->range, command.index, lensTitle(*this, command)});
      if (findings.fails(command))
        all.push_back({place->range, command.index, "Debug by answering questions", true});
    }
  }
  return all;
}

}  // namespace assay::lsp
