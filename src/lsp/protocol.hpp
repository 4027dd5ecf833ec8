#pragma once

#include <string>
#include <vector>

#include "lsp/completion.hpp"
#include "lsp/message.hpp"
#include "lsp/outline.hpp"
#include "lsp/workspace.hpp"

// The JSON of the Language Server Protocol, to and from the server's own values.

namespace assay::lsp {

/// The command behind the lens of a command. Its arguments are the document's URI and the command's
/// index.
inline constexpr const char* kExecuteCommand = "assay.execute";
/// Starts a dialogue about a command; it has the same arguments.
inline constexpr const char* kDebugCommand = "assay.debug";
/// Stands for a quick fix in an editor that takes only commands. Its argument is the edit.
inline constexpr const char* kApplyCommand = "assay.apply";

/// The optional parts of the protocol that the editor understands.
struct Abilities {
  bool nestedSymbols = false;
  bool versionedEdits = false;
  bool lensRefresh = false;
  bool progress = false;
  bool markdown = false;
  bool actionLiterals = false;
  bool preferredActions = false;
  bool relatedInformation = false;
  bool laterSymbolKinds = false;
  bool laterWorkspaceSymbolKinds = false;
  bool prepareRename = false;
  bool watchers = false;
  bool showDocument = false;
  /// It shows the web page that `assay/page` sends.
  bool page = false;
};

// The readers throw `ProtocolError` or `Json::exception`.
Abilities readAbilities(const Json& initializeParams);
/// What `json` leaves out stays as it is in `settings`.
Settings readSettings(const Json& json, Settings settings);
std::vector<std::string> readFolders(const Json& initializeParams);
std::uint32_t readIndex(const Json& json);
Point readPoint(const Json& json);
Range readRange(const Json& json);

Json initializeResult(const Abilities& abilities);

/// Writes values in the form that one editor understands.
class Writer {
 public:
  Writer(const Workspace& workspace, const Abilities& abilities)
      : workspace_(workspace), abilities_(abilities) {}

  [[nodiscard]] Json diagnostics(const std::string& path, const std::vector<Problem>& all) const;
  [[nodiscard]] Json hover(const PlacedText& hovered) const;
  [[nodiscard]] Json locations(const std::vector<Place>& places) const;
  [[nodiscard]] Json symbols(const std::string& path, const std::vector<Symbol>& outline) const;
  [[nodiscard]] Json lenses(const std::string& path, const std::vector<Lens>& all) const;
  [[nodiscard]] Json actions(const std::vector<QuickFix>& fixes) const;
  [[nodiscard]] Json flatSymbols(const std::string& path, const std::vector<Symbol>& outline,
                                 bool laterKinds) const;
  [[nodiscard]] Json workspaceEdit(const std::vector<PlacedText>& all) const;
  static Json completions(const std::vector<Completion>& all);
  static Json signatures(const std::vector<Signature>& all, std::size_t argument);
  static Json textEdits(const SourceFile& file, const std::vector<TextEdit>& edits);
  static Json range(const Range& range);

 private:
  /// As the editor spells it, if the file is open.
  [[nodiscard]] std::string uriOf(const std::string& path) const;
  [[nodiscard]] Json versionOf(const std::string& path) const;
  [[nodiscard]] Json location(const Place& place) const;
  [[nodiscard]] Json diagnostic(const Problem& problem) const;

  const Workspace& workspace_;
  const Abilities& abilities_;
};

}  // namespace assay::lsp
