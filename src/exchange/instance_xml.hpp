#pragma once

#include <string>

#include "instance/instance.hpp"
#include "instance/naming.hpp"

// Instances and traces in the XML of the Alloy Analyzer's "Export To XML".

namespace assay {

/// The document holds the model's source too, which the Analyzer's evaluator needs.
std::string writeInstanceXml(const Model& model, const Command& command, const Instance& instance,
                             const AtomNames& names);

struct ImportedInstance {
  /// Over a universe of its own; see `ModelFinder::adopt`. It has no witnesses.
  Instance instance;
  /// The description of the command that produced it; empty if the file does not say.
  std::string command;

  struct Skolem {
    std::string label;  ///< `$Acyclic_n`
    TupleSet value;
  };
  std::vector<Skolem> skolems;
};

/// Reads `file` of `sources` as an instance of `model`. Throws `ModelError`, located in that file,
/// unless it has exactly the model's sigs and fields, in the shape that `Constraint` describes.
ImportedInstance readInstanceXml(const Model& model, const Sources& sources, FileId file);

}  // namespace assay
