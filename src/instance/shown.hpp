#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "instance/evaluator.hpp"
#include "instance/naming.hpp"

namespace assay {

/// A sig or field as reports present it.
struct ShownRelation {
  enum class Interest : std::uint8_t {
    Always,
    Implied,  ///< its declaration or its subsigs say what it holds
    Hidden,   ///< private, or of a library module
  };
  RelationId id{};
  /// As declared, or qualified where that would be ambiguous: `Node<:next`.
  std::string name;
  const Sig* sig = nullptr;  ///< null for a field
  bool isVariable = false;
  Interest interest = Interest::Always;
};

/// All but the built-in and meta relations: each sig, followed by its fields.
std::vector<ShownRelation> shownRelations(const Model& model);

std::vector<std::string> atomNamesOf(const AtomNames& names, const TupleSet& set, Tuple tuple);

/// The value of a function that takes no argument, at each step.
struct ShownFunction {
  const Function* function = nullptr;
  std::vector<TupleSet> values;
};

/// Whether it is one of the user's, takes no argument and is not private.
bool isShown(const Function& function);

/// Those functions, without any that is recursive or too costly.
std::vector<ShownFunction> shownFunctions(const Model& model, const Instance& instance,
                                          Semantics semantics, std::size_t steps);

}  // namespace assay
