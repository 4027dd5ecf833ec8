#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "source/span.hpp"

namespace assay {

enum class Encoding : std::uint8_t { Utf8, Utf8WithMark, Utf16Little, Utf16Big, Windows1252 };

/// One file: the bytes as saved, and the text that everything else reads.
class SourceFile {
 public:
  /// Decodes `bytes`. Throws `ModelError`, with no span, if they are not text.
  SourceFile(std::string path, std::string bytes, bool bundled = false);

  /// Can be opened from the working directory, unless it is `<stdin>` or a bundled `<util/name>`.
  [[nodiscard]] const std::string& path() const { return path_; }
  /// Whether this is a library module embedded in the program.
  [[nodiscard]] bool bundled() const { return bundled_; }
  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  [[nodiscard]] Encoding encoding() const { return encoding_; }
  /// Valid UTF-8 without a byte-order mark, in which every line end is one '\n'.
  [[nodiscard]] const std::string& text() const { return text_; }

  [[nodiscard]] Position position(std::uint32_t offset) const;
  /// Clamps a position that lies past its line or the file.
  [[nodiscard]] std::uint32_t offset(Position position) const;
  [[nodiscard]] std::uint32_t lineCount() const;
  /// Without its line end; `number` starts at 1.
  [[nodiscard]] std::string_view line(std::uint32_t number) const;

  /// `text` with the file's first line end in place of each '\n', for others to insert.
  [[nodiscard]] std::string withLineEnds(std::string_view text) const;
  /// `text()` after edits that do not overlap, in any order.
  [[nodiscard]] std::string editedText(std::span<const TextEdit> edits) const;
  /// `bytes()` after the same, in the file's own encoding and line ends.
  [[nodiscard]] std::string editedBytes(std::span<const TextEdit> edits) const;

 private:
  [[nodiscard]] std::uint32_t charactersBefore(std::size_t offset) const;

  std::string path_;
  std::string bytes_;
  std::string text_;
  std::vector<std::uint32_t> lineStarts_;
  /// The characters before each block of the text, since a generated model may be one long line.
  std::vector<std::uint32_t> blockStarts_;
  Encoding encoding_ = Encoding::Utf8;
  bool bundled_;
};

/// The path of the text that holds commands from outside the model's files. As an overlay, it is
/// read as if it stood at the end of the main file.
inline constexpr const char* kAddedCommandsPath = "<command>";

/// The files of one model. The main file, if it could be read, is the first.
class Sources {
 public:
  FileId add(SourceFile file);
  void replace(FileId id, SourceFile file);
  [[nodiscard]] const SourceFile& file(FileId id) const;
  [[nodiscard]] std::string_view text(Span span) const;
  [[nodiscard]] const std::deque<SourceFile>& files() const { return files_; }

 private:
  std::deque<SourceFile> files_;
};

}  // namespace assay
