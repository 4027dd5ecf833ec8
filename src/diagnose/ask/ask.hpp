#pragma once

#include <deque>
#include <optional>

#include "diagnose/evidence/ranking.hpp"
#include "diagnose/judge/judge.hpp"

namespace assay {

/// The question whose answer is expected to tell most about the ranking; absent if none tells
/// enough.
std::optional<Question> chooseQuestion(Judge& judge, const Ranking& ranking);

/// Weighs the hypotheses without a correction by the author's answers, and marks the corrections
/// that these confirm.
void weighAnswers(Judge& judge, std::deque<Hypothesis>& hypotheses);

/// A "yes" and the "no"s that rule its scenario out whatever the model says; empty if the answers
/// agree.
std::vector<const Command*> findContradiction(Workbench& bench,
                                              std::span<const std::size_t> answers);

}  // namespace assay
