#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "resolve/functions.hpp"
#include "resolve/phases.hpp"
#include "resolve/resolver.hpp"

namespace assay {
namespace {

/// Declarations come before the text that may use them: fields, the signatures of functions,
/// defined fields (which may call functions), and then all the bodies.
class ParagraphResolver {
 public:
  explicit ParagraphResolver(Draft& draft) : draft_(draft), checking_(draft.checking) {}

  void run() {
    std::deque<Module>& modules = draft_.storage->modules;
    declareFields(false);
    for (Module& module : modules) {
      for (const syntax::FunctionDecl& decl : module.tree->functions) {
        if (!checking_.attempt([&] { declareFunction(module, decl); })) {
          checking_.brokenNames.insert(decl.name.text);
        }
      }
    }
    declareFields(true);
    for (const SigSource& source : draft_.sigSources) {
      std::ranges::sort(source.sig->fields, {}, &Field::nameSpan);
    }
    if (std::ranges::any_of(draft_.storage->trees, &syntax::ModuleTree::mentionsMeta)) {
      addMetaSigs(draft_);
    }
    for (Module& module : modules) resolveAssertions(module);
    for (const FunctionSource& source : functions_) checking_.attempt([&] { define(source); });
    for (const Module& module : modules) resolveFacts(module);
    for (const SigSource& source : draft_.sigSources) checking_.attempt([&] { sigFact(source); });
  }

 private:
  struct FunctionSource {
    Function* function;
    Paragraph* paragraph;
    const syntax::FunctionDecl* decl;
    const Module* module;
  };

  /// The text of `sig A, B` is checked again for `B`, which counts as an expansion.
  std::optional<Deeper> countIfRepeated(const SigSource& source) {
    if (source.decl->isFirstOfList) return std::nullopt;
    return std::optional<Deeper>(std::in_place, checking_.expansionDepth);
  }

  void declareFields(bool defined) {
    for (const SigSource& source : draft_.sigSources) {
      if (source.decl == nullptr) continue;
      const auto repeated = countIfRepeated(source);
      for (const syntax::Decl& decl : source.decl->fields) {
        if (decl.isDefinition != defined) continue;
        if (checking_.attempt([&] { declareFields(source, decl); })) continue;
        for (const syntax::Identifier& name : decl.names) checking_.brokenNames.insert(name.text);
      }
    }
  }

  Declaration fieldDeclaration(const SigSource& source, const syntax::Decl& decl) {
    Resolver resolver(checking_, *source.module,
                      decl.isDefinition ? Enclosure::FieldDefinition : Enclosure::FieldBound,
                      source.sig);
    if (decl.isDefinition && (decl.isVariable || decl.disjointNames)) {
      throw ModelError(Code::BadDeclaration, decl.span,
                       "a defined field cannot be `var` or `disj`");
    }
    Declaration declaration =
        decl.isDefinition ? Declaration{.bound = resolver.resolve(*decl.bound, Role::Relation),
                                        .multiplicity = Multiplicity::Set}
                          : resolver.bound(*decl.bound);
    if (declaration.bound->arity >= limits::kArity) {
      throw LimitError(decl.span,
                       fmt::format("this field has more than {} columns", limits::kArity));
    }
    if (declaration.bound->type.empty()) {
      throw ModelError(Code::BadDeclaration, decl.bound->span,
                       "a field's bound cannot be always empty");
    }
    declaration.span = decl.span;
    declaration.disjoint = decl.disjointNames;
    return declaration;
  }

  void declareFields(const SigSource& source, const syntax::Decl& decl) {
    const Declaration declaration = fieldDeclaration(source, decl);
    for (const syntax::Identifier& name : decl.names) {
      requireNoNamesake(*source.sig, name);
      const Field& field = draft_.storage->fields.emplace_back(
          Field{.name = name.text,
                .owner = source.sig,
                .nameSpan = name.span,
                .declaration = declaration,
                .type = product(source.sig->type, declaration.bound->type),
                .arity = declaration.bound->arity + 1,
                .isVariable = decl.isVariable,
                .isPrivate = decl.isPrivate || source.sig->isPrivate,
                .isDefined = decl.isDefinition});
      source.sig->fields.push_back(&field);
      source.module->fields[name.text].push_back(&field);
      owners_[name.text].push_back(source.sig);
    }
  }

  void requireNoNamesake(const Sig& sig, const syntax::Identifier& name) {
    for (const Sig* other : owners_[name.text]) {
      if (!overlap(other->type, sig.type)) continue;
      if (other == &sig) {
        throw ModelError(Code::DuplicateName, name.span,
                         fmt::format("`{}` already has a field `{}`", sig.name, name.text));
      }
      throw ModelError(
          Code::DuplicateName, name.span,
          fmt::format("`{}` and `{}` can share atoms, so they cannot both have a field `{}`",
                      other->name, sig.name, name.text),
          "a sig inherits its parent's fields: drop or rename this one, and narrow "
          "the inherited field in a fact");
    }
  }

  void declareFunction(Module& module, const syntax::FunctionDecl& decl) {
    Function function = resolveSignature(checking_, module, decl);
    Paragraph* paragraph = draft_.addParagraph(
        function.result ? ParagraphKind::Function : ParagraphKind::Predicate, decl, module);
    function.paragraph = paragraph;
    Function* stored = checking_.factory.function(std::move(function));
    module.functions[decl.name.text].push_back(stored);
    draft_.model->functions.push_back(stored);
    functions_.push_back({stored, paragraph, &decl, &module});
  }

  void define(const FunctionSource& source) {
    Function& function = *source.function;
    source.paragraph->body = function.body =
        resolveBody(checking_, *source.module, *source.decl, function);
  }

  const Paragraph* formulaParagraph(ParagraphKind kind, const syntax::ParagraphDecl& decl,
                                    const Module& module) {
    Paragraph* paragraph = draft_.addParagraph(kind, decl, module);
    checking_.attempt(
        [&] { paragraph->body = Resolver(checking_, module).resolve(*decl.body, Role::Formula); });
    return paragraph;
  }

  void resolveAssertions(Module& module) {
    for (const syntax::ParagraphDecl& decl : module.tree->assertions) {
      const Paragraph* paragraph = formulaParagraph(ParagraphKind::Assertion, decl, module);
      checking_.attempt([&] {
        if (decl.name.text.empty() || module.assertions.emplace(decl.name.text, paragraph).second) {
          return;
        }
        throw ModelError(Code::DuplicateName, decl.name.span,
                         fmt::format("there is already an assertion `{}`", decl.name.text));
      });
    }
  }

  void resolveFacts(const Module& module) {
    for (const syntax::ParagraphDecl& decl : module.tree->facts) {
      const Paragraph* paragraph = formulaParagraph(ParagraphKind::Fact, decl, module);
      draft_.model->constraints.push_back(
          {ConstraintKind::Fact, paragraph->body, paragraph->span, paragraph});
    }
  }

  void sigFact(const SigSource& source) {
    if (source.decl == nullptr || source.decl->body == nullptr) return;
    const auto repeated = countIfRepeated(source);
    source.paragraph->body = Resolver(checking_, *source.module, Enclosure::SigFact, source.sig)
                                 .resolve(*source.decl->body, Role::Formula);
  }

  Draft& draft_;
  Checking& checking_;
  std::vector<FunctionSource> functions_;
  NameTable<std::vector<const Sig*>> owners_;  ///< of the fields of each name, in any module
};

}  // namespace

void resolveParagraphs(Draft& draft) { ParagraphResolver(draft).run(); }

}  // namespace assay
