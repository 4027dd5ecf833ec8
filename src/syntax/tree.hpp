#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "syntax/token.hpp"

/// A module as it is written, before any name has a meaning.
namespace assay::syntax {

/// A name, with its slashes if it is qualified. Its span is invalid if it was left out.
struct Identifier {
  std::string text;
  Span span;
};

struct Node;

/// `var private disj a, b: disj bound`, or `a = bound`.
struct Decl {
  std::vector<Identifier> names;
  const Node* bound = nullptr;
  Span span;
  bool isVariable = false;
  bool isPrivate = false;
  bool disjointNames = false;
  bool disjointValues = false;
  bool isDefinition = false;
};

enum class NodeKind : std::uint8_t {
  Name,           ///< `text`, the built-in sigs and `this` included; `op` is `At` after an `@`
  Constant,       ///< `op`, with `number` or `text` for a literal
  Unary,          ///< also the prime, and `int[e]`
  Binary,         ///< also the dot
  Brackets,       ///< the target, then the arguments
  Builtin,        ///< `disj` or `pred/totalOrder` with its arguments
  Conditional,    ///< condition, then, else
  Block,          ///< any number of statements
  Quantifier,     ///< `decls` and the body
  Comprehension,  ///< `decls` and the body, if there is one
  Let,            ///< `decls`, each one definition, and the body
};

struct Node {
  NodeKind kind = NodeKind::Name;
  TokenKind op = TokenKind::End;
  TokenKind leftMultiplicity = TokenKind::Set;  ///< of an arrow
  TokenKind rightMultiplicity = TokenKind::Set;
  bool negated = false;
  /// Whether the text ends in a quantifier or `let` that no bracket closes.
  bool endsInBinder = false;
  unsigned height = 1;
  std::int32_t number = 0;
  Span span;
  Span outerSpan;  ///< with the parentheses around it
  Span operatorSpan;
  std::string text;
  std::vector<const Node*> operands;
  std::vector<Decl> decls;

  [[nodiscard]] bool parenthesized() const { return span != outerSpan; }
};

struct ModuleParameter {
  Identifier name;
  bool exact = false;
};

struct OpenDecl {
  Identifier path;
  std::vector<Identifier> arguments;
  Identifier alias;
  Span span;
  bool isPrivate = false;
};

/// What every paragraph has.
struct ParagraphDecl {
  Identifier name;
  Span span;
  Span keywordSpan;
  const Node* body = nullptr;
  bool isPrivate = false;
};

/// One sig. `sig A, B {}` gives two, and an enum gives one and one for each member.
struct SigDecl : ParagraphDecl {
  TokenKind relation = TokenKind::Extends;  ///< to the parents: `Extends`, `In` or `Equal`
  std::vector<Identifier> parents;
  std::span<const Decl> fields;
  TokenKind multiplicity = TokenKind::Set;
  Span multiplicitySpan;
  Span abstractSpan;
  bool isVariable = false;
  bool isFirstOfList = true;
  bool isEnum = false;
  bool isEnumMember = false;
};

struct FunctionDecl : ParagraphDecl {
  std::vector<Decl> parameters;  ///< a receiver is the first, named `this`
  const Node* result = nullptr;  ///< null for a predicate
};

struct MacroDecl : ParagraphDecl {
  std::vector<Identifier> parameters;
};

/// `exactly 1..5:2 A`.
struct ScopeEntry {
  TokenKind subject = TokenKind::Name;  ///< `Name` for a sig, `IntSig`, `Seq` or `Steps`
  Identifier sig;
  int first = 0;
  std::optional<int> last;  ///< absent if the range has no end
  int increment = 1;
  bool isRange = false;
  bool exact = false;
  Span span;
};

/// The name is the label, if one is written.
struct CommandDecl : ParagraphDecl {
  bool isCheck = false;
  Identifier target;
  std::optional<int> overall;
  std::vector<ScopeEntry> scopes;
  Span scopeSpan;
  std::optional<bool> expect;
  /// The commands before this one in `run a => run b`.
  std::vector<CommandDecl> earlier;
};

struct ModuleTree {
  Identifier name;
  std::vector<ModuleParameter> parameters;
  /// Those written, then those that `enum` and `seq` imply.
  std::vector<OpenDecl> opens;
  std::vector<SigDecl> sigs;
  std::vector<ParagraphDecl> facts;
  std::vector<ParagraphDecl> assertions;
  std::vector<FunctionDecl> functions;
  std::vector<MacroDecl> macros;
  std::vector<CommandDecl> commands;
  /// What the paragraphs that have syntax errors may have been meant to declare.
  std::vector<std::string> brokenNames;
  /// False if an error leaves no telling what the module declares or opens.
  bool isUsable = true;
  bool mentionsMeta = false;
  std::deque<Node> nodes;
  std::deque<std::vector<Decl>> fieldLists;
};

}  // namespace assay::syntax
