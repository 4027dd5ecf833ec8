#include "model/written.hpp"

namespace assay {

std::vector<const Expr*> writtenExpressions(const Model& model) {
  std::vector<const Expr*> roots;
  for (const Field* field : model.fields) {
    if (!field->isMeta && !field->owner->paragraph->bundled) {
      roots.push_back(field->declaration.bound);
    }
  }
  for (const Function* function : model.functions) {
    if (function->paragraph->bundled) continue;
    for (const Declaration& parameter : function->declarations) roots.push_back(parameter.bound);
    if (function->result) roots.push_back(function->result->bound);
  }
  for (const Paragraph* paragraph : model.paragraphs) {
    if (!paragraph->bundled && paragraph->body != nullptr) roots.push_back(paragraph->body);
  }
  return roots;
}

}  // namespace assay
