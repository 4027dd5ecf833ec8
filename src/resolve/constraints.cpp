#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "resolve/implied.hpp"
#include "resolve/phases.hpp"

namespace assay {
namespace {

/// Whether `test` holds of some node of `root`, or of a function or defined field that it uses.
template <typename Test>
bool reaches(const Expr& root, Test test) {
  std::vector<const Expr*> pending{&root};
  std::unordered_set<const Expr*> entered;
  const auto enter = [&](const Expr* definition) {
    if (entered.insert(definition).second) pending.push_back(definition);
  };
  while (!pending.empty()) {
    const Expr& expr = *pending.back();
    pending.pop_back();
    if (test(expr)) return true;
    if (expr.op == Op::FieldRef && expr.field->isDefined) enter(expr.field->declaration.bound);
    if (expr.op == Op::Call) enter(expr.function->body);
    forEachChild(expr, [&](const Expr& child) { pending.push_back(&child); });
  }
  return false;
}

/// Whether the value of a defined field can differ from one state to the next.
bool definitionVaries(const Field& field, bool universeVaries) {
  const auto varies = [universeVaries](const Expr& expr) {
    if (expr.op == Op::FieldRef) {
      return expr.field->isVariable || (expr.field->isDefined && expr.field->owner->isVariable);
    }
    if (expr.op == Op::SigRef && expr.sig->builtin != Sig::Builtin::Univ)
      return expr.sig->isVariable;
    const bool readsUniverse =
        expr.op == Op::SigRef || expr.op == Op::Iden || expr.op == Op::ReflexiveClosure;
    return readsUniverse && universeVaries;
  };
  return field.owner->isVariable || reaches(*field.declaration.bound, varies);
}

void finishFields(Model& model, std::deque<Field>& fields) {
  std::unordered_map<const Field*, std::size_t> ids;
  for (const Sig* sig : model.sigs) {
    for (const Field* field : sig->fields) {
      ids[field] = model.relationCount();
      model.fields.push_back(field);
    }
  }
  const bool universeVaries = std::ranges::any_of(
      model.sigs, [](const Sig* sig) { return sig->isVariable && sig->isTopLevel(); });
  model.hasVariableRelations = std::ranges::any_of(model.sigs, &Sig::isVariable) ||
                               std::ranges::any_of(model.fields, &Field::isVariable);
  for (Field& field : fields) {
    field.id = static_cast<RelationId>(ids.at(&field));
    if (field.isDefined && model.hasVariableRelations) {
      field.isVariable = definitionVaries(field, universeVaries);
    }
  }
}

/// The field in `this.field` or `Owner.field`.
const Field* fieldOf(const Expr& expr, const Sig& owner) {
  if (expr.op != Op::Join || expr.operand(1).op != Op::FieldRef) return nullptr;
  const Expr& left = expr.operand(0);
  const Field* field = expr.operand(1).field;
  const bool onOwner = left.op == Op::VarRef ? left.variable == owner.self : left.sig == &owner;
  return onOwner && field->owner == &owner ? field : nullptr;
}

void findOrderings(const Expr& formula, const Sig& owner, std::vector<Ordering>& orderings) {
  if (formula.op == Op::Block || formula.op == Op::And) {
    for (const Expr* operand : formula.operands) findOrderings(*operand, owner, orderings);
  } else if (formula.op == Op::TotalOrder && formula.operand(0).op == Op::SigRef) {
    const Ordering ordering{formula.operand(0).sig, fieldOf(formula.operand(1), owner),
                            fieldOf(formula.operand(2), owner)};
    if (ordering.first != nullptr && ordering.next != nullptr) orderings.push_back(ordering);
  }
}

/// Spells out the declaration of one sig.
class SigConstraints {
 public:
  SigConstraints(Draft& draft, const Sig& sig)
      : model_(*draft.model), factory_(draft.storage->factory), sig_(sig) {}

  /// `decl` is null for a sig that has no text of its own.
  void addAll(const syntax::SigDecl* decl) {
    addHierarchy();
    addMultiplicity();
    for (const Field* field : sig_.fields) addBound(*field);
    if (decl == nullptr) return;
    for (const syntax::Decl& fields : decl->fields) addDisjointness(fields);
    if (decl->body == nullptr) return;
    const Expr* fact = sig_.paragraph->body;
    add(ConstraintKind::SigFact, fact->span, forEachAtom(fact->span, fact));
    if (sig_.multiplicity == Multiplicity::One && !sig_.isVariable) {
      findOrderings(*fact, sig_, model_.orderings);
    }
  }

 private:
  void addHierarchy() {
    const Span span = sig_.abstractSpan.valid() ? sig_.abstractSpan : sig_.nameSpan;
    const Implied build = at(span);
    const auto coveredBy = [&](Op op, const std::vector<const Sig*>& sigs) {
      return build.make(op, {build.reference(sig_), build.unionOf(sigs)});
    };
    if (sig_.equalsSupersets) {
      add(ConstraintKind::SubsetEquality, span, coveredBy(Op::Equal, sig_.supersets));
    } else if (sig_.isAbstract && !sig_.children.empty()) {
      add(ConstraintKind::Abstract, span, coveredBy(Op::In, sig_.children));
    } else if (sig_.isMeta && sig_.multiplicity == Multiplicity::Set) {
      // A group of meta sigs that has no members.
      add(ConstraintKind::Abstract, span, build.make(Op::No, {build.reference(sig_)}));
    }
  }

  void addMultiplicity() {
    if (sig_.multiplicity == Multiplicity::Set) return;
    Op op = Op::One;
    if (sig_.multiplicity == Multiplicity::Lone) op = Op::Lone;
    if (sig_.multiplicity == Multiplicity::Some) op = Op::Some;
    const Span span = sig_.multiplicitySpan.valid() ? sig_.multiplicitySpan : sig_.nameSpan;
    add(ConstraintKind::SigMultiplicity, span, at(span).make(op, {at(span).reference(sig_)}));
  }

  void addBound(const Field& field) {
    const Span span = field.declaration.span;
    const Expr* value = valueOf(field, *sig_.self);
    const Expr* formula = field.isDefined
                              ? at(span).make(Op::Equal, {value, field.declaration.bound})
                              : at(span).satisfies(value, field.declaration);
    add(ConstraintKind::FieldBound, span, forEachAtom(span, formula), &field);
  }

  void addDisjointness(const syntax::Decl& decl) {
    if (!decl.disjointNames && !decl.disjointValues) return;
    const Implied build = at(decl.span);
    const Field* first = nullptr;
    std::vector<const Expr*> values;
    for (const Field* field : sig_.fields) {
      if (field->declaration.span != decl.span) continue;
      if (first == nullptr) first = field;
      values.push_back(valueOf(*field, *sig_.self));
      if (!decl.disjointValues) continue;
      const Expr* owners = build.reference(sig_);
      const Variable* one = build.variable("this", *owners);
      const Variable* other = build.variable("that", *owners);
      const Expr* shared =
          build.make(Op::Intersection, {valueOf(*field, *one), valueOf(*field, *other)});
      add(ConstraintKind::FieldDisjoint, decl.span,
          build.forAll({one, other}, owners, build.make(Op::No, {shared})), field);
    }
    if (decl.disjointNames && values.size() > 1) {
      add(ConstraintKind::FieldDisjoint, decl.span,
          forEachAtom(decl.span, build.make(Op::Disjoint, std::move(values))), first);
    }
  }

  [[nodiscard]] const Expr* valueOf(const Field& field, const Variable& owner) const {
    const Implied build = at(field.declaration.span);
    return build.make(Op::Join, {build.reference(owner), build.reference(field)});
  }

  [[nodiscard]] const Expr* forEachAtom(Span span, const Expr* formula) const {
    return at(span).forAll({sig_.self}, at(span).reference(sig_), formula);
  }

  void add(ConstraintKind kind, Span span, const Expr* formula, const Field* field = nullptr) {
    // With nothing `var`, only the past tells one state from another.
    const auto looksBack = [](const Expr& expr) { return isPast(expr.op); };
    if (model_.hasVariableRelations || reaches(*formula, looksBack)) {
      formula = at(span).make(Op::Always, {formula});
    }
    model_.constraints.push_back({kind, formula, span, sig_.paragraph, &sig_, field});
  }

  [[nodiscard]] Implied at(Span span) const { return {model_, factory_, span}; }

  Model& model_;
  ExprFactory& factory_;
  const Sig& sig_;
};

}  // namespace

void addDeclaredConstraints(Draft& draft) {
  Model& model = *draft.model;
  finishFields(model, draft.storage->fields);
  const std::vector<Constraint> facts = std::exchange(model.constraints, {});
  for (const SigSource& source : draft.sigSources) {
    SigConstraints(draft, *source.sig).addAll(source.decl);
  }
  for (const Sig* sig : model.sigs) {
    if (sig->isMeta) SigConstraints(draft, *sig).addAll(nullptr);
  }
  model.constraints.insert(model.constraints.end(), facts.begin(), facts.end());
}

}  // namespace assay
