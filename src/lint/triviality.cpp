// A check that passes has tested nothing if it says what is written elsewhere: in its own premise,
// in a declaration or in a fact. That it needs no fact is not enough for a warning, since a theorem
// about the model's predicates needs none either.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "edit/mutation.hpp"
#include "lint/obligations.hpp"
#include "lint/rules.hpp"

namespace assay {
namespace {

bool callsOwnFunction(const Expr& formula) {
  return reaches(
      formula, [](const Expr& node) { return node.op == Op::Call && !isBundled(*node.function); });
}

/// A file of sigs and checks alone explores the laws of relations, and has no design to test.
bool hasDesign(const Model& model) {
  return std::ranges::any_of(model.paragraphs, [&](const Paragraph* each) {
    const auto isCommanded = [&](const Command& command) { return command.target == each; };
    const bool defines = each->kind != ParagraphKind::Assertion &&
                         each->kind != ParagraphKind::Command && each->body != nullptr;
    return defines && !each->bundled && std::ranges::none_of(model.commands, isCommanded);
  });
}

class TrivialityInspector {
 public:
  TrivialityInspector(const LintContext& context, std::size_t command)
      : context_(context),
        survey_(context.survey),
        factory_(context.bench.factory()),
        command_(command),
        check_(*context.results[command].command),
        obligations_(obligationsOf(*check_.formula, factory_)) {}

  std::optional<Diagnostic> run() {
    if (obligations_.empty()) return std::nullopt;
    std::optional<Diagnostic> found =
        std::ranges::all_of(obligations_, [this](const auto& each) { return isTrivial(each); })
            ? withoutFacts()
            : restatedFact();
    if (!found && isOpen_)
      context_.leaveOpen(fmt::format("whether `{}` only restates the model", check_.label));
    return found;
  }

 private:
  bool isRefuted(Answer answer) {
    isOpen_ = isOpen_ || answer == Answer::OutOfBudget;
    return answer == Answer::Unsatisfiable;
  }

  bool isDeclaredTrue(const Expr* formula) {
    return isRefuted(survey_.solveDeclared(command_, {Claim{formula, false}}));
  }

  /// It holds whatever the model's predicates and functions say, or it repeats a premise.
  bool isTrivial(const Obligation& obligation) {
    const auto isPlain = [](const Expr& formula) { return !callsOwnFunction(formula); };
    const Expr* plain = obligation.claiming(obligation.conclusion, isPlain, factory_);
    return (isPlain(*plain) && isDeclaredTrue(plain)) || repeatsPremise(obligation);
  }

  bool repeatsPremise(const Obligation& obligation) {
    const std::vector<const Expr*>& wrappers = obligation.wrappers;
    const auto all = [](const Expr& /*premise*/) { return true; };
    for (auto at = wrappers.begin(); at != wrappers.end(); ++at) {
      if ((*at)->op != Op::Implies) continue;
      // The premise may say all that follows it, or only the innermost part.
      const Obligation rest{{at + 1, wrappers.end()}};
      const Obligation whole{{wrappers.begin(), at},
                             rest.claiming(obligation.conclusion, all, factory_),
                             obligation.span};
      const bool hasInnermost =
          !rest.wrappers.empty() && std::ranges::none_of(rest.wrappers, isTemporal, &Expr::op);
      for (const Expr* premise : conjunctsOf((*at)->operand(0))) {
        if (says(*premise, whole) || (hasInnermost && says(*premise, obligation))) return true;
      }
    }
    return false;
  }

  /// Whether one statement of the premise means the same as the conclusion.
  bool says(const Expr& premise, const Obligation& obligation) {
    const Model& model = context_.model;
    const auto isAction = [&](const Expr& node) {
      return node.op == Op::Call && context_.roles.actionOf(node.function) != nullptr;
    };
    // That a further function agrees with the premise is a claim about that function.
    const auto isFurtherFunction = [&](const Expr& node) {
      return isOwnCall(node) &&
             !reaches(premise, [&](const Expr& own) { return own.function == node.function; });
    };
    // `mine implies yours` compares two wordings of one rule, on purpose.
    const bool compares = premise.op == Op::Call && premise.operands.empty() &&
                          !check_.target->span.contains(obligation.span);
    if (compares || reaches(premise, isAction) ||
        reaches(*obligation.conclusion, isFurtherFunction))
      return false;
    explain::StatementSplitter splitter(factory_, /*namesWitnesses=*/false);
    splitter.addGoal({&premise});
    for (const explain::Statement& part : splitter.statements) {
      const Expr* said = part.claim.formula;
      if (subjectOf(model, *said) != subjectOf(model, *obligation.conclusion)) continue;
      if (!part.claim.holds) said = factory_.make(Op::Not, {said});
      const Expr* same = factory_.make(Op::Iff, {said, obligation.conclusion});
      if (!isDeclaredTrue(obligation.claiming(
              same, [](const Expr& /*premise*/) { return false; }, factory_)))
        continue;
      repeated_ = premise.span.valid() ? premise.span : part.source->span;
      return true;
    }
    return false;
  }

  [[nodiscard]] Span place() const {
    return check_.target->kind == ParagraphKind::Assertion ? check_.target->nameSpan : check_.span;
  }

  std::optional<Diagnostic> withoutFacts() {
    const auto core =
        survey_.reasoner(command_).core({goalOf(check_)}, assumptionsOf(survey_.declarations()));
    isOpen_ = isOpen_ || !core;
    if (!core) return std::nullopt;
    const explain::Assumptions declared = assumptionsOf(survey_.declarations());
    if (!repeated_.valid() &&
        survey_.solveWithRoom(command_, {goalOf(check_)}, declared) == Answer::Satisfiable) {
      return warning(Code::TautologicalCheck, place(),
                     fmt::format("the scope of `{}` has no room for a counterexample, so it passes "
                                 "whatever the facts say",
                                 check_.label),
                     "it takes more atoms or wider integers to test it");
    }
    // A repeated premise may need a declaration too, but the declaration is not what is wrong.
    if (core->members.empty() || repeated_.valid()) return tautology();
    Diagnostic told = warning(
        Code::CheckRestatesDeclaration, place(),
        fmt::format("`{}` holds by the declarations alone, so it tests no fact and no predicate",
                    check_.label),
        "if the model should be able to break it, the declaration is too strict");
    for (const std::size_t at : core->members) {
      const Span span = survey_.declarations()[at].constraint->span;
      if (std::ranges::count(told.notes, span, &Note::span) == 0)
        told.notes.push_back({span, "it follows from " + quotedAt(context_.model, span)});
    }
    return told;
  }

  [[nodiscard]] std::optional<Diagnostic> tautology() const {
    if (!repeated_.valid() && (!hasDesign(context_.model) || relationsIn(*check_.formula).empty()))
      return std::nullopt;
    Diagnostic told = warning(
        Code::TautologicalCheck, place(),
        fmt::format(repeated_.valid()
                        ? fmt::runtime("`{}` only concludes what it assumes, so it tests nothing")
                        : fmt::runtime("within its scope `{}` holds whatever the facts and the "
                                       "fields' declarations say, so it tests nothing"),
                    check_.label),
        "claim something that a wrong model would break");
    if (repeated_.valid()) {
      told.notes.push_back({repeated_, fmt::format("the premise {} already says the conclusion",
                                                   quotedAt(context_.model, repeated_))});
    }
    return told;
  }

  /// The statements of facts that the assertion implies, and that in turn imply it.
  std::vector<std::size_t> equivalentFacts() {
    const std::span<const explain::Statement> facts = survey_.facts();
    const RelationSet named = relationsIn(*check_.formula);
    const explain::Assumptions declared = assumptionsOf(survey_.declarations());
    std::vector<std::size_t> implied;
    explain::Assumptions claims;
    for (std::size_t at = 0; at < facts.size(); ++at) {
      const Claim claim = facts[at].claim;
      const RelationSet subject = subjectOf(context_.model, *claim.formula);
      const auto isOtherField = [&](RelationId each) {
        return fieldOf(context_.model, each) != nullptr && !named.contains(each);
      };
      if (!intersects(subject, named) || std::ranges::any_of(subject, isOtherField) ||
          (looksAhead(*claim.formula) && !looksAhead(*check_.formula)) ||
          !isRefuted(survey_.solveDeclared(command_, {Claim{check_.formula}, opposite(claim)})))
        continue;
      implied.push_back(at);
      claims.emplace_back(claim);
    }
    if (claims.empty() ||
        !isRefuted(survey_.solveDeclared(command_, joined(claims, {goalOf(check_)}))))
      return {};
    const auto core = survey_.reasoner(command_).core(joined(declared, {goalOf(check_)}), claims);
    isOpen_ = isOpen_ || !core;
    // To sum up several statements in one is a theorem about them.
    if (!core || core->members.size() > obligations_.size()) return {};
    std::vector<std::size_t> members;
    for (const std::size_t at : core->members) members.push_back(implied[at]);
    return members;
  }

  std::optional<Diagnostic> restatedFact() {
    const std::vector<std::size_t> same = equivalentFacts();
    if (same.empty()) return std::nullopt;
    Diagnostic told = warning(
        Code::CheckRestatesFact, place(),
        fmt::format(
            "`{}` says the same as a fact, so it passes whatever the rest of the model does",
            check_.label));
    explain::Assumptions rest{goalOf(check_)};
    for (std::size_t at = 0; at < survey_.facts().size(); ++at) {
      const explain::Statement& fact = survey_.facts()[at];
      if (std::ranges::count(same, at) == 0) {
        rest.emplace_back(fact.claim);
      } else {
        told.notes.push_back(
            {fact.source->span, "the fact says " + quotedAt(context_.model, fact.source->span)});
      }
    }
    told.help = adviceWithout(joined(std::move(rest), assumptionsOf(survey_.declarations())));
    return told;
  }

  /// `rest` asks for a counterexample in the model without the restated fact.
  std::string adviceWithout(const explain::Assumptions& rest) {
    explain::Reasoner& reasoner = survey_.reasoner(command_);
    const Answer answer = reasoner.solve(rest);
    if (answer == Answer::Unsatisfiable)
      return "it also passes without that fact; remove the fact, and the check tests the rest";
    const bool hasActions = !context_.roles.actions().empty();
    const std::optional<Instance> instance =
        answer == Answer::Satisfiable && hasActions ? reasoner.smallInstance() : std::nullopt;
    if (const std::string culprit = instance ? lastActionIn(*instance) : ""; !culprit.empty()) {
      return fmt::format(
          "without that fact `{0}` breaks it, so the fact silently blocks `{0}` where a guard "
          "should",
          culprit);
    }
    return "a check is of use where it claims a consequence of the facts, in other words than "
           "theirs";
  }

  /// The last action to change a tuple on which the failure rests; empty if there is none.
  [[nodiscard]] std::string lastActionIn(const Instance& instance) const {
    const Model& model = context_.model;
    const AnalysisOptions& options = context_.bench.options();
    const std::vector<Step> steps =
        stepsOf(model, context_.roles, check_, instance, options.semantics, options.stop);
    const std::optional<explain::Story> story =
        explain::storyOf({model, instance, options.semantics, options.stop}, context_.roles, steps,
                         {*check_.formula});
    std::string name;
    for (const explain::Event& event : story ? story->events : std::vector<explain::Event>{}) {
      if (event.call != nullptr && std::ranges::any_of(event.effects, &explain::Effect::changed))
        name = event.call->function->name;
    }
    return name;
  }

  const LintContext& context_;
  Survey& survey_;
  ExprFactory& factory_;
  std::size_t command_;
  const Command& check_;
  std::vector<Obligation> obligations_;
  /// A premise that a conclusion was found to repeat.
  Span repeated_;
  bool isOpen_ = false;
};

}  // namespace

void warnOfTrivialChecks(const LintContext& context, BehaviourWarnings& found) {
  const auto isVacuous = [&](const Command& check) {
    return std::ranges::any_of(found.impossibilities, [&](const Impossibility& each) {
      return check.span.contains(each.warning.span) ||
             check.target->span.contains(each.warning.span);
    });
  };
  // What holds in a small scope only for want of atoms is tested in earnest by a larger one.
  std::set<const Paragraph*> tested;
  std::map<const Paragraph*, Diagnostic> trivial;
  std::vector<const Paragraph*> order;
  for (std::size_t command = 0; command < context.results.size(); ++command) {
    const Command& check = *context.results[command].command;
    if (check.kind != CommandKind::Check || tested.contains(check.target)) continue;
    std::optional<Diagnostic> told;
    if (passes(context.results[command]) && !isVacuous(check))
      told = TrivialityInspector(context, command).run();
    if (!told) {
      tested.insert(check.target);
    } else if (trivial.try_emplace(check.target, std::move(*told)).second) {
      order.push_back(check.target);
    }
  }
  for (const Paragraph* assertion : order) {
    if (!tested.contains(assertion)) found.warnings.push_back(std::move(trivial.at(assertion)));
  }
}

}  // namespace assay
