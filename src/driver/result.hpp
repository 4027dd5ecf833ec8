#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "analyze/check.hpp"
#include "analyze/clauses.hpp"
#include "audit/audit.hpp"
#include "diagnose/evidence/diagnosis.hpp"
#include "driver/request.hpp"
#include "edit/fix.hpp"
#include "explain/refutation.hpp"

namespace assay {

/// The values are the program's exit statuses.
enum class Status : std::uint8_t { AsExpected = 0, Failed = 1, Error = 2, Undecided = 3 };

/// An error outweighs a failure, which outweighs what is undecided.
Status worse(Status left, Status right);

/// Why the work ended.
enum class Ending : std::uint8_t { Finished, TimedOut, Interrupted, OverLimit };

/// A fix without its answer.
struct Hint {
  std::vector<Span> places;
  std::string text;
};

using Value = std::variant<bool, TupleSet>;

/// The values of the requested expression, one a step, in one exhibit of a command.
struct Evaluation {
  const Command* command = nullptr;
  std::size_t exhibit = 0;
  std::vector<Value> inInstance;
  std::vector<Value> inNearest;  ///< empty if there is no nearest instance
};

/// The instances of a command that were found after its first.
struct Enumeration {
  struct Entry {
    Instance instance;
    std::vector<Step> steps;
  };
  std::vector<Entry> further;
  /// The last move leads to no other within the scope.
  bool exhausted = false;
  /// It was stopped, or met a limit.
  bool cutShort = false;
};

/// Why a command has its verdict, as far as that is known for certain.
struct Explanation {
  /// Of its instance.
  std::optional<explain::Story> story;
  /// If it has none.
  std::optional<explain::Refutation> refutation;
  /// The first member of the sequence `a; b; c` that it asks for at which every trace ends.
  struct Blocked {
    Span member;
    std::size_t position = 0;
  };
  std::optional<Blocked> blocked;
  /// An earlier command with the same conflict.
  const Command* sameAs = nullptr;
  /// Why every instance is a counterexample, if that is so.
  std::optional<explain::Refutation> impossibility;
};

/// What is shown at one time: an instance, or a pair.
struct Exhibit {
  const Instance* instance = nullptr;
  const Instance* nearest = nullptr;
  /// Of `instance`.
  std::span<const Step> steps;
};

/// Everything that is known about one model. Each report is a view of this value.
struct Result {
  Task task = Task::Locate;
  Method method = Method::Default;
  Semantics semantics;
  std::string path;
  std::shared_ptr<const Sources> sources;  ///< never null; every span below lies in these
  std::shared_ptr<const Model> model;      ///< null if it could not be loaded
  /// Of every phase, those of the commands included.
  std::vector<Diagnostic> diagnostics;
  std::vector<CommandResult> commands;
  /// For `Task::List`, which executes none.
  std::vector<const Command*> listed;
  /// The actions of the instance that each command found.
  std::map<const Command*, std::vector<Step>> steps;
  std::map<const Command*, Enumeration> enumerations;
  std::map<const Command*, Statistics> statistics;
  std::map<const Command*, Explanation> explanations;
  /// How many of the diagnostics were known before the search for suspects, if there was one.
  std::optional<std::size_t> earlyDiagnostics;
  /// The stories are of `expression`, and not of the commands' own formulas.
  bool answersWhy = false;
  /// If one was asked for. Its findings are among the diagnostics too.
  std::optional<audit::Audit> audit;
  Localization localization;
  /// Null unless the request asked to keep it, and something was diagnosed to the end.
  std::shared_ptr<DiagnosisSession> session;
  /// Best first. For a model with errors, all that is verified is that it then compiles.
  std::vector<VerifiedFix> fixes;
  /// The model has errors, and its first two fixes are about as likely but mean different things.
  bool fixesTie = false;
  std::vector<Hint> hints;  ///< in place of all fixes, if the request asked for that
  bool written = false;     ///< the first fix is on disk
  std::string expression;
  std::vector<Evaluation> evaluations;
  Ending ending = Ending::Finished;

  [[nodiscard]] Status status() const;
  /// Null unless the command failed and was diagnosed.
  [[nodiscard]] const Diagnosis* diagnosisOf(const Command& command) const;
  /// Null unless it has one.
  [[nodiscard]] const Explanation* explanationOf(const Command& command) const;
  /// What executing the command found.
  [[nodiscard]] Exhibit foundBy(const CommandResult& command) const;
  /// Its pairs, or else what executing it found; then the instances enumerated.
  [[nodiscard]] std::vector<Exhibit> exhibitsOf(const CommandResult& command) const;
  /// The first of them, or one without an instance.
  [[nodiscard]] Exhibit exhibitOf(const CommandResult& command) const;
  /// Null unless one was asked for.
  [[nodiscard]] const Enumeration* enumerationOf(const Command& command) const;
};

Exhibit exhibitOf(const Pair& pair);

/// The number of steps over which the instances are compared: the longer one's.
std::size_t stepCount(const Exhibit& exhibit);

}  // namespace assay
