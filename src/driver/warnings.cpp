#include "driver/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "amend/amend.hpp"
#include "lint/allowed.hpp"
#include "lint/lint.hpp"
#include "prose/phrases.hpp"
#include "prose/reasoning.hpp"
#include "resolve/suggestions.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostWarnings = 50;
constexpr std::string_view kAllWarnings = "warnings";

std::set<Code> warningsNamed(std::span<const std::string> names) {
  std::set<Code> named;
  for (const std::string& name : names) {
    if (name == kAllWarnings) continue;
    const Code code = requireCode(name);
    if (!entryOf(code).isWarning) {
      throw ModelError(
          Code::BadSelection, {},
          fmt::format("`{}` is not a warning, so it cannot be allowed or denied", name));
    }
    named.insert(code);
  }
  return named;
}

}  // namespace

Code requireCode(std::string_view name) {
  if (const std::optional<Code> code = codeNamed(name)) return *code;
  std::vector<std::string_view> names;
  for (const CodeEntry& entry : codes()) names.push_back(entry.name);
  const std::string closest = suggestSpelling(name, names);
  throw ModelError(Code::BadSelection, {},
                   fmt::format("there is no code `{}`; {}", name,
                               closest.empty() ? "`assay explain` lists them" : closest));
}

WarningPolicy WarningPolicy::of(std::span<const std::string> allow,
                                std::span<const std::string> deny) {
  for (const std::string& name : allow) {
    if (std::ranges::count(deny, name) > 0)
      throw ModelError(Code::BadSelection, {},
                       fmt::format("`{}` is both allowed and denied", name));
  }
  WarningPolicy policy{warningsNamed(allow), warningsNamed(deny)};
  for (const CodeEntry& entry : codes()) {
    if (!entry.isWarning || policy.allowed.contains(entry.code) ||
        policy.denied.contains(entry.code))
      continue;
    if (std::ranges::count(allow, kAllWarnings) > 0) policy.allowed.insert(entry.code);
    // It is a note, and says nothing against the model.
    if (entry.code == Code::Unexamined) continue;
    if (std::ranges::count(deny, kAllWarnings) > 0) policy.denied.insert(entry.code);
  }
  return policy;
}

void WarningPolicy::apply(std::vector<Diagnostic>& diagnostics) const {
  std::erase_if(diagnostics, [&](const Diagnostic& each) { return allowed.contains(each.code); });
  for (Diagnostic& each : diagnostics) {
    if (denied.contains(each.code)) each.severity = Severity::Error;
  }
  // Only now, so that what is allowed never crowds out what is denied.
  std::size_t warnings = 0;
  const auto dropped = std::erase_if(diagnostics, [&](const Diagnostic& each) {
    return each.severity == Severity::Warning && entryOf(each.code).isWarning &&
           ++warnings > kMostWarnings;
  });
  if (dropped > 0)
    diagnostics.insert(diagnostics.begin(),
                       {Code::Limit, Severity::Note, {}, "there are more warnings than these"});
}

std::vector<Diagnostic> warningsOf(const Model& model, BehaviourWarnings found) {
  for (const Impossibility& each : found.impossibilities)
    found.warnings.push_back(warningOf(model, each));
  AllowedInPlace(model).removeFrom(found.warnings);
  return tidied(std::move(found.warnings));
}

Diagnostic noteOnOpenQuestions(std::vector<std::string> questions, bool isAudit) {
  constexpr std::size_t kMostNamed = 4;
  if (const std::size_t count = questions.size(); count > kMostNamed && !isAudit) {
    questions.resize(kMostNamed - 1);
    questions.push_back(fmt::format("{} more questions", count - questions.size()));
  }
  return {Code::Unexamined,
          Severity::Note,
          {},
          fmt::format("the {} left open {}", isAudit ? "audit" : "search for warnings",
                      listOf(questions)),
          isAudit ? "a smaller scope makes them easier" : "`assay audit` takes more time for them"};
}

LoadResult loadAndLint(const std::string& path, const LoadOptions& options, bool suggest) {
  LoadResult loaded = loadModel(path, options);
  if (!loaded.model) {
    if (suggest) suggestCorrections(loaded, options);
    return loaded;
  }
  std::ranges::move(lintText(*loaded.model), std::back_inserter(loaded.diagnostics));
  const AllowedInPlace allowed(*loaded.model);
  std::ranges::copy(allowed.warnings(), std::back_inserter(loaded.diagnostics));
  allowed.removeFrom(loaded.diagnostics);
  loaded.diagnostics = tidied(std::move(loaded.diagnostics));
  return loaded;
}

}  // namespace assay
