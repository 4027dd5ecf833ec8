#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/request.hpp"

namespace assay::lsp {

/// What the editor can configure; docs/editors.md describes each.
struct Settings {
  double timeout = 60;
  double fixTimeout = kDefaultFixSeconds;
  unsigned top = 3;
  std::vector<std::string> trust;
  std::vector<std::string> suspect;
  std::vector<std::string> allow;
  std::vector<std::string> deny;
  WarningPolicy warnings;  ///< what those two come to
  bool noOverflow = false;
  unsigned recursionDepth = 0;
  std::optional<Dialect> dialect;
  bool operator==(const Settings&) const = default;
};

}  // namespace assay::lsp
