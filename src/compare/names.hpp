#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/model.hpp"

namespace assay::compare {

/// The names by which the sigs and fields of one version are matched with those of the other.
class Names {
 public:
  Names(const Model& own, const Model& other);

  [[nodiscard]] const std::string& of(RelationId relation) const { return names_[index(relation)]; }
  /// Null if this version has none of that name.
  [[nodiscard]] const Sig* sig(const std::string& name) const;
  [[nodiscard]] const Field* field(const std::string& name) const;

 private:
  std::vector<std::string> names_;
  std::map<std::string, const Sig*> sigs_;
  std::map<std::string, const Field*> fields_;
};

/// Gives equal numbers to trees of either version that differ only in the names of their variables
/// and functions, and so mean the same.
class Spellings {
 public:
  enum class Depth : bool { OwnText, WithCallees };
  explicit Spellings(Depth depth) : depth_(depth) {}

  std::size_t of(const Expr& closed, const Names& names);
  /// The bounds of the parameters do not count, as they have no effect on a call.
  std::size_t of(const Function& function, const Names& names);

 private:
  void append(const Expr& node, const Names& names, std::vector<const Variable*>& bound,
              std::string& text);
  std::size_t numberOf(std::string text);

  Depth depth_;
  std::map<std::string, std::size_t> numbers_;
  std::map<const Function*, std::size_t> functions_;
};

}  // namespace assay::compare
