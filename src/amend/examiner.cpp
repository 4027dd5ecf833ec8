// Thousands of versions may be tried, so each is parsed and typed alone, against the names of the
// model. Only one that declares something, and has come that far, is loaded with the rest of the
// model.

#include "amend/examiner.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "amend/flaws.hpp"
#include "resolve/storage.hpp"
#include "syntax/parser.hpp"

namespace assay::amend {
namespace {

/// The names that other paragraphs, which have errors of their own, may be meant to declare.
std::set<std::string, std::less<>> unsettledNames(const assay::Module* module,
                                                  std::string_view paragraph, Dialect dialect) {
  std::set<std::string, std::less<>> names;
  if (module == nullptr) return names;
  std::vector<Diagnostic> ignored;
  const std::vector<std::string> own =
      syntax::parseModule(SourceFile("", std::string(paragraph)), {}, dialect, ignored).brokenNames;
  const auto add = [&](const std::string& name) {
    if (paragraph.find(name) == std::string_view::npos || std::ranges::count(own, name) > 0) return;
    const Meanings found = lookUp(*module, name);
    if (found.sigs.empty() && found.fields.empty() && found.functions.empty()) names.insert(name);
  };
  std::ranges::for_each(module->tree->brokenNames, add);
  for (const syntax::FunctionDecl& function : module->tree->functions) add(function.name.text);
  return names;
}

/// The error that the front end meets first: it reads operands before what they are part of.
std::optional<Fault> firstFault(std::span<const Diagnostic> diagnostics, bool parses, Span text) {
  std::optional<Fault> first;
  for (const Diagnostic& each : diagnostics) {
    if (each.severity != Severity::Error) continue;
    Fault fault{
        parses ? Fault::Stage::Meaning : Fault::Stage::Grammar, each.code, {{}, 0, text.size()}};
    if (each.code == Code::StrayCharacter) fault.stage = Fault::Stage::Characters;
    if (text.contains(each.span))
      fault.span = {{}, each.span.begin - text.begin, each.span.end - text.begin};
    // A bracket that is never closed is noticed at the end.
    if (each.code == Code::UnclosedBracket) fault.span = {{}, text.size(), text.size()};
    if (!first || fault.span.end < first->span.end) first = fault;
  }
  return first;
}

}  // namespace

const assay::Module* moduleOf(const Model* model, const Reloader& reloader, FileId file) {
  if (model == nullptr) return nullptr;
  const std::deque<assay::Module>& modules = model->storage->modules;
  const auto found =
      std::ranges::find(modules, reloader.idIn(*model->sources, file), &assay::Module::file);
  return found == modules.end() ? nullptr : &*found;
}

std::vector<Span> changesOf(const Correction& correction, FileId file, std::uint32_t start) {
  std::vector<Span> changes = correction.revision.changes();
  for (Span& change : changes) change = {file, start + change.begin, start + change.end};
  return changes;
}

Examiner::Examiner(Reloader& reloader, const Reloaded& state, const Region& region)
    : reloader_(reloader),
      state_(state),
      region_(region),
      names_(reloader.namesOf(state)),
      module_(moduleOf(names_.get(), reloader, region.span.file)),
      fragments_(module_ != nullptr ? names_ : nullptr, module_, reloader.dialect(),
                 unsettledNames(module_, reloader.sources().text(region.span), reloader.dialect()),
                 reloader.stop()) {}

std::optional<Fault> Examiner::examine(Correction& correction) {
  if (!correction.elsewhere.empty()) return examineInModel(correction);
  const std::string& text = correction.revision.text();
  reloader_.charge(budgets::kEachFragment + std::ssize(text));
  const LoadedFragment fragment = fragments_.load(text);
  const Span whole{fragments_.file(), 0, static_cast<std::uint32_t>(text.size())};
  if (auto fault = firstFault(fragment.diagnostics, fragment.parses, whole)) return fault;
  if (!fragment.isConclusive || region_.declares) return examineInModel(correction);
  const Flaws flaws =
      flawsOf(*fragment.model, fragment.diagnostics, changesOf(correction, whole.file));
  correction.flaws = flaws.nearby;
  correction.otherFlaws = flaws.elsewhere;
  correction.isLocal = true;
  return std::nullopt;
}

std::optional<Fault> Examiner::examineInModel(Correction& correction) {
  std::vector<TextEdit> edits = state_.edits;
  edits.insert(edits.end(), correction.elsewhere.begin(), correction.elsewhere.end());
  std::uint32_t start = region_.span.begin;
  for (const TextEdit& edit : editsOfFile(edits, region_.span.file)) {
    if (edit.span.end <= region_.span.begin)
      start += static_cast<std::uint32_t>(edit.text.size()) - edit.span.size();
  }
  const std::string& text = correction.revision.text();
  edits.push_back({region_.span, text});
  if (!areDisjoint(edits)) return Fault{};
  const LoadResult loaded = reloader_.load(std::move(edits)).result;

  const FileId file = reloader_.idIn(*loaded.sources, region_.span.file);
  const Span whole{file, start, start + static_cast<std::uint32_t>(text.size())};
  std::vector<Diagnostic> own;
  std::ptrdiff_t others = 0;
  for (const Diagnostic& each : loaded.diagnostics) {
    if (each.severity != Severity::Error) continue;
    if (whole.contains(each.span)) {
      own.push_back(each);
    } else {
      ++others;
    }
  }
  if (auto fault = firstFault(own, true, whole)) return fault;

  const auto isOther = [&](const Diagnostic& error) { return !region_.span.contains(error.span); };
  const std::ptrdiff_t more = others - std::ranges::count_if(state_.errors, isOther);
  correction.otherFlaws =
      flaws::kErrorElsewhere * static_cast<Cost>(std::clamp<std::ptrdiff_t>(more, -1, 2));
  if (loaded.model)
    correction.flaws =
        flawsOf(*loaded.model, loaded.diagnostics, changesOf(correction, file, start)).nearby;
  return std::nullopt;
}

}  // namespace assay::amend
