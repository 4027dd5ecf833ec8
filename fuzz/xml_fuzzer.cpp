// The reader of the Analyzer's instances, for one model.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "exchange/instance_xml.hpp"
#include "instance/evaluator.hpp"
#include "resolve/load.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace assay;
  static const LoadResult kLoaded =
      loadText("sig A { var f: set A, n: Int } var sig B in A {} one sig C extends A {}");
  const Model& model = *kLoaded.model;
  try {
    Sources sources;
    const FileId file =
        sources.add({"instance.xml", std::string(reinterpret_cast<const char*>(data), size)});
    const Instance instance = readInstanceXml(model, sources, file).instance;
    if (instance.loop >= instance.states.size()) std::abort();
    Evaluator evaluator(model, instance);
    for (const Constraint& constraint : model.constraints)
      evaluator.satisfies({constraint.formula});
  } catch (const DiagnosticError& error) {
    if (error.diagnostic().code == Code::InternalError) std::abort();
  }
  return 0;
}
