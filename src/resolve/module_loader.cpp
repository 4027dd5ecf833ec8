#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "resolve/operators.hpp"
#include "resolve/phases.hpp"
#include "syntax/parser.hpp"

namespace assay {
namespace {

using syntax::OpenDecl;

constexpr std::string_view kIntegerModule = "util/integer";
constexpr std::string_view kOrderingModule = "util/ordering";

struct ParsedFile {
  FileId id = FileId::None;
  const syntax::ModuleTree* tree = nullptr;
};

struct AliasedOpen {
  OpenDecl decl;
  std::string alias;
};

/// An `open` without `as` is known by the last part of its path, unless that is taken.
std::vector<AliasedOpen> opensOf(const syntax::ModuleTree& tree) {
  std::vector<AliasedOpen> opens;
  if (tree.name.text != kIntegerModule) opens.push_back({{.path = {std::string(kIntegerModule)}}});
  std::set<std::string> taken;
  for (const OpenDecl& decl : tree.opens) {
    const bool isPlainName =
        decl.arguments.empty() && decl.path.text.find('/') == std::string::npos;
    opens.push_back(
        {decl, isPlainName && decl.alias.text.empty() ? decl.path.text : decl.alias.text});
    taken.insert(opens.back().alias);
  }
  for (std::size_t i = 0; i < opens.size(); ++i) {
    if (!opens[i].alias.empty()) continue;
    const std::string& path = opens[i].decl.path.text;
    const std::string last = path.substr(path.rfind('/') + 1);
    opens[i].alias = taken.insert(last).second ? last : fmt::format("open${}", i + 1);
  }
  return opens;
}

class ModuleLoader {
 public:
  ModuleLoader(Draft& draft, const FileFinder& files)
      : draft_(draft), checking_(draft.checking), files_(files) {}

  std::size_t run(const std::string& path) {
    const ParsedFile main = parse(files_.mainFile(path));
    syntax::ModuleTree& tree = draft_.storage->trees.back();
    if (std::optional<SourceFile> answers = files_.answers())
      draft_.model->answersFile =
          addCommands(tree, std::move(*answers), "a file of answers holds only commands");
    if (std::optional<SourceFile> added = files_.addedCommands())
      addCommands(tree, std::move(*added), "this is more than a formula and a scope");
    if (!unusable_) instantiate(main, {});
    if (checking_.failures == 0) labelSigs();
    return syntaxErrors_;
  }

 private:
  ParsedFile parse(SourceFile file) {
    const std::pair key(file.bundled(), file.bundled() ? file.path() : absolutePath(file.path()));
    const auto [entry, isNew] = parsed_.try_emplace(key);
    if (!isNew) return entry->second;

    const Dialect dialect = file.bundled() ? Dialect::Alloy6 : draft_.model->dialect;
    const FileId id = draft_.sources->add(std::move(file));
    std::vector<Diagnostic> diagnostics;
    const syntax::ModuleTree& tree = draft_.storage->trees.emplace_back(
        syntax::parseModule(draft_.sources->file(id), id, dialect, diagnostics, checking_.stop));
    for (Diagnostic& diagnostic : diagnostics) {
      if (diagnostic.severity == Severity::Error) {
        ++syntaxErrors_;
        ++checking_.errorCount;
      }
      checking_.diagnostics.push_back(std::move(diagnostic));
    }
    checking_.brokenNames.insert(tree.brokenNames.begin(), tree.brokenNames.end());
    if (!tree.isUsable) {
      unusable_ = true;
      ++checking_.failures;
    }
    return entry->second = {id, &tree};
  }

  /// Puts the commands of the file at the end of the main module, and refuses anything else in it.
  FileId addCommands(syntax::ModuleTree& main, SourceFile file, const char* refusal) {
    const ParsedFile added = parse(std::move(file));
    const syntax::ModuleTree& tree = *added.tree;
    const std::size_t others = tree.opens.size() + tree.sigs.size() + tree.facts.size() +
                               tree.assertions.size() + tree.functions.size() + tree.macros.size();
    if (others > 0 || &tree == &main)
      throw ModelError(Code::BadSelection, {added.id, 0, 0}, refusal);
    main.commands.insert(main.commands.end(), tree.commands.begin(), tree.commands.end());
    return added.id;
  }

  Module& instantiate(const ParsedFile& file, std::vector<Sig*> arguments) {
    Module& module = draft_.storage->modules.emplace_back();
    module.tree = file.tree;
    module.file = file.id;
    module.bundled = draft_.sources->file(file.id).bundled();
    module.arguments = std::move(arguments);
    module.visible = {&module};
    declareParameters(module);
    for (const syntax::SigDecl& decl : file.tree->sigs) {
      checking_.attempt([&] { declareSig(module, decl); });
    }
    for (const syntax::MacroDecl& decl : file.tree->macros) {
      checking_.attempt([&] { declareMacro(module, decl); });
    }
    importers_.push_back(file.id);
    openAll(module);
    importers_.pop_back();
    return module;
  }

  /// Those of the main module, which nothing opens, are plain sigs.
  void declareParameters(Module& module) {
    for (std::size_t i = 0; i < module.tree->parameters.size(); ++i) {
      const auto& [name, exact] = module.tree->parameters[i];
      checking_.attempt([&, &name = name, exact = exact] {
        requireNewSigName(module, name);
        if (!importers_.empty()) {
          module.parameters.emplace(name.text, module.arguments[i]);
          return;
        }
        Sig& sig = addSig(module, {.name = name, .span = name.span}, nullptr);
        if (exact) sig.madeExactBy = name.span;
      });
    }
  }

  static void requireNewSigName(const Module& module, const syntax::Identifier& name) {
    if (module.sigs.contains(name.text) || module.parameters.contains(name.text)) {
      throw ModelError(Code::DuplicateName, name.span,
                       fmt::format("there is already a sig `{}`", name.text));
    }
  }

  Sig& addSig(Module& module, const syntax::ParagraphDecl& head, const syntax::SigDecl* decl) {
    Paragraph* paragraph = decl != nullptr && decl->isEnumMember && !draft_.sigSources.empty()
                               ? draft_.sigSources.back().paragraph
                               : draft_.addParagraph(ParagraphKind::Sig, head, module);
    Sig& sig = draft_.storage->sigs.emplace_back(
        Sig{.name = head.name.text, .nameSpan = head.name.span, .paragraph = paragraph});
    module.sigs.emplace(sig.name, &sig);
    draft_.sigSources.push_back({&sig, paragraph, decl, &module});
    return sig;
  }

  void declareSig(Module& module, const syntax::SigDecl& decl) {
    requireNewSigName(module, decl.name);
    Sig& sig = addSig(module, decl, &decl);
    sig.abstractSpan = decl.abstractSpan;
    sig.multiplicitySpan = decl.multiplicitySpan;
    sig.multiplicity = multiplicityOf(decl.multiplicity);
    sig.isAbstract = decl.abstractSpan.valid() || decl.isEnum;
    sig.isVariable = decl.isVariable;
    sig.isPrivate = decl.isPrivate;
    sig.isEnum = decl.isEnum;
    sig.equalsSupersets = decl.relation == syntax::TokenKind::Equal;
  }

  void declareMacro(Module& module, const syntax::MacroDecl& decl) {
    std::set<std::string_view> parameters;
    for (const auto& [name, span] : decl.parameters) {
      if (parameters.insert(name).second) continue;
      throw ModelError(Code::DuplicateName, span,
                       fmt::format("there is already a parameter `{}`", name));
    }
    const Macro macro{&decl, &module, draft_.addParagraph(ParagraphKind::Macro, decl, module)};
    if (!module.macros.emplace(decl.name.text, macro).second) {
      throw ModelError(Code::DuplicateName, decl.name.span,
                       fmt::format("there is already a macro `{}`", decl.name.text));
    }
  }

  /// An argument may be a sig of a module that is opened further down, so an `open` waits for it.
  void openAll(Module& module) {
    std::vector<AliasedOpen> pending = opensOf(*module.tree);
    const auto isKnown = [&](const syntax::Identifier& name) {
      return draft_.storage->globalSig(name.text) != nullptr ||
             !lookUp(module, name.text).sigs.empty();
    };
    const auto isReady = [&](const AliasedOpen& entry) {
      return std::ranges::all_of(entry.decl.arguments, isKnown);
    };
    while (!pending.empty() && !unusable_) {
      checking_.stop.check();
      auto next = std::ranges::find_if(pending, isReady);
      if (next == pending.end()) next = pending.begin();
      checking_.attempt([&] { open(module, *next); });
      pending.erase(next);
    }
  }

  ParsedFile find(const Module& importer, const OpenDecl& decl) {
    try {
      return parse(files_.importedFile(draft_.sources->file(importer.file),
                                       importer.tree->name.text, decl.path.text));
    } catch (const DiagnosticError& error) {
      Diagnostic located = error.diagnostic();
      located.span = decl.path.span;
      throw ModelError(std::move(located));
    }
  }

  void open(Module& importer, const AliasedOpen& entry) {
    const OpenDecl& decl = entry.decl;
    const ParsedFile file = find(importer, decl);
    if (unusable_) return;
    checking_.references.push_back({.use = decl.path.span, .definition = {file.id, 0, 0}});
    if (std::ranges::find(importers_, file.id) != importers_.end()) {
      if (!decl.span.valid()) return;  // The implied util/integer, in one of its own imports.
      throw ModelError(Code::BadImport, decl.span,
                       fmt::format("`{}` opens itself, by way of this line", decl.path.text),
                       "move what the modules share into a third one");
    }
    const Module& opened = instanceOf(file, argumentsOf(importer, decl, *file.tree), decl.span);
    const auto namesake = std::ranges::find(importer.imports, entry.alias, &Import::alias);
    if (namesake != importer.imports.end() && namesake->module != &opened) {
      throw ModelError(Code::DuplicateName, decl.span,
                       fmt::format("two modules are opened as `{}`", entry.alias));
    }
    importer.addImport({entry.alias, &opened, decl.isPrivate});
  }

  std::vector<Sig*> argumentsOf(const Module& importer, const OpenDecl& decl,
                                const syntax::ModuleTree& opened) {
    if (decl.arguments.size() != opened.parameters.size()) {
      throw ModelError(
          Code::BadImport, decl.span,
          fmt::format("`{}` takes {} sig{} in brackets, but has {}", decl.path.text,
                      opened.parameters.size(), opened.parameters.size() == 1 ? "" : "s",
                      decl.arguments.size()));
    }
    std::vector<Sig*> arguments;
    for (std::size_t i = 0; i < decl.arguments.size(); ++i) {
      Sig* sig = arguments.emplace_back(draft_.sigNamed(importer, decl.arguments[i]));
      if (decl.path.text == kOrderingModule && overlap(sig->type, draft_.model->integers->type)) {
        throw ModelError(
            Code::BadImport, decl.arguments[i].span,
            fmt::format("`{}` cannot be ordered, since the integers have an order of their own",
                        sig->name),
            "`next`, `prev`, `min` and `max` work on integers without any `open`");
      }
      if (opened.parameters[i].exact && !sig->madeExactBy) sig->madeExactBy = decl.span;
    }
    return arguments;
  }

  const Module& instanceOf(const ParsedFile& file, std::vector<Sig*> arguments, Span openSpan) {
    for (const Module& module : draft_.storage->modules) {
      if (module.file == file.id && module.arguments == arguments) return module;
    }
    if (draft_.storage->modules.size() >= limits::kModules) {
      throw LimitError(openSpan,
                       fmt::format("the model has more than {} modules", limits::kModules));
    }
    return instantiate(file, std::move(arguments));
  }

  /// A module is known by its shortest chain of aliases, the first in the alphabet among equals.
  void labelSigs() {
    const Module* main = &draft_.storage->modules.front();
    std::map<const Module*, std::string> prefixes{{main, "this/"}};
    for (std::vector<const Module*> level{main}; !level.empty();) {
      std::vector<const Module*> next;
      for (const Module* module : level) {
        std::vector<Import> imports = module->imports;
        std::ranges::sort(imports, {}, &Import::alias);
        for (const Import& import : imports) {
          const std::string prefix = (module == main ? "" : prefixes[module]) + import.alias + "/";
          if (prefixes.emplace(import.module, prefix).second) next.push_back(import.module);
        }
      }
      level = std::move(next);
    }
    for (const SigSource& source : draft_.sigSources) {
      source.sig->label = prefixes[source.module] + source.sig->name;
    }
  }

  Draft& draft_;
  Checking& checking_;
  const FileFinder& files_;
  std::map<std::pair<bool, std::string>, ParsedFile> parsed_;
  std::vector<FileId> importers_;  ///< the chain of files being opened
  std::size_t syntaxErrors_ = 0;
  bool unusable_ = false;
};

}  // namespace

std::size_t loadModules(Draft& draft, const FileFinder& files, const std::string& path) {
  return ModuleLoader(draft, files).run(path);
}

}  // namespace assay
