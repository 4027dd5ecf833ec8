#pragma once

#include <deque>
#include <memory>
#include <string>

#include "driver/exploration.hpp"
#include "report/json_values.hpp"
#include "resolve/load.hpp"

namespace assay {

/// The engine of the playground. It holds the results of a run, so that a page can explore them.
class Playground {
 public:
  /// Both are JSON; web/playground/protocol.ts declares them. Never throws.
  std::string answer(const std::string& question);

 private:
  struct Explored {
    Exploration& exploration;
    const CommandResult& command;
  };

  Json dispatch(const Json& question);
  Json check(const Json& question);
  [[nodiscard]] Result locate(const Json& question) const;
  [[nodiscard]] Result fix(const Json& question) const;
  Json complete(const Json& question);
  /// The command that the question is about, with the exhibit that it names shown.
  Explored turnTo(const Json& question);

  /// The model of the last run, and the verdicts of its commands so far.
  LoadResult checked_;
  std::vector<CommandResult> verdicts_;
  /// A page may execute commands one by one, to show each verdict as it comes.
  std::deque<Exploration> explorations_;
  /// It knows the names in a text that is half-typed.
  std::shared_ptr<const Model> lastModel_;
};

}  // namespace assay
