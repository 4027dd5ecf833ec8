#include "resolve/module.hpp"

#include <algorithm>
#include <utility>

namespace assay {
namespace {

void addExported(const Module& module, std::vector<const Module*>& modules) {
  if (std::ranges::find(modules, &module) != modules.end()) return;
  modules.push_back(&module);
  for (const Import& import : module.imports) {
    if (!import.isPrivate) addExported(*import.module, modules);
  }
}

template <typename Value>
const Value* find(const NameTable<Value>& table, std::string_view name) {
  const auto found = table.find(name);
  return found == table.end() ? nullptr : &found->second;
}

template <typename Entity>
void collect(const NameTable<std::vector<const Entity*>>& table, std::string_view name,
             bool includePrivate, std::vector<const Entity*>& found) {
  const auto* entities = find(table, name);
  if (entities == nullptr) return;
  for (const Entity* entity : *entities) {
    if (includePrivate || !entity->isPrivate) found.push_back(entity);
  }
}

void collect(const Module& module, std::string_view name, bool includePrivate, Meanings& found) {
  if (Sig* const* sig = find(module.sigs, name)) {
    if (includePrivate || !(*sig)->isPrivate) found.sigs.push_back(*sig);
  }
  if (const Macro* macro = find(module.macros, name)) {
    if (includePrivate || !macro->decl->isPrivate) found.macros.push_back(macro);
  }
  if (const auto* assertion = find(module.assertions, name)) found.assertions.push_back(*assertion);
  collect(module.fields, name, includePrivate, found.fields);
  collect(module.functions, name, includePrivate, found.functions);
}

/// Follows the aliases that `name` starts with, and takes them off it. Null if one is unknown.
const Module* followQualifier(const Module& from, std::string_view& name) {
  if (name.starts_with("this/")) name.remove_prefix(5);
  const Module* module = &from;
  for (auto slash = name.find('/'); slash != std::string_view::npos; slash = name.find('/')) {
    const auto import = std::ranges::find(module->imports, name.substr(0, slash), &Import::alias);
    if (import == module->imports.end() || (import->isPrivate && module != &from)) return nullptr;
    module = import->module;
    name.remove_prefix(slash + 1);
  }
  return module;
}

}  // namespace

void Module::addImport(Import import) {
  addExported(*import.module, visible);
  imports.push_back(std::move(import));
}

Meanings lookUp(const Module& from, std::string_view name, bool includePrivate) {
  Meanings found;
  const bool qualified = name.find('/') != std::string_view::npos;
  const Module* start = followQualifier(from, name);
  if (start == nullptr) return found;

  if (qualified) {
    collect(*start, name, includePrivate || start == &from, found);
    const bool declaresIt = !found.sigs.empty() || !found.functions.empty() ||
                            !found.assertions.empty() || !found.macros.empty();
    if (declaresIt) {
      found.fields.clear();
      return found;
    }
  }
  for (const Module* module : start->visible) {
    collect(*module, name, includePrivate || module == &from, found);
  }
  if (qualified) found.fields.clear();  // A field is never named with a module.
  Sig* const* parameter = start == &from ? find(from.parameters, name) : nullptr;
  if (parameter != nullptr && std::ranges::find(found.sigs, *parameter) == found.sigs.end()) {
    found.sigs.push_back(*parameter);
  }
  return found;
}

}  // namespace assay
