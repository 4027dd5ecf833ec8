#pragma once

#include <gtest/gtest.h>

#include <map>
#include <memory>
#include <stdexcept>
#include <string>

#include "resolve/load.hpp"
#include "support/parallel.hpp"

namespace assay {

/// Loads "main.als" from these files.
inline LoadResult loadFiles(std::map<std::string, std::string> files) {
  LoadResult result;
  withDeepStack([&] { result = loadModel("main.als", {.overlays = std::move(files)}); });
  return result;
}

inline std::shared_ptr<const Model> modelOf(const std::string& text) {
  const LoadResult result = loadFiles({{"main.als", text}});
  if (!result.model) throw std::runtime_error(result.diagnostics.front().message);
  return result.model;
}

/// A line for each diagnostic: `[the text it points at] message / help`.
inline std::string findings(const LoadResult& result) {
  std::string text;
  for (const Diagnostic& entry : result.diagnostics) {
    text.append("[").append(result.sources->text(entry.span).substr(0, 40)).append("] ");
    text += entry.message + (entry.help.empty() ? "" : " / " + entry.help) + "\n";
  }
  return text;
}

inline testing::AssertionResult mentions(const LoadResult& result, const std::string& part) {
  const std::string found = findings(result);
  if (found.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no \"" << part << "\" in:\n" << found;
}

inline testing::AssertionResult refusedWith(const std::string& text, const std::string& part) {
  const LoadResult result = loadFiles({{"main.als", text}});
  return result.model ? testing::AssertionFailure() << "accepted: " << text
                      : mentions(result, part);
}

inline std::string repeated(const std::string& text, int times) {
  std::string result;
  for (int i = 0; i < times; ++i) result += text;
  return result;
}

}  // namespace assay
