#include "lsp/usages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lsp/message.hpp"
#include "lsp/navigation.hpp"
#include "resolve/file_finder.hpp"
#include "resolve/load.hpp"
#include "syntax/lexer.hpp"

namespace assay::lsp {
namespace {

Declared declarationAt(const Model& model, Span span) {
  const SourceFile& file = model.sources->file(span.file);
  return {file.bundled() ? file.path() : absolutePath(file.path()), span.begin,
          std::string(model.sources->text(span)), file.bundled()};
}

[[noreturn]] void refuseRenaming(const std::string& reason) {
  throw ProtocolError(ErrorCode::RequestFailed, reason);
}

/// For each name that is written, in order, where the one that declares it comes in that order.
std::vector<std::size_t> bindingsOf(const Model& model) {
  std::set<std::pair<Span, Span>> links;
  std::map<Span, std::size_t> order;
  for (const Reference& name : allNames(model)) {
    links.emplace(name.use, name.definition);
    order[name.use] = order[name.definition] = 0;
  }
  std::size_t count = 0;
  for (auto& entry : order) entry.second = count++;
  std::vector<std::size_t> bindings;
  for (const auto& [use, definition] : links) bindings.push_back(order[definition]);
  return bindings;
}

/// A macro gives its names a meaning only where it is used.
void requireNoUnusedMacro(const Model& model, const std::string& name) {
  const std::vector<Reference> uses = references(model);
  for (const Paragraph* macro : model.paragraphs) {
    if (macro->kind != ParagraphKind::Macro || macro->bundled || macro->name == name ||
        std::ranges::count(uses, macro, &Reference::paragraph) > 0)
      continue;
    const SourceFile text("macro.als", std::string(model.sources->text(macro->span)));
    if (std::ranges::count(syntax::tokenize(text, {}, Dialect::Alloy6).tokens, name,
                           &syntax::Token::text) > 0)
      refuseRenaming(fmt::format(
          "the macro `{}` is never used, so what `{}` means in it is unknown", macro->name, name));
  }
}

}  // namespace

std::vector<Declared> declaredAt(const Model& model, Span cursor) {
  std::vector<Declared> found;
  for (const Span span : definitionsAt(model, cursor)) {
    if (span.valid() && span.size() > 0) found.push_back(declarationAt(model, span));
  }
  return found;
}

std::vector<Usage> usagesOf(const Model& model, std::span<const Declared> declarations) {
  std::map<Span, bool> found;
  for (const Reference& name : allNames(model)) {
    for (const Declared& declared : declarations) {
      if (!name.definition.valid() || name.definition.begin != declared.offset ||
          declarationAt(model, name.definition).path != declared.path)
        continue;
      // A module's parameter stands for a sig under another name.
      std::string_view written = model.sources->text(name.use);
      written.remove_prefix(written.find_last_of("/@ \n\t") + 1);
      if (written != declared.name) continue;
      found[{name.use.file, name.use.end - static_cast<std::uint32_t>(written.size()),
             name.use.end}] |= name.use == name.definition;
    }
  }
  std::vector<Usage> usages;
  for (const auto& [span, isDeclaration] : found) usages.push_back({span, isDeclaration});
  return usages;
}

std::vector<TextEdit> renaming(const Model& model, const Declared& declared,
                               const std::string& name) {
  const SourceFile text("name.als", " " + name);
  const syntax::Token first = syntax::tokenize(text, {}, model.dialect).tokens.front();
  if (first.kind != syntax::TokenKind::Name || first.text != name)
    refuseRenaming(fmt::format("`{}` cannot be a name in Alloy", name));
  if (declared.isBundled)
    refuseRenaming(fmt::format("`{}` belongs to a built-in module", declared.name));
  std::vector<TextEdit> edits;
  for (const Usage& usage : usagesOf(model, {&declared, 1})) edits.push_back({usage.span, name});
  if (edits.empty()) return edits;
  requireNoUnusedMacro(model, declared.name);
  const LoadResult after = loadEdited(model, edits);
  if (!after.model)
    refuseRenaming("the model would then have an error: " + after.diagnostics.front().message);
  if (bindingsOf(*after.model) != bindingsOf(model))
    refuseRenaming(fmt::format("`{}` is in use, so some name would change its meaning", name));
  return edits;
}

}  // namespace assay::lsp
