#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "source/source_file.hpp"

namespace assay {

/// Reads a model's files from the overlays, the disk and the bundled library, in that order.
/// Throws `ModelError` or `LimitError`, without a span, for a file that is there but unusable.
class FileFinder {
 public:
  FileFinder(const std::map<std::string, std::string>& overlays, bool useDisk,
             std::optional<std::string> answers = {});

  [[nodiscard]] SourceFile mainFile(const std::string& path) const;
  /// The overlay for `kAddedCommandsPath`, if there is one.
  [[nodiscard]] std::optional<SourceFile> addedCommands() const;
  /// The file of answers, if one was named.
  [[nodiscard]] std::optional<SourceFile> answers() const;
  /// The file that `open modulePath` means in `importer`, whose header names it `importerName`.
  [[nodiscard]] SourceFile importedFile(const SourceFile& importer, std::string_view importerName,
                                        std::string_view modulePath) const;

 private:
  [[nodiscard]] std::optional<SourceFile> read(const std::string& path) const;

  std::map<std::string, const std::string*> overlays_;  ///< by absolute path
  bool useDisk_;
  std::optional<std::string> answers_;
};

/// The names, without extension, of the models and folders that lie where a part of `modulePath` is
/// looked for: what that part may be a misspelling of.
std::set<std::string> namesAlongImport(const std::string& importerPath,
                                       std::string_view importerName, std::string_view modulePath);

/// The same for two spellings of one path.
std::string absolutePath(const std::string& path);

}  // namespace assay
