#pragma once

#include <deque>

#include "diagnose/judge/judge.hpp"

namespace assay {

/// Weighs the hypotheses without a correction by the author's answers, and marks the corrections
/// that these confirm.
void weighAnswers(Judge& judge, std::deque<Hypothesis>& hypotheses);

/// A "yes" and the "no"s that rule its scenario out whatever the model says; empty if the answers
/// agree.
std::vector<const Command*> findContradiction(Workbench& bench,
                                              std::span<const std::size_t> answers);

}  // namespace assay
