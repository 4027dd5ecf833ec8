// ASSAY_CASES=2000 runs more than the quick part.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "analyze/decider.hpp"
#include "analyze/paths.hpp"
#include "prove/abc.hpp"
#include "prove/prover.hpp"
#include "unit/prove/state_space.hpp"

namespace assay::generated {
namespace {

constexpr unsigned kMostBits = 4;
#ifdef NDEBUG
constexpr std::size_t kQuickCases = 200;
#else
constexpr std::size_t kQuickCases = 30;
#endif

struct Case {
  std::shared_ptr<const Model> model;
  std::string text;
  bool hasTrace = false;

  [[nodiscard]] Scope scope() const { return deriveScope(*model, model->commands[0]); }
  [[nodiscard]] std::vector<Claim> claims() const { return claimsOf(*model, model->commands[0]); }
  [[nodiscard]] Paths paths() const { return pathsOf(*model, scope(), claims(), {}, {}); }
};

/// An initial condition, steps, perhaps fairness, and a formula to run or to check.
Case caseOf(unsigned seed) {
  static const std::vector<StateSpace> kSpaces(schemas().begin(), schemas().end());
  const Schema& schema = schemas()[seed % schemas().size()];
  for (unsigned attempt = 0;; ++attempt) {
    Generator make(schema, seed * 1000 + attempt);
    const Formula step = make.step();
    Formula assumed = make.quantified("all", make.condition());
    if (make.below(3) == 0) {
      const Formula fair = make.unary("always", make.unary("eventually", make.action()));
      assumed =
          make.binary("and", assumed, make.quantified(make.below(2) == 0 ? "all" : "some", fair));
    }
    const Formula body = make.formula(static_cast<unsigned>(1 + make.below(4)));
    const Formula stated = make.quantified(make.below(2) == 0 ? "all" : "some", body);
    const bool isCheck = make.below(2) == 0;
    const Formula sought =
        make.binary("and", assumed, isCheck ? make.unary("not", stated) : stated);
    const unsigned bits = Product::bitsOf(make.nodes);
    if (bits == 0 || bits > kMostBits) continue;
    const std::string text =
        fmt::format("{}fact {{ {} and always {} }}\n{} {{ {} }} for 1.. steps\n", modelOf(schema),
                    assumed.text, step.text, isCheck ? "check" : "run", stated.text);
    return {loadText(text).model, text,
            Product(kSpaces[seed % kSpaces.size()], make.nodes, step.nodes[0], sought.nodes[0])
                .hasTrace()};
  }
}

const std::vector<Case>& cases() {
  static const std::vector<Case> kCases = [] {
    const char* asked = std::getenv("ASSAY_CASES");  // NOLINT(concurrency-mt-unsafe): one thread
    std::vector<Case> all(asked != nullptr ? std::stoul(asked) : kQuickCases);
    for (unsigned seed = 0; seed < all.size(); ++seed) all[seed] = caseOf(seed);
    return all;
  }();
  return kCases;
}

TEST(Generated, BothVerdictsAreCommon) {
  const auto traces = static_cast<std::size_t>(std::ranges::count_if(cases(), &Case::hasTrace));
  fmt::print("{} of {} commands have a trace\n", traces, cases().size());
  EXPECT_GT(5 * std::min(traces, cases().size() - traces), cases().size());
}

TEST(Generated, CommandsGetTheVerdictOfExhaustiveSearch) {
  for (const Case& each : cases()) {
    const Command* command = each.model->commands.data();
    const CommandResult result = checkCommands(*each.model, {&command, 1}).front();
    EXPECT_EQ(result.verdict, each.hasTrace ? Verdict::Sat : Verdict::Unsat) << each.text;
    EXPECT_TRUE(result.complete) << each.text;
  }
}

TEST(Generated, LeapsOverLengthsFindTheShortestTrace) {
  std::size_t leapt = 0;
  for (const Case& each : cases()) {
    Scope scope = each.scope();
    scope.unboundedSteps = false;
    scope.mostSteps = static_cast<unsigned>(4 + each.text.size() % 6);
    std::vector<unsigned> tried;
    const auto statesFound = [&](Decider::Style style) {
      Decider decider(*each.model, scope, each.claims(), {}, {}, style);
      tried.clear();
      decider.observe([&](Decider::Phase phase, unsigned length) {
        if (phase == Decider::Phase::Solving) tried.push_back(length);
      });
      const Outcome outcome = decider.resume();
      return outcome.instance ? outcome.instance->states.size() : 0;
    };
    const std::size_t shortest = statesFound(Decider::kUsual);
    EXPECT_EQ(statesFound(Decider::kExpectingNone), shortest) << each.text;
    leapt += std::ranges::max(tried) > tried.size() || !std::ranges::is_sorted(tried) ? 1 : 0;
  }
  EXPECT_GT(leapt, 0);
}

// The bounded search finds these traces before a prover is asked, so each is also tried alone.
TEST(Generated, OwnMethodsProveExactlyWhatIsSo) {
  for (const Case& each : cases())
    EXPECT_NE(Prover(each.paths(), {}).proves(4'000'000), each.hasTrace) << each.text;
}

TEST(Generated, AbcDecidesAlike) {
  // It takes a process or more for each.
  const std::size_t count = cases().size() > kQuickCases ? cases().size() : cases().size() / 10;
  for (const Case& each : std::span(cases()).first(count)) {
    const Paths paths = each.paths();
    try {
      EXPECT_EQ(findPathWithAbc(paths.circuit, paths.problem, {}).has_value(), each.hasTrace)
          << each.text;
    } catch (const CheckerError& error) {
      if (std::string(error.what()).ends_with("is not installed")) GTEST_SKIP() << error.what();
      throw;
    }
  }
}

}  // namespace
}  // namespace assay::generated
