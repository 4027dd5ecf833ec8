#pragma once

#include <deque>

#include "diagnose/judge/judge.hpp"

namespace assay {

/// Sets `Hypothesis::sameAs` among the likeliest corrections, and marks the additions that only say
/// what an edit of something written would.
void findEquivalents(Judge& judge, std::deque<Hypothesis>& hypotheses);

}  // namespace assay
