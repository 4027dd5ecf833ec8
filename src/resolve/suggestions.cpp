#include "resolve/suggestions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <vector>

namespace assay {
namespace {

constexpr std::size_t kLongestCompared = 80;

/// Words that people bring from other languages, or use without opening their module.
struct Misconception {
  std::string_view words;
  std::string_view help;
};

constexpr auto kMisconceptions = std::to_array<Misconception>({
    {" if then ", "Alloy has no `if` or `then`; write `condition implies a else b`"},
    {" true false ", "Alloy has no such constant: `no none` is true and `some none` is false"},
    {" True False Bool ", "it comes with `open util/boolean`"},
    {" first last nexts prevs ", "it comes with `open util/ordering[Sig]`"},
    {" forall ", "write `all x: A | ...`"},
    {" exists ", "write `some x: A | ...`"},
    {" null nil empty ", "the empty set is `none`, and `no e` says that `e` is empty"},
    {" xor ", "write `not (a iff b)`"},
    {" return ", "the value of a function is its body, without `return`"},
    {" Integer ", "the integers are `Int`"},
    {" this ", "`this` exists only in a sig's fields and fact, and in `pred Sig.name`"},
});

/// Edits between two names, in halves: a change of case costs one, and any other change two.
std::size_t distance(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
  std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = 2 * (i + j);
        continue;
      }
      std::size_t change = lower(a[i - 1]) == lower(b[j - 1]) ? 1 : 2;
      if (a[i - 1] == b[j - 1]) change = 0;
      cost[i][j] = std::min({cost[i - 1][j] + 2, cost[i][j - 1] + 2, cost[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 2);
      }
    }
  }
  return cost.back().back();
}

template <typename Value>
void addNames(const NameTable<Value>& table, std::vector<std::string_view>& names) {
  for (const auto& entry : table) names.push_back(entry.first);
}

void addNames(const Module& module, NameKind kind, std::vector<std::string_view>& names) {
  if (kind == NameKind::Assertion) addNames(module.assertions, names);
  if (kind == NameKind::Sig || kind == NameKind::Operand) addNames(module.sigs, names);
  if (kind == NameKind::Operand) addNames(module.fields, names);
  if (kind == NameKind::Operand) addNames(module.macros, names);
  if (kind == NameKind::Function || kind == NameKind::Operand) addNames(module.functions, names);
}

}  // namespace

ModelError Suggestion::error(Span span, std::string_view name, std::string message) const {
  Diagnostic told{Code::UnknownName, Severity::Error, span, std::move(message), help};
  const auto length = static_cast<std::uint32_t>(name.size() - (name.rfind('/') + 1));
  if (!spelling.empty() && span.size() >= length)
    told.cure = {fmt::format("write `{}`", spelling),
                 {{{span.file, span.end - length, span.end}, spelling}}};
  return ModelError(std::move(told));
}

Suggestion suggestSpelling(std::string_view name, std::span<const std::string_view> candidates) {
  if (name.size() > kLongestCompared) return {};
  // About one slip in three letters; a name of one letter can only be in the wrong case.
  std::size_t best = name.size() < 3 ? name.size() + 1 : 2 * (name.size() / 3) + 2;
  std::string_view closest;
  for (const std::string_view candidate : candidates) {
    if (candidate == name || candidate.size() > name.size() + best / 2) continue;
    if (const std::size_t edits = distance(name, candidate); edits < best) {
      best = edits;
      closest = candidate;
    }
  }
  if (closest.empty()) return {};
  return {fmt::format("did you mean `{}`?", closest), std::string(closest)};
}

Suggestion suggestName(const Module& module, std::string_view name, NameKind kind,
                       std::span<const std::string_view> locals) {
  const Meanings hidden = lookUp(module, name, true);
  if (!hidden.sigs.empty() && kind == NameKind::Sig) return {"it is private to its module"};
  if (kind == NameKind::Operand) {
    if (!hidden.assertions.empty()) {
      return {"it is an assertion, which can only be checked; to call it, make it a `pred`"};
    }
    if (!hidden.sigs.empty() || !hidden.fields.empty() || !hidden.functions.empty() ||
        !hidden.macros.empty()) {
      return {"it is private to its module"};
    }
    for (const Misconception& entry : kMisconceptions) {
      if (entry.words.find(fmt::format(" {} ", name)) != std::string_view::npos) {
        return {std::string(entry.help)};
      }
    }
  }

  // An instance names the atoms of an imported sig with their module, as in `lib/User$0`.
  const auto lastPart = [](std::string_view text) { return text.substr(text.rfind('/') + 1); };
  for (const std::string_view local : locals) {
    if (lastPart(local) == lastPart(name)) return {fmt::format("did you mean `{}`?", local)};
  }

  std::vector<std::string_view> names(locals.begin(), locals.end());
  if (const std::size_t slash = name.find('/'); slash != std::string_view::npos) {
    const std::string_view alias = name.substr(0, slash);
    if (alias != "this" && std::ranges::count(module.imports, alias, &Import::alias) == 0) {
      return {fmt::format("no module is opened as `{}`; to divide, write `div[a, b]`", alias)};
    }
    name.remove_prefix(name.rfind('/') + 1);
  }
  for (const Module* visible : module.visible) addNames(*visible, kind, names);
  if (kind == NameKind::Sig || kind == NameKind::Operand) {
    addNames(module.parameters, names);
    names.insert(names.end(), {"univ", "Int", "String"});
  }
  if (kind == NameKind::Operand) names.insert(names.end(), {"none", "iden"});
  return suggestSpelling(name, names);
}

}  // namespace assay
