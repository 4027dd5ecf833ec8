#pragma once

#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "explain/reasoner.hpp"

namespace assay::explain {

/// Something that a conflict can consist of.
struct Member {
  Assumption assumption;
  /// Absent for a part that only calls a predicate, whose own statements are members too.
  std::optional<Citation> citation;
  /// Null for a part or a limit.
  const Statement* statement = nullptr;

  [[nodiscard]] bool isPart() const { return std::holds_alternative<Part>(assumption); }
  [[nodiscard]] bool isLimit() const { return std::holds_alternative<Tally>(assumption); }
  [[nodiscard]] bool isDeclaration() const {
    return statement != nullptr && statement->constraint != nullptr &&
           !isFact(*statement->constraint);
  }
};

/// A limit or a kinship cannot be assumed or left out, as it is built into the encoding. So it has
/// a reasoner of its own, in which it does not hold.
struct Presupposition {
  Citation citation;
  std::unique_ptr<Reasoner> without;
};

/// A conflict, with the reasoners that found it.
struct Inquiry {
  std::vector<Member> members;
  std::vector<Presupposition> presuppositions;
  bool isMinimal = true;
  /// In the scope that was asked about.
  std::unique_ptr<Reasoner> asked;
  /// In a scope with room to spare, whose limits of atoms are members where they matter. Null if
  /// that was too hard.
  std::unique_ptr<Reasoner> roomy;

  [[nodiscard]] Reasoner& widest() const { return roomy ? *roomy : *asked; }
};

std::optional<Inquiry> findConflict(Dossier& dossier, const Scope& scope);

/// Every statement of the dossier, and then every part.
std::vector<Member> membersOf(const Dossier& dossier);
Assumptions assumptionsOf(std::span<const Member> members);

/// Calls `visit` on each node of the members' formulas, and of the user's functions that they call.
void forEachNode(std::span<const Member> members, FunctionRef<void(const Expr&)> visit);

}  // namespace assay::explain
