#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "explain/provenance.hpp"
#include "instance/naming.hpp"

namespace assay::explain {

/// A formula that is not taken apart any further.
struct Leaf {
  Use use;
  bool holds = false;
  /// It stands left of an `implies` or is a condition, and so says why something else applies.
  bool isPremise = false;
  /// It has its value at every step from that of `use` on.
  bool forever = false;
  const Function* within = nullptr;
  /// The outermost call that it lies in.
  std::optional<Use> call;
  std::vector<Datum> data;
};

struct Justification {
  /// Their values are enough to give the whole formula its own.
  std::vector<Leaf> leaves;
  /// The sides of the outermost `iff` on the way.
  std::vector<Leaf> sides;
};

struct JustifyOptions {
  /// Calls of actions stay whole, if these are given.
  const Roles* roles = nullptr;
  /// A call or quantifier that would give more leaves stays whole.
  std::size_t mostLeaves = 4;
  /// Where every binding of a quantifier counts, only the first few are followed. With more than
  /// that, it stays whole unless this is set.
  bool takesExample = false;
};

Justification justify(Reader& reader, const Use& formula, const JustifyOptions& options = {});

/// The leaf with its values spelled out.
Evaluation evaluationOf(Reader& reader, const AtomNames& names, const Leaf& leaf);

}  // namespace assay::explain
