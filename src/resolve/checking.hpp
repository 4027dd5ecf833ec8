#pragma once

#include <cstddef>
#include <deque>
#include <exception>
#include <set>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "model/factory.hpp"
#include "resolve/references.hpp"
#include "resolve/term.hpp"
#include "source/diagnostic.hpp"
#include "source/limits.hpp"
#include "support/stop.hpp"

namespace assay {

/// Abandons text that depends on a declaration whose error has been reported already.
struct FollowUpError : std::exception {};
/// Abandons the whole model.
struct TooManyErrors : std::exception {};

/// What the checks of one model, or of one expression in it, have in common.
struct Checking {
  Checking(const Model& checked, const Model::Storage& names, const Sources& files,
           ExprFactory& maker, Stop stopper)
      : model(checked), storage(names), sources(files), factory(maker), stop(std::move(stopper)) {}

  /// Runs `work`, and records a `ModelError` instead of passing it on. Returns whether all went
  /// well.
  template <typename Work>
  bool attempt(Work&& work) {
    try {
      work();
      return true;
    } catch (const ModelError& error) {
      diagnostics.push_back(error.diagnostic());
      if (++errorCount > limits::kErrors) throw TooManyErrors();
    } catch (const FollowUpError&) {
      ++failures;
      return false;
    }
    ++failures;
    return false;
  }

  /// Runs `work`, and records an error that ends it early.
  template <typename Work>
  void untilFatalError(Work&& work) {
    try {
      work();
    } catch (const DiagnosticError& error) {
      diagnostics.push_back(error.diagnostic());
      ++errorCount;
    } catch (const TooManyErrors&) {
      return;  // They have all been recorded.
    }
  }

  const Model& model;
  const Model::Storage& storage;
  const Sources& sources;
  ExprFactory& factory;
  Stop stop;
  /// For a lone expression. A misspelling in a model is left to `amend`, which tries its guesses.
  bool guessesSpellings = false;

  std::vector<Diagnostic> diagnostics;
  std::size_t errorCount = 0;
  /// The attempts that were abandoned. A paragraph with a syntax error is never attempted.
  std::size_t failures = 0;
  std::vector<Reference> references;
  /// Names whose declarations have errors.
  std::set<std::string, std::less<>> brokenNames;
  /// The `let` variables whose value is a count or the result of arithmetic.
  std::unordered_set<const Variable*> computedNumbers;

  std::deque<Term> terms;  ///< of the paragraph being checked
  std::size_t nodeCount = 0;
  std::size_t expandedNodeCount = 0;
  unsigned expansionDepth = 0;  ///< of macros and of quantifiers over meta sigs
  unsigned depth = 0;
  unsigned deepest = 0;
};

}  // namespace assay
