#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analyze/model_finder.hpp"
#include "analyze/problem.hpp"

namespace assay {

/// The searches behind `ModelFinder`, where they are described.
class ModelFinder::Search {
 public:
  Search(const Model& model, const Scope& scope, std::span<const Claim> base, Semantics semantics,
         Stop stop);

  Outcome solve(std::span<const Claim> claims, const SolveOptions& options);
  Outcome nearest(const Instance& target, std::span<const Claim> claims,
                  const NearestOptions& options);
  std::optional<std::vector<std::size_t>> minimalCore(std::span<const Claim> required,
                                                      std::span<const Claim> candidates,
                                                      Budget budget);
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] std::uint64_t work() const { return problem_.work() + workApart_; }
  [[nodiscard]] std::uint64_t effort() const { return problem_.effort() + effortApart_; }

 private:
  Literals assumptionsFor(std::span<const Claim> claims, unsigned length,
                          const SolveOptions& options);
  Outcome solveApart(std::span<const Claim> claims, unsigned least, unsigned most, Budget budget);
  Outcome polished(std::span<const Claim> claims, unsigned length, const SolveOptions& options);
  Literals randomWishes(unsigned length, std::uint64_t seed);
  Literals nearTo(const Instance& target, std::span<const Claim> claims,
                  const NearestOptions& options, unsigned length);

  Problem problem_;
  std::uint64_t workApart_ = 0;
  std::uint64_t effortApart_ = 0;
};

}  // namespace assay
