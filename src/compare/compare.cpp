#include "compare/compare.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "compare/definitions.hpp"
#include "compare/prober.hpp"
#include "support/function_ref.hpp"

namespace assay::compare {
namespace {

using Change = Finding::Change;

/// The sigs, fields and orderings of the host that the guest lacks.
void addUnmatched(const Transplant& transplant, Change change, std::vector<Finding>& findings) {
  using Kind = Subject::Kind;
  const Model& model = *transplant.host();
  const auto isUnmatched = [&](const Sig& sig) {
    return transplant.guestNames().sig(transplant.hostNames().of(sig.id)) == nullptr;
  };
  for (const Sig* sig : model.sigs) {
    if (isDeclared(*sig) && isUnmatched(*sig))
      findings.push_back({{Kind::Sig, sig->name, sig->nameSpan}, change});
  }
  for (const Field* field : model.fields) {
    if (isDeclared(*field->owner) && !isUnmatched(*field->owner) &&
        transplant.guestNames().field(transplant.hostNames().of(field->id)) == nullptr)
      findings.push_back({{Kind::Field, field->name, field->nameSpan}, change});
  }
  for (const Ordering& ordering : model.orderings) {
    const Sig& elements = *ordering.elements;
    if (!isDeclared(*ordering.next->owner) && isUnmatched(*ordering.next->owner)) {
      findings.push_back(
          {{Kind::Ordering, elements.name, elements.madeExactBy.value_or(elements.nameSpan)},
           change});
    }
  }
}

/// `probe` searches one side. Whatever is found stands if the other search is cancelled.
void settle(Finding& finding, FunctionRef<Prober::Answer(Side)> probe) {
  finding.isPartial = true;
  bool isOpen = false;
  for (const Side side : {Side::Old, Side::New}) {
    Prober::Answer answer = probe(side);
    isOpen = isOpen || answer.isOpen;
    if (!answer.witness) continue;
    finding.witnesses.push_back(std::move(*answer.witness));
    finding.change = finding.witnesses.size() > 1 ? Change::Different
                     : side == Side::Old          ? Change::Stricter
                                                  : Change::Looser;
  }
  finding.isPartial = isOpen;
  if (finding.witnesses.empty() && !isOpen) finding.change = Change::Same;
}

}  // namespace

bool Finding::changesMeaning() const {
  if (change != Change::Added && change != Change::Removed) return !witnesses.empty();
  return subject.kind == Subject::Kind::Sig || subject.kind == Subject::Kind::Field ||
         subject.kind == Subject::Kind::Ordering;
}

Comparison compareVersions(const Version& before, const Version& after,
                           const AnalysisOptions& options) {
  const auto intoOld = std::make_shared<Transplant>(before.model, after.model);
  const auto intoNew = std::make_shared<Transplant>(after.model, before.model);
  Comparison comparison{.models = {intoOld->host(), intoNew->host()},
                        .storage = {intoOld, intoNew}};
  std::vector<Finding>& findings = comparison.findings;
  addUnmatched(*intoOld, Change::Removed, findings);
  addUnmatched(*intoNew, Change::Added, findings);
  const std::size_t ofFacts = findings.size();
  findings.push_back({{}, Change::Undecided});

  Spellings meanings(Spellings::Depth::WithCallees);
  Spellings texts(Spellings::Depth::OwnText);
  std::vector<std::pair<std::size_t, Match>> changed;
  for (const Match& match : matchDefinitions(*intoNew)) {
    if (!match.before || !match.after) {
      findings.push_back(match.after ? Finding{match.after->subject, Change::Added}
                                     : Finding{match.before->subject, Change::Removed});
      continue;
    }
    const auto readAlike = [&](Spellings& spellings) {
      return spellings.of(*match.before->function, intoNew->guestNames()) ==
             spellings.of(*match.after->function, intoNew->hostNames());
    };
    const bool isSame = readAlike(meanings);
    if (!isSame) changed.emplace_back(findings.size(), match);
    findings.push_back({.subject = match.after->subject,
                        .change = isSame ? Change::Same : Change::Undecided,
                        .isInherited = !isSame && readAlike(texts)});
  }
  // What was edited matters more than what only calls it.
  std::ranges::stable_partition(
      changed, [&](const auto& each) { return !findings[each.first].isInherited; });

  Prober ofOld(Side::Old, *intoOld, before, options);
  Prober ofNew(Side::New, *intoNew, after, options);
  try {
    settle(findings[ofFacts],
           [&](Side side) { return (side == Side::Old ? ofOld : ofNew).probeFacts(meanings); });
    for (const auto& each : changed) {
      const Function& old = *each.second.before->function;
      const Function& now = *each.second.after->function;
      settle(findings[each.first], [&](Side side) {
        return side == Side::Old ? ofOld.probe(old, now) : ofNew.probe(now, old);
      });
    }
  } catch (const Cancelled&) {
    comparison.isCutShort = true;
  }
  return comparison;
}

}  // namespace assay::compare
