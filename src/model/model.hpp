#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/expr.hpp"
#include "source/dialect.hpp"
#include "source/source_file.hpp"

namespace assay {

/// Numbers the sigs, built-in ones first, and then the fields, densely from 0.
enum class RelationId : std::uint32_t {};
constexpr std::size_t index(RelationId id) { return static_cast<std::size_t>(id); }

enum class ParagraphKind : std::uint8_t {
  Sig,  ///< its fields and its appended fact included
  Fact,
  Predicate,
  Function,
  Macro,
  Assertion,
  Command,
};

/// A top-level declaration: the unit that is trusted or suspected.
struct Paragraph {
  ParagraphKind kind = ParagraphKind::Fact;
  std::string name;  ///< as declared, without a module; empty if it has none
  Span span;
  Span nameSpan;  ///< the keyword, if it has no name
  /// The formula or expression in its braces: for a sig the appended fact, for a command the
  /// inline body. Null if there is none, and for a macro.
  const Expr* body = nullptr;
  bool bundled = false;  ///< in a library module
};

struct Sig {
  enum class Builtin : std::uint8_t { No, Univ, Int, SeqInt, String };

  RelationId id{};
  std::string name;   ///< as declared
  std::string label;  ///< as the Analyzer prints it: `this/Node`, `ordering/Ord`, `seq/Int`
  Builtin builtin = Builtin::No;
  Span nameSpan;
  Span abstractSpan;
  Span multiplicitySpan;
  const Paragraph* paragraph = nullptr;

  /// `univ` for a top-level sig; null for `univ` and for a subset sig.
  const Sig* parent = nullptr;
  /// The sigs that extend this one, in declaration order.
  std::vector<const Sig*> children;
  /// What a subset sig is `in`, or equal to.
  std::vector<const Sig*> supersets;
  std::vector<const Field*> fields;
  Type type;
  /// `this` in the sig's field bounds and appended fact.
  const Variable* self = nullptr;

  Multiplicity multiplicity = Multiplicity::Set;
  bool isAbstract = false;
  bool isVariable = false;
  bool isPrivate = false;
  bool isEnum = false;  ///< the parent of an enum's members
  bool isMeta = false;
  bool equalsSupersets = false;
  /// The `open` or parameter that makes its scope exact, as util/ordering does.
  std::optional<Span> madeExactBy;

  [[nodiscard]] bool isSubset() const { return !supersets.empty(); }
  [[nodiscard]] bool isTopLevel() const {
    return parent != nullptr && parent->builtin == Builtin::Univ;
  }
};

struct Field {
  RelationId id{};
  std::string name;
  const Sig* owner = nullptr;
  Span nameSpan;
  /// Of `this.field`, with `owner->self` free in the bound. It has no variables.
  Declaration declaration;
  Type type;  ///< of the whole relation, the owner's column included
  unsigned arity = 2;
  bool isVariable = false;  ///< also for a defined field whose definition varies
  bool isPrivate = false;
  bool isDefined = false;  ///< `f = e`
  bool isMeta = false;
};

/// A predicate or function. A parametric module has one for each of its instantiations.
struct Function {
  std::string name;
  std::vector<Declaration> declarations;
  std::vector<const Variable*> parameters;  ///< of all the declarations, in order
  std::optional<Declaration> result;        ///< absent for a predicate
  const Expr* body = nullptr;
  const Paragraph* paragraph = nullptr;
  bool isPrivate = false;
};

enum class ConstraintKind : std::uint8_t {
  Fact,
  SigFact,
  FieldBound,  ///< the bound of a field with its multiplicities, or its definition
  FieldDisjoint,
  Abstract,
  SigMultiplicity,
  SubsetEquality,
};

/// A closed formula that every instance satisfies, wrapped in an implicit `all this` and `always`
/// where the language implies them. A fact is one constraint, however many statements it has.
///
/// Only the shape of an instance is left unsaid: a sig lies in its parent or supersets, siblings
/// are disjoint and never trade atoms, a field's first column lies in its owner, and scopes hold.
struct Constraint {
  ConstraintKind kind = ConstraintKind::Fact;
  const Expr* formula = nullptr;
  Span span;
  const Paragraph* paragraph = nullptr;
  const Sig* sig = nullptr;      ///< null for a fact
  const Field* field = nullptr;  ///< for the two kinds about fields
};

/// One entry of a `for` clause: `3 A`, `exactly 3 A` or the growing `1..5:2 A`.
struct SigScope {
  const Sig* sig = nullptr;
  int count = 0;
  int lastCount = 0;  ///< above `count` only for a growing scope
  int increment = 1;
  bool exact = false;
  Span span;
};

struct StepScope {
  int least = 1;
  std::optional<int> most;  ///< absent for `1.. steps`
  Span span;
};

/// A `for` clause as written; nothing is derived yet.
struct ScopeClause {
  std::optional<int> overall;
  std::optional<int> bitWidth;
  std::optional<int> sequenceLength;
  std::optional<StepScope> steps;
  std::vector<SigScope> sigs;
  Span span;  ///< the whole command, if it has no clause
};

enum class CommandKind : std::uint8_t { Run, Check };

struct Command {
  std::size_t index = 0;
  CommandKind kind = CommandKind::Run;
  std::string label;
  Span span;
  /// For a check, the assertion, not negated. For a run, the inline body or an implicit call,
  /// under an implicit `some` over the parameters if there are any.
  const Expr* formula = nullptr;
  /// The assertion, predicate or function named, or the command's own paragraph if it has a body.
  const Paragraph* target = nullptr;
  ScopeClause scope;
  std::optional<bool> expect;
  bool isDefault = false;  ///< supplied because the file has no command
  bool isAnswer = false;   ///< read from `Model::answersFile`
  /// The commands before this one in `run a => run b`. The first of them that fails gives the
  /// verdict.
  std::vector<Command> earlier;

  /// Whether the command behaves as expected by finding an instance, rather than none.
  [[nodiscard]] bool expectsInstance() const { return expect.value_or(kind == CommandKind::Run); }
};

/// Two fields of a `one` sig that `pred/totalOrder` makes a linear order of `elements`.
struct Ordering {
  const Sig* elements = nullptr;
  const Field* first = nullptr;
  const Field* next = nullptr;
};

/// A well-typed model with everything it imports. Immutable, so threads may share it.
struct Model {
  std::shared_ptr<const Sources> sources;
  Dialect dialect = Dialect::Alloy6;
  /// The file of the author's answers to questions, which holds only commands.
  std::optional<FileId> answersFile;

  const Sig* univ = nullptr;
  const Sig* integers = nullptr;
  const Sig* sequenceIndices = nullptr;
  const Sig* strings = nullptr;

  /// In `RelationId` order, in which a sig follows its parent and supersets.
  std::vector<const Sig*> sigs;
  std::vector<const Field*> fields;
  std::vector<const Function*> functions;
  std::vector<const Paragraph*> paragraphs;
  std::vector<Constraint> constraints;
  std::vector<Ordering> orderings;
  std::vector<Command> commands;
  bool hasVariableRelations = false;

  /// Owns what the pointers above point to, and what resolving further text needs.
  struct Storage;
  std::shared_ptr<const Storage> storage;

  [[nodiscard]] std::size_t relationCount() const { return sigs.size() + fields.size(); }
};

}  // namespace assay
