#include "report/dot.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "driver/export.hpp"
#include "driver/files.hpp"
#include "driver/selection.hpp"
#include "report/graph_folding.hpp"
#include "report/terminal.hpp"

namespace assay {
namespace {

/// For the inside of a quoted string. Graphviz reads entities there, too.
std::string dotText(std::string_view text) {
  std::string escaped;
  for (const char byte : printable(text)) {
    if (byte == '"' || byte == '\\') escaped += '\\';
    escaped += byte;
    if (byte == '&') escaped += "amp;";
  }
  return escaped;
}

class DotWriter {
 public:
  DotWriter(const InstanceComparison& comparison, Side side)
      : comparison_(comparison), graph_(fitted(graphOf(comparison), kUnlimitedRoom)), side_(side) {}

  std::string write(const std::string& title) && {
    line("digraph instance {{\n  label=\"{}\"; labelloc=t; node [shape=box, style=rounded];",
         dotText(title));
    if (comparison_.steps.empty()) writeState(0);
    for (std::size_t step = 0; step < comparison_.steps.size(); ++step) {
      line("  subgraph cluster_{} {{\n  label=\"{}\";", step, dotText(captionOf(step)));
      // Graphviz leaves out an empty box.
      if (!writeState(step)) line("  s{} [label=\"no atoms\", shape=plain];", step);
      line("  }}");
    }
    line("}}");
    return std::move(text_);
  }

 private:
  template <typename... Values>
  void line(fmt::format_string<Values...> format, Values&&... values) {
    text_ += fmt::format(format, std::forward<Values>(values)...) + "\n";
  }

  [[nodiscard]] bool has(const Graph::Presence& presence, std::size_t step) const {
    return presence[step] == static_cast<char>(Side::Both) ||
           presence[step] == static_cast<char>(side_);
  }

  [[nodiscard]] std::string captionOf(std::size_t step) const {
    const bool own = side_ == Side::Instance;
    std::string caption = fmt::format("step {}", step);
    if (own && comparison_.actions.contains(step)) caption += ": " + comparison_.actions.at(step);
    if (step + 1 == comparison_.steps.size())
      caption += fmt::format(", then back to step {}",
                             own ? comparison_.instanceLoop : comparison_.nearestLoop);
    return caption;
  }

  /// Returns whether it has a node.
  bool writeState(std::size_t step) {
    bool any = false;
    for (std::size_t i = 0; i < graph_.nodes.size(); ++i) {
      const Graph::Node& node = graph_.nodes[i];
      if (!has(node.presence, step)) continue;
      std::string label = dotText(node.name);
      for (const Graph::Annotation& note : node.notes) {
        if (has(note.presence, step)) label += "\\n" + dotText(note.text);
      }
      line("  s{}n{} [label=\"{}\"];", step, i, label);
      any = true;
    }
    for (const Graph::Edge& edge : graph_.edges) {
      if (has(edge.presence, step))
        line("  s{0}n{1} -> s{0}n{2} [label=\"{3}\"];", step, edge.from, edge.to,
             dotText(edge.label));
    }
    return any;
  }

  const InstanceComparison& comparison_;
  Graph graph_;
  Side side_;
  std::string text_;
};

}  // namespace

void exportGraphs(const Result& result, const std::string& folder) {
  if (!result.model) return;
  makeFolder(folder);
  for (const ExportedInstance& each : exportedInstances(result)) {
    const InstanceComparison comparison = compareInstances(result, *each.command, each.exhibit);
    const Side side = each.instance == each.exhibit.nearest ? Side::Nearest : Side::Instance;
    saveOutput(result, fmt::format("{}/{}.dot", folder, each.stem),
               DotWriter(comparison, side).write(titleOf(*each.command)));
  }
}

}  // namespace assay
