#include "prove/abc.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "prove/aiger.hpp"
#include "prove/invariant.hpp"
#include "prove/prover.hpp"
#include "support/child_process.hpp"
#include "support/scratch_folder.hpp"

namespace assay {
namespace {

std::string runAbc(const std::string& script, const Stop& stop) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing here sets variables
  const char* chosen = std::getenv("ASSAY_ABC");
  std::vector<std::string> names{"berkeley-abc", "yosys-abc"};
  if (chosen != nullptr) names = {chosen};
  for (const std::string& name : names) {
    try {
      // Without `-s` it would run any abc.rc in the working directory.
      return runChild({name, "-s", "-q", script}, "", stop);
    } catch (const std::system_error&) {
      continue;
    } catch (const std::runtime_error&) {
      throw CheckerError(fmt::format("ABC (`{}`) ended with an error", name));
    }
  }
  throw CheckerError(fmt::format("ABC (`{}`) is not installed", fmt::join(names, "` or `")));
}

/// The latches that the columns of a PLA file stand for, from names such as `lo07`.
std::vector<std::uint32_t> columnsOf(std::istream& names) {
  std::vector<std::uint32_t> columns;
  for (std::string name; names >> name;) {
    const std::size_t digits = name.find_last_not_of("0123456789") + 1;
    std::uint32_t& latch = columns.emplace_back(UINT32_MAX);
    std::from_chars(name.data() + digits, name.data() + name.size(), latch);
  }
  return columns;
}

/// ABC writes the cubes that no reachable state lies in. Those that hold only before the first step
/// are left out.
Invariant readInvariant(std::istream& file, std::size_t latches) {
  Invariant invariant;
  std::vector<std::uint32_t> columns;
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string first;
    words >> first;
    if (first == ".ilb") columns = columnsOf(words);
    if (first.empty() || first.front() == '.' || first.front() == '#') continue;
    if (first.size() != columns.size()) throw CheckerError("ABC's invariant cannot be read");
    Cube cube;
    bool isBeforeStart = false;
    for (std::size_t at = 0; at < first.size(); ++at) {
      if (first[at] == '-') continue;
      if (columns[at] > latches) throw CheckerError("ABC's invariant cannot be read");
      if (columns[at] < latches) cube.push_back({columns[at], first[at] == '1'});
      if (columns[at] == latches && first[at] == '0') isBeforeStart = true;
    }
    if (!isBeforeStart) invariant.cubes.push_back(std::move(cube));
  }
  return invariant;
}

/// The number of steps to a bad one, or nothing if it is proved that there is none.
std::optional<unsigned> stepsToBad(const Circuit& circuit, const SafetyProblem& problem,
                                   const Stop& stop) {
  const ScratchFolder folder;
  if (folder.path().empty()) throw CheckerError("no temporary folder could be made for ABC");
  const std::string input = folder.path() / "problem.aig";
  const std::string output = folder.path() / "invariant.pla";
  if (!(std::ofstream(input, std::ios::binary) << aigerOf(circuit, problem) << std::flush))
    throw CheckerError("the problem could not be written for ABC");
  const std::string said =
      runAbc(fmt::format(R"(read_aiger "{}"; pdr -d -I "{}")", input, output), stop);
  constexpr std::string_view kReached = "was asserted in frame ";
  if (const std::size_t at = said.find(kReached); at != std::string::npos) {
    std::uint16_t frame = 0;
    if (std::from_chars(said.data() + at + kReached.size(), said.data() + said.size(), frame).ec ==
        std::errc{})
      return frame + 1U;
  }
  if (said.find("Property proved") == std::string::npos) throw CheckerError("ABC gave no answer");
  std::ifstream file(output);
  if (!isInductive(circuit, problem, readInvariant(file, problem.latches.size()), true, stop))
    throw CheckerError("ABC's proof does not hold");
  return std::nullopt;
}

}  // namespace

std::optional<unsigned> findPathWithAbc(const Circuit& circuit, const PathProblem& problem,
                                        const Stop& stop) {
  std::optional<unsigned> steps;
  decidePaths(circuit, problem, [&](const Circuit& extended, const SafetyProblem& reduced) {
    steps = stepsToBad(extended, reduced, stop);
    return steps ? Safety::Violated : Safety::Proved;
  });
  return steps;
}

}  // namespace assay
