// A join gives a set, in which equal numbers are one. So the sum of `items.price` misses every
// price that occurs twice.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>

#include "edit/formulas.hpp"
#include "edit/mutation.hpp"
#include "edit/vocabulary.hpp"
#include "lint/rules.hpp"
#include "model/typing.hpp"

namespace assay {
namespace {

constexpr unsigned kDeepestSummand = 4;

/// Whether its declarations say that it may have several atoms. That they do not say it has one is
/// less, since a fact may.
bool isPlural(const Expr& node) {
  const auto allowsSeveral = [](Multiplicity each) {
    return each == Multiplicity::Set || each == Multiplicity::Some;
  };
  if (node.arity != 1 || isScalar(node)) return false;
  switch (node.op) {
    case Op::SigRef:
    case Op::Comprehension:
    case Op::Union: return true;
    case Op::Prime:
    case Op::Difference: return isPlural(node.operand(0));
    case Op::Call:
      return node.function->result && allowsSeveral(node.function->result->multiplicity);
    case Op::Join: {
      const Expr& step = node.body().op == Op::Prime ? node.body().body() : node.body();
      return isPlural(node.operand(0)) || step.op == Op::Closure ||
             step.op == Op::ReflexiveClosure ||
             (step.op == Op::FieldRef && step.arity == 2 &&
              allowsSeveral(step.field->declaration.multiplicity));
    }
    default: return false;
  }
}

class SumInspector {
 public:
  SumInspector(const LintContext& context, Warnings& warnings)
      : context_(context), model_(context.model), warnings_(warnings) {}

  void run() {
    for (const Function* function : model_.functions) noteSets(function->declarations);
    forEachWritten(model_, [&](const Expr& node, const Expr* /*holder*/) {
      noteSets(node.declarations);
      if (node.op == Op::Let) definitions_[node.variable] = &node.operand(0);
      const bool isArithmetic =
          node.op == Op::Call && isBundled(*node.function) && isNumeric(node.function->body->op);
      for (std::size_t at = 0; at < node.operands.size(); ++at) {
        if (isArithmetic || node.op == Op::SumOf ||
            (node.op != Op::Call && roleOf(node.op, at) == Role::Number))
          inspect(node, node.operand(at), 0);
      }
    });
  }

 private:
  void noteSets(std::span<const Declaration> declarations) {
    for (const Declaration& each : declarations) {
      if (each.multiplicity == Multiplicity::Set || each.multiplicity == Multiplicity::Some)
        sets_.insert(each.variables.begin(), each.variables.end());
    }
  }

  void inspect(const Expr& user, const Expr& summed, unsigned depth) {
    if (depth > kDeepestSummand) return;
    if (isOwnCall(summed)) return inspect(user, *summed.function->body, depth + 1);
    if (summed.op == Op::VarRef && definitions_.contains(summed.variable))
      return inspect(user, *definitions_.at(summed.variable), depth + 1);
    if (summed.op != Op::Join || !isInteger(summed)) return;
    const Expr& atoms = summed.operand(0);
    const Expr& step = summed.body().op == Op::Prime ? summed.body().body() : summed.body();
    const bool isSpelled =
        user.op == Op::SumOf && model_.sources->text(user.span).starts_with("sum");
    const bool isMany = isPlural(atoms) || sets_.contains(atoms.variable) ||
                        (isSpelled && atoms.arity == 1 && !isScalar(atoms));
    if (isMany && step.op == Op::FieldRef && step.arity == 2 && canRepeat(*step.field))
      warn(user, summed, *step.field, /*isInPlace=*/depth == 0);
  }

  /// Whether two atoms can have the same value in the field.
  bool canRepeat(const Field& field) {
    ExprFactory& factory = context_.bench.factory();
    const Variable* value = factory.variable({.name = "n", .type = model_.integers->type});
    const Expr* owners =
        factory.make(Op::Join, {factory.reference(field), factory.reference(*value)});
    const Expr* repeats = quantify(
        Op::ForSome, {{.variables = {value}, .bound = factory.reference(*model_.integers)}},
        factory.make(Op::Not, {factory.make(Op::Lone, {owners})}), factory);
    if (field.isVariable) repeats = factory.make(Op::Eventually, {repeats});
    // The mistaken sum may itself be what keeps the values apart, or leaves no instance.
    const bool hasFailure = std::ranges::any_of(context_.results, &CommandResult::failed);
    return std::ranges::any_of(context_.scopes(), [&](std::size_t command) {
      return context_.findExample(command, {{repeats}}) != nullptr ||
             (hasFailure && context_.find(command, {}).verdict == Verdict::Unsat);
    });
  }

  void warn(const Expr& user, const Expr& summed, const Field& field, bool isInPlace) {
    const Span place = isInPlace && user.op != Op::SumOf ? summed.span : user.span;
    Diagnostic& told = warnings_.emplace_back(warning(
        Code::SumOfSet, place,
        fmt::format("{} is a set, so where it is summed, atoms with the same `{}` count only once",
                    quotedAt(model_, summed.span), field.name),
        "sum over the atoms, and not over their values"));
    if (!isInPlace || summed.operand(0).implicit) return;
    const std::string name = freshName(model_, "x", *field.owner, summed.freeVariables);
    const std::string text =
        fmt::format("(sum {0}: {1} | {0}.{2})", name, model_.sources->text(summed.operand(0).span),
                    model_.sources->text(summed.body().span));
    told.cure = {"write " + quotedCode(text), {{place, text}}};
  }

  const LintContext& context_;
  const Model& model_;
  Warnings& warnings_;
  std::set<const Variable*> sets_;
  std::map<const Variable*, const Expr*> definitions_;
};

}  // namespace

void warnOfSums(const LintContext& context, Warnings& warnings) {
  SumInspector(context, warnings).run();
}

}  // namespace assay
