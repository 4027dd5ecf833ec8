#include "report/side_by_side.hpp"

#include <algorithm>
#include <utility>

namespace assay {
namespace {

constexpr std::size_t kTableIndent = 2;
constexpr std::size_t kTableGap = 3;
constexpr std::size_t kWidestName = 24;

std::size_t widthOf(const Words& words) {
  std::size_t width = 0;
  for (const Word& word : words) width += displayWidth(word.text) + (width > 0 ? 1 : 0);
  return width;
}

/// A tuple that is wider than the cell goes on in the next line, from one of its arrows.
std::vector<Words> wrapWords(const Words& words, std::size_t width) {
  std::vector<Words> lines(1);
  for (Word word : words) {
    if (!lines.back().empty() && widthOf(lines.back()) + 1 + displayWidth(word.text) > width) {
      lines.emplace_back();
    }
    while (displayWidth(word.text) > width) {
      const std::size_t arrow = word.text.rfind("->", width);
      if (arrow == std::string::npos || arrow <= kTableIndent) break;
      lines.back().push_back({word.text.substr(0, arrow), word.ink});
      lines.emplace_back();
      word.text.replace(0, arrow, kTableIndent, ' ');
    }
    lines.back().push_back(std::move(word));
  }
  return lines;
}

void writeCell(Console& console, std::size_t column, const Words& words) {
  for (const Word& word : words) console.padTo(column - 1).write(" ").write(word.text, word.ink);
}

}  // namespace

void SideBySide::add(Word name, Words left, Words right) {
  name.text = clipped(name.text, kWidestName);
  lines_.push_back({std::move(name), std::move(left), std::move(right)});
}

void SideBySide::write(Console& console) const {
  std::size_t nameWidth = 0;
  std::size_t leftWidth = 0;
  bool paired = false;
  for (const Line& line : lines_) {
    nameWidth = std::max(nameWidth, displayWidth(line.name.text));
    leftWidth = std::max(leftWidth, widthOf(line.left));
    paired = paired || !line.right.empty();
  }
  const std::size_t leftColumn = kTableIndent + nameWidth + (nameWidth > 0 ? kTableGap : 0);
  const std::size_t room = console.style().width - leftColumn;
  leftWidth = std::min(leftWidth, paired ? (room - kTableGap) / 2 : room);
  for (const Line& line : lines_) {
    const std::vector<Words> left = wrapWords(line.left, leftWidth);
    const std::vector<Words> right =
        wrapWords(line.right, paired ? room - leftWidth - kTableGap : 0);
    if (nameWidth > 0) console.padTo(kTableIndent).write(line.name.text, line.name.ink);
    for (std::size_t i = 0; i < std::max(left.size(), right.size()); ++i) {
      if (i < left.size()) writeCell(console, leftColumn, left[i]);
      if (i < right.size()) writeCell(console, leftColumn + leftWidth + kTableGap, right[i]);
      console.endLine();
    }
  }
}

}  // namespace assay
