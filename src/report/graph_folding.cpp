#include "report/graph_folding.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace assay {
namespace {

bool presenceDiffers(const Graph::Presence& presence) {
  return presence.find_first_of("in") != std::string::npos;
}

std::set<std::size_t> informativeNodes(const Graph& graph) {
  std::set<std::size_t> nodes;
  for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
    if (!graph.nodes[node].implied || !graph.nodes[node].notes.empty()) nodes.insert(node);
  }
  for (const Graph::Edge& edge : graph.edges) nodes.insert({edge.from, edge.to});
  return nodes;
}

/// The atoms that differ, then the witnesses, then their neighbours, and in a small graph all.
std::set<std::size_t> keptNodes(const Graph& graph, const std::set<std::size_t>& informative,
                                std::size_t room) {
  std::set<std::size_t> kept;
  const auto keep = [&](std::size_t node) {
    if (kept.size() < room) kept.insert(node);
  };
  for (const Graph::Edge& edge : graph.edges) {
    if (!presenceDiffers(edge.presence)) continue;
    keep(edge.from);
    keep(edge.to);
  }
  for (const std::size_t node : informative) {
    const Graph::Node& own = graph.nodes[node];
    if (presenceDiffers(own.presence) ||
        std::ranges::any_of(own.notes, presenceDiffers, &Graph::Annotation::presence))
      keep(node);
  }
  const auto isWitness = [](const Graph::Annotation& note) { return note.origin.row.empty(); };
  for (const std::size_t node : informative) {
    if (std::ranges::any_of(graph.nodes[node].notes, isWitness)) keep(node);
  }
  const std::set<std::size_t> focus = kept;
  for (const Graph::Edge& edge : graph.edges) {
    if (focus.contains(edge.from)) keep(edge.to);
    if (focus.contains(edge.to)) keep(edge.from);
  }
  if (informative.size() <= room || focus.empty()) std::ranges::for_each(informative, keep);
  return kept;
}

/// Builds the folded graph, and notes the steps at which something is left out.
class Folding {
 public:
  Folding(const Graph& whole, GraphRoom room)
      : room_(room),
        edgesAt_(whole.folded.size()),
        graph_{.paired = whole.paired, .folded = whole.folded} {
    const std::set<std::size_t> informative = informativeNodes(whole);
    const std::set<std::size_t> kept = keptNodes(whole, informative, room.nodes);
    for (const std::size_t node : informative) {
      if (kept.contains(node)) {
        renumbered_[node] = graph_.nodes.size();
        graph_.nodes.push_back(whole.nodes[node]);
      } else {
        leaveOut(whole.nodes[node].presence);
      }
    }
    std::vector<Graph::Edge> edges = whole.edges;
    if (edges.size() > room.edges)
      std::ranges::stable_partition(edges, presenceDiffers, &Graph::Edge::presence);
    for (Graph::Edge& edge : edges) add(std::move(edge));
  }

  Graph take() && { return std::move(graph_); }

 private:
  void leaveOut(const Graph::Presence& presence) {
    for (std::size_t step = 0; step < presence.size(); ++step) {
      if (presence[step] != '-') graph_.folded.at(step) = true;
    }
  }

  [[nodiscard]] bool fits(const Graph::Edge& edge) const {
    if (!renumbered_.contains(edge.from) || !renumbered_.contains(edge.to)) return false;
    for (std::size_t step = 0; step < edgesAt_.size(); ++step) {
      if (edge.presence.at(step) != '-' && edgesAt_[step] == room_.edges) return false;
    }
    return graph_.edges.size() / 2 < room_.edges;
  }

  void add(Graph::Edge edge) {
    if (!fits(edge)) return leaveOut(edge.presence);
    for (std::size_t step = 0; step < edgesAt_.size(); ++step) {
      if (edge.presence[step] != '-') ++edgesAt_[step];
    }
    edge.from = renumbered_[edge.from];
    edge.to = renumbered_[edge.to];
    graph_.edges.push_back(std::move(edge));
  }

  GraphRoom room_;
  std::vector<std::size_t> edgesAt_;
  std::map<std::size_t, std::size_t> renumbered_;
  Graph graph_;
};

}  // namespace

GraphRoom roomOnPage(const Graph& graph) {
  constexpr GraphRoom kOfPair{12, 20};
  constexpr GraphRoom kOfInstance{40, 80};
  return graph.paired ? kOfPair : kOfInstance;
}

Graph fitted(const Graph& graph, GraphRoom room) { return Folding(graph, room).take(); }

}  // namespace assay
