#include "lsp/outline.hpp"

#include <algorithm>
#include <utility>

#include "syntax/dialect.hpp"
#include "syntax/parser.hpp"

namespace assay::lsp {
namespace {

class Outliner {
 public:
  explicit Outliner(const Sources& sources) : sources_(sources) {}

  std::vector<Symbol> run(const syntax::ModuleTree& tree) && {
    for (const syntax::SigDecl& sig : tree.sigs) addSig(sig);
    for (const auto& fact : tree.facts) add(fact, SymbolKind::Fact, "fact");
    for (const auto& assertion : tree.assertions) add(assertion, SymbolKind::Assertion, "assert");
    for (const auto& macro : tree.macros) add(macro, SymbolKind::Macro, "let");
    for (const syntax::FunctionDecl& function : tree.functions) {
      const bool isPredicate = function.result == nullptr;
      add(function, isPredicate ? SymbolKind::Predicate : SymbolKind::Function,
          isPredicate ? "pred" : "fun");
    }
    for (const syntax::CommandDecl& command : tree.commands) {
      const syntax::Identifier& name = command.name.span.valid() ? command.name : command.target;
      symbols_.push_back(symbol(name.span.valid() ? name.span : command.keywordSpan, command.span,
                                SymbolKind::Command, command.isCheck ? "check" : "run"));
    }
    std::ranges::stable_sort(symbols_, {}, [](const Symbol& each) { return each.nameRange.start; });
    return std::move(symbols_);
  }

 private:
  [[nodiscard]] Symbol symbol(Span name, Span whole, SymbolKind kind,
                              std::string_view detail) const {
    const SourceFile& file = sources_.file(kMainFile);
    return {std::string(sources_.text(name)), std::string(detail), kind,
            rangeOf(file, whole.contains(name) ? whole : name), rangeOf(file, name)};
  }

  Symbol& add(const syntax::ParagraphDecl& paragraph, SymbolKind kind, std::string_view keyword) {
    const Span name = paragraph.name.span.valid() ? paragraph.name.span : paragraph.keywordSpan;
    return symbols_.emplace_back(symbol(name, paragraph.span, kind, keyword));
  }

  void addSig(const syntax::SigDecl& sig) {
    if (sig.isEnumMember) {
      symbols_.back().children.push_back(
          symbol(sig.name.span, sig.name.span, SymbolKind::EnumMember, ""));
      return;
    }
    Symbol& parent =
        sig.isEnum ? add(sig, SymbolKind::Enum, "enum") : add(sig, SymbolKind::Sig, "sig");
    for (const syntax::Decl& field : sig.fields) {
      for (const syntax::Identifier& name : field.names) {
        parent.children.push_back(symbol(name.span, field.span, SymbolKind::Field,
                                         sources_.text(field.bound->outerSpan)));
      }
    }
  }

  const Sources& sources_;
  std::vector<Symbol> symbols_;
};

}  // namespace

std::vector<Symbol> outlineOf(const LoadResult& loaded) {
  if (loaded.sources->files().empty()) return {};
  const SourceFile& file = loaded.sources->file(kMainFile);
  const bool isAlloy4 = loaded.model
                            ? loaded.model->dialect == Dialect::Alloy4
                            : syntax::alloy4Evidence(file) == syntax::Alloy4Evidence::Strong;
  const Dialect dialect = isAlloy4 ? Dialect::Alloy4 : Dialect::Alloy6;
  std::vector<Diagnostic> alreadyReported;
  return Outliner(*loaded.sources)
      .run(syntax::parseModule(file, kMainFile, dialect, alreadyReported));
}

}  // namespace assay::lsp
