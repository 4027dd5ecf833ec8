#pragma once

#include <string>
#include <vector>

#include "lsp/message.hpp"
#include "lsp/outline.hpp"
#include "lsp/workspace.hpp"

// The JSON of the Language Server Protocol, to and from the server's own values.

namespace assay::lsp {

/// The command behind each lens. Its arguments are the document's URI and the command's index.
inline constexpr const char* kExecuteCommand = "assay.execute";

/// The optional parts of the protocol that the editor understands.
struct Abilities {
  bool nestedSymbols = false;
  bool versionedEdits = false;
  bool lensRefresh = false;
  bool progress = false;
  bool markdown = false;
};

// The readers throw `ProtocolError` or `Json::exception`.
Abilities readAbilities(const Json& initializeParams);
/// What `json` leaves out has its default.
Settings readSettings(const Json& json);
std::uint32_t readIndex(const Json& json);
Point readPoint(const Json& json);
Range readRange(const Json& json);

Json initializeResult();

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

 private:
  /// As the editor spells it, if the file is open.
  [[nodiscard]] std::string uriOf(const std::string& path) const;
  [[nodiscard]] Json versionOf(const std::string& path) const;
  [[nodiscard]] Json location(const Place& place) const;
  [[nodiscard]] Json diagnostic(const Problem& problem) const;
  [[nodiscard]] Json workspaceEdit(const QuickFix& fix) const;

  const Workspace& workspace_;
  const Abilities& abilities_;
};

}  // namespace assay::lsp
