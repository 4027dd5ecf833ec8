#pragma once

#include <map>
#include <string>
#include <vector>

#include "diagnose/inquiry.hpp"
#include "diagnose/oddity.hpp"

namespace assay {

/// The edits worth trying at each place, each with how surprising a slip it would undo.
class Edits {
 public:
  explicit Edits(Inquiry& inquiry);

  /// Those that cost at most `mostCost`, least surprising first. Side effects are not filled in.
  std::vector<Remedy> at(const SourcePlace& place, unsigned mostCost);

 private:
  void addAt(const Site& site, unsigned mostCost, std::vector<Remedy>& edits);
  /// The sites of the paragraph that read the same but for their variables, in order.
  const std::vector<const Site*>& copiesOf(const Site& site);

  Inquiry& inquiry_;
  OddityChange oddity_;
  std::map<const Paragraph*, std::map<std::string, std::vector<const Site*>>> copies_;
};

}  // namespace assay
