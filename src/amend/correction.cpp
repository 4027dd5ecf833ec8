// A correction is found in the text of one paragraph. This places it in the file.

#include "amend/correction.hpp"

#include <algorithm>

namespace assay::amend {

std::vector<TextEdit> editsIn(const Region& region, const Correction& correction) {
  std::vector<TextEdit> edits = correction.elsewhere;
  const Span whole = region.span;
  for (const auto& [span, text] : correction.revision.edits())
    edits.push_back({{whole.file, whole.begin + span.begin, whole.begin + span.end}, text});
  std::ranges::stable_sort(edits, {}, &TextEdit::span);
  return edits;
}

}  // namespace assay::amend
