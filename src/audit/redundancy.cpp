// A statement of a fact is redundant if the others and the declarations imply it. Each one that is
// found is left out of the later questions, so that all of them can be deleted together.

#include <algorithm>
#include <utility>
#include <vector>

#include "audit/inquiries.hpp"

namespace assay::audit {
namespace {

using Statements = std::vector<const explain::Statement*>;

explain::Assumptions claimsIn(const Statements& statements) {
  explain::Assumptions claims;
  for (const explain::Statement* each : statements) claims.emplace_back(each->claim);
  return claims;
}

class RedundancySearch {
 public:
  explicit RedundancySearch(const LintContext& context)
      : survey_(context.survey), scopes_(context.scopes()) {
    for (const auto& kind : {survey_.facts(), survey_.declarations()}) {
      for (const explain::Statement& each : kind) standing_.push_back(&each);
    }
    // Inconsistent facts imply anything.
    std::erase_if(scopes_, [this](std::size_t command) {
      return survey_.solve(command, claimsIn(standing_)) == Answer::Unsatisfiable;
    });
  }

  void run(Audit& audit) {
    const std::span<const explain::Statement> facts = survey_.facts();
    for (auto fact = facts.rbegin(); fact != facts.rend() && !scopes_.empty(); ++fact) {
      const Span span = fact->source->span;
      // The statement of a predicate, a macro or an opened module has other uses.
      const auto isSameText = [&](const explain::Statement& each) {
        return each.source->span == span;
      };
      if (span.file != FileId{0} || !fact->constraint->paragraph->span.contains(span) ||
          std::ranges::count_if(facts, isSameText) > 1)
        continue;
      Statements others = standing_;
      std::erase(others, &*fact);
      Statements reasons;
      const Answer answer = tryWithout(*fact, others, reasons);
      if (answer == Answer::OutOfBudget) audit.undecided.redundancy.push_back(span);
      if (answer != Answer::Unsatisfiable) continue;
      standing_ = std::move(others);
      RedundantFact& found = audit.redundantFacts.emplace_back(RedundantFact{span});
      for (const explain::Statement* reason : reasons) {
        found.followsFrom.push_back(isFact(*reason->constraint) ? reason->source->span
                                                                : reason->constraint->span);
      }
    }
  }

 private:
  /// Whether the others allow the fact to be false. If they do not, `reasons` are enough for that.
  Answer tryWithout(const explain::Statement& fact, const Statements& others, Statements& reasons) {
    const explain::Assumptions broken{opposite(fact.claim)};
    for (const std::size_t command : scopes_) {
      const Answer answer = survey_.solve(command, joined(claimsIn(others), broken));
      if (answer != Answer::Unsatisfiable) return answer;
    }
    const auto core = survey_.reasoner(scopes_.back()).core(broken, claimsIn(others));
    if (!core) return Answer::OutOfBudget;
    for (const std::size_t at : core->members) reasons.push_back(others[at]);
    // A fact such as `#A <= 5` or `some A` is idle only in the scopes that the commands have.
    return survey_.solveWithRoom(scopes_.back(), joined(claimsIn(reasons), broken));
  }

  Survey& survey_;
  std::vector<std::size_t> scopes_;
  Statements standing_;
};

}  // namespace

void findRedundantFacts(const LintContext& context, Audit& audit) {
  RedundancySearch(context).run(audit);
}

}  // namespace assay::audit
