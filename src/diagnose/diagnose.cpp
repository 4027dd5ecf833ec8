#include "diagnose/diagnose.hpp"

#include <cassert>

#include "diagnose/default_method.hpp"
#include "diagnose/published.hpp"
#include "query/miniature.hpp"

namespace assay {
namespace {

/// Answers that fail are explained only once the model's own commands pass.
Localization undiagnosed(std::span<const CommandResult> results) {
  Localization localization;
  for (const bool ofAnswers : {false, true}) {
    for (const CommandResult& result : results) {
      if (result.failed() && result.command->isAnswer == ofAnswers)
        localization.diagnoses.push_back({.command = result.command});
    }
    if (!localization.diagnoses.empty()) break;
  }
  return localization;
}

}  // namespace

struct DiagnosisSession::State {
  State(const Model& model, std::span<const CommandResult> executed, Trust trusted,
        DiagnoseOptions given)
      : results(executed.begin(), executed.end()),
        trust(std::move(trusted)),
        options(std::move(given)),
        stop(options.analysis.stop),
        sites(model, trust),
        roles(model) {
    // Solvers keep the `Stop` that they were made with, and each request has its own.
    options.analysis.stop = Stop().orWhen([this] { return stop.requested(); });
  }

  std::vector<CommandResult> results;
  Trust trust;
  DiagnoseOptions options;
  /// That of the request under way.
  Stop stop;
  Sites sites;
  Roles roles;
  Localization localization;
  std::optional<DiagnosisInput> input;
  std::unique_ptr<Lanes> lanes;
  std::optional<DefaultMethod> method;
};

DiagnosisSession::DiagnosisSession(const Model& model, std::span<const CommandResult> results,
                                   Trust trust, DiagnoseOptions options)
    : state_(std::make_unique<State>(model, results, std::move(trust), std::move(options))) {}

DiagnosisSession::~DiagnosisSession() = default;

Localization DiagnosisSession::diagnose() {
  auto& [results, trust, options, stop, sites, roles, localization, input, lanes, method] = *state_;
  assert(!input);
  localization = undiagnosed(results);
  const Signals signals(options.withoutSignals);
  if (localization.diagnoses.empty()) return localization;
  SearchRange range = rangeBeyond(results);
  const bool isDefault = options.pairing.method == Method::Default;
  if (isDefault && !options.pairing.givenCounterexample) {
    if (std::optional<Miniature> small = findMiniature(sites.model(), results, options.analysis)) {
      range.spareAtoms = small->spareAtoms;
      results = std::move(small->results);
    }
  }
  input.emplace(DiagnosisInput{sites, roles, results, options, signals});
  lanes = std::make_unique<Lanes>(*input, range);
  if (isDefault) {
    method.emplace(*input, *lanes, localization).run();
    return localization;
  }
  diagnoseAsPublished(*input, lanes->first.bench, localization);
  return options.maxFixes > 0 && localization.complete ? searchFixes(options.maxFixes, stop)
                                                       : localization;
}

Localization DiagnosisSession::searchFixes(unsigned most, const Stop& stop) {
  State& state = *state_;
  assert(state.localization.complete);
  state.stop = stop;
  state.options.maxFixes = most;
  if (state.method) {
    state.options.progress = nullptr;
    state.method->conclude();
  } else if (state.input) {
    // The published method only ranks.
    DiagnoseOptions forFixes = state.options;
    forFixes.pairing.method = Method::Default;
    Localization fixed = assay::diagnose(state.sites.model(), state.results, state.trust, forFixes);
    state.localization.fixes = std::move(fixed.fixes);
    state.localization.complete = fixed.complete;
  }
  return state.localization;
}

Localization diagnose(const Model& model, std::span<const CommandResult> results,
                      const Trust& trust, const DiagnoseOptions& options) {
  return DiagnosisSession(model, results, trust, options).diagnose();
}

}  // namespace assay
