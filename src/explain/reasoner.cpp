// Every statement is a literal that can be assumed, and so is every statement within one. So all
// the questions of an explanation share one encoding, and what the solver learns about it.

#include "explain/reasoner.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "roles/reach.hpp"
#include "sat/counter.hpp"
#include "source/diagnostic.hpp"

namespace assay::explain {
namespace {

/// Most wrong guesses about a trace are refuted by a short one, which is much cheaper to find.
constexpr unsigned kShortTrace = 3;

/// Finds the statements of blocks that can only help the claims by being true.
class PartFinder {
 public:
  enum Sign : std::uint8_t { kPositive = 1, kNegative = 2, kBoth = 3 };

  void visit(const Expr& node, unsigned sign) {
    unsigned& known = signs_[&node];
    if ((known | sign) == known) return;
    known |= sign;
    const unsigned flipped = sign == kBoth ? sign : kBoth - sign;
    for (const Declaration& declaration : node.declarations) visit(*declaration.bound, kBoth);
    for (std::size_t at = 0; at < node.operands.size(); ++at) {
      const Expr& operand = node.operand(at);
      const bool flips =
          node.op == Op::Not || node.op == Op::ForNo || (node.op == Op::Implies && at == 0);
      visit(operand, isReadBothWays(node, at) ? unsigned{kBoth} : flips ? flipped : sign);
      if ((node.op == Op::Block || node.op == Op::And) && operand.op != Op::Block &&
          operand.op != Op::And && !operand.implicit && std::ranges::count(found_, &operand) == 0)
        found_.push_back(&operand);
    }
    if (isOwnCall(node)) visit(*node.function->body, sign);
  }

  std::vector<const Expr*> parts() && {
    std::erase_if(found_, [this](const Expr* node) { return signs_[node] != kPositive; });
    return std::move(found_);
  }

 private:
  static bool isReadBothWays(const Expr& node, std::size_t operand) {
    return !node.isFormula() || !node.operand(operand).isFormula() || node.op == Op::Iff ||
           node.op == Op::ForLone || node.op == Op::ForOne || node.op == Op::Call ||
           ((node.op == Op::Conditional || node.op == Op::Let) && operand == 0);
  }

  absl::flat_hash_map<const Expr*, unsigned> signs_;
  std::vector<const Expr*> found_;
};

}  // namespace

Assumption denied(const Assumption& assumption) {
  if (const Claim* claim = std::get_if<Claim>(&assumption))
    return Claim{claim->formula, !claim->holds};
  const auto& tally = std::get<Tally>(assumption);
  return Tally{tally.expression, tally.atLeast ? tally.count - 1 : tally.count + 1, !tally.atLeast};
}

Dossier::Dossier(const Model& given, const Roles& itsRoles, std::span<const Claim> goals,
                 RefuteOptions itsOptions)
    : model(given), roles(itsRoles), options(std::move(itsOptions)), factory(given) {
  StatementSplitter splitter(factory, true);
  for (const Claim goal : goals) splitter.addGoal(goal);
  for (const bool facts : {true, false}) {
    for (const Constraint& constraint : model.constraints) {
      if (!isBundled(constraint) && isFact(constraint) == facts) splitter.add(constraint);
    }
  }
  statements = std::move(splitter.statements);
  witnesses = std::move(splitter.witnesses);
  PartFinder finder;
  for (const Statement& statement : statements) {
    const Claim claim = statement.claim;
    finder.visit(*claim.formula, claim.holds ? PartFinder::kPositive : PartFinder::kNegative);
  }
  parts = std::move(finder).parts();
}

Reasoner::Reasoner(const Dossier& dossier, Scope scope, std::uint64_t effort)
    : dossier_(dossier), scope_(std::move(scope)) {
  allow(effort);
}

void Reasoner::allow(std::uint64_t effort) {
  mostEffort_ = (problem_ ? problem_->effort() : 0) +
                static_cast<std::uint64_t>(dossier_.options.patience * static_cast<double>(effort));
}

void Reasoner::loosen(const Kinship& kinship) { loosened_.push_back(kinship); }

Problem& Reasoner::problem() {
  if (problem_) return *problem_;
  const Model& model = dossier_.model;
  std::vector<Claim> library;
  for (const Constraint& constraint : model.constraints) {
    if (isBundled(constraint)) library.push_back({constraint.formula});
  }
  Problem& made = problem_.emplace(
      model, scope_, library, dossier_.options.semantics,
      dossier_.options.stop.orWhen([this] { return problem_ && problem_->effort() > mostEffort_; }),
      Problem::Use::Exploration);
  for (const Expr* part : dossier_.parts)
    made.encoder().makeOptional(*part, selectors_[part] = made.circuit().input());
  for (const auto& [kind, sig] : loosened_) {
    const bool staysInParent = kind == Kinship::Kind::ApartFromSiblings;
    made.encoder().enlarge(*sig, staysInParent ? *sig->parent : *model.univ);
  }
  return made;
}

/// A variable can be any atom of its type. If that has none, it is an integer, and so in none of
/// the user's sigs.
void Reasoner::bindVariablesOf(const Expr& expr) {
  for (const Variable* variable : expr.freeVariables) {
    if (std::ranges::any_of(variables_, [&](const auto& each) { return each.first == variable; }))
      continue;
    TupleSet atoms;
    for (const Type::Product& product : variable->type.products) {
      for (const Tuple atom : problem().bounds().upper(product.front()->id)) atoms.insert(atom);
    }
    if (problem().bounds().universe()->integerCount() == 0 && atoms.empty())
      throw LimitError(variable->span, "there is no atom for this variable");
    if (atoms.empty()) atoms.insert(0);
    Matrix value{.functional = true};
    for (const Tuple atom : atoms) value.append(atom, problem().circuit().input());
    problem().solver().require(exactlyOne(problem().circuit(), value.literals()));
    problem().encoder().bindFree(*variable, value);
    variables_.emplace_back(variable, std::move(value));
  }
}

Literal Reasoner::literalOf(const Assumption& assumption, unsigned length) {
  Problem& own = problem();
  if (const Part* part = std::get_if<Part>(&assumption)) return selectors_.at(part->node);
  if (const Claim* claim = std::get_if<Claim>(&assumption)) {
    bindVariablesOf(*claim->formula);
    return own.literalOf(*claim, length);
  }
  const auto& tally = std::get<Tally>(assumption);
  bindVariablesOf(*tally.expression);
  Counter counter(own.circuit(), own.matrixOf(*tally.expression, length).literals());
  return tally.atLeast ? counter.atLeast(tally.count) : ~counter.atLeast(tally.count + 1);
}

std::vector<unsigned> Reasoner::lengths() const {
  const unsigned longest = dossier_.model.hasVariableRelations ? scope_.mostSteps : 1;
  return longest > kShortTrace + 1 ? std::vector{kShortTrace, longest} : std::vector{longest};
}

template <typename Ask>
Answer Reasoner::guarded(const Ask& ask) {
  try {
    return problem().effort() > mostEffort_ ? Answer::OutOfBudget : ask();
  } catch (const DiagnosticError&) {
    return Answer::OutOfBudget;
  } catch (const Cancelled&) {
    dossier_.options.stop.check();
    return Answer::OutOfBudget;
  }
}

Answer Reasoner::solveAt(const Assumptions& assumed, unsigned length, Literal extra) {
  length_ = length;
  assumed_.clear();
  for (const Assumption& assumption : assumed) assumed_.push_back(literalOf(assumption, length));
  Literals all = problem().assume({}, length);
  all.push_back(extra);
  assumed_.insert(assumed_.end(), all.begin(), all.end());
  all = assumed_;
  all.push_back(problem().symmetryBreaker(length));
  return problem().solver().solve(all);
}

Answer Reasoner::solve(const Assumptions& assumed) {
  return guarded([&] {
    Answer answer = Answer::Unsatisfiable;
    for (const unsigned length : lengths()) {
      if (answer == Answer::Unsatisfiable) answer = solveAt(assumed, length);
    }
    return answer;
  });
}

std::optional<Reasoner::Core> Reasoner::core(const Assumptions& given,
                                             const Assumptions& candidates) {
  // The solver refutes with the assumptions that it meets first.
  std::vector<std::size_t> open(candidates.size());
  std::iota(open.rbegin(), open.rend(), 0);
  Core found;
  const auto ask = [&] {
    Assumptions assumed = given;
    for (const std::size_t at : found.members) assumed.push_back(candidates[at]);
    const std::size_t firstOpen = assumed.size();
    for (const std::size_t at : open) assumed.push_back(candidates[at]);
    const Answer answer = solve(assumed);
    if (answer != Answer::Unsatisfiable) return answer;
    std::vector<std::size_t> used;
    for (std::size_t at = 0; at < open.size(); ++at) {
      if (problem_->solver().inCore(assumed_[firstOpen + at])) used.push_back(open[at]);
    }
    open = std::move(used);
    return answer;
  };
  if (ask() != Answer::Unsatisfiable) return std::nullopt;
  while (!open.empty()) {
    const std::size_t dropped = open.back();
    open.pop_back();
    const Answer answer = ask();
    if (answer != Answer::Unsatisfiable) found.members.push_back(dropped);
    found.isMinimal = found.isMinimal && answer != Answer::OutOfBudget;
  }
  return found;
}

/// Each solution that breaks one candidate also strikes off the others that it breaks.
std::optional<std::vector<std::size_t>> Reasoner::implied(const Assumptions& given,
                                                          const Assumptions& candidates) {
  std::vector<std::size_t> left(candidates.size());
  std::iota(left.begin(), left.end(), 0);
  const auto siftAt = [&](unsigned length) {
    Literals breaks(candidates.size());
    for (const std::size_t at : left) breaks[at] = literalOf(denied(candidates[at]), length);
    for (;;) {
      Literals any;
      for (const std::size_t at : left) any.push_back(breaks[at]);
      const Answer answer = solveAt(given, length, problem().circuit().any(any));
      if (answer != Answer::Satisfiable) return answer;
      std::erase_if(left, [&](std::size_t at) { return problem().solver().value(breaks[at]); });
    }
  };
  for (const unsigned length : lengths()) {
    if (guarded([&] { return siftAt(length); }) == Answer::OutOfBudget) return std::nullopt;
  }
  return left;
}

std::optional<Instance> Reasoner::smallInstance() {
  std::optional<Instance> instance;
  const auto read = [&] {
    instance = problem().confirmedSolution({}, length_);
    for (const auto& [variable, value] : variables_) {
      if (std::ranges::count(dossier_.witnesses, variable) > 0)
        instance->witnesses.push_back({variable, problem().solved(value, 1)});
    }
    return Answer::Satisfiable;
  };
  guarded(read);
  guarded([&] {
    problem().shrink(assumed_, length_);
    return read();
  });
  return instance ? std::optional(rolledUp(std::move(*instance))) : std::nullopt;
}

}  // namespace assay::explain
