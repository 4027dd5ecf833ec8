#pragma once

#include "diagnose/context/failure.hpp"
#include "diagnose/evidence/hypothesis.hpp"

namespace assay {

/// Adds to the evidence for an edit that resolves a conflict: whether it only deletes its statement
/// in other words, and whether it works only where the statement has nothing to speak of.
void compareWithDeletion(Workbench& bench, const Failure& failure, Hypothesis& edit,
                         const Variant& variant);

/// Whether an edit of something that both the facts and the assertion call makes the check pass
/// even with the facts as they were. It then changes what the assertion says, and not what the
/// model does.
bool weakensAssertion(Workbench& bench, const Failure& failure, const Variant& variant);

}  // namespace assay
