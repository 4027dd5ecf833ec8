#include "model/written.hpp"

namespace assay {

std::vector<const Expr*> writtenExpressions(const Model& model) {
  std::vector<const Expr*> roots;
  for (const Sig* sig : model.sigs) {
    for (const Field* field : sig->fields) {
      if (!field->isMeta && !sig->paragraph->bundled) roots.push_back(field->declaration.bound);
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
