#pragma once

#include <cstdint>
#include <optional>

#include "source/diagnostic.hpp"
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

/// For a model that was read as Alloy 4: a note, if all that sets it apart is that it uses keywords
/// of Alloy 6 as names. Its author may well believe it to be Alloy 6.
std::optional<Diagnostic> noteOnKeywordNames(const Sources& sources);

}  // namespace assay::syntax
