#pragma once

#include <string>
#include <vector>

#include "report/terminal.hpp"

namespace assay {

struct Word {
  std::string text;
  Ink ink = Ink::Plain;
};
using Words = std::vector<Word>;

/// A table with a name and one or two cells in each line, which wrap to fit the console.
class SideBySide {
 public:
  void add(Word name, Words left, Words right = {});
  void write(Console& console) const;

 private:
  struct Line {
    Word name;
    Words left;
    Words right;
  };
  std::vector<Line> lines_;
};

}  // namespace assay
