#pragma once

#include <cstdint>
#include <span>

#include "instance/instance.hpp"
#include "support/stop.hpp"

namespace assay {

/// A hash of the sets, in their order, that does not depend on which atom is which, except for
/// integers and strings. Lists with one fingerprint are renamings of each other. The converse can
/// fail only for a structure so large and regular that the search for its canonical form is cut
/// short. Throws `Cancelled`.
std::uint64_t shapeFingerprint(const Model& model, const Universe& universe,
                               std::span<const TupleSet> sets, const Stop& stop);

/// A hash of the sets as they are.
std::uint64_t exactFingerprint(std::span<const TupleSet> sets);

}  // namespace assay
