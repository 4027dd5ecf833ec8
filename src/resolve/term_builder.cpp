#include "resolve/term_builder.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "resolve/complaints.hpp"

namespace assay {

const Term* TermBuilder::store(Term term) { return &checking_.terms.emplace_back(std::move(term)); }

const Term* TermBuilder::ready(const Expr* expr) {
  return store({.kind = Term::Kind::Ready,
                .shape = Shape::of(*expr),
                .draft = {.span = expr->span},
                .ready = expr});
}

void TermBuilder::checkMultiplicity(const Expr& draft, const Term& operand,
                                    std::size_t position) const {
  if (!operand.hasMultiplicity) return;
  if (draft.op == Op::In && position == 1 && !draft.negated) return;
  if ((draft.op == Op::Product || draft.op == Op::Bounded) && operand.draft.op == Op::Product)
    return;
  throw misplacedMultiplicity(operand);
}

const Term* TermBuilder::tentativeNode(Expr draft, std::vector<const Term*> operands, int weight) {
  Term term{.draft = std::move(draft), .operands = std::move(operands), .weight = weight};
  const Op op = term.draft.op;
  term.hasMultiplicity = op == Op::Bounded || term.draft.leftMultiplicity != Multiplicity::Set ||
                         term.draft.multiplicity != Multiplicity::Set;
  std::vector<const Shape*> shapes;
  for (const Term* operand : term.operands) {
    checkMultiplicity(term.draft, *operand, shapes.size());
    shapes.push_back(&operand->shape);
    term.weight += operand->weight;
    term.containsChoice |= operand->containsChoice;
    term.hasMultiplicity |= op == Op::Product && operand->hasMultiplicity;
  }
  term.shape = resultShape(checking_.model, term.draft, shapes);
  return store(std::move(term));
}

const Term* TermBuilder::node(Expr draft, std::vector<const Term*> operands, int weight) {
  const Term* term = tentativeNode(std::move(draft), std::move(operands), weight);
  if (!term->shape.legal()) throw illegalTerm(checking_.sources, *term);
  return term;
}

const Term* TermBuilder::call(const Function& function, Span span, int weight) {
  return completeIfPossible(
      {.kind = Term::Kind::PartialCall,
       .draft = {.op = Op::Call, .span = span, .operatorSpan = span, .function = &function},
       .weight = weight});
}

const Term* TermBuilder::completeIfPossible(Term call) {
  const std::vector<const Variable*>& parameters = call.draft.function->parameters;
  if (call.argumentCount == parameters.size()) {
    std::vector<const Term*> arguments = argumentsOf(call);
    const auto fitting = [](const Term* argument, const Variable* parameter) {
      return fits(argument->shape, *parameter);
    };
    if (std::equal(arguments.begin(), arguments.end(), parameters.begin(), parameters.end(),
                   fitting)) {
      return tentativeNode(std::move(call.draft), std::move(arguments), call.weight);
    }
  }
  return store(std::move(call));
}

const Term* TermBuilder::choice(std::vector<const Term*> meanings, Span span, Span nameSpan) {
  if (meanings.size() == 1) return meanings.front();
  Term term{.kind = Term::Kind::Choice,
            .draft = {.span = span, .operatorSpan = nameSpan},
            .operands = std::move(meanings),
            .weight = std::numeric_limits<int>::max(),
            .containsChoice = true};
  for (const Term* meaning : term.operands) {
    if (!meaning->shape.legal()) continue;
    term.shape.arities |= meaning->shape.arities;
    for (const Type::Product& added : meaning->shape.type.products) {
      addProduct(term.shape.type, added);
    }
    term.weight = std::min(term.weight, meaning->weight);
  }
  if (!term.shape.legal()) term.weight = 0;
  return store(std::move(term));
}

const Term* TermBuilder::join(const Term& argument, const Term& target, const Expr& draft) {
  if (target.kind == Term::Kind::Choice) {
    std::vector<const Term*> meanings;
    for (const Term* meaning : target.operands) meanings.push_back(join(argument, *meaning, draft));
    return choice(std::move(meanings), draft.span, target.draft.operatorSpan);
  }
  if (target.kind != Term::Kind::PartialCall ||
      target.argumentCount == target.draft.function->parameters.size()) {
    return tentativeNode(draft, {&argument, &target}, 0);
  }
  checkMultiplicity(draft, argument, 0);
  Term call{.kind = Term::Kind::PartialCall,
            .draft = target.draft,
            .operands = {&target, &argument},
            .argumentCount = target.argumentCount + 1,
            .weight = target.weight};
  call.draft.span = draft.span;
  call.draft.implicit = draft.implicit;
  return completeIfPossible(std::move(call));
}

const Term* TermBuilder::withoutMultiplicity(const Term& term) {
  if (!term.hasMultiplicity) return &term;
  checking_.diagnostics.push_back(
      {Code::IgnoredMultiplicity, Severity::Warning, term.draft.span,
       "Alloy ignores this multiplicity, since it passes through a macro or through braces",
       "write it out in the declaration itself, or directly after `in`"});
  if (term.draft.op == Op::Bounded) return withoutMultiplicity(*term.operands[0]);
  const Term* left = term.operands[0];
  if (left->draft.implicit && left->draft.op == Op::SigRef) {
    // The indices of a `seq`, which as a written sig no longer rule out gaps.
    left = node({.op = Op::SigRef, .span = left->draft.span, .sig = left->draft.sig});
  }
  Expr draft = term.draft;
  draft.leftMultiplicity = draft.multiplicity = Multiplicity::Set;
  return node(std::move(draft),
              {withoutMultiplicity(*left), withoutMultiplicity(*term.operands[1])});
}

const Term* TermBuilder::withEmptyBrackets(const Term& target, Span span) {
  if (target.kind != Term::Kind::Choice && target.draft.op != Op::Call) return &target;
  Term term = target;
  term.draft.span = span;
  term.outcomes.clear();
  if (term.kind == Term::Kind::Choice) {
    for (const Term*& meaning : term.operands) meaning = withEmptyBrackets(*meaning, span);
  }
  return store(std::move(term));
}

}  // namespace assay
