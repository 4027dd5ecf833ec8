#include "diagnose/context/input.hpp"

#include <algorithm>

#include "support/parallel.hpp"

namespace assay {
namespace {

std::vector<const Command*> commandsOf(std::span<const CommandResult> results) {
  std::vector<const Command*> commands;
  for (const CommandResult& result : results) commands.push_back(result.command);
  return commands;
}

}  // namespace

std::size_t DiagnosisInput::positionOf(const Command& command) const {
  return static_cast<std::size_t>(std::ranges::find(results, &command, &CommandResult::command) -
                                  results.begin());
}

Lane::Lane(const DiagnosisInput& input, SearchRange range)
    : bench(input.sites, commandsOf(input.results), input.options.analysis, range),
      verifier(bench, input.results) {}

void Lanes::together(FunctionRef<void()> one, FunctionRef<void()> other) const {
  parallelFor(first.bench.options().jobs, 2,
              [&](std::size_t task) { task == 0 ? one() : other(); });
}

}  // namespace assay
