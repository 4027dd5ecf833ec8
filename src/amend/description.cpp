// What is said about a correction is read off its edits, so it cannot disagree with them.

#include "amend/description.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "edit/mutation.hpp"
#include "edit/text_edits.hpp"

namespace assay::amend {
namespace {

/// A line of up to twice this many bytes is quoted whole; of a longer one, this many on each side.
constexpr std::uint32_t kContext = 40;
/// A generated model can be one line of megabytes.
constexpr std::uint32_t kLongestLine = 400;
constexpr std::string_view kBlanks = " \t\n";

std::string_view withoutBlanks(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(kBlanks)));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

std::uint32_t distanceBetween(Span a, Span b) {
  const std::uint32_t later = std::max(a.begin, b.begin);
  return later - std::min({a.end, b.end, later});
}

bool isOneOf(std::string_view text, std::string_view characters) {
  return text.size() == 1 && characters.find(text) != std::string_view::npos;
}

}  // namespace

Description::Description(const Sources& sources, Dialect dialect, const Region& region,
                         const Correction& correction)
    : sources_(sources),
      file_(sources.file(region.span.file)),
      dialect_(dialect),
      correction_(correction),
      edits_(editsIn(region, correction)) {}

const TextEdit& Description::nearest(Span place) const {
  return *std::min_element(edits_.begin(), edits_.end(), [&](const TextEdit& a, const TextEdit& b) {
    return distanceBetween(a.span, place) < distanceBetween(b.span, place);
  });
}

std::string Description::instruction(bool withLine) const {
  if (!correction_.elsewhere.empty() && correction_.steps.front().slip == Slip::Misplaced)
    return fmt::format("move {} to the top", quotedCode(correction_.elsewhere.front().text));
  if (std::string pair = instructionForPair(); !pair.empty())
    return withLine ? fmt::format("{} on line {}", pair, file_.position(extent().end).line) : pair;
  withLine = withLine || spansLines(extent()) || !correction_.elsewhere.empty();

  std::vector<std::string> parts;
  for (const TextEdit& edit : edits_) {
    const auto isAlike = [&](const TextEdit& other) {
      return trimmed(edit.span).size() > 0 &&
             withoutBlanks(other.text) == withoutBlanks(edit.text) &&
             sources_.text(trimmed(other.span)) == sources_.text(trimmed(edit.span));
    };
    if (&*std::ranges::find_if(edits_, [&](const TextEdit& other) {
          return &other == &edit || isAlike(other);
        }) != &edit)
      continue;
    const auto times = std::ranges::count_if(edits_, isAlike);
    parts.push_back(times > 1
                        ? fmt::format("{} in {} places", instructionFor(edit, false, false), times)
                        : instructionFor(edit, true, withLine));
  }
  if (parts.size() > 1) parts.back().insert(0, "and ");
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// For one slip that takes two edits on a line. Empty for any other correction.
std::string Description::instructionForPair() const {
  const Slip slip = correction_.steps.front().slip;
  if (correction_.steps.size() > 1 || spansLines(extent()) ||
      (slip != Slip::Brackets && slip != Slip::Misplaced))
    return {};
  if (slip == Slip::Brackets && edits_.size() != 2) return {};
  const std::string_view opener = withoutBlanks(edits_.front().text);
  const std::string inner =
      edits_.size() == 2
          ? quotedCode(sources_.text({extent().file, edits_[0].span.end, edits_[1].span.begin}))
          : "";
  if (slip == Slip::Brackets && opener.empty())
    return fmt::format("remove the brackets around {}", inner);
  if (slip == Slip::Brackets && trimmed(edits_.front().span).size() == 0 && opener != "[")
    return fmt::format("put {} in {}", inner, opener == "(" ? "parentheses" : "braces");
  return "write " + quotedCode(corrected(wholeWords(extent())));
}

std::string Description::instructionFor(const TextEdit& edit, bool withNeighbour,
                                        bool withLine) const {
  const Span span = trimmed(edit.span);
  const std::string_view old = sources_.text(span);
  const std::uint32_t line = file_.position(span.begin).line;
  if (old.empty() && edit.text.find('\n') != std::string::npos)
    return fmt::format("add {} {} line {}", quotedCode(edit.text),
                       edit.text.front() == '\n' ? "after" : "before", line);

  std::string place;
  // A sign needs its neighbour to be found by. An insertion touches the token that it belongs with.
  if (withNeighbour && (old.empty() || isOneOf(old, "()[]{},:;.|"))) {
    const std::size_t last = file_.text().find_last_not_of(" \t", span.begin - 1);
    const bool follows = span.begin > 0 && last != std::string::npos &&
                         file_.text()[last] != '\n' && (!old.empty() || last + 1 == span.begin);
    const std::uint32_t end = follows ? static_cast<std::uint32_t>(last + 1) : span.end;
    const Span word = wholeWords({span.file, end, end});
    const Span neighbour =
        follows ? Span{span.file, word.begin, end} : Span{span.file, end, word.end};
    if (neighbour.size() > 0)
      place =
          fmt::format(" {} {}", follows ? "after" : "before", quotedCode(sources_.text(neighbour)));
  }
  const bool isLost = withNeighbour && place.empty() && isOneOf(old, "()[]{}");
  const std::string where = withLine || isLost ? fmt::format(" on line {}", line) : "";
  if (old.empty()) return fmt::format("insert {}{}{}", quotedCode(edit.text), place, where);
  if (withoutBlanks(edit.text).empty())
    return fmt::format("remove {}{}{}", quotedCode(old), place, where);
  return fmt::format("replace {}{} with {}{}", quotedCode(old), place, quotedCode(edit.text),
                     where);
}

std::string Description::hint() const {
  constexpr std::array kHints{"a word is misspelt, or is not the one that is needed",
                              "an operator or keyword is not the one that is needed",
                              "something is missing",
                              "something should be left out",
                              "something is in the wrong place",
                              "the brackets do not group this as it is meant"};
  std::string text;
  for (const Correction::Step& step : correction_.steps) {
    const char* part = kHints.at(static_cast<std::size_t>(step.slip));
    if (text.find(part) == std::string::npos)
      text += fmt::format("{}{}", text.empty() ? "" : ", and ", part);
  }
  return text;
}

std::string Description::quotation(Span place) const {
  const TextEdit& edit = nearest(place);
  const bool isOneSlip = correction_.steps.size() == 1;
  if (!correction_.elsewhere.empty() || edit.text.find('\n') != std::string::npos ||
      spansLines(edit.span))
    return {};
  if (isOneSlip && correction_.steps.front().slip == Slip::WrongWord) return quotedCode(edit.text);
  if (isOneSlip && correction_.steps.front().slip != Slip::Extra && spansLines(extent())) return {};

  const Span changed = spansLines(extent()) ? edit.span : extent();
  const Span line = withCodeWithin(changed, kLongestLine);
  const Span shown = line.size() <= 2 * kContext ? line : withCodeWithin(changed, kContext);
  const std::string text = corrected(shown);
  if (withoutBlanks(text).size() < 2) return {};
  return quotedCode(fmt::format("{}{}{}", shown.begin > line.begin ? "... " : "", text,
                                shown.end < line.end ? " ..." : ""));
}

Span Description::trimmed(Span span) const {
  const std::string_view whole = sources_.text(span);
  const std::string_view core = withoutBlanks(whole);
  const std::uint32_t begin =
      span.begin + (core.empty() ? 0 : static_cast<std::uint32_t>(core.data() - whole.data()));
  return {span.file, begin, begin + static_cast<std::uint32_t>(core.size())};
}

Span Description::extent() const {
  return {edits_.front().span.file, edits_.front().span.begin, edits_.back().span.end};
}

bool Description::spansLines(Span span) const {
  return sources_.text(span).find('\n') != std::string_view::npos;
}

/// `span` up to the blanks on either side, within reason.
Span Description::wholeWords(Span span) const {
  const Span widest = withCodeWithin(span, kContext);
  const auto isBlankAt = [&](std::uint32_t at) {
    return kBlanks.find(file_.text()[at]) != std::string_view::npos;
  };
  while (span.begin > widest.begin && !isBlankAt(span.begin - 1)) --span.begin;
  while (span.end < widest.end && !isBlankAt(span.end)) ++span.end;
  return span;
}

/// `span` with the tokens of its lines that lie within `reach` of it.
Span Description::withCodeWithin(Span span, std::uint32_t reach) const {
  const std::string& text = file_.text();
  const std::size_t from = std::max<std::size_t>(lineStart(text, span.begin),
                                                 span.begin - std::min(span.begin, kLongestLine));
  const std::size_t to = std::min<std::size_t>(text.find('\n', span.end), span.end + kLongestLine);
  const SourceFile line("", text.substr(from, to - from));
  // A cut through a character makes it another text, in another encoding.
  if (line.text().size() != line.bytes().size()) return span;
  const TokenList tokens(line, dialect_);
  Span wide = span;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Span token{span.file, static_cast<std::uint32_t>(from + tokens[at].span.begin),
                     static_cast<std::uint32_t>(from + tokens[at].span.end)};
    if (distanceBetween(token, span) > reach) continue;
    wide.begin = std::min(wide.begin, token.begin);
    wide.end = std::max(wide.end, token.end);
  }
  return wide;
}

std::string Description::corrected(Span span) const {
  std::vector<TextEdit> within = edits_;
  std::erase_if(within, [&](const TextEdit& edit) { return !span.contains(edit.span); });
  return applied(sources_.text(span), span.begin, std::move(within));
}

}  // namespace assay::amend
