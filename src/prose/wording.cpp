// The logic becomes English, with each denial pushed inwards to what it is about. The relational
// terms stay in the author's own notation, which says them more briefly than any sentence.

#include "prose/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "edit/formulas.hpp"
#include "edit/mutation.hpp"
#include "edit/vocabulary.hpp"
#include "prose/phrases.hpp"
#include "roles/reach.hpp"

namespace assay {
namespace {

std::string withArticle(const std::string& noun) {
  const bool isVowel = std::string_view("AEIOaeio").find(noun.front()) != std::string_view::npos;
  return (isVowel ? "an " : "a ") + noun;
}

bool isOneTuple(const Expr& node) {
  return node.op == Op::Product ? isOneTuple(node.operand(0)) && isOneTuple(node.body())
                                : isScalar(node);
}

/// Whether the two sides are one term, before and after a step.
bool comparesOverAStep(const Expr& left, const Expr& right) {
  const auto isPrimedTwice = [](const Expr& each) {
    return each.op == Op::Prime && looksAhead(each.body());
  };
  return looksAhead(left) != looksAhead(right) && !reaches(left, isPrimedTwice) &&
         !reaches(right, isPrimedTwice) && shapeOf(left, true) == shapeOf(right, true) &&
         left.freeVariables == right.freeVariables;
}

std::vector<const Expr*> disjunctsOf(const Expr& node) {
  if (node.op != Op::Or) return {&node};
  std::vector<const Expr*> parts = disjunctsOf(withoutBraces(node.operand(0)));
  std::ranges::copy(disjunctsOf(withoutBraces(node.body())), std::back_inserter(parts));
  return parts;
}

}  // namespace

const Expr& withoutBraces(const Expr& node) {
  return node.op == Op::Block && node.operands.size() == 1 ? withoutBraces(node.body()) : node;
}

std::string Wording::code(const Expr& node) const {
  return fmt::format("`{}`", sources_.text(node.span));
}

std::string Wording::term(const Expr& node) const {
  if (node.op == Op::Number) return std::to_string(node.number);
  return node.op == Op::Count ? "the size of " + code(node.body()) : code(node);
}

const Expr& Wording::define(const Expr& let) {
  const std::string text = fmt::format("`{}` is {}", let.variable->name, code(let.operand(0)));
  if (std::ranges::count(definitions_, text) == 0) definitions_.push_back(text);
  return withoutBraces(let.body());
}

std::string Wording::definitions() const {
  return definitions_.empty() ? "" : ", where " + listOf(definitions_);
}

std::string Wording::variablesOf(std::span<const Declaration> declarations, bool article) const {
  std::vector<std::string> groups;
  for (const Declaration& each : declarations) {
    std::vector<std::string> names;
    for (const Variable* variable : each.variables) names.push_back("`" + variable->name + "`");
    const bool ofAtoms = each.bound->arity == 1 && each.multiplicity == Multiplicity::One;
    const std::string different = each.disjoint ? "different " : "";
    if (!ofAtoms || each.bound->op != Op::SigRef) {
      groups.push_back(fmt::format("{}{}{} {} {}", article && !each.disjoint ? "some " : "",
                                   different, listOf(names), ofAtoms ? "in" : "within",
                                   code(*each.bound)));
    } else if (const std::string& sig = each.bound->sig->name; names.size() == 1) {
      groups.push_back((article ? withArticle(sig) : sig) + " " + names.front());
    } else {
      groups.push_back(fmt::format("{}{} atoms {}", different, sig, listOf(names)));
    }
  }
  return listOf(groups);
}

/// `amount` is "no", "some", "exactly one" or the like.
std::string Wording::amountOf(const Expr& set, const std::string& amount) const {
  const bool isEmptiness = amount == "no" || amount == "some";
  if (set.op == Op::Intersection && isEmptiness) {
    return fmt::format("{} and {} have {} in common", code(set.operand(0)), code(set.body()),
                       amount == "no" ? "nothing" : "something");
  }
  if (set.op == Op::SigRef) return fmt::format("there is {} {}", amount, set.sig->name);
  if (set.op == Op::Join && isScalar(set.operand(0)) && set.body().op == Op::FieldRef)
    return fmt::format("{} has {} {}", code(set.operand(0)), amount, code(set.body()));
  if (set.op == Op::Join && isScalar(set.body()) && set.operand(0).op == Op::FieldRef &&
      set.arity == 1)
    return fmt::format("{} {} has {} as its {}", amount, set.operand(0).field->owner->name,
                       code(set.body()), code(set.operand(0)));
  if (isEmptiness) return code(set) + (amount == "no" ? " is empty" : " is not empty");
  return fmt::format("{} has {} element", code(set), amount);
}

std::string Wording::test(const Expr& node, bool holds) const {
  if (node.op == Op::Lone) return amountOf(node.body(), holds ? "at most one" : "more than one");
  if (node.op == Op::One && holds) return amountOf(node.body(), "exactly one");
  if (node.op == Op::One) return term(node.body()) + " does not have exactly one element";
  return amountOf(node.body(), (node.op == Op::Some) == holds ? "some" : "no");
}

std::string Wording::membership(const Expr& node, bool holds) const {
  const Expr& part = node.operand(0);
  const Expr& whole = node.body();
  const char* is = holds ? "is" : "is not";
  if (!isOneTuple(part)) {
    return holds ? fmt::format("all of {} is in {}", code(part), code(whole))
                 : fmt::format("{} has something that is not in {}", code(part), code(whole));
  }
  if (whole.op == Op::SigRef && !whole.sig->isSubset() &&
      whole.sig->multiplicity != Multiplicity::One)
    return fmt::format("{} {} {}", code(part), is, withArticle(whole.sig->name));
  if (whole.op == Op::Join && whole.body().op == Op::Closure) {
    const std::string from = sameText(part, whole.operand(0)) ? "itself" : code(whole.operand(0));
    return fmt::format("{} {} be reached from {} through {}", code(part), holds ? "can" : "cannot",
                       from, code(whole.body().body()));
  }
  return fmt::format("{} {} in {}", code(part), is, code(whole));
}

std::string Wording::comparison(const Expr& node, bool holds) const {
  if (node.op == Op::In) return membership(node, holds);
  const Expr& left = node.operand(0);
  const Expr& right = node.body();
  if (left.op == Op::Count && right.op == Op::Number && right.number == 0 &&
      (node.op == Op::Equal || node.op == Op::Greater))
    return amountOf(left.body(), (node.op == Op::Equal) == holds ? "no" : "some");
  if (node.op != Op::Equal) {
    const char* relation = node.op == Op::Less        ? (holds ? "less than" : "at least")
                           : node.op == Op::LessEqual ? (holds ? "at most" : "more than")
                           : node.op == Op::Greater   ? (holds ? "more than" : "at most")
                                                      : (holds ? "at least" : "less than");
    return fmt::format("{} is {} {}", term(left), relation, term(right));
  }
  if (comparesOverAStep(left, right))
    return term(looksAhead(left) ? right : left) + (holds ? " stays the same" : " changes");
  const char* verb =
      isScalar(right) ? (holds ? "is" : "is not") : (holds ? "is the same as" : "differs from");
  return fmt::format("{} {} {}", term(left), verb, term(right));
}

std::string Wording::asWritten(const Expr& node, bool holds) const {
  static const std::map<std::string, std::pair<const char*, const char*>> kOrder{
      {"lt", {"comes before", "does not come before"}},
      {"gt", {"comes after", "does not come after"}},
      {"lte", {"does not come after", "comes after"}},
      {"gte", {"does not come before", "comes before"}}};
  // The library's orderings also take sets, of which "before" would say something else.
  if (node.op == Op::Call && isBundled(*node.function) && kOrder.contains(node.function->name) &&
      !isInteger(node.operand(0)) && isScalar(node.operand(0)) && isScalar(node.operand(1))) {
    const auto& [affirmed, denied] = kOrder.at(node.function->name);
    return fmt::format("{} {} {}", code(node.operand(0)), holds ? affirmed : denied,
                       code(node.operand(1)));
  }
  const std::string verb = node.op == Op::Call && looksAhead(node) ? "happen" : "hold";
  return code(node) + (holds ? " " + verb + "s" : " does not " + verb);
}

std::string Wording::enclosed(const Expr& formula, bool holds) {
  const Expr& node = withoutBraces(formula);
  if (node.op == Op::Not) return enclosed(node.body(), !holds);
  if (node.op == Op::Let) return enclosed(define(node), holds);
  const bool isOpenEnded =
      (node.op > Op::Not && node.op <= Op::ForOne) || node.op == Op::Conditional;
  return isOpenEnded ? "(" + clause(node, holds) + ")" : clause(node, holds);
}

/// A quantifier that comes last needs no parentheses, since it reaches to the end.
std::string Wording::joined(std::span<const Expr* const> parts, bool holds,
                            const std::string& word) {
  std::vector<std::string> clauses;
  for (const Expr* part : parts) {
    const bool isFree =
        parts.size() == 1 || (part == parts.back() && isQuantifier(withoutBraces(*part).op));
    clauses.push_back(isFree ? clause(*part, holds) : enclosed(*part, holds));
  }
  return fmt::format("{}", fmt::join(clauses, (clauses.size() > 2 ? ", " : " ") + word + " "));
}

std::string Wording::allOf(std::span<const Expr* const> parts, bool holds) {
  if (parts.empty()) return holds ? "the model has any instance" : "the model has no instance";
  return joined(parts, holds, holds ? "and" : "or");
}

std::string Wording::connective(const Expr& node, bool holds) {
  if (node.op == Op::Or) return joined(disjunctsOf(node), holds, holds ? "or" : "and");
  const std::string first = enclosed(node.operand(0));
  const std::string second = enclosed(node.operand(1), holds);
  if (node.op == Op::Iff) return fmt::format("{} exactly when {}", first, second);
  if (node.op == Op::Implies && !holds) return fmt::format("{} and {}", first, second);
  const std::string then = fmt::format("if {} then {}", first, second);
  return node.op == Op::Implies ? then : then + ", and otherwise " + enclosed(node.body(), holds);
}

std::string Wording::quantified(const Expr& node, bool holds) {
  const std::string body = clause(node.body(), holds || node.op != Op::ForAll);
  if (node.op == Op::ForAll && holds)
    return fmt::format("for every {}, {}", variablesOf(node.declarations, false), body);
  if (node.op == Op::ForAll || node.op == (holds ? Op::ForSome : Op::ForNo)) {
    const char* verb = node.declarations.front().variables.size() > 1 ? "are" : "is";
    return fmt::format("there {} {} such that {}", verb, variablesOf(node.declarations), body);
  }
  const char* amount = node.op == Op::ForLone  ? (holds ? "at most one" : "more than one")
                       : node.op == Op::ForOne ? (holds ? "exactly one" : "not exactly one")
                                               : "no";
  return fmt::format("there is {} {} such that {}", amount, variablesOf(node.declarations, false),
                     body);
}

std::string Wording::tense(const Expr& node, bool holds) {
  const Expr& body = withoutBraces(node.body());
  if (node.op == Op::After) return "in the next state " + enclosed(body, holds);
  if (node.op == Op::Once || node.op == Op::Historically)
    return ((node.op == Op::Once) == holds ? "now or earlier " : "at all times so far ") +
           enclosed(body, holds);
  const bool isAlways = (node.op == Op::Always) == holds;
  if (body.op == (node.op == Op::Always ? Op::Eventually : Op::Always))
    return (isAlways ? "again and again " : "from some point on ") + enclosed(body.body(), holds);
  return (isAlways ? "from then on " : "sooner or later ") + enclosed(body, holds);
}

std::string Wording::clause(const Expr& formula, bool holds) {
  const Expr& node = withoutBraces(formula);
  if (isComparison(node.op)) return comparison(node, holds != node.negated);
  if (isQuantifier(node.op)) return quantified(node, holds);
  switch (node.op) {
    case Op::No:
    case Op::Some:
    case Op::Lone:
    case Op::One: return test(node, holds);
    case Op::Not: return clause(node.body(), !holds);
    case Op::Let: return clause(define(node), holds);
    case Op::And:
    case Op::Block: return allOf(conjunctsOf(node), holds);
    case Op::Or:
    case Op::Implies:
    case Op::Iff:
    case Op::Conditional: return connective(node, holds);
    case Op::After:
    case Op::Always:
    case Op::Eventually:
    case Op::Once:
    case Op::Historically: return tense(node, holds);
    default: return asWritten(node, holds);
  }
}

}  // namespace assay
