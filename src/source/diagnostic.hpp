#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "source/codes.hpp"
#include "source/span.hpp"

namespace assay {

enum class Severity : std::uint8_t { Error, Warning, Note };

/// A second place that a message speaks of.
struct Note {
  Span span;
  std::string message;
};

/// The edits that put right what a diagnostic is about. Unlike a fix, it is not verified against
/// the commands.
struct Cure {
  std::string description;
  std::vector<TextEdit> edits;
  /// Where the diagnostic's help gives the cure away: a help that does not.
  std::string hint;
};

/// One plain sentence about a place. The span is invalid when there is none, as for a missing file.
struct Diagnostic {
  Code code = Code::InternalError;
  Severity severity = Severity::Error;
  Span span;
  std::string message;
  std::string help;
  std::vector<Note> notes;
  std::optional<Cure> cure;
  /// About as likely as `cure`, and with another meaning.
  std::optional<Cure> rivalCure;
  /// The notes make one argument, and each names its own lines.
  bool notesAreSteps = false;
};

inline Diagnostic warning(Code code, Span span, std::string message, std::string help = {}) {
  return {code, Severity::Warning, span, std::move(message), std::move(help)};
}

class DiagnosticError : public std::runtime_error {
 public:
  explicit DiagnosticError(Diagnostic diagnostic)
      : std::runtime_error(diagnostic.message), diagnostic_(std::move(diagnostic)) {}
  DiagnosticError(Code code, Span span, std::string message, std::string help = {})
      : DiagnosticError({code, Severity::Error, span, std::move(message), std::move(help)}) {}

  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

/// The input is at fault, as with a missing scope or a quantifier that cannot be skolemized.
struct ModelError : DiagnosticError {
  using DiagnosticError::DiagnosticError;
};

/// The input is legal but beyond one of the stated limits.
struct LimitError : DiagnosticError {
  LimitError(Span span, std::string message, std::string help = {})
      : DiagnosticError(Code::Limit, span, std::move(message), std::move(help)) {}
  using DiagnosticError::DiagnosticError;
};

/// assay caught itself being wrong. It is no `DiagnosticError`, so that code which carries on after
/// bad input or a limit cannot swallow it.
class InternalError : public std::logic_error {
 public:
  InternalError(Span span, const std::string& message) : std::logic_error(message), span_(span) {}

  [[nodiscard]] Diagnostic diagnostic() const {
    return {Code::InternalError, Severity::Error, span_, std::string("internal error: ") + what(),
            "this is a fault in assay; please report it with the model"};
  }

 private:
  Span span_;
};

}  // namespace assay
