#pragma once

#include <vector>

#include "diagnose/inquiry.hpp"
#include "diagnose/side_effects.hpp"

namespace assay {

struct BlamedDeclaration {
  Suspect suspect;
  /// Not yet confirmed.
  std::optional<Fix> fix;
};

/// The declarations in which another multiplicity, `abstract` or `disj` makes every command pass,
/// and those that are part of a conflict.
std::vector<BlamedDeclaration> blameDeclarations(Inquiry& inquiry, Scenarios& scenarios);

}  // namespace assay
