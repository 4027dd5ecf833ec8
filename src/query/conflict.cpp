// The solver's core names whole facts. It is then narrowed to statements, by making one after
// another true for as long as the conflict remains; that works under any quantifier or call.
#include "query/conflict.hpp"

#include <algorithm>
#include <set>

#include "roles/reach.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostStatementsNarrowed = 80;

using Functions = std::set<const Function*>;

/// The smallest parts of a formula that must each hold for it to hold. A call of one of `whole` is
/// not split.
void collectStatements(const Expr& node, const Functions& whole, Functions& entered,
                       std::vector<const Expr*>& statements) {
  switch (node.op) {
    case Op::Block:
    case Op::And:
      for (const Expr* operand : node.operands)
        collectStatements(*operand, whole, entered, statements);
      return;
    case Op::Call:
      if (isBundled(*node.function) || whole.contains(node.function)) break;
      if (entered.insert(node.function).second) {
        collectStatements(*node.function->body, whole, entered, statements);
      }
      return;
    case Op::ForAll:
    case Op::ForSome:
    case Op::Always:
    case Op::Let: {
      const std::size_t before = statements.size();
      collectStatements(node.body(), whole, entered, statements);
      if (!node.implicit && statements.size() == before + 1 &&
          node.span.contains(statements.back()->span)) {
        statements.back() = &node;
      }
      return;
    }
    default: break;
  }
  statements.push_back(&node);
}

/// The predicates that are not simply required. Making a statement of one true could make the
/// claims harder to satisfy, as it would `not p`, and so a conflict seem smaller than it is.
Functions calledConditionally(std::span<const Claim> claims) {
  Functions entered;
  std::vector<const Expr*> statements;
  for (const Claim& claim : claims) collectStatements(*claim.formula, {}, entered, statements);
  Functions called;
  for (const Expr* statement : statements)
    forEachReached(*statement, [&](const Expr& node) { called.insert(node.function); });
  return called;
}

class Narrowing {
 public:
  Narrowing(Workbench& bench, ModelFinder& finder, std::vector<Claim> core)
      : bench_(bench),
        finder_(finder),
        core_(std::move(core)),
        whole_(calledConditionally(core_)) {}

  /// The statements of a member of the core that the conflict needs.
  std::vector<const Expr*> needed(const Expr& formula) {
    std::vector<const Expr*> statements;
    collectStatements(formula, whole_, entered_, statements);
    if (statements.size() > 1) std::erase_if(statements, [&](const Expr* s) { return drop(s); });
    return statements;
  }

 private:
  bool drop(const Expr* statement) {
    if (++attempts_ > kMostStatementsNarrowed) return false;
    dropped_.push_back(statement);
    Rewriter rewriter(bench_.sites(), bench_.factory(), bench_.forced(dropped_, true));
    std::vector<Claim> claims = core_;
    for (Claim& claim : claims) claim.formula = rewriter.rewrite(claim.formula);
    if (finder_.solve(claims, within(budgets::kRelaxation)).verdict == Verdict::Unsat) return true;
    dropped_.pop_back();
    return false;
  }

  Workbench& bench_;
  ModelFinder& finder_;
  std::vector<Claim> core_;
  std::vector<const Expr*> dropped_;
  Functions whole_;
  Functions entered_;
  std::size_t attempts_ = 0;
};

std::optional<std::vector<Requirement>> searchConflict(Workbench& bench, std::size_t command,
                                                       const Variant& variant, Claim wanted) {
  const Model& model = bench.model();
  std::vector<Claim> bundled;
  std::vector<Claim> candidates;
  std::vector<const Constraint*> origins;
  for (std::size_t fact = 0; fact < variant.facts.size(); ++fact) {
    candidates.push_back({variant.facts[fact]});
    origins.push_back(bench.open()[fact]);
  }
  for (const Constraint& constraint : model.constraints) {
    if (isBundled(constraint)) {
      bundled.push_back({constraint.formula});
    } else if (std::ranges::count(bench.open(), &constraint) == 0) {
      candidates.push_back({constraint.formula});
      origins.push_back(&constraint);
    }
  }
  ModelFinder finder(model, bench.scope(command), bundled, bench.options().semantics,
                     bench.options().stop);
  const auto core = finder.minimalCore({&wanted, 1}, candidates, budgets::kConflict);
  if (!core) return std::nullopt;

  std::vector<Claim> claims{wanted};
  for (const std::size_t member : *core) claims.push_back(candidates[member]);
  Narrowing narrowing(bench, finder, std::move(claims));
  std::vector<Requirement> conflict;
  for (const std::size_t member : *core) {
    const Constraint* origin = origins[member];
    std::vector<const Expr*> statements;
    if (isFact(*origin)) statements = narrowing.needed(*candidates[member].formula);
    if (statements.empty()) conflict.push_back({origin});
    for (const Expr* statement : statements) conflict.push_back({origin, statement});
  }
  if (wanted.holds && bench.commands()[command]->kind == CommandKind::Run) {
    for (const Expr* statement : narrowing.needed(*wanted.formula)) {
      if (statement->span.valid()) conflict.push_back({nullptr, statement});
    }
  }
  std::ranges::stable_sort(conflict, {}, &Requirement::span);
  return conflict;
}

/// The sigs whose atoms the conflict speaks of.
std::set<RelationId> sigsIn(const Model& model, const RelationSet& relations) {
  std::set<RelationId> sigs;
  for (const RelationId relation : relations) {
    const bool isSig = index(relation) < model.sigs.size();
    const Type& type = isSig ? model.sigs[index(relation)]->type
                             : model.fields[index(relation) - model.sigs.size()]->type;
    for (const Type::Product& product : type.products) {
      for (const Sig* sig : product) sigs.insert(sig->id);
    }
  }
  return sigs;
}

}  // namespace

std::optional<Conflict> findConflict(Workbench& bench, std::size_t command, const Variant& variant,
                                     Claim wanted) {
  std::optional<std::vector<Requirement>> members;
  try {
    members = searchConflict(bench, command, variant, wanted);
  } catch (const ModelError&) {
    return std::nullopt;
  } catch (const LimitError&) {
    return std::nullopt;
  }
  if (!members) return std::nullopt;
  RelationSet relations = relationsIn(*bench.commands()[command]->formula);
  for (const Requirement& member : *members) {
    relations.merge(
        relationsIn(member.statement ? *member.statement : *member.constraint->formula));
  }
  return Conflict{std::move(*members), bench.scope(command), sigsIn(bench.model(), relations)};
}

}  // namespace assay
