#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <set>
#include <string>

#include "driver/result.hpp"

namespace assay {

/// The version in which each command last passed, while a model is being edited. Commands may be
/// executed one at a time, so a pass of one says nothing of the others.
class PassHistory {
 public:
  void add(const Result& result);
  /// For `Request::lastPassing`: the oldest such version among the commands at these positions, or
  /// among all if there are none. Null if none of them has passed.
  [[nodiscard]] std::shared_ptr<const Model> lastPassing(
      const Model& model, const std::set<std::size_t>& commands) const;

 private:
  struct Pass {
    std::size_t time = 0;
    std::shared_ptr<const Model> model;
  };

  std::map<std::string, Pass> byLabel_;
  std::size_t time_ = 0;
};

}  // namespace assay
