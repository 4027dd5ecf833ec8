#include "driver/result.hpp"

#include <algorithm>

namespace assay {

Status worse(Status left, Status right) {
  for (const Status status : {Status::Error, Status::Failed, Status::Undecided}) {
    if (left == status || right == status) return status;
  }
  return Status::AsExpected;
}

Status Result::status() const {
  const auto isError = [this](const Diagnostic& each) {
    const bool corrected = written && !model && each.span.valid();
    return each.severity == Severity::Error && !corrected;
  };
  if (std::ranges::any_of(diagnostics, isError)) return Status::Error;
  if (written) return Status::AsExpected;
  if (std::ranges::any_of(commands, &CommandResult::failed)) return Status::Failed;
  const bool unanswered = commands.empty() || (task == Task::Eval && evaluations.empty());
  if (unanswered && ending != Ending::Finished) return Status::Undecided;
  if (audit && audit->isCutShort) return Status::Undecided;
  if (std::ranges::any_of(commands, &CommandResult::unconfirmed)) return Status::Undecided;
  if (std::ranges::any_of(enumerations, [](const auto& each) { return each.second.cutShort; }))
    return Status::Undecided;
  return std::ranges::all_of(commands, &CommandResult::decided) ? Status::AsExpected
                                                                : Status::Undecided;
}

const Diagnosis* Result::diagnosisOf(const Command& command) const {
  const auto found = std::ranges::find(localization.diagnoses, &command, &Diagnosis::command);
  return found == localization.diagnoses.end() ? nullptr : &*found;
}

const Explanation* Result::explanationOf(const Command& command) const {
  const auto found = explanations.find(&command);
  return found == explanations.end() ? nullptr : &found->second;
}

const Enumeration* Result::enumerationOf(const Command& command) const {
  const auto found = enumerations.find(&command);
  return found == enumerations.end() ? nullptr : &found->second;
}

std::vector<Exhibit> Result::exhibitsOf(const CommandResult& command) const {
  std::vector<Exhibit> exhibits;
  if (const Diagnosis* diagnosis = diagnosisOf(*command.command)) {
    for (const Pair& pair : diagnosis->pairs) exhibits.push_back(assay::exhibitOf(pair));
  }
  if (exhibits.empty() && command.instance) exhibits.push_back(exhibitOf(command));
  if (const Enumeration* enumeration = enumerationOf(*command.command)) {
    for (const Enumeration::Entry& entry : enumeration->further)
      exhibits.push_back({&entry.instance, nullptr, entry.steps});
  }
  return exhibits;
}

Exhibit Result::exhibitOf(const CommandResult& command) const {
  const Diagnosis* diagnosis = diagnosisOf(*command.command);
  if (diagnosis != nullptr && !diagnosis->pairs.empty()) {
    return assay::exhibitOf(diagnosis->pairs.front());
  }
  return foundBy(command);
}

Exhibit Result::foundBy(const CommandResult& command) const {
  Exhibit exhibit{command.instance ? &*command.instance : nullptr};
  if (const auto own = steps.find(command.command); own != steps.end()) exhibit.steps = own->second;
  return exhibit;
}

Exhibit exhibitOf(const Pair& pair) {
  return {&pair.counterexample, pair.nearest ? &*pair.nearest : nullptr, pair.steps};
}

std::size_t stepCount(const Exhibit& exhibit) {
  return std::max(exhibit.instance->states.size(),
                  exhibit.nearest != nullptr ? exhibit.nearest->states.size() : 0);
}

}  // namespace assay
