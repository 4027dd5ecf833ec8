#pragma once

#include <memory>
#include <string>
#include <vector>

#include "resolve/checking.hpp"
#include "resolve/storage.hpp"

namespace assay {

/// A declared sig with its text.
struct SigSource {
  Sig* sig = nullptr;
  Paragraph* paragraph = nullptr;
  const syntax::SigDecl* decl = nullptr;  ///< null for a parameter of the main module
  Module* module = nullptr;
};

/// A model under construction, which the phases of loading fill in one after another.
struct Draft {
  Draft(Dialect dialect, const Stop& stop);

  Paragraph* addParagraph(ParagraphKind kind, const syntax::ParagraphDecl& decl,
                          const Module& module);
  /// The one sig that `name` stands for in `module`. Throws `ModelError` if there is none.
  Sig* sigNamed(const Module& module, const syntax::Identifier& name);
  /// Makes a sig whose parents are in the hierarchy a part of it, and gives it a type and an id.
  void enterHierarchy(Sig& sig, Sig* parent);

  std::shared_ptr<Sources> sources = std::make_shared<Sources>();
  std::shared_ptr<Model> model = std::make_shared<Model>();
  std::shared_ptr<Model::Storage> storage = std::make_shared<Model::Storage>(*model);
  Checking checking;
  /// Parents come first, once the hierarchy is resolved.
  std::vector<SigSource> sigSources;
};

}  // namespace assay
