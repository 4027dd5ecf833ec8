#include "report/page_data.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "driver/selection.hpp"
#include "prose/audit.hpp"
#include "report/account.hpp"
#include "report/diff.hpp"
#include "report/graph_folding.hpp"
#include "report/graph_json.hpp"
#include "report/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kShortList = 8;
/// Of one command.
constexpr std::size_t kMostExhibitsInFile = 100;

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

Json comparisonJson(const InstanceComparison& comparison) {
  Json json;
  json["paired"] = comparison.paired;
  json["witnesses"] = rowsJson(comparison.witnesses);
  json["statics"] = rowsJson(comparison.statics);
  json["steps"] = arrayOf(comparison.steps, rowsJson);
  json["loops"] = {{"i", comparison.instanceLoop}, {"n", comparison.nearestLoop}};
  json["actions"] = comparison.actions;
  return json;
}

/// The sigs that a sig's atoms, or the owners of a field, are taken from.
std::vector<const Sig*> homesOf(const Model& model, const ShownRelation& relation) {
  if (relation.sig == nullptr) return {fieldOf(model, relation.id)->owner};
  return relation.sig->isSubset() ? relation.sig->supersets : std::vector{relation.sig->parent};
}

class PageData {
 public:
  enum class Kind : std::uint8_t { File, Live };

  PageData(const Result& result, Kind kind) : result_(result), kind_(kind) {
    if (result.model) relations_ = shownRelations(*result.model);
  }

  Json build(const Stop& stop) && {
    Json data = toJson(result_);
    data["outcome"] = wordFor(result_.status());
    data["claim"] = result_.model ? kVerifiedClaim : "the model then compiles";
    data["sources"] = Json::array();
    for (const SourceFile& file : result_.sources->files()) {
      if (!file.bundled())
        data["sources"].push_back({{"file", file.path()}, {"text", file.text()}});
    }
    data["relations"] = relationsJson();
    addSuspects(data["suspects"], result_.localization.suspects, result_.localization.mistakes);
    for (std::size_t i = 0; i < result_.fixes.size(); ++i)
      data["fixes"][i]["diff"] = diffOf(result_.fixes[i]);
    for (std::size_t i = 0; i < result_.commands.size(); ++i)
      addCommand(data["commands"][i], result_.commands[i]);
    addDrawings(data, stop);
    return data;
  }

  Json exhibitJson(const Command& command, const Exhibit& exhibit) {
    const InstanceComparison comparison = compareInstances(result_, command, exhibit);
    Json json = comparisonJson(comparison);
    // Suspects refer to pairs by position, so one that reads like an earlier one keeps its place.
    if (comparison.paired) json["repeated"] = !pairs_.insert(serialize(json)).second;
    const Graph graph = graphOf(comparison);
    if (kind_ == Kind::Live) {
      json["graph"] = graphJson(graph);
    } else {
      graphs_.push_back(fitted(graph, roomOnPage(graph)));
    }
    return json;
  }

 private:
  [[nodiscard]] std::string diffOf(const Fix& fix) const {
    Console console({.terminal = true});
    writeDiff(console, *result_.sources, fix);
    return console.text();
  }

  [[nodiscard]] std::string rowOf(RelationId relation) const {
    const auto shown = std::ranges::find(relations_, relation, &ShownRelation::id);
    return shown != relations_.end() ? shown->name : "";
  }

  /// What a view can name.
  [[nodiscard]] Json relationsJson() const {
    Json all = Json::array();
    if (!result_.model) return all;
    for (const ShownRelation& relation : relations_) {
      if (relation.interest == ShownRelation::Interest::Hidden) continue;
      const Sig* sig = relation.sig;
      Json json;
      json["name"] = relation.name;
      json["kind"] = sig == nullptr ? "field" : sig->isSubset() ? "subset" : "sig";
      json["homes"] = arrayOf(homesOf(*result_.model, relation),
                              [&](const Sig* home) { return rowOf(home->id); });
      json["projectable"] =
          sig != nullptr && sig->isTopLevel() && sig->multiplicity != Multiplicity::One;
      all.push_back(std::move(json));
    }
    for (const Function* function : result_.model->functions) {
      if (!isShown(*function)) continue;
      Json json;
      json["name"] = std::string(kFunctionPrefix) + function->name;
      json["kind"] = "function";
      json["homes"] = Json::array();
      all.push_back(std::move(json));
    }
    return all;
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

  void addCommand(Json& json, const CommandResult& command) {
    json["title"] = titleOf(*command.command);
    json["status"] = wordFor(statusOf(command));
    json["outcome"] = outcomeOf(result_, command);
    json["word"] = instanceWord(*command.command);
    if (const audit::Support* support =
            result_.audit ? result_.audit->supportOf(*command.command) : nullptr)
      json["support"] = clauseOf(*result_.model, *support);
    json["exhibits"] = Json::array();
    if (const Diagnosis* diagnosis = result_.diagnosisOf(*command.command))
      addSuspects(json["suspects"], diagnosis->suspects, 1);
    json.erase("instances");
    std::vector<Exhibit> exhibits = result_.exhibitsOf(command);
    json["found"] = exhibits.size();
    if (kind_ == Kind::File) exhibits.resize(std::min(exhibits.size(), kMostExhibitsInFile));
    pairs_.clear();
    for (const Exhibit& exhibit : exhibits)
      json["exhibits"].push_back(exhibitJson(*command.command, exhibit));
    if (!json.contains("explanation")) return;

    const Account account = accountOf(result_, command);
    if (command.instance && isUnrolling(*exhibits.front().instance, *command.instance))
      addSubjects(json["explanation"]["steps"], account.steps);
    for (std::size_t i = 0; i < account.nearMisses.size(); ++i) {
      json["exhibits"].push_back(exhibitJson(*command.command, {account.nearMisses[i].instance}));
      json["exhibits"].back()["nearMiss"] = i;
    }
  }

  /// A story is of the instance that was found, which the published method's pairs need not be.
  static bool isUnrolling(const Instance& longer, const Instance& instance) {
    for (std::size_t step = 0; step < longer.states.size(); ++step) {
      if (longer.states[step] != instance.states[instance.stateAt(step)]) return false;
    }
    return longer.states.size() >= instance.states.size();
  }

  /// What each sentence speaks of in the first exhibit.
  void addSubjects(Json& json, const std::vector<Sentence>& sentences) const {
    for (std::size_t i = 0; i < sentences.size(); ++i) {
      Json& subject = json[i]["subject"];
      if (sentences[i].step) subject["step"] = *sentences[i].step;
      subject["entries"] = arrayOf(sentences[i].entries, [&](const explain::Entry& entry) {
        return Json{{"row", rowOf(entry.relation)}, {"atoms", entry.atoms}};
      });
    }
  }

  void addDrawings(Json& data, const Stop& stop) const {
    const Layouts layouts = layOut(graphs_, stop);
    data["whyNoDrawings"] = layouts.failure;
    if (layouts.layouts.empty()) return;
    std::size_t next = 0;
    for (Json& command : data["commands"]) {
      for (Json& exhibit : command["exhibits"]) {
        exhibit["drawing"] = drawingJson(graphs_[next], layouts.layouts[next]);
        ++next;
      }
    }
  }

  const Result& result_;
  Kind kind_;
  std::vector<ShownRelation> relations_;
  /// Those of the command at hand, as JSON.
  std::set<std::string> pairs_;
  /// One for each exhibit of a file, in order.
  std::vector<Graph> graphs_;
};

}  // namespace

Json filePageData(const Result& result, const Stop& stop) {
  return PageData(result, PageData::Kind::File).build(stop);
}

Json livePageData(const Result& result) { return PageData(result, PageData::Kind::Live).build({}); }

Json lastExhibitData(const Result& result, const CommandResult& command) {
  return PageData(result, PageData::Kind::Live)
      .exhibitJson(*command.command, result.exhibitsOf(command).back());
}

}  // namespace assay
