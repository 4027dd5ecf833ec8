#pragma once

#include <vector>

#include "explain/conflict.hpp"

namespace assay::explain {

/// An inference with the formulas that it was confirmed on.
struct Derivation {
  Inference inference;
  Assumptions premises;
  /// It shows that each of these holds. With none, it shows that the premises contradict each
  /// other.
  Assumptions conclusions;
};

/// A few steps from the conflict to a contradiction. Empty if none were found.
std::vector<Derivation> findArgument(Dossier& dossier, const Inquiry& inquiry);

/// The sets of assumptions that are all contradictory if the derivation is valid.
std::vector<Assumptions> obligationsOf(const Derivation& derivation);
bool isConfirmedBy(Reasoner& reasoner, const Derivation& step);

}  // namespace assay::explain
