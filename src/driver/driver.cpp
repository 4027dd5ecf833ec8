#include "driver/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <new>
#include <utility>

#include "amend/amend.hpp"
#include "analyze/double_check.hpp"
#include "compare/reversals.hpp"
#include "diagnose/diagnose.hpp"
#include "driver/evaluation.hpp"
#include "driver/explanations.hpp"
#include "driver/exploration.hpp"
#include "driver/export.hpp"
#include "driver/given_instance.hpp"
#include "driver/handout.hpp"
#include "driver/hints.hpp"
#include "driver/selection.hpp"
#include "driver/versions.hpp"
#include "edit/trust.hpp"
#include "lint/lint.hpp"
#include "prose/audit.hpp"
#include "prose/question.hpp"
#include "resolve/file_finder.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

/// `fix` often uses its whole budget, so it ends early enough to unwind and print within it.
constexpr double kFixReserveShare = 0.1;
constexpr double kLongestFixReserve = 0.4;
/// One command that is too hard must leave time to diagnose those that have failed.
constexpr double kCheckShare = 0.8;
/// So must the warnings, the explanations and the double check.
constexpr double kLintShare = 0.1;
constexpr double kExplanationShare = 0.3;
constexpr double kDoubleCheckShare = 0.3;
/// However long the search for hypotheses could go on, it leaves time to verify the best of them.
constexpr double kSearchShare = 0.65;

std::optional<double> timeLimitOf(const Request& request) {
  if (request.task == Task::Fix) return request.timeout.value_or(kDefaultFixSeconds);
  return request.timeout;
}

Stop stopOf(const Request& request) {
  const std::optional<double> limit = timeLimitOf(request);
  if (!limit || request.task != Task::Fix) return request.stop.child(limit);
  return request.stop.child(*limit - std::min(*limit * kFixReserveShare, kLongestFixReserve));
}

/// Carries one request through its phases, each of which adds to the result.
class Execution {
 public:
  explicit Execution(const Request& request)
      : request_(request),
        limit_(timeLimitOf(request)),
        analysis_{request.semantics, request.jobs, stopOf(request)} {
    if (limit_) hurry_ = analysis_.stop.child(*limit_ * kSearchShare);
    result_.task = request.task;
    result_.method = request.method;
    result_.semantics = request.semantics;
    result_.path = request.path;
    result_.expression = request.expression;
    result_.sources = std::make_shared<Sources>();
  }

  /// `loaded` is null if the model is still to be read.
  Result run(const LoadResult* loaded) && {
    return finish([&] {
      const LoadResult read = loaded != nullptr ? *loaded : load();
      adopt(read);
      if (result_.model) analyze(*result_.model);
      if (!result_.model && request_.task == Task::Fix) amend(read);
    });
  }

  Result goOnFrom(Result located) && {
    result_ = std::move(located);
    result_.task = Task::Fix;
    return finish([&] { adopt(result_.session->searchFixes(request_.maxFixes, analysis_.stop)); });
  }

 private:
  Result finish(FunctionRef<void()> work) {
    try {
      work();
    } catch (const Cancelled&) {
      noteStop();
    } catch (const LimitError& error) {
      noteLimit(error.diagnostic());
    } catch (const DiagnosticError& error) {
      result_.diagnostics.push_back(error.diagnostic());
    } catch (const InternalError& error) {
      result_.diagnostics.push_back(error.diagnostic());
    } catch (const std::bad_alloc&) {
      noteLimit({.code = Code::Limit,
                 .message = "ran out of memory",
                 .help = "try a smaller scope, or `--jobs 1`"});
    } catch (const std::exception& error) {
      result_.diagnostics.push_back({.message = fmt::format("internal error: {}", error.what())});
    }
    settleDiagnostics();
    if (result_.ending != Ending::Finished) result_.session.reset();
    return std::move(result_);
  }

  [[nodiscard]] LoadResult load() const {
    // `fix` makes a longer search for corrections, which would repeat the short one.
    return loadAndLint(request_.path, loadOptions(), /*suggest=*/request_.task != Task::Fix);
  }

  [[nodiscard]] LoadOptions loadOptions() const {
    return {request_.dialect, overlaysOf(request_), analysis_.stop, request_.answers};
  }

  void amend(LoadResult loaded) {
    announce("searching for a fix");
    Amendments found = findAmendments(loaded, loadOptions(), request_.semantics, request_.maxFixes);
    result_.diagnostics = std::move(loaded.diagnostics);
    const auto isOfAnswers = [&](const TextEdit& edit) {
      return loaded.sources->file(edit.span.file).path() == request_.answers;
    };
    for (Fix& fix : found.fixes) {
      if (std::ranges::none_of(fix.edits, isOfAnswers)) result_.fixes.push_back({std::move(fix)});
    }
    result_.fixesTie = found.tie;
  }

  void adopt(const LoadResult& loaded) {
    result_.sources = loaded.sources;
    result_.model = loaded.model;
    result_.diagnostics = loaded.diagnostics;
  }

  void analyze(const Model& model) {
    const std::vector<const Command*> selected = selectCommands(model, request_.commands);
    if (request_.task == Task::List) {
      result_.listed = selected;
      return;
    }
    const Trust trust(
        model, Intent{request_.trust, request_.suspect, request_.guesses, request_.keptScopes});
    if (request_.handout) {
      const std::vector<Diagnostic> departures =
          departuresFromHandout(model, request_, analysis_.stop);
      if (!departures.empty()) return record(departures);
    }
    const std::shared_ptr<const Model> passing = lastPassing();
    if (request_.aigerFile) exportAiger(result_, selected, *request_.aigerFile, analysis_);
    if (request_.cnfFile) exportCnf(result_, selected, *request_.cnfFile, analysis_);
    if (request_.statistics) measure(model, selected);
    check(model, selected);
    const Roles roles(model);
    readSteps(model, roles);
    if (request_.task != Task::Eval && !request_.audits) lint(model, roles);
    if (request_.doubleCheck) confirm(model);
    announce("explaining");
    const bool failed = std::ranges::any_of(result_.commands, &CommandResult::failed);
    const bool ranks = request_.task != Task::Check && (failed || request_.task != Task::Eval);
    if (!tellStories(roles) || (!ranks && !argue(roles))) noteStop();
    if (request_.audits) audit(model, roles);
    if (request_.task == Task::Check) return enumerate(roles);
    if (ranks) rankSuspects(model, roles, trust, passing.get());
    if (request_.task != Task::Eval) return;
    request_.explore ? requireInstance(result_) : evaluateExpression(result_, analysis_);
  }

  [[nodiscard]] std::shared_ptr<const Model> lastPassing() const {
    if (!request_.since) return request_.lastPassing;
    const LoadResult old = loadOldVersion(*request_.since, request_, analysis_.stop);
    if (old.model) return old.model;
    throw ModelError(Code::UnreadableFile, {},
                     fmt::format("the old version `{}` cannot be used: {}", *request_.since,
                                 old.diagnostics.front().message));
  }

  /// Before solving, which is what may never end. A command with an error reports that itself.
  void measure(const Model& model, const std::vector<const Command*>& selected) {
    announce("counting clauses");
    for (const Command* command : selected) {
      try {
        const Scope scope = deriveScope(model, *command);
        result_.statistics[command] =
            statisticsOf(model, *command, scope, model.hasVariableRelations ? scope.mostSteps : 1,
                         request_.semantics, analysis_.stop);
      } catch (const DiagnosticError&) {
        continue;
      }
    }
  }

  void check(const Model& model, const std::vector<const Command*>& selected) {
    announce("executing the commands");
    AnalysisOptions options = analysis_;
    options.progress = request_.progress;
    options.onVerdict = request_.onVerdict;
    if (limit_ && request_.task != Task::Check && selected.size() > 1) {
      options.stop = analysis_.stop.child(*limit_ * kCheckShare);
    }
    if (request_.counterexample) {
      checkAroundGiven(model, selected, options);
    } else if (std::ranges::equal(request_.known, selected, {}, &CommandResult::command)) {
      result_.commands = request_.known;
    } else {
      result_.commands = checkCommands(model, selected, options);
    }
    for (const CommandResult& command : result_.commands) record(command.diagnostics);
    if (std::ranges::all_of(result_.commands, &CommandResult::decided)) return;
    analysis_.stop.check();
    if (options.stop.requested()) noteStop();
  }

  /// The given instance decides one command; the others are executed as usual.
  void checkAroundGiven(const Model& model, std::vector<const Command*> selected,
                        const AnalysisOptions& options) {
    auto sources = std::make_shared<Sources>(*result_.sources);
    const FileId file = sources->add(
        FileFinder(request_.overlays, /*useDisk=*/true).mainFile(*request_.counterexample));
    result_.sources = sources;
    CommandResult given =
        acceptCounterexample(model, selected, readInstanceXml(model, *sources, file), analysis_);
    given_ = given.command;
    const auto position = std::ranges::find(selected, given_) - selected.begin();
    selected.erase(selected.begin() + position);
    result_.commands = checkCommands(model, selected, options);
    result_.commands.insert(result_.commands.begin() + position, std::move(given));
  }

  void confirm(const Model& model) {
    announce("double-checking");
    AnalysisOptions options = analysis_;
    options.progress = request_.progress;
    if (limit_ && request_.task != Task::Check &&
        std::ranges::any_of(result_.commands, &CommandResult::failed))
      options.stop = analysis_.stop.child(*limit_ * kDoubleCheckShare);
    doubleCheck(model, result_.commands, options);
    for (const CommandResult& command : result_.commands) record(command.diagnostics);
    if (options.stop.requested() &&
        std::ranges::any_of(result_.commands, &CommandResult::unconfirmed))
      noteStop();
  }

  void readSteps(const Model& model, const Roles& roles) {
    for (const CommandResult& result : result_.commands) {
      if (!result.instance) continue;
      result_.steps[result.command] = stepsOf(model, roles, result.executed(), *result.instance,
                                              request_.semantics, analysis_.stop);
    }
  }

  void enumerate(const Roles& roles) {
    if (!request_.instances) return;
    announce("finding more instances");
    enumerateInstances(result_, request_, roles, analysis_);
    if (std::ranges::none_of(result_.enumerations,
                             [](const auto& each) { return each.second.cutShort; }))
      return;
    analysis_.stop.check();
    result_.ending = Ending::OverLimit;
  }

  void lint(const Model& model, const Roles& roles) {
    announce("looking for traps");
    AnalysisOptions options = analysis_;
    if (limit_ && request_.task != Task::Check)
      options.stop = analysis_.stop.child(*limit_ * kLintShare);
    BehaviourWarnings found = lintBehaviour(model, roles, result_.commands, options);
    const std::vector<std::string> open = found.open;
    record(warningsOf(model, std::move(found)));
    // Beside a failure, nobody takes the result for a clean one.
    if (!open.empty() && std::ranges::all_of(result_.commands, &CommandResult::asExpected))
      record({noteOnOpenQuestions(open, /*isAudit=*/false)});
  }

  void audit(const Model& model, const Roles& roles) {
    announce("auditing");
    const audit::Audit& found =
        result_.audit.emplace(audit::auditOf(model, roles, result_.commands, analysis_));
    BehaviourWarnings all = found.warnings;
    std::ranges::move(warningsOf(model, found), std::back_inserter(all.warnings));
    record(warningsOf(model, std::move(all)));
    if (found.isCutShort) return noteStop();
    if (std::vector<std::string> open = openQuestionsOf(model, found); !open.empty())
      record({noteOnOpenQuestions(std::move(open), /*isAudit=*/true)});
  }

  /// Returns false if it was stopped.
  bool explain(FunctionRef<void(const AnalysisOptions&)> add) {
    AnalysisOptions options = analysis_;
    if (limit_ && request_.task != Task::Check)
      options.stop = analysis_.stop.child(*limit_ * kExplanationShare);
    try {
      if (!request_.continuesDialogue) add(options);
      return true;
    } catch (const Cancelled&) {
      return false;
    }
  }

  bool tellStories(const Roles& roles) {
    return explain(
        [&](const auto& options) { addStories(result_, request_, roles, options, given_); });
  }

  bool argue(const Roles& roles) {
    return explain([&](const auto& options) { addArguments(result_, request_, roles, options); });
  }

  void rankSuspects(const Model& model, const Roles& roles, const Trust& trust,
                    const Model* passing) {
    // A reader who waits for the arguments gets them first. Otherwise they are found meanwhile.
    const bool arguesFirst = request_.onExplained != nullptr;
    if (arguesFirst && !argue(roles)) noteStop();
    // The ranking quotes warnings, also those that are not shown.
    const std::vector<Diagnostic> warnings = result_.diagnostics;
    settleDiagnostics();
    result_.earlyDiagnostics = result_.diagnostics.size();
    if (request_.onExplained) request_.onExplained(result_);
    const bool fixing = request_.task == Task::Fix;
    announce(fixing ? "searching for a fix" : "ranking the suspects");
    const DiagnoseOptions options{.analysis = analysis_,
                                  .pairing = {.method = request_.method,
                                              .pairs = request_.pairs,
                                              .givenCounterexample = given_ != nullptr,
                                              .startsFromFound = true},
                                  .withoutSignals = request_.withoutSignals,
                                  .warnings = warnings,
                                  .reversals = passing != nullptr
                                                   ? compare::reversalsOf(*passing, model)
                                                   : std::vector<std::vector<TextEdit>>{},
                                  .maxFixes = fixing ? request_.maxFixes : 0,
                                  .listHypotheses = request_.listHypotheses,
                                  .asks = request_.asks,
                                  .fixesOnlyAtEnd = request_.continuesDialogue,
                                  .hurry = hurry_,
                                  .progress = request_.progress};
    std::vector<CommandResult> evidence = result_.commands;
    for (CommandResult& each : evidence) {
      if (each.brokenAt != nullptr) each = {each.command, Verdict::Error};
    }
    // Only the given instance is to be explained, but a fix has to answer for every command.
    if (given_ != nullptr && request_.task != Task::Fix) {
      std::erase_if(evidence, [this](const CommandResult& other) {
        return other.failed() && other.command != given_;
      });
    }
    const auto session = std::make_shared<DiagnosisSession>(model, evidence, trust, options);
    Localization ranked;
    bool isArgued = true;
    parallelFor(analysis_.jobs, 2, [&](std::size_t task) {
      if (task == 1) {
        ranked = session->diagnose();
      } else if (!arguesFirst) {
        isArgued = argue(roles);
      }
    });
    if (!isArgued) noteStop();
    adopt(std::move(ranked));
    if (request_.keepsSession) result_.session = session;
    const Localization& found = result_.localization;
    if (!found.contradictoryAnswers.empty()) record({warningOnAnswers(found.contradictoryAnswers)});
    if (found.complete && !request_.continuesDialogue)
      addImpossibleAssertions(result_, roles, analysis_);
  }

  void adopt(Localization found) {
    result_.fixes = std::move(found.fixes);
    if (!found.complete) noteStop();
    result_.localization = std::move(found);
  }

  void settleDiagnostics() {
    request_.warnings.apply(result_.diagnostics);
    if (request_.hintsOnly) withholdAnswers(result_);
  }

  /// Several commands can meet the same mistake, which is then reported once.
  void record(const std::vector<Diagnostic>& diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics) {
      const auto same = [&](const Diagnostic& other) {
        return other.span == diagnostic.span && other.message == diagnostic.message;
      };
      if (std::ranges::none_of(result_.diagnostics, same)) {
        result_.diagnostics.push_back(diagnostic);
      }
    }
  }

  void noteStop() {
    if (result_.ending != Ending::Finished) return;
    Diagnostic note{.code = Code::Stopped, .severity = Severity::Note};
    if (request_.stop.requested() || !limit_) {
      result_.ending = Ending::Interrupted;
      note.message = "interrupted; this is what was known by then";
    } else {
      result_.ending = Ending::TimedOut;
      note.message =
          fmt::format("the limit of {:g} s was reached; this is what was known by then", *limit_);
      note.help = "`--timeout SECONDS` sets the limit";
    }
    result_.diagnostics.push_back(std::move(note));
  }

  void noteLimit(Diagnostic diagnostic) {
    result_.ending = Ending::OverLimit;
    diagnostic.severity = Severity::Warning;
    result_.diagnostics.push_back(std::move(diagnostic));
  }

  void announce(const std::string& phase) const {
    if (request_.progress) request_.progress(phase);
  }

  const Request& request_;
  std::optional<double> limit_;
  AnalysisOptions analysis_;
  std::optional<Stop> hurry_;
  Result result_;
  /// The command that the given counterexample is of.
  const Command* given_ = nullptr;
};

}  // namespace

Result execute(const Request& request) { return Execution(request).run(nullptr); }

Result execute(const Request& request, const LoadResult& loaded) {
  return Execution(request).run(&loaded);
}

Result searchFixes(const Request& request, Result located) {
  return Execution(request).goOnFrom(std::move(located));
}

}  // namespace assay
