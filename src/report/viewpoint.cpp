#include "report/viewpoint.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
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

/// The rows of all steps, and those that belong to none.
std::vector<std::vector<Row>*> tablesOf(InstanceComparison& comparison) {
  std::vector<std::vector<Row>*> tables{&comparison.statics};
  for (std::vector<Row>& rows : comparison.steps) tables.push_back(&rows);
  return tables;
}

/// What goes with the sigs that are hidden.
struct HiddenSigs {
  std::set<const Sig*> sigs;
  std::set<std::string> atoms;

  void add(const Row& row) {
    sigs.insert(row.sig);
    for (const Row::Entry& entry : row.entries) atoms.insert(entry.atoms.front());
  }

  [[nodiscard]] bool covers(const Sig* sig) const {
    if (sig == nullptr) return false;
    if (sigs.contains(sig)) return true;
    const auto covered = [&](const Sig* superset) { return covers(superset); };
    return sig->isSubset() ? std::ranges::all_of(sig->supersets, covered) : covers(sig->parent);
  }

  void removeFrom(std::vector<Row>& rows) const {
    const auto isHidden = [&](const std::string& atom) { return atoms.contains(atom); };
    std::vector<Row> kept;
    for (Row& row : rows) {
      const bool wasEmpty = row.entries.empty();
      std::erase_if(row.entries, [&](const Row::Entry& entry) {
        return std::ranges::any_of(entry.atoms, isHidden);
      });
      // To show it as empty would be false.
      if (!covers(row.sig) && (wasEmpty || !row.entries.empty())) kept.push_back(std::move(row));
    }
    rows = std::move(kept);
  }
};

}  // namespace

InstanceComparison seenFrom(const Viewpoint& viewpoint, InstanceComparison comparison) {
  const auto isNamed = [&](const Row& row) { return viewpoint.hidden.contains(row.name); };
  HiddenSigs hidden;
  for (const std::vector<Row>* rows : tablesOf(comparison)) {
    for (const Row& row : *rows) {
      if (isNamed(row) && row.sig != nullptr && !row.sig->isSubset()) hidden.add(row);
    }
  }
  project(comparison, viewpoint.projected);
  for (std::vector<Row>* rows : tablesOf(comparison)) {
    std::erase_if(*rows, isNamed);
    hidden.removeFrom(*rows);
  }
  hidden.removeFrom(comparison.witnesses);
  return comparison;
}

}  // namespace assay
