#include "edit/glob.hpp"

#include <cstddef>

namespace assay {
namespace {

std::size_t nextCharacter(std::string_view text, std::size_t at) {
  ++at;
  while (at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80U) ++at;
  return at;
}

}  // namespace

bool matchesGlob(std::string_view glob, std::string_view text) {
  std::size_t inGlob = 0;
  std::size_t inText = 0;
  // Only the last star ever needs to take more.
  std::size_t afterStar = std::string_view::npos;
  std::size_t starEnd = 0;
  while (inText < text.size()) {
    const bool more = inGlob < glob.size();
    if (more && glob[inGlob] == '*') {
      afterStar = ++inGlob;
      starEnd = inText;
    } else if (more && (glob[inGlob] == '?' || glob[inGlob] == text[inText])) {
      inText = glob[inGlob++] == '?' ? nextCharacter(text, inText) : inText + 1;
    } else if (afterStar != std::string_view::npos) {
      inGlob = afterStar;
      inText = starEnd = nextCharacter(text, starEnd);
    } else {
      return false;
    }
  }
  return glob.find_first_not_of('*', inGlob) == std::string_view::npos;
}

}  // namespace assay
