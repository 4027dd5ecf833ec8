// What an author left out is usually close to something that they wrote: the guard of a sibling
// action, a helper that nothing calls, the frame condition that every other action has. So besides
// the declared names, each written expression is offered with the point's variables for its own.

#include "edit/vocabulary.hpp"

#include <algorithm>
#include <set>

#include "diagnose/generators/addition.hpp"
#include "edit/formulas.hpp"

namespace assay {
namespace {

// Costs, in which a name is about 1.
constexpr double kVariableCost = 0.6;
constexpr double kOffTopicCost = 0.4;
constexpr double kLibraryCost = 1.5;
constexpr double kBorrowedCost = 1.2;
constexpr double kCostPerBorrowedNode = 0.3;
constexpr double kCostliestBorrowed = 5.5;
constexpr double kAssertingCost = 0.7;
constexpr double kNegationCost = 1.1;
constexpr std::size_t kMostAdaptations = 4;
/// With more variables than can stand for them, every order of those would be tried in vain.
constexpr unsigned kMostStandInsTried = 256;
constexpr std::size_t kMostBorrowed = 120;
constexpr std::size_t kMostNumbers = 7;
constexpr unsigned kLargestBorrowed = 40;

bool isMultiplicityOrClosure(const Expr& node) {
  return node.op == Op::Bounded || node.op == Op::Product || node.op == Op::ReflexiveClosure ||
         node.op == Op::Iden;
}

class VocabularyBuilder {
 public:
  VocabularyBuilder(Judge& judge, const InsertionPoint& point)
      : judge_(judge),
        point_(point),
        roles_(judge.roles),
        factory_(judge.bench.factory()),
        variables_(point.site->variables),
        relevant_(judge.context.topic) {
    variables_.insert(variables_.end(), point.fresh.begin(), point.fresh.end());
    relevant_.insert(judge.context.principal().differing.begin(),
                     judge.context.principal().differing.end());
    relevant_.merge(relationsIn(*point.site->node));
    for (const Function* function : judge.model.functions) {
      const bool usable = isBundled(*function) || !isQuestion(*function);
      if (usable && mayCall(*point.sites, *point.site, *function)) callable_.insert(function);
    }
  }

  synthesis::Vocabulary build() {
    for (const Variable* variable : variables_) {
      if (variable->arity == 0 || isState(variable)) continue;
      words_.subjects.push_back(variable);
      words_.relations.push_back({factory_.reference(*variable), kVariableCost});
    }
    words_.needsAllSubjects = !point_.fresh.empty();
    for (const Expr* name : namesAt(*point_.sites, *point_.site, factory_)) addName(*name);
    for (const Function* function : judge_.model.functions) {
      if (isBundled(*function) || !callable_.contains(function)) continue;
      const Action* action = roles_.actionOf(function);
      // An operation that nothing calls is a sibling of this one, and no part that it lacks.
      if (action == nullptr || action->isPart ||
          (!roles_.isUsed(function) && isFrameCondition(*function->body))) {
        const bool isUnused = !roles_.isUsed(function);
        if (isUnused || function->result || !function->parameters.empty() || action != nullptr) {
          borrow(*callOf(*function, factory_), action, isUnused);
        }
      }
    }
    std::set<std::int64_t> numbers{0, 1, 2};
    for (const Site* site : point_.sites->all()) {
      if (site->node->op == Op::Number && numbers.size() < kMostNumbers)
        numbers.insert(site->node->number);
      if (isWorthBorrowing(*site))
        borrow(*site->node, roles_.actionAround(site->node->span), isSiblingStatement(*site));
    }
    words_.numbers.assign(numbers.begin(), numbers.end());
    for (std::vector<synthesis::Component>* words : {&words_.relations, &words_.formulas}) {
      std::ranges::stable_sort(*words, {}, &synthesis::Component::cost);
      words->resize(std::min(words->size(), kMostBorrowed));
    }
    return std::move(words_);
  }

 private:
  /// A predicate that only describes a scenario to run, or that the failing check claims.
  [[nodiscard]] bool isQuestion(const Function& function) const {
    const Candidate* candidate = judge_.context.candidateAt(function.body->span);
    if (candidate != nullptr && point_.action == nullptr) {
      return candidate->evidence.has(Feature::Conclusion) && function.parameters.empty();
    }
    return function.parameters.empty() && isRun(function.paragraph);
  }

  [[nodiscard]] bool isRun(const Paragraph* paragraph) const {
    return std::ranges::count(judge_.model.commands, paragraph, &Command::target) > 0;
  }

  [[nodiscard]] bool isState(const Variable* variable) const {
    if (point_.action != nullptr && variable == point_.action->after) return true;
    return point_.now != nullptr && point_.now->variable == variable;
  }

  void addName(const Expr& name) {
    if (name.op == Op::Call) {
      const bool ofStates = roles_.stateSigOf(column(name.type, 0)) != nullptr;
      if (isBundled(*name.function) && !ofStates && name.function->name != "prev") {
        words_.relations.push_back({&name, kLibraryCost});
      }
      return;
    }
    if (name.op != Op::SigRef && name.op != Op::FieldRef) return;
    const RelationId relation = name.sig != nullptr ? name.sig->id : name.field->id;
    const Expr* value = &name;
    if (name.sig != nullptr && roles_.stateSigOf(name.type) != nullptr) return;
    if (roles_.mutables().contains(relation)) {
      if (!point_.seesVariables) return;
      value = roles_.valueIn(point_.now, relation, factory_);
    }
    if (value == nullptr) return;
    // A field of a `one sig` is a global, which is always written `Shop.stock`.
    if (const Sig* owner = name.field != nullptr ? name.field->owner : nullptr;
        owner != nullptr && owner->multiplicity == Multiplicity::One && value->arity > 1)
      value = joinOf(factory_.reference(*owner), value, factory_);
    const bool isConstant = name.sig != nullptr && !name.sig->isSubset();
    words_.relations.push_back(
        {value, relevant_.contains(relation) || isConstant ? 1 : 1 + kOffTopicCost});
  }

  [[nodiscard]] bool isWorthBorrowing(const Site& site) const {
    const Expr& node = *site.node;
    const ParagraphKind kind = site.paragraph->kind;
    if (kind == ParagraphKind::Sig || kind == ParagraphKind::Macro ||
        kind == ParagraphKind::Command)
      return false;
    if (node.operands.empty() || node.op == Op::Block || node.op == Op::And || node.op == Op::Let)
      return false;
    if (isMultiplicityOrClosure(node) || sizeOf(node) > kLargestBorrowed) return false;
    if (!node.isFormula())
      return !reaches(node, [](const Expr& each) { return isTemporal(each.op); });
    const auto isStep = [&](const Expr& each) {
      const Action* action = roles_.actionOf(each.function);
      return action != nullptr && !action->isPart;
    };
    return !reaches(node, isStep) && !(isRun(site.paragraph) && !roles_.actionAround(node.span));
  }

  /// Whether it is a whole statement of a predicate that has the role of this one.
  [[nodiscard]] bool isSiblingStatement(const Site& site) const {
    for (const Site* outer = site.parent; outer != nullptr; outer = outer->parent) {
      if (outer->node->op != Op::Block && outer->node->op != Op::And && outer->node->op != Op::Let)
        return false;
    }
    return site.node->isFormula() && site.paragraph->kind == point_.site->paragraph->kind &&
           site.paragraph != point_.site->paragraph &&
           (roles_.actionAround(site.node->span) != nullptr) == (point_.action != nullptr);
  }

  [[nodiscard]] bool fitsHere(const Expr& expr) const {
    bool fits = true;
    const auto visit = [&](const auto& self, const Expr& node) -> void {
      fits = fits && (node.op != Op::Call || callable_.contains(node.function));
      for (const Declaration& declaration : node.declarations) {
        for (const Variable* bound : declaration.variables) {
          fits = fits && std::ranges::count(variables_, bound->name, &Variable::name) == 0;
        }
      }
      forEachChild(node, [&](const Expr& child) { self(self, child); });
    };
    visit(visit, expr);
    const bool isUnusedRule = expr.op == Op::Call && expr.isFormula() && variables_.empty() &&
                              !roles_.isUsed(expr.function);
    if (!fits || isUnusedRule) return fits;
    const bool primesAllowed = point_.action != nullptr;
    return !reaches(expr, [&](const Expr& node) {
      const bool varies =
          (node.sig && node.sig->isVariable) || (node.field && node.field->isVariable);
      const bool isStep = node.op == Op::Prime || node.op == Op::After;
      return (varies && !point_.seesVariables) ||
             (isTemporal(node.op) && !(isStep && primesAllowed));
    });
  }

  /// What can stand for a variable of `source`'s text here.
  [[nodiscard]] std::vector<const Expr*> standIns(const Variable* variable,
                                                  const Action* source) const {
    if (source != nullptr && variable == source->after) {
      const bool has = point_.action != nullptr && point_.action->after != nullptr &&
                       overlap(point_.action->after->type, variable->type);
      return has ? std::vector{factory_.reference(*point_.action->after)}
                 : std::vector<const Expr*>{};
    }
    if (point_.now != nullptr && variable->arity == 1 &&
        overlap(point_.now->type, variable->type) && roles_.stateSigOf(variable->type) != nullptr) {
      return {point_.now};
    }
    std::vector<const Expr*> choices;
    for (const Variable* own : variables_) {
      if (own->arity != variable->arity || own->arity == 0 || isState(own) ||
          !overlap(own->type, variable->type))
        continue;
      choices.insert(own->name == variable->name ? choices.begin() : choices.end(),
                     factory_.reference(*own));
    }
    return choices;
  }

  void adapt(const Expr& expr, const Action* source, Substitution& values,
             std::vector<const Expr*>& adapted, unsigned& tried) {
    if (values.size() == expr.freeVariables.size())
      return adapted.push_back(substitute(expr, values, factory_));
    const Variable* variable = expr.freeVariables[values.size()];
    for (const Expr* choice : standIns(variable, source)) {
      const auto isTaken = [&](const auto& entry) {
        return entry.second->variable == choice->variable;
      };
      if (adapted.size() == kMostAdaptations || tried == kMostStandInsTried) return;
      if (std::ranges::any_of(values, isTaken)) continue;
      ++tried;
      values[variable] = choice;
      adapt(expr, source, values, adapted, tried);
      values.erase(variable);
    }
  }

  /// `isReady` if it was written to be used just as it is.
  void borrow(const Expr& written, const Action* source, bool isReady) {
    judge_.bench.options().stop.check();
    if (!fitsHere(written)) return;
    Substitution values;
    std::vector<const Expr*> adapted;
    unsigned tried = 0;
    adapt(written, source, values, adapted, tried);
    for (const Expr* expr : adapted) {
      if (!borrowed_.emplace(shapeOf(*expr), expr->freeVariables, isReady).second) continue;
      const bool isEffect = point_.action != nullptr && point_.action->isEffect(*expr);
      double cost =
          std::min(kBorrowedCost + kCostPerBorrowedNode * sizeOf(*expr), kCostliestBorrowed);
      if (!intersects(relationsIn(*expr), relevant_)) cost += kOffTopicCost;
      if (!expr->isFormula()) {
        if (!isEffect && !spansStates(*expr)) words_.relations.push_back({expr, cost, true});
        continue;
      }
      // A sibling's update is of use only if it is of what this action is about.
      const bool isOthers = isEffect && !isFrameCondition(*expr) && !words_.subjects.empty() &&
                            std::ranges::none_of(words_.subjects, [&](const Variable* each) {
                              return mentions(*expr, each);
                            });
      if (!isOthers) words_.formulas.push_back({expr, cost + kAssertingCost, isReady, isEffect});
      const bool isRule = expr->op == Op::Call && (expr->operands.empty() || isInvariant(*expr));
      if (!isEffect && !isRule && (isElementary(*expr) || expr->op == Op::Not)) {
        words_.formulas.push_back({negationOf(*expr, factory_), cost + kNegationCost});
      }
    }
  }

  /// Whether it has a column for the state, and so speaks of all times where one is meant.
  [[nodiscard]] bool spansStates(const Expr& term) const {
    return point_.now != nullptr && !term.type.empty() &&
           (roles_.stateSigOf(column(term.type, 0)) != nullptr ||
            roles_.stateSigOf(column(term.type, term.arity - 1)) != nullptr);
  }

  [[nodiscard]] bool isInvariant(const Expr& call) const {
    const Candidate* candidate = judge_.context.candidateAt(call.function->body->span);
    return candidate != nullptr && candidate->evidence.has(Feature::Invariant);
  }

  static bool isElementary(const Expr& formula) {
    return formula.declarations.empty() && std::ranges::none_of(formula.operands, &Expr::isFormula);
  }

  Judge& judge_;
  const InsertionPoint& point_;
  const Roles& roles_;
  ExprFactory& factory_;
  std::vector<const Variable*> variables_;
  RelationSet relevant_;
  std::set<const Function*> callable_;
  std::set<std::tuple<std::string, std::vector<const Variable*>, bool>> borrowed_;
  synthesis::Vocabulary words_;
};

}  // namespace

synthesis::Vocabulary vocabularyAt(Judge& judge, const InsertionPoint& point) {
  judge.bench.charge(budgets::kPerListedEdit * point.sites->all().size() / 4);
  return VocabularyBuilder(judge, point).build();
}

}  // namespace assay
