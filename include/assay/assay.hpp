#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

/// assay as a library: load an Alloy model, check it, locate its fault and fix it.
///
/// Nothing here prints, writes a file or keeps global state, and any thread may call anything.
/// A fault in a model or in the options is a diagnostic, never an exception.
///
/// Later releases may append members to the structs and enumerators to the enums. Initialize
/// structs by member name, and give each `switch` a `default`.
namespace assay::api {

/// Both start at 1; columns count Unicode code points.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// What has no place of its own, such as a missing file, is at the start of the model.
struct Location {
  std::string file;
  Position start;
  Position end;  ///< just past the last character
};

enum class Severity { Error, Warning, Note };

struct Diagnostic {
  Severity severity = Severity::Error;
  Location location;
  std::string message;
  std::string help;  ///< may be empty
  /// A stable name, such as `unknown-name`.
  std::string code = {};
};

enum class CommandKind { Run, Check };

struct Command {
  std::size_t index = 0;
  CommandKind kind = CommandKind::Run;
  std::string label;
  Location location;
};

/// The contents of files, by path, as they would be on disk.
using Files = std::map<std::string, std::string>;

enum class Dialect { Recognize, Alloy4, Alloy6 };

struct LoadOptions {
  /// Read in place of the disk's files, whether or not those exist.
  Files files = {};
  Dialect dialect = Dialect::Recognize;
};

/// A model and its imports, as they were when loaded. Immutable, and cheap to copy.
class Model {
 public:
  // Without a move, there is no empty state.
  Model(const Model&) = default;
  Model& operator=(const Model&) = default;

  /// Whether it is free of errors.
  [[nodiscard]] bool ok() const;
  [[nodiscard]] std::vector<Diagnostic> diagnostics() const;
  /// Empty unless `ok()`.
  [[nodiscard]] std::vector<Command> commands() const;

 private:
  struct State;
  friend struct ModelAccess;
  explicit Model(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

enum class Method { Default, Flack };

/// How an instance is to differ from those before it. The configuration is what is not `var`.
struct Move {
  enum class Kind {
    Any,
    Configuration,
    Trace,  ///< in the same configuration
    Fork,   ///< the same before `step`, and different at it; step 0 gives another first state
  };
  Kind kind = Kind::Any;
  unsigned step = 0;
};

struct Options {
  /// Labels, globs on labels or indices. Empty: every command.
  std::vector<std::string> commands = {};
  /// Globs for the paragraphs that state intent, which are never blamed or edited.
  std::vector<std::string> trust = {};
  /// Globs for the only paragraphs to blame and edit. Empty: all that are not trusted.
  std::vector<std::string> suspect = {};
  Method method = Method::Default;
  bool preventOverflow = false;
  /// How often a function may call itself.
  unsigned recursionDepth = 0;
  unsigned maxFixes = 3;
  /// Absent: 10 for `fix`, and otherwise no limit.
  std::optional<double> timeoutSeconds = {};
  /// Threads; 0 for one a core.
  unsigned jobs = 1;
  /// Ends the work early, with what is known by then.
  std::stop_token stop = {};
  /// For `check`: how many instances of each command to give at most. The limit is 100,000.
  std::size_t instances = 0;
  /// What leads from each instance to the next. The last is repeated.
  std::vector<Move> moves = {};
  /// False: instances that differ only in the names of atoms count as different.
  bool breakSymmetries = true;
};

enum class Verdict { Sat, Unsat, Unknown, Error };

enum class SuspectKind { Wrong, Conflict, Missing, Declaration, Scope, Assertion };

struct Suspect {
  Location location;
  std::string text;
  SuspectKind kind = SuspectKind::Wrong;
  /// Comparable within one ranking only.
  double score = 0;
  /// The operator to look at, as written; empty if none stands out.
  std::string op;
  std::string reason;
  /// It lies within or around a better suspect, so a short list can leave it out.
  bool nested = false;
  /// That of the warning which explains it; otherwise empty.
  std::string code = {};
};

/// Tuples of the names of atoms.
using Relation = std::vector<std::vector<std::string>>;

/// An infinite trace: `states`, the last followed by `states[loop]`. A static model has one state.
struct Instance {
  /// Each has the sigs and fields by name, and a function without parameters as `fun name`.
  std::vector<std::map<std::string, Relation>> states;
  std::size_t loop = 0;
  /// The values of the variables that the solver chose.
  std::multimap<std::string, Relation> witnesses;
};

struct Outcome {
  Command command;
  Verdict verdict = Verdict::Unknown;
  /// The verdict is decided, and is what the kind of command or its `expect` asks for.
  bool asExpected = false;
  std::vector<Suspect> suspects;  ///< for this command alone, best first
  /// The verdict holds for traces of any length.
  bool complete = false;
  /// See `Options::instances`.
  std::vector<Instance> instances = {};
  /// The last move leads to no other instance within the scope.
  bool exhausted = false;
};

struct Edit {
  Location location;
  std::string text;  ///< UTF-8
};

/// A change after which every selected command behaves as expected, within its scope.
struct Fix {
  std::string description;
  /// What sort of change it is, without the answer.
  std::string hint;
  /// They do not overlap, and all refer to the text as it was loaded.
  std::vector<Edit> edits;
  /// Each changed file after the edits, in its own encoding and line ends.
  Files files;
};

/// The values are the exit statuses of the program.
enum class Status { AsExpected = 0, Failed = 1, Error = 2, Undecided = 3 };

struct Report {
  Status status = Status::Error;
  /// False if the timeout, the stop token or a limit on size ended the work before it had an
  /// answer.
  bool complete = true;
  std::vector<Diagnostic> diagnostics;  ///< those of the model included
  std::vector<Outcome> outcomes;        ///< one for each selected command
  std::vector<Suspect> suspects;        ///< over all failing commands, best first
  std::vector<Fix> fixes;               ///< best first
};

/// Reads, parses and type-checks a model and its imports.
[[nodiscard]] Model load(const std::string& path, const LoadOptions& options = {});

/// Executes the selected commands.
[[nodiscard]] Report check(const Model& model, const Options& options = {});

/// `check`, and ranks the suspects if a command fails.
[[nodiscard]] Report locate(const Model& model, const Options& options = {});

/// `locate`, and searches for fixes.
[[nodiscard]] Report fix(const Model& model, const Options& options = {});

}  // namespace assay::api
