#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "analyze/check.hpp"
#include "edit/correction.hpp"
#include "query/budgets.hpp"
#include "query/meter.hpp"
#include "query/search_range.hpp"
#include "query/truth.hpp"
#include "support/function_ref.hpp"

namespace assay {

/// The model with new facts, or with some nodes replaced: by an edit, or by a constant to see what
/// depends on them.
struct Variant {
  /// The constraints that a replacement can reach, as in `Workbench::open()`, then the new ones.
  std::vector<const Expr*> facts;
  /// The positions of those that differ from the model's.
  std::vector<std::size_t> changed;
  /// What each command searches for, as in `Workbench::commands()`.
  std::vector<Claim> goals;
};

/// An instance that is kept to try variants on.
struct Sample {
  Sample(const Model& model, Instance kept, const AnalysisOptions& options)
      : instance(std::move(kept)), evaluator(model, instance, options.semantics, options.stop) {}
  Sample(const Sample&) = delete;
  Sample& operator=(const Sample&) = delete;

  Instance instance;
  Evaluator evaluator;
  /// The model's own facts that it violates, having been found for a variant.
  std::vector<std::size_t> violated;
  /// Those that cannot be evaluated on it.
  std::vector<std::size_t> undecided;
};

struct Finding {
  Verdict verdict = Verdict::Unknown;
  Sample* sample = nullptr;  ///< if the verdict is `Sat`
};

/// Tries variants of a model: on kept instances where that is enough, and otherwise on one
/// incremental model finder for each scope. Commands are named by their position in `commands()`.
class Workbench {
 public:
  /// Where nothing is to be varied the facts can be fixed, which lets the solver simplify them.
  enum class Facts : std::uint8_t { Open, Fixed };

  Workbench(const Sites& sites, std::vector<const Command*> commands, AnalysisOptions options,
            SearchRange range, Facts facts = Facts::Open);

  [[nodiscard]] const Sites& sites() const { return *sites_; }
  [[nodiscard]] const Model& model() const { return sites_->model(); }
  [[nodiscard]] const AnalysisOptions& options() const { return options_; }
  [[nodiscard]] const std::vector<const Command*>& commands() const { return commands_; }
  /// The user's facts and defined fields. Every other constraint always holds.
  [[nodiscard]] const std::vector<const Constraint*>& open() const { return open_; }
  [[nodiscard]] const Variant& original() const { return original_; }
  /// That nothing happens to which the author has answered "no".
  [[nodiscard]] std::vector<Claim> refusals() const;
  [[nodiscard]] const SearchRange& range() const { return range_; }
  ExprFactory& factory() { return factory_; }
  /// One more whose nodes live at least as long as the workbench.
  std::shared_ptr<ExprFactory> newFactory() {
    return moreFactories_.emplace_back(std::make_shared<ExprFactory>(model()));
  }

  Variant vary(std::span<const Replacement> replacements);
  Variant vary(const TreeEdit& correction);
  /// Replacements that give the nodes a constant truth value.
  std::vector<Replacement> forced(std::span<const Expr* const> nodes, bool value);

  /// An instance of the variant's facts and of `claims`, in the command's scope. The verdict is
  /// `Unknown` for a claim that cannot be solved.
  Outcome solve(std::size_t command, const Variant& variant, std::span<const Claim> claims,
                const SolveOptions& options = {});
  Outcome nearest(std::size_t command, const Variant& variant, const Instance& target,
                  std::span<const Claim> claims, const NearestOptions& options = {});

  /// The same from the kept instances if one will do. A new one is kept, and comes first.
  Finding find(std::size_t command, const Variant& variant, std::span<const Claim> claims,
               const SolveOptions& options);
  /// A kept instance of the variant's facts and of the claims, or null.
  Sample* recall(std::size_t command, const Variant& variant, std::span<const Claim> claims);
  /// A new instance, which is kept; null if none was found.
  Sample* draw(std::size_t command, const Variant& variant, std::span<const Claim> claims,
               const SolveOptions& options);

  Sample& keep(std::size_t command, Instance instance);
  /// A sample of any workbench for the same commands, as one of this. Evaluating a sample changes
  /// it, so no two threads may share one.
  Sample& adopt(std::size_t command, const Sample& sample);
  /// All those kept for commands of the same scope.
  std::vector<Sample*>& samples(std::size_t command) { return arena(command).samples; }
  Truth satisfies(Sample& sample, Claim claim);
  /// Absent where the formula cannot be evaluated.
  std::optional<bool> holds(Sample& sample, const Expr& formula, std::span<const Binding> bindings,
                            std::size_t step);
  std::optional<TupleSet> valueOf(Sample& sample, const Expr& relation,
                                  std::span<const Binding> bindings, std::size_t step);
  /// Whether an instance of another model satisfies all the constraints of this one.
  Truth fits(Sample& sample);
  Truth admits(const Variant& variant, Sample& sample);
  /// Whether the sample is what the command searches for in the variant.
  Truth answers(const Variant& variant, std::size_t command, Sample& sample);

  const Scope& scope(std::size_t command) { return arena(command).scope; }
  [[nodiscard]] std::uint64_t work() const { return work_.reading(); }
  /// It also runs during a search.
  [[nodiscard]] const Meter& meter() const { return work_; }
  /// A search that takes the work beyond this is given up, and its question left open.
  void limitWork(std::uint64_t most) { mostWork_ = most; }
  /// For any finder that `charging` is to be given.
  [[nodiscard]] Stop stopOfSearches();
  /// Runs `ask` on any finder, and charges what that takes, even if it throws. What the finder had
  /// done before is `paid`.
  Outcome charging(const ModelFinder& finder, std::uint64_t paid, FunctionRef<Outcome()> ask);
  /// What a search has taken on average, beyond which trying samples first no longer pays.
  std::uint64_t workOfSolving(std::size_t command);
  void charge(std::uint64_t work) { work_.add(work); }
  /// Once this fires every allowance counts as spent, so that the search ends in good order.
  void hurryAt(std::optional<Stop> stop) { hurry_ = std::move(stop); }
  [[nodiscard]] bool isHurried() const { return hurry_ && hurry_->requested(); }

 private:
  struct Arena {
    Scope scope;
    std::optional<ModelFinder> finder;
    /// The finder's work after its first answer: the size of the model itself.
    std::uint64_t initialWork = 0;
    std::uint64_t solvingWork = 0;
    std::uint64_t searches = 0;
    std::vector<Sample*> samples;
  };

  void chargeSearch();
  Arena& arena(std::size_t command);
  template <typename Evaluate>
  auto evaluate(Sample& sample, Evaluate&& run) -> std::optional<decltype(run())>;
  template <typename Search>
  Outcome search(std::size_t command, const Variant& variant, std::span<const Claim> claims,
                 Search&& run);

  const Sites* sites_;
  std::vector<const Command*> commands_;
  AnalysisOptions options_;
  SearchRange range_;
  ExprFactory factory_;
  std::vector<std::shared_ptr<ExprFactory>> moreFactories_;
  std::vector<const Constraint*> open_;
  std::vector<Claim> fixed_;
  Variant original_;
  std::deque<Arena> arenas_;
  std::vector<Arena*> arenaOf_;
  std::deque<Sample> samples_;
  std::map<const Sample*, Sample*> adopted_;
  Meter work_;
  const ModelFinder* searching_ = nullptr;
  std::uint64_t paid_ = 0;
  std::optional<std::uint64_t> mostWork_;
  std::optional<Stop> hurry_;
};

/// A share of the work that may be done, counted from when it is made.
class Allowance {
 public:
  Allowance(const Workbench& bench, std::uint64_t work)
      : bench_(bench), limit_(bench.work() + work) {}
  [[nodiscard]] bool spent() const { return bench_.work() >= limit_ || bench_.isHurried(); }

 private:
  const Workbench& bench_;
  std::uint64_t limit_;
};

/// Searches at the longest trace at once, which covers the shorter ones.
inline SolveOptions within(Budget budget) { return {.budget = budget, .shortestTrace = false}; }

inline Claim opposite(Claim claim) { return {claim.formula, !claim.holds}; }

}  // namespace assay
