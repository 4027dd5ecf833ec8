#include "resolve/draft.hpp"

#include <fmt/format.h>

#include <utility>

#include "model/typing.hpp"
#include "resolve/suggestions.hpp"

namespace assay {

Draft::Draft(Dialect dialect, const Stop& stop)
    : checking(*model, *storage, *sources, storage->factory, stop) {
  model->sources = sources;
  model->storage = storage;
  model->dialect = dialect;

  const auto builtin = [this](const char* name, Sig::Builtin kind, Sig* parent) {
    Sig& sig = storage->sigs.emplace_back(Sig{.name = name, .label = name, .builtin = kind});
    enterHierarchy(sig, parent);
    storage->globalSigs.emplace(name, &sig);
    return &sig;
  };
  Sig* univ = builtin("univ", Sig::Builtin::Univ, nullptr);
  Sig* integers = builtin("Int", Sig::Builtin::Int, univ);
  model->univ = univ;
  model->integers = integers;
  model->sequenceIndices = builtin("seq/Int", Sig::Builtin::SeqInt, integers);
  model->strings = builtin("String", Sig::Builtin::String, univ);
}

Paragraph* Draft::addParagraph(ParagraphKind kind, const syntax::ParagraphDecl& decl,
                               const Module& module) {
  Paragraph& paragraph = storage->paragraphs.emplace_back(
      Paragraph{.kind = kind,
                .name = decl.name.text,
                .span = decl.span,
                .nameSpan = decl.name.span.valid() ? decl.name.span : decl.keywordSpan,
                .bundled = module.bundled});
  model->paragraphs.push_back(&paragraph);
  return &paragraph;
}

Sig* Draft::sigNamed(const Module& module, const syntax::Identifier& name) {
  Sig* sig = storage->globalSig(name.text);
  if (sig == nullptr) {
    // An enum's members name their parent without a span, and mean the one in their own module.
    const std::vector<Sig*> found =
        lookUp(module, name.span.valid() ? name.text : "this/" + name.text).sigs;
    if (found.empty()) {
      if (checking.brokenNames.contains(name.text)) throw FollowUpError();
      throw ModelError(Code::UnknownName, name.span, fmt::format("there is no sig `{}`", name.text),
                       explainUnknownName(module, name.text, NameKind::Sig));
    }
    if (found.size() > 1) {
      throw ModelError(
          Code::AmbiguousName, name.span, fmt::format("several modules have a sig `{}`", name.text),
          fmt::format("put `this/` or a module's name before it: `this/{}`", name.text));
    }
    sig = found.front();
  }
  checking.references.push_back({.use = name.span, .definition = sig->nameSpan, .sig = sig});
  return sig;
}

void Draft::enterHierarchy(Sig& sig, Sig* parent) {
  sig.id = static_cast<RelationId>(model->sigs.size());
  model->sigs.push_back(&sig);
  sig.parent = parent;
  if (parent != nullptr) parent->children.push_back(&sig);
  if (!sig.isSubset()) sig.type = typeOf(sig);
  for (const Sig* superset : sig.supersets) sig.type = unite(sig.type, superset->type);
  sig.self = storage->factory.variable({.name = "this", .span = sig.nameSpan, .type = sig.type});
}

}  // namespace assay
