// Loads arbitrary bytes as a model, and checks what every caller relies on in the result.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "resolve/load.hpp"
#include "resolve/references.hpp"
#include "support/parallel.hpp"
#include "syntax/lexer.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t maxSize);

namespace assay {
namespace {

/// What follows this byte is a second file, which the first can `open other`.
constexpr char kFileSeparator = '\f';
/// Shorter input cannot nest deeply enough to need a thread of its own, which is slow to start.
constexpr std::size_t kDeepInput = 1000;

void require(bool condition, const char* promise) {
  if (condition) return;
  std::fprintf(stderr, "broken promise: %s\n", promise);
  std::abort();
}

void checkSpan(const Sources& sources, Span span) {
  const SourceFile& file = sources.file(span.file);
  require(span.begin <= span.end && span.end <= file.text().size(), "a span lies in its file");
  require(file.offset(file.position(span.begin)) == span.begin, "a span starts at a character");
}

void checkTree(const Sources& sources, const Expr& expr) {
  require(expr.span.valid(), "every node has a span");
  require(isWellFormed(expr) || expr.implicit, "every written node is well-formed");
  for (const Type::Product& columns : expr.type.products) {
    require(columns.size() == expr.arity, "a type has the arity of its node");
  }
  checkSpan(sources, expr.span);
  forEachChild(expr, [&](const Expr& child) { checkTree(sources, child); });
}

void checkClosedFormula(const Sources& sources, const Expr& formula) {
  require(formula.isFormula() && formula.freeVariables.empty(), "a formula is closed");
  checkTree(sources, formula);
}

void checkModel(const Model& model) {
  const Sources& sources = *model.sources;
  for (const Constraint& entry : model.constraints) checkClosedFormula(sources, *entry.formula);
  for (const Command& command : model.commands) checkClosedFormula(sources, *command.formula);
  for (const Function* function : model.functions) {
    if (!function->paragraph->bundled) checkTree(sources, *function->body);
  }
  for (const Reference& reference : references(model)) checkSpan(sources, reference.use);
  const SourceFile& main = sources.files().front();
  require(main.editedBytes({}) == main.bytes(), "bytes that no edit touches stay as they are");
}

void fuzzModel(std::string_view bytes) {
  const std::size_t separator = bytes.find(kFileSeparator);
  LoadOptions options;
  options.overlays["fuzzed/main.als"] = bytes.substr(0, separator);
  if (separator != std::string_view::npos) {
    options.overlays["fuzzed/other.als"] = bytes.substr(separator + 1);
  }
  const LoadResult result = loadModel("fuzzed/main.als", options);

  bool refused = false;
  for (const Diagnostic& diagnostic : result.diagnostics) {
    refused |= diagnostic.severity == Severity::Error;
    require(diagnostic.message.find("ill-formed") == std::string::npos, "no internal error");
    if (diagnostic.span.valid()) checkSpan(*result.sources, diagnostic.span);
  }
  require(refused == (result.model == nullptr), "there is a model unless there is an error");
  if (result.model) checkModel(*result.model);
}

/// Rewrites one name into an expression over the model's names. Changing bytes seldom gets past
/// the parser; this nearly always reaches the type checker.
std::optional<std::string> withNameRewritten(const std::string& bytes, std::minstd_rand& random) {
  static const std::vector<std::string> kForms{"%",
                                               "%.%",
                                               "%[%]",
                                               "%[%, %]",
                                               "(% + %)",
                                               "(% - %)",
                                               "(% & %)",
                                               "(% ++ %)",
                                               "(% -> %)",
                                               "(% one -> lone %)",
                                               "(% <: %)",
                                               "(% :> %)",
                                               "~%",
                                               "^%",
                                               "*%",
                                               "@%",
                                               "%'",
                                               "(#%)",
                                               "{%}",
                                               "(seq %)",
                                               "(set %)",
                                               "(some % => % else %)",
                                               "(let v = % | v.%)",
                                               "{v: % | v in %}",
                                               "(sum v: % | %)",
                                               "(all v: % | %)",
                                               "disj[%, %]",
                                               "%$",
                                               "%$.fields.value",
                                               "%.next",
                                               "Int[%]",
                                               "none",
                                               "univ",
                                               "iden",
                                               "this",
                                               "1"};
  if (bytes.find('\0') != std::string::npos) return std::nullopt;
  const SourceFile file("main.als", bytes);
  std::vector<syntax::Token> names = syntax::tokenize(file, FileId{}, Dialect::Alloy6).tokens;
  std::erase_if(names,
                [](const syntax::Token& token) { return token.kind != syntax::TokenKind::Name; });
  if (names.empty()) return std::nullopt;

  const auto pick = [&](const auto& items) -> auto& { return items[random() % items.size()]; };
  const syntax::Token& target = pick(names);
  TextEdit edit{target.span};
  for (const char c : pick(kForms)) {
    if (c == '%') {
      edit.text += (random() % 2 == 0 ? target : pick(names)).text;
    } else {
      edit.text += c;
    }
  }
  return file.editedText({&edit, 1});
}

}  // namespace
}  // namespace assay

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  if (size < assay::kDeepInput) {
    assay::fuzzModel(bytes);
  } else {
    assay::withDeepStack([&] { assay::fuzzModel(bytes); });
  }
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t maxSize, unsigned seed) {
  std::minstd_rand random(seed);
  if (random() % 2 == 0) {
    const auto text = assay::withNameRewritten({data, data + size}, random);
    if (text && text->size() <= maxSize) {
      std::copy(text->begin(), text->end(), data);
      return text->size();
    }
  }
  return LLVMFuzzerMutate(data, size, maxSize);
}
