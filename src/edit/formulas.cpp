#include "edit/formulas.hpp"

#include <algorithm>
#include <cctype>
#include "roles/reach.hpp"

namespace assay {
namespace {

void appendShape(const Expr& node, bool ignorePrimes, std::string& shape) {
  constexpr std::size_t kLongestShape = 400;
  if (shape.size() > kLongestShape) return;
  const bool isWrapper = node.op == Op::Block && node.operands.size() == 1;
  if (isWrapper || (ignorePrimes && node.op == Op::Prime)) {
    return appendShape(node.body(), ignorePrimes, shape);
  }
  shape += std::to_string(static_cast<int>(node.op)) + (node.negated ? "!" : "") + node.text;
  if (node.op == Op::Number) shape += "#" + std::to_string(node.number);
  if (node.sig != nullptr) shape += node.sig->name;
  if (node.field != nullptr) shape += node.field->name;
  if (node.function != nullptr) shape += node.function->name;
  shape += '(';
  forEachChild(node, [&](const Expr& child) { appendShape(child, ignorePrimes, shape); });
  shape += ')';
}

}  // namespace

const Expr* negationOf(const Expr& formula, ExprFactory& factory) {
  constexpr std::pair<Op, Op> kOpposites[] = {// NOLINT(*-c-arrays)
                                              {Op::Some, Op::No},
                                              {Op::ForSome, Op::ForNo},
                                              {Op::Less, Op::GreaterEqual},
                                              {Op::Greater, Op::LessEqual}};
  constexpr std::pair<Op, Op> kDuals[] = {// NOLINT(*-c-arrays)
                                          {Op::Eventually, Op::Always},
                                          {Op::Once, Op::Historically},
                                          {Op::Until, Op::Releases},
                                          {Op::Since, Op::Triggered},
                                          {Op::And, Op::Or},
                                          {Op::After, Op::After}};
  if (formula.op == Op::Not) return &formula.body();
  Expr copy = formula;
  if (formula.negated || formula.op == Op::In || formula.op == Op::Equal) {
    copy.negated = !formula.negated;
    return factory.make(std::move(copy));
  }
  const auto turn = [&](std::span<const std::pair<Op, Op>> pairs) {
    for (const auto& [first, second] : pairs) {
      if (formula.op != first && formula.op != second) continue;
      copy.op = formula.op == first ? second : first;
      return true;
    }
    return false;
  };
  if (turn(kDuals)) {
    for (const Expr*& operand : copy.operands) operand = negationOf(*operand, factory);
  } else if (!turn(kOpposites)) {
    return factory.make(Op::Not, {&formula});
  }
  return factory.make(std::move(copy));
}

const Expr* chain(Op op, std::span<const Expr* const> formulas, ExprFactory& factory) {
  const Expr* all = formulas.front();
  for (const Expr* formula : formulas.subspan(1)) all = factory.make(op, {all, formula});
  return all;
}

const Expr* quantify(Op quantifier, std::vector<Declaration> declarations, const Expr* body,
                     ExprFactory& factory) {
  if (declarations.empty()) return body;
  return factory.make(
      {.op = quantifier, .operands = {body}, .declarations = std::move(declarations)});
}

const Expr* callOf(const Function& function, ExprFactory& factory) {
  Expr call{.op = Op::Call, .function = &function};
  for (const Variable* parameter : function.parameters) {
    call.operands.push_back(factory.reference(*parameter));
  }
  return factory.make(std::move(call));
}

const Expr* joinOf(const Expr* left, const Expr* right, ExprFactory& factory) {
  if (right->op == Op::Join && right->operand(0).arity > 2 && right->operand(1).arity == 1) {
    return factory.make(Op::Join, {joinOf(left, &right->operand(0), factory), &right->operand(1)});
  }
  return factory.make(Op::Join, {left, right});
}

const Expr* substitute(const Expr& expr, const Substitution& values, ExprFactory& factory) {
  const auto isReplaced = [&](const Variable* variable) { return values.contains(variable); };
  if (std::ranges::none_of(expr.freeVariables, isReplaced)) return &expr;
  if (expr.op == Op::VarRef) return values.at(expr.variable);
  Expr copy = expr;
  for (Declaration& declaration : copy.declarations) {
    declaration.bound = substitute(*declaration.bound, values, factory);
  }
  for (const Expr*& operand : copy.operands) operand = substitute(*operand, values, factory);
  return factory.make(std::move(copy));
}

std::string shapeOf(const Expr& expr, bool ignorePrimes) {
  std::string shape;
  appendShape(expr, ignorePrimes, shape);
  return shape;
}

const Expr* frameAt(const Expr& atom, const Expr& after, const Expr& before, ExprFactory& factory) {
  return factory.make(Op::Equal, {joinOf(&atom, &after, factory), joinOf(&atom, &before, factory)});
}

const Expr* frameBeside(const Model& model, const Expr& after, const Expr& before,
                        std::span<const Expr* const> excepted,
                        std::span<const Variable* const> inScope, ExprFactory& factory) {
  const Type owners = column(before.type, 0);
  if (owners.products.size() != 1) return nullptr;
  const Sig& owner = *owners.products.front().front();
  const Variable* other =
      factory.variable({.name = freshName(model, "", owner, inScope), .type = owners});
  const Expr* others = factory.reference(owner);
  for (const Expr* atom : excepted) others = factory.make(Op::Difference, {others, atom});
  return quantify(Op::ForAll, {{.variables = {other}, .bound = others}},
                  frameAt(*factory.reference(*other), after, before, factory), factory);
}

const Expr* relationOf(const Expr& node) {
  if (node.op == Op::FieldRef || node.op == Op::SigRef) return &node;
  if (node.op == Op::Prime) return relationOf(node.body());
  if (node.op != Op::Join) return nullptr;
  const Expr* right = relationOf(node.operand(1));
  return right != nullptr ? right : relationOf(node.operand(0));
}

bool isUpdate(const Expr& comparison) {
  const Expr* old = &comparison.operand(1);
  while (old->op >= Op::Union && old->op <= Op::Override) old = &old->operand(0);
  const Expr* before = relationOf(*old);
  const Expr* after = relationOf(comparison.operand(0));
  return before != nullptr && after != nullptr && sameText(*before, *after);
}

bool isFrameCondition(const Expr& formula) {
  switch (formula.op) {
    case Op::Equal:
      return !formula.negated &&
             shapeOf(formula.operand(0), true) == shapeOf(formula.operand(1), true);
    case Op::Block:
    case Op::And:
      return !formula.operands.empty() &&
             std::ranges::all_of(formula.operands,
                                 [](const Expr* part) { return isFrameCondition(*part); });
    case Op::ForAll:
    case Op::Implies:
    case Op::Let: return isFrameCondition(formula.body());
    case Op::Call:
      return !isBundled(*formula.function) &&
             !reaches(*formula.function->body,
                      [&](const Expr& node) { return node.function == formula.function; }) &&
             isFrameCondition(*formula.function->body);
    default: return false;
  }
}

bool sameText(const Expr& left, const Expr& right) {
  return left.op == right.op && left.sig == right.sig && left.field == right.field &&
         left.variable == right.variable && left.function == right.function &&
         left.number == right.number && left.text == right.text && left.negated == right.negated &&
         left.declarations.empty() &&
         std::ranges::equal(left.operands, right.operands, [](const Expr* one, const Expr* other) {
           return sameText(*one, *other);
         });
}

std::string freshName(const Model& model, std::string wanted, const Sig& domain,
                      std::span<const Variable* const> inScope) {
  const auto initial = static_cast<unsigned char>(domain.name.front());
  const std::string stem(
      1, std::isalpha(initial) != 0 ? static_cast<char>(std::tolower(initial)) : 'x');
  if (wanted.empty()) wanted = stem;
  const auto named = [&](const auto* thing) { return thing->name == wanted; };
  for (int suffix = 2;
       std::ranges::any_of(inScope, named) || std::ranges::any_of(model.sigs, named) ||
       std::ranges::any_of(model.fields, named) || std::ranges::any_of(model.paragraphs, named);
       ++suffix) {
    wanted = stem + std::to_string(suffix);
  }
  return wanted;
}

}  // namespace assay
