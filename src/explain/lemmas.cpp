#include "explain/lemmas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <sstream>
#include <utility>

#include "instance/naming.hpp"
#include "roles/reach.hpp"

namespace assay::explain {
namespace {

constexpr std::size_t kLongestText = 50;
constexpr std::size_t kMostTerms = 80;
constexpr std::size_t kLargestTally = 24;

bool isAtomic(const Expr& node) {
  return isComparison(node.op) || (node.op >= Op::No && node.op <= Op::Disjoint) ||
         (node.op == Op::Call && node.isFormula() && isBundled(*node.function));
}

std::size_t stepOf(const Expr& statement) {
  if (statement.op == Op::After) return 1 + stepOf(statement.body());
  return statement.op == Op::Let ? stepOf(statement.body()) : 0;
}

/// False for a claim about the first state, and for a rule that each step must keep.
bool awaitsSomething(const Claim& claim) {
  const bool isRule = claim.holds && claim.formula->op == Op::Always;
  return reaches(isRule ? claim.formula->body() : *claim.formula, [&](const Expr& node) {
    return isTemporal(node.op) && !(isRule && (node.op == Op::Prime || node.op == Op::After));
  });
}

}  // namespace

LemmaSource::LemmaSource(Dossier& dossier, const Inquiry& inquiry, const Scope& scope)
    : dossier_(dossier), factory_(dossier.factory), scope_(scope) {
  // Of a long action, only the statements that the conflict needs are worth speaking of.
  std::vector<Member> needed;
  const bool awaits = std::ranges::any_of(inquiry.members, [](const Member& member) {
    return member.statement != nullptr && awaitsSomething(member.statement->claim);
  });
  for (const Member& member : inquiry.members) {
    const Part* part = std::get_if<Part>(&member.assumption);
    const auto isAction = [&](const Expr& node) { return dossier.roles.actionOf(node.function); };
    const bool dispatches = member.statement != nullptr &&
                            member.statement->constraint != nullptr &&
                            reaches(*member.statement->claim.formula, isAction);
    // That no sequence reaches what is awaited would pass for a deadlock.
    if (dispatches && !awaits) addDeadlock(*member.statement->claim.formula);
    if (part != nullptr && member.citation) needed.push_back({Claim{part->node}});
    if (part == nullptr && !dispatches) needed.push_back(member);
    if (member.statement != nullptr)
      lastStep_ = std::max(lastStep_, stepOf(*member.statement->claim.formula));
  }
  footprint_ = footprintOf(dossier.model, needed);
  if (std::ranges::any_of(inquiry.members, &Member::isLimit)) largestCount_ = kLargestTally;
  forEachNode(inquiry.members, [&](const Expr& node) {
    if (node.op == Op::Number && node.number > 0)
      largestCount_ = std::max(largestCount_, static_cast<std::size_t>(node.number));
    for (const auto* own : {&node.declarations, node.op == Op::Call ? &node.function->declarations
                                                                    : &node.declarations}) {
      for (const Declaration& declaration : *own) {
        for (const Variable* variable : declaration.variables)
          declarations_[variable] = &declaration;
      }
    }
  });

  const bool inTime = dossier.model.hasVariableRelations;
  for (const Member& member : inquiry.members) {
    const Part* part = std::get_if<Part>(&member.assumption);
    if (inTime && part != nullptr && member.citation) addGuardsOf(*part->node);
  }
  for (const Sig* sig : footprint_.sigs) {
    if (!sig->isEnum) addTerm({factory_.reference(*sig), sig->name, Lemma::Form::Sig});
  }
  for (const Field* field : footprint_.fields) addTerm({factory_.reference(*field), field->name});
  for (const Sig* sig : footprint_.sigs) {
    if (isSingleton(*sig) && !inTime) addImages({factory_.reference(*sig), sig->name});
  }
  for (const Variable* witness : dossier.witnesses) addWitness(*witness);
  forEachNode(needed, [&](const Expr& node) {
    if (!node.isFormula()) addWrittenTerm(node);
    if (inTime && isAtomic(node)) addCondition(node);
    const Action* action = inTime ? dossier.roles.actionOf(node.function) : nullptr;
    if (action != nullptr && !action->isPart) addAction(*action);
  });
}

std::string LemmaSource::textOf(const Expr& node) const {
  const Sources& sources = *dossier_.model.sources;
  const bool hasOwnText = !reaches(node, [](const Expr& each) { return each.implicit; });
  if (!node.span.valid() || sources.file(node.span.file).bundled() || !hasOwnText) return "";
  std::istringstream words{std::string(sources.text(node.span))};
  std::string text;
  for (std::string word; words >> word;) text += (text.empty() ? "" : " ") + word;
  return text.size() <= kLongestText ? text : "";
}

void LemmaSource::addInTime(Lemma lemma, const Expr* formula, const Expr* term) {
  if (!dossier_.model.hasVariableRelations) {
    candidates.push_back({std::move(lemma), Claim{formula}, term});
    return;
  }
  const bool varies = reaches(*formula, [](const Expr& node) {
    return (node.op == Op::SigRef && node.sig->isVariable) ||
           (node.op == Op::FieldRef && node.field->isVariable);
  });
  lemma.when = varies ? Lemma::When::AtStep : Lemma::When::Timeless;
  const Expr* then = formula;
  for (; !looksAhead(*formula) && lemma.stops == nullptr && lemma.step <= (varies ? lastStep_ : 0);
       ++lemma.step, then = factory_.make(Op::After, {then}))
    candidates.push_back({lemma, Claim{then}, varies ? nullptr : term});
  lemma.when = Lemma::When::Always;
  if (varies || lemma.stops != nullptr)
    candidates.push_back({std::move(lemma), Claim{factory_.make(Op::Always, {formula})}});
}

void LemmaSource::addTerm(const Term& term) {
  if (term.text.empty() || terms_.size() == kMostTerms || !known_.insert(term.text).second) return;
  terms_.push_back(term);
  using Kind = Lemma::Kind;
  const auto add = [&](Kind kind, std::size_t count, Op op) {
    addInTime({.kind = kind, .subject = term.text, .form = term.form, .count = count},
              factory_.make(op, {term.expr}), term.expr);
  };
  add(Kind::AtMost, 0, Op::No);
  add(Kind::AtLeast, 1, Op::Some);
  add(Kind::AtMost, 1, Op::Lone);
  const Op op = term.expr->op;
  const bool isVariable = (op == Op::SigRef && term.expr->sig->isVariable) ||
                          (op == Op::FieldRef && term.expr->field->isVariable);
  if (isVariable) {
    addInTime({.kind = Kind::Unchanged, .subject = term.text},
              factory_.make(Op::Equal, {factory_.make(Op::Prime, {term.expr}), term.expr}));
  }
  if (term.expr->arity != 1) return;
  for (const Term& witness : witnesses_) addMembership(witness, term);
  if (isVariable || (dossier_.model.hasVariableRelations && op != Op::SigRef)) return;
  std::size_t most = 0;
  for (const Type::Product& product : term.expr->type.products)
    most += static_cast<std::size_t>(scope_.sigs[index(product[0]->id)].count);
  for (std::size_t count = 2; count <= std::min({most, largestCount_ + 1, kLargestTally});
       ++count) {
    for (const bool atLeast : {true, false}) {
      if (!atLeast && count > largestCount_) continue;
      candidates.push_back({{atLeast ? Kind::AtLeast : Kind::AtMost, Lemma::When::Timeless,
                             term.text, term.form, count},
                            Tally{term.expr, count, atLeast},
                            term.expr});
    }
  }
}

void LemmaSource::addMembership(const Term& witness, const Term& set) {
  if (!overlap(witness.expr->type, set.expr->type)) return;
  for (const bool negated : {false, true}) {
    addInTime(
        {.kind = negated ? Lemma::Kind::Lacks : Lemma::Kind::Has,
         .subject = set.text,
         .form = set.form,
         .witness = witness.text},
        factory_.make({.op = Op::In, .negated = negated, .operands = {witness.expr, set.expr}}));
  }
}

void LemmaSource::addImages(const Term& atom) {
  for (const Field* field : footprint_.fields) {
    const Expr* whole = factory_.reference(*field);
    if (overlap(atom.expr->type, field->owner->type))
      addTerm({factory_.make(Op::Join, {atom.expr, whole}), atom.text + "." + field->name});
    const bool isConstant = atom.expr->op == Op::SigRef;
    if (field->arity == 2 && !isConstant && overlap(atom.expr->type, column(field->type, 1)))
      addTerm({factory_.make(Op::Join, {whole, atom.expr}), field->name + "." + atom.text});
  }
}

void LemmaSource::addWitness(const Variable& witness) {
  const Term atom{factory_.reference(witness), witness.name, Lemma::Form::Witness};
  for (const Term& other : witnesses_) addMembership(atom, other);
  for (const Term& term : terms_) {
    if (term.expr->arity == 1) addMembership(atom, term);
  }
  witnesses_.push_back(atom);
  addImages(atom);
}

Candidate LemmaSource::addWitness(const Candidate& nonEmpty) {
  const Type& type = nonEmpty.term->type;
  const auto initial = static_cast<unsigned char>(type.products.front().front()->name.front());
  const std::string stem(1, std::isalpha(initial) != 0 && initial < 0x80
                                ? static_cast<char>(std::tolower(initial))
                                : 'x');
  std::string name = stem;
  const auto isTaken = [&] {
    return known_.contains(name) || std::ranges::count(witnesses_, name, &Term::text) > 0;
  };
  for (unsigned number = 2; isTaken(); ++number) name = stem + std::to_string(number);
  const Variable& witness = *factory_.variable({.name = name, .type = type});
  addWitness(witness);
  Lemma named = nonEmpty.lemma;
  named.witness = name;
  return {named, Claim{factory_.make(Op::In, {factory_.reference(witness), nonEmpty.term})}};
}

void LemmaSource::addWrittenTerm(const Expr& node) {
  const auto isWitness = [&](const Variable* each) {
    return std::ranges::count(dossier_.witnesses, each) > 0;
  };
  const auto isPlain = [](const Expr& each) { return !isNumeric(each.op) && each.op != Op::Prime; };
  if (node.arity == 1 && !node.operands.empty() && node.op != Op::Bounded && !node.type.empty() &&
      !reaches(node, std::not_fn(isPlain)) && std::ranges::all_of(node.freeVariables, isWitness))
    addTerm({&node, textOf(node)});
}

/// That it holds for some atoms of its variables. Null if one of those is not over atoms of a sig.
const Expr* LemmaSource::closedOver(const Expr& formula) const {
  std::vector<Declaration> declarations;
  for (const Variable* variable : formula.freeVariables) {
    if (std::ranges::count(dossier_.witnesses, variable) > 0) continue;
    const auto declared = declarations_.find(variable);
    if (declared == declarations_.end() || !isFirstOrder(*declared->second) ||
        declared->second->bound->op != Op::SigRef)
      return nullptr;
    declarations.push_back({.variables = {variable}, .bound = declared->second->bound});
  }
  if (declarations.empty()) return &formula;
  return factory_.make(
      {.op = Op::ForSome, .operands = {&formula}, .declarations = std::move(declarations)});
}

void LemmaSource::addCondition(const Expr& formula, const Function* stops, bool isBranch) {
  const std::string text = textOf(formula);
  // The node itself may be a part, which counts only where it is assumed. Its copy always does.
  const Expr* copy = factory_.make(formula);
  const Expr* closed = closedOver(*copy);
  if (text.empty() || closed == nullptr || !known_.insert(text).second) return;
  addInTime({.kind = Lemma::Kind::Fails, .subject = text, .stops = stops, .stopsBranch = isBranch},
            factory_.make(Op::Not, {closed}));
  if (closed == copy) addInTime({.kind = Lemma::Kind::Holds, .subject = text}, closed);
}

void LemmaSource::addGuardsOf(const Expr& part) {
  const Action* action = dossier_.roles.actionAround(part.span);
  if (action == nullptr || action->isPart) return;
  const bool branches = part.op == Op::Conditional || part.op == Op::Implies;
  if (branches && action->isEffect(part) && !action->isEffect(part.operand(0))) {
    addCondition(part.operand(0), action->function, true);
  } else if (!action->isEffect(part) &&
             std::ranges::count(conjunctsOf(innermostBlock(*action->function->body)), &part) > 0) {
    addCondition(part, action->function);
  }
}

/// The steps are one fewer than the states, so that none of them has to close the loop.
void LemmaSource::addDeadlock(const Expr& transitions) {
  if (transitions.op != Op::Always || !looksAhead(transitions.body()) || scope_.mostSteps < 2)
    return;
  const Expr* steps = &transitions.body();
  for (unsigned count = 2; count < scope_.mostSteps; ++count)
    steps = factory_.make(Op::And, {&transitions.body(), factory_.make(Op::After, {steps})});
  candidates.push_back({{Lemma::Kind::GetsStuck}, Claim{steps, false}});
}

void LemmaSource::addAction(const Action& action) {
  const Function& function = *action.function;
  if (!std::ranges::all_of(function.declarations, isFirstOrder) ||
      !known_.insert(function.name + "[]").second)
    return;
  candidates.push_back({{Lemma::Kind::NeverFires, Lemma::When::Always, function.name},
                        denied(firingOf(dossier_.model, action, factory_))});
}

}  // namespace assay::explain
