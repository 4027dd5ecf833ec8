#include "report/html.hpp"

#include <string_view>

#include "report/page_data.hpp"

// The page is a fixed program, in page/, and one block of JSON, which it reads as data and puts
// into the document as text. So nothing that a user wrote is ever parsed as markup.

namespace assay {
namespace {

constexpr std::string_view kPageTemplate =
#include "page.inc"
    ;
constexpr std::string_view kDataMarker = "@data@";

}  // namespace

std::string renderHtml(const Result& result, const Stop& stop) {
  const std::size_t marker = kPageTemplate.find(kDataMarker);
  std::string page(kPageTemplate.substr(0, marker));
  for (const char byte : serialize(filePageData(result, stop))) {
    // Only a `<` could end the script element early.
    if (byte == '<') {
      page += "\\u003c";
    } else {
      page += byte;
    }
  }
  return page.append(kPageTemplate.substr(marker + kDataMarker.size()));
}

}  // namespace assay
