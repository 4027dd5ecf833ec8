#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lsp/findings.hpp"
#include "lsp/outline.hpp"
#include "lsp/usages.hpp"

namespace assay::lsp {

/// The models of the folders that the editor has open, with its buffers in place of their files.
class Project {
 public:
  Project(std::vector<std::string> folders, LoadOptions options)
      : folders_(std::move(folders)), options_(std::move(options)) {}

  /// Throws `ProtocolError` as `renaming` does, or if a model that may use the name has errors.
  [[nodiscard]] std::vector<PlacedText> rename(const Declared& declared,
                                               const std::string& name) const;
  [[nodiscard]] std::vector<Place> references(std::span<const Declared> declarations,
                                              bool withDeclarations) const;
  /// By path, the outlines of the files in which a name may match `query`.
  [[nodiscard]] std::map<std::string, std::vector<Symbol>> outlines(const std::string& query) const;

 private:
  [[nodiscard]] std::vector<SourceFile> files() const;
  /// Those whose main file mentions the name or its `rival`, and that read the file of its
  /// declaration.
  [[nodiscard]] std::vector<LoadResult> modelsThatSee(const Declared& declared,
                                                      const std::string& rival) const;

  std::vector<std::string> folders_;
  LoadOptions options_;
};

/// Whether the letters of `query` occur in `name` in order, in either case.
bool matchesQuery(std::string_view name, std::string_view query);

}  // namespace assay::lsp
