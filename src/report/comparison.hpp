#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "driver/result.hpp"
#include "instance/shown.hpp"

namespace assay {

/// Which instances have a tuple. The values are the codes that the web page reads.
enum class Side : char { Both = 'b', Instance = 'i', Nearest = 'n' };

constexpr std::string_view kFunctionPrefix = "fun ";

/// The tuples that a relation has in either instance of an exhibit.
struct Row {
  struct Entry {
    std::vector<std::string> atoms;
    Side side = Side::Both;
  };
  std::string name;
  std::vector<Entry> entries;
  const Sig* sig = nullptr;  ///< null unless the relation is a sig
  bool implied = false;
  /// It is the value of a function, and follows from the other rows.
  bool derived = false;

  [[nodiscard]] bool differs() const;
  /// Whether it holds other tuples on either side than `other` does.
  [[nodiscard]] bool changedFrom(const Row& other) const;
};

/// `nearest` is null if there is only one instance.
Row compareValues(std::string name, const AtomNames& names, const TupleSet& instance,
                  const TupleSet* nearest);

/// An exhibit in names, ready to lay out. Hidden relations are in it only if they differ.
struct InstanceComparison {
  bool paired = false;
  std::vector<Row> witnesses;
  std::vector<Row> statics;
  /// The `var` relations, the same ones at each step. Empty for a static model.
  std::vector<std::vector<Row>> steps;
  /// The atom that each step stands for, if the steps come from a projection.
  std::vector<std::string> frames;
  /// The actions of the instance, by the step that each starts from.
  std::map<std::size_t, std::string> actions;
  /// The step that follows the last one.
  std::size_t instanceLoop = 0;
  std::size_t nearestLoop = 0;
};

InstanceComparison compareInstances(const Result& result, const Command& command,
                                    const Exhibit& exhibit);

}  // namespace assay
