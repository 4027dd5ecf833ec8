#include <algorithm>
#include <assay/assay.hpp>
#include <cmath>
#include <utility>

#include "driver/driver.hpp"
#include "driver/edits.hpp"
#include "instance/shown.hpp"
#include "prose/story.hpp"
#include "report/comparison.hpp"
#include "support/parallel.hpp"

// Inside this namespace the plain names are the public types, and `assay::` marks internal ones.
// Enumerators are mapped by name, so that the internal ones are free to change.

namespace assay::api {

struct Model::State {
  std::string path;
  LoadResult loaded;
};

struct ModelAccess {
  using State = Model::State;
  static Model make(State state) { return Model(std::make_shared<State>(std::move(state))); }
  static const State& state(const Model& model) { return *model.state_; }
};

namespace {

Severity exported(assay::Severity severity) {
  switch (severity) {
    case assay::Severity::Warning: return Severity::Warning;
    case assay::Severity::Note: return Severity::Note;
    case assay::Severity::Error: break;
  }
  return Severity::Error;
}

Verdict exported(assay::Verdict verdict) {
  switch (verdict) {
    case assay::Verdict::Sat: return Verdict::Sat;
    case assay::Verdict::Unsat: return Verdict::Unsat;
    case assay::Verdict::Unknown: return Verdict::Unknown;
    case assay::Verdict::Error: break;
  }
  return Verdict::Error;
}

SuspectKind exported(assay::SuspectKind kind) {
  switch (kind) {
    case assay::SuspectKind::Conflict: return SuspectKind::Conflict;
    case assay::SuspectKind::Missing: return SuspectKind::Missing;
    case assay::SuspectKind::Declaration: return SuspectKind::Declaration;
    case assay::SuspectKind::Scope: return SuspectKind::Scope;
    case assay::SuspectKind::Assertion: return SuspectKind::Assertion;
    case assay::SuspectKind::Wrong: break;
  }
  return SuspectKind::Wrong;
}

assay::Move imported(Move move) {
  switch (move.kind) {
    case Move::Kind::Configuration: return {assay::Move::Kind::Configuration};
    case Move::Kind::Trace: return {assay::Move::Kind::Trace};
    case Move::Kind::Fork: return {assay::Move::Kind::Fork, move.step};
    case Move::Kind::Any: break;
  }
  return {};
}

Instance exported(const Result& result, const assay::Instance& instance) {
  const assay::Model& model = *result.model;
  const AtomNames names(model, instance);
  const auto relationOf = [&](const TupleSet& set) {
    Relation tuples;
    for (const Tuple tuple : set) tuples.push_back(atomNamesOf(names, set, tuple));
    return tuples;
  };
  Instance copy{.loop = instance.loop};
  const std::size_t steps = instance.states.size();
  copy.states.resize(steps);
  for (const ShownRelation& relation : shownRelations(model)) {
    if (relation.interest == ShownRelation::Interest::Hidden) continue;
    for (std::size_t step = 0; step < steps; ++step)
      copy.states[step][relation.name] = relationOf(instance.value(relation.id, step));
  }
  for (const ShownFunction& shown : shownFunctions(model, instance, result.semantics, steps)) {
    for (std::size_t step = 0; step < steps; ++step)
      copy.states[step][std::string(kFunctionPrefix) + shown.function->name] =
          relationOf(shown.values[step]);
  }
  for (const Binding& witness : instance.witnesses)
    copy.witnesses.emplace(witness.variable->name, relationOf(witness.value));
  return copy;
}

/// Copies internal values into public ones, which own all that they hold.
class Exporter {
 public:
  explicit Exporter(const ModelAccess::State& state)
      : path_(state.path), sources_(*state.loaded.sources), model_(state.loaded.model.get()) {}

  template <typename Element>
  [[nodiscard]] auto all(const std::vector<Element>& elements) const {
    std::vector<decltype(of(elements.front()))> copies;
    copies.reserve(elements.size());
    for (const Element& element : elements) copies.push_back(of(element));
    return copies;
  }

  [[nodiscard]] Location of(Span span) const {
    if (!span.valid()) return {.file = path_};
    const SourceFile& file = sources_.file(span.file);
    const assay::Position start = file.position(span.begin);
    const assay::Position end = file.position(span.end);
    return {file.path(), {start.line, start.column}, {end.line, end.column}};
  }

  [[nodiscard]] Diagnostic of(const assay::Diagnostic& diagnostic) const {
    return {exported(diagnostic.severity), of(diagnostic.span), diagnostic.message, diagnostic.help,
            std::string(entryOf(diagnostic.code).name)};
  }

  [[nodiscard]] Command of(const assay::Command& command) const {
    const bool isCheck = command.kind == assay::CommandKind::Check;
    return {command.index, isCheck ? CommandKind::Check : CommandKind::Run, command.label,
            of(command.span)};
  }

  [[nodiscard]] Suspect of(const assay::Suspect& suspect) const {
    return {
        .location = of(suspect.span),
        .text = std::string(sources_.text(suspect.span)),
        .kind = exported(suspect.kind),
        .score = suspect.score,
        .op = suspect.op,
        .reason = reasonOf(*model_, suspect),
        .nested = suspect.nested,
        .code = suspect.rationale.code ? std::string(entryOf(*suspect.rationale.code).name) : ""};
  }

  [[nodiscard]] Edit of(const TextEdit& edit) const { return {of(edit.span), edit.text}; }

  [[nodiscard]] Fix of(const assay::Fix& found) const {
    Files files;
    for (const auto& [id, edits] : editsByFile(found)) {
      files.emplace(sources_.file(id).path(), sources_.file(id).editedBytes(edits));
    }
    return {found.description, found.hint, all(found.edits), std::move(files)};
  }

  [[nodiscard]] Report of(const Result& result) const;

 private:
  const std::string& path_;
  const Sources& sources_;
  const assay::Model* model_;
};

Report Exporter::of(const Result& result) const {
  Report report{.status = static_cast<Status>(result.status()),  // Both are exit statuses.
                .complete = result.ending == Ending::Finished,
                .diagnostics = all(result.diagnostics),
                .suspects = all(result.localization.suspects),
                .fixes = all(result.fixes)};
  for (const CommandResult& executed : result.commands) {
    Outcome outcome{of(*executed.command), exported(executed.verdict), executed.asExpected()};
    outcome.complete = executed.complete;
    if (const Diagnosis* diagnosis = result.diagnosisOf(*executed.command)) {
      outcome.suspects = all(diagnosis->suspects);
    }
    if (const Enumeration* enumeration = result.enumerationOf(*executed.command)) {
      for (const Exhibit& exhibit : result.exhibitsOf(executed))
        outcome.instances.push_back(exported(result, *exhibit.instance));
      outcome.exhausted = enumeration->exhausted;
    }
    report.outcomes.push_back(std::move(outcome));
  }
  return report;
}

Request requestFor(Task task, const std::string& path, const Options& options) {
  Request request{
      .task = task,
      .path = path,
      .semantics = {options.preventOverflow, options.recursionDepth},
      .commands = options.commands,
      .trust = options.trust,
      .suspect = options.suspect,
      .method = options.method == Method::Flack ? assay::Method::Flack : assay::Method::Default,
      .maxFixes = options.maxFixes,
      .timeout = options.timeoutSeconds,
      .jobs = options.jobs == 0 ? availableCores() : options.jobs};
  if (options.instances > 0) request.instances = std::min(options.instances, kAllInstances);
  for (const Move move : options.moves) request.moves.push_back(imported(move));
  request.keepRenamings = !options.breakSymmetries;
  return request;
}

/// Null if the options make sense.
const char* faultOf(const Options& options) {
  const double seconds = options.timeoutSeconds.value_or(1);
  if (!std::isfinite(seconds) || seconds <= 0) return "`timeoutSeconds` must be a positive number";
  return options.maxFixes == 0 ? "`maxFixes` must be at least 1" : nullptr;
}

Report perform(Task task, const Model& model, const Options& options) {
  const ModelAccess::State& state = ModelAccess::state(model);
  if (const char* fault = faultOf(options)) {
    return {.diagnostics = {{.location = {.file = state.path},
                             .message = fault,
                             .code = std::string(entryOf(Code::BadSelection).name)}}};
  }
  const Request request = requestFor(task, state.path, options);
  const std::stop_callback relay(options.stop, [&] { request.stop.request(); });
  Report report;
  withDeepStack([&] { report = Exporter(state).of(execute(request, state.loaded)); });
  return report;
}

}  // namespace

Model::Model(std::shared_ptr<const State> state) : state_(std::move(state)) {}

bool Model::ok() const { return state_->loaded.model != nullptr; }

std::vector<Diagnostic> Model::diagnostics() const {
  return Exporter(*state_).all(state_->loaded.diagnostics);
}

std::vector<Command> Model::commands() const {
  return ok() ? Exporter(*state_).all(state_->loaded.model->commands) : std::vector<Command>();
}

Model load(const std::string& path, const LoadOptions& options) {
  assay::LoadOptions internal{.overlays = options.files};
  if (options.dialect == Dialect::Alloy4) internal.dialect = assay::Dialect::Alloy4;
  if (options.dialect == Dialect::Alloy6) internal.dialect = assay::Dialect::Alloy6;
  LoadResult loaded;
  withDeepStack([&] { loaded = loadAndLint(path, internal); });
  return ModelAccess::make({path, std::move(loaded)});
}

Report check(const Model& model, const Options& options) {
  return perform(Task::Check, model, options);
}

Report locate(const Model& model, const Options& options) {
  return perform(Task::Locate, model, options);
}

Report fix(const Model& model, const Options& options) {
  return perform(Task::Fix, model, options);
}

}  // namespace assay::api
