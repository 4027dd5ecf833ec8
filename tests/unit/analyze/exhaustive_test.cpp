// Every instance is confirmed by the evaluator, but nothing confirms that there is none. Here an
// exhaustive search does, for generated commands. ASSAY_CASES=1000000 runs more than the quick
// part, and ASSAY_SEED others.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <random>
#include <string>
#include <vector>

#include "analyze/check.hpp"
#include "analyze/decider.hpp"
#include "resolve/load.hpp"
#include "unit/analyze/every_instance.hpp"

namespace assay::exhaustive {
namespace {

using Words = std::vector<std::string>;

struct Schema {
  std::string text;
  std::string scope;
  /// What the scope says besides `atoms`, as a formula.
  std::string limit;
  unsigned atoms = 0;
  unsigned bitWidth = 0;
  unsigned steps = 1;
  Words sets;
  Words relations;
};

const std::vector<Schema> kSchemas{
    {"sig A { f: lone A }", "3", "", 3, 3, 1, {"A"}, {"f"}},
    {"sig A { f: set A } sig P in A {}", "2", "", 2, 3, 1, {"A", "P"}, {"f"}},
    {"abstract sig A {} sig B extends A { f: one A } sig C extends A {}",
     "3 A, 2 B, 3 C",
     "#B < 3",
     3,
     3,
     1,
     {"A", "B", "C"},
     {"f"}},
    {"sig A { f: set B } sig B { g: lone A }",
     "2 but exactly 2 A",
     "#A = 2",
     2,
     3,
     1,
     {"A", "B"},
     {"f", "g"}},
    {"sig A {} one sig B extends A { t: A lone -> A } lone sig C extends A {}",
     "2",
     "",
     2,
     3,
     1,
     {"A", "B", "C"},
     {"B.t"}},
    {"open util/ordering[A] as o sig A {} sig P in A {}",
     "3",
     "#A = 3",
     3,
     3,
     1,
     {"A", "P", "o/first", "o/last"},
     {"o/next"}},
    {"sig A { f: disj lone Int }", "2", "", 2, 2, 1, {"A", "A.f", "Int"}, {"f"}},
    {"sig A { f, g: lone Int }", "1", "", 1, 3, 1, {"A", "A.f", "A.g", "Int"}, {"f", "g"}},
    {"sig A { f: one A } fact { f = ~f } sig P in A {}", "3", "", 3, 3, 1, {"A", "P"}, {"f"}},
    {"sig A {} var sig P in A {} fact { always lone P' - P }",
     "2 but 3 steps",
     "",
     2,
     3,
     3,
     {"A", "P"},
     {"(P -> P')"}},
    {"var sig A { var f: lone A }", "1 but 3 steps", "", 1, 3, 3, {"A"}, {"f"}},
};

/// Each call has a witness of its own.
constexpr const char* kPredicates = R"(
pred meets[s: set univ] { some x: A | x in s }
pred covers[s: set univ] { all x: A | x in s }
)";

/// Writes formulas over the names of a schema. In a form, F, S, R and N stand for a formula, a set,
/// a binary relation and a number, and V declares a variable for the rest of the form.
class Writer {
 public:
  Writer(const Schema& schema, unsigned seed) : schema_(schema), random_(seed) {}

  std::string command() {
    std::string body = write('F', 3);
    for (auto more = random_() % 3; more > 0; --more) body += " and " + write('F', 2);
    // Sets can be quantified only where they are skolemized.
    if (random_() % 8 == 0) body = fill("some V: set A | F and F", 3);
    if (random_() % 12 == 0 && schema_.steps == 1 && schema_.atoms == 2) {
      chosen_ = true;
      body = fill("some q: A -> lone A | F and F", 2);
      chosen_ = false;
    }
    return random_() % 2 == 0 ? fmt::format("run {{ {} }}", body)
                              : fmt::format("check {{ not ({}) }}", body);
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
      const bool isTemporal = schema_.steps > 1 && random_() % 2 == 0;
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

std::string headOf(const Schema& schema) {
  return fmt::format("{}\nfact {{ {} }}\n", schema.text, schema.limit);
}

/// The limit is a fact for the search here, and a scope for the solver.
const std::vector<Instance>& instancesOf(std::size_t at) {
  static std::vector<std::vector<Instance>> known(kSchemas.size());
  const Schema& schema = kSchemas[at];
  if (known[at].empty()) {
    const std::shared_ptr<const Model> model = loadText(headOf(schema)).model;
    known[at] =
        Lister(*model, universeOf(*model, schema.atoms, schema.bitWidth)).instances(schema.steps);
  }
  return known[at];
}

/// On a shared solver, on one of its own, or on one that keeps the symmetries.
std::vector<Verdict> verdictsOf(const Model& model, unsigned way, Semantics semantics) {
  std::vector<const Command*> commands;
  for (const Command& command : model.commands) commands.push_back(&command);
  std::vector<Verdict> verdicts;
  for (std::size_t at = 0; at < commands.size(); at = verdicts.size()) {
    if (way < 4) {
      for (const CommandResult& result : checkCommands(
               model, std::span(commands).subspan(at, way < 2 ? commands.size() : 1), {semantics}))
        verdicts.push_back(result.verdict);
      continue;
    }
    const std::vector<Claim> claims = claimsOf(model, *commands[at]);
    verdicts.push_back(Decider(model, deriveScope(model, *commands[at]), claims, semantics, {},
                               {Solver::Aim::Solution, false})
                           .resume()
                           .verdict);
  }
  return verdicts;
}

constexpr unsigned kBatch = 50;
#ifdef NDEBUG
constexpr unsigned kQuickCases = 10'000;
#else
constexpr unsigned kQuickCases = 500;
#endif

/// Returns how many of the commands have no instance.
unsigned tryBatch(unsigned seed) {
  const std::size_t which = seed % kSchemas.size();
  const Schema& schema = kSchemas[which];
  Writer writer(schema, seed);
  std::string text = schema.text + kPredicates;
  for (unsigned count = 0; count < kBatch; ++count)
    text += fmt::format("{} for {}{} {} Int\n", writer.command(), schema.scope,
                        schema.scope.size() > 1 ? "," : " but", schema.bitWidth);
  const LoadResult loaded = loadText(text);
  if (!loaded.model) ADD_FAILURE() << loaded.diagnostics.front().message << "\n" << text;
  if (!loaded.model) return 0;
  const Model& model = *loaded.model;
  const std::size_t round = seed / kSchemas.size();
  const Semantics semantics{.preventOverflow = round % 4 == 3};
  const std::vector<Verdict> verdicts = verdictsOf(model, round % 5, semantics);

  std::vector<Instance> instances = instancesOf(which);
  const auto universe = universeOf(model, schema.atoms, schema.bitWidth);
  std::deque<Evaluator> evaluators;
  for (Instance& instance : instances) {
    instance.universe = universe;
    evaluators.emplace_back(model, instance, semantics);
  }
  for (const Command& command : model.commands) {
    const bool exists = std::ranges::any_of(
        evaluators, [&](Evaluator& each) { return each.satisfies(goalOf(command)); });
    EXPECT_EQ(verdicts[command.index], exists ? Verdict::Sat : Verdict::Unsat)
        << "seed " << seed << (semantics.preventOverflow ? ", --no-overflow\n" : "\n")
        << schema.text << kPredicates << model.sources->text(command.span);
  }
  return static_cast<unsigned>(std::ranges::count(verdicts, Verdict::Unsat));
}

unsigned settingOf(const char* name, unsigned otherwise) {
  const char* given = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): one thread
  return given != nullptr ? static_cast<unsigned>(std::stoul(given)) : otherwise;
}

TEST(Exhaustive, AgreesWithTheSolver) {
  const unsigned count = settingOf("ASSAY_CASES", kQuickCases);
  const unsigned first = settingOf("ASSAY_SEED", 0);
  unsigned without = 0;
  for (unsigned batch = 0; batch < count / kBatch; ++batch) without += tryBatch(first + batch);
  fmt::print("{} of {} commands have no instance\n", without, count);
  EXPECT_GT(5 * std::min(without, count - without), count);
}

}  // namespace
}  // namespace assay::exhaustive
