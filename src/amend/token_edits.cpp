// The parts of `Proposer` that need no names: a keyword or sign that is wrong, missing, extra or in
// the wrong place.

#include <algorithm>
#include <array>

#include "amend/habits.hpp"
#include "amend/proposer.hpp"
#include "source/utf8.hpp"
#include "syntax/characters.hpp"

namespace assay::amend {
namespace {

using enum syntax::TokenKind;

constexpr std::size_t kFarthestMove = 4;
constexpr auto kInfixes =
    std::to_array<std::string_view>({".", "+", "-", "&", "->", "<:", ":>", "=", "!=", "in", "and",
                                     "or", "implies", "iff", "|", ",", ":"});
constexpr auto kPrefixes = std::to_array<std::string_view>({"all", "some", "no", "not", "#", "~"});

bool isClosureSign(TokenKind kind) { return kind == Tilde || kind == Caret || kind == Star; }

/// The text up to `separator`, which is taken off `rest` with it.
std::string_view takeUntil(std::string_view& rest, std::string_view separator) {
  const std::string_view taken = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(rest.size(), taken.size() + separator.size()));
  return taken;
}

/// How many tokens from `first` on spell `phrase`, or 0. The case of a word does not matter.
std::size_t matchOf(const TokenList& tokens, std::size_t first, std::string_view phrase) {
  const auto alike = [](char a, char b) {
    return a == b || (a >= 'A' && a <= 'Z' && a - 'A' + 'a' == b);
  };
  std::size_t at = first;
  for (; !phrase.empty(); ++at) {
    if (at == tokens.size() || !std::ranges::equal(tokens[at].text, takeUntil(phrase, " "), alike))
      return 0;
  }
  return at - first;
}

/// Where the operand that starts at a token ends, if that is a single token or in brackets.
std::optional<std::size_t> endOfOperand(const TokenList& tokens, std::size_t at) {
  while (tokens.is(at, isClosureSign)) ++at;
  if (tokens.is(at, isAtom)) return at + 1;
  if (tokens.is(at, LeftParen) && tokens.partner(at)) return *tokens.partner(at) + 1;
  return std::nullopt;
}

/// Whether a brace closes its block although the indentation goes on.
bool endsEarly(const TokenList& tokens, std::size_t at) {
  if (!tokens.is(at, RightBrace) || at + 1 == tokens.size() || !tokens.startsLine(at + 1))
    return false;
  const std::size_t opening = tokens.indentation(*tokens.partner(at)).size();
  return tokens.indentation(at).size() > opening;
}

}  // namespace

void Proposer::proposeForgotten(std::size_t at, const Habit& habit) {
  // Empty braces after a name make any command legal, by turning its target into a label.
  const bool needsBraces =
      !tokens_.enclosing(at) && !tokens_.is(at - 2, Run) && !tokens_.is(at - 2, Check);
  if (habit.meant == "{}" && !needsBraces) return;
  // So does `let` any paragraph, by turning it into a macro, whose body is not checked.
  if (habit.meant == "let" && !tokens_.enclosing(at)) return;
  // The words that test a set are also quantifiers and multiplicities, which their lesson is not
  // about.
  const bool isOtherUse =
      (habit.meant == "some" || habit.meant == "no") && fault_.code != Code::TypeMismatch;
  insert(at, std::string(habit.meant), habit.cost, isOtherUse ? "" : habit.lesson);
}

void Proposer::proposeHabits(std::size_t at) {
  for (const Habit& habit : habits()) {
    if (habit.cost > limit_) continue;
    if (habit.written.empty()) proposeForgotten(at, habit);
    for (std::string_view rest = habit.written; !rest.empty();) {
      const std::size_t count = matchOf(tokens_, at, takeUntil(rest, "  "));
      if (count == 0) continue;
      const Slip slip = tokens_.is(at, Name) ? Slip::WrongWord : Slip::WrongOperator;
      // A word of another language may also be the model's own.
      const bool isOwn = tokens_.is(at, Name) && !isUndeclared(at);
      Proposal proposal{habit.cost + (isOwn ? slips::kDeclaredLookalike : 0),
                        habit.meant.empty() ? Slip::Extra : slip,
                        {{at, count, std::string(habit.meant)}},
                        habit.lesson};
      const bool isForeign = count == 1 && (isUndeclared(at) || tokens_.is(at, Semicolon));
      isForeign ? proposeEverywhere(std::move(proposal)) : propose(std::move(proposal));
    }
  }
}

void Proposer::proposeOperators(std::size_t at) {
  if (slips::kUnusual > limit_) return;
  const auto tryEach = [&](std::span<const std::string_view> signs, bool replaces) {
    for (const std::string_view sign : signs) {
      insert(at, std::string(sign), slips::kUnusual);
      if (replaces) propose({slips::kUnusual, Slip::WrongOperator, {{at, 1, std::string(sign)}}});
    }
  };
  const bool isSign = at < tokens_.size() && (!isAtom(tokens_[at].kind) || isUndeclared(at)) &&
                      !tokens_.is(at, isOpener) && !tokens_.is(at, isCloser);
  if (tokens_.is(at - 1, endsOperand)) {
    tryEach(kInfixes, isSign);
  } else {
    tryEach(kPrefixes, isSign);
  }
}

void Proposer::proposeRemovals(std::size_t at) {
  const TokenKind kind = tokens_[at].kind;
  Cost cost = slips::kStrayOperator;
  if (isPrefixWord(kind) || (kind >= Abstract && !isInfix(kind))) cost = slips::kStrayKeyword;
  if (kind == No || kind == Not || (kind >= Prime && kind <= Hash) ||
      (kind >= After && kind != Steps && kind != Var))
    cost = slips::kStrayMeaning;
  if (isAtom(kind)) cost = slips::kStrayName;
  if (isOpener(kind) || isCloser(kind))
    cost = slips::kStrayBracket +
           (tokens_.partner(at) && !endsEarly(tokens_, at) && !(isCloser(kind) && isBlamed(at + 1))
                ? slips::kAgainstLayout
                : 0);
  if (at > 0 && tokens_[at - 1].text == tokens_[at].text && !isCloser(kind) && !isOpener(kind))
    cost = slips::kRepeatedToken;
  const bool repeatsQuantifier = isPrefixWord(kind) && tokens_.is(at - 1, Comma);

  propose({cost,
           Slip::Extra,
           {{at, 1, ""}},
           repeatsQuantifier ? "one quantifier serves all the declarations up to its bar" : ""});
  if ((isAtom(kind) && tokens_.is(at + 1, isInfix)) ||
      (isInfix(kind) && tokens_.is(at + 1, isAtom)))
    propose({slips::kStrayOperation, Slip::Extra, {{at, 2, ""}}});
  if (tokens_.is(at, LeftParen) && tokens_.is(at + 1, RightParen))
    propose({slips::kWrongBrackets,
             Slip::Extra,
             {{at, 2, ""}},
             "a call without arguments is just its name"});
}

void Proposer::proposeMoves(std::size_t at) {
  const std::string moved(tokens_[at].text);
  const bool isClosure = tokens_.is(at, isClosureSign);
  const bool isLoose = isClosure || tokens_.is(at, isPrefixWord) || tokens_.is(at, isCloser) ||
                       tokens_.is(at, Prime);
  // `run { foo }` would become `run foo {}`, which compiles and asks for nothing.
  const bool emptiesBlock = tokens_.is(at, LeftBrace) && tokens_.is(at + 2, RightBrace);
  if (at + 1 < tokens_.size() && !isLoose && !emptiesBlock && !tokens_.is(at + 1, isClosureSign)) {
    propose({slips::kMisplaced,
             Slip::Misplaced,
             {{at, 1, std::string(tokens_[at + 1].text)}, {at + 1, 1, moved}}});
  }
  const std::size_t reach = tokens_.is(at, isCloser) ? budgets::kWidest : kFarthestMove;
  for (std::size_t places = 1; isLoose && places <= reach; ++places) {
    const Cost cost = slips::kMisplaced - (isClosure ? 1 : 0) +
                      slips::kEachPlace * static_cast<Cost>(std::min(places, kFarthestMove) - 1);
    const std::size_t ahead = at + 1 + places;
    if (ahead <= tokens_.size() &&
        (places <= kFarthestMove || tokens_.startsLine(ahead) || tokens_.is(ahead, isCloser)))
      propose({cost, Slip::Misplaced, {{at, 1, ""}, {ahead, 0, moved}}});
    if (places <= std::min(at, kFarthestMove))
      propose({cost, Slip::Misplaced, {{at - places, 0, moved}, {at, 1, ""}}});
  }

  const std::optional<std::size_t> middle = endOfOperand(tokens_, at);
  if (middle && tokens_.is(at - 1, After)) {
    propose({slips::kWrongBrackets,
             Slip::WrongOperator,
             {{at - 1, 1, ""}, {*middle, 0, "'"}},
             "`after` is for formulas, and a prime gives the next value of a set"});
  }
  if (!middle || !tokens_.is(*middle, isInfix)) return;
  const std::optional<std::size_t> last = endOfOperand(tokens_, *middle + 1);
  const auto bindsTighter = [&](std::size_t other) {
    return tokens_.is(other, Dot) || tokens_.is(other, Arrow);
  };
  if (last && (bindsTighter(*middle) || !(bindsTighter(at - 1) || bindsTighter(*last)))) {
    propose({slips::kSwappedOperands,
             Slip::Misplaced,
             {{at, *middle - at, std::string(tokens_.text(*middle + 1, *last))},
              {*middle + 1, *last - *middle - 1, std::string(tokens_.text(at, *middle))}},
             tokens_.is(*middle, Dot)
                 ? "a join matches the last column on its left with the first on its right"
                 : ""});
  }
}

void Proposer::proposeCharacters(std::size_t at) {
  Cost cost = slips::kTypeset;
  const std::vector<std::string_view> spellings =
      syntax::spellingsOf(decodeUtf8(tokens_[at].text, 0).code);
  for (const std::string_view spelling : spellings) {
    replaceEverywhere(at, std::string(spelling), cost, Slip::WrongOperator);
    cost += slips::kTypeset;
  }
  replaceEverywhere(at, "", spellings.empty() ? slips::kStrayCharacter : slips::kUnusual,
                    Slip::Extra);
  for (std::size_t first = at - std::min<std::size_t>(at, 1); first <= at; ++first)
    proposeHabits(first);
  proposeOperators(at);
}

}  // namespace assay::amend
