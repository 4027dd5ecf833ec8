#include "report/json.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "prose/phrases.hpp"
#include "prose/question.hpp"
#include "report/account.hpp"
#include "report/comparison.hpp"
#include "report/json_values.hpp"
#include "report/wording.hpp"

namespace assay {
namespace {

constexpr int kFormatVersion = 1;
constexpr double kScorePrecision = 1e4;

double rounded(double score) { return std::round(score * kScorePrecision) / kScorePrecision; }

Json tuplesOf(const AtomNames& names, const TupleSet& set) {
  return arrayOf(set, [&](Tuple tuple) { return atomNamesOf(names, set, tuple); });
}

class JsonView {
 public:
  explicit JsonView(const Result& result) : result_(result) {
    if (result.model) relations_ = shownRelations(*result.model);
  }

  [[nodiscard]] Json report() const {
    Json json;
    json["version"] = kFormatVersion;
    json["model"] = result_.path;
    json["status"] = static_cast<int>(result_.status());
    json["ending"] = nameOf(result_.ending);
    json["diagnostics"] = all(result_.diagnostics);
    json["commands"] = result_.task == Task::List ? all(result_.listed) : all(result_.commands);
    json["suspects"] = all(result_.localization.suspects);
    json["fixes"] = all(result_.fixes);
    if (result_.localization.question) json["question"] = of(*result_.localization.question);
    if (result_.fixesTie) json["fixes_tie"] = true;
    if (!result_.hints.empty()) json["hints"] = all(result_.hints);
    if (!result_.localization.hypotheses.empty())
      json["hypotheses"] = all(result_.localization.hypotheses);
    if (!result_.localization.unexplained.empty())
      json["unexplained"] = all(result_.localization.unexplained);
    if (result_.localization.leftUntried) json["left_untried"] = true;
    if (result_.task == Task::Fix) json["written"] = result_.written;
    if (result_.task == Task::Eval) json["expression"] = result_.expression;
    return json;
  }

  [[nodiscard]] Json fix(const Fix& fix) const { return of(fix); }

 private:
  template <typename Element>
  [[nodiscard]] Json all(const std::vector<Element>& elements) const {
    return arrayOf(elements, [this](const Element& element) { return this->of(element); });
  }

  /// What has no place of its own is put at the start of the model, so the fields always exist.
  [[nodiscard]] Json of(Span span) const {
    const SourceFile* file = span.valid() ? &result_.sources->file(span.file) : nullptr;
    const auto position = [&](std::uint32_t offset) {
      const Position at = file != nullptr ? file->position(offset) : Position{};
      Json json;
      json["line"] = at.line;
      json["column"] = at.column;
      return json;
    };
    Json json;
    json["file"] = file != nullptr ? file->path() : result_.path;
    json["start"] = position(span.begin);
    json["end"] = position(span.end);
    return json;
  }

  [[nodiscard]] Json of(const Note& note) const {
    Json json = of(note.span);
    json["message"] = note.message;
    return json;
  }

  [[nodiscard]] Json of(const Diagnostic& diagnostic) const {
    Json json;
    json["severity"] = nameOf(diagnostic.severity);
    json["code"] = entryOf(diagnostic.code).name;
    json["message"] = diagnostic.message;
    json.update(of(diagnostic.span));
    if (!diagnostic.help.empty()) json["help"] = diagnostic.help;
    if (!diagnostic.notes.empty()) json["notes"] = all(diagnostic.notes);
    if (const auto& cure = diagnostic.cure)
      json["suggestion"] = of(Fix{cure->edits, cure->description});
    if (const auto& rival = diagnostic.rivalCure)
      json["alternative"] = of(Fix{rival->edits, rival->description});
    return json;
  }

  [[nodiscard]] Json of(const TextEdit& edit) const {
    Json json = of(edit.span);
    json["text"] = edit.text;
    return json;
  }

  [[nodiscard]] Json of(const Fix& fix) const {
    Json json;
    json["edits"] = all(fix.edits);
    json["description"] = fix.description;
    return json;
  }

  [[nodiscard]] Json of(const VerifiedFix& fix) const {
    Json json = of(static_cast<const Fix&>(fix));
    json["consequences"] =
        result_.model ? consequencesOf(*result_.model, fix) : std::vector<std::string>();
    for (const Command* broken : fix.consequences.unselected.broken)
      json["breaks"].push_back(broken->label);
    if (fix.changesQuestion) json["changes_question"] = true;
    if (const auto& relapse = fix.consequences.relapse) json["fails_with"] = relapse->scope;
    return json;
  }

  [[nodiscard]] static Json of(const Question& question) {
    Json json;
    json["text"] = wordsOf(question);
    json["command"] = question.command;
    json["example"] = arrayOf(question.example, [](const Question::Term& term) {
      return Json{{"term", term.text}, {"value", term.value}};
    });
    return json;
  }

  [[nodiscard]] static Json of(const Evidence& evidence) {
    Json json = Json::object();
    for (const Weight& weight : weights()) {
      const double value = evidence[weight.feature];
      if (value != 0) json[std::string(weight.name)] = rounded(value);
    }
    return json;
  }

  [[nodiscard]] Json of(const ListedHypothesis& hypothesis) const {
    Json json = of(hypothesis.span);
    json["search"] = hypothesis.search;
    json["kind"] = nameOf(kindOf(hypothesis.mistake));
    json["mistake"] = nameOf(hypothesis.mistake);
    json["group"] = hypothesis.group;
    json["evidence"] = of(hypothesis.evidence);
    if (hypothesis.correction) json["correction"] = of(*hypothesis.correction);
    return json;
  }

  [[nodiscard]] Json of(const Hint& hint) const {
    Json json;
    json["places"] = all(hint.places);
    json["hint"] = hint.text;
    return json;
  }

  static Json of(const Observation& observation) {
    Json json;
    json["command"] = observation.command;
    json["pair"] = observation.pair;
    json["bindings"] = observation.bindings;
    json["counterexample"] = observation.inCounterexample;
    json["nearest"] = observation.inNearest;
    return json;
  }

  [[nodiscard]] Json of(const Suspect& suspect) const {
    Json json = of(suspect.span);
    json["text"] = suspect.span.valid() ? result_.sources->text(suspect.span) : "";
    json["score"] = rounded(suspect.score);
    if (suspect.confidence) json["confidence"] = rounded(*suspect.confidence);
    json["kind"] = nameOf(suspect.kind);
    json["operator"] = suspect.op.empty() ? Json() : Json(suspect.op);
    json["mistake"] = nameOf(suspect.mistake);
    if (const auto& code = suspect.rationale.code) json["code"] = entryOf(*code).name;
    json["reason"] = reasonOf(*result_.model, suspect);
    json["nested"] = suspect.nested;
    if (!suspect.callChain.empty()) json["calls"] = all(suspect.callChain);
    if (const std::vector<Note> notes = notesOn(suspect); !notes.empty())
      json["related"] = all(notes);
    if (!suspect.observations.empty()) json["values"] = all(suspect.observations);
    if (suspect.suggestion) json["suggestion"] = of(*suspect.suggestion);
    if (suspect.fix) json["fix"] = of(*suspect.fix);
    return json;
  }

  [[nodiscard]] Json of(const Instance& instance, const AtomNames& names,
                        std::span<const Step> steps = {}) const {
    Json json;
    json["states"] = arrayOf(instance.states, [&](const State& state) {
      Json values = Json::object();
      for (const ShownRelation& relation : relations_) {
        if (relation.interest == ShownRelation::Interest::Hidden) continue;
        values[relation.name] = tuplesOf(names, state[index(relation.id)]);
      }
      return values;
    });
    json["loop"] = instance.loop;
    for (const ShownFunction& shown :
         shownFunctions(*result_.model, instance, result_.semantics, instance.states.size())) {
      Json function;
      function["name"] = shown.function->name;
      function["values"] =
          arrayOf(shown.values, [&](const TupleSet& value) { return tuplesOf(names, value); });
      json["functions"].push_back(std::move(function));
    }
    json["witnesses"] = arrayOf(instance.witnesses, [&](const Binding& witness) {
      Json binding;
      binding["name"] = witness.variable->name;
      binding["value"] = tuplesOf(names, witness.value);
      return binding;
    });
    for (const Step& step : steps) {
      Json action = of(step.call->span);
      action["step"] = step.from;
      action["name"] = step.call->function->name;
      action["arguments"] =
          arrayOf(step.arguments, [&](const TupleSet& value) { return tuplesOf(names, value); });
      action["text"] = spellStep(names, step);
      json["actions"].push_back(std::move(action));
    }
    return json;
  }

  [[nodiscard]] Json of(const Change& change, const Pair& pair, const AtomNames& names) const {
    const auto shown = std::ranges::find(relations_, change.relation, &ShownRelation::id);
    Json json;
    json["relation"] =
        shown != relations_.end() ? shown->name : relationName(*result_.model, change.relation);
    json["step"] = change.state;
    json["tuple"] = atomNamesOf(names, pair.counterexample.value(change.relation), change.tuple);
    json["only_in"] = change.added ? "nearest" : "counterexample";
    return json;
  }

  [[nodiscard]] Json of(const Pair& pair) const {
    const AtomNames names(*result_.model, pair.counterexample, exhibitOf(pair).nearest);
    Json json;
    json["counterexample"] = of(pair.counterexample, names, pair.steps);
    json["nearest"] = pair.nearest ? of(*pair.nearest, names) : Json();
    json["changes"] =
        arrayOf(pair.changes, [&](const Change& change) { return of(change, pair, names); });
    if (pair.firstDifferingStep) json["first_differing_step"] = *pair.firstDifferingStep;
    if (const auto action = divergingAction(*result_.model, pair)) json["action"] = of(*action);
    return json;
  }

  [[nodiscard]] Json of(const Evaluation& evaluation, const Exhibit& exhibit) const {
    const AtomNames names(*result_.model, *exhibit.instance, exhibit.nearest);
    const auto convert = [&](const Value& value) {
      const bool* truth = std::get_if<bool>(&value);
      return truth != nullptr ? Json(*truth) : tuplesOf(names, std::get<TupleSet>(value));
    };
    Json json;
    json["instance"] = arrayOf(evaluation.inInstance, convert);
    json["nearest"] = exhibit.nearest != nullptr ? arrayOf(evaluation.inNearest, convert) : Json();
    return json;
  }

  [[nodiscard]] Json of(const Sentence& sentence) const {
    Json json;
    json["text"] = sentence.text;
    json["places"] = all(sentence.places);
    return json;
  }

  [[nodiscard]] Json of(const Account::NearMiss& miss) const {
    Json json;
    json["text"] = miss.sentence.text;
    json["breaks"] = of(miss.sentence.places.front());
    json["instance"] = of(Exhibit{miss.instance});
    return json;
  }

  void addAccount(const CommandResult& command, Json& json) const {
    const Account account = accountOf(result_, command);
    if (!account.summary.empty()) json["summary"] = account.summary;
    if (!account.conflict.empty()) json["conflict"] = all(account.conflict);
    if (!account.findings.empty()) json["findings"] = account.findings;
    const Explanation* explanation = result_.explanationOf(*command.command);
    if (explanation == nullptr && !command.failed()) return;
    json["explanation"]["steps"] = all(account.steps);
    json["explanation"]["near_misses"] = all(account.nearMisses);
    if (explanation != nullptr && explanation->sameAs != nullptr)
      json["explanation"]["same_as"] = explanation->sameAs->index;
  }

  [[nodiscard]] Json of(const Statistics& statistics) const {
    Json json;
    json["variables"] = statistics.variables;
    json["clauses"] = statistics.clauses;
    json["steps"] = statistics.states;
    json["costliest"] = arrayOf(statistics.costliest, [this](const Statistics::Share& share) {
      Json entry = of(share.span);
      entry["clauses"] = share.clauses;
      return entry;
    });
    return json;
  }

  static Json identityOf(const Command& command) {
    Json json;
    json["index"] = command.index;
    json["kind"] = command.kind == CommandKind::Check ? "check" : "run";
    json["label"] = command.label;
    return json;
  }

  [[nodiscard]] Json of(const Command* listed) const {
    Json json = identityOf(*listed);
    json["synopsis"] = synopsisOf(*result_.sources, *listed);
    json["expects_instance"] = listed->expectsInstance();
    json.update(of(listed->span));
    return json;
  }

  [[nodiscard]] Json of(const Exhibit& exhibit) const {
    return of(*exhibit.instance, AtomNames(*result_.model, *exhibit.instance), exhibit.steps);
  }

  [[nodiscard]] Json of(const CommandResult& executed) const {
    const Command& command = *executed.command;
    Json json = identityOf(command);
    json["verdict"] = nameOf(executed.verdict);
    if (executed.complete) json["complete"] = true;
    if (executed.confirmed) json["confirmed"] = *executed.confirmed;
    if (executed.mayHaveShorter) json["shortest"] = false;
    json["as_expected"] = executed.asExpected();
    json.update(of(command.span));
    if (executed.instance) json["instance"] = of(result_.exhibitOf(executed));
    if (const Enumeration* enumeration = result_.enumerationOf(command)) {
      json["instances"] = all(result_.exhibitsOf(executed));
      json["exhausted"] = enumeration->exhausted;
    }
    if (result_.statistics.contains(&command))
      json["statistics"] = of(result_.statistics.at(&command));
    const audit::Support* support = result_.audit ? result_.audit->supportOf(command) : nullptr;
    if (support != nullptr) json["rests_on"] = support->places ? all(*support->places) : Json();
    if (support != nullptr && !support->isMinimal) json["rests_on_minimal"] = false;
    const Diagnosis none;
    const Diagnosis* found = result_.diagnosisOf(command);
    const Diagnosis& diagnosis = found != nullptr ? *found : none;
    json["suspects"] = all(diagnosis.suspects);
    json["pairs"] = all(diagnosis.pairs);
    if (diagnosis.reversal) json["reversal"] = of(*diagnosis.reversal);
    addAccount(executed, json);
    for (const Evaluation& evaluation : result_.evaluations) {
      if (evaluation.command != &command) continue;
      json["value"] = of(evaluation, result_.exhibitsOf(executed).at(evaluation.exhibit));
    }
    return json;
  }

  const Result& result_;
  std::vector<ShownRelation> relations_;
};

}  // namespace

Json toJson(const Result& result) { return JsonView(result).report(); }

Json toJson(const Result& result, const Fix& fix) { return JsonView(result).fix(fix); }

std::string serialize(const Json& value) {
  // A file name need not be UTF-8.
  return value.dump(-1, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace);
}

std::string renderJson(const Result& result) { return serialize(toJson(result)) + "\n"; }

}  // namespace assay
