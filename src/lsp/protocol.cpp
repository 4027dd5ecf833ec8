#include "lsp/protocol.hpp"

#include <fmt/format.h>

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

/// An editor that lists no kinds knows those up to 18.
int numberOf(SymbolKind kind, bool knowsLater) {
  if (knowsLater || kind <= SymbolKind::Assertion) return static_cast<int>(kind);
  return static_cast<int>(kind == SymbolKind::EnumMember ? SymbolKind::Fact : SymbolKind::Function);
}

Json nestedSymbols(const std::vector<Symbol>& symbols, bool laterKinds) {
  return listOf(symbols, [&](const Symbol& symbol) {
    return Json{{"name", symbol.name},
                {"detail", symbol.detail},
                {"kind", numberOf(symbol.kind, laterKinds)},
                {"range", jsonOf(symbol.range)},
                {"selectionRange", jsonOf(symbol.nameRange)},
                {"children", nestedSymbols(symbol.children, laterKinds)}};
  });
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
  return {
      .nestedSymbols =
          capability("textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") == true,
      .versionedEdits = capability("workspace/workspaceEdit/documentChanges") == true,
      .lensRefresh = capability("workspace/codeLens/refreshSupport") == true,
      .progress = capability("window/workDoneProgress") == true,
      .markdown = std::find(formats.begin(), formats.end(), "markdown") != formats.end(),
      .actionLiterals = capability("textDocument/codeAction/codeActionLiteralSupport").is_object(),
      .preferredActions = capability("textDocument/codeAction/isPreferredSupport") == true,
      .relatedInformation =
          capability("textDocument/publishDiagnostics/relatedInformation") == true,
      .laterSymbolKinds = capability("textDocument/documentSymbol/symbolKind/valueSet").is_array(),
      .laterWorkspaceSymbolKinds = capability("workspace/symbol/symbolKind/valueSet").is_array(),
      .prepareRename = capability("textDocument/rename/prepareSupport") == true,
      .watchers = capability("workspace/didChangeWatchedFiles/dynamicRegistration") == true,
      .showDocument = capability("window/showDocument/support") == true,
      .page = capability("experimental/assayPage") == true};
}

Settings readSettings(const Json& json, Settings settings) {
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
  reader.read("allow", settings.allow, "a list of codes", isStrings);
  reader.read("deny", settings.deny, "a list of codes", isStrings);
  try {
    settings.warnings = WarningPolicy::of(settings.allow, settings.deny);
  } catch (const ModelError& error) {
    throw ProtocolError(ErrorCode::InvalidParams, error.what());
  }
  std::string dialect;
  reader.read("dialect", dialect, R"("auto", "4" or "6")",
              [](const Json& value) { return value == "auto" || value == "4" || value == "6"; });
  if (dialect == "auto") settings.dialect.reset();
  if (dialect == "4" || dialect == "6")
    settings.dialect = dialect == "4" ? Dialect::Alloy4 : Dialect::Alloy6;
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

std::vector<std::string> readFolders(const Json& initializeParams) {
  std::vector<std::string> folders;
  if (!initializeParams.is_object()) return folders;
  for (const Json& folder : initializeParams.value("workspaceFolders", Json()))
    folders.push_back(pathOfUri(folder.at("uri").get<std::string>()));
  const Json root = initializeParams.value("rootUri", Json());
  if (folders.empty() && root.is_string()) folders.push_back(pathOfUri(root.get<std::string>()));
  return folders;
}

Json initializeResult(const Abilities& abilities) {
  const Json capabilities{
      {"positionEncoding", "utf-16"},
      {"textDocumentSync", {{"openClose", true}, {"change", kWholeTextSync}, {"save", true}}},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"documentHighlightProvider", true},
      {"renameProvider", abilities.prepareRename ? Json{{"prepareProvider", true}} : Json(true)},
      {"completionProvider", {{"triggerCharacters", Json::array({".", "/"})}}},
      {"signatureHelpProvider", {{"triggerCharacters", Json::array({"[", ","})}}},
      {"documentFormattingProvider", true},
      {"documentSymbolProvider", true},
      {"workspaceSymbolProvider", true},
      {"workspace", {{"workspaceFolders", {{"supported", true}, {"changeNotifications", true}}}}},
      {"codeLensProvider", {{"resolveProvider", false}}},
      {"codeActionProvider", abilities.actionLiterals
                                 ? Json{{"codeActionKinds", Json::array({"quickfix"})}}
                                 : Json(true)},
      {"executeCommandProvider",
       {{"commands", Json::array({kExecuteCommand, kApplyCommand, kDebugCommand})}}}};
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
  return abilities_.nestedSymbols ? nestedSymbols(outline, abilities_.laterSymbolKinds)
                                  : flatSymbols(path, outline, abilities_.laterSymbolKinds);
}

Json Writer::flatSymbols(const std::string& path, const std::vector<Symbol>& outline,
                         bool laterKinds) const {
  Json list = Json::array();
  const auto add = [&](const Symbol& symbol, const std::string& container) {
    list.push_back({{"name", symbol.name},
                    {"kind", numberOf(symbol.kind, laterKinds)},
                    {"location", location({path, symbol.range})},
                    {"containerName", container}});
  };
  for (const Symbol& symbol : outline) {
    add(symbol, "");
    for (const Symbol& child : symbol.children) add(child, symbol.name);
  }
  return list;
}

Json Writer::completions(const std::vector<Completion>& all) {
  return listOf(all, [&](const Completion& each) {
    return Json{{"label", each.name},
                {"kind", static_cast<int>(each.kind)},
                {"detail", each.detail},
                {"sortText", fmt::format("{:05}", &each - all.data())}};
  });
}

Json Writer::signatures(const std::vector<Signature>& all, std::size_t argument) {
  if (all.empty()) return nullptr;
  const auto fitting = std::ranges::find_if(
      all, [&](const Signature& each) { return argument < each.parameters.size(); });
  const auto labelled = [](const std::string& label) { return Json{{"label", label}}; };
  const auto written = [&](const Signature& each) {
    return Json{{"label", each.label}, {"parameters", listOf(each.parameters, labelled)}};
  };
  return {{"signatures", listOf(all, written)},
          {"activeSignature", fitting == all.end() ? 0 : fitting - all.begin()},
          {"activeParameter", argument}};
}

Json Writer::textEdits(const SourceFile& file, const std::vector<TextEdit>& edits) {
  return listOf(edits, [&](const TextEdit& edit) {
    return Json{{"range", jsonOf(rangeOf(file, edit.span))},
                {"newText", file.withLineEnds(edit.text)}};
  });
}

Json Writer::range(const Range& range) { return jsonOf(range); }

Json Writer::lenses(const std::string& path, const std::vector<Lens>& all) const {
  return listOf(all, [&](const Lens& lens) {
    const Json command{{"title", lens.title},
                       {"command", lens.asks ? kDebugCommand : kExecuteCommand},
                       {"arguments", Json::array({uriOf(path), lens.command})}};
    return Json{{"range", jsonOf(lens.range)}, {"command", command}};
  });
}

Json Writer::actions(const std::vector<QuickFix>& fixes) const {
  return listOf(fixes, [&](const QuickFix& fix) {
    const Json edit = workspaceEdit(fix.edits);
    if (!abilities_.actionLiterals)
      return Json{
          {"title", fix.title}, {"command", kApplyCommand}, {"arguments", Json::array({edit})}};
    Json action{{"title", fix.title}, {"kind", "quickfix"}, {"edit", edit}};
    if (abilities_.preferredActions) action["isPreferred"] = &fix == &fixes.front();
    return action;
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
  if (!abilities_.relatedInformation) return json;
  for (const PlacedText& note : problem.related) {
    json["relatedInformation"].push_back(
        {{"location", location(note.place)}, {"message", note.text}});
  }
  return json;
}

Json Writer::workspaceEdit(const std::vector<PlacedText>& all) const {
  std::map<std::string, std::vector<PlacedText>> byPath;
  for (const PlacedText& edit : all) byPath[edit.place.path].push_back(edit);
  Json json = Json::object();
  for (const auto& [path, own] : byPath) {
    const SourceFile file = workspace_.presentFile(path);
    const Json edits = listOf(own, [&](const PlacedText& edit) {
      return Json{{"range", jsonOf(edit.place.range)}, {"newText", file.withLineEnds(edit.text)}};
    });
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
