#include "lsp/protocol.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "lsp/uri.hpp"
#include "report/wording.hpp"

namespace assay::lsp {
namespace {

constexpr int kWholeTextSync = 1;
constexpr double kMostSeconds = 1e6;
constexpr double kMostCount = 1000;

/// Reads the members of an object into settings, and names the one that is wrong.
class SettingsReader {
 public:
  explicit SettingsReader(const Json& json) : json_(json) {}

  template <typename Value>
  void read(const char* name, Value& target, const char* expected,
            bool (*valid)(const Json&)) const {
    const auto found = json_.find(name);
    if (found == json_.end() || found->is_null()) return;
    if (!valid(*found)) {
      throw ProtocolError(ErrorCode::InvalidParams,
                          fmt::format("the setting `{}` takes {}", name, expected));
    }
    found->get_to(target);
  }

 private:
  const Json& json_;
};

bool isSeconds(const Json& json) { return json.is_number() && json >= 0 && json <= kMostSeconds; }
bool isCount(const Json& json) { return json.is_number_unsigned() && json <= kMostCount; }
bool isStrings(const Json& json) {
  return json.is_array() &&
         std::all_of(json.begin(), json.end(), [](const Json& glob) { return glob.is_string(); });
}

Json jsonOf(const Range& range) {
  const auto point = [](const Point& at) {
    return Json{{"line", at.line}, {"character", at.character}};
  };
  return {{"start", point(range.start)}, {"end", point(range.end)}};
}

template <typename Element, typename Convert>
Json listOf(const std::vector<Element>& elements, const Convert& convert) {
  Json list = Json::array();
  for (const Element& element : elements) list.push_back(convert(element));
  return list;
}

Json nestedSymbol(const Symbol& symbol) {
  return {{"name", symbol.name},
          {"detail", symbol.detail},
          {"kind", static_cast<int>(symbol.kind)},
          {"range", jsonOf(symbol.range)},
          {"selectionRange", jsonOf(symbol.nameRange)},
          {"children", listOf(symbol.children, nestedSymbol)}};
}

/// The fence is longer than any run of backticks in the code, which therefore stays code.
std::string fenced(const std::string& code) {
  std::string fence = "```";
  while (code.find(fence) != std::string::npos) fence += fence;
  return fmt::format("{0}alloy\n{1}\n{0}", fence, code);
}

}  // namespace

Abilities readAbilities(const Json& initializeParams) {
  const auto capability = [&](const std::string& path) {
    const Json::json_pointer pointer("/capabilities/" + path);
    return initializeParams.contains(pointer) ? initializeParams.at(pointer) : Json();
  };
  const Json formats = capability("textDocument/hover/contentFormat");
  return {.nestedSymbols =
              capability("textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") == true,
          .versionedEdits = capability("workspace/workspaceEdit/documentChanges") == true,
          .lensRefresh = capability("workspace/codeLens/refreshSupport") == true,
          .progress = capability("window/workDoneProgress") == true,
          .markdown = std::find(formats.begin(), formats.end(), "markdown") != formats.end()};
}

Settings readSettings(const Json& json) {
  Settings settings;
  const SettingsReader reader(json);
  reader.read("timeout", settings.timeout, "a positive number of seconds",
              [](const Json& value) { return isSeconds(value) && value > 0; });
  reader.read("fixTimeout", settings.fixTimeout, "a number of seconds", isSeconds);
  reader.read("top", settings.top, "a whole number up to 1000", isCount);
  reader.read("recursionDepth", settings.recursionDepth, "a whole number up to 1000", isCount);
  reader.read("trust", settings.trust, "a list of globs", isStrings);
  reader.read("suspect", settings.suspect, "a list of globs", isStrings);
  reader.read("noOverflow", settings.noOverflow, "true or false",
              [](const Json& value) { return value.is_boolean(); });
  std::vector<std::string> allow;
  std::vector<std::string> deny;
  reader.read("allow", allow, "a list of codes", isStrings);
  reader.read("deny", deny, "a list of codes", isStrings);
  try {
    settings.warnings = WarningPolicy::of(allow, deny);
  } catch (const ModelError& error) {
    throw ProtocolError(ErrorCode::InvalidParams, error.what());
  }
  std::string dialect = "auto";
  reader.read("dialect", dialect, R"("auto", "4" or "6")",
              [](const Json& value) { return value == "auto" || value == "4" || value == "6"; });
  if (dialect != "auto") settings.dialect = dialect == "4" ? Dialect::Alloy4 : Dialect::Alloy6;
  return settings;
}

std::uint32_t readIndex(const Json& json) {
  if (!json.is_number_unsigned()) {
    throw ProtocolError(ErrorCode::InvalidParams, "expected a whole number that is not negative");
  }
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(json.get<std::uint64_t>(), UINT32_MAX));
}

Point readPoint(const Json& json) {
  return {readIndex(json.at("line")), readIndex(json.at("character"))};
}

Range readRange(const Json& json) {
  return {readPoint(json.at("start")), readPoint(json.at("end"))};
}

Json initializeResult() {
  const Json capabilities{
      {"positionEncoding", "utf-16"},
      {"textDocumentSync", {{"openClose", true}, {"change", kWholeTextSync}, {"save", true}}},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"documentSymbolProvider", true},
      {"codeLensProvider", {{"resolveProvider", false}}},
      {"codeActionProvider", {{"codeActionKinds", Json::array({"quickfix"})}}},
      {"executeCommandProvider", {{"commands", Json::array({kExecuteCommand})}}}};
  return {{"capabilities", capabilities},
          {"serverInfo", {{"name", "assay"}, {"version", programVersion()}}}};
}

Json Writer::diagnostics(const std::string& path, const std::vector<Problem>& all) const {
  Json json{{"uri", uriOf(path)},
            {"diagnostics", listOf(all, [this](const Problem& each) { return diagnostic(each); })}};
  if (const Json version = versionOf(path); !version.is_null()) json["version"] = version;
  return json;
}

Json Writer::hover(const PlacedText& hovered) const {
  const Json contents{{"kind", abilities_.markdown ? "markdown" : "plaintext"},
                      {"value", abilities_.markdown ? fenced(hovered.text) : hovered.text}};
  return {{"contents", contents}, {"range", jsonOf(hovered.place.range)}};
}

Json Writer::locations(const std::vector<Place>& places) const {
  return listOf(places, [this](const Place& place) { return location(place); });
}

Json Writer::symbols(const std::string& path, const std::vector<Symbol>& outline) const {
  if (abilities_.nestedSymbols) return listOf(outline, nestedSymbol);
  Json list = Json::array();
  const auto add = [&](const Symbol& symbol, const std::string& container) {
    list.push_back({{"name", symbol.name},
                    {"kind", static_cast<int>(symbol.kind)},
                    {"location", location({path, symbol.range})},
                    {"containerName", container}});
  };
  for (const Symbol& symbol : outline) {
    add(symbol, "");
    for (const Symbol& child : symbol.children) add(child, symbol.name);
  }
  return list;
}

Json Writer::lenses(const std::string& path, const std::vector<Lens>& all) const {
  return listOf(all, [&](const Lens& lens) {
    const Json command{{"title", lens.title},
                       {"command", kExecuteCommand},
                       {"arguments", Json::array({uriOf(path), lens.command})}};
    return Json{{"range", jsonOf(lens.range)}, {"command", command}};
  });
}

Json Writer::actions(const std::vector<QuickFix>& fixes) const {
  return listOf(fixes, [&](const QuickFix& fix) {
    return Json{{"title", fix.title},
                {"kind", "quickfix"},
                {"isPreferred", &fix == &fixes.front()},
                {"edit", workspaceEdit(fix)}};
  });
}

std::string Writer::uriOf(const std::string& path) const {
  const Document* open = workspace_.find(path);
  return open != nullptr ? open->uri : uriOfPath(path);
}

Json Writer::versionOf(const std::string& path) const {
  const Document* open = workspace_.find(path);
  return open != nullptr ? Json(open->version) : Json();
}

Json Writer::location(const Place& place) const {
  return {{"uri", uriOf(place.path)}, {"range", jsonOf(place.range)}};
}

Json Writer::diagnostic(const Problem& problem) const {
  Json json{{"range", jsonOf(problem.place.range)},
            // The protocol numbers errors, warnings and information from 1.
            {"severity", static_cast<int>(problem.severity) + 1},
            {"source", "assay"},
            {"message", problem.message}};
  if (!problem.code.empty()) json["code"] = problem.code;
  for (const PlacedText& note : problem.related) {
    json["relatedInformation"].push_back(
        {{"location", location(note.place)}, {"message", note.text}});
  }
  return json;
}

Json Writer::workspaceEdit(const QuickFix& fix) const {
  std::map<std::string, Json> byPath;
  for (const PlacedText& edit : fix.edits) {
    byPath[edit.place.path].push_back(
        {{"range", jsonOf(edit.place.range)}, {"newText", edit.text}});
  }
  Json json;
  for (const auto& [path, edits] : byPath) {
    if (abilities_.versionedEdits) {
      const Json document{{"uri", uriOf(path)}, {"version", versionOf(path)}};
      json["documentChanges"].push_back({{"textDocument", document}, {"edits", edits}});
    } else {
      json["changes"][uriOf(path)] = edits;
    }
  }
  return json;
}

}  // namespace assay::lsp
