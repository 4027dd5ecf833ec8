#include "lsp/message.hpp"

#include <optional>
#include <utility>

#include "lsp/ascii.hpp"
#include "source/utf8.hpp"

namespace assay::lsp {
namespace {

constexpr std::size_t kEscapeLength = 6;

/// Whether `text` starts with `\uD` and then one of `thirdDigits`.
bool startsWithSurrogate(std::string_view text, std::string_view thirdDigits) {
  return text.size() >= kEscapeLength && text.starts_with("\\u") && lowerCase(text[2]) == 'd' &&
         thirdDigits.find(lowerCase(text[3])) != std::string_view::npos;
}

/// Moves one character or escape from the front of `rest` to `text`.
void moveMended(std::string_view& rest, std::string& text) {
  const Decoded character = decodeUtf8(rest, 0);
  std::size_t length = character.length;
  bool valid = character.valid;
  if (startsWithSurrogate(rest, "89abcdef")) {
    valid = startsWithSurrogate(rest, "89ab") &&
            startsWithSurrogate(rest.substr(kEscapeLength), "cdef");
    length = valid ? 2 * kEscapeLength : kEscapeLength;
  } else if (rest.starts_with("\\\\") || rest.starts_with("\\\"")) {
    length = 2;
  }
  if (valid) {
    text.append(rest.substr(0, length));
  } else {
    appendUtf8(text, kReplacementCharacter);
  }
  rest.remove_prefix(length);
}

/// Editors send stray bytes and halves of surrogate pairs when a buffer holds them, and the JSON
/// parser would refuse the whole buffer. Each becomes U+FFFD, which is also one column wide.
/// Absent if the text is nested too deeply.
std::optional<std::string> parsable(std::string_view body) {
  std::string text;
  text.reserve(body.size());
  bool inString = false;
  for (int depth = 0; !body.empty(); moveMended(body, text)) {
    const char first = body.front();
    if (first == '"') inString = !inString;
    if (inString) continue;
    if ((first == '[' || first == '{') && ++depth > kMostJsonDepth) return std::nullopt;
    if (first == ']' || first == '}') --depth;
  }
  return text;
}

Message malformed(ErrorCode error, std::string complaint, Json id = nullptr) {
  return {.id = std::move(id), .error = error, .complaint = std::move(complaint)};
}

Message classify(Json json) {
  constexpr ErrorCode kInvalid = ErrorCode::InvalidRequest;
  if (!json.is_object()) return malformed(kInvalid, "a message must be a JSON object");
  if (!json.contains("method") && (json.contains("result") || json.contains("error"))) {
    return {.kind = Message::Kind::Response,
            .id = json.value("id", Json()),
            .result = json.value("result", Json()),
            .isRefusal = !json.value("error", Json()).is_null()};
  }
  const bool hasId = json.contains("id");
  const Json& id = json["id"];
  if (hasId && !id.is_number() && !id.is_string()) {
    return malformed(kInvalid, "`id` must be a number or a string");
  }
  if (json["jsonrpc"] != "2.0") return malformed(kInvalid, "`jsonrpc` must be \"2.0\"", id);
  if (!json["method"].is_string()) return malformed(kInvalid, "`method` must be a string", id);
  return {.kind = hasId ? Message::Kind::Request : Message::Kind::Notification,
          .id = id,
          .method = json["method"].get<std::string>(),
          .params = std::move(json["params"])};
}

std::string encode(Json message) {
  message["jsonrpc"] = "2.0";
  // A file name need not be UTF-8.
  return framed(message.dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace));
}

}  // namespace

Message decodeMessage(const Frame& frame) {
  if (!frame.refusal.empty()) return malformed(ErrorCode::ParseError, frame.refusal);
  const std::optional<std::string> text = parsable(frame.body);
  if (!text) return malformed(ErrorCode::ParseError, "the message is nested too deeply");
  Json json = Json::parse(*text, nullptr, /*allow_exceptions=*/false);
  if (json.is_discarded()) return malformed(ErrorCode::ParseError, "the message is not JSON");
  return classify(std::move(json));
}

std::string encodeResult(const Json& id, Json result) {
  return encode({{"id", id}, {"result", std::move(result)}});
}

std::string encodeError(const Json& id, ErrorCode code, const std::string& complaint) {
  const Json error{{"code", static_cast<int>(code)}, {"message", complaint}};
  return encode({{"id", id}, {"error", error}});
}

std::string encodeCall(const Json& id, std::string_view method, Json params) {
  Json call{{"method", method}};
  if (!id.is_null()) call["id"] = id;
  if (!params.is_null()) call["params"] = std::move(params);
  return encode(std::move(call));
}

}  // namespace assay::lsp
