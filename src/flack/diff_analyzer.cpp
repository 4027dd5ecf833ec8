// The paper's diff analyzer (Algorithm 2): slice the model to what mentions the differences, and
// give each formula a Boolean score, for changing its truth within a pair, and a relational score,
// for handling the atoms that differ and few others. The pseudo-code adds up the relational scores
// of the operands; the worked example pools their atoms instead, and assay follows the example.
// The command's own formula is never sliced away, since the fault is often in what it calls.
#include "flack/diff_analyzer.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "flack/comparator.hpp"
#include "flack/instantiate.hpp"

namespace assay {
namespace {

using Scores = std::map<Span, PairScore>;

/// The paper's `get_susp_exprs`: the statements of facts that mention every involved relation or,
/// if there are none, a relation that differs.
std::vector<const Expr*> slice(const Variant& model, const Comparison& diffs) {
  const auto differs = [&](RelationId relation) { return diffs.differing.contains(relation); };
  std::vector<const Expr*> some;
  std::vector<const Expr*> all;
  for (const Expr* const& fact : model.facts) {
    const std::span<const Expr* const> statements =
        fact->op == Op::Block ? std::span(fact->operands) : std::span(&fact, 1);
    for (const Expr* statement : statements) {
      const RelationSet mentioned = relationsIn(*statement);
      if (std::ranges::any_of(mentioned, differs)) some.push_back(statement);
      if (std::ranges::includes(mentioned, diffs.involved)) all.push_back(statement);
    }
  }
  return all.empty() ? some : all;
}

/// The instantiations that differ, here and in the children.
double booleanScore(const Expr& node, const Instantiations& evaluations) {
  double score = 0;
  const auto add = [&](const Expr& formula) {
    if (const auto own = evaluations.find(&formula); own != evaluations.end())
      score += static_cast<double>(std::ranges::count_if(own->second, &Instantiation::differs));
  };
  add(node);
  forEachChild(node, add);
  return score;
}

/// Most formulas then change their truth, whether they are faulty or not.
bool differsInAtoms(const Model& model, const Pair& pair) {
  return std::ranges::any_of(pair.changes, [&](const Change& change) {
    const Sig* sig =
        fieldOf(model, change.relation) == nullptr ? model.sigs[index(change.relation)] : nullptr;
    return sig != nullptr && !sig->isVariable && !sig->isSubset();
  });
}

/// The mean of `|diff| / |vals|` over instantiations and instances, with 0 where an atom is
/// missing.
double relationalScore(const std::vector<Instantiation>& evaluations, const Atoms& differing) {
  double sum = 0;
  for (const Instantiation& evaluation : evaluations) {
    for (const Atoms& atoms : evaluation.atoms) {
      if (atoms.empty() || !std::ranges::includes(atoms, differing)) continue;
      sum += static_cast<double>(differing.size()) / static_cast<double>(atoms.size());
    }
  }
  return sum / static_cast<double>(2 * evaluations.size());
}

PairScore scoreOf(const Expr& node, const Scores& scores) {
  const auto found = scores.find(node.span);
  return found == scores.end() ? PairScore{} : found->second;
}

/// A formula that only gathers others would outscore them all, so they stand for it. A quantifier
/// stands for itself if its truth differs and its body's does not: then its range has changed.
bool isRanked(const Expr& node, const Scores& scores) {
  if (!node.isFormula()) return true;
  if (isQuantifier(node.op)) {
    return scoreOf(node, scores).boolean > 0 && scoreOf(node.body(), scores).boolean == 0;
  }
  if (node.op == Op::Block) return node.operands.empty();
  if (node.op == Op::Call) return isBundled(*node.function);
  return node.op != Op::And && node.op != Op::Let;
}

bool connectsUnequalScores(const Expr& node, const Scores& scores) {
  if (node.op != Op::Or && node.op != Op::Implies && node.op != Op::Iff) return false;
  constexpr double kRounding = 1e-9;
  const double left = scoreOf(node.operand(0), scores).total();
  return std::abs(left - scoreOf(node.operand(1), scores).total()) > kRounding;
}

}  // namespace

void DiffAnalyzer::add(const Pair& pair) {
  if (!pair.nearest) return;
  const Comparison diffs = comparePair(bench_->model(), pair);
  const Atoms differing(diffs.atoms.begin(), diffs.atoms.end());
  std::vector<const Expr*> roots = slice(bench_->original(), diffs);
  roots.insert(roots.begin(), bench_->original().goals[command_].formula);
  const Instantiations evaluations = instantiate(*bench_, pair, differing, roots);

  // The expansions of a macro share a span, which takes the best of their scores.
  Scores best;
  const bool comparesTruth = !differsInAtoms(bench_->model(), pair);
  for (const auto& [node, own] : evaluations) {
    if (node->implicit || !node->span.valid()) continue;
    PairScore& score = best[node->span];
    if (comparesTruth) score.boolean = std::max(score.boolean, booleanScore(*node, evaluations));
    score.relational = std::max(score.relational, relationalScore(own, differing));
  }
  for (const auto& [span, score] : best) {
    sums_[span].boolean += score.boolean;
    sums_[span].relational += score.relational;
  }
  ++pairs_;
}

Scores DiffAnalyzer::scores() const {
  Scores scores = sums_;
  for (auto& [span, score] : scores) score.relational /= pairs_;
  return scores;
}

std::vector<ScoredPlace> DiffAnalyzer::rank(const Places& places) const {
  const Scores all = scores();
  std::vector<ScoredPlace> ranking;
  for (const SourcePlace& place : places.all()) {
    const Expr& node = place.node();
    if (!place.editable() || !all.contains(place.span) || !isRanked(node, all)) continue;
    const PairScore& score = all.at(place.span);
    ranking.push_back({&place, score.total(), score.boolean > 0, connectsUnequalScores(node, all)});
  }
  std::ranges::stable_sort(ranking, std::greater{}, &ScoredPlace::score);
  return ranking;
}

}  // namespace assay
