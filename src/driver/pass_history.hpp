#pragma once

#include <memory>
#include <set>
#include <string>

#include "driver/result.hpp"

namespace assay {

/// Keeps the version for `Request::lastPassing` while a model is being edited.
class PassHistory {
 public:
  /// The result's model becomes that version, unless a command that has passed before fails in it.
  void add(const Result& result);
  /// Null until some command has passed.
  [[nodiscard]] const std::shared_ptr<const Model>& lastPassing() const { return lastPassing_; }

 private:
  std::shared_ptr<const Model> lastPassing_;
  /// The labels of the commands that have passed, and of those among them that have failed since.
  std::set<std::string> passed_;
  std::set<std::string> broken_;
};

}  // namespace assay
