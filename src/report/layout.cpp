#include "report/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>
#include <system_error>

#include "report/json_values.hpp"
#include "report/terminal.hpp"
#include "support/child_process.hpp"

namespace assay {
namespace {

constexpr double kLayoutSeconds = 5;
constexpr double kPointsPerInch = 72;
// These agree with the fonts in page/page.css.
constexpr double kCharacterWidth = 7.3;
constexpr double kLineHeight = 15;
constexpr double kNodePadding = 14;
/// Room for the sign that marks a difference.
constexpr std::size_t kSignWidth = 2;
constexpr std::size_t kLabelMargin = 2;
constexpr std::size_t kWidestLabel = 60;

std::size_t labelWidth(const std::string& text) {
  return std::min(displayWidth(text), kWidestLabel) + kSignWidth;
}

/// Large enough for the step at which it has the most notes.
Point sizeOf(const Graph::Node& node) {
  std::size_t width = labelWidth(node.name);
  std::vector<std::size_t> lines(node.presence.size(), 1);
  for (const Graph::Annotation& note : node.notes) {
    width = std::max(width, labelWidth(note.text));
    for (std::size_t step = 0; step < lines.size(); ++step) {
      if (note.presence[step] != '-') ++lines[step];
    }
  }
  return {static_cast<double>(width) * kCharacterWidth + kNodePadding,
          static_cast<double>(std::ranges::max(lines)) * kLineHeight + kNodePadding};
}

/// Nodes without an edge would all stand in one long row. Short invisible chains make a block of
/// them. Graphviz's own `pack` would too, but it misplaces the labels of edges.
std::string chainsOf(const Graph& graph) {
  std::set<std::size_t> lone;
  for (std::size_t node = 0; node < graph.nodes.size(); ++node) lone.insert(node);
  for (const Graph::Edge& edge : graph.edges) {
    lone.erase(edge.from);
    lone.erase(edge.to);
  }
  const std::vector<std::size_t> nodes(lone.begin(), lone.end());
  const auto length = static_cast<std::size_t>(std::sqrt(nodes.size()));
  std::string dot;
  for (std::size_t i = 1; i < nodes.size(); ++i) {
    if (i % length != 0) dot += fmt::format("n{} -> n{} [style=invis];\n", nodes[i - 1], nodes[i]);
  }
  return dot;
}

std::string dotOf(const Graph& graph, const std::string& direction) {
  std::string dot = "digraph { rankdir=" + direction +
                    "; nodesep=0.25; ranksep=0.4; node [shape=box, fixedsize=true, label=\"\"];\n"
                    "edge [fontname=Courier, fontsize=11, arrowsize=0.9];\n";
  for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
    const Point size = sizeOf(graph.nodes[i]);
    dot += fmt::format("n{} [width={:.3f}, height={:.3f}];\n", i, size.x / kPointsPerInch,
                       size.y / kPointsPerInch);
  }
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const Graph::Edge& edge = graph.edges[i];
    dot += fmt::format("n{} -> n{} [id={}, label={}];\n", edge.from, edge.to, i,
                       std::string(labelWidth(edge.label) + kLabelMargin, 'x'));
  }
  return dot + chainsOf(graph) + "}\n";
}

/// The numbers in an attribute such as "e,27,36.1 27,71.7".
std::vector<Point> pointsIn(const Json& attribute) {
  std::string text = attribute.get<std::string>();
  std::ranges::replace(text, ',', ' ');
  std::istringstream numbers(text.substr(text.starts_with('e') ? 1 : 0));
  std::vector<Point> points;
  for (Point point; numbers >> point.x >> point.y;) points.push_back(point);
  return points;
}

Layout layoutOf(const Graph& graph, const Json& answer) {
  Layout layout{.size = pointsIn(answer.at("bb")).at(1)};
  const auto flipped = [&](const Json& attribute) {
    std::vector<Point> points = pointsIn(attribute);
    for (Point& point : points) point.y = layout.size.y - point.y;
    return points;
  };
  for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
    layout.nodes.push_back(
        {flipped(answer.at("objects").at(i).at("pos")).at(0), sizeOf(graph.nodes[i])});
  }
  layout.edges.resize(graph.edges.size());
  for (const Json& edge : answer.value("edges", Json::array())) {
    if (edge.value("style", "") == "invis") continue;
    const std::vector<Point> points = flipped(edge.at("pos"));
    Layout::Curve& curve = layout.edges.at(std::stoul(edge.at("id").get<std::string>()));
    curve.tip = points.at(0);
    curve.spline.assign(points.begin() + 1, points.end());
    curve.label = flipped(edge.at("lp")).at(0);
  }
  return layout;
}

/// How much it must shrink to fit its part of a page. Of two directions, the better fit is taken.
double shrinkageOf(const Layout& layout, bool paired) {
  constexpr Point kPane{800, 440};
  return std::max(layout.size.x / (paired ? kPane.x / 2 : kPane.x), layout.size.y / kPane.y);
}

}  // namespace

Layouts layOut(std::span<const Graph> graphs, const Stop& stop) {
  if (graphs.empty()) return {};
  std::string input;
  for (const Graph& graph : graphs) input += dotOf(graph, "TB") + dotOf(graph, "LR");
  try {
    std::istringstream output(runChild({"dot", "-Tjson0"}, input, stop.child(kLayoutSeconds)));
    Layouts result;
    for (const Graph& graph : graphs) {
      Json downwards;
      Json across;
      output >> downwards >> across;
      const auto shrinkage = [&](const Layout& each) { return shrinkageOf(each, graph.paired); };
      result.layouts.push_back(
          std::ranges::min(layoutOf(graph, downwards), layoutOf(graph, across), {}, shrinkage));
    }
    return result;
  } catch (const Cancelled&) {
    if (stop.requested()) return {.failure = "The time ran out before Graphviz had laid them out."};
    return {.failure =
                fmt::format("Graphviz took more than {} s to lay them out.", kLayoutSeconds)};
  } catch (const std::system_error& error) {
    return {.failure = fmt::format("Graphviz's `dot` could not be started ({}). Install Graphviz "
                                   "and make this page again.",
                                   error.code().message())};
  } catch (const std::exception& error) {
    return {.failure = fmt::format("Graphviz's `dot` failed: {}.", error.what())};
  }
}

}  // namespace assay
