#include "driver/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "analyze/paths.hpp"
#include "driver/files.hpp"
#include "exchange/instance_xml.hpp"
#include "prove/aiger.hpp"
#include "prove/reduction.hpp"

namespace assay {
namespace {

/// The index keeps apart commands with one label.
std::string fileStemOf(const Command& command) {
  std::string label = command.label;
  std::ranges::replace_if(
      label, [](unsigned char byte) { return std::isalnum(byte) == 0; }, '_');
  return fmt::format("{}-{}", command.index, label);
}

void requireOne(std::string_view flag, std::span<const Command* const> selected) {
  if (selected.size() == 1) return;
  throw ModelError(Code::BadSelection, {},
                   fmt::format("{} takes one command, and there are {}", flag, selected.size()),
                   "select one with `--command`");
}

}  // namespace

void makeFolder(const std::string& folder) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure)
    throw ModelError(Code::UnwritableFile, {},
                     fmt::format("cannot make `{}`: {}", folder, failure.message()));
}

std::vector<ExportedInstance> exportedInstances(const Result& result) {
  std::vector<ExportedInstance> exported;
  for (const CommandResult& executed : result.commands) {
    const Diagnosis* diagnosis = result.diagnosisOf(*executed.command);
    const std::size_t pairs = diagnosis != nullptr ? diagnosis->pairs.size() : 0;
    const bool numbered = result.enumerationOf(*executed.command) != nullptr;
    std::size_t number = 0;
    for (const Exhibit& exhibit : result.exhibitsOf(executed)) {
      const auto add = [&](const std::string& role, const Instance* instance) {
        exported.push_back(
            {fileStemOf(*executed.command) + "-" + role, executed.command, exhibit, instance});
      };
      if (++number > pairs) {
        add(numbered ? fmt::format("{}-instance", number) : "instance", exhibit.instance);
        continue;
      }
      add(fmt::format("{}-counterexample", number), exhibit.instance);
      if (exhibit.nearest != nullptr) add(fmt::format("{}-nearest", number), exhibit.nearest);
    }
  }
  return exported;
}

void exportInstances(const Result& result, const std::string& folder) {
  if (!result.model) return;
  makeFolder(folder);
  for (const ExportedInstance& each : exportedInstances(result)) {
    const AtomNames names(*result.model, *each.exhibit.instance, each.exhibit.nearest);
    saveOutput(result, fmt::format("{}/{}.xml", folder, each.stem),
               writeInstanceXml(*result.model, *each.command, *each.instance, names));
  }
}

void exportAiger(const Result& result, std::span<const Command* const> selected,
                 const std::string& path, const AnalysisOptions& options) {
  requireOne("--aiger", selected);
  const Model& model = *result.model;
  const std::vector<Claim> claims = claimsOf(model, *selected.front());
  Paths paths = pathsOf(model, deriveScope(model, *selected.front()), claims, options.semantics,
                        options.stop);
  const SafetyProblem problem = closingLoop(paths.circuit, paths.problem);
  saveOutput(result, path, aigerOf(paths.circuit, problem));
}

void exportCnf(const Result& result, std::span<const Command* const> selected,
               const std::string& path, const AnalysisOptions& options) {
  requireOne("--cnf", selected);
  if (result.model->hasVariableRelations) {
    throw ModelError(Code::BadSelection, selected.front()->span,
                     "--cnf takes a model without `var`", "`--aiger` exports a temporal command");
  }
  saveOutput(result, path,
             dimacsOf(*result.model, *selected.front(), options.semantics, options.stop));
}

}  // namespace assay
