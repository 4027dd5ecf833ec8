#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "driver/answers.hpp"
#include "driver/pass_history.hpp"
#include "lsp/findings.hpp"
#include "lsp/positions.hpp"
#include "lsp/shelf.hpp"
#include "lsp/surroundings.hpp"
#include "lsp/usages.hpp"
#include "resolve/load.hpp"

namespace assay::lsp {

struct Lens {
  Range range;
  std::size_t command = 0;
  std::string title;
  /// It starts a dialogue about the command, and does not just execute it.
  bool asks = false;
};

/// Commands that are to be executed, or are being executed.
struct Run {
  /// By index; empty for all of them.
  std::set<std::size_t> commands;
  /// Asked for through a lens, which is owed an answer even if nothing fails.
  bool reported = false;
  /// The verdicts are in, and what remains is the search for fixes.
  bool decided = false;
  /// Those so far, if this is a round of a dialogue.
  std::optional<Answers> answers;
  Stop stop;
};

/// An open buffer, and what is known about the model of which it is the main file.
struct Document {
  std::string uri;
  std::string path;
  std::int64_t version = 0;
  std::string text;

  /// Absent from a change until the model has been read again.
  std::optional<LoadResult> loaded;
  WarningPolicy warnings;
  Stop loading;
  /// The latest model that had no errors. It knows the paragraphs that are half-typed now.
  std::shared_ptr<const Model> lastModel;
  PassHistory history;

  std::optional<Run> run;
  Findings findings;
  /// The files for which its problems were last published.
  std::set<std::string> marked;

  [[nodiscard]] std::vector<Problem> problems() const;
  /// The verified fixes that concern the place, and then the cures of the warnings on its lines.
  [[nodiscard]] std::vector<QuickFix> fixesAt(const Place& place) const;

  // These need `loaded`.
  [[nodiscard]] std::optional<PlacedText> hover(Point point) const;
  [[nodiscard]] std::vector<Place> definitions(Point point, Shelf& shelf) const;
  [[nodiscard]] std::vector<Declared> declaredAt(Point point) const;
  /// The latest model whose sigs are clear, or null.
  [[nodiscard]] const Model* names() const;
  /// Absent if there are no `names`.
  [[nodiscard]] std::optional<Surroundings> surroundings(Point point) const;
  [[nodiscard]] std::vector<Lens> lenses() const;
};

}  // namespace assay::lsp
