#pragma once

#include <vector>

#include "diagnose/diagnosis.hpp"
#include "trial/places.hpp"

namespace assay {

/// Beyond this a ranking tells nobody anything.
constexpr std::size_t kLongestRanking = 500;
/// How many suspects of a ranking are explained with concrete values.
constexpr std::size_t kExplainedSuspects = 5;

Suspect suspectAt(const SourcePlace& place, Mistake mistake, double score);

/// The operator of the node as it is written; empty if it has none.
std::string operatorOf(const Model& model, const Expr& node);

/// Marks the suspects that lie within or around a better one.
void markNested(std::vector<Suspect>& suspects);

/// The suspects of all the diagnoses in one ranking, with the scores of each place added up.
std::vector<Suspect> mergeRankings(const std::vector<Diagnosis>& diagnoses);

/// The rankings of separate mistakes as one: the first suspect of each, which `firsts` counts, and
/// then the others by confidence. A place is listed once.
std::vector<Suspect> interleave(const std::vector<std::vector<Suspect>>& rankings,
                                std::size_t& firsts);

}  // namespace assay
