#include "edit/correction.hpp"

namespace assay {

Fix textOf(const Sites& sites, const Correction& correction) {
  if (const auto* tree = std::get_if<TreeEdit>(&correction))
    return tree->text.edits.empty() ? fixOf(sites, tree->mutations) : tree->text;
  if (const auto* declaration = std::get_if<DeclarationEdit>(&correction)) return declaration->fix;
  if (const auto* scope = std::get_if<ScopeEdit>(&correction)) return scope->text;
  return std::get<Fix>(correction);
}

}  // namespace assay
