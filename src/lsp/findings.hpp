#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "driver/result.hpp"
#include "lsp/positions.hpp"

namespace assay::lsp {

/// Some text for a place: a note about it, or what is to replace it.
struct PlacedText {
  Place place;
  std::string text;
  bool operator==(const PlacedText&) const = default;
};

struct QuickFix {
  std::string title;
  std::vector<PlacedText> edits;
  bool operator==(const QuickFix&) const = default;
};

/// What the protocol calls a diagnostic.
struct Problem {
  Place place;
  Severity severity = Severity::Error;
  /// `failed` for a command, the kind of a suspect, or a diagnostic's own code.
  std::string code;
  std::string message;
  std::vector<PlacedText> related;
  std::optional<QuickFix> cure;
  std::optional<QuickFix> rivalCure;
  bool operator==(const Problem&) const = default;
};

QuickFix quickFixOf(const Sources& sources, std::string title, std::span<const TextEdit> edits);

/// Fixes are offered by line, since some editors ask only about the cursor.
bool sharesLines(const Place& one, const Place& other);

/// Each diagnostic at its place. What has none is put at the start of the model at `path`, as is
/// a pointer to the first error that lies in another file.
std::vector<Problem> problemsOf(const std::string& path, const Sources& sources,
                                std::span<const Diagnostic> diagnostics);

/// What executing commands has shown about one text of a model.
class Findings {
 public:
  /// Replaces what was known about the commands of `result`, marking `top` suspects for each.
  void addVerdicts(const Result& result, std::size_t top);
  /// Takes the fixes of `result`, or else the best one beside a suspect, as far as they are known
  /// to break none of the model's other commands.
  void addFixes(const Result& result);

  [[nodiscard]] std::vector<Problem> problems() const;
  /// Empty for a command that has not been executed.
  [[nodiscard]] std::string verdictOf(const Command& command) const;
  [[nodiscard]] bool fails(const Command& command) const;
  /// Best first; none unless `place` touches an edit, a suspect or a failing command.
  [[nodiscard]] std::span<const QuickFix> fixesAt(const Place& place) const;

 private:
  struct OfCommand {
    std::string verdict;
    std::vector<Problem> problems;
  };
  std::map<std::size_t, OfCommand> commands_;
  std::vector<Problem> others_;
  std::vector<QuickFix> fixes_;
};

}  // namespace assay::lsp
