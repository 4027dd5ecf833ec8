#include "compare/definitions.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "roles/reach.hpp"
#include "support/function_ref.hpp"

namespace assay::compare {
namespace {

std::vector<Definition> definitionsOf(const Model& model, ExprFactory& factory) {
  using Kind = Subject::Kind;
  std::vector<Definition> all;
  for (const Function* function : model.functions) {
    if (isBundled(*function)) continue;
    all.push_back({{function->result ? Kind::Function : Kind::Predicate, function->name,
                    function->paragraph->nameSpan},
                   function});
  }
  for (const Paragraph* paragraph : model.paragraphs) {
    const auto command = std::ranges::find(model.commands, paragraph, &Command::target);
    const bool isInline =
        paragraph->kind == ParagraphKind::Command && command != model.commands.end();
    if (paragraph->bundled || paragraph->body == nullptr || !paragraph->span.valid() ||
        (!isInline && paragraph->kind != ParagraphKind::Assertion) ||
        model.sources->file(paragraph->span.file).path() == kAddedCommandsPath)
      continue;
    const std::string& name = isInline ? command->label : paragraph->name;
    const bool isRun = isInline && command->kind == CommandKind::Run;
    all.push_back(
        {{isRun ? Kind::Run : Kind::Assertion, name, paragraph->nameSpan},
         factory.function({.name = name, .body = paragraph->body, .paragraph = paragraph}),
         !name.empty() && name.find('$') == std::string::npos});
  }
  return all;
}

bool haveOneForm(const Definition& left, const Definition& right) {
  const bool isSameName =
      left.isNamed == right.isNamed && (!left.isNamed || left.subject.name == right.subject.name);
  return isSameName && left.subject.kind == right.subject.kind &&
         left.function->body->arity == right.function->body->arity &&
         std::ranges::equal(left.function->parameters, right.function->parameters, {},
                            &Variable::arity, &Variable::arity);
}

bool haveOneType(const Definition& left, const Definition& right) {
  const auto typeOf = [](const Variable* parameter) { return describe(parameter->type); };
  return std::ranges::equal(left.function->parameters, right.function->parameters, {}, typeOf,
                            typeOf);
}

}  // namespace

std::vector<Match> matchDefinitions(Transplant& intoNew) {
  std::vector<Definition> unmatched = definitionsOf(intoNew.guest(), intoNew.guestFactory());
  std::vector<Match> matches;
  for (const Definition& each : definitionsOf(*intoNew.host(), intoNew.factory()))
    matches.push_back({std::nullopt, each});
  const auto pairUp = [&](FunctionRef<bool(const Definition&, const Definition&)> areAlike) {
    for (Match& match : matches) {
      if (match.before) continue;
      const auto found = std::ranges::find_if(unmatched, [&](const Definition& old) {
        return haveOneForm(old, *match.after) && areAlike(old, *match.after);
      });
      if (found == unmatched.end()) continue;
      match.before = *found;
      unmatched.erase(found);
    }
  };
  for (const Spellings::Depth depth : {Spellings::Depth::WithCallees, Spellings::Depth::OwnText}) {
    Spellings spellings(depth);
    pairUp([&](const Definition& old, const Definition& now) {
      return haveOneType(old, now) && spellings.of(*old.function, intoNew.guestNames()) ==
                                          spellings.of(*now.function, intoNew.hostNames());
    });
  }
  pairUp([](const Definition& old, const Definition& now) { return haveOneType(old, now); });
  pairUp([](const Definition& /*old*/, const Definition& /*now*/) { return true; });
  for (const Definition& each : unmatched) matches.push_back({each, std::nullopt});
  return matches;
}

}  // namespace assay::compare
