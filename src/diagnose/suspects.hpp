#pragma once

#include <vector>

#include "diagnose/search.hpp"

namespace assay {

/// The ranking as a report shows it. The first few get concrete values, unless that is cancelled.
void listSuspects(MistakeSearch& search, std::vector<Suspect>& suspects);

/// Those of the suspects that the failure depends on, with only its own values.
std::vector<Suspect> suspectsOf(const Failure& failure, std::vector<Suspect> suspects);

/// The operator of the node as it is written; empty if it has none.
std::string operatorOf(const Model& model, const Expr& node);

/// Marks the suspects that lie within or around a better one.
void markNested(std::vector<Suspect>& suspects);

/// The rankings of separate mistakes as one: the first suspect of each, which `firsts` counts, and
/// then the others by confidence. A place is listed once.
std::vector<Suspect> interleave(const std::vector<std::vector<Suspect>>& rankings,
                                std::size_t& firsts);

}  // namespace assay
