// Those who propose a change write its new text without regard to the author's layout. Here the old
// and the new text are each cut into tokens and the gaps between them, and the tokens are aligned.
// An old gap with a comment or a line break that the new text lacks is then put into the new gap
// whose neighbours are most like its own. What still differs becomes the edits.

#include "edit/token_edits.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "edit/fragment.hpp"

namespace assay {
namespace {

using syntax::TokenKind;

bool isWhite(char character) { return character == ' ' || character == '\t' || character == '\n'; }

std::string_view leadingWhite(std::string_view text) {
  return text.substr(0, text.find_first_not_of(" \t\n"));
}

std::string_view withoutTrailingWhite(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

bool hasBreak(std::string_view text) { return text.find('\n') != std::string_view::npos; }

/// What a token is to the gap beside it.
enum class Neighbour : std::uint8_t { Term, Connective, Bracket, Operator, Prefix };

bool separatesClauses(TokenKind kind) {
  using enum TokenKind;
  return isAnyOf(kind, {And, Or, Implies, Iff, Else, Bar, Comma, Semicolon, But, Until, Releases,
                        Since, Triggered});
}

Neighbour beforeGap(TokenKind kind) {
  using enum TokenKind;
  if (separatesClauses(kind)) return Neighbour::Connective;
  if (isAnyOf(kind, {LeftParen, LeftBracket, LeftBrace})) return Neighbour::Bracket;
  if (isAnyOf(kind, {All, No,    Some,   Lone,       One,   Sum,    Let,  Disj,
                     Set, Not,   Always, Eventually, After, Before, Once, Historically,
                     Dot, Tilde, Caret,  Star,       Hash,  At,     Slash}))
    return Neighbour::Prefix;
  const bool endsTerm = isAnyOf(kind, {Name, Number, String, RightParen, RightBracket, RightBrace,
                                       Prime, None, Univ, Iden, This, IntSig, StringSig, Steps});
  return endsTerm ? Neighbour::Term : Neighbour::Operator;
}

Neighbour afterGap(TokenKind kind) {
  using enum TokenKind;
  if (separatesClauses(kind)) return Neighbour::Connective;
  if (isAnyOf(kind, {RightParen, RightBracket, RightBrace})) return Neighbour::Bracket;
  const bool continuesTerm = (kind >= Plus && kind <= In) || isAnyOf(kind, {Dot, Colon, Prime});
  return continuesTerm ? Neighbour::Operator : Neighbour::Term;
}

/// Two gaps as one. A line comment in the first keeps a line end after it.
std::string merged(std::string_view first, std::string_view second) {
  const std::string_view kept = withoutTrailingWhite(first);
  const std::string_view lead = leadingWhite(second);
  if (hasBreak(first.substr(kept.size())) && !hasBreak(lead))
    return std::string(first).append(second.substr(lead.size()));
  return std::string(kept).append(second);
}

class Narrowing {
 public:
  Narrowing(const SourceFile& file, const TextEdit& edit)
      : whole_(file.text()),
        span_(edit.span),
        old_(whole_.substr(span_.begin, span_.size())),
        new_(edit.text),
        alignment_(old_, new_),
        reach_(old_.gaps.size()) {
    for (const Fragment::Gap& gap : new_.gaps)
      slots_.push_back({std::string(gap.text), gap.comments});
    reach_.back().last = new_.tokens.size();
    for (std::size_t at = 0, back = old_.tokens.size(); back-- > 0; ++at) {
      reach_[at + 1].first = alignment_.newOf[at] ? *alignment_.newOf[at] + 1 : reach_[at].first;
      reach_[back].last = alignment_.newOf[back].value_or(reach_[back + 1].last);
    }
  }

  std::vector<TextEdit> run() {
    std::vector<std::size_t> lost;
    for (std::size_t gap = 0; gap < old_.gaps.size(); ++gap) {
      if (old_.gaps[gap].isPlain()) {
        keepSpacing(gap);
      } else if (!claim(gap, reach_[gap], false)) {
        lost.push_back(gap);
      }
    }
    // An operand that has moved has taken its gaps along.
    std::erase_if(lost, [&](std::size_t gap) { return claim(gap, {0, new_.tokens.size()}, true); });
    for (const std::size_t gap : lost) restore(gap);
    for (Slot& slot : slots_) {
      if (!slot.earlier.empty()) slot.text = merged(slot.earlier, slot.text);
    }
    fitEnds();
    return differences();
  }

 private:
  /// A neighbour that stays and a space, or two neighbours of the same sort and a space.
  static constexpr unsigned kLeastFit = 3;

  /// The new gaps that lie between the same kept tokens as an old gap, both ends included.
  struct Reach {
    std::size_t first = 0;
    std::size_t last = 0;
  };

  /// A new gap, as it will be written.
  struct Slot {
    std::string text;
    /// Its comments, and its line break, as long as no old gap is known to live on in them.
    std::vector<std::string_view> unclaimed;
    bool isBreakClaimed = false;
    bool hasRestored = false;
    /// The old gap whose comments it has, and what is restored here from the gaps before that.
    std::size_t claimant = 0;
    std::string earlier;
  };

  [[nodiscard]] bool keepsLeft(std::size_t gap, std::size_t slot) const {
    return gap > 0 && slot > 0 && alignment_.newOf[gap - 1] == slot - 1;
  }

  [[nodiscard]] bool keepsRight(std::size_t gap, std::size_t slot) const {
    return gap < old_.tokens.size() && alignment_.newOf[gap] == slot;
  }

  void keepSpacing(std::size_t gap) {
    const std::size_t slot = reach_[gap].first;
    if (keepsLeft(gap, slot) && keepsRight(gap, slot) && new_.gaps[slot].isPlain())
      slots_[slot].text = old_.gaps[gap].text;
  }

  [[nodiscard]] bool hasSameNeighbours(std::size_t gap, std::size_t slot) const {
    return gap > 0 && slot > 0 && gap < old_.tokens.size() && slot < new_.tokens.size() &&
           old_.tokens[gap - 1].text == new_.tokens[slot - 1].text &&
           old_.tokens[gap].text == new_.tokens[slot].text;
  }

  /// Whether the new text has the gap's comments, or else its line break, somewhere in `reach`.
  bool claim(std::size_t gap, Reach reach, bool needsSameNeighbours) {
    const std::vector<std::string_view>& comments = old_.gaps[gap].comments;
    if (comments.empty()) {
      for (std::size_t slot = reach.first; slot <= reach.last; ++slot) {
        if (hasBreak(new_.gaps[slot].text) &&
            (!needsSameNeighbours || hasSameNeighbours(gap, slot)) &&
            !std::exchange(slots_[slot].isBreakClaimed, true))
          return true;
      }
      return false;
    }
    std::vector<std::pair<std::size_t, std::string_view>> claimed;
    for (const std::string_view comment : comments) {
      for (std::size_t slot = reach.first; slot <= reach.last; ++slot) {
        std::vector<std::string_view>& unclaimed = slots_[slot].unclaimed;
        const auto found = std::ranges::find(unclaimed, comment);
        if (found == unclaimed.end()) continue;
        unclaimed.erase(found);
        claimed.emplace_back(slot, comment);
        break;
      }
    }
    const bool hasAll = claimed.size() == comments.size();
    for (const auto& [slot, comment] : claimed) {
      if (hasAll) {
        slots_[slot].claimant = gap;
      } else {
        slots_[slot].unclaimed.push_back(comment);
      }
    }
    return hasAll;
  }

  /// How alike one neighbour of an old gap is to that of a new one. An index is that of a token, or
  /// lies outside them at an end of the text.
  struct Likeness {
    unsigned points = 0;
    bool isMovedOperator = false;
  };

  [[nodiscard]] Likeness likeness(std::size_t old, std::size_t fresh,
                                  Neighbour (*sortOf)(TokenKind)) const {
    const bool oldIsEnd = old >= old_.tokens.size();
    const bool newIsEnd = fresh >= new_.tokens.size();
    if (oldIsEnd || newIsEnd) return {oldIsEnd && newIsEnd ? 2U : 0U};
    const Neighbour sort = sortOf(old_.tokens[old].kind);
    // Authors break their lines at operators, so a gap holds on to these more than to a term.
    if (alignment_.newOf[old] == fresh) return {sort == Neighbour::Term ? 2U : 3U};
    if (sort != Neighbour::Term && sort != Neighbour::Bracket && !alignment_.newOf[old] &&
        !alignment_.isKept[fresh] && old_.tokens[old].text == new_.tokens[fresh].text)
      return {3, true};
    return {sort == sortOf(new_.tokens[fresh].kind) ? 1U : 0U};
  }

  /// Whether a comment can stand there without tearing apart what is written as one.
  [[nodiscard]] bool hasRoom(std::size_t slot) const {
    return !slots_[slot].text.empty() || slot == 0 || slot == new_.tokens.size();
  }

  /// Whether it would part a word such as `some` from its operand, which the author did not.
  [[nodiscard]] bool strandsPrefix(std::size_t gap, std::size_t slot) const {
    const auto followsPrefix = [](const Fragment& code, std::size_t at) {
      return at > 0 && beforeGap(code.tokens[at - 1].kind) == Neighbour::Prefix;
    };
    return followsPrefix(new_, slot) && !followsPrefix(old_, gap);
  }

  /// Two statements that are joined, each in new parentheses, still meet there.
  [[nodiscard]] bool followsNewConnective(std::size_t gap, std::size_t slot) const {
    const auto [first, last] = reach_[gap];
    return keepsLeft(gap, first) && keepsRight(gap, last) && slot > first && slot <= last &&
           separatesClauses(new_.tokens[slot - 1].kind);
  }

  [[nodiscard]] std::optional<std::size_t> bestSlot(std::size_t gap) const {
    const bool isBare = old_.gaps[gap].comments.empty();
    std::optional<std::size_t> best;
    unsigned bestFit = 0;
    for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
      const Likeness left = likeness(gap - 1, slot - 1, beforeGap);
      const Likeness right = likeness(gap, slot, afterGap);
      const bool isNear = slot >= std::max(reach_[gap].first, next_) && slot <= reach_[gap].last;
      if (!isNear && !left.isMovedOperator && !right.isMovedOperator) continue;
      // Of two breaks that meet, the later has the indentation of what follows.
      if (isBare && hasBreak(slots_[slot].text) &&
          !(slots_[slot].hasRestored && keepsRight(gap, slot)))
        continue;
      const unsigned fit = strandsPrefix(gap, slot)
                               ? 0
                               : left.points + right.points + (slots_[slot].text.empty() ? 0 : 1);
      const bool isGood =
          fit >= kLeastFit || followsNewConnective(gap, slot) || (!isBare && hasRoom(slot));
      if (isGood && (!best || fit > bestFit)) {
        best = slot;
        bestFit = fit;
      }
    }
    return best;
  }

  /// A line break that fits nowhere goes with the tokens around it; a comment never does.
  void restore(std::size_t gap) {
    const Fragment::Gap& lost = old_.gaps[gap];
    const std::optional<std::size_t> best = bestSlot(gap);
    if (!best && lost.comments.empty()) return;
    std::size_t slot = best.value_or(reach_[gap].last);
    while (!best && !hasRoom(slot)) ++slot;
    // Straight after a `-` or a `/`, a comment would start too soon.
    const bool needsSpace = !isWhite(lost.text.front()) && !keepsLeft(gap, slot);
    std::string& text = gap < slots_[slot].claimant ? slots_[slot].earlier : slots_[slot].text;
    text = merged(text, std::string(needsSpace ? " " : "").append(lost.text));
    slots_[slot].hasRestored = true;
    if (slot <= reach_[gap].last) next_ = std::max(next_, slot);
  }

  /// A comment that has come to an end of the text meets the white space that is there already.
  void fitEnds() {
    const auto hasComment = [](const Slot& slot) {
      return slot.hasRestored && !withoutTrailingWhite(slot.text).empty();
    };
    if (std::string& text = slots_.front().text; hasComment(slots_.front())) {
      std::string_view lead = leadingWhite(old_.gaps.front().text);
      if (lead.empty() && span_.begin > 0 && !isWhite(whole_[span_.begin - 1])) lead = " ";
      text.replace(0, leadingWhite(text).size(), lead);
    }
    if (std::string& text = slots_.back().text; hasComment(slots_.back())) {
      const bool tookLineEnd = old_.gaps.back().text.ends_with('\n');
      if (tookLineEnd || hasBreak(leadingWhite(whole_.substr(span_.end))))
        text = std::string(withoutTrailingWhite(text)) + (tookLineEnd ? "\n" : "");
    }
  }

  [[nodiscard]] std::vector<TextEdit> differences() const {
    std::vector<TextEdit> edits;
    for (std::size_t first = 0, last = 0; first < old_.gaps.size(); first = ++last) {
      while (last < old_.tokens.size() && !alignment_.newOf[last]) ++last;
      if (std::optional<TextEdit> edit = differenceIn(first, last))
        edits.push_back(std::move(*edit));
    }
    return edits;
  }

  /// For the old gaps from `first` to `last`, which have no kept token between them.
  [[nodiscard]] std::optional<TextEdit> differenceIn(std::size_t first, std::size_t last) const {
    const Reach reach = reach_[first];
    std::string text = slots_[reach.first].text;
    for (std::size_t at = reach.first; at < reach.last; ++at)
      text.append(new_.tokens[at].text).append(slots_[at + 1].text);
    std::size_t begin = old_.gaps[first].begin;
    std::size_t end = old_.gaps[last].end();

    const std::string_view oldHead = old_.gaps[first].text;
    const std::string_view newHead = slots_[reach.first].text;
    if (oldHead.starts_with(newHead) || newHead.starts_with(oldHead)) {
      const std::size_t common = std::min(oldHead.size(), newHead.size());
      begin += common;
      text.erase(0, common);
    }
    const std::string_view oldTail = old_.gaps[last].text;
    const std::string_view newTail = slots_[reach.last].text;
    const std::size_t common = std::min(oldTail.size(), newTail.size());
    if ((oldTail.ends_with(newTail) || newTail.ends_with(oldTail)) &&
        common <= std::min(end - begin, text.size())) {
      end -= common;
      text.resize(text.size() - common);
    }
    if (begin == end && text.empty()) return std::nullopt;
    return TextEdit{{span_.file, span_.begin + static_cast<std::uint32_t>(begin),
                     span_.begin + static_cast<std::uint32_t>(end)},
                    std::move(text)};
  }

  std::string_view whole_;
  Span span_;
  Fragment old_;
  Fragment new_;
  Alignment alignment_;
  std::vector<Reach> reach_;  ///< by old gap
  std::vector<Slot> slots_;   ///< by new gap
  /// No gap is restored before this slot, so that comments stay in their order.
  std::size_t next_ = 0;
};

}  // namespace

std::vector<TextEdit> narrowed(const SourceFile& file, const TextEdit& edit) {
  return Narrowing(file, edit).run();
}

}  // namespace assay
