#include "roles/reach.hpp"

#include <algorithm>

namespace assay {

RelationSet relationsIn(const Expr& expr) {
  RelationSet relations;
  forEachReached(expr, [&](const Expr& node) {
    if (node.op == Op::FieldRef) relations.insert(node.field->id);
    if (node.op == Op::SigRef && node.sig->builtin == Sig::Builtin::No) {
      relations.insert(node.sig->id);
    }
  });
  return relations;
}

RelationSet subjectOf(const Model& model, const Expr& expr) {
  const RelationSet all = relationsIn(expr);
  RelationSet subject = all;
  std::erase_if(subject, [&](RelationId relation) {
    return fieldOf(model, relation) == nullptr && !model.sigs[index(relation)]->isSubset();
  });
  return subject.empty() ? all : subject;
}

double likeness(const RelationSet& left, const RelationSet& right) {
  const auto shared = static_cast<double>(
      std::ranges::count_if(left, [&](RelationId relation) { return right.contains(relation); }));
  return shared == 0 ? 0 : shared / (static_cast<double>(left.size() + right.size()) - shared);
}

bool intersects(const RelationSet& left, const RelationSet& right) {
  return std::ranges::any_of(left, [&](RelationId relation) { return right.contains(relation); });
}

const Field* fieldOf(const Model& model, RelationId relation) {
  const std::size_t sigs = model.sigs.size();
  return index(relation) < sigs ? nullptr : model.fields[index(relation) - sigs];
}

bool looksAhead(const Expr& formula) {
  return reaches(formula,
                 [](const Expr& node) { return node.op == Op::Prime || node.op == Op::After; });
}

bool mentions(const Expr& expr, const Variable* variable) {
  return std::ranges::count(expr.freeVariables, variable) > 0;
}

std::vector<const Expr*> conjunctsOf(const Expr& formula) {
  std::vector<const Expr*> conjuncts;
  std::vector<const Expr*> pending{&formula};
  while (!pending.empty()) {
    const Expr* node = pending.back();
    pending.pop_back();
    if (node->op == Op::Block || node->op == Op::And) {
      pending.insert(pending.end(), node->operands.rbegin(), node->operands.rend());
    } else if (node->op != Op::True) {
      conjuncts.push_back(node);
    }
  }
  return conjuncts;
}

}  // namespace assay
