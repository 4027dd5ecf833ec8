#include "syntax/command_parser.hpp"

#include <fmt/format.h>

#include <utility>

#include "source/diagnostic.hpp"

namespace assay::syntax {
namespace {

using enum TokenKind;

bool atLabel(const Cursor& cursor, std::size_t ahead = 0) {
  return cursor.at(Name, ahead) && cursor.at(Colon, ahead + 1) &&
         (cursor.at(Run, ahead + 2) || cursor.at(Check, ahead + 2));
}

/// Whether the number here is the overall scope, rather than the start of an entry.
bool atOverallScope(const Cursor& cursor) {
  if (!cursor.at(Number)) return false;
  switch (cursor.peek(1).kind) {
    case Name: return atLabel(cursor, 1);
    case Dot:
    case Colon:
    case This:
    case IntSig:
    case IntCast:
    case Seq:
    case Steps:
    case StringSig:
    case Univ:
    case None: return false;
    default: return true;
  }
}

void parseCount(Cursor& cursor, ScopeEntry& entry) {
  entry.exact = cursor.accept(Exactly);
  entry.last = entry.first = cursor.number();
  if (cursor.accept(Dot)) {
    cursor.expect(Dot, "`..`");
    entry.isRange = true;
    entry.last = cursor.at(Number) ? std::optional(cursor.number()) : std::nullopt;
  }
  if (cursor.accept(Colon)) {
    if (!std::exchange(entry.isRange, true)) entry.last.reset();
    entry.increment = cursor.number();
  }
}

ScopeEntry parseScopeEntry(Cursor& cursor) {
  const Span start = cursor.peek().span;
  ScopeEntry entry;
  parseCount(cursor, entry);
  if (cursor.at(Univ) || cursor.at(None)) {
    throw ModelError(Code::BadScope, cursor.peek().span,
                     fmt::format("`{}` takes no scope", cursor.peek().text));
  }
  if (cursor.accept(IntSig) || cursor.accept(IntCast)) {
    entry.subject = IntSig;
  } else if (cursor.at(Steps) || (cursor.at(Seq) && !cursor.atName())) {
    entry.subject = cursor.take().kind;
  } else {
    entry.sig = cursor.sigName();
  }
  entry.span = cursor.since(start);
  return entry;
}

void parseScope(Cursor& cursor, CommandDecl& command) {
  const Span start = cursor.take().span;
  if (atOverallScope(cursor)) command.overall = cursor.number();
  if (!command.overall || cursor.accept(But)) {
    do {
      command.scopes.push_back(parseScopeEntry(cursor));
    } while (cursor.accept(Comma));
  } else if (cursor.at(Comma)) {
    cursor.expected("`but`", "exceptions to the overall scope follow `but`: `for 3 but 2 A`");
  }
  command.scopeSpan = cursor.since(start);
}

/// `{ body }`, `label { body }`, `target` or `label target`.
void parseSubject(Cursor& cursor, ExpressionParser& expressions, CommandDecl& command) {
  if (!cursor.at(LeftBrace)) {
    command.target = cursor.qualifiedName("a name or `{`");
    const bool isLabel = cursor.at(LeftBrace) || (cursor.atName() && !atLabel(cursor));
    if (isLabel && !command.name.span.valid()) {
      command.name = std::exchange(command.target, {});
      if (cursor.atName()) command.target = cursor.qualifiedName("a name");
    }
  }
  if (!command.target.span.valid()) {
    command.body = expressions.block();
  } else if (cursor.at(LeftBracket) || cursor.at(LeftParen)) {
    throw ModelError(
        Code::SyntaxError, cursor.peek().span, "a command passes no arguments",
        fmt::format("name it alone, or call it in braces: `{{ {}[...] }}`", command.target.text));
  }
}

CommandDecl parseLink(Cursor& cursor, ExpressionParser& expressions) {
  const Span start = cursor.peek().span;
  CommandDecl command;
  if (atLabel(cursor)) {
    command.name = cursor.qualifiedName("a label");
    cursor.take();
  }
  command.keywordSpan = cursor.peek().span;
  command.isCheck = cursor.take().kind == Check;
  parseSubject(cursor, expressions, command);
  if (cursor.at(For)) parseScope(cursor, command);
  if (cursor.accept(Expect)) {
    const int expected = cursor.number(cursor.accept(Minus));
    if (expected >= 0) command.expect = expected > 0;
  }
  command.span = cursor.since(start);
  return command;
}

}  // namespace

bool atCommand(const Cursor& cursor) {
  return cursor.at(Run) || cursor.at(Check) || atLabel(cursor);
}

CommandDecl parseCommand(Cursor& cursor, ExpressionParser& expressions) {
  CommandDecl command = parseLink(cursor, expressions);
  while (cursor.accept(Implies)) {
    if (!atCommand(cursor))
      cursor.expected("`run` or `check`", "after a command, `=>` chains another");
    std::vector<CommandDecl> earlier = std::move(command.earlier);
    earlier.push_back(std::exchange(command, parseLink(cursor, expressions)));
    command.earlier = std::move(earlier);
  }
  return command;
}

}  // namespace assay::syntax
