#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "diagnose/diagnose.hpp"
#include "prose/story.hpp"
#include "resolve/load.hpp"

namespace assay {

/// A model with all its commands checked.
struct Checked {
  explicit Checked(const LoadResult& loaded) : model(loaded.model) {
    if (!model) throw std::invalid_argument(loaded.diagnostics.front().message);
    std::vector<const Command*> commands;
    for (const Command& command : model->commands) commands.push_back(&command);
    results = checkCommands(*model, commands);
  }

  [[nodiscard]] Localization locate(const DiagnoseOptions& options = {},
                                    const std::vector<std::string>& trusted = {}) const {
    return diagnose(*model, results, Trust(*model, trusted, {}), options);
  }
  [[nodiscard]] std::string text(Span span) const {
    return std::string(model->sources->text(span));
  }

  [[nodiscard]] std::string reason(const Suspect& suspect) const {
    return reasonOf(*model, suspect);
  }
  [[nodiscard]] std::string after(const Fix& fix) const {
    return model->sources->files().front().editedText(fix.edits);
  }

  std::shared_ptr<const Model> model;
  std::vector<CommandResult> results;
};

inline Checked example(const std::string& name) {
  return Checked(loadModel(ASSAY_SOURCE_DIR "/examples/" + name + ".als"));
}

inline bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

#define EXPECT_CONTAINS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)

}  // namespace assay
