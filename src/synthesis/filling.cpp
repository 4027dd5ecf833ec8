#include "synthesis/filling.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "synthesis/cost.hpp"
#include "synthesis/cover.hpp"
#include "synthesis/material.hpp"

namespace assay::synthesis {
namespace {

class FrameFiller {
 public:
  FrameFiller(const Task& task, const SampleLanes& samples, const Frame& frame,
              std::uint64_t budget, ExprFactory& factory)
      : task_(task),
        frame_(frame),
        budget_(budget),
        factory_(factory),
        slices_(task, samples),
        fresh_(freshVariables(task, frame.sketches.front(), factory)) {}

  std::vector<Mutation> run() {
    for (const Sketch& sketch : frame_.sketches) {
      task_.options.stop.check();
      try {
        fill(sketch);
      } catch (const sliced::Unsliceable&) {
        continue;  // another sketch may leave out the part that cannot be sliced
      }
    }
    return std::move(found_);
  }

 private:
  /// The hole is a call whose arguments are all the variables in scope.
  Hole open(const Sketch& sketch) {
    const Expr& node = *sketch.site->node;
    Function* placeholder = factory_.function({});
    placeholder->parameters = sketch.site->variables;
    placeholder->parameters.insert(placeholder->parameters.end(), fresh_.begin(), fresh_.end());
    placeholder->body = node.isFormula() ? factory_.make(Op::True) : factory_.make(node);
    if (!node.isFormula()) placeholder->result = Declaration{.bound = &node};
    Expr call{.op = Op::Call, .function = placeholder};
    for (const Variable* variable : placeholder->parameters) {
      call.operands.push_back(factory_.reference(*variable));
    }
    const Mutation mutation = complete(sketch, fresh_, factory_.make(std::move(call)), factory_);
    return {slices_, mutation.replacements.front(), *placeholder};
  }

  /// No relation can help where no truth value of the formula around it can.
  [[nodiscard]] bool isHopeless(const Site& site) const {
    const Site* formula = site.parent;
    while (formula != nullptr && !formula->node->isFormula()) formula = formula->parent;
    return formula != nullptr && formula->polarity != Polarity::Mixed &&
           std::ranges::count(hopeless_, formula) > 0;
  }

  void fill(const Sketch& sketch) {
    const Site& site = *sketch.site;
    if (!site.node->isFormula() && isHopeless(site)) return;
    Hole hole = open(sketch);
    if (!site.node->isFormula()) return fillRelation(sketch, hole);

    const std::optional<Target> target = hole.target();
    if (!target) {
      const bool isPlain =
          sketch.form == Sketch::Form::Replace && !sketch.outerTense && fresh_.empty();
      if (isPlain) hopeless_.push_back(&site);
      return;
    }
    if (!prepareBank(site, hole)) return;
    for (const Cover& cover : findFormulas(hole, *target, formulas_, slices_.lanes(), share())) {
      keep(sketch, [&](auto leaf) { return formulaOf(cover, factory_, leaf); });
    }
  }

  void fillRelation(const Sketch& sketch, Hole& hole) {
    if (!prepareBank(*sketch.site, hole)) return;
    const sliced::Program& program = slices_.lowering().program();
    const std::uint64_t limit = program.work() + share();
    for (const Bank::Entry* entry : bank_->entries(hole.shape())) {
      if (program.work() > limit) return;
      if (entry->role == Bank::Role::Reflexive || !hole.accepts(entry->table)) continue;
      return keep(sketch, [&](auto leaf) { return Bank::build(*entry, factory_, leaf); });
    }
  }

  [[nodiscard]] std::uint64_t share() const { return budget_ / (2 + frame_.sketches.size() / 4); }

  bool prepareBank(const Site& site, Hole& hole) {
    if (!bank_) {
      bank_ = stockedBank(task_, site, fresh_, hole, slices_.lanes(), factory_);
      bank_->grow(budget_, task_.options.stop);
      formulas_ = bank_->entries({});
      width_ = hole.width();
    }
    return width_ == hole.width();
  }

  template <typename Build>
  void keep(const Sketch& sketch, const Build& build) {
    const std::vector<const Variable*> variables = freshVariables(task_, sketch, factory_);
    const auto renamed = [&](const Expr& leaf) {
      Expr copy = leaf;
      bool changed = false;
      for (std::size_t index = 0; index < fresh_.size(); ++index) {
        if (leaf.op == Op::VarRef && leaf.variable == fresh_[index])
          return factory_.reference(*variables[index]);
        if (leaf.op != Op::Call || leaf.operands.empty() || leaf.body().variable != fresh_[index])
          continue;
        copy.operands.back() = factory_.reference(*variables[index]);
        changed = true;
      }
      return changed ? factory_.make(std::move(copy)) : &leaf;
    };
    const Expr* filling = build(FunctionRef<const Expr*(const Expr&)>(renamed));
    // A frame with fewer variables has the same formula without the idle ones.
    const auto isUsed = [&](const Variable* variable) {
      return std::ranges::count(filling->freeVariables, variable) > 0;
    };
    if (!std::ranges::all_of(variables, isUsed)) return;
    Mutation mutation = complete(sketch, variables, filling, factory_);
    mutation.cost = costOfSynthesized(task_, mutation);
    found_.push_back(std::move(mutation));
  }

  const Task& task_;
  const Frame& frame_;
  std::uint64_t budget_;
  ExprFactory& factory_;
  SlicedModel slices_;
  std::vector<const Variable*> fresh_;
  std::unique_ptr<Bank> bank_;
  Bank::Entries formulas_;
  std::size_t width_ = 0;
  std::vector<const Site*> hopeless_;
  std::vector<Mutation> found_;
};

}  // namespace

std::vector<Mutation> fillFrame(const Task& task, const SampleLanes& samples, const Frame& frame,
                                std::uint64_t budget, ExprFactory& factory) {
  return FrameFiller(task, samples, frame, budget, factory).run();
}

}  // namespace assay::synthesis
