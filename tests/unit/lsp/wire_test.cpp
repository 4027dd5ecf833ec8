#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "lsp/framing.hpp"
#include "lsp/message.hpp"
#include "lsp/uri.hpp"

namespace assay::lsp {
namespace {

/// The bodies, with `!` for each refusal; checks that the size of the reads does not matter.
std::string bodiesOf(const std::string& stream) {
  std::vector<std::string> readings;
  for (const std::size_t size : {stream.size(), std::size_t{1}, std::size_t{7}}) {
    std::string& bodies = readings.emplace_back();
    FrameReader reader;
    for (std::size_t offset = 0; offset < stream.size(); offset += size) {
      reader.feed(std::string_view(stream).substr(offset, size));
      while (const auto frame = reader.next()) bodies += frame->refusal.empty() ? frame->body : "!";
    }
    EXPECT_EQ(bodies, readings.front());
  }
  return readings.front();
}

TEST(Framing, AcceptsWhatClientsSend) {
  EXPECT_EQ(bodiesOf(framed("a") + framed("") + framed("é\r\n\r\n")), "aé\r\n\r\n");
  EXPECT_EQ(bodiesOf("Content-Type: x; y=z\r\ncontent-length:1 \r\n\r\na\r\n" + framed("b")), "ab");
  EXPECT_EQ(bodiesOf("Content-Length: 1\n\na"), "a");
  EXPECT_EQ(bodiesOf("Content-Length: 2\r\n\r\na"), "");
}

TEST(Framing, RefusesABadHeaderOnceAndFindsTheNext) {
  for (const std::string length : {"", "-1", "+1", "1x", "1 1", "67108865",
                                   "99999999999999999999999", "1\nContent-Length: 2"}) {
    EXPECT_EQ(bodiesOf("Content-Length: " + length + "\r\n\r\n{}" + framed("a")), "!a") << length;
  }
  EXPECT_EQ(bodiesOf("Content-Type: x\r\n\r\n{}" + framed("a")), "!a");
  EXPECT_EQ(bodiesOf(std::string(5000, 'x') + framed("a")), "!a");
  EXPECT_EQ(bodiesOf("Content-Length: 1\r\n\r\n{}" + framed("a")), "{!a");
}

TEST(Messages, MendWhatIsNotUnicode) {
  const auto textOf = [](const std::string& quoted) {
    const std::string body = R"({"jsonrpc":"2.0","method":"m","params":")" + quoted + "\"}";
    return decodeMessage({body}).params.dump();
  };
  EXPECT_EQ(textOf("\xE9 \\uD83D \\ude00 \\ud83d\\uDE00"), "\"\uFFFD \uFFFD \uFFFD 😀\"");
  EXPECT_EQ(textOf(R"(\\ud83d)"), R"("\\ud83d")");
  const std::string brackets = "\\\"" + std::string(1000, '[');
  EXPECT_EQ(textOf(brackets), '"' + brackets + '"');
}

TEST(Messages, AreToldApart) {
  using enum Message::Kind;
  EXPECT_EQ(decodeMessage({R"({"jsonrpc":"2.0","id":0,"method":"m"})"}).kind, Request);
  EXPECT_EQ(decodeMessage({R"({"jsonrpc":"2.0","id":0,"result":null})"}).kind, Response);
  EXPECT_EQ(decodeMessage({R"({"jsonrpc":"2.0","id":[],"method":"m"})"}).kind, Malformed);
  EXPECT_EQ(decodeMessage({R"({"id":0,"method":"m"})"}).kind, Malformed);
}

TEST(Uris, AreDecodedAndEncoded) {
  EXPECT_EQ(pathOfUri("file:///a%20b/caf%c3%A9%23.als"), "/a b/café#.als");
  EXPECT_EQ(pathOfUri("FILE://localhost/100%/%zz%-1%4"), "/100%/%zz%-1%4");
  EXPECT_EQ(pathOfUri("file:/a%41"), "/aA");
  EXPECT_EQ(uriOfPath("/a b/café#%.als"), "file:///a%20b/caf%C3%A9%23%25.als");
}

TEST(Uris, ThatAreNotLocalNameNoFile) {
  for (const char* uri : {"untitled:/a.als", "file://host/a.als", "file:///a%00.als", "..", ""}) {
    EXPECT_TRUE(pathOfUri(uri).starts_with("/dev/null/buffer-")) << uri;
  }
  EXPECT_NE(pathOfUri("untitled:a/b"), pathOfUri("untitled:a%2Fb"));
}

}  // namespace
}  // namespace assay::lsp
