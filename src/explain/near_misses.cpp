#include "explain/near_misses.hpp"

#include <algorithm>
#include <utility>

#include "explain/budgets.hpp"
#include "explain/justification.hpp"
#include "source/diagnostic.hpp"

namespace assay::explain {
namespace {

constexpr std::size_t kMostNearMisses = 4;

bool isSame(const Member& left, const Member& right) {
  const Part* part = std::get_if<Part>(&left.assumption);
  if (part != nullptr) return right.isPart() && std::get<Part>(right.assumption).node == part->node;
  return left.statement != nullptr ? left.statement == right.statement
                                   : left.citation == right.citation;
}

/// Takes the parts that are not assumed to be true, as the solver does.
class Excuse : public Probe {
 public:
  Excuse(const Dossier& dossier, std::span<const Member> assumed)
      : excused_(dossier.parts.begin(), dossier.parts.end()) {
    for (const Member& member : assumed) {
      if (member.isPart()) excused_.erase(std::get<Part>(member.assumption).node);
    }
  }
  [[nodiscard]] bool watches(const Expr& node) const override { return excused_.contains(&node); }
  void formula(const Visit& /*visit*/, bool& value) override { value = true; }

 private:
  std::set<const Expr*> excused_;
};

class NearMissSearch {
 public:
  NearMissSearch(const Dossier& dossier, const Inquiry& inquiry)
      : dossier_(dossier), inquiry_(inquiry), all_(membersOf(dossier)) {}

  std::vector<NearMiss> run() && {
    std::vector<Member> order = inquiry_.members;
    std::erase_if(order, [](const Member& member) {
      return !member.citation || (member.statement && member.statement->introduces);
    });
    std::ranges::stable_partition(order, [](const Member& member) {
      return member.statement == nullptr || member.statement->constraint != nullptr;
    });
    for (const bool ignoresRest : {false, true}) {
      inquiry_.asked->allow(budgets::kNearMisses);
      inquiry_.widest().allow(budgets::kNearMisses);
      const std::vector<Member>& rest = ignoresRest ? inquiry_.members : all_;
      for (const Presupposition& each : inquiry_.presuppositions) {
        each.without->allow(budgets::kNearMisses);
        if (std::holds_alternative<ScopeLimit>(each.citation))
          add(*each.without, rest, {Claim{}, each.citation}, ignoresRest);
      }
      for (const Member& member : order) {
        const bool needsRoom = ignoresRest || member.isLimit();
        add(needsRoom ? inquiry_.widest() : *inquiry_.asked, rest, member, ignoresRest);
      }
      if (!found_.empty()) break;
    }
    return std::move(found_);
  }

 private:
  void add(Reasoner& reasoner, std::vector<Member> assumed, const Member& broken,
           bool ignoresRest) {
    std::erase_if(assumed, [&](const Member& member) { return isSame(broken, member); });
    if (found_.size() == kMostNearMisses ||
        reasoner.solve(assumptionsOf(assumed)) != Answer::Satisfiable)
      return;
    std::optional<Instance> instance = reasoner.smallInstance();
    if (!instance) return;
    const Scene scene{dossier_.model, *instance, dossier_.options.semantics, dossier_.options.stop};
    try {
      confirm(scene, assumed);
      std::optional<Evaluation> how;
      if (broken.statement != nullptr) how = breachOf(scene, *broken.statement);
      found_.push_back({*broken.citation, std::move(*instance), std::move(how), ignoresRest});
    } catch (const DiagnosticError&) {
      return;  // What the evaluator cannot confirm is not shown.
    } catch (const Cancelled&) {
      dossier_.options.stop.check();
    }
  }

  void confirm(const Scene& scene, std::span<const Member> assumed) const {
    Frames frames(scene.model);
    Excuse excuse(dossier_, assumed);
    Evaluator evaluator(scene.model, scene.instance, scene.semantics, scene.stop);
    evaluator.setProbe(&excuse);
    for (const Member& member : assumed) {
      const Claim* claim = std::get_if<Claim>(&member.assumption);
      if (claim == nullptr) continue;
      const Expr* formula =
          claim->holds ? claim->formula : frames.factory().make(Op::Not, {claim->formula});
      if (!evaluator.holds(*formula, boundIn(scene.instance, *formula)))
        throw InternalError(claim->formula->span, "a near miss does not satisfy this");
    }
  }

  static std::vector<Binding> boundIn(const Instance& instance, const Expr& formula) {
    std::vector<Binding> bindings = instance.witnesses;
    std::erase_if(bindings, [&](const Binding& each) { return !mentions(formula, each.variable); });
    return bindings;
  }

  static std::optional<Evaluation> breachOf(const Scene& scene, const Statement& statement) {
    const Expr& formula = *statement.claim.formula;
    const std::vector<Binding> bindings = boundIn(scene.instance, formula);
    if (bindings.size() < formula.freeVariables.size()) return std::nullopt;
    if (statement.constraint != nullptr && !isFact(*statement.constraint)) return std::nullopt;
    Frames frames(scene.model);
    Reader reader(scene, frames);
    const std::vector<Leaf> leaves = justify(reader, {&formula, frames.bind(bindings)}).leaves;
    if (leaves.empty()) return std::nullopt;
    return evaluationOf(reader, AtomNames::forReading(scene.model, scene.instance), leaves.front());
  }

  const Dossier& dossier_;
  const Inquiry& inquiry_;
  std::vector<Member> all_;
  std::vector<NearMiss> found_;
};

}  // namespace

std::vector<NearMiss> findNearMisses(const Dossier& dossier, const Inquiry& inquiry) {
  return NearMissSearch(dossier, inquiry).run();
}

}  // namespace assay::explain
