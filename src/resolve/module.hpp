#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "model/model.hpp"
#include "syntax/tree.hpp"

namespace assay {

struct Module;

template <typename Value>
using NameTable = std::map<std::string, Value, std::less<>>;

struct Macro {
  const syntax::MacroDecl* decl = nullptr;
  const Module* home = nullptr;
  const Paragraph* paragraph = nullptr;
};

struct Import {
  std::string alias;
  const Module* module = nullptr;
  bool isPrivate = false;
};

/// One file with one choice of arguments, and the names that it declares.
struct Module {
  const syntax::ModuleTree* tree = nullptr;
  FileId file = FileId::None;
  bool bundled = false;
  std::vector<Sig*> arguments;
  std::vector<Import> imports;
  /// The modules whose names can be used here without a qualifier, this one first.
  std::vector<const Module*> visible;

  NameTable<Sig*> parameters;
  NameTable<Sig*> sigs;
  NameTable<std::vector<const Field*>> fields;
  NameTable<std::vector<const Function*>> functions;
  NameTable<Macro> macros;
  NameTable<const Paragraph*> assertions;

  void addImport(Import import);
};

/// All that a name can stand for, local variables and built-in sigs aside.
struct Meanings {
  std::vector<Sig*> sigs;
  std::vector<const Field*> fields;
  std::vector<const Function*> functions;
  std::vector<const Macro*> macros;
  std::vector<const Paragraph*> assertions;
};

/// Looks up a name, qualified or not, as it is written in `from`.
Meanings lookUp(const Module& from, std::string_view name, bool includePrivate = false);

}  // namespace assay
