#include "resolve/complaints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <string_view>

#include "resolve/module.hpp"
#include "source/limits.hpp"
#include "source/utf8.hpp"

namespace assay {
namespace {

constexpr std::size_t kLongestQuote = 40;
constexpr std::size_t kMostListed = 4;

std::string excerpt(const Sources& sources, Span span) {
  const std::string_view text = sources.text(span);
  std::string result;
  for (std::size_t offset = 0; offset < text.size();) {
    if (result.size() >= kLongestQuote) return result + " ...";
    const Decoded next = decodeUtf8(text, offset);
    offset += next.length;
    if (next.code > ' ') {
      appendUtf8(result, next.code);
    } else if (!result.ends_with(' ')) {
      result += ' ';
    }
  }
  return result;
}

std::string count(std::size_t number, std::string_view noun) {
  return fmt::format("{} {}{}", number, noun, number == 1 ? "" : "s");
}

/// The name, or the call, that a chain of joins in a choice was applied to.
const Term& headOf(const Term& meaning) {
  const Term* head = &meaning;
  while (head->kind == Term::Kind::Node && head->draft.op == Op::Join) head = head->operands[1];
  return *head;
}

std::string describeMeaning(const Sources& sources, const Term& meaning) {
  const Expr& head = headOf(meaning).draft;
  if (head.field != nullptr) return fmt::format("the field of `{}`", head.field->owner->name);
  if (head.sig != nullptr) return fmt::format("the sig `{}`", head.sig->label);
  const Span declared = head.function->paragraph->nameSpan;
  const SourceFile& file = sources.file(declared.file);
  const std::string_view kind = head.function->result ? "function" : "predicate";
  if (!file.bundled()) {
    return fmt::format("the {} at {}:{}", kind, file.path(), file.position(declared.begin).line);
  }
  if (!head.function->result) return fmt::format("the predicate in {}", file.path());
  return fmt::format("the function in {} ({})", file.path(),
                     describe(head.function->result->bound->type));
}

std::string listMeanings(const Sources& sources, std::span<const Term* const> meanings) {
  std::string text;
  for (std::size_t i = 0; i < meanings.size(); ++i) {
    if (i > 0) text += i + 1 == meanings.size() || i == kMostListed ? " or " : ", ";
    if (i == kMostListed) return text + count(meanings.size() - i, "other");
    text += describeMeaning(sources, *meanings[i]);
  }
  return text;
}

/// The variable is what causes the `plain` error.
ModelError shadowing(const Term& use, const ModelError& plain) {
  const Variable& variable = *use.draft.variable;
  return ModelError({.code = Code::ShadowedName,
                     .span = use.draft.span,
                     .message = fmt::format("the variable `{0}` hides the {1} `{0}`, so {2}",
                                            variable.name, use.hides, plain.what()),
                     .help = fmt::format("rename the variable, or write `@{}` for the {}",
                                         variable.name, use.hides),
                     .notes = {{variable.span, "the variable is declared here"}}});
}

class Complaint {
 public:
  Complaint(const Sources& sources, const Term& term) : sources_(sources), term_(term) {}

  [[nodiscard]] ModelError explain() const {
    switch (term_.kind) {
      case Term::Kind::Choice: return aboutChoice();
      case Term::Kind::PartialCall: return aboutCall();
      case Term::Kind::PartialMacro:
        return wrongCount(term_.macro->decl->name.text, term_.macro->decl->parameters.size(),
                          term_.macroArguments.size());
      default: break;
    }
    for (std::size_t i = 0; i < term_.operands.size(); ++i) {
      const Role role = roleOf(term_.draft.op, i);
      if (!suits(operand(i).shape, role)) return wrongRole(sources_, operand(i), role);
    }
    return aboutArities();
  }

 private:
  /// Speaks of the user's own meaning of the name, if there is one, and not of a library's.
  [[nodiscard]] ModelError aboutChoice() const {
    const auto unlikeliness = [](const Term* meaning) {
      const Function* function = headOf(*meaning).draft.function;
      return std::pair(function != nullptr && function->paragraph->bundled, meaning->weight);
    };
    return illegalTerm(sources_, *std::ranges::min(term_.operands, {}, unlikeliness));
  }

  [[nodiscard]] ModelError wrongCount(const std::string& name, std::size_t needed,
                                      std::size_t given) const {
    const Span span = term_.draft.span;
    const std::string_view rest =
        std::string_view(sources_.file(span.file).text()).substr(span.end);
    const std::size_t next = rest.find_first_not_of(' ');
    const bool parenthesis = next != std::string_view::npos && rest[next] == '(';
    return {Code::WrongArguments, span,
            fmt::format("`{}` takes {}, but has {}", name, count(needed, "argument"), given),
            parenthesis
                ? fmt::format("a call takes square brackets, not parentheses: `{}[...]`", name)
                : ""};
  }

  [[nodiscard]] ModelError aboutCall() const {
    const Function& function = *term_.draft.function;
    const std::vector<const Term*> arguments = argumentsOf(term_);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const Variable& parameter = *function.parameters[i];
      if (fits(arguments[i]->shape, parameter)) continue;
      return {Code::WrongArguments, arguments[i]->draft.span,
              fmt::format("`{}` needs {} for `{}`, but {}", function.name,
                          describe(Shape{arityBit(parameter.arity), parameter.type}),
                          parameter.name, is(*arguments[i]))};
    }
    return wrongCount(function.name, function.parameters.size(), arguments.size());
  }

  [[nodiscard]] ModelError aboutArities() const {
    switch (term_.draft.op) {
      case Op::Join: return aboutJoin();
      case Op::Product:
      case Op::Comprehension: return tooWide();
      case Op::Transpose:
      case Op::Closure:
      case Op::ReflexiveClosure: return aboutClosure();
      case Op::DomainRestriction:
        return needs("a set on its left", operand(0), "write `set <: relation`");
      case Op::RangeRestriction:
        return needs("a set on its right", operand(1), "write `relation :> set`");
      case Op::Bounded:
        return needs("a set", operand(0), "write a relation's multiplicities as in `A -> one B`");
      case Op::SumOf: return needs("a set", operand(0), {});
      case Op::TotalOrder:
        return error("`pred/totalOrder` takes a set, its first element and a binary relation");
      case Op::Disjoint: return error("`disj` takes two or more relations of the same arity");
      case Op::Conditional:
        return error(fmt::format("the two branches must be alike, but {} and {}", is(operand(1)),
                                 is(operand(2))));
      case Op::Call: return error("the arguments of this call do not have the arities it takes");
      default:
        return error(fmt::format("{} needs the same arity on both sides, but {} and {}", symbol(),
                                 is(operand(0)), is(operand(1))),
                     "a field is a relation from its sig: `x.f` is the value at `x`, `A.f` all the "
                     "values, and `x -> y` one of its tuples");
    }
  }

  [[nodiscard]] ModelError aboutJoin() const {
    if (((operand(0).shape.arities | operand(1).shape.arities) & kRelations) != arityBit(1)) {
      return tooWide();
    }
    const Expr& right = operand(1).draft;
    std::string help = "one side must be a relation, such as a field; `&` intersects two sets";
    if (right.op == Op::Call) {
      help = fmt::format("`{}` takes only {}", right.function->name,
                         count(right.function->parameters.size(), "argument"));
    } else if (right.op == Op::Join && operand(1).operands[0]->draft.op == Op::VarRef &&
               operand(1).operands[0]->draft.implicit) {
      help = fmt::format("inside a sig, `{0}` means `this.{0}`; write `@{0}` for the whole field",
                         excerpt(sources_, right.span));
    }
    return error(
        fmt::format("two sets cannot be joined: {} and {}", is(operand(0)), is(operand(1))), help);
  }

  [[nodiscard]] ModelError aboutClosure() const {
    const Term& inner = operand(0);
    std::string help;
    if (inner.kind == Term::Kind::Node && inner.draft.op == Op::Join) {
      const std::string op = excerpt(sources_, term_.draft.operatorSpan);
      const std::string left = excerpt(sources_, inner.operands[0]->draft.span);
      const std::string right = excerpt(sources_, inner.operands[1]->draft.span);
      help =
          inner.operands[0]->draft.implicit
              ? fmt::format("inside a sig, `{0}` means `this.{0}`; write `this.{1}@{0}`", right, op)
              : fmt::format("apply it to the relation and join afterwards: `{}.{}{}`", left, op,
                            right);
    }
    if (inner.shape.arities > arityBit(2) && std::has_single_bit(inner.shape.arities)) {
      help = fmt::format("join the other columns away first, as in `{0}(x.{1})` or `{0}({1}.x)`",
                         excerpt(sources_, term_.draft.operatorSpan),
                         excerpt(sources_, inner.draft.span));
    } else if (help.empty()) {
      help = fmt::format("it applies to a field, as in `x.{}f`",
                         excerpt(sources_, term_.draft.operatorSpan));
    }
    return needs("a binary relation", inner, help);
  }

  [[nodiscard]] ModelError tooWide() const {
    return error(fmt::format("this relation would have more than {} columns", limits::kArity));
  }

  [[nodiscard]] ModelError needs(std::string_view what, const Term& given, std::string help) const {
    return error(fmt::format("{} needs {}, but {}", symbol(), what, is(given)), std::move(help));
  }
  [[nodiscard]] ModelError error(const std::string& message, std::string help = {}) const {
    return {Code::ArityMismatch, term_.draft.span, message, std::move(help)};
  }
  [[nodiscard]] std::string is(const Term& term) const {
    return fmt::format("{} is {}", quoted(sources_, term.draft.span), describe(term.shape));
  }
  [[nodiscard]] std::string symbol() const { return quoted(sources_, term_.draft.operatorSpan); }
  [[nodiscard]] const Term& operand(std::size_t index) const { return *term_.operands[index]; }

  const Sources& sources_;
  const Term& term_;
};

}  // namespace

std::string quoted(const Sources& sources, Span span) {
  return fmt::format("`{}`", excerpt(sources, span));
}

std::string describe(const Shape& shape) {
  if (shape.arities == kFormula) return "a formula";
  if (!std::has_single_bit(shape.arities)) return fmt::format("one of {}", describe(shape.type));
  const int arity = std::countr_zero(shape.arities);
  if (shape.type.empty()) {
    return arity == 1 ? "an empty set" : fmt::format("an empty relation of arity {}", arity);
  }
  if (arity == 1) return fmt::format("a set of {}", describe(shape.type));
  return fmt::format("a relation of arity {} ({})", arity, describe(shape.type));
}

bool suits(const Shape& shape, Role role) {
  switch (role) {
    case Role::Formula: return (shape.arities & kFormula) != 0;
    case Role::Relation: return (shape.arities & kRelations) != 0;
    case Role::Number: return listsIntegers(shape.type);
    default: return shape.legal();
  }
}

ModelError illegalTerm(const Sources& sources, const Term& term) {
  ModelError plain = Complaint(sources, term).explain();
  if (term.kind != Term::Kind::Node || plain.diagnostic().span != term.draft.span) return plain;
  // The left of a join is where a variable belongs.
  for (const Term* operand : std::span(term.operands).subspan(term.draft.op == Op::Join ? 1 : 0)) {
    if (!operand->hides.empty()) return shadowing(*operand, plain);
  }
  return plain;
}

ModelError wrongRole(const Sources& sources, const Term& term, Role role) {
  if (!term.shape.legal()) return illegalTerm(sources, term);
  const Span span = term.draft.span;
  const std::string text = excerpt(sources, span);
  const auto error = [&](std::string_view needed, std::string help) {
    return ModelError(
        Code::TypeMismatch, span,
        fmt::format("{} is needed here, but `{}` is {}", needed, text, describe(term.shape)),
        std::move(help));
  };
  if (role == Role::Formula) {
    return error("a formula", fmt::format("a set is not true or false; say something about it, as "
                                          "in `some {0}`, `no {0}` or `x in {0}`",
                                          text));
  }
  if (term.shape.arities == kFormula) {
    return error(role == Role::Number ? "a number" : "a set or relation",
                 "formulas are combined with `and`, `or` and `iff`; `&`, `+` and `=` are for sets");
  }
  return error("a number", fmt::format("to count its elements, write `#{}`", text));
}

ModelError misplacedMultiplicity(const Term& term) {
  return {Code::MisplacedMultiplicity, term.draft.span,
          "a multiplicity can stand only in a declaration or to the right of `in`",
          "drop it; to negate such a constraint, write `not (r in A -> one B)`"};
}

ModelError noSuitableMeaning(const Sources& sources, const Term& choice) {
  return {
      Code::TypeMismatch, choice.draft.operatorSpan,
      fmt::format("no meaning of {} suits this place", quoted(sources, choice.draft.operatorSpan)),
      fmt::format("it can be {}", listMeanings(sources, choice.operands))};
}

ModelError ambiguity(const Sources& sources, const Term& choice,
                     std::span<const Term* const> tied) {
  const std::string name = excerpt(sources, choice.draft.operatorSpan);
  std::string help = fmt::format(
      "put a module's name before it, as in `this/{0}`, or `m/{0}` after `open ... as m`", name);
  for (const Term* meaning : tied) {
    if (const Field* field = headOf(*meaning).draft.field) {
      help = fmt::format("say which is meant, as in `({} <: {})`", field->owner->name, name);
      break;
    }
  }
  return {Code::AmbiguousName, choice.draft.operatorSpan,
          fmt::format("`{}` is ambiguous here: it can be {}", name, listMeanings(sources, tied)),
          std::move(help)};
}

}  // namespace assay
