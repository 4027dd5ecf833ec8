// The parts of `Proposer` that bring in a name: in the place of a wrong one, as an operand or a
// column that was left out, or in a declaration.

#include <fmt/format.h>

#include <algorithm>

#include "amend/proposer.hpp"

namespace assay::amend {
namespace {

using enum syntax::TokenKind;

constexpr std::string_view kColumnLesson = "a join takes one column off each side";
constexpr std::string_view kDeclarationLesson = "a variable must be declared by a quantifier";

/// `x`, `x2` or `xs`.
bool looksLikeVariable(std::string_view name) {
  return name.substr(0, name.find_first_of("0123456789'\"")).size() <= 2;
}

}  // namespace

void Proposer::proposeSpellings(std::size_t at) {
  const std::string_view word = tokens_[at].text;
  if (at + 1 < tokens_.size() && !tokens_.startsLine(at + 1) &&
      !tokens_.gapBefore(at + 1).empty()) {
    const std::string joined = fmt::format("{}{}", word, tokens_[at + 1].text);
    if (vocabulary_.has(joined) || (tokens_.is(at, isInfix) && tokens_.is(at + 1, isInfix)))
      propose({slips::kWrongBlank, Slip::WrongWord, {{at, 2, joined}}});
  }
  if (!tokens_.is(at, Name)) return;
  const bool undeclared = isUndeclared(at);
  const auto respell = [&](const std::string& meant, Cost cost) {
    if (undeclared) return replaceEverywhere(at, meant, cost, Slip::WrongWord);
    propose({cost + slips::kDeclaredLookalike, Slip::WrongWord, {{at, 1, meant}}});
  };
  for (const Choice& known : vocabulary_.resembling(word)) respell(known.name, known.cost);
  for (const Choice& variable : names_) {
    if (!variable.isVariable) continue;
    const std::optional<Cost> cost = misspelling(word, variable.name);
    if (!cost) continue;
    // A spelling that is written several times is more to be trusted than one that is written once.
    const std::vector<std::size_t> declared = tokens_.placesOf(variable.name);
    if (undeclared && declared.size() == 1 && tokens_.placesOf(word).size() > 1) {
      propose({*cost, Slip::WrongWord, {{declared.front(), 1, std::string(word)}}});
    } else {
      respell(variable.name, *cost);
    }
  }

  const auto isKnown = [&](std::string_view part) {
    return vocabulary_.has(part) || std::ranges::count(names_, part, &Choice::name) > 0;
  };
  const bool isDeclaration = isBeingDeclared(tokens_, at);
  for (std::size_t cut = 1;
       (undeclared || isDeclaration) && cut < std::min(word.size(), budgets::kWidest); ++cut) {
    if (!isKnown(word.substr(0, cut)) || !(isDeclaration || isKnown(word.substr(cut)))) continue;
    for (const char* between : {" ", ".", "/"}) {
      propose({slips::kWrongBlank,
               Slip::WrongWord,
               {{at, 1, fmt::format("{}{}{}", word.substr(0, cut), between, word.substr(cut))}}});
    }
  }
}

void Proposer::proposeNames(std::size_t at) {
  if (!tokens_.is(at, Name) || isBeingDeclared(tokens_, at)) return;
  const std::string_view word = tokens_[at].text;
  const bool undeclared = isUndeclared(at);
  for (const Choice& other : names_) {
    if (other.name == word) continue;
    if (undeclared) {
      const Cost sort = other.isVariable && looksLikeVariable(word)
                            ? 0
                            : slips::kOtherSort + (other.isVariable ? choices::kSigOrField : 0);
      replaceEverywhere(at, other.name, slips::kUnrelatedName + sort + other.cost, Slip::WrongWord);
    } else if (fault_.stage == Fault::Stage::Meaning) {
      propose({slips::kUnusual - choices::kSigOrField + other.cost,
               Slip::WrongWord,
               {{at, 1, other.name}}});
    }
  }
  if (fault_.code != Code::AmbiguousName || !isBlamed(at)) return;
  for (const std::string& owner : vocabulary_.ownersOf(word)) {
    propose({slips::kMissingOwner + choices::kSigOrField,
             Slip::Missing,
             {{at, 1, fmt::format("({} <: {})", owner, word)}},
             "`<:` says whose field is meant"});
  }
}

void Proposer::proposeOperands(std::size_t at) {
  const bool afterOperand = tokens_.is(at - 1, endsOperand);
  const bool beforeOperand = tokens_.is(at, startsOperand);
  const bool endsTuple = afterOperand && tokens_.is(at - 2, Arrow) && !tokens_.is(at, Arrow);
  const bool parses = fault_.stage == Fault::Stage::Meaning;
  const bool atBlamed = at >= blamedBegin_ && at <= blamedEnd_;
  for (const Choice& choice : names_) {
    const auto add = [&](std::string_view before, std::string_view after, Cost cost,
                         std::string_view lesson = {}) {
      if (cost + choice.cost <= limit_)
        insert(at, fmt::format("{}{}{}", before, choice.name, after), cost + choice.cost, lesson);
    };
    if (!afterOperand && !beforeOperand) add("", "", slips::kMissingOperand);
    if (endsTuple)
      add("in ", "", slips::kMissingMembership,
          "a tuple is not true or false, but it can lie in a relation");
    if (choice.isVariable && afterOperand) add("| ", "", slips::kMissingOperand + 1);
    if (choice.isSig && !parses && tokens_.is(at - 1, Name)) add(": ", "", slips::kMissingBound);
    if (choice.isSig && !parses && tokens_.is(at - 1, Colon)) add("", " |", slips::kMissingBound);
    if (!parses || !atBlamed) continue;
    if (afterOperand) {
      add(".", "", slips::kMissingColumn, kColumnLesson);
      add("[", "]",
          fault_.code == Code::ArityMismatch || fault_.code == Code::TypeMismatch
              ? slips::kUnusual
              : slips::kMissingOperand);
      if (tokens_.is(at, RightBracket)) add(", ", "", slips::kMissingOperand);
    } else if (beforeOperand) {
      add("", ".", slips::kMissingColumn, kColumnLesson);
      if (tokens_.is(at - 1, LeftBracket)) add("", ",", slips::kMissingOperand);
    }
  }
}

void Proposer::proposeDeclarations(std::size_t use) {
  const std::string_view name = tokens_[use].text;
  const Cost cost = slips::kMissingDeclaration + (looksLikeVariable(name) ? 0 : slips::kOtherSort);
  for (std::size_t at = std::max<std::size_t>(begin_, 1); at <= use; ++at) {
    if (tokens_.is(at, Colon))
      insert(at, fmt::format(", {}", name), cost + choices::kVariable, kDeclarationLesson);
    const bool startsStatement = tokens_.is(at - 1, Bar) || tokens_.is(at - 1, LeftBrace) ||
                                 (tokens_.startsLine(at) && tokens_.is(at - 1, endsOperand));
    for (const Choice& sig : names_) {
      if (!sig.isSig || !startsStatement) continue;
      insert(at, fmt::format("all {}: {} |", name, sig.name), cost + sig.cost, kDeclarationLesson);
      insert(at, fmt::format("some {}: {} |", name, sig.name), cost + sig.cost + 1,
             kDeclarationLesson);
    }
  }
}

}  // namespace assay::amend
