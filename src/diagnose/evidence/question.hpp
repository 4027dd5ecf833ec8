#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/factory.hpp"

namespace assay {

/// A small scenario, of which only the author knows whether it should be possible.
struct Question {
  /// One `run` with its scope and no `expect`. It has an instance exactly if the answer is yes.
  std::string command;
  /// Its formula. The spans lie in `sources`, and the nodes in `nodes`.
  const Expr* scenario = nullptr;
  std::shared_ptr<const Sources> sources;
  std::shared_ptr<const ExprFactory> nodes;

  /// One way in which the scenario could look: its variables and terms, with their values.
  struct Term {
    std::string text;
    std::string value;
  };
  std::vector<Term> example;
};

}  // namespace assay
