#pragma once

#include <cstddef>
#include <string>

#include "resolve/draft.hpp"
#include "resolve/file_finder.hpp"

/// The phases of loading, in the order in which they run. Each records the errors it can go on
/// after.
namespace assay {

/// Parses the main file and all that it opens, and declares their sigs and macros. Returns the
/// number of syntax errors.
std::size_t loadModules(Draft& draft, const FileFinder& files, const std::string& path);

/// Gives each sig its parents, its type and its id.
void resolveHierarchy(Draft& draft);

/// Checks fields, functions, facts and assertions.
void resolveParagraphs(Draft& draft);

/// Adds `A$` and `A$f` for each sig and field. A part of `resolveParagraphs`.
void addMetaSigs(Draft& draft);

void resolveCommands(Draft& draft);

/// Numbers the fields, finds those that vary, and spells out what declarations imply.
void addDeclaredConstraints(Draft& draft);

}  // namespace assay
