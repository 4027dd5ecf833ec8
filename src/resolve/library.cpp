#include "resolve/library.hpp"

#include <array>

namespace assay {
namespace {

struct BundledModule {
  std::string_view name;
  std::string_view text;
};

// The build makes the entries from the files under library/.
constexpr auto kBundledModules = std::to_array<BundledModule>({
#include "bundled_modules.inc"
});

}  // namespace

std::optional<std::string_view> bundledModule(std::string_view name) {
  for (const BundledModule& entry : kBundledModules) {
    if (entry.name == name) return entry.text;
  }
  return std::nullopt;
}

std::vector<std::string_view> bundledModuleNames() {
  std::vector<std::string_view> names;
  names.reserve(kBundledModules.size());
  for (const BundledModule& entry : kBundledModules) names.push_back(entry.name);
  return names;
}

}  // namespace assay
