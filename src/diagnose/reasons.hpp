#pragma once

#include "diagnose/inquiry.hpp"

namespace assay {

/// The suspect that the evidence makes of a place, with a reason that has no concrete values yet.
Suspect accuse(const Inquiry& inquiry, const Evidence& evidence, const Failure& failure,
               double score);

/// Puts the values of the failure's first pair into the reason.
void illustrate(Inquiry& inquiry, const Evidence& evidence, const Failure& failure,
                Suspect& suspect);

/// The suspect for a constraint that is not written anywhere: the paragraph of `likeliest`, or if
/// that is null the sig of a relation that is left free. Absent if no pair says what is missing.
std::optional<Suspect> accuseOmission(const Inquiry& inquiry, const Failure& failure,
                                      const Evidence* likeliest);

}  // namespace assay
