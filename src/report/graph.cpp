#include "report/graph.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <tuple>
#include <utility>

namespace assay {
namespace {

bool presenceDiffers(const Graph::Presence& presence) {
  return presence.find_first_of("in") != std::string::npos;
}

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
  GraphBuilder(const InstanceComparison& comparison, GraphRoom room,
               std::set<std::string> attributes)
      : room_(room),
        attributes_(std::move(attributes)),
        steps_(std::max<std::size_t>(1, comparison.steps.size())) {
    for (const bool atoms : {true, false}) {
      for (const Row& row : comparison.statics) addRow(row, {0, steps_}, atoms);
      for (std::size_t step = 0; step < comparison.steps.size(); ++step) {
        for (const Row& row : comparison.steps[step]) addRow(row, {step, step + 1}, atoms);
      }
    }
    for (const Row& witness : comparison.witnesses) {
      for (const Row::Entry& entry : witness.entries) {
        const auto node = nodeOf(entry.atoms.front());
        if (!node || entry.atoms.size() > 1) continue;
        addNote(*node, "(" + witness.name + ")", Side::Both, {0, steps_});
        witnesses_.insert(*node);
      }
    }
  }

  Graph build() {
    std::map<std::size_t, std::size_t> renumbered;
    Graph graph;
    for (const std::size_t node : keptNodes()) {
      renumbered[node] = graph.nodes.size();
      graph.nodes.push_back(nodes_[node]);
    }
    for (const Graph::Edge& edge : edges_) {
      if (!renumbered.contains(edge.from) || !renumbered.contains(edge.to)) continue;
      graph.edges.push_back(
          {renumbered[edge.from], renumbered[edge.to], edge.label, edge.presence});
    }
    if (graph.edges.size() > room_.edges) thin(graph.edges);
    graph.folded = graph.nodes.size() < informative_.size() || graph.edges.size() < edges_.size();
    for (std::size_t step = 0; step < steps_; ++step) {
      std::size_t omitted = countAt(step, edges_) - countAt(step, graph.edges);
      for (const std::size_t node : informative_) {
        if (!renumbered.contains(node) && nodes_[node].presence[step] != '-') ++omitted;
      }
      graph.omitted.push_back(omitted);
    }
    return graph;
  }

 private:
  struct Steps {
    std::size_t begin, end;
  };

  static std::size_t countAt(std::size_t step, const std::vector<Graph::Edge>& edges) {
    return static_cast<std::size_t>(std::ranges::count_if(
        edges, [&](const Graph::Edge& edge) { return edge.presence[step] != '-'; }));
  }

  /// Keeps the edges that there is room for, those that differ first.
  void thin(std::vector<Graph::Edge>& edges) const {
    std::ranges::stable_partition(edges, presenceDiffers, &Graph::Edge::presence);
    std::vector<Graph::Edge> kept;
    for (Graph::Edge& edge : edges) {
      bool fits = kept.size() < 2 * room_.edges;
      for (std::size_t step = 0; fits && step < steps_; ++step)
        fits = edge.presence[step] == '-' || countAt(step, kept) < room_.edges;
      if (fits) kept.push_back(std::move(edge));
    }
    edges = std::move(kept);
  }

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
        addValue(row.name, entry, steps);
      } else if (row.sig == nullptr) {
        // The atom that an edge starts from tells whose field it is.
        addTuple(row.name.substr(row.name.rfind(':') + 1), entry, steps,
                 attributes_.contains(row.name));
      } else if (!atoms) {
        addMembership(row, entry, steps);
      } else if (!row.sig->isSubset() || !nodeOf(entry.atoms.front())) {
        const auto [found, fresh] = nodeIndex_.emplace(entry.atoms.front(), nodes_.size());
        if (fresh) nodes_.push_back({entry.atoms.front()});
        mark(nodes_[found->second].presence, entry.side, steps);
        if (!row.implied) informative_.insert(found->second);
      }
    }
  }

  /// An atom's name tells its sigs, unless they are subsets or vary.
  void addMembership(const Row& row, const Row::Entry& entry, Steps steps) {
    const std::size_t node = nodeIndex_.at(entry.atoms.front());
    const bool moves = entry.side != Side::Both && nodes_[node].presence[steps.begin] == 'b';
    if (row.sig->isSubset() || moves || (row.sig->isVariable && !row.sig->isTopLevel())) {
      addNote(node, "in " + row.name, entry.side, steps);
    }
  }

  /// A value that starts with a number or a string has no node to go in, and gets the function's.
  void addValue(const std::string& name, const Row::Entry& entry, Steps steps) {
    if (nodeOf(entry.atoms.front()))
      return addTuple(name, entry, steps, attributes_.contains(name));
    const auto [found, fresh] = nodeIndex_.emplace(name, nodes_.size());
    if (fresh) nodes_.push_back({name});
    mark(nodes_[found->second].presence, Side::Both, steps);
    addNote(found->second, fmt::format("{}", fmt::join(entry.atoms, "->")), entry.side, steps);
  }

  void addTuple(const std::string& name, const Row::Entry& entry, Steps steps, bool asNote) {
    std::span<const std::string> atoms = entry.atoms;
    // The owner of an ordering's relations is hidden.
    if (!nodeOf(atoms.front())) atoms = atoms.subspan(1);
    const auto from = atoms.empty() ? std::nullopt : nodeOf(atoms.front());
    if (!from) return;
    if (atoms.size() == 1) return addNote(*from, name, entry.side, steps);
    const std::string label = indexed(name, atoms.subspan(1, atoms.size() - 2));
    const auto to = nodeOf(atoms.back());
    if (asNote || !to || isLiteral(atoms.back())) {
      return addNote(*from, label + ": " + atoms.back(), entry.side, steps);
    }
    const auto [found, fresh] = edgeIndex_.emplace(std::tuple(*from, *to, label), edges_.size());
    if (fresh) edges_.push_back({*from, *to, label});
    mark(edges_[found->second].presence, entry.side, steps);
    informative_.insert({*from, *to});
  }

  void addNote(std::size_t node, const std::string& text, Side side, Steps steps) {
    std::vector<Graph::Annotation>& notes = nodes_[node].notes;
    auto note = std::ranges::find(notes, text, &Graph::Annotation::text);
    if (note == notes.end()) note = notes.insert(note, {text});
    mark(note->presence, side, steps);
    informative_.insert(node);
  }

  /// The atoms that differ, then the witnesses, then their neighbours, and in a small graph all.
  std::set<std::size_t> keptNodes() const {
    std::set<std::size_t> kept;
    std::vector<std::size_t> order;
    const auto keep = [&](std::size_t node) {
      if (kept.size() < room_.nodes && kept.insert(node).second) order.push_back(node);
    };
    for (const Graph::Edge& edge : edges_) {
      if (presenceDiffers(edge.presence))
        std::ranges::for_each(std::array{edge.from, edge.to}, keep);
    }
    for (const std::size_t node : informative_) {
      if (presenceDiffers(nodes_[node].presence) ||
          std::ranges::any_of(nodes_[node].notes, presenceDiffers, &Graph::Annotation::presence)) {
        keep(node);
      }
    }
    std::ranges::for_each(witnesses_, keep);
    const bool large = informative_.size() > room_.nodes && !kept.empty();
    const std::size_t focus = order.size();
    for (std::size_t next = 0; next < focus; ++next) {
      for (const Graph::Edge& edge : edges_) {
        if (edge.from == order[next]) keep(edge.to);
        if (edge.to == order[next]) keep(edge.from);
      }
    }
    if (!large) std::ranges::for_each(informative_, keep);
    return kept;
  }

  GraphRoom room_;
  std::set<std::string> attributes_;
  std::size_t steps_;
  std::vector<Graph::Node> nodes_;
  std::vector<Graph::Edge> edges_;
  std::map<std::string, std::size_t> nodeIndex_;
  std::map<std::tuple<std::size_t, std::size_t, std::string>, std::size_t> edgeIndex_;
  /// All nodes but the `one` sigs that nothing is said about.
  std::set<std::size_t> informative_;
  std::set<std::size_t> witnesses_;
};

}  // namespace

Graph graphOf(const InstanceComparison& comparison, GraphRoom room,
              const std::set<std::string>& attributes) {
  return GraphBuilder(comparison, room, attributes).build();
}

}  // namespace assay
