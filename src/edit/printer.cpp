#include "edit/printer.hpp"

#include <algorithm>
#include <cctype>
#include <string>
#include <string_view>
#include <vector>

#include "edit/notation.hpp"
#include "edit/text_edits.hpp"

namespace assay {
namespace {

/// What the surroundings ask of the text at some place.
struct Slot {
  Precedence loosest = Precedence::Statement;
  /// More follows, which the body of a quantifier would swallow.
  bool followed = false;
};

std::vector<const Expr*> childrenOf(const Expr& node) {
  std::vector<const Expr*> children;
  forEachChild(node, [&](const Expr& child) { children.push_back(&child); });
  return children;
}

bool isLetter(char character) { return std::isalpha(static_cast<unsigned char>(character)) != 0; }

bool isArithmetic(Op op) { return op >= Op::Add && op <= Op::Remainder; }

/// `x.(s.f)` is better written `s.f[x]`.
bool readsAsLookUp(const Expr& node) {
  return node.op == Op::Join && node.operand(0).op == Op::VarRef && node.body().op == Op::Join &&
         !isOwnField(node.body());
}

bool sameOperator(const Expr& left, const Expr& right) {
  return left.op == right.op && left.negated == right.negated &&
         left.multiplicity == right.multiplicity &&
         left.leftMultiplicity == right.leftMultiplicity &&
         (left.op != Op::Call || left.function->name == right.function->name);
}

/// Whether `copy` can be written by replacing parts of the text of `original`.
bool sameLayout(const Expr& copy, const Expr& original) {
  if (copy.op == Op::Block || original.op == Op::Block) {
    return copy.op == original.op && copy.operands.size() >= original.operands.size();
  }
  if (copy.operands.size() != original.operands.size() || isOwnField(original)) return false;
  const auto sameDeclaration = [](const Declaration& left, const Declaration& right) {
    return left.variables == right.variables && left.multiplicity == right.multiplicity;
  };
  if (!std::ranges::equal(copy.declarations, original.declarations, sameDeclaration)) return false;
  if (copy.op == Op::Call && original.op == Op::Call) return original.operatorSpan.valid();
  if (sameOperator(copy, original)) return !copy.operands.empty();
  const auto plain = [](const Expr& node) { return node.op != Op::Join && node.op != Op::Product; };
  const Fixity fixity = notationOf(copy.op).fixity;
  return plain(copy) && plain(original) && original.operatorSpan.valid() &&
         fixity != Fixity::Other && fixity == notationOf(original.op).fixity;
}

class Printer {
 public:
  Printer(const Sites& sites, const Site& site, bool qualify)
      : sites_(&sites), site_(&site), qualify_(qualify) {
    const std::string_view paragraph = sites.code(site.paragraph->span);
    for (const char* symbol : {"=>", "&&", "||", "!in"}) {
      preferSymbols_ = preferSymbols_ || paragraph.find(symbol) != std::string_view::npos;
    }
  }

  /// `with` where `old` is written.
  TextEdit replace(const Expr& old, const Expr& with, Slot slot, bool sameParent) {
    if (old.op == Op::Block && with.op != Op::Block && text(old.span).starts_with('{')) {
      return {old.span, with.op == Op::True ? "{}" : "{ " + print(with, {}) + " }"};
    }
    const Span outer = enclosed(old);
    if (outer != old.span) {
      const bool needless = precedence(with) >= Precedence::Join && !with.isFormula() &&
                            precedence(with) >= slot.loosest && precedence(old) < slot.loosest;
      return {needless ? outer : old.span, print(with, {})};
    }
    if (isArgument(sites_->code(old.span.file), old.span))
      return {old.span, print(with, {Precedence::Or})};
    if (sameParent && precedence(with) == precedence(old) && endsOpen(with) == endsOpen(old)) {
      return {old.span, bare(with, slot)};
    }
    return {old.span, print(with, slot)};
  }

  [[nodiscard]] TextEdit remove(const Expr& statement) const {
    return {withLeadingSpace(fileOf(statement), enclosed(statement)), ""};
  }

  [[nodiscard]] Slot slotOfSite() const {
    if (site_->holder == nullptr || site_->holder->implicit) return {};
    const std::vector<const Expr*> siblings = childrenOf(*site_->holder);
    const auto child = std::ranges::find(siblings, site_->node) - siblings.begin();
    Slot slot{precedenceFor(*site_->holder, static_cast<std::size_t>(child))};
    for (const Site* site = site_; site != nullptr && !slot.followed; site = site->parent) {
      const Span span = site->node->span;
      if (site->holder == nullptr || site->holder->op == Op::Block) break;
      if (enclosed(*site->node) != span) break;
      slot.followed = site->holder->span.end > span.end;
    }
    return slot;
  }

  std::string statement(const Expr& formula) { return print(formula, {}); }

 private:
  [[nodiscard]] const SourceFile& fileOf(const Expr& node) const {
    return sites_->model().sources->file(node.span.file);
  }

  [[nodiscard]] Span enclosed(const Expr& node) const {
    return withParentheses(sites_->code(node.span.file), node.span);
  }

  [[nodiscard]] std::string_view text(Span span) const {
    return sites_->model().sources->text(span);
  }

  [[nodiscard]] bool needsOwner(const Field& field) const {
    return qualify_ && isNamedLikeFunction(sites_->model(), field);
  }

  /// The written node that `node` is, or is a copy of.
  [[nodiscard]] const Expr* originalOf(const Expr& node) const {
    if (node.op == Op::FieldRef && needsOwner(*node.field)) return nullptr;
    if (sites_->find(&node) != nullptr) return &node;
    if (sites_->isOriginal(&node)) return nullptr;
    for (const Site* twin : sites_->at(node.span)) {
      if (sameLayout(node, *twin->node)) return twin->node;
    }
    return nullptr;
  }

  [[nodiscard]] Precedence precedence(const Expr& node) const {
    if (isArithmetic(node.op) && originalOf(node) != nullptr) return Precedence::Sum;
    if (isOwnField(node) || (node.op == Op::Call && node.operands.empty())) return Precedence::Atom;
    return notationOf(node.op).precedence;
  }

  /// Whether the text of a node of the model ends with the body of a quantifier or `let`.
  [[nodiscard]] bool endsOpen(const Expr& node) const {
    if (precedence(node) == Precedence::Binder) return true;
    const Expr* original = originalOf(node);
    if (original == nullptr || original->operands.empty() || node.op == Op::Block) return false;
    return original->body().span.end == original->span.end && endsOpen(node.body());
  }

  std::string print(const Expr& node, Slot slot) {
    const bool trapped = endsOpen(node) && (slot.followed || slot.loosest > Precedence::Binder);
    if (precedence(node) < slot.loosest || trapped) return "(" + bare(node, {}) + ")";
    return bare(node, slot);
  }

  std::string bare(const Expr& node, Slot slot) {
    const Expr* original = originalOf(node);
    if (original == &node) return std::string(text(node.span));
    if (original == nullptr) return fresh(node, slot);
    return applied(text(original->span), original->span.begin, changes(node, *original, slot));
  }

  std::vector<TextEdit> changes(const Expr& copy, const Expr& original, Slot slot) {
    std::vector<TextEdit> edits;
    const bool same = sameOperator(copy, original);
    if (!same) edits.push_back(operatorEdit(copy, original));
    for (std::size_t index = 0; index < copy.declarations.size(); ++index) {
      const Declaration& old = original.declarations[index];
      if (copy.declarations[index].disjoint == old.disjoint) continue;
      const Span keyword{old.span.file, old.span.begin, old.variables.front()->span.begin};
      edits.push_back({keyword, old.disjoint ? "" : "disj "});
    }
    const std::vector<const Expr*> before = childrenOf(original);
    const std::vector<const Expr*> after = childrenOf(copy);
    for (std::size_t child = 0; child < before.size(); ++child) {
      const Expr& old = *before[child];
      if ((same && after[child] == &old) || !original.span.contains(old.span)) continue;
      if (copy.op == Op::Block && after[child]->op == Op::True) {
        edits.push_back(remove(old));
        continue;
      }
      const bool followed =
          copy.op != Op::Block && (slot.followed || old.span.end < original.span.end);
      const bool sameParent = precedence(copy) == precedence(original);
      edits.push_back(
          replace(old, *after[child], {precedenceFor(copy, child), followed}, sameParent));
    }
    for (std::size_t added = before.size(); added < after.size(); ++added) {
      const Span last = before.empty() ? Span{} : enclosed(*before.back());
      edits.push_back(
          appendStatement(fileOf(original), original.span, last, print(*after[added], {})));
    }
    return edits;
  }

  [[nodiscard]] TextEdit operatorEdit(const Expr& copy, const Expr& original) const {
    const Span span = original.operatorSpan;
    const std::string_view old = sites_->code(span);
    if (copy.op == Op::Call) {
      return {span, std::string(old.substr(0, old.rfind('/') + 1)) + copy.function->name};
    }
    const bool hasChoice = notationOf(original.op).symbol != nullptr;
    std::string word = spell(copy, hasChoice ? !isLetter(old.front()) : preferSymbols_);
    const std::string& all = fileOf(original).text();
    if (isLetter(word.front()) != isLetter(old.front()) && span.begin > original.span.begin &&
        std::isspace(static_cast<unsigned char>(all[span.begin - 1])) == 0) {
      word.insert(0, " ");
    }
    if (isLetter(word.back()) && !isLetter(old.back()) &&
        std::isspace(static_cast<unsigned char>(all[span.end])) == 0) {
      word += ' ';
    }
    return {span, word};
  }

  /// An operand that ends the node's text, where Alloy allows a quantifier without parentheses.
  std::string last(const Expr& node, Slot slot) {
    const bool mayBind = node.op == Op::Implies || precedence(node) == Precedence::Not;
    const Precedence loosest = precedenceFor(node, node.operands.size() - 1);
    const bool binds = endsOpen(node.body()) && (precedence(node.body()) == Precedence::Binder ||
                                                 precedence(node.body()) >= loosest);
    if (mayBind && binds && !slot.followed && slot.loosest <= Precedence::Binder) {
      return bare(node.body(), {});
    }
    return print(node.body(), {loosest, slot.followed});
  }

  std::string inner(const Expr& node, std::size_t child) {
    return print(node.operand(child), {precedenceFor(node, child), true});
  }

  std::string declarations(const Expr& binder) {
    std::string list;
    for (const Declaration& declaration : binder.declarations) {
      if (!list.empty()) list += ", ";
      if (declaration.disjoint) list += "disj ";
      for (const Variable* variable : declaration.variables) {
        list += variable->name + (variable == declaration.variables.back() ? ": " : ", ");
      }
      if (declaration.bound->arity == 1 && declaration.multiplicity != Multiplicity::One) {
        list += std::string(spell(declaration.multiplicity)) + " ";
      }
      list += print(*declaration.bound, {Precedence::Shift, true});
    }
    return list + " | ";
  }

  std::string list(const Expr& node, const char* separator) {
    std::string all;
    for (const Expr* operand : node.operands) {
      all += (all.empty() ? "" : separator) + print(*operand, {Precedence::Or, true});
    }
    return all;
  }

  std::string fresh(const Expr& node, Slot slot) {
    if (isOwnField(node)) return node.operand(1).field->name;
    const Notation notation = notationOf(node.op);
    const std::string word = spell(node, preferSymbols_);
    switch (notation.fixity) {
      case Fixity::Binder: return word + " " + declarations(node) + print(node.body(), {});
      case Fixity::Postfix: return inner(node, 0) + word;
      case Fixity::Prefix:
        if (node.op == Op::Not && preferSymbols_ && precedence(node.body()) < Precedence::Join) {
          return "!(" + print(node.body(), {}) + ")";
        }
        return word + (isLetter(word.back()) ? " " : "") + last(node, slot);
      case Fixity::Infix: {
        if (readsAsLookUp(node))
          return bare(node.operand(1), {}) + "[" + print(node.operand(0), {}) + "]";
        const char* space = word == "." || word == "->" ? "" : " ";
        // Few readers know how far a temporal operator reaches.
        const bool opensWithTime = isTemporal(node.operand(0).op) &&
                                   notationOf(node.operand(0).op).fixity == Fixity::Prefix;
        const std::string left =
            opensWithTime ? "(" + bare(node.operand(0), {}) + ")" : inner(node, 0);
        return left + space + word + space + last(node, slot);
      }
      default: return special(node, word, slot);
    }
  }

  std::string special(const Expr& node, const std::string& word, Slot slot) {
    switch (node.op) {
      case Op::True: return "{}";
      case Op::SigRef:
        return node.sig->builtin == Sig::Builtin::SeqInt ? "seq/Int" : node.sig->name;
      case Op::FieldRef: return fieldName(*node.field);
      case Op::VarRef: return node.variable->name;
      case Op::Number: return std::to_string(node.number);
      case Op::Block: return "{ " + list(node, " ") + " }";
      case Op::Comprehension: return "{" + declarations(node) + print(node.body(), {}) + "}";
      case Op::Conditional:
        return inner(node, 0) + " " + word + " " + inner(node, 1) + " else " + last(node, slot);
      case Op::Let:
        return "let " + node.variable->name + " = " + inner(node, 0) + " | " + last(node, slot);
      case Op::Call:
        return node.function->name + (node.operands.empty() ? "" : "[" + list(node, ", ") + "]");
      default: return node.operands.empty() ? word : word + "[" + list(node, ", ") + "]";
    }
  }

  /// Qualified where the name alone would mean `this.field`, or another sig's field as well.
  [[nodiscard]] std::string fieldName(const Field& field) const {
    const std::string name = (site_->paragraph->kind == ParagraphKind::Sig ? "@" : "") + field.name;
    const bool overloaded = std::ranges::any_of(sites_->model().fields, [&](const Field* other) {
      return other != &field && other->name == field.name && !other->isPrivate && !other->isMeta &&
             !other->owner->isPrivate;
    });
    return overloaded || needsOwner(field) ? "(" + field.owner->name + " <: " + name + ")" : name;
  }

  const Sites* sites_;
  const Site* site_;
  bool qualify_;
  bool preferSymbols_ = false;
};

}  // namespace

bool isNamedLikeFunction(const Model& model, const Field& field) {
  return std::ranges::count(model.functions, field.name, &Function::name) > 0;
}

std::string printStatement(const Sites& sites, const Site& site, const Expr& formula,
                           bool qualify) {
  return Printer(sites, site, qualify).statement(formula);
}

TextEdit printAt(const Sites& sites, const Site& site, const Expr& with, bool qualify) {
  Printer printer(sites, site, qualify);
  if (with.op == Op::True && site.holder != nullptr && site.holder->op == Op::Block) {
    return printer.remove(*site.node);
  }
  return printer.replace(*site.node, with, printer.slotOfSite(), true);
}

}  // namespace assay
