#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "explain/statements.hpp"
#include "explain/timeline.hpp"
#include "instance/naming.hpp"

namespace assay::explain {

/// The datum in the names of a report.
Entry entryOf(const Model& model, const AtomNames& names, const Timeline& timeline,
              const Datum& datum);

/// What a story needs to know of one instance.
struct Telling {
  Reader& reader;
  const Roles& roles;
  const Timeline& timeline;
  const AtomNames& names;
  std::span<const Statement> facts;
};

/// Sets the story's `initial` and up to `mostEvents` of its `events`: where the data came from, the
/// first ones before the later, and then what those events went by. Returns the data among them
/// that cannot change.
std::vector<Datum> addHistory(const Telling& telling, std::vector<Datum> data,
                              std::size_t mostEvents, Story& story);

}  // namespace assay::explain
