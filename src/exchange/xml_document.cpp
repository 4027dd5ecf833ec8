#include "exchange/xml_document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "source/diagnostic.hpp"

namespace assay {

XmlDocument::XmlDocument(const Sources& sources, FileId file) : file_(file) {
  const std::string& content = sources.file(file).text();
  const pugi::xml_parse_result parsed = document_.load_buffer(
      content.data(), content.size(), pugi::parse_default & ~pugi::parse_wconv_attribute,
      pugi::encoding_utf8);
  if (parsed) return;
  const std::size_t offset = std::min(static_cast<std::size_t>(parsed.offset), content.size());
  const auto at = static_cast<std::uint32_t>(offset);
  throw ModelError(Code::BadInstance, {file, at, at},
                   fmt::format("this is not valid XML: {}", parsed.description()),
                   "in the Analyzer's visualizer, choose File, Export To, XML");
}

void XmlDocument::refuse(pugi::xml_node node, const std::string& message, std::string help) const {
  const auto begin = static_cast<std::uint32_t>(std::max<std::ptrdiff_t>(0, node.offset_debug()));
  const auto length = static_cast<std::uint32_t>(std::string_view(node.name()).size());
  throw ModelError(Code::BadInstance, {file_, begin, begin + length}, message, std::move(help));
}

std::string XmlDocument::text(pugi::xml_node node, const char* name) const {
  constexpr const char* kBlanks = " \t\n";
  std::string value = node.attribute(name).value();
  value.erase(value.find_last_not_of(kBlanks) + 1);
  value.erase(0, value.find_first_not_of(kBlanks));
  if (value.empty()) refuse(node, fmt::format("this `{}` has no `{}`", node.name(), name));
  return value;
}

int XmlDocument::number(pugi::xml_node node, const char* name, int least, int most) const {
  const std::string digits = text(node, name);
  const char* end = digits.data() + digits.size();
  int value = 0;
  const auto parsed = std::from_chars(digits.data(), end, value);
  if (parsed.ec != std::errc{} || parsed.ptr != end || value < least || value > most) {
    refuse(node, fmt::format("`{}` should be a number from {} to {}, not `{}`", name, least, most,
                             digits));
  }
  return value;
}

}  // namespace assay
