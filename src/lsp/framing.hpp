#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace assay::lsp {

/// Room for the largest model, escaped as JSON.
inline constexpr std::size_t kMostBodyBytes = std::size_t{64} << 20U;
inline constexpr std::size_t kMostHeaderLineBytes = 1024;

struct Frame {
  std::string body;
  /// Why the header was refused; empty for a good frame.
  std::string refusal;
  bool operator==(const Frame&) const = default;
};

/// Cuts a byte stream into frames, the same ones however the stream is split into reads. After a
/// bad header it skips to the next `Content-Length`.
class FrameReader {
 public:
  void feed(std::string_view bytes);
  /// Absent until more bytes are fed.
  std::optional<Frame> next();

 private:
  enum class Expecting : std::uint8_t { Frame, Header, Body, Recovery };

  [[nodiscard]] std::string_view unread() const;
  bool recover();
  /// Returns why the line is refused, or nothing.
  std::string_view readHeaderLine(std::string_view line);
  Frame refuse(std::string_view reason);

  std::string buffer_;
  std::size_t consumed_ = 0;
  Expecting expecting_ = Expecting::Frame;
  std::optional<std::size_t> length_;
};

/// `body` behind its header.
std::string framed(std::string_view body);

}  // namespace assay::lsp
