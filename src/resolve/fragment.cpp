// A body declares nothing that other paragraphs can use, so it can be checked alone against the
// names of a model that was loaded before. The context is only read, and what is made belongs to
// the fragment. Declarations change what other text means, so those are left to a whole load.

#include "resolve/fragment.hpp"

#include <algorithm>
#include <utility>

#include "resolve/functions.hpp"
#include "resolve/resolver.hpp"
#include "resolve/storage.hpp"
#include "syntax/parser.hpp"

namespace assay {
namespace {

constexpr const char* kFragmentPath = "<fragment>";

class FragmentResolver {
 public:
  FragmentResolver(Checking& checking, const Module& module, Model& model, Model::Storage& storage)
      : checking_(checking), module_(module), model_(model), storage_(storage) {}

  /// Returns whether it has seen all that there is to check.
  bool run(const syntax::ModuleTree& tree) {
    for (const syntax::FunctionDecl& decl : tree.functions) {
      if (lookUp(module_, decl.name.text).functions.empty())
        checking_.brokenNames.insert(decl.name.text);
    }
    for (const syntax::FunctionDecl& decl : tree.functions)
      checking_.attempt([&] { addFunction(decl); });
    for (const syntax::ParagraphDecl& decl : tree.facts)
      checking_.attempt([&] { addFormula(ParagraphKind::Fact, decl); });
    for (const syntax::ParagraphDecl& decl : tree.assertions)
      checking_.attempt([&] { addFormula(ParagraphKind::Assertion, decl); });
    for (const syntax::CommandDecl& decl : tree.commands)
      checking_.attempt([&] { addCommand(decl); });
    for (const syntax::SigDecl& decl : tree.sigs) checking_.attempt([&] { checkSigFact(decl); });
    // An `open` without a path in the text is implied by `seq` or `enum`.
    const auto isWritten = [](const syntax::OpenDecl& decl) { return decl.path.span.valid(); };
    const auto isPlain = [](const syntax::CommandDecl& decl) {
      return decl.body != nullptr && decl.earlier.empty();
    };
    return tree.sigs.empty() && tree.macros.empty() && tree.name.text.empty() &&
           std::ranges::none_of(tree.opens, isWritten) &&
           std::ranges::all_of(tree.commands, isPlain);
  }

 private:
  const Paragraph* add(ParagraphKind kind, const syntax::ParagraphDecl& decl, const Expr* body) {
    return model_.paragraphs.emplace_back(&storage_.paragraphs.emplace_back(
        Paragraph{kind, decl.name.text, decl.span, decl.name.span, body}));
  }

  void addFunction(const syntax::FunctionDecl& decl) {
    Function* function = storage_.factory.function(resolveSignature(checking_, module_, decl));
    function->body = resolveBody(checking_, module_, decl, *function);
    function->paragraph = add(function->result ? ParagraphKind::Function : ParagraphKind::Predicate,
                              decl, function->body);
    model_.functions.push_back(function);
  }

  void addFormula(ParagraphKind kind, const syntax::ParagraphDecl& decl) {
    add(kind, decl, Resolver(checking_, module_).resolve(*decl.body, Role::Formula));
  }

  void addCommand(const syntax::CommandDecl& decl) {
    if (decl.body != nullptr) addFormula(ParagraphKind::Command, decl);
    for (const syntax::ScopeEntry& entry : decl.scopes) {
      const auto& [name, span] = entry.sig;
      if (entry.subject != syntax::TokenKind::Name || checking_.brokenNames.contains(name) ||
          checking_.storage.globalSig(name) != nullptr || !lookUp(module_, name).sigs.empty())
        continue;
      throw ModelError(Code::UnknownName, span, "there is no such sig");
    }
  }

  /// Possible only if the context has the sig with all of its fields.
  void checkSigFact(const syntax::SigDecl& decl) {
    const auto found = module_.sigs.find(decl.name.text);
    if (decl.body == nullptr || found == module_.sigs.end()) return;
    std::size_t fields = 0;
    for (const syntax::Decl& each : decl.fields) fields += each.names.size();
    if (fields != found->second->fields.size()) return;
    Resolver(checking_, module_, Enclosure::SigFact, found->second)
        .resolve(*decl.body, Role::Formula);
  }

  Checking& checking_;
  const Module& module_;
  Model& model_;
  Model::Storage& storage_;
};

}  // namespace

FragmentLoader::FragmentLoader(std::shared_ptr<const Model> context, const Module* module,
                               Dialect dialect, std::set<std::string, std::less<>> unsettled,
                               Stop stop)
    : context_(std::move(context)),
      module_(module),
      dialect_(dialect),
      unsettled_(std::move(unsettled)),
      stop_(std::move(stop)),
      sources_(context_ ? std::make_shared<Sources>(*context_->sources)
                        : std::make_shared<Sources>()),
      file_(sources_->add(SourceFile(kFragmentPath, ""))) {}

LoadedFragment FragmentLoader::load(std::string text) {
  LoadedFragment fragment;
  sources_->replace(file_, SourceFile(kFragmentPath, std::move(text)));
  syntax::ModuleTree tree =
      syntax::parseModule(sources_->file(file_), file_, dialect_, fragment.diagnostics, stop_);
  fragment.parses =
      std::ranges::count(fragment.diagnostics, Severity::Error, &Diagnostic::severity) == 0;
  if (!fragment.parses || !context_) return fragment;

  const auto storage = std::make_shared<Model::Storage>(*context_);
  const auto model = std::make_shared<Model>(Model{.sources = sources_,
                                                   .dialect = dialect_,
                                                   .univ = context_->univ,
                                                   .integers = context_->integers,
                                                   .sequenceIndices = context_->sequenceIndices,
                                                   .strings = context_->strings,
                                                   .storage = storage});
  Checking checking(*context_, *context_->storage, *sources_, storage->factory, stop_);
  checking.brokenNames = unsettled_;
  checking.untilFatalError([&] {
    fragment.isConclusive = FragmentResolver(checking, *module_, *model, *storage)
                                .run(storage->trees.emplace_back(std::move(tree)));
  });
  fragment.diagnostics = std::move(checking.diagnostics);
  if (checking.errorCount == 0) fragment.model = model;
  return fragment;
}

}  // namespace assay
