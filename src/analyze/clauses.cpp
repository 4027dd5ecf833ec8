#include "analyze/clauses.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "analyze/model_finder.hpp"
#include "analyze/problem.hpp"
#include "instance/naming.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostShares = 10;

/// Gives `reader` the clauses for traces of one length.
void spellOut(Problem& problem, unsigned states, const Solver::ClauseReader& reader) {
  Solver& solver = problem.solver();
  solver.divertClauses(reader);
  for (const Literal literal : problem.assume({}, states)) solver.require(literal);
  solver.require(problem.symmetryBreaker(states));
  solver.definePending();
}

int highestVariable(std::span<const int> clause) {
  int highest = 0;
  for (const int literal : clause) highest = std::max(highest, std::abs(literal));
  return highest;
}

}  // namespace

Statistics statisticsOf(const Model& model, const Command& command, const Scope& scope,
                        unsigned states, Semantics semantics, const Stop& stop) {
  Problem problem(model, scope, claimsOf(model, command), semantics, stop, Problem::Use::Verdict);
  std::vector<Encoder::Authorship> authors{{}};
  problem.encoder().recordAuthors(authors);
  Statistics statistics{.states = states};
  std::map<Span, std::uint64_t> shares;
  spellOut(problem, states, [&](std::uint32_t gate, std::span<const int> clause) {
    ++statistics.clauses;
    statistics.variables = std::max<std::uint64_t>(statistics.variables, highestVariable(clause));
    const auto after =
        std::ranges::upper_bound(authors, std::size_t{gate}, {}, &Encoder::Authorship::firstGate);
    if (const Expr* statement = std::prev(after)->statement) ++shares[statement->span];
  });
  for (const auto& [span, clauses] : shares) statistics.costliest.push_back({span, clauses});
  std::ranges::stable_sort(statistics.costliest, std::greater{}, &Statistics::Share::clauses);
  statistics.costliest.resize(std::min(statistics.costliest.size(), kMostShares));
  return statistics;
}

std::string dimacsOf(const Model& model, const Command& command, Semantics semantics,
                     const Stop& stop) {
  Problem problem(model, deriveScope(model, command), claimsOf(model, command), semantics, stop,
                  Problem::Use::Verdict);
  std::string clauses = "-1 0\n";
  std::size_t count = 1;
  int variables = 1;
  spellOut(problem, 1, [&](std::uint32_t /*gate*/, std::span<const int> clause) {
    fmt::format_to(std::back_inserter(clauses), "{} 0\n", fmt::join(clause, " "));
    variables = std::max(variables, highestVariable(clause));
    ++count;
  });
  std::string legend;
  const AtomNames names(model, emptyInstance(model, problem.bounds().universe()));
  problem.forEachCell(1, [&](RelationId relation, unsigned /*state*/, const Cell& cell) {
    const int variable = cell.present.isConstant() ? 0 : problem.solver().variableOf(cell.present);
    if (variable > 1)
      legend += fmt::format("c {} {} {}\n", variable, relationName(model, relation),
                            names.tuple(problem.bounds().upper(relation), cell.tuple));
  });
  return fmt::format("{}p cnf {} {}\n{}", legend, variables, count, clauses);
}

}  // namespace assay
