#include "compare/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "roles/reach.hpp"

namespace assay::compare {
namespace {

/// An ordering is known by what it orders, whatever it is opened as.
std::string matchedName(const Model& model, const Sig& sig) {
  for (const Ordering& ordering : model.orderings) {
    if (ordering.next->owner == &sig && !isDeclared(sig))
      return "ordering of " + ordering.elements->label;
  }
  return sig.label;
}

}  // namespace

Names::Names(const Model& own, const Model& other) {
  for (const Sig* sig : own.sigs) sigs_.emplace(names_.emplace_back(matchedName(own, *sig)), sig);
  for (const Field* field : own.fields) {
    // A field that has no namesake is the same one after it was moved to another sig.
    const auto isAlone = [&](const Model& model) {
      return std::ranges::count(model.fields, field->name, &Field::name) <= 1;
    };
    const bool mayMove = isDeclared(*field->owner) && isAlone(own) && isAlone(other);
    std::string name =
        fmt::format("{}<:{}/{}", mayMove ? "" : of(field->owner->id), field->name, field->arity);
    fields_.emplace(names_.emplace_back(std::move(name)), field);
  }
}

const Sig* Names::sig(const std::string& name) const {
  const auto found = sigs_.find(name);
  return found == sigs_.end() ? nullptr : found->second;
}

const Field* Names::field(const std::string& name) const {
  const auto found = fields_.find(name);
  return found == fields_.end() ? nullptr : found->second;
}

std::size_t Spellings::numberOf(std::string text) {
  return numbers_.try_emplace(std::move(text), numbers_.size()).first->second;
}

std::size_t Spellings::of(const Expr& closed, const Names& names) {
  std::vector<const Variable*> bound;
  std::string text;
  append(closed, names, bound, text);
  return numberOf(std::move(text));
}

std::size_t Spellings::of(const Function& function, const Names& names) {
  const auto [known, isNew] = functions_.try_emplace(&function);
  if (!isNew) return known->second;
  // A call from within its own body is known by name.
  known->second = numberOf("recursion of " + function.name);
  std::vector<const Variable*> bound = function.parameters;
  std::string text = fmt::format("{} parameters", bound.size());
  append(*function.body, names, bound, text);
  return known->second = numberOf(std::move(text));
}

void Spellings::append(const Expr& node, const Names& names, std::vector<const Variable*>& bound,
                       std::string& text) {
  const auto out = std::back_inserter(text);
  fmt::format_to(out, "({} {:d}{}{} {} {}:{}", static_cast<int>(node.op), node.negated,
                 static_cast<int>(node.leftMultiplicity), static_cast<int>(node.multiplicity),
                 node.number, node.text.size(), node.text);
  if (node.op == Op::SigRef) text += names.of(node.sig->id);
  if (node.op == Op::FieldRef) text += names.of(node.field->id);
  if (node.op == Op::VarRef) {
    fmt::format_to(out, "{}",
                   std::find(bound.rbegin(), bound.rend(), node.variable) - bound.rbegin());
  }
  if (node.op == Op::Call) {
    text += depth_ == Depth::WithCallees ? std::to_string(of(*node.function, names))
                                         : node.function->name;
  }
  const std::size_t outer = bound.size();
  for (const Declaration& each : node.declarations) {
    fmt::format_to(out, "[{} {} {:d}]", each.variables.size(), static_cast<int>(each.multiplicity),
                   each.disjoint);
    append(*each.bound, names, bound, text);
    bound.insert(bound.end(), each.variables.begin(), each.variables.end());
  }
  for (const Expr* operand : node.operands) {
    append(*operand, names, bound, text);
    if (node.op == Op::Let) bound.push_back(node.variable);
  }
  bound.resize(outer);
  text += ')';
}

}  // namespace assay::compare
