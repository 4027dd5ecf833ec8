#pragma once

#include <optional>
#include <string>
#include <vector>

#include "diagnose/evidence/diagnosis.hpp"
#include "source/diagnostic.hpp"

// What went wrong, why, and what a fix does about it, in sentences that every view shares.

namespace assay {

/// What the search for suspects has found out besides: "with `for 4` there is an instance".
std::vector<std::string> findingsOf(const Diagnosis& diagnosis);

/// "step 2: enter[Process$0]", for each action of the counterexample.
std::vector<Note> actionNotes(const Model& model, const Pair& pair);

/// The action that leads the counterexample into the first state in which the pair differs.
std::optional<Note> divergingAction(const Model& model, const Pair& pair);

/// "missing guard", "wrong expression, at `=>`"
std::string headlineOf(const Suspect& suspect);

/// As JSON spells it: "missing-guard".
std::string_view nameOf(Mistake mistake);

/// One sentence, with concrete values. It never gives the correction away, since hints show it.
std::string reasonOf(const Model& model, const Suspect& suspect);

/// Other places that bear on the suspect.
std::vector<Note> notesOn(const Suspect& suspect);

/// What else the fix changes, a sentence each.
std::vector<std::string> consequencesOf(const Model& model, const VerifiedFix& fix);

}  // namespace assay
