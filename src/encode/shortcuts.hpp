#pragma once

#include <cstdint>

namespace assay {

/// Whether a search may leave out instances, or clauses, on the strength of an argument. Each
/// shortcut has its argument beside its code, and a fault in tools/plant.py that the tests must
/// catch. Without them, a search is far slower and relies on far less.
enum class Shortcuts : std::uint8_t { On, Off };

}  // namespace assay
