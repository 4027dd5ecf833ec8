#include "edit/mutator.hpp"

#include <algorithm>
#include <utility>

#include "edit/printer.hpp"
#include "edit/sense.hpp"
#include "edit/vocabulary.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostSwappedArguments = 12;

bool mayStandFor(const Function& other, const Function& called) {
  const auto alike = [](const Variable* left, const Variable* right) {
    return left->arity == right->arity && overlap(left->type, right->type);
  };
  return other.name != called.name && other.paragraph != nullptr && called.paragraph != nullptr &&
         other.paragraph->span.file == called.paragraph->span.file &&
         other.result.has_value() == called.result.has_value() &&
         std::ranges::equal(other.parameters, called.parameters, alike);
}

}  // namespace

std::vector<Mutation> mutationsOf(const Sites& sites, const Site& site, ExprFactory& factory,
                                  unsigned mostCost) {
  std::vector<Mutation> mutations = Mutator(sites, site, factory, mostCost).run();
  const auto textOf = [&](const Mutation& mutation) {
    return printAt(sites, *mutation.site, *mutation.replacements.front().with);
  };
  for (const Site* twin : sites.at(site.node->span)) {
    if (twin == &site) continue;
    const std::vector<Mutation> others = Mutator(sites, *twin, factory, mostCost).run();
    std::vector<TextEdit> texts;
    for (const Mutation& other : others) texts.push_back(textOf(other));
    std::erase_if(mutations, [&](Mutation& mutation) {
      const auto same = std::ranges::find(texts, textOf(mutation));
      if (same == texts.end()) return true;
      const Mutation& other = others[static_cast<std::size_t>(same - texts.begin())];
      mutation.replacements.push_back(other.replacements.front());
      return false;
    });
  }
  return mutations;
}

std::vector<Mutation> Mutator::run() {
  if (node_.isFormula()) {
    mutateFormula();
  } else {
    mutateRelation();
  }
  if (node_.op == Op::Call) mutateCall();
  if (node_.op == Op::Conditional) {
    Expr swapped = node_;
    std::swap(swapped.operands[1], swapped.operands[2]);
    offer(Swap, 16, make(std::move(swapped)));
  }
  toggleDisjoint();
  dropOperands();
  std::ranges::stable_sort(mutations_, {}, &Mutation::cost);
  return std::move(mutations_);
}

void Mutator::mutateCall() {
  if (node_.operands.empty() && !node_.isFormula()) return;  // see replaceName
  for (const Function* other : sites_.model().functions) {
    if (!mayStandFor(*other, *node_.function) || !mayCall(sites_, site_, *other)) continue;
    Expr call = node_;
    call.function = other;
    offer(Name, 13, make(std::move(call)));
  }
  if (node_.operands.size() > kMostSwappedArguments) return;
  for (std::size_t second = 1; second < node_.operands.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      Expr call = node_;
      std::swap(call.operands[first], call.operands[second]);
      offer(Swap, 15, make(std::move(call)));
    }
  }
}

void Mutator::toggleDisjoint() {
  for (std::size_t index = 0; index < node_.declarations.size(); ++index) {
    if (node_.declarations[index].variables.size() < 2) continue;
    Expr copy = node_;
    copy.declarations[index].disjoint = !copy.declarations[index].disjoint;
    offer(Disjointness, 11, make(std::move(copy)));
  }
}

void Mutator::dropOperands() {
  if (node_.op == Op::Block || node_.op == Op::Call || isOwnField(node_)) return;
  if (node_.operands.size() < 2 && node_.declarations.empty()) return;
  for (const Expr* kept : node_.operands) {
    const auto inScope = [&](const Variable* variable) {
      return std::ranges::count(node_.freeVariables, variable) > 0;
    };
    if (!std::ranges::all_of(kept->freeVariables, inScope)) continue;
    const unsigned dropped = sizeOf(node_) - sizeOf(*kept);
    // A dot is not much of a token, so one step of a path counts as one name.
    const unsigned ofOneName = node_.op == Op::Join ? 14 : 17;
    offer(Deletion, dropped == 2 ? ofOneName : 20 + std::min(dropped, 15U), kept);
  }
}

const Expr* Mutator::make(Op op, std::vector<const Expr*> operands) {
  if (std::ranges::count(operands, nullptr) > 0) return nullptr;
  return make({.op = op, .operands = std::move(operands)});
}

const Expr* Mutator::make(Expr draft) {
  if (!isWellFormed(draft) || misplacesMultiplicity(draft)) return nullptr;
  const Expr* made = factory_.make(std::move(draft));
  return isRelevant(*made) || (made->op == node_.op && !isRelevant(node_)) ? made : nullptr;
}

const Expr* Mutator::variant(Op op, bool negated, bool swapped) {
  Expr copy = node_;
  copy.op = op;
  copy.negated = negated;
  if (swapped) std::swap(copy.operands.front(), copy.operands.back());
  return make(std::move(copy));
}

void Mutator::offerAmong(std::initializer_list<Op> family, MutationKind kind, unsigned cost) {
  if (std::ranges::count(family, node_.op) == 0) return;
  for (const Op op : family) {
    if (op != node_.op) offer(kind, cost, variant(op, node_.negated));
  }
}

void Mutator::offer(MutationKind kind, unsigned cost, const Expr* with) {
  if (with == nullptr || cost > mostCost_ || with->arity != node_.arity || !fits(with)) return;
  if (isPlural(*with) && feedsOneAtom(site_)) return;
  mutations_.push_back({&site_, kind, cost, {{&node_, with}}});
}

/// Follows a change of type outwards, up to the formula or the binder that it ends in.
bool Mutator::fits(const Expr* with) {
  for (const Site* site = &site_; site != nullptr && !with->isFormula(); site = site->parent) {
    const Expr& old = *site->node;
    if (!old.type.empty() && with->type.products == old.type.products) return true;
    const Expr* holder = site->holder;
    if (holder == nullptr || !holder->declarations.empty() || holder->op == Op::Let ||
        holder->op == Op::Block) {
      // The types of variables and results stay as they are, so the value has to keep to them.
      return old.type.empty() || with->op == Op::None || overlap(with->type, old.type);
    }
    Expr copy = *holder;
    std::ranges::replace(copy.operands, &old, with);
    if (!isWellFormed(copy)) return false;
    with = factory_.make(std::move(copy));
    if (!isRelevant(*with) && isRelevant(*holder)) return false;
    if (holder->operands.size() == 2 && with->operand(0).arity > 1 && comparesUnlikeTuples(*with) &&
        !comparesUnlikeTuples(*holder))
      return false;
  }
  return true;
}

const std::vector<const Expr*>& Mutator::names() {
  if (names_.empty()) names_ = namesAt(sites_, site_, factory_);
  return names_;
}

}  // namespace assay
