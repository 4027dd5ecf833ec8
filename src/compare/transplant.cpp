#include "compare/transplant.hpp"

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>

#include "roles/reach.hpp"

namespace assay::compare {
namespace {

std::shared_ptr<const Model> withFilesOf(const Model& host, const Model& guest) {
  auto sources = std::make_shared<Sources>(*host.sources);
  for (const SourceFile& file : guest.sources->files()) sources->add(file);
  auto joint = std::make_shared<Model>(host);
  joint->sources = std::move(sources);
  return joint;
}

/// Whether the hierarchy lets the two have an atom in common.
bool mayShareAtoms(const Sig& left, const Sig& right) { return overlap(left.type, right.type); }

}  // namespace

Transplant::Transplant(const std::shared_ptr<const Model>& host,
                       const std::shared_ptr<const Model>& guest)
    : host_(host),
      guest_(guest),
      joint_(withFilesOf(*host, *guest)),
      hostNames_(*host, *guest),
      guestNames_(*guest, *host),
      factory_(*host),
      guestFactory_(*guest) {}

const Sig* Transplant::counterpartOf(const Sig& sig) const {
  return hostNames_.sig(guestNames_.of(sig.id));
}

const Field* Transplant::counterpartOf(const Field& field) const {
  return hostNames_.field(guestNames_.of(field.id));
}

bool Transplant::canMove(const Expr& node) const {
  std::set<const Function*> entered;
  std::vector<const Expr*> pending{&node};
  while (!pending.empty()) {
    const Expr& next = *pending.back();
    pending.pop_back();
    if ((next.op == Op::SigRef && counterpartOf(*next.sig) == nullptr) ||
        (next.op == Op::FieldRef && counterpartOf(*next.field) == nullptr))
      return false;
    forEachChild(next, [&](const Expr& child) { pending.push_back(&child); });
    if (next.op != Op::Call || !entered.insert(next.function).second) continue;
    pending.push_back(next.function->body);
    for (const Declaration& each : next.function->declarations) pending.push_back(each.bound);
    if (next.function->result) pending.push_back(next.function->result->bound);
  }
  return true;
}

Span Transplant::moved(Span span) const {
  if (span.valid()) {
    span.file =
        static_cast<FileId>(static_cast<std::size_t>(span.file) + host_->sources->files().size());
  }
  return span;
}

const Variable* Transplant::rebound(const Variable& variable, const Expr& value) {
  return variables_[&variable] =
             factory_.variable({variable.name, moved(variable.span), value.type, variable.arity});
}

Declaration Transplant::moved(Declaration declaration) {
  declaration.bound = moved(*declaration.bound);
  for (const Variable*& each : declaration.variables) each = rebound(*each, *declaration.bound);
  declaration.span = moved(declaration.span);
  declaration.multiplicitySpan = moved(declaration.multiplicitySpan);
  return declaration;
}

const Expr* Transplant::moved(const Expr& node) {
  Expr copy = node;
  copy.span = moved(node.span);
  copy.operatorSpan = moved(node.operatorSpan);
  if (node.op == Op::SigRef) copy.sig = counterpartOf(*node.sig);
  if (node.op == Op::FieldRef) copy.field = counterpartOf(*node.field);
  if (node.op == Op::VarRef) copy.variable = variables_.at(node.variable);
  if (node.op == Op::Call) copy.function = moved(*node.function);
  for (Declaration& each : copy.declarations) each = moved(each);
  // A call that was opened binds its parameters by `let`, and an argument may call the same
  // function.
  const Variable* shadowed = node.op == Op::Let ? variables_[node.variable] : nullptr;
  for (const Expr*& operand : copy.operands) {
    operand = moved(*operand);
    if (node.op == Op::Let && &operand == copy.operands.data())
      copy.variable = rebound(*node.variable, *operand);
  }
  if (node.op == Op::Let) variables_[node.variable] = shadowed;
  return factory_.make(std::move(copy));
}

const Function* Transplant::moved(const Function& function) {
  if (const auto done = functions_.find(&function); done != functions_.end()) return done->second;
  Function* copy = factory_.function(function);
  functions_.emplace(&function, copy);
  if (function.paragraph != nullptr) {
    const Paragraph& own = *function.paragraph;
    copy->paragraph = &paragraphs_.emplace_back(
        Paragraph{own.kind, own.name, moved(own.span), moved(own.nameSpan), nullptr, own.bundled});
  }
  auto outer = std::exchange(variables_, {});
  for (Declaration& each : copy->declarations) each = moved(each);
  for (const Variable*& each : copy->parameters) each = variables_.at(each);
  if (copy->result) copy->result = moved(*copy->result);
  copy->body = moved(*function.body);
  variables_ = std::move(outer);
  return copy;
}

void Transplant::addRule(const Expr* formula, Span declaration, std::vector<Rule>& rules) {
  if (host_->hasVariableRelations) formula = factory_.make(Op::Always, {formula});
  rules.push_back({formula, moved(declaration)});
}

const Expr* Transplant::constancyOf(const Expr* relation) {
  return factory_.make(Op::Equal, {factory_.make(Op::Prime, {relation}), relation});
}

void Transplant::addRulesOf(const Sig& sig, std::vector<Rule>& rules) {
  const Sig& own = *counterpartOf(sig);
  const Expr* atoms = factory_.reference(own);
  const Span declared{sig.nameSpan.file, sig.paragraph->span.begin, sig.nameSpan.end};
  if (own.isVariable && !sig.isVariable) addRule(constancyOf(atoms), declared, rules);
  std::vector<const Sig*> parents;
  for (const Sig* each : sig.isSubset() ? sig.supersets : std::vector{sig.parent})
    parents.push_back(counterpartOf(*each));
  if (std::ranges::count(parents, nullptr) == 0 && parents.front() != host_->univ &&
      parents != (own.isSubset() ? own.supersets : std::vector{own.parent})) {
    const Expr* all = factory_.reference(*parents.front());
    for (const Sig* each : std::span(parents).subspan(1))
      all = factory_.make(Op::Union, {all, factory_.reference(*each)});
    addRule(factory_.make(Op::In, {atoms, all}), declared, rules);
  }
  for (const Sig* other : guest_->sigs) {
    const Sig* theirs = counterpartOf(*other);
    if (other == &sig) break;
    if (theirs == nullptr || mayShareAtoms(sig, *other) || !mayShareAtoms(own, *theirs)) continue;
    addRule(factory_.make(Op::No,
                          {factory_.make(Op::Intersection, {atoms, factory_.reference(*theirs)})}),
            declared, rules);
  }
}

std::vector<Transplant::Rule> Transplant::rulesOfShape() {
  std::vector<Rule> rules;
  for (const Sig* sig : guest_->sigs) {
    if (isDeclared(*sig) && counterpartOf(*sig) != nullptr) addRulesOf(*sig, rules);
  }
  for (const Field* field : guest_->fields) {
    const Field* own = counterpartOf(*field);
    if (own == nullptr) continue;
    const Expr* tuples = factory_.reference(*own);
    if (own->isVariable && !field->isVariable)
      addRule(constancyOf(tuples), field->declaration.span, rules);
    const Sig* owner = counterpartOf(*field->owner);
    if (owner == nullptr || owner == own->owner) continue;
    const Expr* owned = factory_.make(Op::DomainRestriction, {factory_.reference(*owner), tuples});
    addRule(factory_.make(Op::Equal, {owned, tuples}), field->declaration.span, rules);
  }
  return rules;
}

}  // namespace assay::compare
