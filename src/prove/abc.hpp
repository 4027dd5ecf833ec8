#pragma once

#include <optional>
#include <stdexcept>

#include "prove/system.hpp"
#include "support/stop.hpp"

namespace assay {

/// ABC is missing, has failed, or has said something that is not so.
struct CheckerError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Has ABC's `pdr` decide the problem, in a child process. Returns the length of an infinite path,
/// up to where it repeats, on ABC's word alone. Returns nothing if there is no path, once ABC's
/// invariant has been checked. Throws `CheckerError` or `Cancelled`.
std::optional<unsigned> findPathWithAbc(const Circuit& circuit, const PathProblem& problem,
                                        const Stop& stop);

}  // namespace assay
