#include "synthesis/sketch.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "edit/formulas.hpp"
#include "edit/vocabulary.hpp"
#include "synthesis/sliced/lanes.hpp"

namespace assay::synthesis {
namespace {

constexpr std::size_t kMostSketchedSites = 120;
constexpr std::size_t kMostSorts = 6;
constexpr std::size_t kMostFrames = 90;
constexpr std::size_t kMostFresh = 3;

using Form = Sketch::Form;
using Sigs = std::vector<const Sig*>;

const Sig* sortOfDomain(const Sig& domain) {
  return &sliced::sortOf(*domain.type.products.front().front());
}

class FrameBuilder {
 public:
  explicit FrameBuilder(const Task& task) : task_(task) {
    for (const Sig* sig : task.model.sigs) {
      const bool single = sig->multiplicity == Multiplicity::One;
      if (sig->builtin != Sig::Builtin::No || sig->isMeta || sig->isPrivate || single) continue;
      if (sig->type.empty() || sortOfDomain(*sig)->builtin != Sig::Builtin::No) continue;
      if (sig->isTopLevel() && sorts_.size() < kMostSorts) sorts_.push_back(sig);
      if (std::ranges::count(sorts_, sortOfDomain(*sig)) > 0) domains_.push_back(sig);
    }
  }

  /// Those with `fresh` new variables.
  void sketch(const Site& site, std::size_t fresh) {
    const Expr& node = *site.node;
    if (task_.sites.at(node.span).size() > 1) return;
    if (!node.isFormula()) {
      const bool reflexive = node.op == Op::ReflexiveClosure || node.op == Op::Iden;
      if (fresh == 0 && !reflexive && node.op != Op::Bounded) add({&site});
      return;
    }
    const bool isBlock = node.op == Op::Block;
    const bool isStatement = site.holder != nullptr && site.holder->op == Op::Block;
    const bool isWhole = site.parent == nullptr || (isStatement && site.parent->parent == nullptr);
    if (fresh > (isWhole ? kMostFresh : 1)) return;
    // Replacing the only statement of a block replaces the block.
    if (!isBlock || node.operands.size() > 1) addPrefixes({&site, Form::Replace}, fresh, isWhole);
    if (!isStatement && (isWhole || fresh == 0))
      addPrefixes({&site, Form::Conjoin}, fresh, isWhole);
    if (!isBlock && fresh == 0) add({&site, Form::Guard});
  }

  std::vector<Frame> take() { return std::move(frames_); }

 private:
  void addPrefixes(Sketch sketch, std::size_t fresh, bool isWhole) {
    if (fresh == 0) return addTenses(sketch, isWhole);
    if (fresh > 1) return addSorts(sketch, fresh, 0);
    for (const Sig* domain : domains_) {
      sketch.domains = {domain};
      for (const Op quantifier : {Op::ForAll, Op::ForSome}) {
        sketch.quantifier = quantifier;
        addTenses(sketch, isWhole);
      }
    }
  }

  void addSorts(Sketch& sketch, std::size_t fresh, std::size_t firstSort) {
    if (sketch.domains.size() == fresh) return addTenses(sketch, true);
    for (std::size_t sort = firstSort; sort < sorts_.size(); ++sort) {
      if (!isRelated(*sorts_[sort])) continue;
      sketch.domains.push_back(sorts_[sort]);
      addSorts(sketch, fresh, sort);
      sketch.domains.pop_back();
    }
  }

  [[nodiscard]] bool isRelated(const Sig& sort) const {
    return std::ranges::any_of(task_.model.fields, [&](const Field* field) {
      for (unsigned index = 0; index < field->arity; ++index) {
        if (overlap(column(field->type, index), sort.type)) return true;
      }
      return false;
    });
  }

  void addTenses(Sketch sketch, bool isWhole) {
    add(sketch);
    if (!task_.model.hasVariableRelations) return;
    const bool isUniversal = sketch.quantifier == Op::ForAll;
    if (!sketch.domains.empty() && (!isWhole || sketch.domains.size() == 1)) {
      // Over a sig that never changes, it makes no difference on which side the tense stands.
      sketch.innerTense = isUniversal ? Op::Always : Op::Eventually;
      if (!isWhole || sketch.domains.front()->isVariable) add(sketch);
      sketch.innerTense.reset();
    }
    if (!isWhole && !sketch.domains.empty()) return;
    sketch.outerTense = Op::Always;
    if (isUniversal) add(sketch);
    sketch.outerTense = Op::Eventually;
    if (!isUniversal || sketch.domains.empty()) add(sketch);
  }

  void add(const Sketch& sketch) {
    const auto frame = std::ranges::find_if(frames_, [&](const Frame& known) {
      const Sketch& other = known.sketches.front();
      const auto sort = [](const Sig* domain) { return sortOfDomain(*domain); };
      return other.site->paragraph == sketch.site->paragraph &&
             other.site->variables == sketch.site->variables &&
             std::ranges::equal(other.domains, sketch.domains, {}, sort, sort);
    });
    if (frame != frames_.end()) {
      frame->sketches.push_back(sketch);
    } else if (frames_.size() < kMostFrames) {
      frames_.push_back({{sketch}});
    }
  }

  const Task& task_;
  Sigs sorts_;
  Sigs domains_;
  std::vector<Frame> frames_;
};

/// The name that the node being replaced gives to a variable over the same sig, if it has one.
std::string nameInUse(const Expr& node, const Sig& domain) {
  for (const Declaration& declaration : node.declarations) {
    if (declaration.bound->sig == &domain) return declaration.variables.front()->name;
  }
  std::string name;
  forEachChild(node, [&](const Expr& child) {
    if (name.empty() && node.span.contains(child.span)) name = nameInUse(child, domain);
  });
  return name;
}

const Expr* quantified(const Sketch& sketch, std::span<const Variable* const> variables,
                       const Expr* body, ExprFactory& factory) {
  if (variables.empty()) return body;
  Expr binder{.op = sketch.quantifier, .operands = {body}};
  for (std::size_t index = 0; index < variables.size(); ++index) {
    if (index == 0 || sketch.domains[index] != sketch.domains[index - 1]) {
      binder.declarations.push_back({.bound = factory.reference(*sketch.domains[index])});
    }
    binder.declarations.back().variables.push_back(variables[index]);
  }
  return factory.make(std::move(binder));
}

}  // namespace

std::vector<Frame> framesOf(const Task& task) {
  FrameBuilder builder(task);
  const auto sites =
      std::span(task.suspects).first(std::min(task.suspects.size(), kMostSketchedSites));
  for (std::size_t fresh = 0; fresh <= kMostFresh; ++fresh) {
    for (const Site* site : sites) builder.sketch(*site, fresh);
  }
  return builder.take();
}

std::vector<const Variable*> freshVariables(const Task& task, const Sketch& sketch,
                                            ExprFactory& factory) {
  std::vector<const Variable*> variables;
  for (const Sig* domain : sketch.domains) {
    std::vector<const Variable*> inScope = sketch.site->variables;
    inScope.insert(inScope.end(), variables.begin(), variables.end());
    const std::string name =
        freshName(task.model, nameInUse(*sketch.site->node, *domain), *domain, inScope);
    variables.push_back(factory.variable({.name = name, .type = domain->type}));
  }
  return variables;
}

Mutation complete(const Sketch& sketch, std::span<const Variable* const> variables,
                  const Expr* filling, ExprFactory& factory) {
  if (sketch.innerTense) filling = factory.make(*sketch.innerTense, {filling});
  filling = quantified(sketch, variables, filling, factory);
  if (sketch.outerTense) filling = factory.make(*sketch.outerTense, {filling});

  const Expr* node = sketch.site->node;
  if (node->op == Op::Block) {
    Expr block = *node;
    if (sketch.form == Form::Conjoin) {
      block.operands.push_back(filling);
    } else {
      std::ranges::fill(block.operands, factory.make(Op::True));
      block.operands.front() = filling;
    }
    filling = factory.make(std::move(block));
  } else if (sketch.form == Form::Conjoin) {
    filling = factory.make(Op::And, {node, filling});
  } else if (sketch.form == Form::Guard) {
    filling = factory.make(Op::Implies, {filling, node});
  }
  MutationKind kind = MutationKind::Rewrite;
  if (sketch.form != Form::Replace) {
    kind = sketch.form == Form::Guard ? MutationKind::Guard : MutationKind::Addition;
  }
  return {sketch.site, kind, 0, {{node, filling}}};
}

}  // namespace assay::synthesis
