#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lsp/positions.hpp"
#include "resolve/load.hpp"

namespace assay::lsp {

/// The values are the protocol's.
enum class SymbolKind : std::uint8_t {
  Sig = 5,
  Predicate = 6,
  Field = 8,
  Enum = 10,
  Function = 12,
  Fact = 14,
  Assertion = 17,
  EnumMember = 22,
  Command = 24,
  Macro = 25,
};

struct Symbol {
  std::string name;
  std::string detail;
  SymbolKind kind = SymbolKind::Sig;
  Range range;
  Range nameRange;
  std::vector<Symbol> children;
};

/// The paragraphs of the main file that parse, in order, whether or not the model has errors.
std::vector<Symbol> outlineOf(const LoadResult& loaded);

}  // namespace assay::lsp
