// The names to choose from. They are read from the syntax trees, which exist even where the model's
// declarations have errors. Types play no part here: a name of the wrong type does not compile, or
// draws a warning, and so loses later.

#include "amend/vocabulary.hpp"

#include <algorithm>
#include <limits>

#include "resolve/file_finder.hpp"
#include "resolve/library.hpp"
#include "resolve/suggestions.hpp"
#include "syntax/lexer.hpp"

namespace assay::amend {
namespace {

using enum syntax::TokenKind;

std::string inLowerCase(std::string_view word) {
  std::string lower(word);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

}  // namespace

std::optional<Cost> misspelling(std::string_view written, std::string_view meant) {
  if (written == meant) return std::nullopt;
  const std::string a = inLowerCase(written);
  const std::string b = inLowerCase(meant);
  if (a == b) return slips::kWrongCase;
  const Cost casing = (a[0] == written[0]) == (b[0] == meant[0]) ? 0 : slips::kWrongCase;
  if (std::min(a.size(), b.size()) > 1 && (a == b + "s" || b == a + "s"))
    return slips::kWrongPlural + casing;
  const std::size_t shorter = std::min(a.size(), b.size());
  const std::size_t longer = std::max(a.size(), b.size());
  // About one slip in three letters.
  const std::size_t allowed = std::min<std::size_t>((longer + 1) / 3, 3);
  if (longer - shorter <= allowed) {
    if (const std::size_t letters = spellingDistance(a, b) / 2; letters <= allowed) {
      const Cost brevity = longer > 3 ? 0 : slips::kShortWord / static_cast<Cost>(longer - 1);
      const Cost initial = a[0] == b[0] ? 0 : slips::kWrongInitial;
      return static_cast<Cost>(letters) * slips::kWrongLetter + casing + brevity + initial;
    }
  }
  const std::size_t stem = std::min<std::size_t>(shorter, 4);
  if (a.compare(0, stem, b, 0, stem) != 0) return std::nullopt;
  return slips::kSameStem + casing + (stem == 1 ? slips::kShortWord : 0);
}

bool isBeingDeclared(const TokenList& tokens, std::size_t at) {
  if (!tokens.is(at, Name)) return false;
  if (at > 0 &&
      syntax::isAnyOf(tokens[at - 1].kind, {Let, Sig, Pred, Fun, Fact, Assert, Enum, As, Module}))
    return true;
  if (tokens.is(at - 1, Comma) && tokens.is(at + 1, Equal)) return true;
  if (tokens.is(at - 1, Colon) || tokens.is(at - 1, isInfix)) return false;
  while (tokens.is(at + 1, Comma) && tokens.is(at + 2, Name)) at += 2;
  return tokens.is(at + 1, Colon);
}

Vocabulary::Vocabulary(const assay::Module* module, const syntax::ModuleTree& tree,
                       const SourceFile& file, Dialect dialect, Span place) {
  addDeclared(tree, false, place);
  if (module != nullptr) {
    for (const assay::Module* visible : module->visible) {
      if (visible != module) addDeclared(*visible->tree, visible->bundled, place);
    }
  }
  std::ranges::stable_sort(declared_, {}, &Declared::distance);
  for (const std::string_view keyword : syntax::keywords(dialect)) words_.emplace(keyword);
  for (const syntax::OpenDecl& open : tree.opens) {
    if (!open.alias.text.empty()) words_.insert(open.alias.text);
    if (!place.contains(open.path.span)) continue;
    for (const std::string& name : namesAlongImport(file.path(), tree.name.text, open.path.text))
      words_.insert(name);
    // A path may start with the folders that the module's own name has.
    for (std::string_view rest = tree.name.text; rest.find('/') != std::string_view::npos;
         rest.remove_prefix(rest.find('/') + 1))
      words_.emplace(rest.substr(0, rest.find('/')));
  }
  for (const std::string_view path : bundledModuleNames()) {
    words_.emplace(path.substr(0, path.find('/')));
    words_.emplace(path.substr(path.find('/') + 1));
  }
}

void Vocabulary::addDeclared(const syntax::ModuleTree& tree, bool bundled, Span place) {
  const auto add = [&](const syntax::Identifier& name, Cost cost, bool isSig = false) {
    if (name.text.empty() || !words_.insert(name.text).second || bundled) return;
    const auto [from, to] = std::minmax(name.span.begin, place.begin);
    const std::size_t distance =
        name.span.file == place.file ? to - from : std::numeric_limits<std::size_t>::max();
    declared_.push_back({{name.text, cost, isSig}, distance});
  };
  for (const syntax::ModuleParameter& parameter : tree.parameters)
    add(parameter.name, choices::kSigOrField, true);
  for (const syntax::SigDecl& sig : tree.sigs) {
    add(sig.name, sig.parents.empty() ? choices::kSigOrField : choices::kOther, true);
    for (const syntax::Decl& fields : sig.fields) {
      for (const syntax::Identifier& field : fields.names) {
        add(field, choices::kSigOrField);
        owners_.emplace(field.text, sig.name.text);
      }
    }
  }
  for (const syntax::FunctionDecl& function : tree.functions) {
    // The paragraph's own name would only make it recursive.
    if (place.contains(function.span)) continue;
    add(function.name, choices::kOther);
  }
  for (const syntax::MacroDecl& macro : tree.macros) add(macro.name, choices::kOther);
  for (const syntax::ParagraphDecl& assertion : tree.assertions)
    add(assertion.name, choices::kOther);
}

const std::vector<Choice>& Vocabulary::resembling(std::string_view word) const {
  const auto [entry, isNew] = resembling_.try_emplace(std::string(word));
  if (!isNew) return entry->second;
  std::vector<Choice>& found = entry->second;
  for (const std::string& known : words_) {
    if (const std::optional<Cost> cost = misspelling(word, known)) found.push_back({known, *cost});
  }
  std::ranges::stable_sort(found, {}, &Choice::cost);
  found.resize(std::min(found.size(), budgets::kNames));
  return found;
}

std::vector<Choice> Vocabulary::nearest(const TokenList& paragraph) const {
  std::set<std::string_view> used;
  for (std::size_t at = 0; at < paragraph.size(); ++at) used.insert(paragraph[at].text);
  std::vector<Choice> chosen;
  for (const bool isUsed : {true, false}) {
    for (const Declared& each : declared_) {
      if (chosen.size() == budgets::kNames) return chosen;
      if (used.contains(each.choice.name) == isUsed) chosen.push_back(each.choice);
    }
  }
  return chosen;
}

std::vector<std::string> Vocabulary::ownersOf(std::string_view field) const {
  std::vector<std::string> owners;
  for (auto [entry, end] = owners_.equal_range(field);
       entry != end && owners.size() < budgets::kNames; ++entry)
    owners.push_back(entry->second);
  return owners;
}

}  // namespace assay::amend
