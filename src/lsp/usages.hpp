#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "model/model.hpp"

namespace assay::lsp {

/// A declaration, named so that it can be recognised in every model that reads its file.
struct Declared {
  std::string path;
  std::uint32_t offset = 0;
  std::string name;
  bool isBundled = false;
};

struct Usage {
  /// Without any qualifier.
  Span span;
  bool isDeclaration = false;
};

/// What the name at the empty span `cursor` stands for.
std::vector<Declared> declaredAt(const Model& model, Span cursor);

/// Wherever the model writes the name of one of them, in order.
std::vector<Usage> usagesOf(const Model& model, std::span<const Declared> declarations);

/// The edits that rename it in a model without errors. Throws `ProtocolError` with the reason if
/// any name would then mean something else.
std::vector<TextEdit> renaming(const Model& model, const Declared& declared,
                               const std::string& name);

}  // namespace assay::lsp
