// Loads arbitrary bytes as a model, and checks what every caller relies on in the result.

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

#include "model/load.hpp"
#include "model/references.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

/// What follows this byte is a second file, which the first can `open other`.
constexpr char kFileSeparator = '\f';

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

}  // namespace
}  // namespace assay

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  assay::withDeepStack([&] { assay::fuzzModel(bytes); });
  return 0;
}
