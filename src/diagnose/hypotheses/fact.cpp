// A counterexample that is ill-formed in a way that no statement speaks of calls for a new fact. It
// is sought about no variable, about one atom of a sig, or about two different ones; that covers
// the usual rules: acyclic, symmetric, total, owned once, a unique key, two paths that agree.

#include <algorithm>

#include "diagnose/hypotheses/addition.hpp"
#include "diagnose/hypotheses/hypotheses.hpp"
#include "diagnose/hypotheses/rule_forms.hpp"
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
constexpr std::size_t kMostStatementsCompared = 3;
/// What quantifying adds to the cost of a formula, for each variable.
constexpr double kQuantifierCost = 0.3;
constexpr double kKeyCost = 5.5;
constexpr double kExceptionCost = 0.8;

bool isEditable(const MistakeSearch& search, const Paragraph* paragraph) {
  return paragraph != nullptr && !search.bench.sites().trust().trusts(*paragraph);
}

/// A new fact stands in the main file if it can: there it sees every name, and changes no other
/// model that opens the same modules.
bool isInMainFile(const Paragraph* paragraph) {
  return paragraph != nullptr && paragraph->span.file == FileId{0};
}

/// The fact that speaks most of the same relations, or else the sig that declares the last of them.
const Paragraph* homeAmong(const MistakeSearch& search, const RelationSet& relations,
                           FunctionRef<bool(const Paragraph*)> admits) {
  const Model& model = search.model;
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

const Paragraph* homeFor(const MistakeSearch& search, const RelationSet& relations) {
  const auto anywhere = [&](const Paragraph* each) { return isEditable(search, each); };
  const auto inMain = [&](const Paragraph* each) { return isInMainFile(each) && anywhere(each); };
  const Paragraph* home = homeAmong(search, relations, inMain);
  return home != nullptr ? home : homeAmong(search, relations, anywhere);
}

bool speaksOfFirstState(const MistakeSearch& search, const Expr& statement) {
  const Roles& roles = search.tools.roles;
  if (!intersects(relationsIn(statement), roles.mutables())) return false;
  if (search.model.hasVariableRelations) {
    return !reaches(statement, [](const Expr& node) { return isTemporal(node.op); });
  }
  const auto isFirst = [&](const Expr& node) {
    return isFirstOfOrdering(node) && roles.stateSigOf(node.type);
  };
  const auto isStep = [&](const Expr& node) { return roles.actionOf(node.function) != nullptr; };
  return reaches(statement, isFirst) && !reaches(statement, isStep);
}

/// A predicate that nothing leads to, and that could be a rule of the model.
bool isOrphan(const MistakeSearch& search, const Function& function) {
  return !isBundled(function) && !function.result && !search.tools.roles.isUsed(&function) &&
         !function.body->operands.empty() && intersects(relationsIn(*function.body), search.topic);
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
  FactSearch(MistakeSearch& search, const Paragraph& home)
      : search_(search),
        bench_(search.bench),
        factory_(bench_.factory()),
        anywhere_(home, factory_) {
    for (const Failure* failure : search.failures) {
      for (const Expr* claim : conjunctsOf(*failure->result.command->formula))
        claims_.insert(shapeOf(*claim));
    }
  }

  void run() {
    addInitialValues();
    addRule({}, 0);
    const std::vector<const Sig*> sigs = domains();
    for (const Sig* sig : sigs) {
      addRule(sig, 1);
      if (const Sig* exception = soleException(*sig)) addRule(sig, 1, exception);
    }
    for (const Sig* sig : std::span(sigs).first(std::min(sigs.size(), kMostPairedDomains)))
      addRule(sig, 2);
    addCases();
    const std::size_t before = search_.hypotheses.size();
    tryAdditions(search_, additions_, budgets::kFacts);
    for (std::size_t at = before; at < search_.hypotheses.size(); ++at) {
      Hypothesis& found = search_.hypotheses[at];
      if (found.mistake == Mistake::Fact)
        found.grounds.evidence.set(Feature::Supersedes, supersedes(found));
    }
  }

 private:
  /// The sigs that a rule could be about, those nearest to the failure first.
  [[nodiscard]] std::vector<const Sig*> domains() const {
    const RelationSet claimed = relationsIn(*search_.principal().result.command->formula);
    const auto weightOf = [&](RelationId relation) {
      return 1 + 2 * static_cast<int>(claimed.contains(relation)) +
             2 * static_cast<int>(search_.principal().differing.contains(relation));
    };
    std::vector<std::pair<int, const Sig*>> weighed;
    for (const Sig* sig : search_.model.sigs) {
      if (!isDeclared(*sig) || sig->isVariable || sig->isEnum ||
          sig->multiplicity == Multiplicity::One)
        continue;
      int weight = 0;
      for (const Field* field : search_.model.fields) {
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

  std::vector<Occasion> bindingsIn(Sample& sample, const Expr* domain,
                                   std::span<const Variable* const> variables) const {
    std::vector<Occasion> occasions{{&sample}};
    if (variables.empty()) return occasions;
    const TupleSet atoms = bench_.valueOf(sample, *domain, {}, 0).value();
    for (const Variable* variable : variables) {
      std::vector<Occasion> longer;
      for (const Occasion& occasion : occasions) {
        for (const Tuple atom : atoms) {
          if (longer.size() == kMostBindings) break;
          const TupleSet value(1, sample.instance.universe->atomBits(), {atom});
          if (std::ranges::count(occasion.bindings, value, &Binding::value) > 0) continue;
          longer.emplace_back(occasion).bindings.push_back({variable, value});
        }
      }
      occasions = std::move(longer);
    }
    return occasions;
  }

  fixing::Examples examplesOf(const Expr* domain, std::span<const Variable* const> variables) {
    fixing::Examples examples;
    for (const auto& [sample, command] : search_.counterexamples()) {
      if (examples.bad.emplace_back(bindingsIn(*sample, domain, variables)).empty()) return {};
    }
    for (Sample* sample : search_.good->instances()) {
      std::vector<Occasion> own = bindingsIn(*sample, domain, variables);
      own.resize(std::min(own.size(), kMostBindingsOfGood));
      std::ranges::move(own, std::back_inserter(examples.good));
    }
    return examples;
  }

  void addRule(const Sig* sig, std::size_t count, const Sig* exception = nullptr) {
    const Expr* domain = sig != nullptr ? factory_.reference(*sig) : nullptr;
    if (exception != nullptr)
      domain = factory_.make(Op::Difference, {domain, factory_.reference(*exception)});
    Opening opening{.sites = &bench_.sites(),
                    .site = &anywhere_.site(),
                    .seesVariables = !search_.model.hasVariableRelations};
    while (opening.fresh.size() < count) {
      opening.fresh.push_back(factory_.variable(
          {.name = freshName(search_.model, "", *sig, opening.fresh), .type = sig->type}));
    }
    const auto closed = [this, domain, variables = opening.fresh](const Expr* body) {
      if (variables.empty()) return body;
      return quantify(Op::ForAll,
                      {{.variables = variables, .bound = domain, .disjoint = variables.size() > 1}},
                      body, factory_);
    };
    additions_.push_back(
        {vocabularyAt(search_, opening),
         [this, domain, variables = opening.fresh] { return examplesOf(domain, variables); },
         [this, closed](const fixing::Condition& condition) {
           return hypothesisOf(*closed(condition.expr), *condition.expr);
         },
         [this, closed](const fixing::Condition& condition, Hypothesis& hypothesis) {
           hypothesis.correction =
               correctionOf(*hypothesis.grounds.paragraph, closed(condition.expr));
         }});
    if (count == 2) addKeys(*sig, opening.fresh, additions_.back().vocabulary);
    additions_.back().vocabulary.surcharge =
        kQuantifierCost * static_cast<double>(count) + (exception != nullptr ? kExceptionCost : 0);
  }

  /// That two fields together tell the atoms apart. As an implication it would seem long.
  void addKeys(const Sig& sig, std::span<const Variable* const> pair, fixing::Vocabulary& words) {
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
    for (const Lead& lead : search_.leads) {
      const Expr& node = lead.place->node();
      const Site* block = bench_.sites().find(&node);
      if (node.op != Op::Block || !lead.sufficient || lead.place->polarity != Polarity::Positive ||
          lead.place->nodes.size() > 1 || block->paragraph->kind != ParagraphKind::Fact ||
          block->variables.empty() || looksAhead(node) || ++added > kMostBlocks) {
        continue;
      }
      const auto examples = [this, &node] {
        fixing::Examples found{.good = search_.good->firingsOf(node)};
        OccasionFinder finder(bench_, node, {});
        for (const auto& [sample, command] : search_.counterexamples()) {
          if (found.bad.emplace_back(finder.in(*sample, true)).empty()) return fixing::Examples{};
        }
        return found;
      };
      additions_.push_back(
          {vocabularyAt(search_, {.sites = &bench_.sites(),
                                  .site = block,
                                  .seesVariables = !search_.model.hasVariableRelations}),
           examples,
           [this, block](const fixing::Condition& condition) {
             std::optional<Hypothesis> hypothesis = hypothesisOf(*condition.expr, *condition.expr);
             if (hypothesis)
               std::tie(hypothesis->span, hypothesis->grounds.paragraph) =
                   std::pair(block->paragraph->span, block->paragraph);
             return hypothesis;
           },
           [this, block](const fixing::Condition& condition, Hypothesis& hypothesis) {
             hypothesis.correction =
                 addStatements(bench_.sites(), *block, block->node->operands.size(),
                               {&condition.expr, 1}, factory_);
           }});
    }
  }

  [[nodiscard]] std::optional<Hypothesis> hypothesisOf(const Expr& rule, const Expr& body) const {
    Hypothesis hypothesis = lackOfFact(search_, subjectOf(search_.model, rule));
    if (hypothesis.grounds.paragraph == nullptr) return std::nullopt;
    const Roles& roles = search_.tools.roles;
    const bool isUnused =
        body.op == Op::Call && !isBundled(*body.function) && !roles.isUsed(body.function);
    Evidence& evidence = hypothesis.grounds.evidence;
    evidence.set(Feature::Fact);
    evidence.set(Feature::Cause);
    evidence.set(Feature::Topic, likeness(hypothesis.grounds.relations, search_.topic));
    evidence.set(Feature::Unused, isUnused);
    evidence.set(Feature::Usual, isUsualRule(body));
    evidence.set(Feature::Declarable, isDeclarable(body));
    const bool counts = rule.op == Op::Greater || rule.op == Op::GreaterEqual;
    evidence.set(Feature::Existential,
                 rule.freeVariables.empty() &&
                     (rule.op == Op::Some || (counts && rule.operand(0).op == Op::Count)));
    evidence.set(Feature::Restates, claims_.contains(shapeOf(rule)));
    evidence.set(Feature::Freezes,
                 !isUnused && intersects(hypothesis.grounds.relations, roles.mutables()));
    // An assertion is its own cure only where it is a plain rule of form.
    if (evidence.has(Feature::Restates) &&
        (!evidence.has(Feature::Usual) || evidence.has(Feature::Freezes) ||
         search_.model.hasVariableRelations))
      return std::nullopt;
    return hypothesis;
  }

  /// A fact that gathers several rules takes one more; one that is named for its rule does not.
  [[nodiscard]] Correction correctionOf(const Paragraph& home, const Expr* rule) const {
    const Sites& sites = bench_.sites();
    const Site* block = home.kind == ParagraphKind::Fact ? sites.find(home.body) : nullptr;
    if (block != nullptr && block->node->op == Op::Block &&
        sites.at(block->node->span).size() == 1 &&
        (sites.trust().isRestricted() || (home.name.empty() && block->node->operands.size() > 1))) {
      return addStatements(sites, *block, block->node->operands.size(), {&rule, 1}, factory_);
    }
    return addFact(sites, home, "", {&rule, 1}, factory_);
  }

  /// The first state, where it is an atom or implied; absent if the model has none.
  [[nodiscard]] std::optional<const Expr*> firstState() const {
    if (search_.model.hasVariableRelations) return nullptr;
    for (const Site* site : bench_.sites().all()) {
      if (isFirstOfOrdering(*site->node) && search_.tools.roles.stateSigOf(site->node->type))
        return site->node;
    }
    for (const Function* function : search_.model.functions) {
      if (!function->parameters.empty() || !function->result) continue;
      const Expr* call = callOf(*function, factory_);
      if (isFirstOfOrdering(*call) && search_.tools.roles.stateSigOf(call->type)) return call;
    }
    return std::nullopt;
  }

  /// Initial values that belong in a fact, since no predicate is the initial condition.
  void addInitialValues() {
    const std::optional<const Expr*> first = firstState();
    const auto isInitial = [&](const Lead& lead) {
      return search_.tools.roles.isInitial(lead.place->function);
    };
    if (!first || std::ranges::any_of(search_.leads, isInitial)) return;
    const Site* block = nullptr;
    std::size_t position = 0;
    RelationSet settled;
    for (const Constraint* fact : bench_.open()) {
      const Site* site = bench_.sites().find(fact->formula);
      if (site == nullptr || site->node->op != Op::Block) continue;
      for (std::size_t at = 0; at < site->node->operands.size(); ++at) {
        for (const Expr* statement : conjunctsOf(site->node->operand(at))) {
          if (!speaksOfFirstState(search_, *statement)) continue;
          settled.merge(relationsIn(*statement));
          block = site;
          position = at + 1;
        }
      }
    }
    const Opening opening{.sites = &bench_.sites(), .site = &anywhere_.site(), .now = *first};
    additions_.push_back(
        {vocabularyAt(search_, opening), [this] { return examplesOf(nullptr, {}); },
         [this, block, settled](const fixing::Condition& condition) {
           return lackOfValue(*condition.expr, block, settled);
         },
         [this, block, position](const fixing::Condition& condition, Hypothesis& hypothesis) {
           hypothesis.correction =
               block != nullptr
                   ? addStatements(bench_.sites(), *block, position, {&condition.expr, 1}, factory_)
                   : addFact(bench_.sites(), *hypothesis.grounds.paragraph, "",
                             {&condition.expr, 1}, factory_);
         }});
    additions_.back().vocabulary.settles = true;
  }

  [[nodiscard]] std::optional<Hypothesis> lackOfValue(const Expr& value, const Site* block,
                                                      const RelationSet& settled) const {
    RelationSet relations = relationsIn(value);
    std::erase_if(relations,
                  [&](RelationId each) { return !search_.tools.roles.mutables().contains(each); });
    const Paragraph* home = block != nullptr ? block->paragraph : homeFor(search_, relations);
    if (home == nullptr || !speaksOfFirstState(search_, value)) return std::nullopt;
    Hypothesis hypothesis{.mistake = Mistake::Initial,
                          .span = home->span,
                          .grounds = {.paragraph = home, .relations = relations}};
    Evidence& evidence = hypothesis.grounds.evidence;
    evidence.set(Feature::Initial);
    evidence.set(Feature::Cause);
    evidence.set(Feature::Topic, likeness(relations, search_.topic));
    evidence.set(Feature::Unwritten, !std::ranges::includes(settled, relations));
    return hypothesis;
  }

  /// Whether a written statement follows from the new fact. That statement was then meant to say
  /// it.
  bool supersedes(const Hypothesis& hypothesis) {
    std::vector<std::pair<double, const SourcePlace*>> rivals;
    for (const Lead& lead : search_.leads) {
      const SourcePlace& place = *lead.place;
      if (!place.inFacts || place.polarity != Polarity::Positive || &place.statement() != &place ||
          place.node().op == Op::Block || !place.node().isFormula() ||
          lead.evidence.has(Feature::Idle)) {
        continue;
      }
      const double closeness =
          likeness(subjectOf(search_.model, place.node()), hypothesis.grounds.relations);
      if (closeness > 0) rivals.emplace_back(closeness, &place);
    }
    std::ranges::stable_sort(rivals, std::greater{}, [](const auto& rival) { return rival.first; });
    rivals.resize(std::min(rivals.size(), kMostStatementsCompared));
    return std::ranges::any_of(rivals, [&](const auto& rival) {
      Correction instead = *hypothesis.correction;
      const Site* site = bench_.sites().find(&rival.second->node());
      instead.mutations.push_back(
          {site, MutationKind::Deletion, 0, bench_.forced(rival.second->nodes, true)});
      const Claim gain{allowedOnlyBy(bench_, instead, {})};
      return bench_
                 .find(search_.principal().command, bench_.vary(instead), {&gain, 1},
                       within(budgets::kGlance))
                 .verdict == Verdict::Unsat;
    });
  }

  MistakeSearch& search_;
  Workbench& bench_;
  ExprFactory& factory_;
  NewFactSite anywhere_;
  /// The shapes of the statements of the failing assertions.
  std::set<std::string> claims_;
  std::vector<Addition> additions_;
};

}  // namespace

Hypothesis lackOfFact(const MistakeSearch& search, RelationSet relations) {
  Hypothesis lack{.mistake = Mistake::Fact, .grounds = {.paragraph = homeFor(search, relations)}};
  if (lack.grounds.paragraph != nullptr) lack.span = lack.grounds.paragraph->span;
  RelationSet discussed;
  for (const Constraint* fact : search.bench.open()) discussed.merge(relationsIn(*fact->formula));
  Evidence& evidence = lack.grounds.evidence;
  evidence.set(Feature::Undiscussed, !std::ranges::includes(discussed, relations));
  evidence.set(Feature::Dynamic, std::ranges::any_of(search.leads, [&](const Lead& lead) {
                 return search.tools.roles.actionOf(lead.place->function) &&
                        lead.evidence.has(Feature::Cause);
               }));
  lack.grounds.relations = std::move(relations);
  return lack;
}

void proposeFacts(MistakeSearch& search) {
  if (const Paragraph* home = homeFor(search, search.topic)) FactSearch(search, *home).run();
}

std::vector<Hypothesis> openFacts(MistakeSearch& search) {
  const Failure& failure = search.principal();
  if (failure.impossible || search.opposingRun != nullptr) return {};
  Hypothesis lack =
      lackOfFact(search, failure.differing.empty() ? search.topic : failure.differing);
  if (lack.grounds.paragraph == nullptr) return {};
  lack.grounds.evidence.set(Feature::OpenFact);
  for (const Diagnostic& warning : search.tools.options.warnings) {
    const auto isAt = [&](const Expr& node) {
      return (node.op == Op::ForSome || node.op == Op::Comprehension) &&
             node.span.contains(warning.span);
    };
    if (warning.code != Code::MissingGenerator || !reaches(*failure.result.command->formula, isAt))
      continue;
    lack.grounds.evidence.set(Feature::Trap);
    lack.grounds.quote(warning);
  }
  lack.grounds.evidence.set(
      Feature::Orphans, std::ranges::any_of(search.model.functions, [&](const Function* function) {
        return isOrphan(search, *function);
      }));
  return {std::move(lack)};
}

}  // namespace assay
