#pragma once

#include <string>
#include <vector>

#include "instance/naming.hpp"
#include "roles/steps.hpp"

namespace assay {

/// The source text in backquotes, on one line, without comments, and shortened if it is long.
std::string quote(const Model& model, Span span);
/// The same with room for a whole statement.
std::string quoteInFull(const Model& model, Span span);

/// "a", "a and b", "a, b and c".
std::string listOf(const std::vector<std::string>& items);
/// The same for the names of relations, in backquotes.
std::string listOf(const Model& model, const RelationSet& relations);

/// With a capital, if it starts with a word.
std::string capitalized(std::string text);

/// Leaves those in the user's files, each once and in order.
void tidyPlaces(const Model& model, std::vector<Span>& places);

/// "fact `Acyclic`", "`delete`", "the fact on line 7".
std::string nameOf(const Model& model, const Paragraph& paragraph);
/// The same in a sentence that gives its lines anyway: "a fact", "the fact of sig `Node`".
std::string authorOf(const Paragraph* paragraph);

}  // namespace assay
