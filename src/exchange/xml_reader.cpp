#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <map>
#include <utility>

#include "exchange/instance_xml.hpp"
#include "exchange/xml_document.hpp"

namespace assay {
namespace {

constexpr int kWidestImportedInteger = 20;
constexpr const char* kOtherModelHelp = "export the instance again from the model as it is now";

bool extendsOrIs(const Sig* sig, const Sig* ancestor) {
  while (sig != nullptr && sig != ancestor) sig = sig->parent;
  return sig != nullptr;
}

class XmlReader {
 public:
  XmlReader(const Model& model, const Sources& sources, FileId file)
      : model_(model), xml_(sources, file) {
    for (const Sig* sig : model.sigs) sigsByLabel_[sig->label] = sig;
  }

  ImportedInstance read() {
    std::vector<pugi::xml_node> states;
    for (const pugi::xml_node state : xml_.root().children("instance")) states.push_back(state);
    if (states.empty()) xml_.refuse(xml_.root(), "this file holds no Alloy instance");
    states.resize(lengthOf(states.front(), static_cast<int>(states.size())));
    std::vector<Elements> elements;
    for (const pugi::xml_node state : states) elements.push_back(match(state));

    instance_ = emptyInstance(model_, universeOf(states.front(), elements), states.size());
    instance_.loop = loopOf(states.front(), static_cast<int>(states.size()));
    for (std::size_t step = 0; step < states.size(); ++step) fill(elements[step], step);
    updateUniv(model_, instance_);
    for (std::size_t step = 0; step < states.size(); ++step) checkShape(elements[step], step);

    ImportedInstance imported{.command = states.front().attribute("command").value()};
    for (const pugi::xml_node skolem : states.front().children("skolem")) {
      const auto columns = skolem.child("types").children("type");
      const auto arity = static_cast<unsigned>(std::distance(columns.begin(), columns.end()));
      if (arity == 0 || !fitsInTuple(arity)) continue;
      imported.skolems.push_back({xml_.text(skolem, "label"), tuplesOf(skolem, arity)});
    }
    imported.instance = std::move(instance_);
    return imported;
  }

 private:
  /// The element of each relation in one state, by `RelationId`; null where there need be none.
  using Elements = std::vector<pugi::xml_node>;

  [[nodiscard]] Elements match(pugi::xml_node state) const {
    Elements elements(model_.relationCount());
    const auto assign = [&](RelationId id, pugi::xml_node node) {
      if (!elements[index(id)].empty()) {
        xml_.refuse(node, fmt::format("`{}` is listed twice", relationName(model_, id)));
      }
      elements[index(id)] = node;
    };
    std::map<std::string, const Sig*> sigsById;
    for (const pugi::xml_node node : state.children("sig")) {
      const std::string label = xml_.text(node, "label");
      const auto found = sigsByLabel_.find(label);
      if (found == sigsByLabel_.end()) {
        xml_.refuse(node, fmt::format("the model has no sig `{}`", label), kOtherModelHelp);
      }
      sigsById[xml_.text(node, "ID")] = found->second;
      assign(found->second->id, node);
    }
    for (const pugi::xml_node node : state.children("field")) {
      assign(fieldOf(node, sigsById[xml_.text(node, "parentID")]).id, node);
    }
    requireAll(state, elements);
    return elements;
  }

  [[nodiscard]] const Field& fieldOf(pugi::xml_node node, const Sig* owner) const {
    const std::string label = xml_.text(node, "label");
    if (owner == nullptr) xml_.refuse(node, fmt::format("the field `{}` belongs to no sig", label));
    const auto found = std::ranges::find(owner->fields, label, &Field::name);
    if (found == owner->fields.end()) {
      xml_.refuse(node, fmt::format("the model's `{}` has no field `{}`", owner->name, label),
                  kOtherModelHelp);
    }
    return **found;
  }

  void requireAll(pugi::xml_node state, const Elements& elements) const {
    const auto require = [&](RelationId id, std::string_view kind) {
      if (!elements[index(id)].empty()) return;
      xml_.refuse(
          state,
          fmt::format("this instance lacks the model's {} `{}`", kind, relationName(model_, id)),
          kOtherModelHelp);
    };
    for (const Sig* sig : model_.sigs) {
      if (sig->builtin == Sig::Builtin::No) require(sig->id, "sig");
    }
    for (const Field* field : model_.fields) {
      if (!field->type.empty()) require(field->id, "field");
    }
  }

  /// The most specific sig that lists each atom of one state, in order of appearance.
  [[nodiscard]] std::vector<std::pair<std::string, const Sig*>> homesOf(const Elements& elements) {
    std::vector<std::pair<std::string, const Sig*>> homes;
    std::map<std::string, std::size_t> positions;
    for (const Sig* sig : model_.sigs) {
      if (sig->isSubset() || (sig->builtin != Sig::Builtin::No && sig != model_.strings)) continue;
      for (const pugi::xml_node node : elements[index(sig->id)].children("atom")) {
        const std::string label = xml_.text(node, "label");
        const auto [position, fresh] = positions.emplace(label, homes.size());
        if (fresh) homes.emplace_back(label, sig);
        homes[position->second].second = sig;
        // Sigs that do not extend one another share no atom, even at different times.
        const Sig*& deepest = deepest_.emplace(label, sig).first->second;
        if (extendsOrIs(sig, deepest)) deepest = sig;
        if (!extendsOrIs(deepest, sig)) {
          xml_.refuse(node, fmt::format("`{}` is in both `{}` and `{}`, which are disjoint", label,
                                        deepest->name, sig->name));
        }
      }
    }
    return homes;
  }

  std::shared_ptr<const Universe> universeOf(pugi::xml_node first,
                                             std::span<const Elements> states) {
    const int bitWidth = xml_.number(first, "bitwidth", 0, kWidestImportedInteger);
    const int longestSequence = bitWidth == 0 ? 0 : (1 << (bitWidth - 1)) - 1;
    const int sequenceLength = xml_.number(first, "maxseq", -1, std::numeric_limits<int>::max());
    std::vector<Universe::Entry> entries;
    for (const Elements& state : states) {
      for (const auto& [label, sig] : homesOf(state)) {
        const auto [position, fresh] = positions_.emplace(label, entries.size());
        const bool inQuotes = sig == model_.strings && label.size() > 1 && label.front() == '"';
        if (fresh) entries.push_back({sig, inQuotes ? label.substr(1, label.size() - 2) : label});
        const Sig*& always = entries[position->second].sig;
        if (extendsOrIs(always, sig)) always = sig;
      }
    }
    return std::make_shared<Universe>(
        model_, bitWidth, std::clamp(sequenceLength, 0, longestSequence), std::move(entries));
  }

  /// The Analyzer writes further laps of the loop when a function reads the past.
  [[nodiscard]] std::size_t lengthOf(pugi::xml_node first, int written) const {
    const int stated = first.attribute("tracelength").empty()
                           ? 0
                           : xml_.number(first, "tracelength", -1, std::numeric_limits<int>::max());
    if (stated > written)
      xml_.refuse(first,
                  fmt::format("the trace is cut short after {} of its {} states", written, stated));
    return static_cast<std::size_t>(stated > 0 ? stated : written);
  }

  [[nodiscard]] std::size_t loopOf(pugi::xml_node first, int length) const {
    const auto has = [&](const char* name) { return !first.attribute(name).empty(); };
    if (length == 1) return 0;
    return static_cast<std::size_t>(has("backloop") && !has("looplength")
                                        ? xml_.number(first, "backloop", 0, length - 1)
                                        : length - xml_.number(first, "looplength", 1, length));
  }

  [[nodiscard]] Atom atomOf(pugi::xml_node node) const {
    const Universe& universe = *instance_.universe;
    const std::string label = xml_.text(node, "label");
    if (const auto found = positions_.find(label); found != positions_.end()) {
      return static_cast<Atom>(universe.integerCount() + found->second);
    }
    std::int64_t integer = 0;
    const char* end = label.data() + label.size();
    const auto parsed = std::from_chars(label.data(), end, integer);
    if (parsed.ptr != end) xml_.refuse(node, fmt::format("no sig holds the atom `{}`", label));
    const std::optional<Atom> atom = universe.atomOf(integer);
    if (!atom || parsed.ec != std::errc{}) {
      xml_.refuse(node, fmt::format("{} does not fit in {} bits", label, universe.bitWidth()));
    }
    return *atom;
  }

  [[nodiscard]] bool fitsInTuple(unsigned arity) const {
    return arity * instance_.universe->atomBits() <= std::numeric_limits<Tuple>::digits;
  }

  [[nodiscard]] TupleSet tuplesOf(pugi::xml_node relation, unsigned arity) const {
    if (!fitsInTuple(arity)) xml_.refuse(relation, "there are too many atoms for so many columns");
    const TupleSet packer(arity, instance_.universe->atomBits());
    std::vector<Tuple> tuples;
    for (const pugi::xml_node tuple : relation.children("tuple")) {
      std::vector<Atom> atoms;
      for (const pugi::xml_node atom : tuple.children("atom")) atoms.push_back(atomOf(atom));
      if (atoms.size() != arity) {
        xml_.refuse(tuple,
                    fmt::format("`{}` has {} columns, but this tuple has {}",
                                xml_.text(relation, "label"), arity, atoms.size()),
                    kOtherModelHelp);
      }
      tuples.push_back(packer.pack(atoms));
    }
    return {arity, instance_.universe->atomBits(), std::move(tuples)};
  }

  void fill(const Elements& elements, std::size_t step) {
    State& state = instance_.states[step];
    for (const Sig* sig : model_.sigs) {
      if (sig->builtin != Sig::Builtin::No) continue;
      for (const pugi::xml_node node : elements[index(sig->id)].children("atom")) {
        const Tuple atom = index(atomOf(node));
        for (const Sig* holder = sig; holder != nullptr; holder = holder->parent) {
          state[index(holder->id)].insert(atom);
        }
      }
    }
    for (const Field* field : model_.fields) {
      state[index(field->id)] = tuplesOf(elements[index(field->id)], field->arity);
    }
  }

  void requireWithin(pugi::xml_node node, RelationId relation, std::span<const Sig* const> sigs,
                     std::size_t step) const {
    const TupleSet& value = instance_.value(relation, step);
    for (const Tuple tuple : value) {
      const Atom atom = value.atom(tuple, 0);
      const auto holds = [&](const Sig* sig) {
        return instance_.value(sig->id, step).contains(index(atom));
      };
      if (std::ranges::any_of(sigs, holds)) continue;
      xml_.refuse(node,
                  fmt::format("`{}` has `{}`, which is not in `{}`", relationName(model_, relation),
                              AtomNames(model_, instance_)[atom], sigs.front()->name),
                  kOtherModelHelp);
    }
  }

  void checkShape(const Elements& elements, std::size_t step) const {
    const auto check = [&](RelationId id, bool isVariable, std::span<const Sig* const> within) {
      if (!isVariable && instance_.value(id, step) != instance_.value(id)) {
        xml_.refuse(elements[index(id)],
                    fmt::format("`{}` is not `var`, but it changes at step {}",
                                relationName(model_, id), step),
                    kOtherModelHelp);
      }
      if (!within.empty()) requireWithin(elements[index(id)], id, within, step);
    };
    for (const Sig* sig : model_.sigs) {
      if (sig->builtin == Sig::Builtin::No) check(sig->id, sig->isVariable, sig->supersets);
    }
    for (const Field* field : model_.fields)
      check(field->id, field->isVariable, {&field->owner, 1});
  }

  const Model& model_;
  XmlDocument xml_;
  std::map<std::string, const Sig*> sigsByLabel_;
  /// By atom label: its place after the integers, and the most specific sig it is ever in.
  std::map<std::string, std::size_t> positions_;
  std::map<std::string, const Sig*> deepest_;
  Instance instance_;
};

}  // namespace

ImportedInstance readInstanceXml(const Model& model, const Sources& sources, FileId file) {
  return XmlReader(model, sources, file).read();
}

}  // namespace assay
