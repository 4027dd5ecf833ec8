#include "query/places.hpp"

#include <algorithm>
#include <tuple>

#include "analyze/model_finder.hpp"

namespace assay {
namespace {

/// Whether the side of an equation only calls definitions, rather than spelling out a meaning.
bool namesDefinitions(const Expr& side) {
  if (side.op != Op::And && side.op != Op::Block) return side.op == Op::Call;
  return std::ranges::all_of(side.operands,
                             [](const Expr* part) { return namesDefinitions(*part); });
}

}  // namespace

class Places::Walk {
 public:
  struct Context {
    SourcePlace* place = nullptr;
    Polarity polarity = Polarity::Positive;
    bool inFacts = false;
    bool inAssertion = false;
    const Expr* equation = nullptr;
    unsigned side = 0;
  };

  Walk(Places& places, const Sites& sites) : places_(places), sites_(sites) {}

  void visit(const Expr& node, Context context, bool isBody = false) {
    if ((node.isFormula() || isBody) && !node.implicit && node.span.valid()) {
      context.place = &enter(node, context);
    }
    const bool editable = sites_.find(&node) != nullptr;
    if (editable && context.place != nullptr && parts_.insert(node.span).second) {
      context.place->parts.push_back(&node);
    }
    const bool equates = context.inAssertion && !editable && context.side == 0 &&
                         (node.op == Op::Iff || (node.op == Op::Equal && !node.negated));
    std::size_t position = 0;
    forEachChild(node, [&](const Expr& child) {
      Context inner = context;
      inner.polarity = compose(context.polarity, polarityOf(node, position));
      if (equates) {
        inner.equation = &node;
        inner.side = 1U << (namesDefinitions(child) ? position : 2);
      }
      visit(child, inner);
      ++position;
    });
    if (isOwnCall(node)) call(node, context);
  }

 private:
  SourcePlace& enter(const Expr& node, const Context& context) {
    SourcePlace*& place = places_.bySpan_[node.span];
    if (place == nullptr) {
      const Site* site = sites_.find(&node);
      place =
          &places_.places_.emplace_back(SourcePlace{.span = node.span,
                                                    .parent = context.place,
                                                    .callChain = calls_,
                                                    .paragraph = site ? site->paragraph : nullptr,
                                                    .polarity = context.polarity});
      if (context.place != nullptr && context.place->node().op != Op::Block)
        place->outerStatement = &context.place->statement();
      const bool sharesLine = place->outerStatement != nullptr &&
                              context.place->node().op != Op::And &&
                              sites_.code(context.place->span).find('\n') == std::string_view::npos;
      place->line = sharesLine ? context.place->line : node.span;
    }
    if (place->nodes.empty() || place->node().arity == node.arity) {
      if (nodes_.insert(&node).second) place->nodes.push_back(&node);
    }
    if (place->polarity != context.polarity) place->polarity = Polarity::Mixed;
    place->inFacts |= context.inFacts;
    place->sides |= context.side;
    if (place->equation == nullptr) place->equation = context.equation;
    return *place;
  }

  void call(const Expr& node, Context context) {
    const Function& function = *node.function;
    const SourcePlace* caller = context.place;
    if (entered_.emplace(&function, context.polarity, context.inFacts, context.side).second) {
      context.place = nullptr;
      if (!node.implicit) calls_.push_back(node.span);
      visit(*function.body, context, true);
      if (!node.implicit) calls_.pop_back();
    }
    const auto body = places_.bySpan_.find(function.body->span);
    if (body == places_.bySpan_.end()) return;
    body->second->function = &function;
    if (caller != nullptr && callers_.emplace(body->second, caller).second)
      body->second->callers.push_back(caller);
  }

  Places& places_;
  const Sites& sites_;
  std::vector<Span> calls_;
  std::set<Span> parts_;
  std::set<const Expr*> nodes_;
  std::set<std::pair<const SourcePlace*, const SourcePlace*>> callers_;
  std::set<std::tuple<const Function*, Polarity, bool, unsigned>> entered_;
};

Places::Places(const Sites& sites, const Command& command) {
  Walk walk(*this, sites);
  const bool holds = goalOf(command).holds;
  walk.visit(*command.formula,
             {.polarity = holds ? Polarity::Positive : Polarity::Negative, .inAssertion = !holds});
  for (const Constraint& constraint : sites.model().constraints) {
    if (isFact(constraint) && !isBundled(constraint)) {
      walk.visit(*constraint.formula, {.inFacts = true});
    }
  }
}

const SourcePlace* Places::find(Span span) const {
  const auto found = bySpan_.find(span);
  return found == bySpan_.end() ? nullptr : found->second;
}

bool isElementary(const SourcePlace& place) {
  const Expr& node = place.node();
  if (!node.isFormula()) return true;
  if (node.op == Op::Call) return isBundled(*node.function);
  return std::ranges::none_of(node.operands, &Expr::isFormula);
}

}  // namespace assay
