#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "diagnose/fixes.hpp"

namespace assay {

/// Finds the mistakes behind the failing commands, and fills in a `Localization`.
class DefaultMethod {
 public:
  DefaultMethod(const DiagnosisInput& input, Lanes& lanes, Localization& localization);

  /// Searches, and then concludes.
  void run();
  /// Reports the ranking, with the question and the fixes that the options now ask for.
  void conclude();

 private:
  using Failures = std::vector<const Failure*>;

  void hurryAt(const std::optional<Stop>& stop);
  std::unique_ptr<MistakeSearch> searchFor(Failures failures, FunctionRef<void()> prepare);
  [[nodiscard]] std::vector<std::size_t> answersAbout(const Failures& failures) const;
  void listHypotheses(const MistakeSearch& search);
  [[nodiscard]] bool areUnrelated(const Failures& failures) const;
  bool mends(const MistakeSearch& mistake, const Failure& failure);
  void trySeparately(Failures open);
  void ask();
  std::vector<std::vector<Suspect>> rankingsOf(const Mistakes& mistakes);
  void report();
  void attach();

  const DiagnosisInput& input_;
  Lanes& lanes_;
  Localization& localization_;
  std::deque<Failure> failures_;
  Mistakes mistakes_;
  /// Separate searches that explain no more than the joint one. Each command shows its own.
  Mistakes ofCommands_;
  /// For each of those, or else of the mistakes, the failures that it is about.
  std::vector<Failures> covered_;
  std::size_t searches_ = 0;
  bool wasHurried_ = false;
  std::vector<VerifiedFix> fixes_;
};

}  // namespace assay
