#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "driver/result.hpp"

// For the views that are built on JSON. Other code includes json.hpp, which compiles much faster.

namespace assay {

using Json = nlohmann::ordered_json;

Json toJson(const Result& result);
Json toJson(const Result& result, const Fix& fix);

/// On one line and in ASCII, so that no byte of it means anything to a terminal.
std::string serialize(const Json& value);

template <typename Range, typename Convert>
Json arrayOf(const Range& range, const Convert& convert) {
  Json array = Json::array();
  for (const auto& element : range) array.push_back(convert(element));
  return array;
}

}  // namespace assay
