// The parts of `Resolver` that give names their meanings, and expand macros.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "resolve/complaints.hpp"
#include "resolve/resolver.hpp"
#include "resolve/storage.hpp"
#include "resolve/suggestions.hpp"

namespace assay {
namespace {

using syntax::Node;

/// Inside a sig, the fields of other sigs and calls that are given `this` lose ties.
constexpr int kSecondChoice = 1;
/// Two, so that what is ambiguous among them stays so.
constexpr std::size_t kUnreachableKept = 2;

bool inherits(const Sig& sig, const Sig& ancestor) {
  std::vector<const Sig*> reached{&sig};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Sig* line = reached[i]; line != nullptr; line = line->parent) {
      if (line == &ancestor) return true;
    }
    for (const Sig* superset : reached[i]->supersets) {
      if (std::ranges::find(reached, superset) == reached.end()) reached.push_back(superset);
    }
  }
  return false;
}

/// `x` or `x2`.
bool looksLikeVariable(std::string_view name) {
  return name.front() >= 'a' && name.front() <= 'z' &&
         name.find_first_not_of("0123456789'\"", 1) == std::string_view::npos;
}

bool hasAt(const Node& node) { return node.op == syntax::TokenKind::At; }

}  // namespace

const Term* Resolver::name(const Node& node, Partner partner) {
  const auto found = bindings_.find(node.text);
  const bool isLocal = !hasAt(node) && found != bindings_.end() && !found->second.empty();
  return isLocal ? local(found->second.back(), node.span) : global(node, partner);
}

const Type* Resolver::plainTypeOf(const Node& node) const {
  if (node.kind != syntax::NodeKind::Name || hasAt(node)) return nullptr;
  if (const auto found = bindings_.find(node.text);
      found != bindings_.end() && !found->second.empty()) {
    const Variable* variable = found->second.back().variable;
    return variable != nullptr ? &variable->type : nullptr;
  }
  if (!module_.sigs.contains(node.text)) return nullptr;
  const Meanings found = lookUp(module_, node.text);
  const bool isPlain = found.sigs.size() == 1 && found.fields.empty() && found.functions.empty() &&
                       found.macros.empty() && !checking_.storage.metaFields.contains(node.text);
  return isPlain ? &found.sigs.front()->type : nullptr;
}

const Term* Resolver::local(const Binding& binding, Span span) {
  if (binding.variable != nullptr) {
    const Term* use = terms_.node({.op = Op::VarRef, .span = span, .variable = binding.variable});
    if (binding.hides.empty()) return use;
    Term hiding = *use;
    hiding.hides = binding.hides;
    return terms_.store(std::move(hiding));
  }
  charge(span, binding.argument.size, binding.argument.height);
  checking_.references.push_back({.use = span, .definition = binding.span});
  return binding.argument.term;
}

const Term* Resolver::global(const Node& node, Partner partner) {
  const auto sigTerm = [&](const Sig* sig) {
    return terms_.node({.op = Op::SigRef, .span = node.span, .sig = sig});
  };
  if (const Sig* sig = checking_.storage.globalSig(node.text)) return sigTerm(sig);

  Meanings found = lookUp(module_, node.text);
  // Broken text that has the name of a sig hardly declares it a second time.
  if (found.sigs.empty() && checking_.brokenNames.contains(node.text)) throw FollowUpError();
  if (!found.macros.empty() && !hasAt(node)) {
    if (found.macros.size() > 1) {
      throw ModelError(Code::AmbiguousName, node.span,
                       fmt::format("several modules have a macro `{}`", node.text),
                       "put a module's name and `/` before it");
    }
    const Macro& macro = *found.macros.front();
    checking_.references.push_back(
        {.use = node.span, .definition = macro.decl->name.span, .paragraph = macro.paragraph});
    return expandIfComplete(
        {.kind = Term::Kind::PartialMacro, .draft = {.span = node.span}, .macro = &macro});
  }

  if (partner.type != nullptr) dropUnreachable(found.fields, partner);
  const auto& metaFields = checking_.storage.metaFields;
  if (const auto meta = metaFields.find(node.text); meta != metaFields.end()) {
    found.fields.insert(found.fields.end(), meta->second.begin(), meta->second.end());
  }
  std::vector<const Term*> meanings;
  for (const Sig* sig : found.sigs) meanings.push_back(sigTerm(sig));
  for (const Field* field : found.fields) addFieldMeaning(*field, node, meanings);
  for (const Function* function : found.functions) addCallMeanings(*function, node, meanings);
  if (meanings.empty()) refuseName(node, found);
  return terms_.choice(std::move(meanings), node.span, node.span);
}

/// The fields that have no atom in common with their partner all give the empty relation, so the
/// choice among meanings can tell them apart only by arity. A few of each arity stand for the rest,
/// which spares building a term for each sig that has a field of this name.
void Resolver::dropUnreachable(std::vector<const Field*>& fields, Partner partner) const {
  if (fields.size() <= kUnreachableKept) return;
  const auto isReached = [&](const Field& field) {
    for (const Type::Product& theirs : partner.type->products) {
      const Sig& met = *(partner.isOnRight ? theirs.front() : theirs.back());
      for (const Type::Product& own : field.type.products) {
        if (overlap(met, *(partner.meetsLastColumn ? own.back() : own.front()))) return true;
      }
    }
    return false;
  };
  std::array<std::size_t, limits::kArity + 1> unreachable{};
  std::erase_if(fields, [&](const Field* field) {
    const bool mayBeOwn = owner_ != nullptr && overlap(owner_->type, field->owner->type);
    return !mayBeOwn && !isReached(*field) && ++unreachable.at(field->arity) > kUnreachableKept;
  });
}

const Term* Resolver::implicitThis(Span span) {
  return terms_.node({.op = Op::VarRef, .implicit = true, .span = span, .variable = owner_->self});
}

void Resolver::addFieldMeaning(const Field& field, const Node& node,
                               std::vector<const Term*>& meanings) {
  const bool own = owner_ != nullptr && inherits(*owner_, *field.owner);
  if (place_ == Enclosure::FieldBound && !own) return;
  const bool foreign = owner_ != nullptr && !own && !field.isMeta;
  const Term* whole = terms_.node({.op = Op::FieldRef, .span = node.span, .field = &field}, {},
                                  foreign ? kSecondChoice : 0);
  if (own && !hasAt(node)) {
    whole = terms_.node({.op = Op::Join, .implicit = true, .span = node.span},
                        {implicitThis(node.span), whole});
  }
  meanings.push_back(whole);
}

void Resolver::addCallMeanings(const Function& function, const Node& node,
                               std::vector<const Term*>& meanings) {
  if (place_ == Enclosure::FieldBound || place_ == Enclosure::Signature) return;
  meanings.push_back(terms_.call(function, node.span, 0));
  if (owner_ != nullptr && !hasAt(node) && !function.parameters.empty() &&
      overlap(function.parameters.front()->type, owner_->type)) {
    meanings.push_back(terms_.join(*implicitThis(node.span),
                                   *terms_.call(function, node.span, kSecondChoice),
                                   {.op = Op::Join, .span = node.span}));
  }
}

void Resolver::refuseName(const Node& node, const Meanings& found) const {
  const auto declaresFunction = [&](const syntax::FunctionDecl& decl) {
    return decl.name.text == node.text;
  };
  if (!found.fields.empty()) {
    throw ModelError(
        Code::BadDeclaration, node.span,
        fmt::format("a field's bound cannot use `{}`, a field of another sig", node.text),
        "state the constraint in a fact");
  }
  if (place_ == Enclosure::FieldBound || place_ == Enclosure::Signature) {
    if (!found.functions.empty() ||
        std::ranges::any_of(module_.tree->functions, declaresFunction)) {
      throw ModelError(Code::BadDeclaration, node.span,
                       fmt::format("a declaration cannot call `{}`", node.text),
                       "declare a wider bound, and state the rest as a constraint");
    }
  }
  if (bindings_.contains(node.text) && !hasAt(node)) {
    throw ModelError(Code::UnknownName, node.span,
                     fmt::format("the variable `{}` is out of scope here", node.text),
                     "the body after `|` is a single formula; for several, use braces: "
                     "`all x: A { ... }`");
  }
  std::string help = checking_.guessesSpellings
                         ? suggestOperand(module_, node.text, boundNames_)
                         : explainUnknownName(module_, node.text, NameKind::Operand);
  if (help.empty() && place_ == Enclosure::FieldBound) {
    help = "a field's bound can use sigs, and the earlier or inherited fields of its own sig";
  }
  const std::string message = fmt::format("the name `{}` is not declared", node.text);
  if (place_ != Enclosure::FieldBound && looksLikeVariable(node.text) &&
      (help.empty() || node.text.size() > 1)) {
    throw ModelError(
        Code::MissingQuantifier, node.span, message,
        fmt::format(
            "a variable needs a quantifier, as in `all {0}: A | ...` or `some {0}: A | ...`",
            node.text));
  }
  throw ModelError(Code::UnknownName, node.span, message, help);
}

const Term* Resolver::apply(const Term& target, const Argument& argument, const Expr& join) {
  if (target.kind == Term::Kind::PartialMacro) {
    Term macro = target;
    macro.draft.span = join.span;
    macro.macroArguments.push_back(argument);
    return expandIfComplete(std::move(macro));
  }
  const Term& value = *argument.term;
  if (!suits(value.shape, Role::Relation)) {
    throw wrongRole(checking_.sources, value, Role::Relation);
  }
  const bool isIntCast = target.draft.sig == checking_.model.integers;
  if (isIntCast && listsIntegers(value.shape.type)) return &value;
  return terms_.join(value, target, join);
}

const Term* Resolver::expandIfComplete(Term macro) {
  const syntax::MacroDecl& decl = *macro.macro->decl;
  if (macro.macroArguments.size() < decl.parameters.size()) return terms_.store(std::move(macro));
  if (macroDepth_ >= limits::kMacroDepth) {
    throw LimitError(macro.draft.span,
                     fmt::format("the macro `{}` is expanded more than {} levels deep",
                                 decl.name.text, limits::kMacroDepth),
                     "a macro cannot use itself, directly or through others");
  }
  const Deeper expanding(checking_.expansionDepth);
  Resolver inner(checking_, *macro.macro->home);
  inner.macroDepth_ = macroDepth_ + 1;
  for (std::size_t i = 0; i < decl.parameters.size(); ++i) {
    const syntax::Identifier& parameter = decl.parameters[i];
    Argument argument = macro.macroArguments[i];
    argument.term = terms_.withoutMultiplicity(*argument.term);
    // What has no value as it stands, such as a predicate's name, may get one inside the macro.
    if (argument.term->containsChoice && argument.term->shape.legal()) {
      argument.term = terms_.ready(choose(*argument.term, Role::Either));
    }
    inner.bind(parameter.text, {.argument = argument, .span = parameter.span});
  }
  return terms_.withoutMultiplicity(*inner.visit(*decl.body));
}

}  // namespace assay
