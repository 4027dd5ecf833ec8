#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lsp/project.hpp"
#include "lsp/protocol.hpp"

namespace assay::lsp {

/// Answers the requests that change nothing.
class Queries {
 public:
  /// About a document that has been read.
  using Query = Json (Queries::*)(const Document& document, const Json& params);

  Queries(Workspace& workspace, const Abilities& abilities, Shelf& shelf)
      : workspace_(workspace), abilities_(abilities), shelf_(shelf) {}

  /// Null if there is no such method.
  static Query named(std::string_view method);
  [[nodiscard]] Json workspaceSymbols(const Json& params) const;

  /// Those that the editor has open.
  std::vector<std::string> folders;

 private:
  Json hover(const Document& document, const Json& params);
  Json definition(const Document& document, const Json& params);
  Json references(const Document& document, const Json& params);
  Json highlights(const Document& document, const Json& params);
  Json prepareRename(const Document& document, const Json& params);
  Json rename(const Document& document, const Json& params);
  Json completion(const Document& document, const Json& params);
  Json signatureHelp(const Document& document, const Json& params);
  Json formatting(const Document& document, const Json& params);
  Json symbols(const Document& document, const Json& params);
  Json lenses(const Document& document, const Json& params);
  Json actions(const Document& document, const Json& params);

  /// The editor's folders, and that of `path`.
  [[nodiscard]] Project projectAround(const std::string& path) const;
  [[nodiscard]] Writer writer() const { return {workspace_, abilities_}; }

  Workspace& workspace_;
  const Abilities& abilities_;
  Shelf& shelf_;
};

}  // namespace assay::lsp
