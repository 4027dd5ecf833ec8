#include "lsp/shelf.hpp"

#include <optional>
#include <string>
#include <string_view>

#include <filesystem>
#include <fstream>
#include <system_error>

namespace assay::lsp {

std::optional<std::string> Shelf::put(const std::string& name, std::string_view text) {
  if (!folder_) folder_.emplace();
  if (folder_->path().empty()) return std::nullopt;
  const std::filesystem::path path = folder_->path() / name;
  std::error_code ignored;
  std::filesystem::create_directories(path.parent_path(), ignored);
  std::filesystem::remove(path, ignored);
  if (!(std::ofstream(path, std::ios::binary) << text << std::flush)) return std::nullopt;
  std::filesystem::permissions(path, std::filesystem::perms::owner_read, ignored);
  return path.string();
}

bool Shelf::holds(const std::string& path) const {
  return folder_ && !folder_->path().empty() && path.starts_with(folder_->path().string() + "/");
}

}  // namespace assay::lsp
