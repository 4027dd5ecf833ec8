#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "support/child_process.hpp"
#include "support/system.hpp"
#include "wasm/host.hpp"

namespace assay {

bool awaitInput(int /*descriptor*/, int milliseconds) {
  return host().call<bool>("awaitInput", milliseconds);
}

bool hasEnded(int process) { return host().call<bool>("hasEnded", process); }

std::optional<std::size_t> terminalWidth(int descriptor) {
  const emscripten::val width = host().call<emscripten::val>("terminalWidth", descriptor);
  return width.isUndefined() ? std::nullopt : std::optional(width.as<std::size_t>());
}

unsigned deepestNesting() { return host()["deepestNesting"].as<unsigned>(); }

// NOLINTNEXTLINE(performance-unnecessary-value-param): the native one changes it
std::string runChild(std::vector<std::string> command, std::string_view input, const Stop& stop) {
  if (command.front() != "dot")
    throw std::system_error(std::make_error_code(std::errc::not_supported));
  std::string output;
  // The host lays out one graph at a time, and each ends with a line of its own.
  constexpr std::string_view kEnd = "\n}\n";
  for (std::size_t end = 0; (end = input.find(kEnd)) != std::string_view::npos;
       input.remove_prefix(end + kEnd.size())) {
    stop.check();
    const auto layout =
        host().call<std::string>("layOut", std::string(input.substr(0, end + kEnd.size())));
    if (!layout.starts_with('{')) throw std::runtime_error(layout);
    output += layout;
  }
  return output;
}

}  // namespace assay
