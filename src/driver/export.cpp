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

}  // namespace

void exportInstances(const Result& result, const std::string& folder) {
  if (!result.model) return;
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure)
    throw ModelError(Code::UnwritableFile, {},
                     fmt::format("cannot make `{}`: {}", folder, failure.message()));

  const Model& model = *result.model;
  for (const CommandResult& executed : result.commands) {
    const Command& command = *executed.command;
    const auto save = [&](const std::string& role, const Instance& instance,
                          const AtomNames& names) {
      saveOutput(result, fmt::format("{}/{}-{}.xml", folder, fileStemOf(command), role),
                 writeInstanceXml(model, command, instance, names));
    };
    const Diagnosis* diagnosis = result.diagnosisOf(command);
    if (diagnosis == nullptr || diagnosis->pairs.empty()) {
      if (executed.instance) save("instance", *executed.instance, {model, *executed.instance});
      continue;
    }
    std::size_t number = 0;
    for (const Pair& pair : diagnosis->pairs) {
      const AtomNames names(model, pair.counterexample, exhibitOf(pair).nearest);
      save(fmt::format("{}-counterexample", ++number), pair.counterexample, names);
      if (pair.nearest) save(fmt::format("{}-nearest", number), *pair.nearest, names);
    }
  }
}

void exportAiger(const Result& result, std::span<const Command* const> selected,
                 const std::string& path, const AnalysisOptions& options) {
  if (selected.size() != 1) {
    throw ModelError(Code::BadSelection, {},
                     fmt::format("--aiger takes one command, and there are {}", selected.size()),
                     "select one with `--command`");
  }
  const Model& model = *result.model;
  const std::vector<Claim> claims = claimsOf(model, *selected.front());
  Paths paths = pathsOf(model, deriveScope(model, *selected.front()), claims, options.semantics,
                        options.stop);
  const SafetyProblem problem = closingLoop(paths.circuit, paths.problem);
  saveOutput(result, path, aigerOf(paths.circuit, problem));
}

}  // namespace assay
