#include "instance/naming.hpp"

#include <map>
#include <set>

namespace assay {
namespace {

/// Gives each atom of the instance that has no sig yet the most specific one that holds it.
void classify(const Model& model, const Instance& instance, std::vector<const Sig*>& sigOf) {
  // Children follow their parents, so going backwards meets the most specific first.
  for (auto sig = model.sigs.rbegin(); sig != model.sigs.rend(); ++sig) {
    if ((*sig)->isSubset() || (*sig)->builtin != Sig::Builtin::No) continue;
    for (const State& state : instance.states) {
      for (const Tuple atom : state[index((*sig)->id)]) {
        if (sigOf[atom] == nullptr) sigOf[atom] = *sig;
      }
    }
  }
}

std::string stem(const Sig& sig) {
  const std::string home = "this/";
  return sig.label.starts_with(home) ? sig.label.substr(home.size()) : sig.label;
}

std::string quoted(const std::string& text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n') result += '\\';
    result += c == '\n' ? 'n' : c;
  }
  return result + '"';
}

}  // namespace

AtomNames::AtomNames(const Model& model, const Instance& instance, const Instance* other)
    : names_(instance.universe->size()) {
  const Universe& universe = *instance.universe;
  std::set<std::string> imported;
  for (std::uint32_t i = 0; i < universe.size(); ++i) {
    const auto atom = static_cast<Atom>(i);
    const Universe::Entry& entry = universe.entry(atom);
    if (universe.isInteger(atom)) {
      names_[i] = std::to_string(universe.integerOf(atom));
    } else if (entry.sig == model.strings) {
      names_[i] = quoted(entry.text);
    } else if (!entry.text.empty()) {
      names_[i] = *imported.insert(entry.text).first;
    }
  }

  std::vector<const Sig*> sigOf(universe.size());
  std::map<std::string, unsigned> counts;
  const auto nameClassified = [&] {
    std::map<const Sig*, unsigned> places;
    for (std::uint32_t i = 0; i < universe.size(); ++i) {
      const unsigned place = places[universe.entry(static_cast<Atom>(i)).sig]++;
      if (sigOf[i] == nullptr) continue;
      if (instance.numberedByPlace && names_[i].empty())
        names_[i] = stem(*sigOf[i]) + '$' + std::to_string(place);
      while (names_[i].empty()) {
        const std::string prefix = stem(*sigOf[i]) + '$';
        const std::string name = prefix + std::to_string(counts[prefix]++);
        if (!imported.contains(name)) names_[i] = name;
      }
    }
  };
  // The first instance is numbered first, so that it reads the same alone and in a pair.
  for (const Instance* source : {&instance, other}) {
    if (source != nullptr) classify(model, *source, sigOf);
    nameClassified();
  }
  for (std::uint32_t i = 0; i < universe.size(); ++i) {
    sigOf[i] = universe.entry(static_cast<Atom>(i)).sig;
  }
  nameClassified();
}

AtomNames AtomNames::forReading(const Model& model, const Instance& instance,
                                const Instance* other) {
  AtomNames names(model, instance, other);
  for (const Sig* sig : model.sigs) {
    if (!isSingleton(*sig)) continue;
    for (const Tuple atom : instance.value(sig->id)) names.names_[atom] = stem(*sig);
  }
  return names;
}

std::string AtomNames::tuple(const TupleSet& set, Tuple tuple) const {
  std::string text;
  for (unsigned column = 0; column < set.arity(); ++column) {
    if (column > 0) text += "->";
    text += (*this)[set.atom(tuple, column)];
  }
  return text;
}

std::string AtomNames::set(const TupleSet& set) const {
  std::string text = "{";
  for (const Tuple member : set) {
    if (text.size() > 1) text += ", ";
    text += tuple(set, member);
  }
  return text + '}';
}

std::string AtomNames::brief(const TupleSet& value) const {
  constexpr std::size_t kMostShown = 4;
  if (value.size() == 1) return tuple(value, *value.begin());
  if (value.size() <= kMostShown) return set(value);
  std::string text = "{";
  for (std::size_t i = 0; i + 1 < kMostShown; ++i) text += tuple(value, value.tuples()[i]) + ", ";
  return text + "and " + std::to_string(value.size() + 1 - kMostShown) + " more}";
}

}  // namespace assay
