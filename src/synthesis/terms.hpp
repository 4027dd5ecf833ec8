#pragma once

#include <deque>
#include <queue>
#include <tuple>
#include <vector>

#include "synthesis/conditions.hpp"
#include "synthesis/tabulation.hpp"

namespace assay::synthesis {

/// A relation with its value on every valuation.
struct Term : Component {
  Tabulation values;
  /// A bit for each subject that it mentions.
  unsigned subjects = 0;
  /// It never has more than one tuple.
  bool scalar = false;
  Type first;
  Type last;
};

unsigned subjectsIn(const Expr& expr, const Vocabulary& vocabulary);

/// The relations that people write in a constraint, cheapest first: paths along fields in either
/// direction, closures, and small unions, differences and intersections.
class Terms {
 public:
  Terms(Workbench& bench, const Vocabulary& vocabulary,
        std::span<const Valuation* const> valuations);

  [[nodiscard]] const std::deque<Term>& all() const { return terms_; }

 private:
  struct Recipe {
    double cost = 0;
    std::size_t order = 0;
    const Component* word = nullptr;
    Op op = Op::Join;
    const Term* left = nullptr;
    const Term* right = nullptr;

    bool operator<(const Recipe& other) const {
      return std::tie(cost, order) > std::tie(other.cost, other.order);
    }
  };

  void plan(Recipe recipe);
  void planWith(const Term& left, const Term& right);
  Tabulation evaluate(const Component& word);
  [[nodiscard]] Tabulation compute(const Recipe& recipe) const;
  void build(const Recipe& recipe);

  Workbench& bench_;
  const Vocabulary& vocabulary_;
  std::span<const Valuation* const> valuations_;
  unsigned atomBits_;
  std::priority_queue<Recipe> recipes_;
  std::size_t planned_ = 0;

  std::deque<Term> terms_;
};

/// Whether two sets are of one top-level sig, and so can sensibly be united.
bool areAkin(const Type& left, const Type& right);

}  // namespace assay::synthesis
