#pragma once

#include <string>
#include <vector>

#include "explain/refutation.hpp"
#include "lint/lint.hpp"
#include "prose/sentence.hpp"

namespace assay {

/// "there is no instance, in any scope"
std::string summaryOf(const Model& model, const explain::Refutation& refutation);

/// The argument, a step each. Empty if there is none.
std::vector<Sentence> sentencesOf(const Model& model, const explain::Refutation& refutation);

/// Its one place is what it breaks.
Sentence sentenceOf(const Model& model, const explain::Refutation& refutation,
                    const explain::NearMiss& miss);

/// The warning, with the argument or else the conflict as its notes.
Diagnostic warningOf(const Model& model, const Impossibility& impossibility);

}  // namespace assay
