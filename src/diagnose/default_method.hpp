#pragma once

#include <vector>

#include "diagnose/declarations.hpp"
#include "diagnose/inquiry.hpp"

namespace assay {

/// The default method: gathers evidence against each place and ranks by it.
class DefaultMethod {
 public:
  explicit DefaultMethod(Inquiry& inquiry)
      : inquiry_(inquiry), ofCommands_(inquiry.failures.size()) {}

  /// If this is cancelled, `rank` uses what was gathered until then.
  void gather();
  /// Sets the suspects of each diagnosis, and returns the ranking over all of them.
  std::vector<Suspect> rank();
  /// Adds concrete values and confirmed fixes to the first suspects of each ranking.
  void explain(std::vector<Suspect>& overall);

 private:
  std::vector<Suspect> ranking(std::optional<std::size_t> failure);
  [[nodiscard]] const Failure& failureOf(const Evidence& evidence) const;
  void confirmFixes(std::vector<Suspect>& overall);

  Inquiry& inquiry_;
  std::vector<std::vector<Suspect>> ofCommands_;
  std::vector<BlamedDeclaration> ofDeclarations_;
  /// By the span that its suspect is shown with.
  std::map<Span, const Evidence*> accused_;
};

}  // namespace assay
