#include "cli/options.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "driver/answers.hpp"
#include "prose/lessons.hpp"
#include "report/wording.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

constexpr unsigned kMostJobs = 256;
constexpr unsigned kMostOfAnything = 1000;
constexpr std::size_t kHelpColumn = 30;

struct Verb {
  Task task;
  const char* name;
  const char* description;
  /// It executes one formula from the command line, and explains the verdict either way.
  bool asksWhy = false;
  bool audits = false;
  bool asks = false;
};

constexpr std::array kVerbs{
    Verb{Task::Check, "check", "Execute commands, say which fail and show their instances"},
    Verb{Task::Locate, "locate", "Check, then rank the expressions to blame (the default)"},
    Verb{Task::Fix, "fix", "Locate, then print verified edits as unified diffs"},
    Verb{Task::Fix, "debug", "Explain, then ask what was meant until one fix convinces", false,
         false, true},
    Verb{Task::Check, "why", "Show how a formula can hold, or argue why it cannot", true},
    Verb{Task::Check, "audit", "Check, then say what the commands that pass are worth", false,
         true},
    Verb{Task::Eval, "eval", "Evaluate an expression in a counterexample and its nearest instance"},
    Verb{Task::List, "commands", "List the commands without executing them"},
};

/// Declares the options of one verb, under the heading last given.
class OptionGroups {
 public:
  explicit OptionGroups(CLI::App& app) : app_(app) {}

  void heading(const std::string& text) { app_.option_defaults()->group(text); }

  void flag(const char* name, bool& target, const char* help) { app_.add_flag(name, target, help); }

  CLI::Option* value(const char* name, const char* placeholder, const char* help,
                     const std::function<void(const std::string&)>& store) {
    const auto storeAll = [store](const CLI::results_t& texts) {
      std::ranges::for_each(texts, store);
      return true;
    };
    return app_.add_option(name, storeAll, help)->type_name(placeholder)->take_last();
  }

  CLI::Option* text(const char* name, const char* placeholder, std::optional<std::string>& target,
                    const char* help) {
    return value(name, placeholder, help, [&target](const std::string& given) { target = given; });
  }

  void list(const char* name, const char* placeholder, std::vector<std::string>& target,
            const char* help) {
    value(name, placeholder, help, [&target](const std::string& given) {
      target.push_back(given);
    })->take_all();
  }

  template <typename Target>
  void count(const char* name, Target& target, unsigned least, unsigned most, const char* help) {
    value(name, "N", help, [=, &target](const std::string& given) {
      unsigned number = 0;
      if (!CLI::detail::lexical_cast(given, number) || number < least || number > most) {
        throw ProgramError(fmt::format("{} takes a whole number from {} to {}, not `{}`", name,
                                       least, most, given));
      }
      target = number;
    });
  }

  void seconds(const char* name, std::optional<double>& target, const char* help) {
    value(name, "SECONDS", help, [name, &target](const std::string& given) {
      double number = 0;
      if (!CLI::detail::lexical_cast(given, number) || !std::isfinite(number) || number <= 0) {
        throw ProgramError(fmt::format("{} takes a positive number, not `{}`", name, given));
      }
      target = number;
    });
  }

  /// `words` are separated by bars, in the order of the enumerators.
  template <typename Enum, typename Target>
  void choice(const char* name, const char* words, Target& target, const char* help) {
    value(name, words, help, [=, &target](const std::string& given) {
      const std::vector<std::string> choices = CLI::detail::split(words, '|');
      const auto found = std::ranges::find(choices, given);
      if (found == choices.end()) {
        throw ProgramError(fmt::format("{} takes {}, not `{}`", name, words, given));
      }
      target = static_cast<Enum>(found - choices.begin());
    });
  }

 private:
  CLI::App& app_;
};

void addSemanticsOptions(OptionGroups& options, Request& request) {
  options.flag("--no-overflow", request.semantics.preventOverflow,
               "Prevent integer overflows. Default: wrap around");
  options.count("--recursion-depth", request.semantics.recursionDepth, 0, kMostOfAnything,
                "How often a function may call itself. Default: 0");
  options.choice<Dialect>("--dialect", "4|6", request.dialect,
                          "The version of Alloy. Default: recognised from the text");
}

void addModelOptions(OptionGroups& options, Request& request) {
  options.heading("The model");
  options.list("--command", "SEL", request.commands,
               "A label, a glob on labels or a 0-based index; repeatable. Default: all");
  const auto adding = [&](const char* name, CommandKind kind, const char* help) {
    options
        .value(name, "FORMULA", help,
               [kind, &request](const std::string& given) {
                 request.added.push_back({kind, given});
               })
        ->take_all();
  };
  adding("--run", CommandKind::Run, "Execute this as a `run`, in place of the file's; repeatable");
  adding("--check", CommandKind::Check, "The same for a `check`");
  options.text("--scope", "SCOPE", request.addedScope,
               "Their scope, as in `4 but 2 Node`. Default: 3");
  CLI::Option* file =
      options.text("--answers", "FILE", request.answers,
                   "Commands that say what was meant, as `assay debug` writes them");
  options
      .value("--answer", "COMMAND", "One such command, in place of a file; repeatable",
             [&request](const std::string& given) { addAnswers(request, given); })
      ->take_all()
      ->excludes(file);
  addSemanticsOptions(options, request);
  options.text("--template", "FILE", request.handout,
               "Refuse a model that is not this with the --suspect paragraphs filled in");
  options.text("--counterexample", "FILE.xml", request.counterexample,
               "Use this instance, exported by the Alloy Analyzer, in place of a search");
}

void addBlameOptions(OptionGroups& options, Request& request) {
  // One set of flags can be passed to every verb; `check` only leaves these out of its help.
  options.heading(request.task == Task::Check ? "" : "Blame");
  options.list("--trust", "GLOB", request.trust,
               "Paragraphs or modules that state intent, never blamed or edited; repeatable");
  options.list("--suspect", "GLOB", request.suspect,
               "Blame and edit only these paragraphs; repeatable");
  options.list("--guess", "GLOB", request.guesses,
               "Assertions that may well be wrong themselves; repeatable");
  options.list("--keep-scope", "GLOB", request.keptScopes,
               "Commands whose scope is meant; repeatable");
  options.text("--since", "OLD", request.since,
               "Suspect what changed since this file, or revision in git");
  options.choice<Method>("--method", "default|flack", request.method,
                         "flack: the published algorithm alone");
  options.count("--pairs", request.pairs, 1, kMostOfAnything,
                "Pairs of counterexample and nearest instance. Default: up to 5");
  options.list("--without-signal", "NAME", request.withoutSignals,
               "Rank without one kind of evidence; repeatable");
  options.flag("--evidence", request.listHypotheses,
               "List every hypothesis and its measures in the JSON report");
  options.flag("--hint", request.hintsOnly, "Say where and what sort of change, never the answer");
}

void addEnumerationOptions(OptionGroups& options, Request& request) {
  options.heading("Instances");
  options.value("--instances", "N|all", "Up to this many different instances of each command",
                [&request](const std::string& given) {
                  std::size_t number = kAllInstances;
                  if (given != "all" && (!CLI::detail::lexical_cast(given, number) || number < 1 ||
                                         number >= kAllInstances)) {
                    throw ProgramError(fmt::format(
                        "--instances takes `all` or a whole number from 1 to {}, not `{}`",
                        kAllInstances - 1, given));
                  }
                  request.instances = number;
                });
  options
      .value("--next", "MOVE", "any, configuration, trace, first-state or fork:STEP; repeatable",
             [&request](const std::string& given) {
               const std::optional<Move> move = moveNamed(given);
               if (!move)
                 throw ProgramError(fmt::format("--next takes {}, not `{}`", kMoveNames, given));
               request.moves.push_back(*move);
             })
      ->take_all();
  options.flag("--no-symmetry-breaking", request.keepRenamings,
               "Count instances that differ only in the names of atoms");
}

void addWarningOptions(OptionGroups& options, Invocation& invocation) {
  options.heading("Warnings");
  options.list("--allow", "CODE", invocation.allowed,
               "Leave these out, or all with `warnings`; repeatable");
  options.list("--deny", "CODE", invocation.denied,
               "Count these as errors, or all with `warnings`; repeatable");
}

void addOutputOptions(OptionGroups& options, Invocation& invocation) {
  const Task task = invocation.request.task;
  options.heading("Output");
  options.choice<Format>("--format", "text|json|sarif", invocation.format, "Default: text");
  options.flag("--tables", invocation.tables,
               "Show instances in full, each beside its nearest one");
  options.flag("--near-misses", invocation.nearMisses,
               "Also show the instances that break one member of a conflict");
  options.text("--html", "FILE", invocation.htmlFile, "Also write the report as a web page");
  options.text("--xml", "FOLDER", invocation.xmlFolder,
               "Also write each instance as XML for the Alloy Analyzer");
  options.text("--dot", "FOLDER", invocation.dotFolder, "Also write each instance for Graphviz");
  options.text("--aiger", "FILE", invocation.request.aigerFile,
               "Also write the selected command for a model checker");
  options.text("--cnf", "FILE", invocation.request.cnfFile,
               "Also write the selected static command for a SAT solver");
  options.flag("--stats", invocation.request.statistics,
               "Name the formulas that cost the most clauses");
  options.choice<ColourChoice>("--color", "auto|always|never", invocation.colour,
                               "auto: on a terminal, unless NO_COLOR is set");
  if (task == Task::Locate || task == Task::Fix) {
    options.count("--top", invocation.listedSuspects, 1, kMostOfAnything,
                  "Suspects in the text report. Default: 5");
  }
  if (task == Task::Fix) {
    options.count("--max-fixes", invocation.request.maxFixes, 1, kMostOfAnything, "Default: 3");
    options.flag("--write", invocation.write, "Apply the first fix to the file");
  }
}

void addOptions(CLI::App& app, Invocation& invocation) {
  Request& request = invocation.request;
  if (request.task != Task::Fix && request.task != Task::Eval && !request.explainsInstances) {
    app.add_option("PATH", invocation.paths,
                   "Models, folders of .als files, or - for standard input")
        ->type_name("")
        ->required();
  } else {
    const auto store = [&](const std::string& path) { invocation.paths.push_back(path); };
    app.add_option_function<std::string>("MODEL", store, "The model, or - for standard input")
        ->type_name("")
        ->required();
  }
  if (request.explainsInstances) {
    const auto store = [&](const std::string& text) {
      request.added.push_back({CommandKind::Run, text});
    };
    app.add_option_function<std::string>("FORMULA", store, "A formula, or actions joined by `;`")
        ->type_name("")
        ->required();
  }
  if (request.task == Task::Eval) {
    request.explore = true;
    const auto store = [&](const std::string& text) {
      request.expression = text;
      request.explore = false;
    };
    app.add_option_function<std::string>(
           "EXPR", store,
           "A formula or expression; it may name atoms. Default: one from each line of input")
        ->type_name("");
  }
  OptionGroups options(app);
  addModelOptions(options, request);
  addBlameOptions(options, request);
  if (request.task == Task::Check && !request.audits) addEnumerationOptions(options, request);
  addWarningOptions(options, invocation);
  addOutputOptions(options, invocation);
  options.heading("Resources");
  options.seconds("--timeout", request.timeout,
                  request.task == Task::Fix ? "The whole budget. Default: 10"
                                            : "For each model; then print what is known");
  options.flag("--double-check", request.doubleCheck,
               "Confirm each \"no instance\" by a slower search without shortcuts");
  options.count("--jobs", request.jobs, 1, kMostJobs, "Threads. Default: one for each core");
  if (request.task != Task::List) return;
  const std::set<std::string> ofUse{"PATH", "--help", "--command", "--dialect", "--format"};
  for (CLI::Option* option : app.get_options()) {
    if (!ofUse.contains(option->get_name())) option->group("");
  }
}

void addFormatterOptions(CLI::App& app, Invocation& invocation) {
  app.footer("Exit status: 1 if --check finds a file to change; 2 if one has a syntax error.");
  app.add_option("PATH", invocation.paths, "Models, folders of .als files, or - for standard input")
      ->type_name("")
      ->required();
  OptionGroups options(app);
  options.flag("--check", invocation.onlyCheck, "List the files that would change");
  options.flag("--write", invocation.write, "Change the files instead of printing one");
  options.choice<Dialect>("--dialect", "4|6", invocation.request.dialect,
                          "The version of Alloy. Default: recognised from the text");
}

void addComparisonOptions(CLI::App& app, Invocation& invocation) {
  Request& request = invocation.request;
  app.footer("Exit status: 0 they mean the same; 1 they do not; 2 one has errors; 3 undecided.");
  app.add_option("OLD", invocation.oldVersion, "A model, or REVISION or REVISION:PATH in git")
      ->type_name("")
      ->required();
  const auto store = [&](const std::string& path) { invocation.paths.push_back(path); };
  app.add_option_function<std::string>("NEW", store, "The model, or - for standard input")
      ->type_name("")
      ->required();
  OptionGroups options(app);
  options.list("--command", "SEL", request.commands,
               "Compare in the scopes of these commands; repeatable. Default: all");
  options.value("--scope", "SCOPE", "Compare in this scope instead, as in `4 but 2 Node`",
                [&](const std::string& given) {
                  request.addedScope = given;
                  request.added = {{CommandKind::Run, ""}};
                });
  addSemanticsOptions(options, request);
  options.choice<Format>("--format", "text|json", invocation.format, "Default: text");
  options.flag("--tables", invocation.tables, "Show instances in full");
  options.choice<ColourChoice>("--color", "auto|always|never", invocation.colour,
                               "auto: on a terminal, unless NO_COLOR is set");
  options.seconds("--timeout", request.timeout, "Then print what is known");
}

void requireNoModel(const char* usage, const std::optional<std::string>& output) {
  if (output && (output->ends_with(".als") || output->ends_with(".md")))
    throw ProgramError(fmt::format("{} to write, and `{}` looks like a model", usage, *output));
}

void requireConsistent(const Invocation& invocation) {
  if (invocation.write && invocation.request.hintsOnly) {
    throw ProgramError("--write would give away the answer that --hint withholds");
  }
  if (invocation.request.handout && invocation.request.suspect.empty())
    throw ProgramError("--template needs --suspect, for the paragraphs that are to be filled in");
  if (invocation.write && invocation.onlyCheck)
    throw ProgramError("give --check or --write, not both");
  if (invocation.request.addedScope && invocation.request.added.empty())
    throw ProgramError("--scope is for --run and --check");
  const auto fromInput = std::ranges::count(invocation.paths, "-");
  if (fromInput > 1) throw ProgramError("standard input can be read only once");
  if (fromInput > 0 && invocation.write) throw ProgramError("--write needs a file, not `-`");
  if (fromInput > 0 && invocation.request.explore)
    throw ProgramError(
        "`eval` without an expression reads those from standard input, so the model must be a "
        "file");
  if (invocation.request.explore && (invocation.htmlFile || invocation.xmlFolder ||
                                     invocation.dotFolder || invocation.format == Format::Sarif))
    throw ProgramError("--html, --xml, --dot and SARIF need an expression");
  if (invocation.request.keepRenamings && invocation.request.counterexample)
    throw ProgramError("give --no-symmetry-breaking or --counterexample, not both");
  requireNoModel("--html takes the page", invocation.htmlFile);
  requireNoModel("--cnf takes the file", invocation.request.cnfFile);
  requireNoModel("--aiger takes the file", invocation.request.aigerFile);
}

/// Null if the arguments name no model. Puts the default verb in front if need be.
const Verb* verbOf(std::vector<std::string>& arguments) {
  if (arguments.empty()) throw ProgramError("name a model, as in `assay model.als`");
  const std::string& first = arguments.front();
  if (first == "help") arguments.front() = "--help";
  if (first == "-h" || first == "--help" || first == "--version" || first == "lsp" ||
      first == "explain" || first == "fmt" || first == "diff")
    return nullptr;
  const auto named = [&](const Verb& verb) { return arguments.front() == verb.name; };
  if (std::ranges::none_of(kVerbs, named)) arguments.insert(arguments.begin(), "locate");
  return std::ranges::find_if(kVerbs, named);
}

}  // namespace

Invocation parseArguments(std::span<const std::string> arguments) {
  std::vector<std::string> words(arguments.begin(), arguments.end());
  const Verb* chosen = verbOf(words);

  Invocation invocation;
  invocation.request.jobs = availableCores();
  CLI::App app("assay finds the expression to blame when an Alloy command fails.", "assay");
  app.get_formatter()->column_width(kHelpColumn);
  app.set_version_flag("--version", fmt::format("assay {}", programVersion()));
  app.footer(
      "Exit status: 0 every command behaves as expected; 1 some command fails;\n"
      "2 bad usage or a model with errors; 3 nothing failed but something is undecided.");
  app.require_subcommand(1);
  for (const Verb& verb : kVerbs) {
    CLI::App& subcommand = *app.add_subcommand(verb.name, verb.description);
    if (&verb != chosen) continue;
    invocation.request.task = verb.task;
    invocation.request.explainsInstances = verb.asksWhy;
    invocation.request.audits = verb.audits;
    invocation.request.asks = verb.asks;
    addOptions(subcommand, invocation);
  }
  addComparisonOptions(
      *app.add_subcommand("diff", "Compare two versions of a model by what they allow"),
      invocation);
  CLI::App& formatter = *app.add_subcommand("fmt", "Fix indentation and spacing");
  addFormatterOptions(formatter, invocation);
  CLI::App& teacher =
      *app.add_subcommand("explain", "A short lesson on the code of an error or warning");
  teacher.footer("");
  std::optional<std::string> code;
  teacher.add_option("CODE", code, "Without one, list them all")->type_name("");
  CLI::App& server = *app.add_subcommand("lsp", "Language server on standard input and output");
  server.footer("");
  // Some editors pass this to every language server.
  server.add_flag("--stdio")->group("");
  server.add_option("--clientProcessId", invocation.editorProcess, "End when this process does")
      ->type_name("PID");

  try {
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    return {.answer = app.help()};
  } catch (const CLI::CallForVersion& version) {
    return {.answer = std::string(version.what()) + "\n"};
  } catch (const CLI::ParseError& error) {
    const std::string verb = chosen != nullptr ? fmt::format("{} ", chosen->name) : "";
    throw ProgramError(fmt::format("{}; see `assay {}--help`", error.what(), verb));
  }
  if (teacher.parsed()) return {.answer = code ? lessonOf(requireCode(*code)) : listOfCodes()};
  invocation.request.warnings = WarningPolicy::of(invocation.allowed, invocation.denied);
  if (const std::size_t moves = invocation.request.moves.size();
      moves > 0 && !invocation.request.instances)
    invocation.request.instances = moves + 1;
  invocation.serve = server.parsed();
  invocation.reformat = formatter.parsed();
  requireConsistent(invocation);
  return invocation;
}

}  // namespace assay
