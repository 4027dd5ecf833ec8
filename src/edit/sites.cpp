#include "edit/sites.hpp"

#include <algorithm>
#include <utility>

#include "edit/fragment.hpp"

namespace assay {
namespace {

Polarity opposite(Polarity polarity) { return compose(Polarity::Negative, polarity); }

Polarity binderPolarity(const Expr& binder, bool isBody) {
  switch (binder.op) {
    case Op::ForAll: return isBody ? Polarity::Positive : Polarity::Negative;
    case Op::ForSome:
    case Op::Comprehension: return Polarity::Positive;
    case Op::ForNo:
    case Op::ForLone: return Polarity::Negative;
    default: return Polarity::Mixed;
  }
}

void declare(std::vector<const Variable*>& scope, const Variable* variable) {
  std::erase_if(scope, [&](const Variable* outer) { return outer->name == variable->name; });
  scope.push_back(variable);
}

}  // namespace

Polarity compose(Polarity outer, Polarity inner) {
  if (outer == Polarity::Mixed || inner == Polarity::Mixed) return Polarity::Mixed;
  return outer == inner ? Polarity::Positive : Polarity::Negative;
}

Polarity polarityOf(const Expr& parent, std::size_t child) {
  if (!parent.declarations.empty()) {
    return binderPolarity(parent, child >= parent.declarations.size());
  }
  const Polarity secondPositive = child == 0 ? Polarity::Negative : Polarity::Positive;
  switch (parent.op) {
    case Op::Not:
    case Op::No:
    case Op::Lone: return Polarity::Negative;
    case Op::Implies: return secondPositive;
    case Op::In: return parent.negated ? opposite(secondPositive) : secondPositive;
    case Op::Difference: return opposite(secondPositive);
    case Op::Conditional:
    case Op::Let: return child == 0 ? Polarity::Mixed : Polarity::Positive;
    case Op::Override: return child == 0 ? Polarity::Positive : Polarity::Mixed;
    case Op::Iff:
    case Op::One:
    case Op::Disjoint:
    case Op::TotalOrder:
    case Op::Bounded:
    case Op::Call: return Polarity::Mixed;
    default: break;
  }
  return isNumeric(parent.op) || isComparison(parent.op) ? Polarity::Mixed : Polarity::Positive;
}

bool isOwnField(const Expr& node) {
  return node.op == Op::Join && node.operand(0).implicit && node.operand(0).op == Op::VarRef &&
         node.operand(1).op == Op::FieldRef;
}

Sites::Sites(const Model& model, const Trust& trust) : model_(&model), trust_(&trust) {
  for (const SourceFile& file : model.sources->files())
    code_.push_back(withoutComments(file, model.dialect));
  for (const Paragraph* paragraph : model.paragraphs) {
    if (!trust.trusts(*paragraph)) paragraphs_.emplace(paragraph->span, paragraph);
  }
  for (const Constraint& constraint : model.constraints) {
    const bool written =
        constraint.kind == ConstraintKind::Fact || constraint.kind == ConstraintKind::SigFact;
    add(*constraint.formula, {}, written);
  }
  for (const Function* function : model.functions) {
    if (function->body != nullptr) add(*function->body, {.variables = function->parameters}, true);
  }
  for (const Command& command : model.commands) {
    if (command.formula != nullptr) add(*command.formula, {}, true);
  }
}

const std::string& Sites::code(FileId file) const {
  return code_.at(static_cast<std::size_t>(file));
}

std::string_view Sites::code(Span span) const {
  return span.valid() ? std::string_view(code(span.file)).substr(span.begin, span.size()) : "";
}

void Sites::add(const Expr& node, Site context, bool written) {
  const auto [entry, isNew] = users_.try_emplace(&node);
  if (context.holder != nullptr) entry->second.push_back(context.holder);
  if (!isNew) return;
  if (node.op == Op::Call) calls_[node.function->body].push_back(&node);

  const bool ownField = isOwnField(node);
  if (written && (!node.implicit || ownField) && trust_->editable(node.span)) {
    context.node = &node;
    context.paragraph =
        std::prev(paragraphs_.upper_bound({node.span.file, node.span.begin, UINT32_MAX}))->second;
    std::vector<const Site*>& twins = bySpan_[node.span];
    context.index = twins.empty() ? listed_.size() : twins.front()->index;
    const Site* site = &sites_.emplace_back(context);
    if (twins.empty()) listed_.push_back(site);
    twins.push_back(site);
    byNode_.emplace(&node, site);
    context.parent = site;
  }
  addChildren(node, std::move(context), written && !ownField);
}

void Sites::addChildren(const Expr& node, Site context, bool written) {
  const Polarity own = context.polarity;
  context.holder = &node;
  std::size_t child = 0;
  for (const Declaration& declaration : node.declarations) {
    context.polarity = compose(own, polarityOf(node, child++));
    add(*declaration.bound, context, written);
    for (const Variable* variable : declaration.variables) declare(context.variables, variable);
  }
  for (const Expr* operand : node.operands) {
    if (node.op == Op::Let && child == 1) declare(context.variables, node.variable);
    context.polarity = compose(own, polarityOf(node, child++));
    add(*operand, context, written);
  }
}

const Site* Sites::find(const Expr* node) const {
  const auto found = byNode_.find(node);
  return found == byNode_.end() ? nullptr : found->second;
}

const std::vector<const Site*>& Sites::at(Span span) const {
  const auto found = bySpan_.find(span);
  return found == bySpan_.end() ? noSites_ : found->second;
}

std::unordered_set<const Expr*> Sites::dependents(std::vector<const Expr*> nodes) const {
  std::unordered_set<const Expr*> reached;
  while (!nodes.empty()) {
    const Expr* node = nodes.back();
    nodes.pop_back();
    if (!reached.insert(node).second) continue;
    for (const Users* users : {&users_, &calls_}) {
      const auto found = users->find(node);
      if (found == users->end()) continue;
      nodes.insert(nodes.end(), found->second.begin(), found->second.end());
    }
  }
  return reached;
}

}  // namespace assay
