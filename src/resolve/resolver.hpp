#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "resolve/checking.hpp"
#include "resolve/chooser.hpp"
#include "resolve/module.hpp"
#include "resolve/term_builder.hpp"
#include "syntax/tree.hpp"

namespace assay {

/// Where an expression stands, which decides the names that it can use.
enum class Enclosure : std::uint8_t {
  Body,
  Signature,        ///< a bound of a parameter or result: no calls
  FieldBound,       ///< no calls, and only the sig's own earlier and inherited fields
  FieldDefinition,  ///< as a sig fact
  SigFact,          ///< the sig's fields mean `this.f`
};

/// What a node is joined with or restricted to, where that is known before the node is looked at.
struct Partner {
  const Type* type = nullptr;
  bool isOnRight = false;
  /// Of a field below the node: a transposition turns it round.
  bool meetsLastColumn = isOnRight;
};

/// Turns the syntax of one paragraph, or of one expansion of a macro, into typed expressions.
/// Errors in the statements of a block are recorded; any other is thrown as a `ModelError`.
class Resolver {
 public:
  /// `owner` is the sig that `this` belongs to, in the three places that lie inside one.
  Resolver(Checking& checking, const Module& module, Enclosure place = Enclosure::Body,
           const Sig* owner = nullptr);
  Resolver(const Resolver&) = delete;
  Resolver& operator=(const Resolver&) = delete;
  ~Resolver();

  const Expr* resolve(const syntax::Node& node, Role role);
  /// A bound with its multiplicity, as a declaration without variables.
  Declaration bound(const syntax::Node& node);
  /// Declares the variables, which stay in scope.
  std::vector<Declaration> declare(std::span<const syntax::Decl> decls);
  void bind(const Variable& variable);

 private:
  /// A variable, or the parameter of a macro.
  struct Binding {
    const Variable* variable = nullptr;
    Argument argument;
    Span span;
    /// See `Term::hides`.
    std::string_view hides;
  };
  class Scope;

  const Term* visit(const syntax::Node& node, Partner partner = {});
  const Term* visitByKind(const syntax::Node& node, Partner partner);
  const Term* visitBound(const syntax::Node& node);
  Argument measure(const syntax::Node& node, Partner partner = {});
  void charge(Span span, std::size_t size, unsigned height);
  const Expr* choose(const Term& term, Role role);

  const Term* constant(const syntax::Node& node);
  const Term* unary(const syntax::Node& node);
  const Term* binary(const syntax::Node& node);
  const Term* operation(Op op, const syntax::Node& node);
  const Term* brackets(const syntax::Node& node);
  const Term* block(const syntax::Node& node);

  // resolver_binders.cpp
  void bind(std::string_view name, Binding binding);
  const Term* binder(const syntax::Node& node);
  const Term* let(const syntax::Node& node, std::size_t index);
  [[nodiscard]] bool rangesOverMetaSigs(const Expr& draft) const;
  const Expr* expandOverMetaSigs(const Expr& draft, const syntax::Node& body);

  // resolver_names.cpp
  const Term* name(const syntax::Node& node, Partner partner);
  /// The type of a variable or sig, which can be had without side effects. Null for any other node.
  [[nodiscard]] const Type* plainTypeOf(const syntax::Node& node) const;
  const Term* local(const Binding& binding, Span span);
  const Term* global(const syntax::Node& node, Partner partner);
  void dropUnreachable(std::vector<const Field*>& fields, Partner partner) const;
  void addFieldMeaning(const Field& field, const syntax::Node& node,
                       std::vector<const Term*>& meanings);
  void addCallMeanings(const Function& function, const syntax::Node& node,
                       std::vector<const Term*>& meanings);
  const Term* implicitThis(Span span);
  [[noreturn]] void refuseName(const syntax::Node& node, const Meanings& found) const;
  const Term* apply(const Term& target, const Argument& argument, const Expr& join);
  const Term* expandIfComplete(Term macro);

  Checking& checking_;
  const Module& module_;
  Enclosure place_;
  const Sig* owner_;
  TermBuilder terms_;
  Chooser chooser_;
  unsigned macroDepth_ = 0;
  /// Innermost last. A name whose scope has ended keeps an empty entry.
  std::unordered_map<std::string_view, std::vector<Binding>> bindings_;
  std::vector<std::string_view> boundNames_;
};

/// Ends the scope of the names bound during its life.
class Resolver::Scope {
 public:
  explicit Scope(Resolver& resolver) : resolver_(resolver), size_(resolver.boundNames_.size()) {}
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() {
    for (auto& names = resolver_.boundNames_; names.size() > size_; names.pop_back()) {
      resolver_.bindings_.find(names.back())->second.pop_back();
    }
  }

 private:
  Resolver& resolver_;
  std::size_t size_;
};

/// Holds a counter one higher during its life.
class Deeper {
 public:
  explicit Deeper(unsigned& depth) : depth_(depth) { ++depth_; }
  Deeper(const Deeper&) = delete;
  Deeper& operator=(const Deeper&) = delete;
  ~Deeper() { --depth_; }

 private:
  unsigned& depth_;
};

}  // namespace assay
