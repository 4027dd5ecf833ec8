#pragma once

#include <utility>
#include <vector>

#include "model/model.hpp"
#include "source/diagnostic.hpp"

namespace assay {

/// The warnings that the model's `allow` directives accept as deliberate.
class AllowedInPlace {
 public:
  explicit AllowedInPlace(const Model& model);

  [[nodiscard]] bool covers(Code code, Span span) const;
  void removeFrom(std::vector<Diagnostic>& diagnostics) const;
  /// About the directives themselves.
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }

 private:
  void allow(const Model& model, Code code, const Paragraph& paragraph);

  std::vector<std::pair<Code, Span>> allowed_;
  std::vector<Diagnostic> warnings_;
};

}  // namespace assay
