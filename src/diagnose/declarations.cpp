#include "diagnose/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "diagnose/ranking.hpp"
#include "diagnose/wording.hpp"
#include "edit/declaration_edits.hpp"
#include "model/load.hpp"

namespace assay {
namespace {

constexpr std::uint64_t kDeclarationWork = 4'000'000;
/// Reading a model again, for each byte of it.
constexpr std::uint64_t kWorkPerByte = 20;
constexpr Budget kDeclarationBudget{2'000};

Span spanOf(const DeclarationEdit& edit) {
  if (edit.field != nullptr) return edit.field->declaration.span;
  const Span name = edit.sig->nameSpan;
  return {name.file, std::min(edit.sig->paragraph->span.begin, name.begin), name.end};
}

bool concerns(const Model& model, const Failure& failure, const DeclarationEdit& edit) {
  if (failure.impossible) {
    return edit.loosens && std::ranges::any_of(failure.conflict, [&](const Requirement& member) {
             const Constraint* constraint = member.statement ? nullptr : member.constraint;
             return constraint && constraint->sig == edit.sig && constraint->field == edit.field;
           });
  }
  // A declaration that the assertion does not depend on leaves the nearest instance alone.
  return edit.tightens && std::ranges::any_of(failure.diagnosis.pairs, [&](const Pair& pair) {
           const Comparison comparison = compare(model, pair);
           if (edit.field != nullptr) return comparison.differing.contains(edit.field->id);
           return edit.sig->multiplicity == Multiplicity::Set;
         });
}

/// The side effects of the edit, if every command passes after it.
std::optional<SideEffects> tryOn(Inquiry& inquiry, Scenarios& scenarios, Workbench& edited) {
  for (const Failure& failure : inquiry.failures) {
    for (const Sample* bad : failure.bad) {
      Sample sample(edited.model(), bad->instance, edited.options());
      if (edited.fits(sample)) return std::nullopt;
    }
  }
  for (const bool failed : {true, false}) {
    for (std::size_t command = 0; command < inquiry.results.size(); ++command) {
      const CommandResult& result = inquiry.results[command];
      if (!result.decided() || result.failed() != failed) continue;
      if (!edited.passes(command, edited.original(), kDeclarationBudget).value_or(!failed)) {
        return std::nullopt;
      }
    }
  }
  return scenarios.effectsOn(edited);
}

std::optional<SideEffects> tryEdit(Inquiry& inquiry, Scenarios& scenarios, const Fix& fix) {
  Workbench& bench = inquiry.bench;
  const Model& model = bench.model();
  bench.charge(kWorkPerByte * model.sources->files().front().text().size());
  const LoadResult loaded = loadEdited(model, fix.edits, bench.options().stop);
  if (!loaded.model || loaded.model->relationCount() != model.relationCount()) return std::nullopt;

  std::vector<const Command*> commands;
  for (const Command* command : bench.commands()) {
    commands.push_back(&loaded.model->commands[command->index]);
  }
  const Trust trust(*loaded.model, {}, {});
  const Sites sites(*loaded.model, trust);
  Workbench edited(sites, std::move(commands), bench.options());
  std::optional<SideEffects> effects;
  try {
    effects = tryOn(inquiry, scenarios, edited);
  } catch (const ModelError&) {
    // The commands' scopes contradict the new declaration.
    effects = std::nullopt;
  }
  bench.charge(edited.work());
  return effects;
}

std::string reasonAgainst(const Inquiry& inquiry, const DeclarationEdit& edit) {
  const Failure& failure = inquiry.failures.front();
  const std::string& name = edit.field ? edit.field->name : edit.sig->name;
  if (failure.impossible || failure.diagnosis.pairs.empty()) {
    return fmt::format("the declaration of `{}` rules out what the command asks for", name);
  }
  const Pair& pair = failure.diagnosis.pairs.front();
  const AtomNames names(inquiry.bench.model(), pair.counterexample,
                        pair.nearest ? &*pair.nearest : nullptr);
  const TupleSet& value = pair.counterexample.value(edit.field ? edit.field->id : edit.sig->id);
  return fmt::format(
      "the declaration allows `{}` to be {}, as in the counterexample; with a stricter one every "
      "command passes",
      name, value.empty() ? "empty" : describeValue(names, value));
}

}  // namespace

std::vector<BlamedDeclaration> blameDeclarations(Inquiry& inquiry, Scenarios& scenarios) {
  const Model& model = inquiry.bench.model();
  const Trust& trust = inquiry.bench.sites().trust();
  std::map<Span, BlamedDeclaration> bySpan;
  const auto blame = [&](Suspect suspect, std::optional<Fix> fix = std::nullopt) {
    BlamedDeclaration& known = bySpan[suspect.span];
    if (suspect.score > known.suspect.score) known = {std::move(suspect), std::move(fix)};
  };

  const Allowance allowance(inquiry.bench, kDeclarationWork);
  for (const DeclarationEdit& edit : declarationEdits(model, trust)) {
    if (allowance.spent() || !inquiry.signals.on(Signal::Edit)) break;
    const auto concerned = [&](const Failure& failure) { return concerns(model, failure, edit); };
    if (!std::ranges::all_of(inquiry.failures, concerned)) continue;
    const std::optional<SideEffects> effects = tryEdit(inquiry, scenarios, edit.fix);
    if (!effects || effects->narrowed > 1) continue;
    blame({.span = spanOf(edit),
           .kind = SuspectKind::Declaration,
           .score = scoreOfDeclaration(*effects, inquiry.failures.front().impossible),
           .reason = reasonAgainst(inquiry, edit)},
          effects->harmless() ? std::optional(edit.fix) : std::nullopt);
  }
  for (const Failure& failure : inquiry.failures) {
    for (const Requirement& member : failure.conflict) {
      if (!member.constraint || isFact(*member.constraint) || !trust.editable(member.span())) {
        continue;
      }
      blame({.span = spanOf({member.constraint->sig, member.constraint->field}),
             .kind = SuspectKind::Declaration,
             .score = 1,
             .reason = describeDeclaration(model, *member.constraint) +
                       ", which is part of the conflict"});
    }
  }
  std::vector<BlamedDeclaration> suspects;
  for (auto& [span, suspect] : bySpan) suspects.push_back(std::move(suspect));
  return suspects;
}

}  // namespace assay
