#include "resolve/references.hpp"

#include <algorithm>
#include <utility>

#include "model/written.hpp"
#include "resolve/storage.hpp"

namespace assay {
namespace {

void collect(const Expr& expr, std::vector<Reference>& found) {
  if (expr.op == Op::Call) {
    found.push_back({.use = expr.operatorSpan,
                     .definition = expr.function->paragraph->nameSpan,
                     .function = expr.function});
  } else if (expr.op == Op::SigRef && !expr.implicit) {
    found.push_back({.use = expr.span, .definition = expr.sig->nameSpan, .sig = expr.sig});
  } else if (expr.op == Op::FieldRef && !expr.implicit) {
    found.push_back({.use = expr.span, .definition = expr.field->nameSpan, .field = expr.field});
  } else if (expr.op == Op::VarRef && !expr.implicit) {
    found.push_back(
        {.use = expr.span, .definition = expr.variable->span, .variable = expr.variable});
  }
  forEachChild(expr, [&](const Expr& child) { collect(child, found); });
}

}  // namespace

std::vector<Reference> references(const Model& model) {
  std::vector<Reference> found = model.storage->references;
  for (const Expr* root : writtenExpressions(model)) collect(*root, found);
  std::erase_if(found, [&](const Reference& reference) {
    return !reference.use.valid() || model.sources->file(reference.use.file).bundled();
  });
  const auto key = [](const Reference& entry) { return std::pair(entry.use, entry.definition); };
  std::ranges::stable_sort(found, {}, key);
  const auto same = [&](const Reference& a, const Reference& b) { return key(a) == key(b); };
  found.erase(std::unique(found.begin(), found.end(), same), found.end());
  return found;
}

}  // namespace assay
