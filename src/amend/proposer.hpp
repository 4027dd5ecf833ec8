#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "amend/costs.hpp"
#include "amend/habits.hpp"
#include "amend/splice.hpp"
#include "amend/tokens.hpp"
#include "amend/vocabulary.hpp"
#include "source/codes.hpp"

namespace assay::amend {

/// The first error of a paragraph.
struct Fault {
  enum class Stage : std::uint8_t { Characters, Grammar, Meaning };
  Stage stage = Stage::Grammar;
  Code code = Code::SyntaxError;
  Span span;
};

/// What kind of thing went wrong, as far as a hint may tell.
enum class Slip : std::uint8_t { WrongWord, WrongOperator, Missing, Extra, Misplaced, Brackets };

/// The undoing of one slip.
struct Proposal {
  Cost cost = 0;
  Slip slip = Slip::Missing;
  std::vector<Splice> splices;
  std::string_view lesson;
};

/// Lists the edits worth trying near an error. Each family of edits has a file of its own.
class Proposer {
 public:
  /// Nothing that costs more than `limit` is listed.
  Proposer(const TokenList& tokens, const Fault& fault, const Vocabulary& vocabulary, Cost limit);

  /// Cheapest first.
  std::vector<Proposal> run() &&;

 private:
  /// Adds the cost of its distance from the error.
  void propose(Proposal proposal);
  void insert(std::size_t at, std::string text, Cost cost, std::string_view lesson = {});
  /// For a change of one token: the same change of every token that is spelled like it.
  void proposeEverywhere(Proposal one);
  void replaceEverywhere(std::size_t at, const std::string& text, Cost cost, Slip slip);
  [[nodiscard]] bool isUndeclared(std::size_t at) const;
  [[nodiscard]] bool isBlamed(std::size_t at) const {
    return at >= blamedBegin_ && at < blamedEnd_;
  }

  // token_edits.cpp
  void proposeHabits(std::size_t at);
  void proposeForgotten(std::size_t at, const Habit& habit);
  void proposeOperators(std::size_t at);
  void proposeRemovals(std::size_t at);
  void proposeMoves(std::size_t at);
  void proposeCharacters(std::size_t at);

  // name_edits.cpp
  void proposeSpellings(std::size_t at);
  void proposeNames(std::size_t at);
  void proposeOperands(std::size_t at);
  void proposeDeclarations(std::size_t use);

  // bracket_edits.cpp
  void proposeClosers();
  void proposeOpeners();
  void proposeBrackets(std::size_t at);
  void proposeGroups(std::size_t first);
  void proposeWiderScope(std::size_t bar);

  const TokenList& tokens_;
  const Fault& fault_;
  const Vocabulary& vocabulary_;
  Cost limit_;
  /// The tokens of the error, and those around it at which edits are tried.
  std::size_t blamedBegin_;
  std::size_t blamedEnd_;
  std::size_t begin_;
  std::size_t end_;
  /// The paragraph's variables, then the global names.
  std::vector<Choice> names_;
  std::vector<Proposal> proposals_;
};

}  // namespace assay::amend
