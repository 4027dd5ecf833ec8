#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lsp/surroundings.hpp"
#include "resolve/references.hpp"

namespace assay::lsp {

/// The values are the protocol's.
enum class CompletionKind : std::uint8_t {
  Function = 3,
  Field = 5,
  Variable = 6,
  Sig = 7,
  Module = 9,
  Keyword = 14,
  Assertion = 18
};

struct Completion {
  std::string name;
  CompletionKind kind = CompletionKind::Keyword;
  std::string detail;
};

struct Signature {
  std::string label;
  std::vector<std::string> parameters;
};

// In these, `model` gives the names that the paragraphs declare, and may be of an earlier text.

/// The names in scope, the nearest first. After a dot, only what can be joined there.
std::vector<Completion> completionsAt(const Model& model, const Surroundings& around);

/// Of the predicates, functions and macros of that name.
std::vector<Signature> signaturesOf(const Model& model, std::string_view name);

/// All that a name outside a sig's fields can stand for, by its spelling alone.
std::vector<Reference> globalMeanings(const Model& model, std::string_view name);

}  // namespace assay::lsp
