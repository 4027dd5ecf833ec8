#include "report/graph.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cctype>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

namespace assay {
namespace {

bool isLiteral(const std::string& atom) {
  return atom.starts_with('"') || atom.starts_with('-') ||
         std::isdigit(static_cast<unsigned char>(atom.front())) != 0;
}

/// `name[a, b]`, or just the name.
std::string indexed(const std::string& name, std::span<const std::string> atoms) {
  std::string text = name;
  for (const std::string& atom : atoms) text += (&atom == atoms.data() ? "[" : ", ") + atom;
  return atoms.empty() ? text : text + "]";
}

class GraphBuilder {
 public:
  explicit GraphBuilder(const InstanceComparison& comparison)
      : steps_(std::max<std::size_t>(1, comparison.steps.size())),
        graph_{.paired = comparison.paired, .folded = std::vector<bool>(steps_)} {
    for (const bool atoms : {true, false}) {
      for (const Row& row : comparison.statics) addRow(row, {0, steps_}, atoms);
      for (std::size_t step = 0; step < comparison.steps.size(); ++step) {
        for (const Row& row : comparison.steps[step]) addRow(row, {step, step + 1}, atoms);
      }
    }
    for (const Row& witness : comparison.witnesses) {
      for (const Row::Entry& entry : witness.entries) {
        const auto node = nodeOf(entry.atoms.front());
        if (node && entry.atoms.size() == 1)
          addNote(*node, "(" + witness.name + ")", "", entry, {0, steps_});
      }
    }
  }

  Graph take() && { return std::move(graph_); }

 private:
  struct Steps {
    std::size_t begin, end;
  };

  /// An atom can be in one sig on one side and in another on the other, so sides add up.
  void mark(Graph::Presence& presence, Side side, Steps steps) const {
    const char code = static_cast<char>(side);
    presence.resize(steps_, '-');
    for (std::size_t step = steps.begin; step < steps.end; ++step) {
      presence[step] = presence[step] == '-' || presence[step] == code ? code : 'b';
    }
  }

  [[nodiscard]] std::optional<std::size_t> nodeOf(const std::string& atom) const {
    const auto found = nodeIndex_.find(atom);
    return found == nodeIndex_.end() ? std::nullopt : std::optional(found->second);
  }

  /// Called for all rows with `atoms` set, to make the nodes, and then for all without.
  void addRow(const Row& row, Steps steps, bool atoms) {
    if (atoms && row.sig == nullptr) return;
    for (const Row::Entry& entry : row.entries) {
      if (row.derived) {
        addValue(row, entry, steps);
      } else if (row.sig == nullptr) {
        addTuple(row, entry, steps);
      } else if (!atoms) {
        addMembership(row, entry, steps);
      } else if (!row.sig->isSubset() || !nodeOf(entry.atoms.front())) {
        const std::size_t node = addNode(entry.atoms.front(), entry.side, steps);
        if (!row.implied) graph_.nodes[node].implied = false;
      }
    }
  }

  /// An atom's name tells its sigs, unless they are subsets or vary.
  void addMembership(const Row& row, const Row::Entry& entry, Steps steps) {
    const std::size_t node = nodeIndex_.at(entry.atoms.front());
    const bool moves = entry.side != Side::Both && graph_.nodes[node].presence[steps.begin] == 'b';
    if (row.sig->isSubset() || moves || (row.sig->isVariable && !row.sig->isTopLevel())) {
      addNote(node, "in " + row.name, row.name, entry, steps);
    }
  }

  /// A value that starts with a number or a string has no node to go in, and gets the function's.
  void addValue(const Row& row, const Row::Entry& entry, Steps steps) {
    if (nodeOf(entry.atoms.front())) return addTuple(row, entry, steps);
    const std::size_t node = addNode(row.name, Side::Both, steps);
    addNote(node, fmt::format("{}", fmt::join(entry.atoms, "->")), row.name, entry, steps);
  }

  void addTuple(const Row& row, const Row::Entry& entry, Steps steps) {
    // The atom that an edge starts from tells whose field it is.
    const std::string name = row.name.substr(row.name.rfind(':') + 1);
    std::span<const std::string> atoms = entry.atoms;
    // The owner of an ordering's relations is hidden.
    if (!nodeOf(atoms.front())) atoms = atoms.subspan(1);
    const auto from = atoms.empty() ? std::nullopt : nodeOf(atoms.front());
    if (!from) return;
    if (atoms.size() == 1) return addNote(*from, name, row.name, entry, steps);
    const std::string label = indexed(name, atoms.subspan(1, atoms.size() - 2));
    const auto to = nodeOf(atoms.back());
    if (!to || isLiteral(atoms.back()))
      return addNote(*from, label + ": " + atoms.back(), row.name, entry, steps);
    const auto [found, fresh] =
        edgeIndex_.emplace(std::tuple(*from, *to, label), graph_.edges.size());
    if (fresh) graph_.edges.push_back({*from, *to, label, {}, {row.name, entry.atoms}});
    mark(graph_.edges[found->second].presence, entry.side, steps);
  }

  std::size_t addNode(const std::string& name, Side side, Steps steps) {
    const auto [found, fresh] = nodeIndex_.emplace(name, graph_.nodes.size());
    if (fresh) graph_.nodes.push_back({name});
    mark(graph_.nodes[found->second].presence, side, steps);
    return found->second;
  }

  void addNote(std::size_t node, const std::string& text, const std::string& row,
               const Row::Entry& entry, Steps steps) {
    std::vector<Graph::Annotation>& notes = graph_.nodes[node].notes;
    auto note = std::ranges::find(notes, text, &Graph::Annotation::text);
    if (note == notes.end()) note = notes.insert(note, {text, {}, {row, entry.atoms}});
    mark(note->presence, entry.side, steps);
  }

  std::size_t steps_;
  Graph graph_;
  std::map<std::string, std::size_t> nodeIndex_;
  std::map<std::tuple<std::size_t, std::size_t, std::string>, std::size_t> edgeIndex_;
};

}  // namespace

Graph graphOf(const InstanceComparison& comparison) { return GraphBuilder(comparison).take(); }

}  // namespace assay
