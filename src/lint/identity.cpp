// `iden`, and with it every `*r`, ranges over the whole universe. A join or a restriction hides
// that, but a comparison of whole relations does not.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "lint/rules.hpp"

namespace assay {
namespace {

constexpr unsigned kDeepestCall = 8;

class IdentityInspector {
 public:
  IdentityInspector(const Model& model, Warnings& warnings) : model_(model), warnings_(warnings) {}

  void inspect(const Expr& node) {
    if (node.op == Op::Let) definitions_[node.variable] = &node.operand(0);
    if (node.op == Op::No || node.op == Op::Some || node.op == Op::Lone || node.op == Op::One) {
      if (const Expr* source = sourceIn(node.body()))
        warn(node.body(), *source, "so this is never empty", nullptr);
    }
    if (node.op != Op::In && node.op != Op::Equal) return;
    for (std::size_t side = 0; side < (node.op == Op::In ? 1 : 2); ++side) {
      const Expr& other = node.operand(1 - side);
      const Expr* source = sourceIn(node.operand(side));
      if (source == nullptr || other.type.empty() || canHoldAll(other.type)) continue;
      warn(node.operand(side), *source,
           fmt::format("which {} cannot hold", quotedAt(model_, other.span)), &other);
    }
  }

 private:
  [[nodiscard]] bool canHoldAll(const Type& type) const {
    const auto holds = [&](const Sig* sig) { return overlap(type, product(sig->type, sig->type)); };
    const auto hasIntegers = [](const Command& each) { return each.scope.bitWidth != 0; };
    if (std::ranges::any_of(model_.commands, hasIntegers)) return holds(model_.integers);
    return std::ranges::all_of(model_.sigs, [&](const Sig* sig) {
      return !isDeclared(*sig) || !sig->isTopLevel() || holds(sig);
    });
  }

  /// The `iden` or `*` by which the relation surely pairs atoms of every sig with themselves, or
  /// null.
  const Expr* sourceIn(const Expr& node, unsigned depth = 0) const {
    if (node.arity != 2 || depth > kDeepestCall) return nullptr;
    const auto in = [&](std::size_t at) { return sourceIn(node.operand(at), depth); };
    switch (node.op) {
      case Op::Iden:
      case Op::ReflexiveClosure: return &node;
      case Op::Transpose:
      case Op::Closure:
      case Op::Prime: return in(0);
      case Op::Union: {
        const Expr* left = in(0);
        return left != nullptr ? left : in(1);
      }
      case Op::Join:
      case Op::Intersection: return in(1) != nullptr ? in(0) : nullptr;
      case Op::Difference: return canHoldAll(node.operand(1).type) ? nullptr : in(0);
      case Op::Call:
        return isBundled(*node.function) ? nullptr : sourceIn(*node.function->body, depth + 1);
      case Op::VarRef: {
        const auto defined = definitions_.find(node.variable);
        return defined == definitions_.end() ? nullptr : sourceIn(*defined->second, depth + 1);
      }
      default: return nullptr;
    }
  }

  /// The one sig that the relation was presumably meant to be over, or null.
  static const Sig* domainOf(const Expr& side, const Expr& source, const Expr* other) {
    if (other == nullptr && side.op == Op::Difference) other = &side.operand(1);
    if (other == nullptr && source.op == Op::ReflexiveClosure) other = &source.body();
    const Type domain = other != nullptr ? column(other->type, 0) : Type{};
    return domain.products.size() == 1 ? domain.products.front().front() : nullptr;
  }

  void warn(const Expr& side, const Expr& source, std::string_view consequence, const Expr* other) {
    Diagnostic& added = warnings_.emplace_back(
        warning(Code::IdenOverUniv, side.span.contains(source.span) ? source.span : side.span,
                fmt::format("{} pairs every atom of `univ` with itself, integers and all, {}",
                            quotedAt(model_, source.span), consequence),
                "restrict it to the sig that is meant with `<:`"));
    const Sig* domain = domainOf(side, source, other);
    if (domain == nullptr || !isWritten(model_, source)) return;
    const std::string restricted =
        fmt::format("{} <: {}", domain->name, model_.sources->text(source.span));
    added.cure = {"write " + quotedCode(restricted),
                  {{source.span, &source == &side ? restricted : "(" + restricted + ")"}}};
  }

  const Model& model_;
  Warnings& warnings_;
  std::map<const Variable*, const Expr*> definitions_;
};

}  // namespace

void warnOfIdentity(const Model& model, Warnings& warnings) {
  IdentityInspector inspector(model, warnings);
  forEachWritten(model, [&](const Expr& node, const Expr* /*holder*/) { inspector.inspect(node); });
}

}  // namespace assay
