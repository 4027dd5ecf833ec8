#pragma once

#include <span>
#include <string>

#include "diagnose/evidence/question.hpp"
#include "source/diagnostic.hpp"

namespace assay {

/// "Can there be a Folder `f` such that `f.owner` is not in `f.readers`?"
std::string wordsOf(const Question& question);
/// The question that an answer answers.
std::string wordsOf(const Model& model, const Command& answer);

/// For a "yes" and the "no"s that rule it out.
Diagnostic warningOnAnswers(std::span<const Command* const> answers);

}  // namespace assay
