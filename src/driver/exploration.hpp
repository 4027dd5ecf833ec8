#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "driver/result.hpp"
#include "roles/roles.hpp"
#include "support/function_ref.hpp"

namespace assay {

class Enumerator;

/// Finds the instances that `request` asks for beyond each command's first. Work that is stopped
/// keeps what it has found.
void enumerateInstances(Result& result, const Request& request, const Roles& roles,
                        const AnalysisOptions& options);

/// A result that someone goes on looking at: other instances, and the values of expressions.
class Exploration {
 public:
  explicit Exploration(Result result);
  Exploration(const Exploration&) = delete;
  Exploration& operator=(const Exploration&) = delete;
  ~Exploration();

  [[nodiscard]] const Result& result() const { return result_; }

  /// A position in the command's exhibits; at first 0.
  [[nodiscard]] std::size_t shown(const CommandResult& command) const;
  void show(const CommandResult& command, std::size_t exhibit);

  /// Adds and shows the instance that the move leads to from the one shown. False if there is none.
  /// Throws `Cancelled` or `DiagnosticError`.
  bool move(const CommandResult& command, Move move, const Stop& stop);

  /// The report of `Task::Eval` for what is shown of each command, or `only` of one. It holds only
  /// the expression's own diagnostics.
  [[nodiscard]] Result evaluate(std::string expression, const Stop& stop,
                                const Command* only = nullptr) const;

  /// The same with the story of a formula or tuple in what is shown; see `explainExpression`.
  [[nodiscard]] Result why(std::string expression, bool asksWhyNot, const Stop& stop) const;

 private:
  [[nodiscard]] Result answer(std::string expression, FunctionRef<void(Result&)> add) const;

  Result result_;
  /// That of the move under way.
  Stop stop_;
  std::optional<Roles> roles_;
  std::map<const Command*, std::size_t> shown_;
  std::map<const Command*, std::unique_ptr<Enumerator>> enumerators_;
};

}  // namespace assay
