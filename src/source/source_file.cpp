#include "source/source_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "source/diagnostic.hpp"
#include "source/encoding.hpp"

namespace assay {
namespace {

/// Walks the bytes of a file a character at a time, reading any line end as one '\n'.
class CharacterReader {
 public:
  CharacterReader(std::string_view bytes, Encoding encoding)
      : bytes_(bytes), encoding_(encoding), offset_(markLength(bytes, encoding)) {}

  [[nodiscard]] bool done() const { return offset_ >= bytes_.size(); }
  [[nodiscard]] std::size_t offset() const { return offset_; }

  char32_t next() {
    const Decoded character = decode(bytes_, offset_, encoding_);
    offset_ += character.length;
    if (character.code != '\r') return character.code;
    if (!done()) {
      const Decoded following = decode(bytes_, offset_, encoding_);
      if (following.code == '\n') offset_ += following.length;
    }
    return '\n';
  }

 private:
  std::string_view bytes_;
  Encoding encoding_;
  std::size_t offset_;
};

/// The file's first line end, which inserted lines imitate.
std::string_view lineEndOf(std::string_view bytes, Encoding encoding) {
  for (CharacterReader reader(bytes, encoding); !reader.done();) {
    const std::size_t start = reader.offset();
    if (reader.next() != '\n') continue;
    const Decoded first = decode(bytes, start, encoding);
    if (first.code == '\n') break;
    return reader.offset() > start + first.length ? "\r\n" : "\r";
  }
  return "\n";
}

std::vector<const TextEdit*> inTextOrder(std::span<const TextEdit> edits, std::size_t textSize) {
  std::vector<const TextEdit*> ordered;
  for (const TextEdit& edit : edits) ordered.push_back(&edit);
  std::ranges::stable_sort(ordered, {}, [](const TextEdit* edit) {
    return std::pair(edit->span.begin, edit->span.end);
  });
  std::uint32_t reached = 0;
  for (const TextEdit* edit : ordered) {
    const Span& span = edit->span;
    if (span.begin < reached || span.end < span.begin || span.end > textSize) {
      throw InternalError({}, "text edits overlap or lie outside the file");
    }
    reached = span.end;
  }
  return ordered;
}

constexpr std::size_t kBlockBytes = 256;

std::uint32_t characterCount(std::string_view text) {
  const auto startsCharacter = [](unsigned char byte) { return (byte & 0xC0U) != 0x80; };
  return static_cast<std::uint32_t>(std::ranges::count_if(text, startsCharacter));
}

}  // namespace

SourceFile::SourceFile(std::string path, std::string bytes, bool bundled)
    : path_(std::move(path)),
      bytes_(std::move(bytes)),
      encoding_(detectEncoding(bytes_)),
      bundled_(bundled) {
  const auto isPlain = [](unsigned char byte) { return byte < 0x80 && byte != '\r'; };
  if (encoding_ == Encoding::Utf8 && std::ranges::all_of(bytes_, isPlain)) {
    text_ = bytes_;
  } else {
    text_.reserve(bytes_.size());
    for (CharacterReader reader(bytes_, encoding_); !reader.done();) {
      appendUtf8(text_, reader.next());
    }
  }
  if (text_.find('\0') != std::string::npos) {
    throw ModelError(Code::UnreadableFile, {}, fmt::format("{} is not a text file", path_),
                     "save the model as plain text, in UTF-8, UTF-16 or Windows-1252");
  }
  lineStarts_.push_back(0);
  for (auto end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
    lineStarts_.push_back(static_cast<std::uint32_t>(end + 1));
  }
  std::uint32_t characters = 0;
  for (std::size_t start = 0; start <= text_.size(); start += kBlockBytes) {
    blockStarts_.push_back(characters);
    characters += characterCount(std::string_view(text_).substr(start, kBlockBytes));
  }
}

std::uint32_t SourceFile::charactersBefore(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  const std::size_t block = offset / kBlockBytes;
  return blockStarts_[block] +
         characterCount(std::string_view(text_).substr(block * kBlockBytes, offset % kBlockBytes));
}

Position SourceFile::position(std::uint32_t offset) const {
  const auto next = std::ranges::upper_bound(lineStarts_, offset);
  return {static_cast<std::uint32_t>(next - lineStarts_.begin()),
          charactersBefore(offset) - charactersBefore(*(next - 1)) + 1};
}

std::uint32_t SourceFile::offset(Position position) const {
  if (position.line == 0) return 0;
  if (position.line > lineCount()) return static_cast<std::uint32_t>(text_.size());
  const std::string_view content = line(position.line);
  std::uint32_t length = 0;
  for (std::uint32_t column = 1; column < position.column && length < content.size(); ++column) {
    length += decodeUtf8(content, length).length;
  }
  return lineStarts_[position.line - 1] + length;
}

std::uint32_t SourceFile::lineCount() const {
  return static_cast<std::uint32_t>(lineStarts_.size());
}

std::string_view SourceFile::line(std::uint32_t number) const {
  if (number == 0 || number > lineCount()) return {};
  const std::size_t begin = lineStarts_[number - 1];
  const std::size_t end = number == lineCount() ? text_.size() : lineStarts_[number] - 1;
  return std::string_view(text_).substr(begin, end - begin);
}

std::string SourceFile::withLineEnds(std::string_view text) const {
  const std::string_view lineEnd = lineEndOf(bytes_, encoding_);
  std::string result;
  for (const char& byte : text) result += byte == '\n' ? lineEnd : std::string_view(&byte, 1);
  return result;
}

std::string SourceFile::editedText(std::span<const TextEdit> edits) const {
  std::string result;
  std::size_t copied = 0;
  for (const TextEdit* edit : inTextOrder(edits, text_.size())) {
    result.append(text_, copied, edit->span.begin - copied).append(edit->text);
    copied = edit->span.end;
  }
  return result.append(text_, copied);
}

std::string SourceFile::editedBytes(std::span<const TextEdit> edits) const {
  CharacterReader reader(bytes_, encoding_);
  std::size_t textOffset = 0;
  const auto byteOffset = [&](std::size_t target) {
    for (; textOffset < target; reader.next()) textOffset += decodeUtf8(text_, textOffset).length;
    return reader.offset();
  };

  const std::string_view lineEnd = lineEndOf(bytes_, encoding_);
  std::string result;
  std::size_t copied = 0;
  for (const TextEdit* edit : inTextOrder(edits, text_.size())) {
    result.append(bytes_, copied, byteOffset(edit->span.begin) - copied);
    for (CharacterReader inserted(edit->text, Encoding::Utf8); !inserted.done();) {
      const char32_t code = inserted.next();
      if (code == '\n') {
        for (const char part : lineEnd)
          appendEncoded(result, static_cast<char32_t>(part), encoding_);
      } else {
        appendEncoded(result, code, encoding_);
      }
    }
    copied = byteOffset(edit->span.end);
  }
  return result.append(bytes_, copied);
}

FileId Sources::add(SourceFile file) {
  files_.push_back(std::move(file));
  return static_cast<FileId>(files_.size() - 1);
}

void Sources::replace(FileId id, SourceFile file) {
  files_.at(static_cast<std::size_t>(id)) = std::move(file);
}

const SourceFile& Sources::file(FileId id) const { return files_.at(static_cast<std::size_t>(id)); }

std::string_view Sources::text(Span span) const {
  assert(!span.valid() || (span.begin <= span.end && span.end <= file(span.file).text().size()));
  if (!span.valid()) return {};
  return std::string_view(file(span.file).text()).substr(span.begin, span.size());
}

}  // namespace assay
