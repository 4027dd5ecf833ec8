#include "report/page_data.hpp"

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "driver/selection.hpp"
#include "report/diff.hpp"
#include "report/layout.hpp"
#include "report/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kShortList = 8;

Json pointJson(const Point& point) {
  constexpr double kTenths = 10;
  return Json::array(
      {std::round(point.x * kTenths) / kTenths, std::round(point.y * kTenths) / kTenths});
}

Json rowsJson(const std::vector<Row>& rows) {
  return arrayOf(rows, [](const Row& row) {
    Json json;
    json["name"] = row.name;
    json["implied"] = row.implied;
    json["tuples"] = arrayOf(row.entries, [](const Row::Entry& entry) {
      Json tuple;
      tuple["atoms"] = entry.atoms;
      tuple["side"] = std::string(1, static_cast<char>(entry.side));
      return tuple;
    });
    return json;
  });
}

Json labelJson(const std::string& text, const Graph::Presence& presence) {
  Json json;
  json["text"] = text;
  json["presence"] = presence;
  return json;
}

Json drawingJson(const Graph& graph, const Layout& layout) {
  Json json;
  json["size"] = pointJson(layout.size);
  json["omitted"] = graph.omitted;
  json["nodes"] = json["edges"] = Json::array();
  for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
    Json node = labelJson(graph.nodes[i].name, graph.nodes[i].presence);
    node["centre"] = pointJson(layout.nodes[i].centre);
    node["size"] = pointJson(layout.nodes[i].size);
    node["notes"] = arrayOf(graph.nodes[i].notes, [](const Graph::Annotation& note) {
      return labelJson(note.text, note.presence);
    });
    json["nodes"].push_back(std::move(node));
  }
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    Json edge = labelJson(graph.edges[i].label, graph.edges[i].presence);
    edge["spline"] = arrayOf(layout.edges[i].spline, pointJson);
    edge["tip"] = pointJson(layout.edges[i].tip);
    edge["label"] = pointJson(layout.edges[i].label);
    json["edges"].push_back(std::move(edge));
  }
  return json;
}

class PageData {
 public:
  PageData(const Result& result, const Viewpoint& viewpoint, Stop stop)
      : result_(result), viewpoint_(viewpoint), stop_(std::move(stop)) {}

  Json lastExhibit(const CommandResult& command) && {
    data_["exhibit"] =
        exhibitJson(compare(result_, *command.command, result_.exhibitsOf(command).back()));
    addDrawings();
    return std::move(data_);
  }

  Json build(std::size_t mostExhibits) && {
    data_ = toJson(result_);
    data_["outcome"] = wordFor(result_.status());
    data_["claim"] = result_.model ? kVerifiedClaim : "the model then compiles";
    data_["sources"] = Json::array();
    for (const SourceFile& file : result_.sources->files()) {
      if (!file.bundled())
        data_["sources"].push_back({{"file", file.path()}, {"text", file.text()}});
    }
    addSuspects(data_["suspects"], result_.localization.suspects, result_.localization.mistakes);
    for (std::size_t i = 0; i < result_.fixes.size(); ++i) {
      data_["fixes"][i]["diff"] = diffOf(result_.fixes[i]);
    }
    for (std::size_t i = 0; i < result_.commands.size(); ++i) {
      addCommand(data_["commands"][i], result_.commands[i], mostExhibits);
    }
    addDrawings();
    return std::move(data_);
  }

 private:
  [[nodiscard]] std::string diffOf(const Fix& fix) const {
    Console console({.terminal = true});
    writeDiff(console, *result_.sources, fix);
    return console.text();
  }

  void addSuspects(Json& json, const std::vector<Suspect>& suspects, std::size_t mistakes) const {
    const std::vector<const Suspect*> listed = shortList(suspects, kShortList, mistakes);
    for (std::size_t i = 0; i < suspects.size(); ++i) {
      const Suspect& suspect = suspects[i];
      json[i]["headline"] = headlineOf(suspect);
      json[i]["weight"] = weightOf(suspect);
      json[i]["shortlisted"] = std::ranges::count(listed, &suspect) > 0;
      if (suspect.suggestion) json[i]["suggestion"]["diff"] = diffOf(*suspect.suggestion);
      if (suspect.fix) json[i]["fix"]["diff"] = diffOf(*suspect.fix);
    }
  }

  void addCommand(Json& json, const CommandResult& command, std::size_t mostExhibits) {
    json["title"] = titleOf(*command.command);
    json["status"] = wordFor(statusOf(command));
    json["outcome"] = outcomeOf(result_, command);
    json["word"] = instanceWord(*command.command);
    json["exhibits"] = Json::array();
    if (const Diagnosis* diagnosis = result_.diagnosisOf(*command.command))
      addSuspects(json["suspects"], diagnosis->suspects, 1);
    json.erase("instances");
    std::vector<Exhibit> exhibits = result_.exhibitsOf(command);
    json["found"] = exhibits.size();
    exhibits.resize(std::min(exhibits.size(), mostExhibits));
    std::set<std::string> pairs;
    for (const Exhibit& exhibit : exhibits) {
      const InstanceComparison whole = compare(result_, *command.command, exhibit);
      json["exhibits"].push_back(exhibitJson(whole));
      // Suspects refer to pairs by position, so one that reads like an earlier one keeps its place.
      json["exhibits"].back()["repeated"] =
          whole.paired && !pairs.insert(serialize(comparisonJson(whole))).second;
    }
  }

  Json exhibitJson(const InstanceComparison& whole) {
    const InstanceComparison seen = seenFrom(viewpoint_, whole);
    Json json = comparisonJson(seen);
    json["drawing"] = graphs_.size();
    graphs_.push_back(
        graphOf(seen, seen.paired ? kRoomOfPair : kRoomOfInstance, viewpoint_.attributes));
    return json;
  }

  static Json comparisonJson(const InstanceComparison& comparison) {
    Json json;
    json["paired"] = comparison.paired;
    json["witnesses"] = rowsJson(comparison.witnesses);
    json["statics"] = rowsJson(comparison.statics);
    json["steps"] = arrayOf(comparison.steps, rowsJson);
    json["frames"] = comparison.frames;
    json["loops"] = {{"i", comparison.instanceLoop}, {"n", comparison.nearestLoop}};
    json["actions"] = comparison.actions;
    return json;
  }

  void addDrawings() {
    const Layouts layouts = layOut(graphs_, stop_);
    data_["whyNoDrawings"] = layouts.failure;
    data_["drawings"] = Json::array();
    for (std::size_t i = 0; i < layouts.layouts.size(); ++i) {
      data_["drawings"].push_back(drawingJson(graphs_[i], layouts.layouts[i]));
    }
  }

  const Result& result_;
  const Viewpoint& viewpoint_;
  Stop stop_;
  Json data_;
  std::vector<Graph> graphs_;
};

}  // namespace

Json pageDataOf(const Result& result, const Viewpoint& viewpoint, const Stop& stop,
                std::size_t mostExhibits) {
  return PageData(result, viewpoint, stop).build(mostExhibits);
}

Json lastExhibitDataOf(const Result& result, const CommandResult& command,
                       const Viewpoint& viewpoint) {
  return PageData(result, viewpoint, {}).lastExhibit(command);
}

}  // namespace assay
