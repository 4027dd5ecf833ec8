#include "driver/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <deque>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <system_error>
#include <tuple>

#include "driver/edits.hpp"

namespace assay {
namespace {

constexpr mode_t kWriteBits = S_IWUSR | S_IWGRP | S_IWOTH;
constexpr mode_t kNewFileMode = 0666;
constexpr mode_t kPermissionBits = 07777;

[[noreturn]] void refuse(const std::string& path, const std::string& cause) {
  throw ModelError(Code::UnwritableFile, {}, fmt::format("cannot write `{}`: {}", path, cause));
}

void refuseOnError(const std::string& path, int error) {
  if (error != 0) refuse(path, std::generic_category().message(error));
}

/// Closes `descriptor` in any case. Returns 0, or else the `errno`.
int writeAndClose(int descriptor, std::string_view bytes, bool durable) {
  int error = writeAll(descriptor, bytes);
  if (error == 0 && durable && fsync(descriptor) != 0) error = errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  return error;
}

/// The future contents of a file, complete on disk beside it until `commit` renames them.
class StagedFile {
 public:
  StagedFile(const std::string& path, std::string_view bytes) : path_(path) {
    std::error_code failure;
    target_ = std::filesystem::weakly_canonical(path, failure);
    refuseOnError(path, failure.value());
    struct stat original {};
    const bool exists = stat(target_.c_str(), &original) == 0;
    // Renaming needs no permission on the file itself, so its protection is honoured here.
    if (exists && ((original.st_mode & kWriteBits) == 0 || access(target_.c_str(), W_OK) != 0)) {
      refuse(path, "the file is read-only");
    }
    const int descriptor = createTemporary(exists ? S_IRUSR | S_IWUSR : kNewFileMode);
    if (exists) {
      // Only root may give a file away; others keep at least its group, if they are in it.
      if (fchown(descriptor, original.st_uid, original.st_gid) != 0) {
        std::ignore = fchown(descriptor, static_cast<uid_t>(-1), original.st_gid);
      }
      fchmod(descriptor, original.st_mode & kPermissionBits);
    }
    const int error = writeAndClose(descriptor, bytes, exists);
    if (error != 0) unlink(temporary_.c_str());
    refuseOnError(path, error);
  }
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() {
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }

  void commit() {
    if (rename(temporary_.c_str(), target_.c_str()) != 0) refuseOnError(path_, errno);
    temporary_.clear();
  }

 private:
  int createTemporary(mode_t mode) {
    for (unsigned attempt = 0;; ++attempt) {
      temporary_ = target_.parent_path() / fmt::format(".assay-{}-{}", getpid(), attempt);
      const int descriptor =
          open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
      if (descriptor >= 0) return descriptor;
      if (errno != EEXIST) refuseOnError(path_, errno);
    }
  }

  std::string path_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
};

void requireUnchanged(const SourceFile& file) {
  std::ifstream stream(file.path(), std::ios::binary);
  const std::string now(std::istreambuf_iterator<char>(stream), {});
  if (!stream || now != file.bytes()) refuse(file.path(), "it has changed since it was read");
}

}  // namespace

int writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      // Another user of the pipe or terminal has made it non-blocking, and it is full.
      pollfd waiting{descriptor, POLLOUT, 0};
      poll(&waiting, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void saveOutput(const Result& result, const std::string& path, std::string_view bytes) {
  for (const SourceFile& file : result.sources->files()) {
    std::error_code ignored;
    if (std::filesystem::equivalent(file.path(), path, ignored)) {
      refuse(path, "it is one of the inputs");
    }
  }
  saveFile(path, bytes);
}

void saveFile(const std::string& path, std::string_view bytes) {
  struct stat existing {};
  if (stat(path.c_str(), &existing) != 0 || S_ISREG(existing.st_mode)) {
    StagedFile(path, bytes).commit();
    return;
  }
  // A device or a pipe is written to, never replaced.
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  refuseOnError(path, descriptor < 0 ? errno : writeAndClose(descriptor, bytes, false));
}

void writeFix(const Sources& sources, const Fix& fix, std::optional<FileId> answers) {
  const auto byFile = editsByFile(fix);
  std::deque<StagedFile> staged;
  for (const auto& [id, edits] : byFile) {
    const SourceFile& file = sources.file(id);
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(file.path(), ignored)) {
      refuse(file.path(), "it is not a file on disk");
    }
    staged.emplace_back(file.path(), file.editedBytes(edits));
  }
  // The fix was verified against the imported modules too.
  for (const SourceFile& file : sources.files()) {
    const bool isOfAnswers = answers && &file == &sources.file(*answers);
    if (!file.bundled() && file.path() != kAddedCommandsPath && !isOfAnswers)
      requireUnchanged(file);
  }
  for (StagedFile& file : staged) file.commit();
}

void writeFirstFix(Result& result) {
  if (result.fixes.empty() || result.fixesTie) return;
  writeFix(*result.sources, result.fixes.front(),
           result.model ? result.model->answersFile : std::nullopt);
  result.written = true;
}

}  // namespace assay
