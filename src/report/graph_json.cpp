#include "report/graph_json.hpp"

#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace assay {
namespace {

Json pointJson(const Point& point) {
  constexpr double kTenths = 10;
  return Json::array(
      {std::round(point.x * kTenths) / kTenths, std::round(point.y * kTenths) / kTenths});
}

Json labelJson(const std::string& text, const Graph::Presence& presence,
               const Graph::Origin& origin) {
  Json json;
  json["text"] = text;
  json["presence"] = presence;
  json["row"] = origin.row;
  json["atoms"] = origin.atoms;
  return json;
}

Graph::Origin originFromJson(const Json& label) {
  return {label.at("row"), label.at("atoms").get<std::vector<std::string>>()};
}

}  // namespace

Json graphJson(const Graph& graph) {
  Json json;
  json["paired"] = graph.paired;
  json["folded"] = graph.folded;
  json["nodes"] = arrayOf(graph.nodes, [](const Graph::Node& node) {
    Json own = labelJson(node.name, node.presence, {"", {node.name}});
    own["implied"] = node.implied;
    own["notes"] = arrayOf(node.notes, [](const Graph::Annotation& note) {
      return labelJson(note.text, note.presence, note.origin);
    });
    return own;
  });
  json["edges"] = arrayOf(graph.edges, [&](const Graph::Edge& edge) {
    Json own = labelJson(edge.label, edge.presence, edge.origin);
    own["from"] = graph.nodes[edge.from].name;
    own["to"] = graph.nodes[edge.to].name;
    return own;
  });
  return json;
}

Json drawingJson(const Graph& graph, const Layout& layout) {
  Json json = graphJson(graph);
  json["size"] = pointJson(layout.size);
  for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
    Json& node = json["nodes"][i];
    node["centre"] = pointJson(layout.nodes[i].centre);
    node["size"] = pointJson(layout.nodes[i].size);
  }
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    Json& edge = json["edges"][i];
    edge["spline"] = arrayOf(layout.edges[i].spline, pointJson);
    edge["tip"] = pointJson(layout.edges[i].tip);
    edge["label"] = pointJson(layout.edges[i].label);
  }
  return json;
}

Graph graphFromJson(const Json& json) {
  Graph graph{.paired = json.at("paired"), .folded = json.at("folded").get<std::vector<bool>>()};
  const auto presenceOf = [&](const Json& label) {
    Graph::Presence presence = label.at("presence");
    presence.resize(graph.folded.size(), '-');
    return presence;
  };
  std::map<std::string, std::size_t> positions;
  for (const Json& node : json.at("nodes")) {
    Graph::Node own{node.at("text"), presenceOf(node), {}, node.at("implied")};
    for (const Json& note : node.at("notes"))
      own.notes.push_back({note.at("text"), presenceOf(note), originFromJson(note)});
    positions[own.name] = graph.nodes.size();
    graph.nodes.push_back(std::move(own));
  }
  for (const Json& edge : json.at("edges")) {
    graph.edges.push_back({positions.at(edge.at("from")), positions.at(edge.at("to")),
                           edge.at("text"), presenceOf(edge), originFromJson(edge)});
  }
  return graph;
}

}  // namespace assay
