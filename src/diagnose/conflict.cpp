// The solver's core names whole facts. It is then narrowed to statements, by making one after
// another true for as long as the conflict remains; that works under any quantifier or call.
#include "diagnose/conflict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "diagnose/wording.hpp"
#include "trial/places.hpp"

namespace assay {
namespace {

constexpr Budget kCoreBudget{50'000};
constexpr Budget kStatementBudget{5'000};
constexpr std::size_t kMostStatementsNarrowed = 80;

/// The smallest parts of a formula that must each hold for it to hold.
void collectStatements(const Expr& node, std::set<const Function*>& entered,
                       std::vector<const Expr*>& statements) {
  switch (node.op) {
    case Op::Block:
    case Op::And:
      for (const Expr* operand : node.operands) collectStatements(*operand, entered, statements);
      return;
    case Op::Call:
      if (isBundled(*node.function)) break;
      if (entered.insert(node.function).second) {
        collectStatements(*node.function->body, entered, statements);
      }
      return;
    case Op::ForAll:
    case Op::ForSome:
    case Op::Always:
    case Op::Let: {
      const std::size_t before = statements.size();
      collectStatements(node.body(), entered, statements);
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

class Narrowing {
 public:
  Narrowing(Workbench& bench, ModelFinder& finder, std::vector<Claim> core)
      : bench_(bench), finder_(finder), core_(std::move(core)) {}

  /// The statements of a member of the core that the conflict needs.
  std::vector<const Expr*> needed(const Expr& formula) {
    std::vector<const Expr*> statements;
    collectStatements(formula, entered_, statements);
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
    const SolveOptions options{.budget = kStatementBudget, .shortestTrace = false};
    if (finder_.solve(claims, options).verdict == Verdict::Unsat) return true;
    dropped_.pop_back();
    return false;
  }

  Workbench& bench_;
  ModelFinder& finder_;
  std::vector<Claim> core_;
  std::vector<const Expr*> dropped_;
  std::set<const Function*> entered_;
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
  const auto core = finder.minimalCore({&wanted, 1}, candidates, kCoreBudget);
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
std::set<RelationId> sigsIn(const Model& model, const Relations& relations) {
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

/// A limit that is not evident from the command's `for` clause.
std::optional<Note> describeLimit(const Sig& sig, const SigLimit& limit, Span clause) {
  if (sig.builtin != Sig::Builtin::No || sig.multiplicity == Multiplicity::One) return std::nullopt;
  if (sig.madeExactBy) {
    return Note{*sig.madeExactBy,
                fmt::format("ordering `{}` makes its scope exact: there are always {} of them",
                            sig.name, limit.count)};
  }
  const std::string atoms = fmt::format("the scope allows {} {} `{}`",
                                        limit.exact ? "exactly" : "at most", limit.count, sig.name);
  switch (limit.origin) {
    case SigLimit::Origin::SumOfChildren:
      return Note{clause, atoms + ", the sum for the sigs that extend it"};
    case SigLimit::Origin::RemainderOfParent:
      return Note{clause, atoms + fmt::format(", which is what remains of `{}`", sig.parent->name)};
    case SigLimit::Origin::Raised:
      return Note{clause, atoms + ", all of them taken by the sigs that extend it"};
    default: return limit.exact ? std::optional(Note{clause, atoms}) : std::nullopt;
  }
}

}  // namespace

std::optional<std::vector<Requirement>> findConflict(Workbench& bench, std::size_t command,
                                                     const Variant& variant, Claim wanted) {
  try {
    return searchConflict(bench, command, variant, wanted);
  } catch (const ModelError&) {
    return std::nullopt;
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

std::vector<Note> describeConflict(Workbench& bench, std::size_t command,
                                   const std::vector<Requirement>& conflict) {
  const Model& model = bench.model();
  std::vector<Note> notes;
  Relations relations = relationsIn(*bench.commands()[command]->formula);
  for (const Requirement& member : conflict) {
    if (member.statement == nullptr) {
      notes.push_back({member.span(), describeDeclaration(model, *member.constraint)});
      relations.merge(relationsIn(*member.constraint->formula));
      continue;
    }
    const std::string who =
        member.constraint ? nameOf(model, *member.constraint->paragraph) : "the command";
    notes.push_back(
        {member.span(), fmt::format("{} requires {}", who, quote(model, member.span()))});
    relations.merge(relationsIn(*member.statement));
  }
  for (const RelationId sig : sigsIn(model, relations)) {
    if (auto note = describeLimit(*model.sigs[index(sig)], bench.scope(command).sigs[index(sig)],
                                  bench.commands()[command]->scope.span)) {
      notes.push_back(std::move(*note));
    }
  }
  return notes;
}

}  // namespace assay
