#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "edit/scope_edits.hpp"
#include "edit/vocabulary.hpp"
#include "lint/rules.hpp"
#include "model/typing.hpp"

namespace assay {
namespace {

constexpr int kImpliedBitWidth = 4;

constexpr int kBeyondAnyWidth = 32;

int bitWidthOf(const Command& command) { return command.scope.bitWidth.value_or(kImpliedBitWidth); }

bool isSetOperator(const Expr& node) { return node.op == Op::Union || node.op == Op::Difference; }

/// `0 - 8` at width 4 is how the Analyzer lets the least integer be written.
bool isLeastInteger(const Expr& node, const Command& command) {
  const int width = bitWidthOf(command);
  return node.op == Op::Difference && node.operand(0).op == Op::Number &&
         node.operand(0).number == 0 && width > 0 && width < kBeyondAnyWidth &&
         node.body().number == std::int64_t{1} << (width - 1);
}

class UnionInspector {
 public:
  UnionInspector(const Model& model, Warnings& warnings) : model_(model), warnings_(warnings) {}

  void run() {
    for (const Function* function : model_.functions) noteSets(function->declarations);
    forEachWritten(model_, [&](const Expr& node, const Expr* /*holder*/) {
      noteSets(node.declarations);
      if (node.op == Op::Let) definitions_[node.variable] = &node.operand(0);
      for (std::size_t at = 0; at < node.operands.size(); ++at) {
        if (takesOneNumber(node, at)) inspect(node.operand(at));
      }
    });
    for (const Function* function : model_.functions) {
      if (!isBundled(*function) && function->result && isFirstOrder(*function->result))
        inspect(*function->body);
    }
  }

 private:
  void noteSets(std::span<const Declaration> declarations) {
    for (const Declaration& each : declarations) {
      if (!isFirstOrder(each)) sets_.insert(each.variables.begin(), each.variables.end());
    }
  }

  [[nodiscard]] const Expr& valueOf(const Expr& node) const {
    const auto defined = definitions_.find(node.variable);
    return node.op == Op::VarRef && defined != definitions_.end() ? valueOf(*defined->second)
                                                                  : node;
  }

  [[nodiscard]] bool isOneNumber(const Expr& written) const {
    const Expr& node = valueOf(written);
    if (node.arity != 1 || !isInteger(node) || sets_.contains(node.variable)) return false;
    // The functions of util/integer do not say that they give one number.
    return isScalar(node) || (node.op == Op::Call && isNumeric(node.function->body->op));
  }

  /// Whether it is numbers joined by `+` and `-`.
  [[nodiscard]] bool isArithmetic(const Expr& node) const {
    const auto isTerm = [&](const Expr* each) { return isOneNumber(*each) || isArithmetic(*each); };
    return isSetOperator(node) && std::ranges::all_of(node.operands, isTerm);
  }

  [[nodiscard]] static bool hasUnknown(const Expr& node) {
    return !node.freeVariables.empty() || !relationsIn(node).empty();
  }

  [[nodiscard]] bool takesOneNumber(const Expr& node, std::size_t at) const {
    if (node.op == Op::Equal)
      return isOneNumber(node.operand(1 - at)) || isArithmetic(node.operand(1 - at));
    // `x -> (1 + 2)` lists two tuples, but nobody lists a number with the amount to add to it.
    if (node.op == Op::Product)
      return at == 1 && isScalar(node.operand(0)) && hasUnknown(node.body());
    if (node.op != Op::Call) return roleOf(node.op, at) == Role::Number;
    const Variable* parameter = node.function->parameters[at];
    return listsIntegers(parameter->type) && !sets_.contains(parameter);
  }

  void inspect(const Expr& written) {
    const Expr& node = valueOf(written);
    if (node.op == Op::Let) definitions_[node.variable] = &node.operand(0);
    if (node.op == Op::Conditional) inspect(node.operand(1));
    if (node.op == Op::Conditional || node.op == Op::Let) return inspect(node.body());
    const auto isLeast = [&](const Command& each) { return isLeastInteger(node, each); };
    if (!isArithmetic(node) || !isWritten(model_, node) ||
        std::ranges::any_of(model_.commands, isLeast))
      return;
    const bool adds = node.op == Op::Union;
    Diagnostic& added = warnings_.emplace_back(
        warning(Code::UnionOfNumbers, node.span,
                adds ? "`+` is the union of sets, and does not add numbers"
                     : "`-` is the difference of sets, and does not subtract numbers",
                adds ? "addition is `plus[a, b]`" : "subtraction is `minus[a, b]`"));
    const std::string text = asCalls(node);
    added.cure = {"write " + quotedCode(text), {{node.span, text}}};
  }

  [[nodiscard]] std::string asCalls(const Expr& node) const {
    if (!isSetOperator(node)) return std::string(model_.sources->text(node.span));
    return fmt::format("{}[{}, {}]", node.op == Op::Union ? "plus" : "minus",
                       asCalls(node.operand(0)), asCalls(node.operand(1)));
  }

  const Model& model_;
  Warnings& warnings_;
  std::set<const Variable*> sets_;
  std::map<const Variable*, const Expr*> definitions_;
};

/// The literals in the formula, and the differences of two that may spell the least integer.
void addLiterals(const Model& model, const Expr& formula, std::vector<const Expr*>& literals) {
  forEachReached(formula, [&](const Expr& node) {
    const bool isDifference = node.op == Op::Difference && node.body().op == Op::Number;
    if ((node.op == Op::Number || isDifference) && isWritten(model, node))
      literals.push_back(&node);
  });
}

/// The one that needs the most bits, or null.
const Expr* widestOf(const std::vector<const Expr*>& literals, const Command& command) {
  const Expr* widest = nullptr;
  std::set<const Expr*> negated;
  for (const Expr* node : literals) {
    if (isLeastInteger(*node, command)) negated.insert(&node->body());
    if (node->op != Op::Number || negated.contains(node)) continue;
    if (widest == nullptr || bitsFor(node->number) > bitsFor(widest->number)) widest = node;
  }
  return widest;
}

/// One warning for the widest literal of each command, since the same bits cure the others.
void warnOfLiterals(const Model& model, Warnings& warnings) {
  std::vector<const Expr*> ofFacts;
  for (const Constraint& constraint : model.constraints)
    addLiterals(model, *constraint.formula, ofFacts);
  std::map<Span, Diagnostic> byLiteral;
  for (const Command& command : model.commands) {
    std::vector<const Expr*> literals = ofFacts;
    addLiterals(model, *command.formula, literals);
    const Expr* widest = widestOf(literals, command);
    const int width = bitWidthOf(command);
    if (widest == nullptr || width == 0 || bitsFor(widest->number) <= width) continue;
    const int bits = bitsFor(widest->number);
    const std::int64_t half = std::int64_t{1} << (width - 1);
    const std::int64_t wrapped = ((widest->number + half) & (2 * half - 1)) - half;
    Diagnostic& entry =
        byLiteral
            .try_emplace(
                widest->span,
                warning(Code::Overflow, widest->span,
                        fmt::format(
                            "{} is outside the integers of `{}`, {} to {}, and wraps around to {}",
                            widest->number, command.label, -half, half - 1, wrapped),
                        bits > kWidestCure ? "integers wide enough for it would be too many atoms, "
                                             "so scale the numbers down"
                                           : "the number before `Int` in a scope counts bits, and "
                                             "is 4 unless it is given"))
            .first->second;
    if (bits > kWidestCure || command.isDefault) continue;
    if (!entry.cure) entry.cure = {fmt::format("add `{} Int` to the scope", bits)};
    std::ranges::copy(changeScope(model, command, withBitWidth(command.scope, bits)).edits,
                      std::back_inserter(entry.cure->edits));
  }
  for (auto& [span, entry] : byLiteral) warnings.push_back(std::move(entry));
}

bool holdsAllIntegers(const Expr& node) {
  if (node.op == Op::Union)
    return holdsAllIntegers(node.operand(0)) || holdsAllIntegers(node.operand(1));
  if (node.op == Op::SigRef)
    return node.sig->builtin == Sig::Builtin::Int || node.sig->builtin == Sig::Builtin::Univ;
  return node.op == Op::Iden || node.op == Op::ReflexiveClosure;
}

}  // namespace

bool countsAllIntegers(const Expr& node) {
  return node.op == Op::Count && holdsAllIntegers(node.body());
}

void warnOfNumbers(const Model& model, Warnings& warnings) {
  UnionInspector(model, warnings).run();
  warnOfLiterals(model, warnings);
  if (std::ranges::all_of(model.commands,
                          [](const Command& each) { return bitWidthOf(each) == 0; }))
    return;
  forEachWritten(model, [&](const Expr& node, const Expr* /*holder*/) {
    if (!countsAllIntegers(node)) return;
    warnings.push_back(warning(Code::Overflow, node.span,
                               fmt::format("{} overflows at every bit width, since there are more "
                                           "integers than the largest of them",
                                           quotedAt(model, node.span)),
                               "count a sig of the model, or compare the sets themselves"));
  });
}

}  // namespace assay
