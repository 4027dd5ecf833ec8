#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "model/typing.hpp"
#include "source/diagnostic.hpp"

namespace assay {

struct Macro;
struct Term;

/// A term with what it adds to a model each time that a macro repeats it.
struct Argument {
  const Term* term = nullptr;
  std::size_t size = 0;
  unsigned height = 0;
};

/// An expression whose names may still have several meanings.
///
/// As in Alloy, overloading is resolved in two passes. Going up, `Resolver` builds terms, each with
/// the shape of all its meanings together. Going down, `Chooser` hands each operand the shape that
/// its context can use, picks among the meanings by that, and makes the `Expr`.
struct Term {
  enum class Kind : std::uint8_t {
    Ready,        ///< `ready`
    Node,         ///< `draft` over `operands`
    Choice,       ///< one of `operands`
    PartialCall,  ///< `draft.function`, with too few arguments or ones that do not fit
    PartialMacro,
  };

  /// What `Chooser` made of a choice in one context.
  struct Outcome {
    Shape wanted;
    const Expr* expr = nullptr;
    int addedWeight = 0;
    std::optional<Diagnostic> error;
  };

  Kind kind = Kind::Node;
  Shape shape;
  Expr draft;  ///< every kind has its span here
  const Expr* ready = nullptr;
  /// Of a partial call: the same call less its last argument, then that argument.
  std::vector<const Term*> operands;
  std::size_t argumentCount = 0;
  const Macro* macro = nullptr;
  /// For a variable that has the name of a "field" or "function".
  std::string_view hides;
  std::vector<Argument> macroArguments;

  /// Among meanings that suit a context, the lightest wins.
  int weight = 0;
  bool containsChoice = false;
  bool hasMultiplicity = false;
  mutable std::vector<Outcome> outcomes;
};

/// The arguments that a partial call has been given.
std::vector<const Term*> argumentsOf(const Term& call);

/// Whether a value of this shape can be passed for the parameter.
bool fits(const Shape& argument, const Variable& parameter);

/// The shape of `draft` over operands of these shapes.
Shape resultShape(const Model& model, const Expr& draft, std::span<const Shape* const> operands);

}  // namespace assay
