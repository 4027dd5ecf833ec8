#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "support/scratch_folder.hpp"

namespace assay::lsp {

/// Read-only files for an editor to open, which last as long as the session: built-in modules and
/// reports.
class Shelf {
 public:
  /// Returns the path, or nothing if the file could not be written.
  std::optional<std::string> put(const std::string& name, std::string_view text);
  [[nodiscard]] bool holds(const std::string& path) const;

 private:
  std::optional<ScratchFolder> folder_;
};

}  // namespace assay::lsp
