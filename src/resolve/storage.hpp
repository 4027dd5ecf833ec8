#pragma once

#include <deque>
#include <string_view>
#include <vector>

#include "model/factory.hpp"
#include "resolve/module.hpp"
#include "resolve/references.hpp"
#include "syntax/tree.hpp"

namespace assay {

struct Model::Storage {
  explicit Storage(const Model& model) : factory(model) {}

  ExprFactory factory;
  std::deque<syntax::ModuleTree> trees;
  std::deque<Module> modules;  ///< the main one first
  std::deque<Sig> sigs;
  std::deque<Field> fields;
  std::deque<Paragraph> paragraphs;

  /// The sigs that every module can name: `univ`, `Int` and so on, and the roots of the meta sigs.
  NameTable<Sig*> globalSigs;
  NameTable<std::vector<const Field*>> metaFields;
  /// The uses of names that leave no trace in an expression.
  std::vector<Reference> references;

  [[nodiscard]] Sig* globalSig(std::string_view name) const {
    const auto found = globalSigs.find(name);
    return found == globalSigs.end() ? nullptr : found->second;
  }
};

}  // namespace assay
