#pragma once

#include <absl/container/node_hash_map.h>

#include <optional>

#include "synthesis/bank.hpp"
#include "synthesis/conditions.hpp"

namespace assay::synthesis {

/// The costs of a bank with this grammar, for a `Component::cost` of 1.
constexpr double kCostOfName = 10;

/// What people write in a constraint: one comparison or test of paths along fields in either
/// direction, closures, and small unions, differences and intersections.
class PlainGrammar {
 public:
  /// A relation of the bank, as it is written.
  struct Term {
    const Expr* expr = nullptr;
    /// It has at most one tuple on every sample.
    bool isSingle = false;
    Type first;
    Type last;
  };

  PlainGrammar(const Vocabulary& vocabulary, const sliced::Lanes& lanes, ExprFactory& factory)
      : vocabulary_(vocabulary), lanes_(lanes), factory_(factory) {}

  /// It refers to this object.
  Bank::Grammar grammar();
  const Term& termOf(const Bank::Entry& relation);
  /// What is spoken of comes first, and what it is compared with second.
  const Expr* formulaOf(const Bank::Entry& formula);

 private:
  using Surcharge = std::optional<unsigned>;

  Surcharge ofRelation(const Bank::Entry& entry);
  Surcharge ofJoin(const Bank::Entry& entry);
  Surcharge ofSetOperation(const Bank::Entry& entry);
  Surcharge ofFormula(const Bank::Entry& entry);
  Surcharge ofComparison(const Bank::Entry& entry);
  Surcharge ofNumbers(const Bank::Entry& entry);

  const Vocabulary& vocabulary_;
  const sliced::Lanes& lanes_;
  ExprFactory& factory_;
  absl::node_hash_map<const Bank::Entry*, Term> terms_;
};

}  // namespace assay::synthesis
