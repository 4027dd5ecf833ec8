// What is said about a correction is read off its edits, so it cannot disagree with them. The front
// end reports where it noticed an error; once the cause is known, the error is moved there, and the
// errors that only follow from it are dropped.

#include "amend/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "edit/mutation.hpp"
#include "edit/text_edits.hpp"

namespace assay::amend {
namespace {

/// Bytes of the line that are quoted on each side of a change, if the whole line is too long.
constexpr std::uint32_t kContext = 30;

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\n")));
  return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

std::string_view hintOf(Slip slip) {
  constexpr std::array kHints{"a word is misspelt, or is not the one that is needed",
                              "an operator or keyword is not the one that is needed",
                              "something is missing",
                              "something should be left out",
                              "something is in the wrong place",
                              "the brackets do not group this as it is meant"};
  return kHints.at(static_cast<std::size_t>(slip));
}

class Describer {
 public:
  Describer(const Sources& sources, Dialect dialect, const Region& region,
            const Correction& correction)
      : sources_(sources),
        file_(sources.file(region.span.file)),
        dialect_(dialect),
        correction_(correction),
        edits_(editsIn(region, correction)) {}

  [[nodiscard]] const std::vector<TextEdit>& edits() const { return edits_; }

  [[nodiscard]] std::string description() const {
    if (!correction_.elsewhere.empty() && correction_.steps.front().slip == Slip::Misplaced)
      return fmt::format("move {} to the top", quotedCode(correction_.elsewhere.front().text));
    if (edits_.size() > 1 && isOneLine() && !isUniform() && extent().size() <= 2 * kContext)
      return "write " + quotedCode(corrected(widened(extent(), 0)));
    if (edits_.size() > 1 && isUniform())
      return fmt::format("{} in {} places", describe(edits_.front()), edits_.size());
    std::string text;
    for (const TextEdit& edit : edits_) {
      if (!text.empty()) text += &edit == &edits_.back() ? ", and " : ", ";
      text += describe(edit);
    }
    return text;
  }

  [[nodiscard]] std::string hint() const {
    std::string text;
    for (const Correction::Step& step : correction_.steps) {
      if (text.find(hintOf(step.slip)) == std::string::npos)
        text += fmt::format("{}{}", text.empty() ? "" : ", and ", hintOf(step.slip));
    }
    return text;
  }

  [[nodiscard]] const TextEdit& nearest(Span place) const {
    return *std::min_element(edits_.begin(), edits_.end(),
                             [&](const TextEdit& a, const TextEdit& b) {
                               return distance(a.span, place) < distance(b.span, place);
                             });
  }

  /// The corrected text near `place`, in backquotes: a word alone, or else its line.
  [[nodiscard]] std::string proposal(Span place) const {
    const TextEdit& edit = nearest(place);
    const bool isWord = std::ranges::all_of(correction_.steps, [](const Correction::Step& step) {
      return step.slip == Slip::WrongWord;
    });
    if ((isWord && edit.span.size() > 0) || !correction_.elsewhere.empty())
      return quotedCode(correction_.elsewhere.empty() ? edit.text
                                                      : correction_.elsewhere.front().text);
    const Span shown = widened(isOneLine() ? extent() : edit.span, kContext);
    const Span line = widened(shown, UINT32_MAX);
    return quotedCode(fmt::format("{}{}{}", shown.begin > line.begin ? "... " : "",
                                  corrected(shown), shown.end < line.end ? " ..." : ""));
  }

  /// Whether a quotation shows the change, as it does not for a line that comes or goes.
  [[nodiscard]] bool isQuotable(Span place) const {
    const TextEdit& edit = nearest(place);
    const bool changesLines = edit.text.find('\n') != std::string::npos ||
                              sources_.text(edit.span).find('\n') != std::string_view::npos;
    return !changesLines && correction_.elsewhere.empty() &&
           !trimmed(corrected(widened(edit.span, kContext))).empty();
  }

  /// The span without the blanks at its ends.
  [[nodiscard]] Span tight(Span span) const {
    const std::string_view whole = sources_.text(span);
    const std::string_view core = trimmed(whole);
    const std::uint32_t begin =
        span.begin + (core.empty() ? 0 : static_cast<std::uint32_t>(core.data() - whole.data()));
    return {span.file, begin, begin + static_cast<std::uint32_t>(core.size())};
  }

 private:
  static std::uint32_t distance(Span a, Span b) {
    return std::max(a.begin, b.begin) - std::min({a.end, b.end, std::max(a.begin, b.begin)});
  }

  [[nodiscard]] Span extent() const {
    return {edits_.front().span.file, edits_.front().span.begin, edits_.back().span.end};
  }
  [[nodiscard]] bool isOneLine() const {
    return sources_.text(extent()).find('\n') == std::string_view::npos;
  }
  [[nodiscard]] bool isUniform() const {
    return std::ranges::all_of(edits_, [&](const TextEdit& edit) {
      const std::string_view old = trimmed(sources_.text(edit.span));
      return !old.empty() && old == trimmed(sources_.text(edits_.front().span)) &&
             trimmed(edit.text) == trimmed(edits_.front().text);
    });
  }

  /// `span` with the code of its lines that lies within `reach`, and no word cut in two.
  [[nodiscard]] Span widened(Span span, std::uint32_t reach) const {
    const std::string& text = file_.text();
    const auto start = static_cast<std::uint32_t>(lineStart(text, span.begin));
    const std::size_t end = std::min(text.find('\n', span.end), text.size());
    const std::size_t from = span.begin - std::min<std::size_t>(span.begin - start, kLongestLine);
    const SourceFile line("", text.substr(from, std::min(end, span.end + kLongestLine) - from));
    const TokenList tokens(line, dialect_);
    Span wide = span;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      const auto first = static_cast<std::uint32_t>(from + tokens[at].span.begin);
      const auto last = static_cast<std::uint32_t>(from + tokens[at].span.end);
      if (distance({span.file, first, last}, span) > reach) continue;
      wide.begin = std::min(wide.begin, first);
      wide.end = std::max(wide.end, last);
    }
    return wide;
  }

  [[nodiscard]] std::string corrected(Span span) const {
    std::vector<TextEdit> within = edits_;
    std::erase_if(within, [&](const TextEdit& edit) { return !span.contains(edit.span); });
    return applied(sources_.text(span), span.begin, std::move(within));
  }

  [[nodiscard]] std::string describe(const TextEdit& edit) const {
    const std::string_view old = trimmed(sources_.text(edit.span));
    const std::uint32_t line = file_.position(tight(edit.span).begin).line;
    const bool ownLine = edit.text.find('\n') != std::string::npos;
    if (trimmed(edit.text).empty()) {
      const bool isBracket = old.size() == 1 && old.find_first_of("(){}[]") == 0;
      return isBracket ? fmt::format("remove the `{}` at {}:{}", old, line,
                                     file_.position(tight(edit.span).begin).column)
                       : "remove " + quotedCode(old);
    }
    if (!old.empty()) {
      return fmt::format("replace {} with {}{}", quotedCode(old), quotedCode(edit.text),
                         correction_.elsewhere.empty() ? "" : fmt::format(" on line {}", line));
    }
    if (ownLine)
      return fmt::format("add {} {} line {}", quotedCode(edit.text),
                         edit.text.front() == '\n' ? "after" : "before", line);
    // An insertion touches the token that it belongs with.
    const Span around = widened(edit.span, 0);
    if (around.begin < edit.span.begin)
      return fmt::format("insert {} after {}", quotedCode(edit.text),
                         quotedCode(sources_.text({around.file, around.begin, edit.span.begin})));
    return fmt::format("insert {} before {}", quotedCode(edit.text),
                       quotedCode(sources_.text(around)));
  }

  static constexpr std::size_t kLongestLine = 400;
  const Sources& sources_;
  const SourceFile& file_;
  Dialect dialect_;
  const Correction& correction_;
  std::vector<TextEdit> edits_;
};

bool isOfGrammar(const Diagnostic& error) {
  return error.code == Code::SyntaxError || error.code == Code::UnclosedBracket ||
         error.code == Code::MissingQuantifier;
}

/// Moves a syntax error to its cause, if its message speaks of something else.
void restate(Diagnostic& error, const Sources& sources, const Describer& describer,
             const Correction& correction) {
  const TextEdit& edit = describer.nearest(error.span);
  const Span cause = describer.tight(edit.span);
  const Slip slip = correction.steps.front().slip;
  if (cause == error.span && slip == Slip::WrongWord && error.code == Code::MissingQuantifier)
    error.code = Code::UnknownName;
  if (!isOfGrammar(error) || correction.steps.size() > 1 || cause.size() == 0 ||
      !correction.elsewhere.empty())
    return;
  if (std::ranges::any_of(describer.edits(),
                          [&](const TextEdit& each) { return each.span.overlaps(error.span); }))
    return;
  error.code = Code::SyntaxError;
  error.span = cause;
  error.message =
      fmt::format(fmt::runtime(slip == Slip::WrongWord ? "{} is not the word that is needed here"
                                                       : "{} does not belong here"),
                  quotedCode(sources.text(cause)));
}

std::string helpFor(const Diagnostic& error, const Describer& best, const Correction& correction,
                    const Describer* rival) {
  std::string help;
  for (const Correction::Step& step : correction.steps) {
    if (rival == nullptr && correction.steps.size() <= 2 &&
        help.find(step.lesson) == std::string::npos)
      help += fmt::format("{}; ", step.lesson);
  }
  if (!best.isQuotable(error.span) || (rival != nullptr && !rival->isQuotable(error.span)))
    return help + best.description() + (rival != nullptr ? ", or " + rival->description() : "");
  return fmt::format("{}did you mean {}{}?", help, best.proposal(error.span),
                     rival != nullptr ? " or " + rival->proposal(error.span) : "");
}

Cure cureOf(const Describer& describer) {
  return {describer.description(), describer.edits(), describer.hint()};
}

}  // namespace

Fix fixOf(const Sources& sources, Dialect dialect, const Region& region,
          const Correction& correction) {
  const Describer describer(sources, dialect, region, correction);
  return {describer.edits(), describer.description(), describer.hint()};
}

void advise(std::vector<Diagnostic>& diagnostics, const Sources& sources, Dialect dialect,
            const Region& region, const Correction& correction, const Correction* rival) {
  const Describer best(sources, dialect, region, correction);
  std::optional<Describer> second;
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
    error.help = helpFor(error, best, correction, second ? &*second : nullptr);
    error.cure = cureOf(best);
    error.rivalCure = second ? std::optional(cureOf(*second)) : std::nullopt;
  }
}

}  // namespace assay::amend
