#include "diagnose/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace assay {
namespace {

constexpr std::size_t kLongestQuote = 60;
constexpr std::size_t kMostTuples = 4;
constexpr std::size_t kMostBindingsShown = 5;

bool startsCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

const char* amount(Multiplicity multiplicity) {
  switch (multiplicity) {
    case Multiplicity::One: return "exactly one";
    case Multiplicity::Lone: return "at most one";
    case Multiplicity::Some: return "at least one";
    case Multiplicity::Set: break;
  }
  return "any number of";
}

std::string describeField(const Model& model, const Field& field) {
  const std::string bound = quote(model, field.declaration.bound->span);
  if (field.isDefined) return fmt::format("`{}` is defined as {}", field.name, bound);
  if (field.declaration.multiplicity == Multiplicity::Set) {
    return fmt::format("the `{}` of every `{}` lies in {}", field.name, field.owner->name, bound);
  }
  return fmt::format("every `{}` has {} `{}` in {}", field.owner->name,
                     amount(field.declaration.multiplicity), field.name, bound);
}

}  // namespace

std::string quote(const Model& model, Span span) {
  if (!span.valid()) return "this";
  std::string text;
  for (const char byte : model.sources->text(span)) {
    if (text.size() >= kLongestQuote && startsCharacter(byte)) {
      text += "...";
      break;
    }
    const bool blank = byte == ' ' || byte == '\n' || byte == '\t';
    if (!blank) {
      text += byte;
    } else if (!text.empty() && text.back() != ' ') {
      text += ' ';
    }
  }
  return "`" + text + "`";
}

std::string listOf(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  return text;
}

std::string listOf(const Model& model, const Relations& relations) {
  std::vector<std::string> names;
  for (const RelationId relation : relations) {
    names.push_back("`" + relationName(model, relation) + "`");
  }
  return listOf(names);
}

std::string nameOf(const Model& model, const Paragraph& paragraph) {
  const bool isFact = paragraph.kind == ParagraphKind::Fact;
  if (!paragraph.name.empty()) return fmt::format("{}`{}`", isFact ? "fact " : "", paragraph.name);
  return fmt::format("the {} on line {}", isFact ? "fact" : "paragraph",
                     model.sources->file(paragraph.span.file).position(paragraph.span.begin).line);
}

std::string describeValue(const AtomNames& names, const TupleSet& value) {
  if (value.size() == 1) return names.tuple(value, *value.begin());
  if (value.size() <= kMostTuples) return names.set(value);
  std::string text = "{";
  for (std::size_t i = 0; i + 1 < kMostTuples; ++i) {
    text += names.tuple(value, value.tuples()[i]) + ", ";
  }
  return fmt::format("{}and {} more}}", text, value.size() + 1 - kMostTuples);
}

std::string describeBindings(const AtomNames& names, const Expr& node,
                             std::span<const Binding> bindings) {
  std::string text;
  std::size_t shown = 0;
  for (const Binding& binding : bindings) {
    if (std::ranges::count(node.freeVariables, binding.variable) == 0) continue;
    if (shown++ == kMostBindingsShown) return text + ", ...";
    text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", binding.variable->name,
                        describeValue(names, binding.value));
  }
  return text;
}

std::string describeDeclaration(const Model& model, const Constraint& constraint) {
  switch (constraint.kind) {
    case ConstraintKind::FieldBound: return describeField(model, *constraint.field);
    case ConstraintKind::FieldDisjoint:
      return fmt::format("`disj` keeps the values of `{}` apart", constraint.field->name);
    case ConstraintKind::Abstract:
      return fmt::format("`{}` is abstract, so each of its atoms is in a sig that extends it",
                         constraint.sig->name);
    case ConstraintKind::SigMultiplicity:
      return fmt::format("there is {} `{}`", amount(constraint.sig->multiplicity),
                         constraint.sig->name);
    case ConstraintKind::SubsetEquality:
      return fmt::format("`{}` equals the sigs that define it", constraint.sig->name);
    case ConstraintKind::Fact:
    case ConstraintKind::SigFact: break;
  }
  return fmt::format("{} must hold", nameOf(model, *constraint.paragraph));
}

}  // namespace assay
