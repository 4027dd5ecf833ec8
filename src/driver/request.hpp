#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyze/move.hpp"
#include "diagnose/diagnose.hpp"
#include "driver/warnings.hpp"
#include "instance/evaluator.hpp"
#include "support/stop.hpp"

namespace assay {

enum class Task : std::uint8_t { Check, Locate, Fix, Eval, List };

/// How long `Task::Fix` takes at most, unless the request has a timeout.
constexpr double kDefaultFixSeconds = 10;

/// Asks for every instance. Each is kept in memory, so the enumeration ends here.
constexpr std::size_t kAllInstances = 100'000;

struct Result;

/// What to do with one model.
struct Request {
  Task task = Task::Locate;
  std::string path;
  /// Contents to use instead of the disk's, by path.
  std::map<std::string, std::string> overlays;
  std::optional<Dialect> dialect;
  Semantics semantics;

  /// Labels, globs on labels or indices. Empty: every command.
  std::vector<std::string> commands;
  /// Commands that are not in the file. With any, only `commands` selects some that are.
  struct AddedCommand {
    CommandKind kind = CommandKind::Run;
    std::string formula;
  };
  std::vector<AddedCommand> added;
  /// Their `for` clause, with or without that word.
  std::optional<std::string> addedScope;
  /// An instance that is expected gets a story too.
  bool explainsInstances = false;
  std::vector<std::string> trust;
  std::vector<std::string> suspect;
  std::vector<std::string> guesses;
  std::vector<std::string> keptScopes;
  /// The path of a file of commands that say what the author meant; see `Command::isAnswer`.
  std::optional<std::string> answers;
  /// Also find the next question for the author.
  bool asks = false;
  /// The failure has been explained already, and no fix is needed while there is a question.
  bool continuesDialogue = false;
  /// Verdicts for the same loaded model, which are then not searched for again.
  std::vector<CommandResult> known;
  /// The result can then be given to `searchFixes`.
  bool keepsSession = false;

  /// The path of the model that was handed out. Only the suspect paragraphs may differ from it.
  std::optional<std::string> handout;
  /// A version in which the commands passed: as `loadOldVersion` reads it, or read already.
  std::optional<std::string> since;
  std::shared_ptr<const Model> lastPassing;

  WarningPolicy warnings;
  Method method = Method::Default;
  std::optional<unsigned> pairs;
  std::vector<std::string> withoutSignals;
  /// The path of an instance in Alloy's XML, to explain in place of a search.
  std::optional<std::string> counterexample;

  /// Where to write the one selected command as AIGER, before it is executed.
  std::optional<std::string> aigerFile;
  /// The same for DIMACS.
  std::optional<std::string> cnfFile;
  bool statistics = false;
  /// Each "no instance" is to be confirmed by a search without shortcuts.
  bool doubleCheck = false;

  /// For `Task::Check`: how many instances of each command to find at most; absent for one, and no
  /// enumeration.
  std::optional<std::size_t> instances;
  /// What leads from each instance to the next. The last is repeated; none means `Move::Kind::Any`.
  std::vector<Move> moves;
  bool keepRenamings = false;

  /// For `Task::Check`: also find out what the commands that pass are worth.
  bool audits = false;

  unsigned maxFixes = 3;
  /// The result then lists every hypothesis with its evidence.
  bool listHypotheses = false;
  /// The result then holds hints, and no fix anywhere.
  bool hintsOnly = false;
  /// For `Task::Eval`.
  std::string expression;
  /// For `Task::Eval`: the expressions will come later; see `Exploration`.
  bool explore = false;

  /// Seconds, for all the phases together.
  std::optional<double> timeout;
  unsigned jobs = 1;
  Stop stop;
  /// Told now and then what is being done. Any thread may call it.
  std::function<void(const std::string&)> progress;
  /// Told each verdict as it is reached. Any thread may call it.
  std::function<void(const CommandResult&)> onVerdict;
  /// Called once before the search for suspects, with the verdicts and their explanations.
  std::function<void(const Result&)> onExplained;
};

}  // namespace assay
