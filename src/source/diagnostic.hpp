#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "source/span.hpp"

namespace assay {

enum class Severity : std::uint8_t { Error, Warning, Note };

/// A second place that a message speaks of.
struct Note {
  Span span;
  std::string message;
};

/// One plain sentence about a place. The span is invalid when there is none, as for a missing file.
struct Diagnostic {
  Severity severity = Severity::Error;
  Span span;
  std::string message;
  std::string help;
  std::vector<Note> notes;
};

class DiagnosticError : public std::runtime_error {
 public:
  DiagnosticError(Span span, const std::string& message, std::string help = {})
      : std::runtime_error(message),
        diagnostic_{Severity::Error, span, message, std::move(help), {}} {}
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
  using DiagnosticError::DiagnosticError;
};

/// assay caught itself being wrong. Never turned into a verdict.
struct InternalError : DiagnosticError {
  using DiagnosticError::DiagnosticError;
};

}  // namespace assay
