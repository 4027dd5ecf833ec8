#include "report/viewpoint.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace assay {
namespace {

/// The first column that holds nothing but the given atoms.
std::optional<std::size_t> columnOf(const Row& row, const std::vector<std::string>& atoms) {
  const std::size_t arity = row.entries.empty() ? 0 : row.entries.front().atoms.size();
  for (std::size_t column = 0; column < arity; ++column) {
    const auto fits = [&](const Row::Entry& entry) {
      return std::ranges::count(atoms, entry.atoms[column]) > 0;
    };
    if (std::ranges::all_of(row.entries, fits)) return column;
  }
  return std::nullopt;
}

/// A tuple of the atom alone stays, so that sets of such atoms can still be seen.
Row sliceOf(Row row, std::size_t column, const std::string& atom) {
  std::erase_if(row.entries, [&](const Row::Entry& entry) { return entry.atoms[column] != atom; });
  for (Row::Entry& entry : row.entries) {
    if (entry.atoms.size() > 1)
      entry.atoms.erase(entry.atoms.begin() + static_cast<std::ptrdiff_t>(column));
  }
  return row;
}

void project(InstanceComparison& comparison, const std::string& name) {
  const auto sig = std::ranges::find(comparison.statics, name, &Row::name);
  if (sig == comparison.statics.end() || sig->sig == nullptr || !comparison.steps.empty()) return;
  for (const Row::Entry& entry : sig->entries) comparison.frames.push_back(entry.atoms.front());
  comparison.steps.resize(comparison.frames.size());
  for (Row& row : std::exchange(comparison.statics, {})) {
    const std::optional<std::size_t> column = columnOf(row, comparison.frames);
    if (!column) {
      comparison.statics.push_back(std::move(row));
      continue;
    }
    for (std::size_t step = 0; step < comparison.steps.size(); ++step)
      comparison.steps[step].push_back(sliceOf(row, *column, comparison.frames[step]));
  }
}

}  // namespace

InstanceComparison seenFrom(const Viewpoint& viewpoint, InstanceComparison comparison) {
  project(comparison, viewpoint.projected);
  const auto hide = [&](std::vector<Row>& rows) {
    std::erase_if(rows, [&](const Row& row) { return viewpoint.hidden.contains(row.name); });
  };
  hide(comparison.statics);
  std::ranges::for_each(comparison.steps, hide);
  return comparison;
}

}  // namespace assay
