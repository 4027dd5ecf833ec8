#pragma once

#include <cstdint>
#include <vector>

#include "edit/fix.hpp"
#include "edit/trust.hpp"

namespace assay {

/// A change of one keyword in the declaration of a sig or field. It can change types and scopes,
/// so it exists as text only; see `Verifier::confirm`.
struct DeclarationEdit {
  const Sig* sig = nullptr;      ///< the owner, for a field
  const Field* field = nullptr;  ///< null for the sig itself
  /// Whether it can remove instances, and whether it can add some.
  bool tightens = false;
  bool loosens = false;
  Fix fix;  ///< not verified
  enum class Keyword : std::uint8_t { Multiplicity, Abstract, Disjoint };
  Keyword keyword = Keyword::Multiplicity;
  /// The new multiplicity is `one` or `lone`.
  bool limitsToOne = false;
  /// It adds or lifts just one bound, as `lone` for `set` does and `one` for `set` does not.
  bool isOneStep = true;
};

/// For the editable sigs: other multiplicities of sigs, fields and arrows, `abstract` and `disj`.
std::vector<DeclarationEdit> declarationEdits(const Model& model, const Trust& trust);

}  // namespace assay
