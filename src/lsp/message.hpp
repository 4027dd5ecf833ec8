#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <string_view>

#include "lsp/framing.hpp"

// JSON-RPC 2.0.

namespace assay::lsp {

using Json = nlohmann::json;

/// Levels of arrays and objects. Copying and printing a value recurse that deep.
inline constexpr int kMostJsonDepth = 100;

enum class ErrorCode : std::int32_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  RequestFailed = -32803,
};

struct ProtocolError : std::runtime_error {
  ProtocolError(ErrorCode errorCode, const std::string& message)
      : std::runtime_error(message), code(errorCode) {}
  ErrorCode code;
};

struct Message {
  enum class Kind : std::uint8_t { Request, Notification, Response, Malformed };

  Kind kind = Kind::Malformed;
  Json id;  ///< a number, a string or null
  std::string method;
  Json params;
  Json result;
  /// A response that holds an error.
  bool isRefusal = false;
  /// The answer to a malformed message.
  ErrorCode error = ErrorCode::InvalidRequest;
  std::string complaint;
};

Message decodeMessage(const Frame& frame);

// Each of these gives a whole frame.
std::string encodeResult(const Json& id, Json result);
std::string encodeError(const Json& id, ErrorCode code, const std::string& complaint);
/// A notification if `id` is null.
std::string encodeCall(const Json& id, std::string_view method, Json params);

}  // namespace assay::lsp
