// Everything that the language server does to bytes before it acts on them: frames, JSON-RPC and
// URIs.

#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "lsp/framing.hpp"
#include "lsp/message.hpp"
#include "lsp/uri.hpp"

namespace {

using namespace assay::lsp;

void require(bool holds) {
  if (!holds) std::abort();
}

std::vector<Frame> framesOf(std::string_view stream, std::size_t readSize) {
  FrameReader reader;
  std::vector<Frame> frames;
  for (std::size_t offset = 0; offset < stream.size(); offset += readSize) {
    reader.feed(stream.substr(offset, readSize));
    while (std::optional<Frame> frame = reader.next()) frames.push_back(*frame);
  }
  return frames;
}

Message onlyMessageOf(const std::string& stream) {
  const std::vector<Frame> frames = framesOf(stream, stream.size());
  require(frames.size() == 1);
  return decodeMessage(frames.front());
}

/// Whatever arrives can be answered, and a call survives being sent on.
void checkMessage(const Frame& frame) {
  const Message message = decodeMessage(frame);
  if (message.kind == Message::Kind::Malformed) {
    require(!message.complaint.empty());
    const std::string answer = encodeError(message.id, message.error, message.complaint);
    require(onlyMessageOf(answer).kind == Message::Kind::Response);
  } else if (message.kind != Message::Kind::Response) {
    const Message copy = onlyMessageOf(encodeCall(message.id, message.method, message.params));
    require(copy.kind == message.kind && copy.id == message.id && copy.method == message.method &&
            copy.params == message.params);
  }
}

void checkUri(std::string_view uri) {
  const std::string path = pathOfUri(uri);
  require(path.starts_with('/') && path.find('\0') == std::string::npos);
  require(pathOfUri(uriOfPath(path)) == path);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t kReadSizes = 17;
  constexpr std::size_t kUriBytes = 64;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const std::vector<Frame> frames = framesOf(input, size);
  require(frames == framesOf(input, 1 + size % kReadSizes));
  for (const Frame& frame : frames) checkMessage(frame);

  // Few mutations keep a length right, so the input is also tried as one body.
  const Frame whole{.body = std::string(input)};
  require(framesOf(framed(input), size + 1) == std::vector{whole});
  checkMessage(whole);
  checkUri(input.substr(0, kUriBytes));
  return 0;
}
