// Overflow misleads even where the verdict does not rest on it: in a value that is shown, and in a
// count of more atoms than the integers reach, which makes unequal sets look equal in size.

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>

#include "edit/scope_edits.hpp"
#include "edit/vocabulary.hpp"
#include "instance/shown.hpp"
#include "lint/rules.hpp"

namespace assay {
namespace {

/// Exact arithmetic has 32 bits.
constexpr std::int64_t kLargestExact = (std::int64_t{1} << 30) - 1;

Semantics exactly(Semantics semantics) {
  semantics.preventOverflow = false;
  semantics.exactArithmetic = true;
  return semantics;
}

/// A number beyond the integers has no atom, so it is found by comparing.
std::int64_t exactValueOf(const Expr& number, Evaluator& exact, std::span<const Binding> bindings,
                          std::size_t step, ExprFactory& factory) {
  std::int64_t least = -kLargestExact;
  std::int64_t most = kLargestExact;
  while (least < most) {
    const std::int64_t middle = least + (most - least) / 2;
    const Expr* bound = factory.make({.op = Op::Number, .number = middle});
    if (exact.holds(*factory.make(Op::LessEqual, {&number, bound}), bindings, step)) {
      most = middle;
    } else {
      least = middle + 1;
    }
  }
  return least;
}

std::string rangeOf(const Universe& universe) {
  const std::int64_t half = universe.integerCount() / 2;
  return fmt::format("the integers, {} to {}", -half, half - 1);
}

/// The most tuples that an expression of its type can have in the instance.
std::int64_t capacityOf(const Expr& relation, const Instance& instance) {
  std::int64_t total = 0;
  for (const Type::Product& product : relation.type.products) {
    std::int64_t tuples = 1;
    for (const Sig* sig : product) {
      const auto atoms = static_cast<std::int64_t>(instance.value(sig->id).size());
      tuples = std::min(tuples * atoms, kLargestExact);
    }
    total += tuples;
  }
  return total;
}

/// Finds a comparison that comes out otherwise than it would if counts did not wrap around.
class MiscountProbe : public Probe {
 public:
  MiscountProbe(const std::set<const Expr*>& counts, Evaluator& exact, ExprFactory& factory)
      : counts_(counts), exact_(exact), factory_(factory) {}

  [[nodiscard]] bool watches(const Expr& node) const override {
    return isComparison(node.op) &&
           std::ranges::any_of(node.operands, [this](const Expr* side) { return isCounted(side); });
  }
  [[nodiscard]] bool exhaustive() const override { return true; }

  void formula(const Visit& visit, bool& value) override {
    if (comparison != nullptr && comparison != &visit.node()) return;
    const std::vector<Binding> bindings = visit.bindings();
    const auto isBound = [&](const Variable* variable) {
      return std::ranges::count(bindings, variable, &Binding::variable) > 0;
    };
    if (!std::ranges::all_of(visit.node().freeVariables, isBound) ||
        exact_.holds(visit.node(), bindings, visit.step()) == value)
      return;
    for (const Expr* side : visit.node().operands) {
      if (!isCounted(side)) continue;
      const std::int64_t own = exactValueOf(*side, exact_, bindings, visit.step(), factory_);
      if (own <= size) continue;
      comparison = &visit.node();
      count = side;
      size = own;
      holds = value;
    }
  }

  const Expr* comparison = nullptr;
  const Expr* count = nullptr;
  /// Starts as the largest integer.
  std::int64_t size = 0;
  bool holds = false;

 private:
  [[nodiscard]] bool isCounted(const Expr* side) const {
    return reaches(*side, [this](const Expr& each) { return counts_.contains(&each); });
  }

  const std::set<const Expr*>& counts_;
  Evaluator& exact_;
  ExprFactory& factory_;
};

void offerWiderIntegers(const Model& model, const Command& command, std::int64_t number,
                        Diagnostic& told) {
  told.help = fmt::format("it takes `{} Int` in the scope", bitsFor(number));
  if (command.isDefault || bitsFor(number) > kWidestCure) return;
  const ScopeClause wider = withBitWidth(command.scope, bitsFor(number));
  told.cure = {fmt::format("write `{}`", spellScope(model, command, wider)),
               changeScope(model, command, wider).edits};
}

std::optional<Diagnostic> miscountIn(const LintContext& context, const Command& command,
                                     const Instance& instance) {
  const Model& model = context.model;
  const std::int64_t largest = std::int64_t{instance.universe->integerCount() / 2} - 1;
  std::set<const Expr*> counts;
  std::vector<const Expr*> formulas;
  for (const Claim claim : claimsOf(model, command)) {
    const std::size_t known = counts.size();
    forEachReached(*claim.formula, [&](const Expr& node) {
      if (node.op == Op::Count && isWritten(model, node) && !countsAllIntegers(node) &&
          capacityOf(node.body(), instance) > largest)
        counts.insert(&node);
    });
    if (counts.size() > known) formulas.push_back(claim.formula);
  }
  if (formulas.empty() || largest < 0) return std::nullopt;
  const AnalysisOptions& options = context.bench.options();
  std::optional<Evaluator> wrapping;
  const Stop stop =
      options.stop.orWhen([&] { return wrapping && wrapping->work() > budgets::kMiscounts; });
  wrapping.emplace(model, instance, options.semantics, stop);
  Evaluator exact(model, instance, exactly(options.semantics), options.stop);
  MiscountProbe probe(counts, exact, context.bench.factory());
  probe.size = largest;
  wrapping->setProbe(&probe);
  try {
    for (const Expr* formula : formulas) wrapping->holds(*formula);
  } catch (const DiagnosticError&) {
    // What was seen before the evaluator gave up still stands.
  } catch (const Cancelled&) {
    options.stop.check();
  }
  if (probe.comparison == nullptr) return std::nullopt;
  Diagnostic told = warning(
      Code::Overflow, probe.count->span,
      fmt::format("in the scope of `{}`, {} reaches {}, beyond {}, so that {} {}", command.label,
                  quotedAt(model, probe.count->span), probe.size, rangeOf(*instance.universe),
                  quotedAt(model, probe.comparison->span),
                  probe.holds ? "holds where it should not" : "is false where it should hold"));
  offerWiderIntegers(model, command, probe.size, told);
  return told;
}

}  // namespace

int bitsFor(std::int64_t number) {
  return static_cast<int>(
             std::bit_width(static_cast<std::uint64_t>(number < 0 ? -number - 1 : number))) +
         1;
}

std::optional<Diagnostic> wrappedValueOf(const explain::Scene& scene, const Command& command,
                                         const ShownValue& shown) {
  const Expr& expr = shown.expression;
  if (!hasArithmetic(expr)) return std::nullopt;
  Evaluator wrapping(scene.model, scene.instance, scene.semantics, scene.stop);
  Evaluator exact(scene.model, scene.instance, exactly(scene.semantics), scene.stop);
  const Universe& universe = *scene.instance.universe;
  for (std::size_t step = 0; step < scene.instance.states.size(); ++step) {
    const bool isSame =
        expr.isFormula()
            ? wrapping.holds(expr, shown.bindings, step) == exact.holds(expr, shown.bindings, step)
            : wrapping.value(expr, shown.bindings, step) == exact.value(expr, shown.bindings, step);
    if (isSame) continue;
    Diagnostic told = warning(
        Code::Overflow, shown.place,
        fmt::format(
            "the value shown for {} is what it is only because a number in it goes beyond {}",
            shown.name, rangeOf(universe)),
        "the number before `Int` in a scope counts bits, and is 4 unless it is given");
    if (expr.isFormula() || !isInteger(expr)) return told;
    const TupleSet value = wrapping.value(expr, shown.bindings, step);
    if (value.size() != 1) return told;
    ExprFactory factory(scene.model);
    Evaluator counting(scene.model, scene.instance, exactly(scene.semantics), scene.stop);
    const std::int64_t number = exactValueOf(expr, counting, shown.bindings, step, factory);
    if (universe.atomOf(number)) return told;
    told.message = fmt::format("{} is shown as {}, but is {}, which is beyond {}, and wraps around",
                               shown.name, universe.integerOf(static_cast<Atom>(*value.begin())),
                               number, rangeOf(universe));
    offerWiderIntegers(scene.model, command, number, told);
    return told;
  }
  return std::nullopt;
}

void warnOfWrappedValues(const LintContext& context, Warnings& warnings) {
  const AnalysisOptions& options = context.bench.options();
  const auto isArithmetic = [](const Function* function) {
    return isShown(*function) && hasArithmetic(*function->body);
  };
  const bool showsNumbers = std::ranges::any_of(context.model.functions, isArithmetic);
  const auto add = [&](std::optional<Diagnostic> found, Span around) {
    const auto isSame = [&](const Diagnostic& each) {
      return each.code == Code::Overflow && around.overlaps(each.span);
    };
    if (found && std::ranges::none_of(warnings, isSame)) warnings.push_back(std::move(*found));
  };
  for (std::size_t position = 0; position < context.results.size(); ++position) {
    const CommandResult& result = context.results[position];
    const std::vector<Sample*>& known = context.bench.samples(position);
    if (!result.instance && known.empty()) continue;
    const Instance& instance = result.instance ? *result.instance : known.front()->instance;
    if (auto found = miscountIn(context, *result.command, instance)) {
      const Span place = found->span;
      add(std::move(found), place);
    }
    // A counterexample is replaced by a smaller one before it is shown.
    if (!result.instance || result.failed() || !showsNumbers) continue;
    for (const ShownFunction& each :
         shownFunctions(context.model, instance, options.semantics, /*steps=*/1)) {
      const Paragraph& paragraph = *each.function->paragraph;
      try {
        add(wrappedValueOf(
                {context.model, instance, options.semantics, options.stop}, *result.command,
                {*each.function->body, {}, "`" + paragraph.name + "`", paragraph.nameSpan}),
            paragraph.span);
      } catch (const DiagnosticError&) {
        continue;
      }
    }
  }
}

}  // namespace assay
