#include "lsp/queries.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "format/format.hpp"

namespace assay::lsp {
namespace {

bool wantsQuickFixes(const Json& params) {
  const Json::json_pointer pointer("/context/only");
  if (!params.contains(pointer) || !params.at(pointer).is_array()) return true;
  const Json& kinds = params.at(pointer);
  return std::any_of(kinds.begin(), kinds.end(),
                     [](const Json& kind) { return kind == "quickfix" || kind == ""; });
}

Point positionIn(const Json& params) { return readPoint(params.at("position")); }

Declared toRename(const Document& document, const Json& params) {
  const auto refuse = [](const char* reason) {
    return ProtocolError(ErrorCode::RequestFailed, reason);
  };
  if (!document.loaded->model) throw refuse("nothing can be renamed while the model has errors");
  const std::vector<Declared> found = document.declaredAt(positionIn(params));
  const Surroundings around = document.surroundings(positionIn(params)).value();
  if (found.empty() || !around.textOf(around.name()).ends_with(found.front().name))
    throw refuse("there is nothing here that can be renamed");
  if (found.size() > 1) throw refuse("this name has several meanings here");
  if (found.front().isBundled) throw refuse("this name belongs to a built-in module");
  return found.front();
}

}  // namespace

Queries::Query Queries::named(std::string_view method) {
  static constexpr auto kQueries = std::to_array<std::pair<std::string_view, Query>>({
      {"textDocument/hover", &Queries::hover},
      {"textDocument/definition", &Queries::definition},
      {"textDocument/references", &Queries::references},
      {"textDocument/documentHighlight", &Queries::highlights},
      {"textDocument/prepareRename", &Queries::prepareRename},
      {"textDocument/rename", &Queries::rename},
      {"textDocument/completion", &Queries::completion},
      {"textDocument/signatureHelp", &Queries::signatureHelp},
      {"textDocument/formatting", &Queries::formatting},
      {"textDocument/documentSymbol", &Queries::symbols},
      {"textDocument/codeLens", &Queries::lenses},
      {"textDocument/codeAction", &Queries::actions},
  });
  for (const auto& [name, query] : kQueries) {
    if (name == method) return query;
  }
  return nullptr;
}

Project Queries::projectAround(const std::string& path) const {
  std::vector<std::string> all = folders;
  // Also inside one of the editor's folders, whose search may skip this one or end before it.
  const std::string own = std::filesystem::path(path).parent_path();
  if (!own.empty() && std::ranges::count(all, own) == 0) all.push_back(own);
  return {all, {workspace_.settings().dialect, workspace_.overlays()}};
}

Json Queries::hover(const Document& document, const Json& params) {
  const std::optional<PlacedText> hovered = document.hover(positionIn(params));
  return hovered ? writer().hover(*hovered) : Json();
}

Json Queries::definition(const Document& document, const Json& params) {
  return writer().locations(document.definitions(positionIn(params), shelf_));
}

Json Queries::references(const Document& document, const Json& params) {
  const bool withDeclarations =
      params.value(Json::json_pointer("/context/includeDeclaration"), true);
  return writer().locations(
      projectAround(document.path)
          .references(document.declaredAt(positionIn(params)), withDeclarations));
}

Json Queries::highlights(const Document& document, const Json& params) {
  constexpr int kRead = 2;
  constexpr int kWritten = 3;
  const std::vector<Declared> declared = document.declaredAt(positionIn(params));
  Json list = Json::array();
  if (declared.empty()) return list;
  for (const Usage& usage : usagesOf(*document.loaded->named, declared)) {
    if (usage.span.file != kMainFile) continue;
    list.push_back(
        {{"range", Writer::range(rangeOf(document.loaded->sources->file(kMainFile), usage.span))},
         {"kind", usage.isDeclaration ? kWritten : kRead}});
  }
  return list;
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): it is a `Query`
Json Queries::prepareRename(const Document& document, const Json& params) {
  const auto length = static_cast<std::uint32_t>(toRename(document, params).name.size());
  const Span name = document.surroundings(positionIn(params)).value().name();
  return Writer::range(
      rangeOf(document.loaded->sources->file(kMainFile), {kMainFile, name.end - length, name.end}));
}

Json Queries::rename(const Document& document, const Json& params) {
  return writer().workspaceEdit(
      projectAround(document.path).rename(toRename(document, params), params.at("newName")));
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): it is a `Query`
Json Queries::completion(const Document& document, const Json& params) {
  const std::optional<Surroundings> around = document.surroundings(positionIn(params));
  return around ? Writer::completions(completionsAt(*document.names(), *around)) : Json::array();
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): it is a `Query`
Json Queries::signatureHelp(const Document& document, const Json& params) {
  const std::optional<Surroundings> around = document.surroundings(positionIn(params));
  const std::optional<Surroundings::Call> call = around ? around->call() : std::nullopt;
  return call ? Writer::signatures(signaturesOf(*document.names(), call->name), call->argument)
              : Json();
}

Json Queries::formatting(const Document& document, const Json& /*params*/) {
  const SourceFile file(document.path, document.text);
  const Formatting formatted = formatFile(file, kMainFile, workspace_.settings().dialect);
  if (formatted.errors.empty()) return Writer::textEdits(file, formatted.edits);
  throw ProtocolError(ErrorCode::RequestFailed,
                      "the file is left as it is: " + formatted.errors.front().message);
}

Json Queries::symbols(const Document& document, const Json& /*params*/) {
  return writer().symbols(document.path, outlineOf(*document.loaded));
}

Json Queries::workspaceSymbols(const Json& params) const {
  const std::string query = params.at("query");
  Json list = Json::array();
  for (const auto& [path, outline] : projectAround("").outlines(query)) {
    for (const Json& symbol :
         writer().flatSymbols(path, outline, abilities_.laterWorkspaceSymbolKinds)) {
      if (matchesQuery(symbol.at("name").get<std::string>(), query)) list.push_back(symbol);
    }
  }
  return list;
}

Json Queries::lenses(const Document& document, const Json& /*params*/) {
  return writer().lenses(document.path, document.lenses());
}

Json Queries::actions(const Document& document, const Json& params) {
  if (!wantsQuickFixes(params)) return Json::array();
  return writer().actions(workspace_.fixesAt({document.path, readRange(params.at("range"))}));
}

}  // namespace assay::lsp
