#include "model/junctions.hpp"

#include <vector>

namespace assay {
namespace {

void gatherParts(const Expr& formula, Op junction, std::vector<const Expr*>& parts) {
  const Op op = formula.op == Op::Block ? Op::And : formula.op;
  if (op != junction && !(op == Op::And && formula.operands.size() == 1))
    return parts.push_back(&formula);
  for (const Expr* operand : formula.operands) gatherParts(*operand, junction, parts);
}

}  // namespace

std::vector<const Expr*> partsOf(const Expr& formula, Op junction) {
  std::vector<const Expr*> parts;
  gatherParts(formula, junction, parts);
  return parts;
}

}  // namespace assay
