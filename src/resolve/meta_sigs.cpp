#include <string>
#include <unordered_map>
#include <utility>

#include "resolve/implied.hpp"
#include "resolve/phases.hpp"

namespace assay {
namespace {

class MetaBuilder {
 public:
  explicit MetaBuilder(Draft& draft) : draft_(draft), storage_(*draft.storage) {}

  void run() {
    Sig& sigRoot = addRoot("sig$");
    Sig& fieldRoot = addRoot("field$");
    for (const SigSource& source : draft_.sigSources) {
      const Sig& sig = *source.sig;
      Mirror& mirror = mirrors_[&sig];
      mirror.meta = &addAtom(source, "", sigRoot, implied(sig).reference(sig), sig.isVariable);
      for (const Field* field : sig.fields) {
        Sig& meta = addAtom(source, field->name, fieldRoot, implied(sig).reference(*field),
                            field->isVariable);
        meta.isPrivate = field->isPrivate;
        mirror.fields.push_back(&meta);
      }
    }
    for (const SigSource& source : draft_.sigSources) addStructure(*source.sig);
    addSubset("static$", std::move(static_), sigRoot);
    addSubset("var$", std::move(variable_), sigRoot);
  }

 private:
  struct Mirror {
    Sig* meta = nullptr;
    std::vector<const Sig*> fields;
  };

  [[nodiscard]] Implied implied(const Sig& sig) const {
    return {*draft_.model, storage_.factory, sig.nameSpan};
  }

  /// Such a sig has no text, so its paragraph is an empty one that nothing can blame.
  Sig& addGlobal(const std::string& name) {
    const Span start{storage_.modules.front().file, 0, 0};
    const Paragraph& paragraph =
        storage_.paragraphs.emplace_back(Paragraph{.kind = ParagraphKind::Sig,
                                                   .name = name,
                                                   .span = start,
                                                   .nameSpan = start,
                                                   .bundled = true});
    Sig& sig = storage_.sigs.emplace_back(Sig{.name = name,
                                              .label = "this/" + name,
                                              .nameSpan = start,
                                              .paragraph = &paragraph,
                                              .isMeta = true});
    storage_.globalSigs.emplace(name, &sig);
    return sig;
  }

  Sig& addRoot(const std::string& name) {
    Sig& root = addGlobal(name);
    root.isAbstract = true;
    draft_.enterHierarchy(root, storage_.globalSig("univ"));
    return root;
  }

  /// With no members it is a subset of `root` that is not equal to it, and is kept empty.
  void addSubset(const std::string& name, std::vector<const Sig*> members, const Sig& root) {
    Sig& subset = addGlobal(name);
    subset.equalsSupersets = !members.empty();
    subset.supersets = members.empty() ? std::vector{&root} : std::move(members);
    draft_.enterHierarchy(subset, nullptr);
  }

  Sig& addAtom(const SigSource& source, const std::string& suffix, Sig& root, const Expr* value,
               bool varies) {
    const Sig& sig = *source.sig;
    Sig& meta = storage_.sigs.emplace_back(Sig{.name = sig.name + "$" + suffix,
                                               .label = sig.label + "$" + suffix,
                                               .nameSpan = sig.nameSpan,
                                               .paragraph = root.paragraph,
                                               .multiplicity = Multiplicity::One,
                                               .isPrivate = sig.isPrivate,
                                               .isMeta = true});
    draft_.enterHierarchy(meta, &root);
    source.module->sigs.emplace(meta.name, &meta);
    (varies ? variable_ : static_).push_back(&meta);
    addField(meta, "value", value);
    return meta;
  }

  void addField(Sig& meta, const std::string& name, const Expr* value) {
    if (value->arity >= limits::kArity) {
      throw LimitError(meta.nameSpan, "this sig has a field too wide for a meta sig to hold");
    }
    const Field& field = storage_.fields.emplace_back(Field{
        .name = name,
        .owner = &meta,
        .nameSpan = meta.nameSpan,
        .declaration = {.bound = value, .multiplicity = Multiplicity::Set, .span = meta.nameSpan},
        .type = product(meta.type, value->type),
        .arity = value->arity + 1,
        .isDefined = true,
        .isMeta = true});
    meta.fields.push_back(&field);
    storage_.metaFields[name].push_back(&field);
  }

  void addSubfields(const Sig& sig, std::vector<const Sig*>& fields) const {
    const std::vector<const Sig*>& own = mirrors_.at(&sig).fields;
    fields.insert(fields.end(), own.begin(), own.end());
    for (const Sig* child : sig.children) addSubfields(*child, fields);
  }

  void addStructure(const Sig& sig) {
    const Mirror& mirror = mirrors_.at(&sig);
    std::vector<const Sig*> subfields;
    addSubfields(sig, subfields);
    std::vector<const Sig*> parent;
    if (mirrors_.contains(sig.parent)) parent.push_back(mirrors_.at(sig.parent).meta);
    addField(*mirror.meta, "fields", implied(sig).unionOf(mirror.fields));
    addField(*mirror.meta, "parent", implied(sig).unionOf(parent));
    addField(*mirror.meta, "subfields", implied(sig).unionOf(subfields));
  }

  Draft& draft_;
  Model::Storage& storage_;
  std::unordered_map<const Sig*, Mirror> mirrors_;
  std::vector<const Sig*> static_;
  std::vector<const Sig*> variable_;
};

}  // namespace

void addMetaSigs(Draft& draft) { MetaBuilder(draft).run(); }

}  // namespace assay
