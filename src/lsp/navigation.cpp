#include "lsp/navigation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/written.hpp"
#include "resolve/references.hpp"

namespace assay::lsp {
namespace {

/// The meanings of the name under the cursor, or else of one that ends there.
std::vector<Reference> meaningsAt(const Model& model, Span cursor) {
  std::vector<Reference> names = allNames(model);
  std::erase_if(names, [&](const Reference& name) { return !name.use.contains(cursor); });
  if (names.empty()) return names;
  const Span best = std::ranges::min(names, {}, [&](const Reference& name) {
                      return std::pair(name.use.end == cursor.begin, name.use.size());
                    }).use;
  std::erase_if(names, [&](const Reference& name) { return name.use != best; });
  return names;
}

std::string typeText(const Type& type, unsigned arity) {
  return arity == 0 ? "formula" : describe(type);
}

/// The paragraph's text up to the first of `stops` that follows the offset `known`.
std::string headingOf(const Sources& sources, const Paragraph& paragraph, std::uint32_t known,
                      std::string_view stops) {
  std::string_view text = sources.text(paragraph.span);
  text = text.substr(0, text.find_first_of(stops, known - paragraph.span.begin));
  return std::string(text.substr(0, text.find_last_not_of(" \t\n") + 1));
}

std::string describeSig(const Sources& sources, const Sig& sig) {
  if (sig.paragraph == nullptr || sig.isMeta) return "sig " + sig.name;
  const bool enumerated = sig.isEnum || (sig.parent != nullptr && sig.parent->isEnum);
  return headingOf(sources, *sig.paragraph, sig.nameSpan.end, enumerated ? "" : "{");
}

std::string describeField(const Sources& sources, const Field& field) {
  std::string type = fmt::format("{}: {}", field.name, describe(field.type));
  if (field.isMeta) return type;
  return fmt::format("{}\n// in sig {}: {}", type, field.owner->name,
                     sources.text(field.declaration.span));
}

std::string describeFunction(const Sources& sources, const Function& function) {
  const Paragraph& paragraph = *function.paragraph;
  std::uint32_t known = paragraph.nameSpan.end;
  const auto pass = [&](const Declaration& declaration) {
    if (paragraph.span.contains(declaration.span)) known = std::max(known, declaration.span.end);
  };
  std::ranges::for_each(function.declarations, pass);
  if (function.result) pass(*function.result);
  std::string heading = headingOf(sources, paragraph, known, "{");
  if (!function.result) return heading;
  return fmt::format("{}\n// of type {}", heading, describe(function.result->bound->type));
}

void findInnermost(const Expr& expr, Span cursor, const Expr*& best) {
  if (!expr.implicit && expr.span.contains(cursor) && cursor.begin < expr.span.end &&
      (best == nullptr || expr.span.size() < best->span.size())) {
    best = &expr;
  }
  forEachChild(expr, [&](const Expr& child) { findInnermost(child, cursor, best); });
}

}  // namespace

std::vector<Reference> allNames(const Model& model) {
  const std::vector<Reference> uses = references(model);
  std::vector<Reference> names = uses;
  const auto declare = [&](Span name, Reference meaning) {
    meaning.use = meaning.definition = name;
    names.push_back(meaning);
  };
  for (const Reference& use : uses) {
    // `this` has no declaration of its own.
    const bool local = use.variable != nullptr && use.variable->name != "this";
    if (local || use.paragraph != nullptr) declare(use.definition, use);
  }
  for (const Sig* sig : model.sigs) {
    if (!sig->isMeta) declare(sig->nameSpan, {.sig = sig});
    for (const Field* field : sig->fields) {
      if (!field->isMeta) declare(field->nameSpan, {.field = field});
    }
  }
  for (const Paragraph* paragraph : model.paragraphs) {
    const bool isUsable =
        paragraph->kind == ParagraphKind::Assertion || paragraph->kind == ParagraphKind::Macro;
    if (isUsable && !paragraph->name.empty())
      declare(paragraph->nameSpan, {.paragraph = paragraph});
  }
  for (const Function* function : model.functions) {
    declare(function->paragraph->nameSpan, {.function = function});
  }
  return names;
}

std::string describeMeaning(const Sources& sources, const Reference& name) {
  if (name.sig != nullptr) return describeSig(sources, *name.sig);
  if (name.field != nullptr) return describeField(sources, *name.field);
  if (name.function != nullptr) return describeFunction(sources, *name.function);
  if (name.variable != nullptr) {
    return name.variable->name + ": " + typeText(name.variable->type, name.variable->arity);
  }
  if (name.paragraph == nullptr) return {};
  return headingOf(sources, *name.paragraph, name.paragraph->nameSpan.end, "{=");
}

std::optional<Hover> hoverAt(const Model& model, Span cursor) {
  std::vector<std::string> meanings;
  Hover hover;
  for (const Reference& name : meaningsAt(model, cursor)) {
    std::string meaning = describeMeaning(*model.sources, name);
    if (meaning.empty() || std::ranges::count(meanings, meaning) > 0) continue;
    hover.span = name.use;
    hover.text += (meanings.empty() ? "" : "\n") + meaning;
    meanings.push_back(std::move(meaning));
  }
  if (cursor.begin < hover.span.end) return hover;

  const Expr* around = nullptr;
  for (const Expr* root : writtenExpressions(model)) findInnermost(*root, cursor, around);
  if (around != nullptr && !around->isFormula()) return Hover{around->span, describe(around->type)};
  return meanings.empty() ? std::nullopt : std::optional(hover);
}

std::vector<Span> definitionsAt(const Model& model, Span cursor) {
  std::vector<Span> found;
  for (const Reference& name : meaningsAt(model, cursor)) {
    if (std::ranges::count(found, name.definition) == 0) found.push_back(name.definition);
  }
  return found;
}

}  // namespace assay::lsp
