// Puts a scenario into words. The logic becomes English, and the relational terms stay in the
// author's own notation, which says them more briefly than any sentence.

#include "prose/question.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "edit/formulas.hpp"
#include "edit/mutation.hpp"
#include "edit/vocabulary.hpp"
#include "prose/phrases.hpp"
#include "roles/reach.hpp"

namespace assay {
namespace {

const Expr& withoutBraces(const Expr& node) {
  return node.op == Op::Block && node.operands.size() == 1 ? withoutBraces(node.body()) : node;
}

std::string withArticle(const std::string& noun) {
  return (std::string_view("AEIOaeio").find(noun.front()) != std::string_view::npos ? "an "
                                                                                    : "a ") +
         noun;
}

class Wording {
 public:
  explicit Wording(const Sources& sources) : sources_(sources) {}

  [[nodiscard]] std::string question(const Expr& scenario) const {
    const bool isSometime = withoutBraces(scenario).op == Op::Eventually;
    const Expr& closed = withoutBraces(isSometime ? withoutBraces(scenario).body() : scenario);
    const Expr& body = closed.op == Op::ForSome ? withoutBraces(closed.body()) : closed;
    const std::string ever = isSometime ? " ever" : "";
    std::vector<const Expr*> parts = conjunctsOf(body);
    if (parts.size() > 1 && isCallOnAll(*parts.front(), closed)) {
      const Expr& call = *parts.front();
      parts.erase(parts.begin());
      return fmt::format("Can {} {} while {}?", code(call), looksAhead(call) ? "happen" : "hold",
                         allOf(parts));
    }
    if (closed.op == Op::ForSome)
      return fmt::format("Can there{} be {} such that {}?", ever, variablesOf(closed),
                         clause(body));
    return fmt::format("Can it{} be that {}?", ever, clause(closed));
  }

 private:
  /// Then the call introduces the variables well enough.
  static bool isCallOnAll(const Expr& call, const Expr& closed) {
    if (!isOwnCall(call)) return false;
    std::size_t declared = 0;
    for (const Declaration& each : closed.declarations) declared += each.variables.size();
    return call.freeVariables.size() == declared;
  }

  [[nodiscard]] std::string code(const Expr& node) const {
    return fmt::format("`{}`", sources_.text(node.span));
  }

  [[nodiscard]] std::string term(const Expr& node) const {
    if (node.op == Op::Number) return std::to_string(node.number);
    return node.op == Op::Count ? "the size of " + code(node.body()) : code(node);
  }

  /// "a Folder `f` and two different `a` and `b` in `f.owners`"
  [[nodiscard]] std::string variablesOf(const Expr& binder, bool article = true) const {
    std::vector<std::string> groups;
    for (const Declaration& each : binder.declarations) {
      std::vector<std::string> names;
      for (const Variable* variable : each.variables) names.push_back("`" + variable->name + "`");
      const bool ofAtoms = each.bound->arity == 1 && each.multiplicity == Multiplicity::One;
      const std::string different = each.disjoint ? "different " : "";
      if (!ofAtoms || each.bound->op != Op::SigRef) {
        groups.push_back(fmt::format("{}{}{} {} {}", article && !each.disjoint ? "some " : "",
                                     different, listOf(names), ofAtoms ? "in" : "within",
                                     code(*each.bound)));
      } else if (names.size() == 1) {
        groups.push_back((article ? withArticle(each.bound->sig->name) : each.bound->sig->name) +
                         " " + names.front());
      } else {
        groups.push_back(
            fmt::format("{}{} atoms {}", different, each.bound->sig->name, listOf(names)));
      }
    }
    return listOf(groups);
  }

  [[nodiscard]] std::string allOf(std::span<const Expr* const> parts) const {
    std::vector<std::string> clauses;
    for (const Expr* part : parts)
      clauses.push_back(parts.size() > 1 && part != parts.back() ? enclosed(*part) : clause(*part));
    return fmt::format("{}", fmt::join(clauses, clauses.size() > 2 ? ", and " : " and "));
  }

  [[nodiscard]] std::string enclosed(const Expr& formula) const {
    const Op op = withoutBraces(formula).op;
    const bool isOpenEnded = (op > Op::Not && op <= Op::ForOne) || op == Op::Conditional;
    return isOpenEnded ? "(" + clause(formula) + ")" : clause(formula);
  }

  /// `amount` is "no", "some", "exactly one" or the like.
  [[nodiscard]] std::string amountOf(const Expr& set, const std::string& amount) const {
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

  [[nodiscard]] std::string membership(const Expr& node) const {
    const Expr& part = node.operand(0);
    const Expr& whole = node.body();
    const char* is = node.negated ? "is not" : "is";
    if (!isScalar(part)) {
      return node.negated
                 ? fmt::format("{} has something that is not in {}", code(part), code(whole))
                 : fmt::format("all of {} is in {}", code(part), code(whole));
    }
    if (whole.op == Op::SigRef && !whole.sig->isSubset() &&
        whole.sig->multiplicity != Multiplicity::One)
      return fmt::format("{} {} {}", code(part), is, withArticle(whole.sig->name));
    if (whole.op == Op::Join && whole.body().op == Op::Closure) {
      const std::string from = sameText(part, whole.operand(0)) ? "itself" : code(whole.operand(0));
      return fmt::format("{} {} be reached from {} through {}", code(part),
                         node.negated ? "cannot" : "can", from, code(whole.body().body()));
    }
    return fmt::format("{} {} in {}", code(part), is, code(whole));
  }

  [[nodiscard]] std::string comparison(const Expr& node) const {
    if (node.op == Op::In) return membership(node);
    const Expr& left = node.operand(0);
    const Expr& right = node.body();
    const auto isPrimedTwice = [](const Expr& each) {
      return each.op == Op::Prime && looksAhead(each.body());
    };
    if (node.op == Op::Equal && looksAhead(left) != looksAhead(right) &&
        !reaches(node, isPrimedTwice) && shapeOf(left, true) == shapeOf(right, true) &&
        left.freeVariables == right.freeVariables)
      return term(looksAhead(left) ? right : left) +
             (node.negated ? " changes" : " stays the same");
    if (node.op == Op::Equal && node.negated && !isScalar(right) && !isNumeric(right.op))
      return fmt::format("{} differs from {}", term(left), term(right));
    const std::string is = node.negated ? "is not" : "is";
    const char* relation = node.op == Op::Less                      ? " less than"
                           : node.op == Op::LessEqual               ? " at most"
                           : node.op == Op::Greater                 ? " more than"
                           : node.op == Op::GreaterEqual            ? " at least"
                           : isScalar(right) || isNumeric(right.op) ? ""
                                                                    : " the same as";
    return fmt::format("{} {}{} {}", term(left), is, relation, term(right));
  }

  [[nodiscard]] std::string denial(const Expr& formula) const {
    const Expr& node = withoutBraces(formula);
    if (node.op == Op::Lone) return amountOf(node.body(), "more than one");
    if (node.op == Op::One)
      return fmt::format("{}, or {}", amountOf(node.body(), "no"),
                         amountOf(node.body(), "more than one"));
    if (node.op == Op::ForOne)
      return fmt::format("there is not exactly one {} such that {}", variablesOf(node, false),
                         clause(node.body()));
    if (node.op == Op::Call)
      return code(node) + (looksAhead(node) ? " does not happen" : " does not hold");
    return "it is false that " + enclosed(node);
  }

  [[nodiscard]] std::string clause(const Expr& formula) const {
    const Expr& node = withoutBraces(formula);
    if (isComparison(node.op)) return comparison(node);
    const auto counted = [&](const char* amount) {
      return fmt::format("there is {} {} such that {}", amount, variablesOf(node, false),
                         clause(node.body()));
    };
    switch (node.op) {
      case Op::No: return amountOf(node.body(), "no");
      case Op::Some: return amountOf(node.body(), "some");
      case Op::Lone: return amountOf(node.body(), "at most one");
      case Op::One: return amountOf(node.body(), "exactly one");
      case Op::Not: return denial(node.body());
      case Op::And:
      case Op::Block:
        return node.operands.empty() ? "the model has any instance" : allOf(conjunctsOf(node));
      case Op::Or:
        return (node.operand(0).op == Op::Or ? clause(node.operand(0))
                                             : enclosed(node.operand(0))) +
               ", or " + enclosed(node.body());
      case Op::Implies:
        return fmt::format("if {} then {}", enclosed(node.operand(0)), clause(node.body()));
      case Op::Iff:
        return fmt::format("{} exactly when {}", enclosed(node.operand(0)), enclosed(node.body()));
      case Op::ForAll:
        return fmt::format("for every {}, {}", variablesOf(node, false), clause(node.body()));
      case Op::ForSome:
        return fmt::format("there {} {} such that {}",
                           node.declarations.front().variables.size() > 1 ? "are" : "is",
                           variablesOf(node), clause(node.body()));
      case Op::ForNo: return counted("no");
      case Op::ForLone: return counted("at most one");
      case Op::ForOne: return counted("exactly one");
      case Op::Let:
        return fmt::format("{} (`{}` is {})", clause(node.body()), node.variable->name,
                           code(node.operand(0)));
      case Op::After: return "in the next state " + enclosed(node.body());
      case Op::Always:
        if (const Expr& inner = withoutBraces(node.body()); inner.op == Op::Eventually)
          return "again and again " + enclosed(inner.body());
        return "from then on " + enclosed(node.body());
      case Op::Eventually:
        if (const Expr& inner = withoutBraces(node.body()); inner.op == Op::Always)
          return "from some point on " + enclosed(inner.body());
        return "sooner or later " + enclosed(node.body());
      default:
        return code(node) + (node.op == Op::Call && looksAhead(node) ? " happens" : " holds");
    }
  }

  const Sources& sources_;
};

}  // namespace

std::string wordsOf(const Question& question) {
  return Wording(*question.sources).question(*question.scenario);
}

std::string wordsOf(const Model& model, const Command& answer) {
  if (answer.kind == CommandKind::Run && answer.target->kind == ParagraphKind::Command)
    return Wording(*model.sources).question(*answer.formula);
  return fmt::format("Can `{}` {}?", answer.label,
                     answer.kind == CommandKind::Run ? "hold" : "fail");
}

Diagnostic warningOnAnswers(std::span<const Command* const> answers) {
  std::vector<std::string> refusals;
  for (const Command* refusal : answers.subspan(1)) refusals.push_back("`" + refusal->label + "`");
  return warning(Code::ContradictoryAnswers, answers.front()->span,
                 fmt::format("this answer says yes to something that the no of {} rules out",
                             listOf(refusals)),
                 "change one of them, or take away its `expect` if you do not know");
}

}  // namespace assay
