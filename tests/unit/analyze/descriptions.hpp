// A random formula has many instances or none, so it seldom notices that one was lost. A formula
// that describes one instance has few others.

#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <random>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "resolve/load.hpp"
#include "unit/analyze/schemas.hpp"

namespace assay::exhaustive {

class Describer {
 public:
  Describer(const Model& model, const Schema& schema, unsigned seed)
      : model_(model), factory_(model), random_(seed) {
    for (const Words* words : {&schema.sets, &schema.relations}) {
      for (const std::string& word : *words) {
        if (word != "Int") terms_.emplace_back(word, loadExpression(model, word, factory_).expr);
      }
    }
  }

  /// A formula of which one of the instances is an instance, unless a statement about another has
  /// been mixed in. It names a few atoms of `A`, and counts what it cannot spell out with those.
  std::string formula(std::span<const Instance> instances) {
    const Instance& instance = instances[random_() % instances.size()];
    const Instance& other = instances[random_() % instances.size()];
    const std::size_t mixedIn = random_() % (2 * terms_.size());
    named_ = Evaluator(model_, instance).value(*terms_.front().second).tuples();
    for (std::size_t at = 1; at < named_.size(); ++at)
      std::swap(named_[at], named_[random_() % (at + 1)]);
    named_.resize(std::min<std::size_t>(named_.size(), random_() % (kMostNamed + 1)));

    Words states;
    const std::size_t steps = model_.hasVariableRelations ? instance.states.size() + 1 : 1;
    for (std::size_t step = 0; step < steps; ++step) {
      Words statements;
      for (std::size_t at = 0; at < terms_.size(); ++at) {
        Evaluator evaluator(model_, at == mixedIn ? other : instance);
        statements.push_back(statement(terms_[at].first, *instance.universe,
                                       evaluator.value(*terms_[at].second, {}, step)));
      }
      states.push_back(fmt::format("({})", fmt::join(statements, " and ")));
    }
    return quantified(fmt::format("({})", fmt::join(states, "; ")));
  }

 private:
  static constexpr std::size_t kMostNamed = 3;

  [[nodiscard]] std::optional<std::string> nameOf(const Universe& universe, Atom atom) const {
    if (universe.isInteger(atom)) return fmt::format("({})", universe.integerOf(atom));
    const auto found = std::ranges::find(named_, index(atom));
    if (found == named_.end()) return std::nullopt;
    return fmt::format("x{}", found - named_.begin());
  }

  [[nodiscard]] std::string statement(const std::string& term, const Universe& universe,
                                      const TupleSet& value) const {
    Words tuples;
    for (const Tuple tuple : value) {
      Words atoms;
      for (const Atom atom : value.atoms(tuple)) {
        if (const auto name = nameOf(universe, atom)) atoms.push_back(*name);
      }
      if (atoms.size() == value.arity()) tuples.push_back(fmt::to_string(fmt::join(atoms, "->")));
    }
    const std::string count = fmt::format("#{} = {}", term, value.size());
    return tuples.empty() ? count
                          : fmt::format("{} and {} in {}", count, fmt::join(tuples, " + "), term);
  }

  std::string quantified(const std::string& body) {
    if (named_.empty()) return body;
    Words variables;
    for (std::size_t at = 0; at < named_.size(); ++at) variables.push_back(fmt::format("x{}", at));
    const std::string some =
        fmt::format("(some disj {}: A | {})", fmt::join(variables, ", "), body);
    // Under `iff` there are no witnesses, and the symmetries are broken on the relations alone.
    return random_() % 2 == 0 ? some : fmt::format("({} iff no none)", some);
  }

  const Model& model_;
  ExprFactory factory_;
  std::mt19937 random_;
  /// `A` comes first.
  std::vector<std::pair<std::string, const Expr*>> terms_;
  std::vector<Tuple> named_;
};

}  // namespace assay::exhaustive
