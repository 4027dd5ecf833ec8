#pragma once

#include <cstdint>

#include "source/source_file.hpp"

namespace assay::syntax {

/// What the text of a file says about its being Alloy 4.
enum class Alloy4Evidence : std::uint8_t {
  /// It reads the same in both dialects, or declares something `var`.
  None,
  /// It reads differently.
  Possible,
  /// It declares a name that Alloy 6 forbids, or with `disjoint`.
  Strong,
};

Alloy4Evidence alloy4Evidence(const SourceFile& file);

}  // namespace assay::syntax
