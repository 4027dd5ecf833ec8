#pragma once

#include <fmt/format.h>

#include <random>
#include <string>

#include "unit/analyze/schemas.hpp"

namespace assay::exhaustive {

/// Each call has a witness of its own.
constexpr const char* kPredicates = R"(
pred meets[s: set univ] { some x: A | x in s }
pred covers[s: set univ] { all x: A | x in s }
)";

/// Writes formulas over the names of a schema. In a form, F, S, R and N stand for a formula, a set,
/// a binary relation and a number, and V declares a variable for the rest of the form.
class FormulaWriter {
 public:
  FormulaWriter(const Schema& schema, unsigned seed) : schema_(schema), random_(seed) {}

  std::string formula() {
    std::string body = write('F', 3);
    for (auto more = random_() % 3; more > 0; --more) body += " and " + write('F', 2);
    // Sets can be quantified only where they are skolemized.
    if (random_() % 8 == 0) body = fill("some V: set A | F and F", 3);
    if (random_() % 12 == 0 && schema_.hasTwoAtoms) {
      chosen_ = true;
      body = fill("some q: A -> lone A | F and F", 2);
      chosen_ = false;
    }
    return body;
  }

 private:
  const std::string& anyOf(const Words& words) { return words[random_() % words.size()]; }

  std::string write(char sort, int depth) {
    static const Words kAtomic{"some S",
                               "no S",
                               "one S",
                               "lone S",
                               "S in S",
                               "S = S",
                               "S != S",
                               "S not in S",
                               "R in R",
                               "R = R",
                               "some R",
                               "lone R",
                               "N = N",
                               "N < N",
                               "N > N",
                               "N =< N",
                               "N >= N",
                               "disj[S, S]",
                               "meets[S]",
                               "meets[S] and meets[S]",
                               "not covers[S] and not covers[S]"};
    static const Words kFormulas{"F and F",
                                 "F or F",
                                 "F implies F",
                                 "F iff F",
                                 "not F",
                                 "F implies F else F",
                                 "all V: S | F",
                                 "some V: S | F",
                                 "some V: A | F",
                                 "all V: A | F",
                                 "no V: S | F",
                                 "one V: S | F",
                                 "lone V: S | F",
                                 "some disj V, V: A | F",
                                 "some V: A, V: S | F or F",
                                 "all V: S, V: A | F and F",
                                 "no V, V: S | F or F",
                                 "some V: A | some V: S | some V: A | F",
                                 "all disj V, V: A | F",
                                 "let V = S | F",
                                 "R in S -> lone S",
                                 "R in S one -> some S"};
    static const Words kTemporal{"always F",
                                 "eventually F",
                                 "after F",
                                 "before F",
                                 "once F",
                                 "historically F",
                                 "F until F",
                                 "F since F",
                                 "F releases F",
                                 "F triggered F",
                                 "S' in S",
                                 "always before F",
                                 "eventually once before F"};
    static const Words kSets{
        "S + S", "S - S", "S & S", "S.R", "R.S", "{ V: S | F }", "F implies S else S"};
    static const Words kRelations{"R + R",   "R - R",  "R & R",  "R.R",    "~R",    "^R",
                                  "A <: *R", "S -> S", "S <: R", "R :> S", "R ++ R"};
    static const Words kNumbers{"#S",        "#S",        "#R",        "plus[N, N]",  "minus[N, N]",
                                "mul[N, N]", "div[N, N]", "rem[N, N]", "sum V: A | N"};
    static const Words kSums{"int[A.f]",
                             "int[max[A.f]]",
                             "int[(A & S).f]",
                             "A.f",
                             "int[F implies N else A.f]",
                             "int[F implies A.f else N]"};
    if (sort == 'N' && depth > 0 && schema_.sets.back() == "Int" && random_() % 2 == 0)
      return fill(anyOf(kSums), depth);
    const bool ends = depth <= 0 || random_() % 3 == 0;
    if (sort == 'F') {
      const bool isTemporal = schema_.isTemporal && random_() % 2 == 0;
      return ends ? fill(anyOf(kAtomic), 2)
                  : fill(anyOf(isTemporal ? kTemporal : kFormulas), depth);
    }
    if (sort == 'N')
      return ends ? (random_() % 2 == 0 ? std::to_string(random_() % 4) : fill("#S", 1))
                  : fill(anyOf(kNumbers), depth);
    if (!ends) return fill(anyOf(sort == 'S' ? kSets : kRelations), depth);
    if (sort == 'R') return chosen_ && random_() % 2 == 0 ? "q" : anyOf(schema_.relations);
    return variables_.empty() || random_() % 3 == 0 ? anyOf(schema_.sets) : anyOf(variables_);
  }

  std::string fill(const std::string& form, int depth) {
    const std::size_t outer = variables_.size();
    Words declared;
    std::string text;
    for (const char letter : form) {
      if (letter == '|') variables_.insert(variables_.end(), declared.begin(), declared.end());
      if (letter == 'V') {
        text += declared.emplace_back(fmt::format("v{}", ++count_));
      } else if (letter == 'F' || letter == 'S' || letter == 'R' || letter == 'N') {
        text += "(" + write(letter, depth - 1) + ")";
      } else {
        text += letter;
      }
    }
    variables_.resize(outer);
    return "(" + text + ")";
  }

  const Schema& schema_;
  std::mt19937 random_;
  Words variables_;
  unsigned count_ = 0;
  /// The relation `q` is in scope.
  bool chosen_ = false;
};

}  // namespace assay::exhaustive
