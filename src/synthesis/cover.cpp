#include "synthesis/cover.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "edit/formulas.hpp"

namespace assay::synthesis {
namespace {

constexpr unsigned kMostParts = 4;
/// By the number of parts: how many of each cost are tried as the next one, and what the search
/// then takes for each word of each formula.
constexpr std::array<std::size_t, kMostParts + 1> kBranching = {0, 0, 12, 2, 1};
constexpr std::array<std::uint64_t, kMostParts + 1> kWorkPerWord = {0, 0, 12, 100, 300};

/// Searches for disjunctions; with every value complemented, for conjunctions.
class CoverSearch {
 public:
  CoverSearch(Hole& hole, const Target& target, const sliced::Lanes& lanes, bool conjunction,
              std::vector<Cover>& found)
      : hole_(hole),
        lanes_(lanes),
        width_(hole.width()),
        flip_(conjunction ? sliced::kOnes : sliced::Word{}),
        mustHold_(conjunction ? target.mustFail : target.mustHold),
        mustFail_(conjunction ? target.mustHold : target.mustFail),
        oneHolds_(conjunction ? target.oneFails : target.oneHolds),
        oneFails_(conjunction ? target.oneHolds : target.oneFails),
        found_(found),
        cover_{{}, conjunction},
        sofar_(width_) {
    const sliced::Row all(width_, ~flip_);
    needed_ = gain(all.data());
    for (std::size_t lane = 0; lane < lanes.width(); ++lane) {
      failingLanes_.push_back(touched(oneFails_, all.data(), lane, sliced::Word{}));
    }
  }

  void admit(const Bank::Entries& formulas) {
    for (const Bank::Entry* formula : formulas) {
      if (isSafe(formula->table)) safe_.push_back(formula);
    }
  }

  void search(unsigned parts, std::uint64_t budget) {
    const std::size_t most = parts == 1 ? safe_.size() : budget / (kWorkPerWord[parts] * width_);
    checksLeft_ = 50 + budget / (200 * width_);
    branching_ = kBranching[parts];
    extend(std::span(safe_).first(std::min(most, safe_.size())), parts, 0);
  }

 private:
  struct Option {
    const Bank::Entry* formula;
    unsigned gain;
  };

  [[nodiscard]] sliced::Word with(const sliced::Word* table, std::size_t at) const {
    return sofar_[at] | (table[at] ^ flip_);
  }

  [[nodiscard]] sliced::Word touched(const sliced::Row& cells, const sliced::Word* table,
                                     std::size_t lane, sliced::Word invert) const {
    sliced::Word met{};
    for (std::size_t at = lane; at < width_; at += lanes_.width()) {
      met |= cells[at] & (with(table, at) ^ invert);
    }
    return lanes_.touched(met, lane);
  }

  [[nodiscard]] bool isSafe(const sliced::Word* table) const {
    for (std::size_t at = 0; at < width_; ++at) {
      if (sliced::any(with(table, at) & mustFail_[at])) return false;
    }
    for (std::size_t lane = 0; lane < failingLanes_.size(); ++lane) {
      if (sliced::any(failingLanes_[lane] & ~touched(oneFails_, table, lane, sliced::kOnes)))
        return false;
    }
    return true;
  }

  [[nodiscard]] unsigned gain(const sliced::Word* table) const {
    unsigned met = 0;
    for (std::size_t at = 0; at < width_; ++at)
      met += sliced::countBits(with(table, at) & mustHold_[at]);
    for (std::size_t lane = 0; lane < lanes_.width(); ++lane) {
      met += sliced::countBits(touched(oneHolds_, table, lane, sliced::Word{}));
    }
    return met;
  }

  [[nodiscard]] unsigned limit() const {
    return found_.empty() ? std::numeric_limits<unsigned>::max() : found_.back().cost;
  }

  void finish(std::span<const Bank::Entry* const> formulas) {
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < width_; ++at) {
      if (sliced::any(mustHold_[at] & ~sofar_[at])) open.push_back(at);
    }
    for (const Bank::Entry* formula : formulas) {
      if (cover_.cost + formula->cost >= limit() || checksLeft_ == 0) return;
      const sliced::Word* table = formula->table;
      const auto isMissed = [&](std::size_t at) {
        return sliced::any(mustHold_[at] & ~with(table, at));
      };
      if (std::ranges::any_of(open, isMissed) || !isSafe(table) || gain(table) < needed_) continue;
      sliced::Row value(width_);
      for (std::size_t at = 0; at < width_; ++at) value[at] = with(table, at) ^ flip_;
      --checksLeft_;
      if (!hole_.accepts(value.data())) continue;
      Cover& cover = found_.emplace_back(cover_);
      cover.parts.push_back(formula);
      cover.cost += formula->cost;
      return;
    }
  }

  void extend(std::span<const Bank::Entry* const> formulas, unsigned parts, unsigned gained) {
    if (parts == 1) return finish(formulas);
    Bank::Entries useful;
    std::vector<Option> options;
    for (const Bank::Entry* formula : formulas) {
      if (cover_.cost + formula->cost + 3 * (parts - 1) >= limit()) break;
      if (!cover_.parts.empty() && !isSafe(formula->table)) continue;
      const unsigned total = gain(formula->table);
      if (total == gained) continue;
      useful.push_back(formula);
      // One of the remaining parts does at least its share.
      if (total < needed_ && (total - gained) * parts >= needed_ - gained)
        options.push_back({formula, total});
    }
    std::ranges::stable_sort(options, [](const Option& left, const Option& right) {
      return std::pair(left.formula->cost, right.gain) < std::pair(right.formula->cost, left.gain);
    });
    const sliced::Row before = sofar_;
    for (std::size_t index = 0; index < options.size(); ++index) {
      const Bank::Entry* formula = options[index].formula;
      if (index >= branching_ && options[index - branching_].formula->cost == formula->cost)
        continue;
      for (std::size_t at = 0; at < width_; ++at) sofar_[at] = with(formula->table, at);
      cover_.parts.push_back(formula);
      cover_.cost += formula->cost + 1;
      extend(useful, parts - 1, options[index].gain);
      cover_.cost -= formula->cost + 1;
      cover_.parts.pop_back();
      sofar_ = before;
    }
  }

  Hole& hole_;
  const sliced::Lanes& lanes_;
  std::size_t width_;
  sliced::Word flip_;
  const sliced::Row& mustHold_;
  const sliced::Row& mustFail_;
  const sliced::Row& oneHolds_;
  const sliced::Row& oneFails_;
  std::vector<Cover>& found_;
  Cover cover_;
  sliced::Row sofar_;
  sliced::Row failingLanes_;
  Bank::Entries safe_;
  unsigned needed_ = 0;
  std::size_t branching_ = 0;
  std::uint64_t checksLeft_ = 0;
};

bool readsAsDenial(const Expr* formula) {
  return formula->negated || formula->op == Op::No || formula->op == Op::Not;
}

}  // namespace

std::vector<Cover> findFormulas(Hole& hole, const Target& target, const Bank::Entries& formulas,
                                const sliced::Lanes& lanes, std::uint64_t budget) {
  std::vector<Cover> found;
  CoverSearch disjunctions(hole, target, lanes, false, found);
  disjunctions.admit(formulas);
  disjunctions.search(1, budget);
  CoverSearch conjunctions(hole, target, lanes, true, found);
  conjunctions.admit(formulas);
  for (unsigned parts = 2; parts <= kMostParts; ++parts) {
    disjunctions.search(parts, budget);
    if (parts < kMostParts) conjunctions.search(parts, budget);
  }
  return found;
}

const Expr* formulaOf(const Cover& cover, ExprFactory& factory,
                      FunctionRef<const Expr*(const Expr&)> leaf) {
  std::vector<const Expr*> parts;
  for (const Bank::Entry* part : cover.parts) parts.push_back(Bank::build(*part, factory, leaf));
  return cover.conjunction ? chain(Op::And, parts, factory)
                           : disjunctionOf(std::move(parts), factory);
}

const Expr* disjunctionOf(std::vector<const Expr*> parts, ExprFactory& factory) {
  auto conclusion = std::stable_partition(parts.begin(), parts.end(), readsAsDenial);
  if (conclusion == parts.end()) --conclusion;
  const Expr* then = chain(
      Op::Or, std::span(parts).last(static_cast<std::size_t>(parts.end() - conclusion)), factory);
  if (conclusion == parts.begin()) return then;
  parts.erase(conclusion, parts.end());
  for (const Expr*& premise : parts) premise = negationOf(*premise, factory);
  return factory.make(Op::Implies, {chain(Op::And, parts, factory), then});
}

}  // namespace assay::synthesis
