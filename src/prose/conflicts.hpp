#pragma once

#include <string>
#include <vector>

#include "explain/refutation.hpp"
#include "source/diagnostic.hpp"

namespace assay {

/// One member of a conflict in plain words, at its place: "fact `Acyclic` requires `no iden & ^r`".
Note noteOn(const Model& model, const explain::Refutation& refutation,
            const explain::Citation& citation);

/// The same for several, as clauses of one sentence. What they have in common is said once.
std::vector<std::string> clausesOn(const Model& model, const explain::Refutation& refutation,
                                   std::span<const explain::Citation> citations);

/// What cannot hold together.
std::vector<Note> conflictNotes(const Model& model, const explain::Refutation& refutation);

}  // namespace assay
