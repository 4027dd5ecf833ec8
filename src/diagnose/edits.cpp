#include "diagnose/edits.hpp"

#include <algorithm>
#include <utility>

#include "diagnose/omissions.hpp"
#include "diagnose/ranking.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostCopies = 12;
/// A formula of more nodes than this was generated, and has too many edits to try.
constexpr std::size_t kMostParts = 60;
constexpr std::size_t kLongestChain = 8;
constexpr std::size_t kLongestShape = 200;

constexpr std::uint64_t kWorkPerEdit = 150;

void appendShape(const Expr& node, std::string& shape) {
  if (shape.size() > kLongestShape) return;
  shape += std::to_string(static_cast<int>(node.op)) + (node.negated ? "!" : "");
  if (node.sig != nullptr) shape += node.sig->name;
  if (node.field != nullptr) shape += node.field->name;
  if (node.function != nullptr) shape += node.function->name;
  shape += '(';
  forEachChild(node, [&](const Expr& child) { appendShape(child, shape); });
  shape += ')';
}

std::string shapeOf(const Expr& node) {
  std::string shape;
  appendShape(node, shape);
  return shape;
}

/// A long chain of `and` is a block by another name.
bool joinsManyStatements(const SourcePlace& place) {
  std::size_t length = 0;
  for (const SourcePlace* outer = place.parent;
       outer != nullptr && outer->node().op == Op::And && length <= kLongestChain;
       outer = outer->parent)
    ++length;
  for (const Expr* link = &place.node(); link->op == Op::And && length <= kLongestChain;
       link = &link->operand(0))
    ++length;
  return place.node().op == Op::And && length > kLongestChain;
}

bool changesOnlyTheOperator(const Mutation& mutation) {
  const Expr& old = *mutation.site->node;
  return !old.operands.empty() && old.declarations.empty() && mutation.replacements.size() == 1 &&
         mutation.replacements.front().with->operands == old.operands;
}

/// The edit made at all the copies, the first of which is its own site.
std::optional<Remedy> repeated(Remedy edit, const std::vector<const Site*>& copies,
                               ExprFactory& factory) {
  const Expr& edited = *edit.mutation.replacements.front().with;
  for (const Site* copy : std::span(copies).subspan(1)) {
    Expr draft = edited;
    draft.operands = copy->node->operands;
    draft.span = copy->node->span;
    draft.operatorSpan = copy->node->operatorSpan;
    if (!isWellFormed(draft)) return std::nullopt;
    const Replacement replacement{copy->node, factory.make(std::move(draft))};
    edit.mutation.replacements.push_back(replacement);
    edit.repetitions.push_back({copy, edit.mutation.kind, 0, {replacement}});
  }
  edit.surprise += surpriseOfRepeating(copies.size());
  return edit;
}

}  // namespace

Edits::Edits(Inquiry& inquiry)
    : inquiry_(inquiry), oddity_(inquiry.bench.sites(), inquiry.bench.factory()) {}

const std::vector<const Site*>& Edits::copiesOf(const Site& site) {
  const auto [shapes, added] = copies_.try_emplace(site.paragraph);
  if (added) {
    for (const Site* other : inquiry_.bench.sites().all()) {
      if (other->paragraph != site.paragraph || other->node->operands.empty()) continue;
      shapes->second[shapeOf(*other->node)].push_back(other);
    }
  }
  return shapes->second[shapeOf(*site.node)];
}

void Edits::addAt(const Site& site, unsigned mostCost, std::vector<Remedy>& edits) {
  Workbench& bench = inquiry_.bench;
  std::vector<Mutation> mutations = mutationsOf(bench.sites(), site, bench.factory(), mostCost);
  bench.charge(kWorkPerEdit * mutations.size());
  std::map<MutationKind, std::size_t> alternatives;
  for (const Mutation& mutation : mutations) ++alternatives[mutation.kind];

  for (Mutation& mutation : mutations) {
    const int odder = inquiry_.signals.on(Signal::Oddity) ? oddity_.of(mutation) : 0;
    const double surprise = surpriseOf(mutation, alternatives[mutation.kind], odder);
    edits.push_back({.mutation = std::move(mutation), .surprise = surprise, .odder = odder});
    if (!changesOnlyTheOperator(edits.back().mutation)) continue;
    const std::vector<const Site*>& copies = copiesOf(site);
    if (copies.size() < 2 || copies.size() > kMostCopies || copies.front() != &site) continue;
    if (auto everywhere = repeated(edits.back(), copies, bench.factory())) {
      edits.push_back(std::move(*everywhere));
    }
  }
}

std::vector<Remedy> Edits::at(const SourcePlace& place, unsigned mostCost) {
  Workbench& bench = inquiry_.bench;
  bench.options().stop.check();
  std::vector<Remedy> edits = frameConditions(bench, place);
  if (place.parts.size() > kMostParts || joinsManyStatements(place)) return edits;
  for (const Expr* part : place.parts) addAt(*bench.sites().find(part), mostCost, edits);
  std::ranges::stable_sort(edits, {}, &Remedy::surprise);
  return edits;
}

}  // namespace assay
