#pragma once

#include <string>
#include <vector>

#include "explain/story.hpp"
#include "prose/sentence.hpp"

namespace assay {

/// "at step 2, with n = Node$0, `lone n.link` is false, where `n.link` is {Node$0, Node$1}"
std::string clauseOf(const Model& model, const explain::Evaluation& evaluation);

/// What is false or true, and then how that came about.
std::vector<Sentence> sentencesOf(const Model& model, const explain::Story& story);

/// The relations whose tuples the story speaks of.
RelationSet relationsIn(const explain::Story& story);

}  // namespace assay
