#pragma once

#include <optional>

#include "diagnose/evidence/ranking.hpp"
#include "diagnose/judge/judge.hpp"

namespace assay {

/// The question whose answer is expected to tell most about the ranking; absent if none tells
/// enough.
std::optional<Question> chooseQuestion(Judge& judge, const Ranking& ranking);

}  // namespace assay
