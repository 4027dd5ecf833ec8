#include "lsp/document.hpp"

#include <utility>

#include "driver/selection.hpp"
#include "lsp/navigation.hpp"

namespace assay::lsp {
namespace {

/// Where `point` lies in the text of the last model.
std::optional<Span> cursorOf(const Document& document, Point point) {
  const Sources& sources = *document.loaded->sources;
  if (!document.lastModel || sources.files().empty()) return std::nullopt;
  const std::uint32_t offset = offsetOf(sources.file(kMainFile), point);
  return carried({kMainFile, offset, offset}, sources, *document.lastModel->sources);
}

/// Where a span of the last model lies now.
std::optional<Place> presentPlace(const Document& document, Span span) {
  const Sources& sources = *document.loaded->sources;
  const std::optional<Span> moved = carried(span, *document.lastModel->sources, sources);
  return moved ? findPlace(sources, *moved) : std::nullopt;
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

std::optional<PlacedText> Document::hover(Point point) const {
  const std::optional<Span> cursor = cursorOf(*this, point);
  const std::optional<Hover> found = cursor ? hoverAt(*lastModel, *cursor) : std::nullopt;
  const std::optional<Place> place = found ? presentPlace(*this, found->span) : std::nullopt;
  if (!place) return std::nullopt;
  return PlacedText{*place, found->text};
}

std::vector<Place> Document::definitions(Point point) const {
  std::vector<Place> places;
  if (const std::optional<Span> cursor = cursorOf(*this, point)) {
    for (const Span& span : definitionsAt(*lastModel, *cursor)) {
      if (std::optional<Place> place = presentPlace(*this, span)) places.push_back(*place);
    }
  }
  return places;
}

std::vector<Lens> Document::lenses() const {
  std::vector<Lens> all;
  if (!lastModel) return all;
  for (const Command& command : lastModel->commands) {
    if (command.isDefault) continue;
    const Span start{command.span.file, command.span.begin, command.span.begin + 1};
    const std::optional<Place> place = presentPlace(*this, start);
    if (place && place->path == path) {
      all.push_back({place->range, command.index, lensTitle(*this, command)});
    }
  }
  return all;
}

}  // namespace assay::lsp
