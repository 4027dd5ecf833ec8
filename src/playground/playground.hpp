#pragma once

#include <optional>
#include <string>

#include "driver/exploration.hpp"
#include "report/json_values.hpp"

namespace assay {

/// The engine of the playground. It holds the last result, so that a page can go on exploring it.
class Playground {
 public:
  /// Both are JSON; web/playground/protocol.ts declares them. Never throws.
  std::string answer(const std::string& question);

 private:
  Json dispatch(const Json& question);
  /// The command that the question is about, with the exhibit that it names shown.
  const CommandResult& turnTo(const Json& question);

  std::optional<Exploration> exploration_;
};

}  // namespace assay
