#include "edit/vocabulary.hpp"

#include <algorithm>
#include <ranges>
#include <string>

namespace assay {
namespace {

bool isShadowed(const Site& site, const std::string& name) {
  return std::ranges::any_of(site.variables,
                             [&](const Variable* variable) { return variable->name == name; });
}

bool isVisible(const Site& site, const std::string& name, Span declared, bool isPrivate) {
  return (!isPrivate || declared.file == site.node->span.file) && !isShadowed(site, name);
}

/// `field` as written alone in the fact of a sig that has it, if the site is in one.
const Expr* ownField(const Site& site, const Field& field, ExprFactory& factory) {
  if (site.paragraph->kind != ParagraphKind::Sig || site.variables.empty()) return nullptr;
  const Variable* self = site.variables.front();
  if (self->name != "this" || !isSubtype(self->type, field.owner->type)) return nullptr;
  const Expr* receiver = factory.make({.op = Op::VarRef, .implicit = true, .variable = self});
  return factory.make(Op::Join, {receiver, factory.reference(field)});
}

bool atMostOne(Multiplicity multiplicity) {
  return multiplicity == Multiplicity::One || multiplicity == Multiplicity::Lone;
}

/// The field of `s.f`, where that is one atom's arrow `A -> B`; otherwise null.
const Field* tableIn(const Expr& node) {
  if (node.op != Op::Join || node.arity != 2 || !isScalar(node.operand(0))) return nullptr;
  const Expr& relation = node.body().op == Op::Prime ? node.body().body() : node.body();
  return relation.op == Op::FieldRef && relation.field->declaration.bound->op == Op::Product
             ? relation.field
             : nullptr;
}

}  // namespace

bool mayCall(const Sites& sites, const Site& site, const Function& function) {
  const Paragraph* paragraph = function.paragraph;
  if (paragraph == nullptr || function.body == nullptr) return false;
  if (!isVisible(site, function.name, paragraph->span, function.isPrivate)) return false;
  if (paragraph->bundled) return true;
  return !sites.trust().trusts(*paragraph) &&
         !sites.dependents({site.node}).contains(function.body);
}

std::vector<const Expr*> namesAt(const Sites& sites, const Site& site, ExprFactory& factory) {
  const Model& model = sites.model();
  std::vector<const Expr*> names;
  for (const Variable* variable : std::views::reverse(site.variables)) {
    if (variable->arity > 0) names.push_back(factory.reference(*variable));
  }
  for (const Sig* sig : model.sigs) {
    if (sig->builtin == Sig::Builtin::No && !sig->isMeta &&
        isVisible(site, sig->name, sig->nameSpan, sig->isPrivate)) {
      names.push_back(factory.reference(*sig));
    }
  }
  for (const Field* field : model.fields) {
    const bool isPrivate = field->isPrivate || field->owner->isPrivate;
    if (field->isMeta || !isVisible(site, field->name, field->nameSpan, isPrivate)) continue;
    if (const Expr* own = ownField(site, *field, factory)) names.push_back(own);
    names.push_back(factory.reference(*field));
  }
  for (const Function* function : model.functions) {
    if (!function->parameters.empty() || !function->result) continue;
    if (!mayCall(sites, site, *function)) continue;
    const Expr* call = factory.make({.op = Op::Call, .function = function});
    // The library's `min`, `max`, `next` and `prev` of integers are in every model, and in few
    // fixes.
    if (!function->paragraph->bundled || !isInteger(*call)) names.push_back(call);
  }
  return names;
}

bool isInteger(const Expr& node) {
  const auto integers = [](const Type::Product& product) {
    return std::ranges::all_of(product, [](const Sig* sig) {
      return sig->builtin == Sig::Builtin::Int || sig->builtin == Sig::Builtin::SeqInt;
    });
  };
  return !node.type.empty() && std::ranges::all_of(node.type.products, integers);
}

bool isScalar(const Expr& node) {
  if (node.arity != 1) return false;
  switch (node.op) {
    case Op::VarRef:
    case Op::None: return true;
    case Op::SigRef: return atMostOne(node.sig->multiplicity);
    case Op::Call: return node.function->result && atMostOne(node.function->result->multiplicity);
    case Op::Prime: return isScalar(node.body());
    case Op::Join: {
      const Expr* relation = &node.operand(1);
      if (relation->op == Op::Prime) relation = &relation->body();
      if (const Field* table = tableIn(*relation)) {
        return isScalar(node.operand(0)) && atMostOne(table->declaration.bound->multiplicity);
      }
      if (const Field* table = tableIn(node.operand(0))) {
        return isScalar(*relation) && atMostOne(table->declaration.bound->leftMultiplicity);
      }
      if (relation->op == Op::Call) return isScalar(node.operand(0));
      return isScalar(node.operand(0)) && relation->op == Op::FieldRef &&
             atMostOne(relation->field->declaration.multiplicity);
    }
    default: return isNumeric(node.op);
  }
}

unsigned sizeOf(const Expr& node) {
  if (isOwnField(node)) return 1;
  unsigned size = node.op == Op::Block ? 0 : 1;
  for (const Declaration& declaration : node.declarations) {
    size += static_cast<unsigned>(declaration.variables.size()) + 1;
  }
  forEachChild(node, [&](const Expr& child) { size += sizeOf(child); });
  return size;
}

}  // namespace assay
