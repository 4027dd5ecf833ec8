#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <pugixml.hpp>
#include <sstream>

#include "exchange/instance_xml.hpp"
#include "exchange/labels.hpp"
#include "instance/evaluator.hpp"
#include "resolve/file_finder.hpp"
#include "source/diagnostic.hpp"
#include "source/utf8.hpp"

namespace assay {
namespace {

/// XML 1.0 cannot hold control characters, even escaped, nor bytes that are not UTF-8.
std::string xmlText(std::string_view text) {
  std::string clean;
  for (std::size_t offset = 0; offset < text.size();) {
    const Decoded decoded = decodeUtf8(text, offset);
    offset += decoded.length;
    const char32_t code = decoded.code;
    const bool control =
        (code < ' ' && code != '\t' && code != '\n') || (code >= 0x7f && code <= 0x9f);
    appendUtf8(clean, control || code == 0xfffe || code == 0xffff ? kReplacementCharacter : code);
  }
  return clean;
}

void setText(pugi::xml_node node, const char* name, std::string_view text) {
  node.append_attribute(name) = xmlText(text).c_str();
}

void setFlag(pugi::xml_node node, const char* name, bool set) {
  if (set) node.append_attribute(name) = "yes";
}

class XmlWriter {
 public:
  XmlWriter(const Model& model, const Command& command, const Instance& instance,
            const AtomNames& names)
      : model_(model), command_(command), instance_(instance), names_(names) {}

  void writeState(pugi::xml_node node, std::size_t step) const {
    const State& state = instance_.states[step];
    writeHeader(node);
    for (const Sig* sig : model_.sigs) writeSig(node, *sig, state);
    for (const Field* field : model_.fields) {
      if (!field->type.empty()) writeField(node.append_child("field"), *field, state);
    }
    std::size_t id = model_.relationCount();
    std::map<std::string, unsigned> uses;
    for (const Binding& witness : instance_.witnesses) {
      const Variable& variable = *witness.variable;
      if (variable.type.empty() || witness.value.arity() != variable.arity) continue;
      pugi::xml_node skolem = node.append_child("skolem");
      const std::string label = witnessLabelOf(model_, command_, variable);
      setText(skolem, "label", label + std::string(uses[label]++, '\''));
      skolem.append_attribute("ID") = id++;
      writeTuples(skolem, witness.value, variable.type);
    }
    writeConstants(node, step);
  }

 private:
  void writeConstants(pugi::xml_node parent, std::size_t step) const {
    Evaluator evaluator(model_, instance_);
    std::size_t id = 0;
    for (const auto& [label, function] : constantsOf(model_)) {
      std::optional<TupleSet> value;
      try {
        value = evaluator.value(*function->body, {}, step);
      } catch (const DiagnosticError&) {
        continue;  // It is recursive, or too large.
      }
      pugi::xml_node skolem = parent.append_child("skolem");
      setText(skolem, "label", label);
      setText(skolem, "ID", fmt::format("m{}", id++));
      setFlag(skolem, "private", function->isPrivate);
      writeTuples(skolem, *value, function->body->type);
    }
  }

  void writeHeader(pugi::xml_node node) const {
    const Universe& universe = *instance_.universe;
    const auto length = static_cast<int>(instance_.states.size());
    node.append_attribute("bitwidth") = universe.bitWidth();
    node.append_attribute("maxseq") = universe.sequenceLength();
    node.append_attribute("mintrace") = model_.hasVariableRelations ? 1 : -1;
    node.append_attribute("maxtrace") = model_.hasVariableRelations ? length : -1;
    setText(node, "command", descriptionOf(command_));
    setText(node, "filename", absolutePath(model_.sources->files().front().path()));
    node.append_attribute("tracelength") = length;
    // Alloy 6.2 reads the first of these two, and 6.0 and 6.1 the second.
    node.append_attribute("looplength") = instance_.states.size() - instance_.loop;
    node.append_attribute("backloop") = instance_.loop;
  }

  void writeAtom(pugi::xml_node parent, Atom atom) const {
    const Universe::Entry& entry = instance_.universe->entry(atom);
    setText(parent.append_child("atom"), "label",
            entry.sig == model_.strings ? '"' + entry.text + '"' : names_[atom]);
  }

  void writeSig(pugi::xml_node parent, const Sig& sig, const State& state) const {
    pugi::xml_node node = parent.append_child("sig");
    setText(node, "label", sig.label);
    node.append_attribute("ID") = index(sig.id);
    if (sig.parent != nullptr) node.append_attribute("parentID") = index(sig.parent->id);
    setFlag(node, "builtin", sig.builtin != Sig::Builtin::No);
    setFlag(node, "abstract", sig.isAbstract);
    setFlag(node, "one", sig.multiplicity == Multiplicity::One);
    setFlag(node, "lone", sig.multiplicity == Multiplicity::Lone);
    setFlag(node, "some", sig.multiplicity == Multiplicity::Some);
    setFlag(node, "private", sig.isPrivate);
    setFlag(node, "meta", sig.isMeta);
    setFlag(node, "exact", sig.equalsSupersets);
    setFlag(node, "enum", sig.isEnum);
    setFlag(node, "var", sig.isVariable && sig.builtin == Sig::Builtin::No);
    if (sig.builtin != Sig::Builtin::No && &sig != model_.strings) return;
    // An atom is listed under the most specific sig only.
    for (const Tuple atom : state[index(sig.id)]) {
      const auto holds = [&](const Sig* child) { return state[index(child->id)].contains(atom); };
      if (std::ranges::none_of(sig.children, holds)) writeAtom(node, static_cast<Atom>(atom));
    }
    for (const Sig* superset : sig.supersets) {
      node.append_child("type").append_attribute("ID") = index(superset->id);
    }
  }

  void writeField(pugi::xml_node node, const Field& field, const State& state) const {
    setText(node, "label", field.name);
    node.append_attribute("ID") = index(field.id);
    node.append_attribute("parentID") = index(field.owner->id);
    setFlag(node, "private", field.isPrivate || field.owner->isPrivate);
    setFlag(node, "meta", field.isMeta);
    setFlag(node, "var", field.isVariable);
    writeTuples(node, state[index(field.id)], field.type);
  }

  void writeTuples(pugi::xml_node node, const TupleSet& value, const Type& type) const {
    for (const Tuple tuple : value) {
      const pugi::xml_node row = node.append_child("tuple");
      for (const Atom atom : value.atoms(tuple)) writeAtom(row, atom);
    }
    for (const Type::Product& columns : type.products) {
      pugi::xml_node types = node.append_child("types");
      for (const Sig* sig : columns)
        types.append_child("type").append_attribute("ID") = index(sig->id);
    }
  }

  const Model& model_;
  const Command& command_;
  const Instance& instance_;
  const AtomNames& names_;
};

}  // namespace

std::string writeInstanceXml(const Model& model, const Command& command, const Instance& instance,
                             const AtomNames& names) {
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("alloy");
  root.append_attribute("builddate") = "unknown";
  const XmlWriter writer(model, command, instance, names);
  for (std::size_t step = 0; step < instance.states.size(); ++step)
    writer.writeState(root.append_child("instance"), step);
  for (const SourceFile& file : model.sources->files()) {
    if (file.bundled()) continue;
    const pugi::xml_node source = root.append_child("source");
    setText(source, "filename", absolutePath(file.path()));
    setText(source, "content", file.text());
  }
  std::ostringstream stream;
  document.save(stream, "  ", pugi::format_indent | pugi::format_no_declaration);
  return stream.str();
}

}  // namespace assay
