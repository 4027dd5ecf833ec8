#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "resolve/implied.hpp"
#include "resolve/phases.hpp"
#include "resolve/resolver.hpp"

namespace assay {
namespace {

using syntax::CommandDecl;
using syntax::ScopeEntry;
using syntax::TokenKind;

void setOnce(std::optional<int>& setting, const ScopeEntry& entry, std::string_view what) {
  if (setting)
    throw ModelError(Code::BadScope, entry.span, fmt::format("the {} is given twice", what));
  if (entry.isRange && entry.last != entry.first) {
    throw ModelError(Code::BadScope, entry.span, fmt::format("the {} cannot be a range", what));
  }
  if (entry.exact || entry.isRange) {
    throw ModelError(Code::BadScope, entry.span, fmt::format("the {} is always exact", what),
                     "drop `exactly`");
  }
  setting = entry.first;
}

class CommandResolver {
 public:
  explicit CommandResolver(Draft& draft)
      : draft_(draft), checking_(draft.checking), main_(draft.storage->modules.front()) {}

  void run() {
    const std::vector<CommandDecl>& decls = main_.tree->commands;
    for (std::size_t i = 0; i < decls.size(); ++i) {
      draft_.model->commands.push_back(resolve(decls[i], i));
    }
    if (decls.empty() && checking_.errorCount == 0) addDefault();
  }

 private:
  Command resolve(const CommandDecl& decl, std::size_t index) {
    Command command = outline(decl, index);
    command.isAnswer = decl.span.file == draft_.model->answersFile;
    for (const CommandDecl& link : decl.earlier) command.earlier.push_back(resolve(link, index));
    checking_.attempt([&] { resolveSubject(decl, command); });
    for (const ScopeEntry& entry : decl.scopes) {
      checking_.attempt([&] { addScope(entry, command.scope); });
    }
    return command;
  }

  static Command outline(const CommandDecl& decl, std::size_t index) {
    std::string label = decl.name.span.valid() ? decl.name.text : decl.target.text;
    // Quirk: the Analyzer counts the earlier links of a chain as one more command.
    if (label.empty())
      label = fmt::format("{}${}", decl.isCheck ? "check" : "run",
                          index + (decl.earlier.empty() ? 1 : 2));
    return {.index = index,
            .kind = decl.isCheck ? CommandKind::Check : CommandKind::Run,
            .label = std::move(label),
            .span = decl.span,
            .scope = {.overall = decl.overall,
                      .span = decl.scopeSpan.valid() ? decl.scopeSpan : decl.span},
            .expect = decl.expect};
  }

  void addDefault() {
    const Span start{main_.file, 0, 0};
    const auto isInMain = [this](const Paragraph* p) { return p->span.file == main_.file; };
    if (std::ranges::none_of(draft_.model->paragraphs, isInMain)) {
      const bool isMarkdown = draft_.sources->file(main_.file).path().ends_with(".md");
      checking_.diagnostics.push_back(
          {Code::IgnoredText, Severity::Warning, start, "this file has nothing to execute",
           isMarkdown ? "Alloy is read only from blocks that start with a line of ```alloy"
                      : "it declares no sig, fact or command"});
    }
    Paragraph* paragraph =
        draft_.addParagraph(ParagraphKind::Command, {.span = start, .keywordSpan = start}, main_);
    draft_.model->commands.push_back({.label = "Default",
                                      .span = start,
                                      .formula = implied(start).make(Op::True),
                                      .target = paragraph,
                                      .scope = {.span = start},
                                      .isDefault = true});
  }

  void resolveSubject(const CommandDecl& decl, Command& command) {
    Paragraph* paragraph = draft_.addParagraph(ParagraphKind::Command, decl, main_);
    if (decl.body != nullptr) {
      command.target = paragraph;
      command.formula = paragraph->body =
          Resolver(checking_, main_).resolve(*decl.body, Role::Formula);
      return;
    }
    const syntax::Identifier& name = decl.target;
    if (checking_.brokenNames.contains(name.text)) throw FollowUpError();
    // The main module's own paragraphs come before those of its imports.
    Meanings found = lookUp(main_, "this/" + name.text);
    if (decl.isCheck ? found.assertions.empty() : found.functions.empty()) {
      found = lookUp(main_, name.text);
    }
    requireOneTarget(decl, found);
    if (decl.isCheck) {
      command.target = found.assertions.front();
      command.formula = command.target->body;
      checking_.references.push_back(
          {.use = name.span, .definition = command.target->nameSpan, .paragraph = command.target});
    } else {
      const Function& function = *found.functions.front();
      command.target = function.paragraph;
      command.formula = invocation(function, name.span);
      checking_.references.push_back(
          {.use = name.span, .definition = command.target->nameSpan, .function = &function});
    }
  }

  void requireOneTarget(const CommandDecl& decl, const Meanings& found) const {
    const auto& [name, span] = decl.target;
    const std::string_view kind = decl.isCheck ? "assertion" : "predicate or function";
    const std::size_t count = decl.isCheck ? found.assertions.size() : found.functions.size();
    if (count == 1) return;
    if (count > 1) {
      throw ModelError(Code::AmbiguousName, span,
                       fmt::format("more than one {} is called `{}`", kind, name),
                       "rename one, or put a module's name and `/` before it");
    }
    if (decl.isCheck && !found.functions.empty()) {
      throw ModelError(Code::BadCommand, span,
                       fmt::format("`check` takes an assertion, and `{}` is not one", name),
                       fmt::format("write `check {{ {0} }}` to check that it always holds, or "
                                   "`run {0}` to see an instance",
                                   name));
    }
    if (!decl.isCheck && !found.assertions.empty()) {
      throw ModelError(Code::BadCommand, span,
                       fmt::format("`{}` is an assertion, which cannot be run", name),
                       fmt::format("write `check {}`", name));
    }
    throw ModelError(Code::UnknownName, span, fmt::format("there is no {} `{}`", kind, name));
  }

  /// `some parameters | f[parameters]`. The signature is resolved again, so that the quantifier has
  /// variables of its own.
  const Expr* invocation(const Function& function, Span span) {
    const auto [module, decl] = sourceOf(function);
    Resolver resolver(checking_, *module, Enclosure::Signature);
    std::vector<Declaration> declarations = resolver.declare(decl->parameters);
    const Implied build = implied(span);
    Expr call{.op = Op::Call, .operatorSpan = span, .function = &function};
    for (const Declaration& declaration : declarations) {
      for (const Variable* variable : declaration.variables) {
        call.operands.push_back(build.reference(*variable));
      }
    }
    if (!isWellFormed(call)) {
      throw ModelError(Code::AmbiguousName, span,
                       "a parameter's bound is ambiguous because of a defined field");
    }
    const Expr* body = build.make(std::move(call));
    if (decl->result != nullptr) body = build.satisfies(body, resolver.bound(*decl->result));
    if (declarations.empty()) return body;
    return build.quantifier({.op = Op::ForSome,
                             .implicit = true,
                             .span = span,
                             .operands = {body},
                             .declarations = std::move(declarations)});
  }

  [[nodiscard]] std::pair<const Module*, const syntax::FunctionDecl*> sourceOf(
      const Function& function) const {
    for (const Module& module : draft_.storage->modules) {
      const auto found = module.functions.find(function.name);
      if (found == module.functions.end() || std::ranges::count(found->second, &function) == 0) {
        continue;
      }
      return {&module, &*std::ranges::find(module.tree->functions, function.paragraph->span,
                                           &syntax::FunctionDecl::span)};
    }
    throw InternalError(function.paragraph->span, "a function belongs to no module");
  }

  void addScope(const ScopeEntry& entry, ScopeClause& scope) {
    if (entry.last && *entry.last < entry.first) {
      throw ModelError(Code::BadScope, entry.span, "this range ends before it starts");
    }
    if (entry.increment < 1)
      throw ModelError(Code::BadScope, entry.span, "a scope must grow by at least 1");
    switch (entry.subject) {
      case TokenKind::IntSig: setOnce(scope.bitWidth, entry, "bit width"); break;
      case TokenKind::Seq: setOnce(scope.sequenceLength, entry, "length of sequences"); break;
      case TokenKind::Steps:
        if (scope.steps)
          throw ModelError(Code::BadScope, entry.span, "the number of steps is given twice");
        if (entry.increment != 1)
          throw ModelError(Code::BadScope, entry.span, "steps can only grow by 1");
        if (entry.first == 0)
          throw ModelError(Code::BadScope, entry.span, "a trace has at least one step");
        scope.steps = {entry.isRange || entry.exact ? entry.first : 1, entry.last, entry.span};
        break;
      default:
        scope.sigs.push_back({.sig = draft_.sigNamed(main_, entry.sig),
                              .count = entry.first,
                              .lastCount = entry.last.value_or(std::numeric_limits<int>::max()),
                              .increment = entry.increment,
                              .exact = entry.exact || (entry.isRange && entry.last == entry.first),
                              .span = entry.span});
    }
  }

  [[nodiscard]] Implied implied(Span span) const {
    return {*draft_.model, checking_.factory, span};
  }

  Draft& draft_;
  Checking& checking_;
  const Module& main_;
};

}  // namespace

void resolveCommands(Draft& draft) { CommandResolver(draft).run(); }

}  // namespace assay
