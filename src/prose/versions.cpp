#include "prose/versions.hpp"

#include <fmt/format.h>

#include <array>
#include <vector>

#include "prose/audit.hpp"
#include "prose/phrases.hpp"

namespace assay {

std::string_view nameOf(compare::Subject::Kind kind) {
  constexpr std::array kNames{"facts",     "sig",      "field",     "ordering",
                              "predicate", "function", "assertion", "run"};
  return kNames.at(static_cast<std::size_t>(kind));
}

std::string_view nameOf(compare::Finding::Change change) {
  constexpr std::array kNames{"same",  "stricter", "looser",   "different",
                              "added", "removed",  "undecided"};
  return kNames.at(static_cast<std::size_t>(change));
}

std::string_view nameOf(compare::Side side) { return side == compare::Side::Old ? "old" : "new"; }

std::string phraseOf(const compare::Subject& subject) {
  using Kind = compare::Subject::Kind;
  if (subject.kind == Kind::Facts) return "the facts and declarations";
  return fmt::format("{} `{}`",
                     subject.kind == Kind::Ordering ? "the ordering of" : nameOf(subject.kind),
                     subject.name);
}

std::string headlineOf(const compare::Finding& finding) {
  using enum compare::Finding::Change;
  const std::string subject = phraseOf(finding.subject);
  const bool isOneWay = finding.change == Stricter || finding.change == Looser;
  const char* verb = finding.subject.kind == compare::Subject::Kind::Facts ? "are" : "is";
  if (finding.change == Undecided) return subject + " could not be compared in full";
  if (finding.change == Same) return fmt::format("{} {} the same", subject, verb);
  if (isOneWay && finding.isPartial)
    return fmt::format("{} {} {}, or else different", subject, verb, nameOf(finding.change));
  if (isOneWay && finding.subject.kind == compare::Subject::Kind::Function)
    return fmt::format("{} gives {} tuples", subject, finding.change == Looser ? "more" : "fewer");
  return fmt::format("{} {} {}", subject, verb, nameOf(finding.change));
}

std::string clauseOf(const compare::Comparison& comparison, const compare::Subject& subject,
                     const compare::Witness& witness) {
  const Model& model = *comparison.models.at(index(witness.side));
  const std::string_view own = nameOf(witness.side);
  const std::string_view other = nameOf(opposite(witness.side));
  if (const auto& values = witness.values) {
    std::vector<std::string> arguments;
    for (const auto& [name, value] : values->arguments) arguments.push_back(name + " = " + value);
    return fmt::format("{}{}it gives {} in the {} version, and {} in the {}",
                       values->step ? fmt::format("at step {}, ", *values->step) : "",
                       arguments.empty() ? "" : "with " + listOf(arguments) + ", ", values->own,
                       own, values->other, other);
  }
  const std::string why =
      witness.scenario
          ? fmt::format("In the {}, {}", other, clauseOf(model, *witness.scenario))
          : fmt::format("It breaks {} in the {}", quote(model, witness.statement), other);
  return fmt::format(subject.kind == compare::Subject::Kind::Facts
                         ? fmt::runtime("only the {} version allows this instance. {}")
                         : fmt::runtime("here it holds only in the {} version. {}"),
                     own, why);
}

}  // namespace assay
