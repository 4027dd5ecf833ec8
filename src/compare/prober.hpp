#pragma once

#include <deque>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "compare/compare.hpp"
#include "compare/transplant.hpp"

namespace assay::compare {

/// Searches the instances of one version, the host, for what the other does not allow.
class Prober {
 public:
  Prober(Side side, Transplant& transplant, const Version& host, const AnalysisOptions& options);

  struct Answer {
    std::optional<Witness> witness;
    /// Without a witness: there may be one all the same.
    bool isOpen = false;
  };

  /// An instance that breaks a fact or a declaration of the guest.
  Answer probeFacts(Spellings& spellings);
  /// One in which the host's predicate holds and the guest's does not, or in which the host's
  /// function gives a tuple that the guest's does not.
  Answer probe(const Function& own, const Function& guest);

 private:
  struct Arena {
    Scope scope;
    std::size_t command = 0;
    /// It has fewer atoms than the command, and only serves to find a witness sooner.
    bool isShrunken = false;
    std::optional<ModelFinder> finder;
  };

  void addArena(Scope scope, std::size_t command, bool isShrunken);
  Answer search(Claim claim);
  /// Where within the guest's formula, which is false at that moment, the instance breaks it.
  void blame(Witness& witness, const Expr& formula, const audit::Moment& at);
  [[nodiscard]] std::vector<const Expr*> newStatementsIn(const Expr& formula) const;
  [[nodiscard]] explain::Scene sceneOf(const Witness& witness) const;

  Side side_;
  Transplant& transplant_;
  const Model& model_;
  const AnalysisOptions& options_;
  Roles roles_;
  std::deque<Arena> arenas_;
  /// Each statement of the host, after the name of its paragraph.
  std::set<std::string> statements_;
};

}  // namespace assay::compare
