#include "syntax/characters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "source/utf8.hpp"

namespace assay::syntax {
namespace {

struct Lookalike {
  std::u32string_view codes;
  std::string_view name;
  std::string_view advice;
};

constexpr auto kLookalikes = std::to_array<Lookalike>({
    {U"“”„‟″«»", "a typeset double quote", "write `\"`"},
    {U"‐‑‒−﹣－", "a typeset minus or hyphen", "write `-`"},
    {U"–—―", "a dash", "write `-` for a difference, or `--` to start a comment"},
    {U"→⟶↦×", "a product sign", "write `->` for a product, or `=>` for an implication"},
    {U"⇒⟹", "an implication sign", "write `=>` or `implies`"},
    {U"⇔⟺↔", "an equivalence sign", "write `<=>` or `iff`"},
    {U"∧", "a conjunction sign", "write `and`"},
    {U"∨", "a disjunction sign", "write `or`"},
    {U"¬", "a negation sign", "write `not`"},
    {U"∀", "a universal quantifier", "write `all`"},
    {U"∃", "an existential quantifier", "write `some`"},
    {U"∄", "a negated existential quantifier", "write `no`"},
    {U"∈∊⊆⊂", "a membership or subset sign", "write `in`"},
    {U"∉⊈⊄", "a negated membership or subset sign", "write `not in`"},
    {U"⊇⊃∋", "a superset sign", "swap the two sides and write `in`"},
    {U"∪", "a union sign", "write `+`"},
    {U"∩", "an intersection sign", "write `&`"},
    {U"∖\\", "a set difference sign", "write `-`"},
    {U"∅", "an empty set sign", "write `none`"},
    {U"≠", "an inequality sign", "write `!=`"},
    {U"≤⩽", "a less-or-equal sign", "write `=<`"},
    {U"≥⩾", "a greater-or-equal sign", "write `>=`"},
    {U"·∙⋅•⋈", "a typeset dot", "write `.` for a join, or `|` before a quantifier's body"},
    {U"∣│¦", "a typeset bar", "write `|`"},
    {U"∗⋆", "a typeset asterisk", "write `*`"},
    {U"∼˜", "a typeset tilde", "write `~`"},
    {U"ˆ", "a typeset circumflex", "write `^`"},
    {U"◁⊲", "a domain restriction sign", "write `<:`"},
    {U"▷⊳", "a range restriction sign", "write `:>`"},
    {U"⊕", "an override sign", "write `++`"},
    {U"□◻", "a box", "write `always`"},
    {U"◇◊⋄", "a diamond", "write `eventually`"},
    {U"○◯", "a circle", "write `after`"},
    {U"…", "an ellipsis", "write `..` for a range"},
    {U"÷", "a division sign", "write `div[a, b]`"},
    {U"%", "a percent sign", "write `rem[a, b]` for a remainder, or `--` to start a comment"},
    {U"`´", "an accent", "write `'` for a prime"},
    {U"?", "a question mark", "write a conditional as `condition => a else b`"},
    {U"\uFFFD", "the mark of a damaged character", "retype it, and save the file as UTF-8"},
});

const Lookalike* findLookalike(char32_t code) {
  const auto* found = std::ranges::find_if(kLookalikes, [code](const Lookalike& entry) {
    return entry.codes.find(code) != std::u32string_view::npos;
  });
  return found == kLookalikes.end() ? nullptr : found;
}

bool within(char32_t code, char32_t first, char32_t last) { return code >= first && code <= last; }

/// The blocks of Unicode that hold punctuation and symbols, less the letters and currency signs
/// in them, which Alloy allows in names.
bool isSymbol(char32_t code) {
  if (code < 0xC0) return !within(code, 0xA2, 0xA5) && code != 0xAA && code != 0xB5 && code != 0xBA;
  return within(code, 0x2000, 0x206F) || within(code, 0x2190, 0x2BFF) ||
         within(code, 0x2E00, 0x2E7F) || within(code, 0x3000, 0x3004) ||
         within(code, 0x3008, 0x3020) || within(code, 0xE000, 0xF8FF) ||
         within(code, 0xFF01, 0xFF0F) || within(code, 0xFF1A, 0xFF20) ||
         within(code, 0xFF5B, 0xFF65) || within(code, 0x1F000, 0x1FAFF);
}

}  // namespace

bool isBlank(char32_t code) {
  constexpr char32_t kEndOfFileMark = 0x1A;
  if (code < 0x80) return code == ' ' || within(code, '\t', '\r') || code == kEndOfFileMark;
  return code == 0x85 || code == 0xA0 || within(code, 0x2000, 0x200F) ||
         within(code, 0x2028, 0x2029) || code == 0x202F || within(code, 0x205F, 0x2060) ||
         code == 0x3000 || code == 0xFEFF;
}

bool isLetter(char32_t code) {
  if (code < 0x80) {
    return within(code, 'a', 'z') || within(code, 'A', 'Z') || code == '_' || code == '$';
  }
  return !isBlank(code) && !isSymbol(code) && findLookalike(code) == nullptr;
}

bool isPrime(char32_t code) { return code == '\'' || code == U'‘' || code == U'’' || code == U'′'; }

/// They are what the advice quotes, unless that is an example with operands.
std::vector<std::string_view> spellingsOf(char32_t code) {
  std::vector<std::string_view> spellings;
  const Lookalike* lookalike = findLookalike(code);
  if (lookalike == nullptr || !lookalike->advice.starts_with("write `")) return spellings;
  for (std::string_view rest = lookalike->advice; rest.find('`') != std::string_view::npos;) {
    rest.remove_prefix(rest.find('`') + 1);
    const std::string_view quoted = rest.substr(0, rest.find('`'));
    rest.remove_prefix(quoted.size() + 1);
    if (quoted.find('[') == std::string_view::npos) spellings.push_back(quoted);
  }
  return spellings;
}

Diagnostic strayCharacter(char32_t code, Span span) {
  std::string shown = fmt::format("U+{:04X}", static_cast<std::uint32_t>(code));
  const bool invisible = code < ' ' || within(code, 0x7F, 0x9F) || code == 0xAD ||
                         within(code, 0x202A, 0x202E) || within(code, 0x2061, 0x206F);
  if (!invisible) {
    std::string character;
    appendUtf8(character, code);
    shown = fmt::format("`{}` ({})", character, shown);
  }
  if (const Lookalike* lookalike = findLookalike(code)) {
    return {Code::StrayCharacter, Severity::Error, span,
            fmt::format("{} is {}, which Alloy does not read", shown, lookalike->name),
            std::string(lookalike->advice)};
  }
  return {Code::StrayCharacter, Severity::Error, span,
          fmt::format("the character {} can stand only in a comment or a string", shown)};
}

}  // namespace assay::syntax
