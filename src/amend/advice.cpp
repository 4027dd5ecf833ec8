// The front end reports where it noticed an error. Once the cause is known, the error is moved
// there, and the errors that only follow from it are dropped. A message never holds the answer,
// which `--hint` hides.

#include "amend/advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "amend/description.hpp"
#include "edit/mutation.hpp"
#include "syntax/lexer.hpp"

namespace assay::amend {
namespace {

/// More lessons than this are not read.
constexpr std::size_t kMostLessons = 2;

std::string complaintAbout(std::string_view written, const TextEdit& edit) {
  const std::string quoted = quotedCode(written);
  const std::string meant = quotedCode(edit.text);
  if (meant.size() == 2) return fmt::format("{} does not belong here", quoted);
  const bool isWord =
      written.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ") ==
      std::string_view::npos;
  if (isWord && syntax::classifyWord(written) == TokenKind::Name &&
      syntax::classifyWord(meant.substr(1, meant.size() - 2)) != TokenKind::Name)
    return fmt::format("{} is not a keyword of Alloy", quoted);
  return fmt::format("{} is not what is needed here", quoted);
}

/// Moves a syntax error to its cause, if its message speaks of something else.
void restate(Diagnostic& error, const Sources& sources, const Description& description,
             const Correction& correction) {
  const TextEdit& edit = description.nearest(error.span);
  const Span cause = description.trimmed(edit.span);
  // A missing quantifier is noticed at a name that is used, or at the punctuation of a declaration.
  const bool isAtPunctuation = sources.text(error.span) == ":" || sources.text(error.span) == ",";
  if (cause == error.span && error.code == Code::MissingQuantifier && !isAtPunctuation)
    error.code = Code::UnknownName;
  if (error.code == Code::MissingQuantifier && !isAtPunctuation &&
      correction.steps.front().slip == Slip::Brackets) {
    error.code = Code::UnknownName;
    error.message =
        fmt::format("the variable {} is out of scope here", quotedCode(sources.text(error.span)));
  }
  const bool isOfGrammar = error.code == Code::SyntaxError || error.code == Code::UnclosedBracket ||
                           (error.code == Code::MissingQuantifier && isAtPunctuation);
  if (!isOfGrammar || cause.size() == 0 || cause.overlaps(error.span) ||
      !correction.elsewhere.empty())
    return;
  error.code = Code::SyntaxError;
  error.span = cause;
  error.message = complaintAbout(sources.text(cause), edit);
}

std::string helpFor(Span place, const Description& best, const Correction& correction,
                    const std::optional<Description>& rival) {
  const std::string quotation = best.quotation(place);
  if (rival) {
    const std::string other = rival->quotation(place);
    if (quotation.empty() || other.empty() || quotation == other)
      return fmt::format("{}; or {}", best.instruction(), rival->instruction());
    return fmt::format("did you mean {} or {}?", quotation, other);
  }
  std::string help;
  for (const Correction::Step& step : correction.steps) {
    if (correction.steps.size() <= kMostLessons && help.find(step.lesson) == std::string::npos)
      help += fmt::format("{}; ", step.lesson);
  }
  return help +
         (quotation.empty() ? best.instruction() : fmt::format("did you mean {}?", quotation));
}

Cure cureOf(const Description& description) {
  return {description.instruction(), description.edits(), description.hint()};
}

}  // namespace

void advise(std::vector<Diagnostic>& diagnostics, const Sources& sources, Dialect dialect,
            const Region& region, const Correction& correction, const Correction* rival) {
  const Description best(sources, dialect, region, correction);
  std::optional<Description> second;
  if (rival != nullptr) second.emplace(sources, dialect, region, *rival);
  const auto isOwn = [&](const Diagnostic& each) {
    return each.severity == Severity::Error && region.span.contains(each.span);
  };
  const auto isCause = [&](const Diagnostic& each) {
    return isOwn(each) && touch(best.nearest(each.span).span, each.span);
  };
  if (std::ranges::any_of(diagnostics, isCause) && correction.steps.size() == 1)
    std::erase_if(diagnostics,
                  [&](const Diagnostic& each) { return isOwn(each) && !isCause(each); });
  for (Diagnostic& error : diagnostics) {
    if (!isOwn(error)) continue;
    if (!second) restate(error, sources, best, correction);
    error.help = helpFor(error.span, best, correction, second);
    error.cure = cureOf(best);
    error.rivalCure = second ? std::optional(cureOf(*second)) : std::nullopt;
  }
}

}  // namespace assay::amend
