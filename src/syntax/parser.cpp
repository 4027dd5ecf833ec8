#include "syntax/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "source/limits.hpp"
#include "syntax/command_parser.hpp"
#include "syntax/cursor.hpp"
#include "syntax/expression_parser.hpp"

namespace assay::syntax {
namespace {

using enum TokenKind;

class ModuleParser {
 public:
  ModuleParser(std::span<const Token> tokens, ModuleTree& tree)
      : tokens_(tokens), cursor_(tokens), tree_(tree), expressions_(cursor_, tree.nodes) {}

  void run(std::vector<Diagnostic>& diagnostics, const Stop& stop) {
    while (!cursor_.at(End) && diagnostics.size() <= limits::kErrors) {
      stop.check();
      const std::size_t start = cursor_.index();
      try {
        paragraph();
      } catch (const LimitError& error) {
        diagnostics.push_back(error.diagnostic());
        tree_.isUsable = false;
        return;
      } catch (const ModelError& error) {
        diagnostics.push_back(error.diagnostic());
        if (cursor_.index() == start) cursor_.take();
        skipToParagraph();
        noteBrokenNames(tokens_.subspan(start, cursor_.index() - start));
      }
    }
    if (!cursor_.at(End)) tree_.isUsable = false;
    if (const Span seq = expressions_.firstSeq(); seq.valid()) {
      tree_.opens.push_back({.path = {"util/sequniv"}, .alias = {"seq"}, .span = seq});
    }
    tree_.mentionsMeta = expressions_.mentionsMeta();
  }

 private:
  /// A predicate, function, macro or assertion declares the names of its heading, and a fact or
  /// command none. Anything else may be a sig, all of whose names could be fields.
  void noteBrokenNames(std::span<const Token> skipped) {
    enum class Declares : std::uint8_t { Anything, Heading, Nothing };
    Declares declares = Declares::Anything;
    for (const Token& token : skipped) {
      switch (token.kind) {
        case Module:
        case Open: tree_.isUsable = false; break;
        case Sig:
        case Enum: declares = Declares::Anything; break;
        case Pred:
        case Fun:
        case Let:
        case Assert: declares = Declares::Heading; break;
        case Fact:
        case Run:
        case Check: declares = Declares::Nothing; break;
        case Name:
          if (declares != Declares::Nothing) tree_.brokenNames.emplace_back(token.text);
          break;
        default:
          if (declares == Declares::Heading && token.kind != Dot) declares = Declares::Nothing;
      }
    }
  }

  void skipToParagraph() {
    const auto resumes = [this] {
      return cursor_.atParagraph() && !cursor_.at(Colon, 1) &&
             (cursor_.atNewLine() || cursor_.previous().kind == RightBrace);
    };
    while (!cursor_.at(End) && !resumes()) cursor_.take();
  }

  void paragraph() {
    ParagraphDecl head{.span = cursor_.peek().span};

    const TokenKind second = cursor_.peek(1).kind;
    if (second == Open || second == Enum || second == Fun || second == Pred || second == Let) {
      head.isPrivate = cursor_.accept(Private);
    }
    head.keywordSpan = cursor_.peek().span;
    const TokenKind keyword = cursor_.peek().kind;
    switch (keyword) {
      case Module: header(); return;
      case Open: open(head); return;
      case Enum: enumeration(head); break;
      case Fact: tree_.facts.push_back(namedBlock(head)); break;
      case Assert: tree_.assertions.push_back(namedBlock(head)); break;
      case Fun:
      case Pred: function(head); break;
      case Let: macro(head); break;
      case Abstract:
      case Lone:
      case One:
      case Some:
      case Private:
      case Var:
      case Sig: sig(head); break;
      default:
        if (!atCommand(cursor_)) refuseParagraph();
        tree_.commands.push_back(parseCommand(cursor_, expressions_));
    }
    pastOpens_ = true;
  }

  [[noreturn]] void refuseParagraph() const {
    cursor_.expected("a paragraph",
                     cursor_.at(RightBrace)
                         ? "this `}` closes nothing"
                         : "a paragraph starts with `sig`, `fact`, `pred`, `fun`, `assert`, `run`, "
                           "`check`, `enum` or `let`, and formulas stand inside its braces");
  }

  void header() {
    const Span keyword = cursor_.take().span;
    if (pastOpens_ || tree_.name.span.valid()) {
      throw ModelError(Code::SyntaxError, keyword, "`module` must be the first thing in a file");
    }
    tree_.name = cursor_.qualifiedName("the name of the module");
    if (!cursor_.at(LeftBracket)) return;
    const Token& opener = cursor_.take();
    do {
      const bool exact = cursor_.accept(Exactly);
      tree_.parameters.push_back({cursor_.plainName("the name of a parameter"), exact});
    } while (cursor_.accept(Comma));
    cursor_.close(opener);
  }

  /// The Analyzer has no `../`, but models that are laid out for its forks use it.
  Identifier modulePath() {
    const Span start = cursor_.peek().span;
    std::string parents;
    while (cursor_.at(Dot) && cursor_.at(Dot, 1) && cursor_.at(Slash, 2)) {
      for (int token = 0; token < 3; ++token) parents += cursor_.take().text;
    }
    const std::string rest = cursor_.qualifiedName("the path of a module").text;
    return {parents + rest, cursor_.since(start)};
  }

  void open(const ParagraphDecl& head) {
    cursor_.take();
    OpenDecl decl{.path = modulePath(), .isPrivate = head.isPrivate};
    if (cursor_.at(LeftBracket)) {
      const Token& opener = cursor_.take();
      if (!cursor_.at(RightBracket)) decl.arguments = sigNames(Comma);
      cursor_.close(opener);
    }
    if (cursor_.accept(As)) decl.alias = cursor_.plainName("a name for the module");
    decl.span = cursor_.since(head.span);
    if (pastOpens_) {
      throw ModelError(Code::SyntaxError, decl.span,
                       "`open` must come before every other paragraph",
                       "move it to the top of the file; it can name sigs that are declared later");
    }
    tree_.opens.push_back(std::move(decl));
  }

  std::vector<Identifier> sigNames(TokenKind separator) {
    std::vector<Identifier> names;
    do {
      names.push_back(cursor_.sigName());
    } while (cursor_.accept(separator));
    return names;
  }

  std::vector<Identifier> plainNames(std::string_view what) {
    std::vector<Identifier> names;
    do {
      names.push_back(cursor_.plainName(what));
    } while (cursor_.accept(Comma));
    return names;
  }

  void enumeration(const ParagraphDecl& head) {
    cursor_.take();
    SigDecl parent{head};
    parent.name = cursor_.plainName("the name of the enum");
    const Token& opener = cursor_.expect(LeftBrace, "`{`");
    std::vector<Identifier> names = plainNames("the name of a member");
    cursor_.close(opener);
    parent.span = cursor_.since(head.span);

    SigDecl member = parent;
    member.parents = {{parent.name.text}};
    member.multiplicity = One;
    member.isEnumMember = true;
    parent.isEnum = true;
    tree_.sigs.push_back(parent);
    for (Identifier& name : names) {
      member.name = std::move(name);
      tree_.sigs.push_back(member);
    }
    tree_.opens.push_back(
        {.path = {"util/ordering"}, .arguments = {{parent.name.text}}, .span = parent.span});
  }

  void sigQualifiers(SigDecl& decl) {
    while (!cursor_.at(Sig)) {
      const Token& word = cursor_.peek();
      bool repeated = false;
      switch (word.kind) {
        case Abstract: repeated = std::exchange(decl.abstractSpan, word.span).valid(); break;
        case Private: repeated = std::exchange(decl.isPrivate, true); break;
        case Var: repeated = std::exchange(decl.isVariable, true); break;
        case Lone:
        case One:
        case Some:
          repeated = std::exchange(decl.multiplicitySpan, word.span).valid();
          decl.multiplicity = word.kind;
          break;
        default: cursor_.expected("`sig`", "a formula must stand inside a `fact { ... }`");
      }
      if (repeated) {
        throw ModelError(Code::SyntaxError, word.span,
                         fmt::format("`{}` repeats or contradicts an earlier word", word.text));
      }
      cursor_.take();
    }
    decl.keywordSpan = cursor_.take().span;
  }

  void sig(const ParagraphDecl& head) {
    SigDecl decl{head};
    sigQualifiers(decl);
    std::vector<Identifier> names = plainNames("the name of the sig");
    if (cursor_.accept(Extends)) {
      decl.parents = {cursor_.sigName()};
    } else if (cursor_.at(In) || cursor_.at(Equal)) {
      decl.relation = cursor_.take().kind;
      decl.parents = sigNames(Plus);
    }
    const Token& opener =
        cursor_.expect(LeftBrace, "`{`", "a sig has braces even without fields: `sig A {}`");
    decl.fields = tree_.fieldLists.emplace_back(expressions_.declarationsWithin(opener));
    if (cursor_.at(LeftBrace)) decl.body = expressions_.block();
    decl.span = cursor_.since(head.span);
    for (Identifier& name : names) {
      decl.name = std::move(name);
      tree_.sigs.push_back(decl);
      decl.isFirstOfList = false;
    }
  }

  ParagraphDecl namedBlock(ParagraphDecl decl) {
    cursor_.take();
    if (cursor_.at(String)) {
      decl.name = {stringValue(cursor_.peek()), cursor_.peek().span};
      cursor_.take();
    } else if (!cursor_.at(LeftBrace)) {
      decl.name = cursor_.plainName("a name or `{`");
    }
    if (cursor_.at(LeftBracket) || cursor_.at(LeftParen)) {
      cursor_.expected("`{`", "only predicates and functions take parameters");
    }
    decl.body = expressions_.block();
    decl.span = cursor_.since(decl.span);
    return decl;
  }

  void function(const ParagraphDecl& head) {
    const bool isPredicate = cursor_.take().kind == Pred;
    FunctionDecl decl{head};
    if (cursor_.at(Dot, 1) || cursor_.at(Slash, 1)) {
      const Node* receiver = expressions_.sigReference();
      cursor_.expect(Dot, "`.`");
      decl.parameters.push_back(
          {.names = {{"this", receiver->span}}, .bound = receiver, .span = receiver->span});
    }
    decl.name = cursor_.plainName("a name");
    if (cursor_.at(LeftBracket) || cursor_.at(LeftParen)) {
      for (Decl& parameter : expressions_.declarationsWithin(cursor_.take())) {
        decl.parameters.push_back(std::move(parameter));
      }
    }
    if (!isPredicate) {
      cursor_.expect(Colon, "`:`", "a function declares its result, as in `fun f[x: A]: set B`");
      decl.result = expressions_.expression();
    } else if (cursor_.at(Colon)) {
      cursor_.expected("`{`", "a predicate has no result; for a value, declare a `fun`");
    }
    decl.body = expressions_.block();
    decl.span = cursor_.since(head.span);
    tree_.functions.push_back(std::move(decl));
  }

  void macro(const ParagraphDecl& head) {
    cursor_.take();
    MacroDecl decl{head};
    decl.name = cursor_.plainName("the name of the macro");
    if (cursor_.at(LeftBracket) || cursor_.at(LeftParen)) {
      const Token& opener = cursor_.take();
      if (cursor_.at(Name)) decl.parameters = plainNames("the name of a parameter");
      cursor_.close(opener);
    }
    decl.body = cursor_.accept(Equal) ? expressions_.expression() : expressions_.block();
    decl.span = cursor_.since(head.span);
    tree_.macros.push_back(std::move(decl));
  }

  std::span<const Token> tokens_;
  Cursor cursor_;
  ModuleTree& tree_;
  ExpressionParser expressions_;
  bool pastOpens_ = false;
};

/// Passes on the lexer's diagnostics. Tokens with a hole in them are not worth parsing.
bool lexedCleanly(const Tokens& lexed, std::vector<Diagnostic>& diagnostics) {
  diagnostics.insert(diagnostics.end(), lexed.diagnostics.begin(), lexed.diagnostics.end());
  return std::ranges::count(lexed.diagnostics, Severity::Error, &Diagnostic::severity) == 0;
}

}  // namespace

ModuleTree parseModule(const SourceFile& file, FileId id, Dialect dialect,
                       std::vector<Diagnostic>& diagnostics, const Stop& stop) {
  const Tokens lexed = tokenize(file, id, dialect);
  ModuleTree tree;
  tree.isUsable = lexedCleanly(lexed, diagnostics);
  if (tree.isUsable) ModuleParser(lexed.tokens, tree).run(diagnostics, stop);
  return tree;
}

const Node* parseExpression(const SourceFile& file, FileId id, Dialect dialect,
                            std::deque<Node>& nodes, std::vector<Diagnostic>& diagnostics) {
  const Tokens lexed = tokenize(file, id, dialect);
  if (!lexedCleanly(lexed, diagnostics)) return nullptr;
  try {
    Cursor cursor(lexed.tokens);
    const Node* expression = ExpressionParser(cursor, nodes).expression();
    cursor.expect(End, "the end of the expression");
    return expression;
  } catch (const DiagnosticError& error) {
    diagnostics.push_back(error.diagnostic());
    return nullptr;
  }
}

}  // namespace assay::syntax
