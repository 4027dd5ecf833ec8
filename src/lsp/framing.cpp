#include "lsp/framing.hpp"

#include <algorithm>
#include <charconv>

#include "lsp/ascii.hpp"

namespace assay::lsp {
namespace {

constexpr std::string_view kLengthField = "content-length:";

std::string_view withoutBlanks(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r";
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

bool isHeaderField(std::string_view line) {
  const std::size_t colon = line.find(':');
  const auto inName = [](char byte) { return isLetterOrDigit(byte) || byte == '-'; };
  return colon != std::string_view::npos && std::ranges::all_of(line.substr(0, colon), inName);
}

}  // namespace

void FrameReader::feed(std::string_view bytes) {
  buffer_.erase(0, consumed_);
  consumed_ = 0;
  buffer_.append(bytes);
}

std::optional<Frame> FrameReader::next() {
  if (expecting_ == Expecting::Recovery && !recover()) return std::nullopt;
  while (expecting_ != Expecting::Body) {
    const std::string_view window = unread().substr(0, kMostHeaderLineBytes);
    const std::size_t end = window.find('\n');
    if (end == std::string_view::npos) {
      if (window.size() < kMostHeaderLineBytes) return std::nullopt;
      return refuse("a header line is too long");
    }
    const std::string_view refusal = readHeaderLine(withoutBlanks(window.substr(0, end)));
    if (!refusal.empty()) return refuse(refusal);
    consumed_ += end + 1;
  }
  if (unread().size() < *length_) return std::nullopt;
  Frame frame{.body = std::string(unread().substr(0, *length_))};
  consumed_ += *length_;
  length_.reset();
  expecting_ = Expecting::Frame;
  return frame;
}

std::string_view FrameReader::unread() const { return std::string_view(buffer_).substr(consumed_); }

bool FrameReader::recover() {
  for (; unread().size() >= kLengthField.size(); ++consumed_) {
    if (startsInAnyCase(unread(), kLengthField)) {
      expecting_ = Expecting::Frame;
      return true;
    }
  }
  return false;
}

std::string_view FrameReader::readHeaderLine(std::string_view line) {
  if (line.empty()) {
    if (expecting_ == Expecting::Frame) return {};  // Some clients end a body with a line break.
    if (!length_) return "the header has no Content-Length";
    expecting_ = Expecting::Body;
    return {};
  }
  if (!isHeaderField(line)) return "expected a header such as Content-Length";
  expecting_ = Expecting::Header;
  if (!startsInAnyCase(line, kLengthField)) return {};

  const std::string_view digits = withoutBlanks(line.substr(kLengthField.size()));
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), length);
  if (error == std::errc::invalid_argument || end != digits.data() + digits.size()) {
    return "Content-Length is not a whole number";
  }
  if (error != std::errc() || length > kMostBodyBytes) return "the message is larger than 64 MiB";
  if (length_ && *length_ != length) return "the header gives two lengths";
  length_ = length;
  return {};
}

Frame FrameReader::refuse(std::string_view reason) {
  // The rest of the line is searched too: after a body that was longer than its header said, the
  // next header starts in the middle of a line.
  ++consumed_;
  length_.reset();
  expecting_ = Expecting::Recovery;
  return {.refusal = std::string(reason)};
}

std::string framed(std::string_view body) {
  return ("Content-Length: " + std::to_string(body.size()) + "\r\n\r\n").append(body);
}

}  // namespace assay::lsp
