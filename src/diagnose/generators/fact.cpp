// A counterexample that is ill-formed in a way that no statement speaks of calls for a new fact. It
// is sought about no variable, about one atom of a sig, or about two different ones; that covers
// the usual rules: acyclic, symmetric, total, owned once, a unique key, two paths that agree.

#include <algorithm>

#include "diagnose/generators/addition.hpp"
#include "diagnose/generators/generators.hpp"
#include "diagnose/generators/rule_forms.hpp"
#include "edit/formulas.hpp"
#include "edit/insertions.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostDomains = 7;
constexpr std::size_t kMostPairedDomains = 4;
constexpr std::size_t kMostBlocks = 4;
/// Every pair of 64 atoms.
constexpr std::size_t kMostBindings = 4096;
constexpr std::size_t kMostBindingsOfGood = 12;
/// What quantifying adds to the cost of a formula, for each variable.
constexpr double kQuantifierCost = 0.3;
constexpr double kKeyCost = 5.5;
constexpr double kExceptionCost = 0.8;

bool isEditable(const Judge& judge, const Paragraph* paragraph) {
  return paragraph != nullptr && !judge.bench.sites().trust().trusts(*paragraph);
}

/// A new fact stands in the main file if it can: there it sees every name, and changes no other
/// model that opens the same modules.
bool isInMainFile(const Paragraph* paragraph) {
  return paragraph != nullptr && paragraph->span.file == FileId{0};
}

/// The fact that speaks most of the same relations, or else the sig that declares the last of them.
const Paragraph* homeAmong(const Judge& judge, const RelationSet& relations,
                           FunctionRef<bool(const Paragraph*)> admits) {
  const Model& model = judge.model;
  const Paragraph* owner = nullptr;
  for (const RelationId relation : relations) {
    const Field* field = fieldOf(model, relation);
    const Paragraph* own =
        (field != nullptr ? field->owner : model.sigs[index(relation)])->paragraph;
    if (admits(own)) owner = own;
  }
  const Paragraph* home = nullptr;
  double closest = 0;
  for (const Constraint& fact : model.constraints) {
    if (fact.kind != ConstraintKind::Fact || !admits(fact.paragraph)) continue;
    const double closeness = likeness(subjectOf(model, *fact.formula), relations);
    const bool besideOwner = owner == nullptr || owner->span.file == fact.span.file;
    if (closeness > closest || (closest == 0 && besideOwner)) home = fact.paragraph;
    closest = std::max(closest, closeness);
  }
  return home != nullptr ? home : owner;
}

const Paragraph* homeFor(const Judge& judge, const RelationSet& relations) {
  const auto anywhere = [&](const Paragraph* each) { return isEditable(judge, each); };
  const auto inMain = [&](const Paragraph* each) { return isInMainFile(each) && anywhere(each); };
  const Paragraph* home = homeAmong(judge, relations, inMain);
  return home != nullptr ? home : homeAmong(judge, relations, anywhere);
}

bool speaksOfFirstState(const Judge& judge, const Expr& statement) {
  const Roles& roles = judge.roles;
  if (!intersects(relationsIn(statement), roles.mutables())) return false;
  if (judge.model.hasVariableRelations) {
    return !reaches(statement, [](const Expr& node) { return isTemporal(node.op); });
  }
  const auto isFirst = [&](const Expr& node) {
    return isFirstOfOrdering(node) && roles.stateSigOf(node.type);
  };
  const auto isStep = [&](const Expr& node) { return roles.actionOf(node.function) != nullptr; };
  return reaches(statement, isFirst) && !reaches(statement, isStep);
}

/// The one atom that is singled out among those of a sig, as a root is; null if there is no such.
const Sig* soleException(const Sig& sig) {
  const Sig* found = nullptr;
  std::vector<const Sig*> pending(sig.children.begin(), sig.children.end());
  while (!pending.empty()) {
    const Sig* next = pending.back();
    pending.pop_back();
    pending.insert(pending.end(), next->children.begin(), next->children.end());
    if (next->multiplicity != Multiplicity::One) continue;
    if (found != nullptr) return nullptr;
    found = next;
  }
  return found;
}

class FactSearch {
 public:
  FactSearch(Judge& judge, const Paragraph& home)
      : judge_(judge),
        bench_(judge.bench),
        factory_(bench_.factory()),
        anywhere_(home, factory_),
        agreed_(rulesFromAnswers(judge, nullptr)) {
    for (const Failure* failure : judge.context.failures) {
      for (const Expr* claim : conjunctsOf(*failure->result.command->formula))
        claims_.insert(shapeOf(*claim));
    }
  }

  void run() {
    addInitialValues();
    addRule({}, 0);
    addAgreedRules(agreed_, additions_.back().vocabulary, factory_);
    const std::vector<const Sig*> sigs = domains();
    for (const Sig* sig : sigs) {
      addRule(sig, 1);
      if (const Sig* exception = soleException(*sig)) addRule(sig, 1, exception);
    }
    for (const Sig* sig : std::span(sigs).first(std::min(sigs.size(), kMostPairedDomains)))
      addRule(sig, 2);
    addCases();
    tryAdditions(judge_, additions_, budgets::kFacts);
  }

 private:
  /// The sigs that a rule could be about, those nearest to the failure first.
  [[nodiscard]] std::vector<const Sig*> domains() const {
    const RelationSet claimed = relationsIn(*judge_.context.principal().result.command->formula);
    const auto weightOf = [&](RelationId relation) {
      return 1 + 2 * static_cast<int>(claimed.contains(relation)) +
             2 * static_cast<int>(judge_.context.principal().differing.contains(relation));
    };
    std::vector<std::pair<int, const Sig*>> weighed;
    for (const Sig* sig : judge_.model.sigs) {
      if (!isDeclared(*sig) || sig->isVariable || sig->isEnum ||
          sig->multiplicity == Multiplicity::One)
        continue;
      int weight = 0;
      for (const Field* field : judge_.model.fields) {
        if (field->isVariable || !isDeclared(*field->owner)) continue;
        const bool owns = field->owner == sig;
        if (owns || overlap(field->owner->type, sig->type) ||
            overlap(column(field->type, field->arity - 1), sig->type)) {
          weight = std::max(weight, 2 * weightOf(field->id) + (owns ? 1 : 0));
        }
      }
      if (weight > 0) weighed.emplace_back(weight + 2 * weightOf(sig->id), sig);
    }
    std::ranges::stable_sort(weighed, std::greater{},
                             [](const auto& entry) { return entry.first; });
    std::vector<const Sig*> sigs;
    for (const auto& [weight, sig] : weighed) {
      if (sigs.size() < kMostDomains) sigs.push_back(sig);
    }
    return sigs;
  }

  std::vector<Valuation> bindingsIn(Sample& sample, const Expr* domain,
                                    std::span<const Variable* const> variables) const {
    std::vector<Valuation> valuations{{&sample}};
    if (variables.empty()) return valuations;
    const TupleSet atoms = bench_.valueOf(sample, *domain, {}, 0).value();
    for (const Variable* variable : variables) {
      std::vector<Valuation> longer;
      for (const Valuation& valuation : valuations) {
        for (const Tuple atom : atoms) {
          if (longer.size() == kMostBindings) break;
          const TupleSet value(1, sample.instance.universe->atomBits(), {atom});
          if (std::ranges::count(valuation.bindings, value, &Binding::value) > 0) continue;
          longer.emplace_back(valuation).bindings.push_back({variable, value});
        }
      }
      valuations = std::move(longer);
    }
    return valuations;
  }

  synthesis::Examples examplesOf(Addition::Counterexamples counterexamples, const Expr* domain,
                                 std::span<const Variable* const> variables) {
    synthesis::Examples examples;
    for (const auto& [sample, command] : counterexamples) {
      if (examples.bad.emplace_back(bindingsIn(*sample, domain, variables)).empty()) return {};
    }
    for (Sample* sample : judge_.good.instances()) {
      std::vector<Valuation> own = bindingsIn(*sample, domain, variables);
      own.resize(std::min(own.size(), kMostBindingsOfGood));
      std::ranges::move(own, std::back_inserter(examples.good));
    }
    return examples;
  }

  void addRule(const Sig* sig, std::size_t count, const Sig* exception = nullptr) {
    const Expr* domain = sig != nullptr ? factory_.reference(*sig) : nullptr;
    if (exception != nullptr)
      domain = factory_.make(Op::Difference, {domain, factory_.reference(*exception)});
    InsertionPoint point{.sites = &bench_.sites(),
                         .site = &anywhere_.site(),
                         .seesVariables = !judge_.model.hasVariableRelations};
    while (point.fresh.size() < count) {
      point.fresh.push_back(factory_.variable(
          {.name = freshName(judge_.model, "", *sig, point.fresh), .type = sig->type}));
    }
    const auto closed = [this, domain, variables = point.fresh](const Expr* body) {
      if (variables.empty()) return body;
      return quantify(Op::ForAll,
                      {{.variables = variables, .bound = domain, .disjoint = variables.size() > 1}},
                      body, factory_);
    };
    additions_.push_back({vocabularyAt(judge_, point),
                          [this, domain, variables = point.fresh](auto counterexamples) {
                            return examplesOf(counterexamples, domain, variables);
                          },
                          [this, closed](const synthesis::Condition& condition) {
                            return hypothesisOf(*closed(condition.expr), *condition.expr);
                          },
                          [this](auto rules, const Hypothesis& lack) {
                            return correctionOf(*lack.rationale.paragraph, rules);
                          },
                          agreed_, closed});
    if (count == 2) addKeys(*sig, point.fresh, additions_.back().vocabulary);
    additions_.back().vocabulary.surcharge =
        kQuantifierCost * static_cast<double>(count) + (exception != nullptr ? kExceptionCost : 0);
  }

  /// That two fields together tell the atoms apart. As an implication it would seem long.
  void addKeys(const Sig& sig, std::span<const Variable* const> pair,
               synthesis::Vocabulary& words) {
    const auto agreeOn = [&](const Field& field, bool negated) {
      const auto valueOf = [&](const Variable* atom) {
        return factory_.make(Op::Join, {factory_.reference(*atom), factory_.reference(field)});
      };
      return factory_.make(
          {.op = Op::Equal, .negated = negated, .operands = {valueOf(pair[0]), valueOf(pair[1])}});
    };
    std::vector<const Field*> parts = sig.fields;
    std::erase_if(parts, [](const Field* field) {
      return field->isVariable || field->arity != 2 ||
             field->declaration.multiplicity != Multiplicity::One;
    });
    for (auto second = parts.begin(); second != parts.end(); ++second) {
      for (auto first = parts.begin(); first != second; ++first) {
        words.formulas.push_back(
            {factory_.make(Op::Implies, {agreeOn(**first, false), agreeOn(**second, true)}),
             kKeyCost});
      }
    }
  }

  /// One more statement in a block that a fact already quantifies, or makes a case of.
  void addCases() {
    std::size_t added = 0;
    for (const Candidate& candidate : judge_.context.candidates) {
      const Expr& node = candidate.place->node();
      const Site* block = bench_.sites().find(&node);
      if (node.op != Op::Block || !candidate.sufficient ||
          candidate.place->polarity != Polarity::Positive || candidate.place->nodes.size() > 1 ||
          block->paragraph->kind != ParagraphKind::Fact || block->variables.empty() ||
          looksAhead(node) || ++added > kMostBlocks) {
        continue;
      }
      const auto examples = [this, &node](Addition::Counterexamples counterexamples) {
        synthesis::Examples found{.good = judge_.good.firingsOf(node)};
        ValuationFinder finder(bench_, node, {});
        for (const auto& [sample, command] : counterexamples) {
          if (found.bad.emplace_back(finder.in(*sample, true)).empty())
            return synthesis::Examples{};
        }
        return found;
      };
      additions_.push_back(
          {vocabularyAt(judge_, {.sites = &bench_.sites(),
                                 .site = block,
                                 .seesVariables = !judge_.model.hasVariableRelations}),
           examples,
           [this, block](const synthesis::Condition& condition) {
             std::optional<Hypothesis> hypothesis = hypothesisOf(*condition.expr, *condition.expr);
             if (hypothesis)
               std::tie(hypothesis->span, hypothesis->rationale.paragraph) =
                   std::pair(block->paragraph->span, block->paragraph);
             return hypothesis;
           },
           [this, block](auto statements, const Hypothesis&) {
             return addStatements(bench_.sites(), *block, block->node->operands.size(), statements,
                                  factory_);
           }});
    }
  }

  [[nodiscard]] std::optional<Hypothesis> hypothesisOf(const Expr& rule, const Expr& body) const {
    Hypothesis hypothesis = lackOfFact(judge_, subjectOf(judge_.model, rule));
    if (hypothesis.rationale.paragraph == nullptr) return std::nullopt;
    const Roles& roles = judge_.roles;
    const bool isUnused = isOwnCall(body) && !roles.isUsed(body.function);
    Evidence& evidence = hypothesis.evidence;
    evidence.set(Feature::Fact);
    evidence.set(Feature::Cause);
    evidence.set(Feature::Topic, likeness(hypothesis.rationale.relations, judge_.context.topic));
    evidence.set(Feature::Unused, isUnused);
    evidence.set(Feature::Usual, isUsualRule(body));
    const bool hasException = &rule != &body && rule.declarations[0].bound->op != Op::SigRef;
    evidence.set(Feature::Declarable, isDeclarable(body) && !hasException);
    evidence.set(Feature::Restates, claims_.contains(shapeOf(rule)));
    evidence.set(Feature::Freezes,
                 !isUnused && intersects(hypothesis.rationale.relations, roles.mutables()));
    // An assertion is its own cure only where it is a plain rule of form.
    if (evidence.has(Feature::Restates) &&
        (!evidence.has(Feature::Usual) || evidence.has(Feature::Freezes) ||
         judge_.model.hasVariableRelations))
      return std::nullopt;
    return hypothesis;
  }

  /// A fact that gathers several rules takes one more; one that is named for its rule does not.
  [[nodiscard]] TreeEdit correctionOf(const Paragraph& home,
                                      std::span<const Expr* const> rules) const {
    const Sites& sites = bench_.sites();
    const Site* block = home.kind == ParagraphKind::Fact ? sites.find(home.body) : nullptr;
    if (block != nullptr && block->node->op == Op::Block &&
        sites.at(block->node->span).size() == 1 &&
        (sites.trust().isRestricted() || (home.name.empty() && block->node->operands.size() > 1))) {
      return addStatements(sites, *block, block->node->operands.size(), rules, factory_);
    }
    return addFact(sites, home, "", rules, factory_);
  }

  /// The first state, where it is an atom or implied; absent if the model has none.
  [[nodiscard]] std::optional<const Expr*> firstState() const {
    if (judge_.model.hasVariableRelations) return nullptr;
    for (const Site* site : bench_.sites().all()) {
      if (isFirstOfOrdering(*site->node) && judge_.roles.stateSigOf(site->node->type))
        return site->node;
    }
    for (const Function* function : judge_.model.functions) {
      if (!function->parameters.empty() || !function->result) continue;
      const Expr* call = callOf(*function, factory_);
      if (isFirstOfOrdering(*call) && judge_.roles.stateSigOf(call->type)) return call;
    }
    return std::nullopt;
  }

  /// Initial values that belong in a fact, since no predicate is the initial condition.
  void addInitialValues() {
    const std::optional<const Expr*> first = firstState();
    const auto isInitial = [&](const Candidate& candidate) {
      return judge_.roles.isInitial(candidate.place->function);
    };
    if (!first || std::ranges::any_of(judge_.context.candidates, isInitial)) return;
    const Site* block = nullptr;
    std::size_t position = 0;
    RelationSet settled;
    for (const Constraint* fact : bench_.open()) {
      const Site* site = bench_.sites().find(fact->formula);
      if (site == nullptr || site->node->op != Op::Block) continue;
      for (std::size_t at = 0; at < site->node->operands.size(); ++at) {
        for (const Expr* statement : conjunctsOf(site->node->operand(at))) {
          if (!speaksOfFirstState(judge_, *statement)) continue;
          settled.merge(relationsIn(*statement));
          block = site;
          position = at + 1;
        }
      }
    }
    const InsertionPoint point{.sites = &bench_.sites(), .site = &anywhere_.site(), .now = *first};
    additions_.push_back(
        {vocabularyAt(judge_, point),
         [this](auto counterexamples) { return examplesOf(counterexamples, nullptr, {}); },
         [this, block, settled](const synthesis::Condition& condition) {
           return lackOfValue(*condition.expr, block, settled);
         },
         [this, block, position](auto values, const Hypothesis& lack) {
           return block != nullptr
                      ? addStatements(bench_.sites(), *block, position, values, factory_)
                      : addFact(bench_.sites(), *lack.rationale.paragraph, "", values, factory_);
         }});
    additions_.back().vocabulary.settles = true;
  }

  [[nodiscard]] std::optional<Hypothesis> lackOfValue(const Expr& value, const Site* block,
                                                      const RelationSet& settled) const {
    RelationSet relations = relationsIn(value);
    std::erase_if(relations,
                  [&](RelationId each) { return !judge_.roles.mutables().contains(each); });
    const Paragraph* home = block != nullptr ? block->paragraph : homeFor(judge_, relations);
    if (home == nullptr || !speaksOfFirstState(judge_, value)) return std::nullopt;
    Hypothesis hypothesis{.mistake = Mistake::Initial,
                          .span = home->span,
                          .rationale = {.paragraph = home, .relations = relations}};
    Evidence& evidence = hypothesis.evidence;
    evidence.set(Feature::Initial);
    evidence.set(Feature::Cause);
    evidence.set(Feature::Topic, likeness(relations, judge_.context.topic));
    evidence.set(Feature::Unwritten, !std::ranges::includes(settled, relations));
    return hypothesis;
  }

  Judge& judge_;
  Workbench& bench_;
  ExprFactory& factory_;
  NewFactSite anywhere_;
  std::vector<const Expr*> agreed_;
  /// The shapes of the statements of the failing assertions.
  std::set<std::string> claims_;
  std::vector<Addition> additions_;
};

}  // namespace

Hypothesis lackOfFact(const Judge& judge, RelationSet relations) {
  Hypothesis lack{.mistake = Mistake::Fact, .rationale = {.paragraph = homeFor(judge, relations)}};
  if (lack.rationale.paragraph != nullptr) lack.span = lack.rationale.paragraph->span;
  Evidence& evidence = lack.evidence;
  evidence.set(Feature::Dynamic,
               std::ranges::any_of(judge.context.candidates, [&](const Candidate& candidate) {
                 return judge.roles.actionOf(candidate.place->function) &&
                        candidate.evidence.has(Feature::Cause);
               }));
  lack.rationale.relations = std::move(relations);
  return lack;
}

void proposeFacts(Judge& judge) {
  const Hypothesis lack = lackOfFact(judge, judge.context.topic);
  if (lack.rationale.paragraph != nullptr && judge.couldExplainAnswers(lack))
    FactSearch(judge, *lack.rationale.paragraph).run();
}

void suspectFacts(Judge& judge) {
  const Failure& failure = judge.context.principal();
  if (failure.impossible || judge.context.opposingRun != nullptr) return;
  Hypothesis lack =
      lackOfFact(judge, failure.differing.empty() ? judge.context.topic : failure.differing);
  if (lack.rationale.paragraph == nullptr) return;
  lack.evidence.set(Feature::OpenFact);
  for (const Diagnostic& warning : judge.context.input.options.warnings) {
    const auto isAt = [&](const Expr& node) {
      return (node.op == Op::ForSome || node.op == Op::Comprehension) &&
             node.span.contains(warning.span);
    };
    if (warning.code != Code::MissingGenerator || !reaches(*failure.result.command->formula, isAt))
      continue;
    lack.evidence.set(Feature::Trap);
    lack.rationale.quote(warning);
  }
  judge.accept(std::move(lack));
}

}  // namespace assay
