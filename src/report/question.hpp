#pragma once

#include "driver/result.hpp"
#include "report/terminal.hpp"

namespace assay {

/// The question in words, with its example.
void writeQuestion(Console& console, const Question& question, std::size_t number);

/// The result's question, if it has one, with how to answer it in a file.
void writeNextQuestion(Console& console, const Result& result);

/// The author's answers, with all of which a verified fix agrees.
void writeAnswers(Console& console, const Result& result);

}  // namespace assay
