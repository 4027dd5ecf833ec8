#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "amend/costs.hpp"
#include "amend/tokens.hpp"
#include "resolve/module.hpp"

namespace assay::amend {

/// A name that an edit may bring in.
struct Choice {
  std::string name;
  Cost cost = 0;
  bool isSig = false;
  bool isVariable = false;
};

/// The words that a paragraph can use without declaring them.
class Vocabulary {
 public:
  /// `module` is null if the model's names could not be resolved; `tree`, that of the file, then
  /// stands in for it. `place` is the paragraph.
  Vocabulary(const assay::Module* module, const syntax::ModuleTree& tree, const SourceFile& file,
             Dialect dialect, Span place);

  [[nodiscard]] bool has(std::string_view word) const { return words_.contains(word); }
  /// The names and keywords that `word` may be a misspelling of, each at the cost of that slip.
  [[nodiscard]] const std::vector<Choice>& resembling(std::string_view word) const;
  /// The few names that are declared nearest to the paragraph, or used in it.
  [[nodiscard]] std::vector<Choice> nearest(const TokenList& paragraph) const;
  /// The sigs that have a field of this name.
  [[nodiscard]] std::vector<std::string> ownersOf(std::string_view field) const;

 private:
  void addDeclared(const syntax::ModuleTree& tree, bool bundled, Span place);

  struct Declared {
    Choice choice;
    std::size_t distance = 0;
  };
  std::set<std::string, std::less<>> words_;
  /// Nearest first.
  std::vector<Declared> declared_;
  std::multimap<std::string, std::string, std::less<>> owners_;
  mutable std::map<std::string, std::vector<Choice>, std::less<>> resembling_;
};

/// The cost of writing `written` for `meant`, if they look alike.
std::optional<Cost> misspelling(std::string_view written, std::string_view meant);

/// Whether a token seems to be the name in a declaration.
bool isBeingDeclared(const TokenList& tokens, std::size_t at);

}  // namespace assay::amend
