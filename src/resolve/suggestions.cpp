#include "resolve/suggestions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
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
    {" xor ", "write `not (a iff b)`"},
    {" this ", "`this` exists only in a sig's fields and fact, and in `pred Sig.name`"},
});

template <typename Value>
void addNames(const NameTable<Value>& table, std::vector<std::string_view>& names) {
  for (const auto& entry : table) names.push_back(entry.first);
}

std::string_view lastPart(std::string_view name) { return name.substr(name.rfind('/') + 1); }

}  // namespace

std::string explainUnknownName(const Module& module, std::string_view name, NameKind kind) {
  const Meanings hidden = lookUp(module, name, true);
  if (!hidden.sigs.empty()) return "it is private to its module";
  if (kind == NameKind::Operand) {
    if (!hidden.assertions.empty())
      return "it is an assertion, which can only be checked; to call it, make it a `pred`";
    if (!hidden.fields.empty() || !hidden.functions.empty() || !hidden.macros.empty())
      return "it is private to its module";
    const std::string word = fmt::format(" {} ", name);
    for (const Misconception& entry : kMisconceptions) {
      if (entry.words.find(word) != std::string_view::npos) return std::string(entry.help);
    }
  }
  const std::string_view alias = name.substr(0, name.find('/'));
  if (alias == name || alias == "this" ||
      std::ranges::count(module.imports, alias, &Import::alias) > 0)
    return {};
  return fmt::format("no module is opened as `{}`; to divide, write `div[a, b]`", alias);
}

std::size_t spellingDistance(std::string_view a, std::string_view b) {
  if (std::max(a.size(), b.size()) > kLongestCompared) return 2 * std::max(a.size(), b.size());
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  // Three rows of the table are enough, since a swap of neighbours looks two rows back.
  std::array<std::array<std::size_t, kLongestCompared + 1>, 3> rows{};
  for (std::size_t i = 0; i <= a.size(); ++i) {
    auto& row = rows.at(i % 3);
    const auto& above = rows.at((i + 2) % 3);
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        row[j] = 2 * (i + j);
        continue;
      }
      std::size_t change = lower(a[i - 1]) == lower(b[j - 1]) ? 1 : 2;
      if (a[i - 1] == b[j - 1]) change = 0;
      row[j] = std::min({above[j] + 2, row[j - 1] + 2, above[j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], rows.at((i + 1) % 3)[j - 2] + 2);
    }
  }
  return rows.at(a.size() % 3)[b.size()];
}

std::string suggestSpelling(std::string_view name, std::span<const std::string_view> candidates) {
  // About one slip in three letters; a name of one letter can only be in the wrong case.
  std::size_t best = name.size() < 3 ? name.size() + 1 : 2 * (name.size() / 3) + 2;
  std::string_view closest;
  for (const std::string_view candidate : candidates) {
    if (candidate == name || candidate.size() > name.size() + best / 2) continue;
    if (const std::size_t edits = spellingDistance(name, candidate); edits < best) {
      best = edits;
      closest = candidate;
    }
  }
  return closest.empty() ? "" : fmt::format("did you mean `{}`?", closest);
}

std::string suggestOperand(const Module& module, std::string_view name,
                           std::span<const std::string_view> locals) {
  // An instance names the atoms of an imported sig with their module, as in `lib/User$0`.
  for (const std::string_view local : locals) {
    if (lastPart(local) == lastPart(name)) return fmt::format("did you mean `{}`?", local);
  }
  if (std::string reason = explainUnknownName(module, name, NameKind::Operand); !reason.empty())
    return reason;
  std::vector<std::string_view> names(locals.begin(), locals.end());
  for (const Module* visible : module.visible) {
    addNames(visible->sigs, names);
    addNames(visible->fields, names);
    addNames(visible->macros, names);
    addNames(visible->functions, names);
  }
  addNames(module.parameters, names);
  names.insert(names.end(), {"univ", "Int", "String", "none", "iden"});
  return suggestSpelling(lastPart(name), names);
}

}  // namespace assay
