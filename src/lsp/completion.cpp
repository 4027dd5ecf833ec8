#include "lsp/completion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lsp/navigation.hpp"
#include "resolve/load.hpp"
#include "resolve/storage.hpp"

namespace assay::lsp {
namespace {

constexpr std::array kKeywords{
    "Int",     "String",  "abstract", "after", "all",    "always",       "and",        "assert",
    "before",  "but",     "check",    "disj",  "else",   "enum",         "eventually", "exactly",
    "expect",  "extends", "fact",     "for",   "fun",    "historically", "iden",       "iff",
    "implies", "in",      "let",      "lone",  "module", "no",           "none",       "not",
    "once",    "one",     "open",     "or",    "pred",   "private",      "releases",   "run",
    "seq",     "set",     "sig",      "since", "some",   "steps",        "sum",        "triggered",
    "univ",    "until",   "var"};

/// Each with the type of its bound; one whose bound has errors may be anything.
std::vector<const Variable*> variablesOf(const Model& model, const Surroundings& around,
                                         ExprFactory& factory) {
  std::vector<const Variable*> variables;
  for (const Surroundings::Local& local : around.locals()) {
    const Expr* bound = loadExpression(model, local.bound, factory, variables).expr;
    variables.push_back(factory.variable({local.name,
                                          {},
                                          bound != nullptr ? bound->type : model.univ->type,
                                          bound != nullptr ? bound->arity : 1}));
  }
  return variables;
}

/// Whether it can follow a dot after atoms of that type.
bool joinsWith(const Type& atoms, const Reference& meaning) {
  if (meaning.field != nullptr) return overlap(atoms, column(meaning.field->type, 0));
  const Function* function = meaning.function;
  if (function == nullptr) return false;
  if (!function->parameters.empty()) return overlap(atoms, function->parameters.front()->type);
  return function->result && function->result->bound->arity > 1 &&
         overlap(atoms, column(function->result->bound->type, 0));
}

std::set<std::string> namesVisibleIn(const Module& main) {
  std::set<std::string> names;
  const auto add = [&](const auto& table) {
    for (const auto& entry : table) names.insert(entry.first);
  };
  add(main.parameters);
  for (const Module* module : main.visible) {
    add(module->sigs);
    add(module->fields);
    add(module->functions);
    add(module->macros);
    add(module->assertions);
  }
  return names;
}

CompletionKind kindOf(const Reference& meaning) {
  if (meaning.sig != nullptr) return CompletionKind::Sig;
  if (meaning.field != nullptr) return CompletionKind::Field;
  const bool isAssertion =
      meaning.paragraph != nullptr && meaning.paragraph->kind == ParagraphKind::Assertion;
  return isAssertion ? CompletionKind::Assertion : CompletionKind::Function;
}

void addGlobals(const Model& model, const std::string& qualifier, const std::optional<Type>& atoms,
                std::vector<Completion>& found) {
  std::vector<Completion> ofLibrary;
  for (const std::string& name : namesVisibleIn(model.storage->modules.front())) {
    const std::vector<Reference> meanings = globalMeanings(model, qualifier + name);
    const auto meaning = std::ranges::find_if(
        meanings, [&](const Reference& each) { return !atoms || joinsWith(*atoms, each); });
    if (meaning == meanings.end()) continue;
    const std::string detail = describeMeaning(*model.sources, *meaning);
    const bool isBundled =
        meaning->definition.valid() && model.sources->file(meaning->definition.file).bundled();
    (isBundled ? ofLibrary : found)
        .push_back({name, kindOf(*meaning), detail.substr(0, detail.find('\n'))});
  }
  found.insert(found.end(), ofLibrary.begin(), ofLibrary.end());
}

}  // namespace

std::vector<Reference> globalMeanings(const Model& model, std::string_view name) {
  const Meanings meanings = lookUp(model.storage->modules.front(), name);
  std::vector<Reference> found;
  for (const Sig* sig : meanings.sigs) found.push_back({.definition = sig->nameSpan, .sig = sig});
  for (const Field* field : meanings.fields)
    found.push_back({.definition = field->nameSpan, .field = field});
  for (const Function* function : meanings.functions)
    found.push_back({.definition = function->paragraph->nameSpan, .function = function});
  std::vector<const Paragraph*> others = meanings.assertions;
  for (const Macro* macro : meanings.macros) others.push_back(macro->paragraph);
  for (const Paragraph* paragraph : others)
    found.push_back({.definition = paragraph->nameSpan, .paragraph = paragraph});
  return found;
}

std::vector<Completion> completionsAt(const Model& model, const Surroundings& around) {
  if (around.isInProse()) return {};
  const std::string_view typed = around.textOf(around.name());
  const std::string qualifier(typed.substr(0, typed.rfind('/') + 1));
  ExprFactory factory(model);
  const std::vector<const Variable*> variables = variablesOf(model, around, factory);
  std::vector<Completion> found;
  std::optional<Type> atoms;
  if (const std::optional<std::string> receiver = around.receiver()) {
    const Expr* value = loadExpression(model, *receiver, factory, variables).expr;
    atoms = value != nullptr && value->arity > 0 ? column(value->type, value->arity - 1)
                                                 : model.univ->type;
  }
  for (auto each = variables.rbegin(); each != variables.rend() && qualifier.empty(); ++each) {
    const Variable& variable = **each;
    const bool fits = !atoms || (variable.arity > 1 && overlap(*atoms, column(variable.type, 0)));
    if (fits && std::ranges::count(found, variable.name, &Completion::name) == 0)
      found.push_back({variable.name, CompletionKind::Variable, describe(variable.type)});
  }
  addGlobals(model, qualifier, atoms, found);
  if (atoms || !qualifier.empty()) return found;
  for (const Import& import : model.storage->modules.front().imports) {
    if (import.alias.find('$') == std::string::npos)
      found.push_back({import.alias, CompletionKind::Module});
  }
  for (const char* keyword : kKeywords) found.push_back({keyword});
  return found;
}

std::vector<Signature> signaturesOf(const Model& model, std::string_view name) {
  const Meanings meanings = lookUp(model.storage->modules.front(), name);
  std::vector<Signature> found;
  const auto add = [&](std::vector<std::string> parameters, const std::string& result) {
    std::string label = fmt::format("{}[{}]{}", name, fmt::join(parameters, ", "), result);
    if (std::ranges::count(found, label, &Signature::label) == 0)
      found.push_back({std::move(label), std::move(parameters)});
  };
  for (const Function* function : meanings.functions) {
    std::vector<std::string> parameters;
    for (const Variable* parameter : function->parameters)
      parameters.push_back(parameter->name + ": " + describe(parameter->type));
    add(std::move(parameters),
        function->result ? ": " + describe(function->result->bound->type) : "");
  }
  for (const Macro* macro : meanings.macros) {
    std::vector<std::string> parameters;
    for (const syntax::Identifier& parameter : macro->decl->parameters)
      parameters.push_back(parameter.text);
    add(std::move(parameters), "");
  }
  return found;
}

}  // namespace assay::lsp
