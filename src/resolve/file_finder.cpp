#include "resolve/file_finder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>
#include <utility>

#include "resolve/library.hpp"
#include "source/diagnostic.hpp"
#include "source/limits.hpp"

namespace assay {
namespace {

struct FileCloser {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

[[noreturn]] void refuseUnreadable(const std::string& path, int error) {
  throw ModelError(Code::UnreadableFile, {},
                   fmt::format("cannot read {}: {}", path, std::generic_category().message(error)));
}

/// Reads no further than just past the limit on size. Absent if there is no such file.
std::optional<std::string> readBytes(const std::string& path) {
  const std::unique_ptr<std::FILE, FileCloser> file(std::fopen(path.c_str(), "rb"));
  if (!file) {
    if (errno == ENOENT || errno == ENOTDIR) return std::nullopt;
    refuseUnreadable(path, errno);
  }
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (bytes.size() <= limits::kFileBytes && std::feof(file.get()) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file.get()));
    if (std::ferror(file.get()) != 0) refuseUnreadable(path, errno);
  }
  return bytes;
}

/// The folder of a file, spelled so that it can be shortened as text, which `link/..` cannot.
std::filesystem::path folderOf(const std::string& path) {
  std::filesystem::path folder = std::filesystem::path(path).parent_path();
  std::error_code failure;
  if (folder == folder.lexically_normal() ||
      std::filesystem::equivalent(folder, folder.lexically_normal(), failure))
    return folder;
  const std::filesystem::path real = std::filesystem::canonical(folder, failure);
  return failure ? folder : real;
}

/// A module named `a/b/c` lies two folders below the root that the paths it opens start from.
std::string pathWithoutExtension(const std::string& importerPath, std::string_view importerName,
                                 std::string_view modulePath) {
  if (modulePath.starts_with("../")) importerName = {};  // it starts from the importer's own folder
  for (auto slash = importerName.find('/');
       slash != std::string_view::npos && modulePath.starts_with(importerName.substr(0, slash + 1));
       slash = importerName.find('/')) {
    importerName.remove_prefix(slash + 1);
    modulePath.remove_prefix(slash + 1);
  }
  std::filesystem::path root = folderOf(importerPath);
  for (auto levels = std::ranges::count(importerName, '/'); levels > 0; --levels) root /= "..";
  return (root / modulePath).lexically_normal().string();
}

}  // namespace

std::set<std::string> namesAlongImport(const std::string& importerPath,
                                       std::string_view importerName, std::string_view modulePath) {
  std::set<std::string> names;
  std::filesystem::path folder =
      absolutePath(pathWithoutExtension(importerPath, importerName, modulePath));
  for (auto levels = std::ranges::count(modulePath, '/'); levels >= 0; --levels) {
    folder = folder.parent_path();
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      const std::filesystem::path& path = entry->path();
      if (!path.has_extension() || path.extension() == ".als" || path.extension() == ".md")
        names.insert(path.stem().string());
    }
  }
  return names;
}

std::string absolutePath(const std::string& path) {
  std::error_code error;
  const std::filesystem::path absolute = std::filesystem::absolute(path, error);
  return error ? path : absolute.lexically_normal().string();
}

FileFinder::FileFinder(const std::map<std::string, std::string>& overlays, bool useDisk,
                       std::optional<std::string> answers)
    : useDisk_(useDisk), answers_(std::move(answers)) {
  for (const auto& [path, bytes] : overlays) overlays_.emplace(absolutePath(path), &bytes);
}

std::optional<SourceFile> FileFinder::addedCommands() const {
  const bool isGiven = !overlays_.empty() && overlays_.contains(absolutePath(kAddedCommandsPath));
  return isGiven ? read(kAddedCommandsPath) : std::nullopt;
}

std::optional<SourceFile> FileFinder::answers() const {
  return answers_ ? std::optional(mainFile(*answers_)) : std::nullopt;
}

std::optional<SourceFile> FileFinder::read(const std::string& path) const {
  std::optional<std::string> bytes;
  const auto overlay = overlays_.empty() ? overlays_.end() : overlays_.find(absolutePath(path));
  if (overlay != overlays_.end()) {
    bytes = *overlay->second;
  } else if (useDisk_) {
    bytes = readBytes(path);
  }
  if (!bytes) return std::nullopt;
  if (bytes->size() > limits::kFileBytes) {
    throw LimitError(
        {}, fmt::format("{} is larger than the limit of {} MiB", path, limits::kFileBytes >> 20U));
  }
  return SourceFile(path, std::move(*bytes));
}

SourceFile FileFinder::mainFile(const std::string& path) const {
  std::optional<SourceFile> file = read(path);
  if (!file) refuseUnreadable(path, ENOENT);
  return std::move(*file);
}

SourceFile FileFinder::importedFile(const SourceFile& importer, std::string_view importerName,
                                    std::string_view modulePath) const {
  const std::string stem = pathWithoutExtension(importer.path(), importerName, modulePath);
  if (!importer.bundled()) {
    for (const char* extension : {".als", ".md"}) {
      if (std::optional<SourceFile> file = read(stem + extension)) return std::move(*file);
    }
  }
  if (const auto text = bundledModule(modulePath)) {
    return {fmt::format("<{}>", modulePath), std::string(*text), true};
  }
  throw ModelError(
      Code::BadImport, {}, fmt::format("cannot find the module `{}`", modulePath),
      fmt::format("there is no file {}.als, and no library module of that name", stem));
}

}  // namespace assay
