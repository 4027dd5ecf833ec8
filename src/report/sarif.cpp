#include "report/sarif.hpp"

#include <fmt/format.h>

#include <array>
#include <cctype>
#include <cstdint>
#include <filesystem>
#include <map>
#include <system_error>

#include "driver/edits.hpp"
#include "driver/selection.hpp"
#include "report/account.hpp"
#include "report/json_values.hpp"
#include "report/wording.hpp"
#include "resolve/file_finder.hpp"

namespace assay {
namespace {

constexpr std::size_t kSarifSuspects = 5;
/// What follows the last result in a log whose results come last.
constexpr std::string_view kLogEnd = "]}]}";

struct Rule {
  std::string_view id;
  std::string_view description;
  std::string_view help;
};

constexpr std::array kRules{
    Rule{"diagnostic", "An error in the model, or a warning about it or its analysis",
         "`assay explain CODE` gives a lesson on the `code` among the properties of the result."},
    Rule{"command-failed", "A command does not behave as expected",
         "`assay locate` shows the counterexample or the conflict, and `assay fix` looks for a "
         "fix."},
    Rule{"hint", "Where a fix is possible, and of what sort",
         "Make a change of that sort here, and run the commands again."},
    Rule{"suspect/wrong", "An expression that may be wrong",
         "Compare what it says with what was meant, in the counterexample that `assay locate` "
         "shows."},
    Rule{"suspect/conflict", "A constraint that rules out what should be possible",
         "Weaken it, or else one of the constraints that it conflicts with."},
    Rule{"suspect/missing", "A paragraph that may lack a constraint",
         "Add the guard, frame condition or fact that rules out the counterexample."},
    Rule{"suspect/declaration", "A declaration that may be wrong",
         "Check its multiplicity, and whether it should be `abstract` or `disj`."},
    Rule{"suspect/scope", "A scope that may be unsuitable",
         "Allow the atoms, steps or bits that the message names."},
    Rule{"suspect/assertion", "A property that may itself be the mistake",
         "If the counterexample is a behaviour that you want, weaken the property."},
};

/// Relative to the working directory if the file lies below it, however it was named. Links are
/// followed, since a code host shows a link's own text and not the file that it leads to.
std::string plainPathOf(const std::string& given) {
  std::error_code failure;
  std::filesystem::path whole;
  if (std::filesystem::is_regular_file(given, failure))
    whole = std::filesystem::canonical(given, failure);
  if (whole.empty()) whole = absolutePath(given);
  const std::filesystem::path relative =
      whole.lexically_relative(std::filesystem::current_path(failure));
  return relative.empty() || *relative.begin() == ".." ? whole : relative;
}

/// FNV-1a, which is the same on every machine.
std::uint64_t fingerprintOf(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : text) {
    if (std::isspace(static_cast<unsigned char>(byte)) == 0)
      hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  }
  return hash;
}

std::string uriOf(const std::string& given) {
  const std::string path = plainPathOf(given);
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char byte : path) {
    const auto code = static_cast<unsigned char>(byte);
    const bool plain =
        std::isalnum(code) != 0 || std::string_view("/-._~").find(byte) != std::string_view::npos;
    uri += plain ? std::string(1, byte) : fmt::format("%{:02X}", code);
  }
  return uri;
}

/// In a SARIF message, brackets would start a link and braces a placeholder.
Json messageOf(std::string_view text) {
  std::string escaped;
  for (const char byte : text) {
    if (byte == '[' || byte == ']' || byte == '\\') escaped += '\\';
    if (byte == '{' || byte == '}') escaped += byte;
    escaped += byte;
  }
  Json message;
  message["text"] = escaped;
  return message;
}

class SarifView {
 public:
  explicit SarifView(const Result& result) : result_(result) {}

  std::string entries() {
    for (const Diagnostic& diagnostic : result_.diagnostics) addDiagnostic(diagnostic);
    for (const CommandResult& command : result_.commands) {
      if (command.failed()) addFailure(command);
    }
    const auto list =
        shortList(result_.localization.suspects, kSarifSuspects, result_.localization.mistakes);
    for (std::size_t i = 0; i < list.size(); ++i) addSuspect(*list[i], i + 1);
    for (const Hint& hint : result_.hints) {
      std::vector<Note> others;
      for (const Span place : std::span(hint.places).subspan(1))
        others.push_back({place, "and here"});
      add(entry("hint", "note", {hint.places.front(), hint.text}, others));
    }
    return entries_;
  }

 private:
  void add(const Json& json) { entries_ += (entries_.empty() ? "" : ",") + serialize(json); }

  [[nodiscard]] Json regionOf(Span span) const {
    const SourceFile& file = result_.sources->file(span.file);
    const Position start = file.position(span.begin);
    const Position end = file.position(span.end);
    Json region;
    region["startLine"] = start.line;
    region["startColumn"] = start.column;
    region["endLine"] = end.line;
    region["endColumn"] = end.column;
    return region;
  }

  [[nodiscard]] bool isInFile(Span span) const {
    return span.valid() && !result_.sources->file(span.file).bundled();
  }

  /// What lies in no file is put at the start of the model.
  [[nodiscard]] Json locationOf(Span span) const {
    Json location;
    Json& physical = location["physicalLocation"];
    physical["artifactLocation"]["uri"] =
        uriOf(isInFile(span) ? result_.sources->file(span.file).path() : result_.path);
    physical["region"] =
        isInFile(span)
            ? regionOf(span)
            : Json{{"startLine", 1}, {"startColumn", 1}, {"endLine", 1}, {"endColumn", 1}};
    return location;
  }

  /// Of the rule and the text of the line, so that a result is recognised after it has moved.
  std::string fingerprint(std::string_view rule, Span span) {
    std::string text(rule);
    if (isInFile(span)) {
      const SourceFile& file = result_.sources->file(span.file);
      text += file.line(file.position(span.begin).line);
    }
    const std::uint64_t hash = fingerprintOf(text);
    return fmt::format("{:016x}:{}", hash, ++fingerprints_[hash]);
  }

  Json entry(std::string_view rule, std::string_view level, const Note& main,
             std::vector<Note> related) {
    Json json;
    json["ruleId"] = rule;
    json["level"] = level;
    json["message"] = messageOf(main.message);
    json["locations"].push_back(locationOf(main.span));
    // GitHub computes `primaryLocationLineHash` itself, and warns of any other value under that
    // key.
    json["partialFingerprints"]["assayLineHash/v1"] = fingerprint(rule, main.span);
    std::erase_if(related, [this](const Note& note) { return !isInFile(note.span); });
    for (std::size_t i = 0; i < related.size(); ++i) {
      Json location = locationOf(related[i].span);
      location["id"] = i + 1;
      location["message"] = messageOf(related[i].message);
      json["relatedLocations"].push_back(location);
      // A related location is shown only where the message links to it.
      json["message"]["text"].get_ref<std::string&>() +=
          fmt::format("\n[{}]({})", location["message"]["text"].get<std::string>(), i + 1);
    }
    return json;
  }

  [[nodiscard]] Json fixOf(const Fix& fix) const {
    Json json;
    json["description"] = messageOf(fix.description);
    for (const auto& [file, edits] : editsByFile(fix)) {
      const SourceFile& source = result_.sources->file(file);
      Json change;
      change["artifactLocation"]["uri"] = uriOf(source.path());
      change["replacements"] = arrayOf(edits, [&](const TextEdit& edit) {
        Json replacement;
        replacement["deletedRegion"] = regionOf(edit.span);
        replacement["insertedContent"]["text"] = source.withLineEnds(edit.text);
        return replacement;
      });
      json["artifactChanges"].push_back(change);
    }
    return json;
  }

  [[nodiscard]] Json fixOf(const VerifiedFix& fix) const {
    Fix told = fix;
    for (const std::string& sentence : consequencesOf(*result_.model, fix))
      told.description += "\n" + sentence;
    return fixOf(told);
  }

  void addDiagnostic(const Diagnostic& diagnostic) {
    const std::string help = diagnostic.help.empty() ? "" : "\nhelp: " + diagnostic.help;
    Json json = entry("diagnostic", nameOf(diagnostic.severity),
                      {diagnostic.span, diagnostic.message + help}, diagnostic.notes);
    json["properties"]["code"] = entryOf(diagnostic.code).name;
    if (const auto& cure = diagnostic.cure)
      json["fixes"].push_back(fixOf(Fix{cure->edits, cure->description}));
    add(json);
  }

  void addFailure(const CommandResult& command) {
    std::string message = titleOf(*command.command) + ": " + outcomeOf(command);
    std::vector<Note> related;
    if (const Diagnosis* diagnosis = result_.diagnosisOf(*command.command)) {
      for (const Suspect* suspect : shortList(diagnosis->suspects, kSarifSuspects)) {
        related.push_back({suspect->span, fmt::format("suspect {}: {}", related.size() + 1,
                                                      headlineOf(*suspect))});
      }
      if (!diagnosis->pairs.empty()) {
        for (Note& note : actionNotes(*result_.model, diagnosis->pairs.front()))
          related.push_back(std::move(note));
      }
    }
    const Account account = accountOf(result_, command);
    for (Note& note : notesOf(account)) related.push_back(std::move(note));
    message += linesOf(account);
    Json json = entry("command-failed", "error", {command.command->span, message}, related);
    for (const VerifiedFix& fix : result_.fixes) json["fixes"].push_back(fixOf(fix));
    add(json);
  }

  void addSuspect(const Suspect& suspect, std::size_t rank) {
    std::vector<Note> related = notesOn(suspect);
    for (const Span call : suspect.callChain) related.push_back({call, "called from here"});
    const std::string message =
        fmt::format("suspect {}: {}", rank, accountOf(*result_.model, suspect));
    Json json = entry(fmt::format("suspect/{}", nameOf(suspect.kind)),
                      rank == 1 ? "warning" : "note", {suspect.span, message}, related);
    if (suspect.fix) json["fixes"].push_back(fixOf(*suspect.fix));
    if (const auto& code = suspect.rationale.code) json["properties"]["code"] = entryOf(*code).name;
    json["properties"]["score"] = suspect.score;
    if (suspect.confidence) json["properties"]["confidence"] = *suspect.confidence;
    add(json);
  }

  const Result& result_;
  std::string entries_;
  std::map<std::uint64_t, unsigned> fingerprints_;
};

}  // namespace

std::string sarifOpening() {
  Json run;
  Json& driver = run["tool"]["driver"];
  driver["name"] = "assay";
  driver["version"] = programVersion();
  driver["rules"] = arrayOf(kRules, [](const Rule& rule) {
    Json json;
    json["id"] = rule.id;
    json["shortDescription"] = messageOf(rule.description);
    json["fullDescription"] = messageOf(fmt::format("{}. {}", rule.description, rule.help));
    json["help"] = messageOf(rule.help);
    return json;
  });
  run["columnKind"] = "unicodeCodePoints";
  run["newlineSequences"] = std::array{"\r\n", "\n", "\r"};
  run["results"] = Json::array();
  Json log;
  log["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json";
  log["version"] = "2.1.0";
  log["runs"].push_back(run);
  const std::string empty = serialize(log);
  return empty.substr(0, empty.size() - kLogEnd.size());
}

std::string sarifEntries(const Result& result) { return SarifView(result).entries(); }

std::string sarifClosing() { return std::string(kLogEnd) + "\n"; }

}  // namespace assay
