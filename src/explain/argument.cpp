// Step-wise explanation, after Bleukx et al. (CP 2023): reason forwards, then keep only what the
// contradiction needs. Going back from it, a minimal core for each lemma that is used says what its
// step cites.

#include "explain/argument.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "explain/budgets.hpp"
#include "explain/deduction.hpp"
#include "roles/reach.hpp"

namespace assay::explain {
namespace {

class TraceBack {
 public:
  TraceBack(Reasoner& reasoner, Deduction found) : reasoner_(reasoner), found_(std::move(found)) {}

  std::vector<Derivation> run(const Choice& last) && {
    reasoner_.allow(budgets::kArgument);
    const std::size_t end = found_.batches.size();
    found_.batches.push_back(last);
    if (!cite(drafts_[end], end, {})) return {};
    std::size_t guards = 0;
    for (std::size_t at = 0; at < found_.known.size() && guards < budgets::kListed - 1; ++at) {
      if (found_.known[at].candidate.lemma.stops == nullptr || found_.known[at].isSuperseded)
        continue;
      need(at);
      ++guards;
    }
    for (auto draft = std::next(drafts_.rbegin()); draft != drafts_.rend(); ++draft) {
      for (const std::size_t lemma : std::set(draft->second.lemmas)) {
        if (!found_.known[lemma].names &&
            !cite(draft->second, draft->first, {denied(found_.known[lemma].candidate.assumption)}))
          return {};
      }
    }
    shorten();
    return derivations();
  }

 private:
  /// What one step is made of. The last step has the batch after all others.
  struct Draft {
    std::set<std::size_t> lemmas;
    std::set<std::size_t> usedLemmas;
    std::vector<const Member*> members;
  };

  /// The lemmas to choose a core from, which come latest first: only those that name witnesses if
  /// that is enough, and of the rest no later ones than are needed.
  std::vector<std::size_t> fewestOf(std::vector<std::size_t> lemmas,
                                    std::span<const Member* const> members, Assumptions given) {
    for (const Member* member : members) given.push_back(member->assumption);
    const auto areEnough = [&](std::span<const std::size_t> chosen) {
      Assumptions assumed = given;
      for (const std::size_t at : chosen) assumed.push_back(found_.known[at].candidate.assumption);
      return reasoner_.refutes(assumed);
    };
    std::vector<std::size_t> namings = lemmas;
    std::erase_if(namings, [&](std::size_t at) { return !isNaming(at); });
    if (areEnough(namings)) lemmas = std::move(namings);
    std::size_t enough = lemmas.size();
    for (std::size_t least = 0; least < enough;) {
      const std::size_t middle = (least + enough) / 2;
      areEnough(std::span(lemmas).last(middle)) ? enough = middle : least = middle + 1;
    }
    return {lemmas.end() - static_cast<std::ptrdiff_t>(enough), lemmas.end()};
  }

  /// Adds to the draft a minimal set of what may be cited that contradicts `denial`.
  bool cite(Draft& draft, std::size_t batch, const Assumptions& denial) {
    std::vector<const Member*> members;
    for (const Member& part : found_.parts) members.push_back(&part);
    // A declaration is easier to follow than the lemmas that could stand in for it.
    for (std::size_t at = 0; at < found_.wholes.size(); ++at) {
      if (std::ranges::count(found_.batches[batch], at) > 0 ||
          (found_.wholes[at].isDeclaration() &&
           found_.wholes[at].statement->constraint->field != nullptr))
        members.push_back(&found_.wholes[at]);
    }
    for (const Member& member : found_.introductions) members.push_back(&member);
    std::vector<std::size_t> lemmas;
    for (std::size_t at = found_.known.size(); at-- > 0;) {
      if (found_.known[at].batch < batch && !found_.known[at].isSuperseded) lemmas.push_back(at);
    }
    const bool prefersLemmas = isGuard(draft);
    if (!prefersLemmas) lemmas = fewestOf(std::move(lemmas), members, denial);
    // A lemma that is used anyway costs nothing.
    std::ranges::stable_partition(lemmas, [&](std::size_t at) { return !isUsed(at); });
    Assumptions candidates;
    for (const std::size_t at : lemmas) candidates.push_back(found_.known[at].candidate.assumption);
    candidates.insert(prefersLemmas ? candidates.begin() : candidates.end(), members.size(), {});
    const std::size_t firstMember = prefersLemmas ? 0 : lemmas.size();
    for (std::size_t at = 0; at < members.size(); ++at)
      candidates[firstMember + at] = members[at]->assumption;

    const auto core = reasoner_.core(denial, candidates);
    if (!core) return false;
    for (const std::size_t at : core->members) {
      if (at < firstMember || at >= firstMember + members.size()) {
        use(draft, lemmas[prefersLemmas ? at - members.size() : at]);
      } else if (std::ranges::count(draft.members, members[at - firstMember]) == 0) {
        draft.members.push_back(members[at - firstMember]);
      }
    }
    return true;
  }

  [[nodiscard]] bool isGuard(const Draft& draft) const {
    return !draft.lemmas.empty() &&
           found_.known[*draft.lemmas.begin()].candidate.lemma.stops != nullptr;
  }

  [[nodiscard]] bool isUsed(std::size_t lemma) const {
    const auto draft = drafts_.find(found_.known[lemma].batch);
    return draft != drafts_.end() && draft->second.lemmas.contains(lemma);
  }

  void use(Draft& user, std::size_t lemma) {
    user.usedLemmas.insert(lemma);
    need(lemma);
  }

  /// A lemma about a witness needs the one that names it.
  void need(std::size_t lemma) {
    if (!drafts_[found_.known[lemma].batch].lemmas.insert(lemma).second) return;
    if (found_.known[lemma].names) need(*found_.known[lemma].names);
    for (std::size_t at = 0; at < lemma; ++at) {
      if (isAboutWitness(lemma, at)) need(at);
    }
  }

  [[nodiscard]] bool isAboutWitness(std::size_t lemma, std::size_t naming) const {
    return found_.known[naming].names && lemma != naming &&
           mentions(subjectOf(found_.known[lemma].candidate.assumption),
                    subjectOf(found_.known[naming].candidate.assumption).operand(0).variable);
  }

  /// A witness that no other lemma speaks of needs no name.
  [[nodiscard]] Lemma shown(std::size_t lemma) const {
    Lemma told = found_.known[lemma].candidate.lemma;
    const bool isSpokenOf = std::ranges::any_of(drafts_, [&](const auto& draft) {
      return std::ranges::any_of(draft.second.lemmas,
                                 [&](std::size_t other) { return isAboutWitness(other, lemma); });
    });
    if (found_.known[lemma].names && !isSpokenOf) told.witness.clear();
    return told;
  }

  static const Expr& subjectOf(const Assumption& assumption) {
    const Claim* claim = std::get_if<Claim>(&assumption);
    return claim != nullptr ? *claim->formula : *std::get<Tally>(assumption).expression;
  }

  /// Whether the step cites nothing, or only spells out one declaration or limit.
  [[nodiscard]] bool isObvious(const Draft& draft) const {
    std::vector<const Member*> cited = draft.members;
    std::erase_if(cited, [](const Member* each) { return each->isIntroduction(); });
    return cited.empty() ||
           (cited.size() == 1 && (cited[0]->isDeclaration() || cited[0]->isLimit()) &&
            std::ranges::all_of(draft.usedLemmas, [&](std::size_t at) { return isNaming(at); }));
  }

  [[nodiscard]] bool isNaming(std::size_t lemma) const {
    return found_.known[lemma].names.has_value();
  }

  /// The steps that use its lemmas cite what it cites instead.
  void dissolve(std::size_t batch) {
    const Draft gone = std::move(drafts_.extract(batch).mapped());
    for (auto& [own, user] : drafts_) {
      const auto isGone = [&](std::size_t lemma) { return found_.known[lemma].batch == batch; };
      if (std::erase_if(user.usedLemmas, isGone) == 0) continue;
      user.usedLemmas.insert(gone.usedLemmas.begin(), gone.usedLemmas.end());
      for (const Member* member : gone.members) {
        if (std::ranges::count(user.members, member) == 0) user.members.push_back(member);
      }
    }
  }

  /// Dissolves the obvious steps, and then, if there are a few too many, those that cite least.
  void shorten() {
    std::vector<std::size_t> others;
    for (const auto& [batch, draft] :
         std::map<std::size_t, Draft>(drafts_.begin(), std::prev(drafts_.end()))) {
      if (isGuard(draft) ||
          std::ranges::any_of(draft.lemmas, [&](std::size_t at) { return isNaming(at); }))
        continue;
      isObvious(drafts_.at(batch)) ? dissolve(batch) : others.push_back(batch);
    }
    std::ranges::stable_sort(others, {},
                             [&](std::size_t batch) { return drafts_.at(batch).members.size(); });
    const std::size_t most = budgets::kSteps - (found_.introductions.empty() ? 0 : 1);
    for (std::size_t at = 0;
         at < std::min(others.size(), budgets::kListed) && drafts_.size() > most; ++at)
      dissolve(others[at]);
  }

  [[nodiscard]] std::vector<Derivation> derivations() const {
    std::vector<Derivation> steps;
    if (!found_.introductions.empty()) {
      Derivation& first = steps.emplace_back();
      for (const Member& member : found_.introductions) {
        if (std::ranges::count(first.inference.cited, *member.citation) == 0)
          first.inference.cited.push_back(*member.citation);
      }
      first.premises = first.conclusions = assumptionsOf(found_.introductions);
    }
    std::map<std::size_t, std::size_t> positions;
    for (const auto& [batch, draft] : drafts_) {
      positions[batch] = steps.size();
      steps.push_back(derivationOf(draft, positions));
    }
    return steps;
  }

  [[nodiscard]] Derivation derivationOf(const Draft& draft,
                                        const std::map<std::size_t, std::size_t>& positions) const {
    Derivation step;
    std::set<std::size_t> earlier;
    for (const Member* member : draft.members) {
      step.premises.push_back(member->assumption);
      if (member->isIntroduction()) {
        earlier.insert(0);
      } else if (member->citation) {
        step.inference.cited.push_back(*member->citation);
      }
    }
    for (const std::size_t lemma : draft.usedLemmas) {
      step.premises.push_back(found_.known[lemma].candidate.assumption);
      earlier.insert(positions.at(found_.known[lemma].batch));
    }
    step.inference.earlier.assign(earlier.begin(), earlier.end());
    for (const std::size_t lemma : draft.lemmas) {
      const auto saysMore = [&](std::size_t other) {
        return found_.known[other].names == lemma ||
               supersedes(found_.known[other].candidate.lemma, found_.known[lemma].candidate.lemma);
      };
      if (!found_.known[lemma].names)
        step.conclusions.push_back(found_.known[lemma].candidate.assumption);
      if (std::ranges::none_of(draft.lemmas, saysMore))
        step.inference.conclusions.push_back(shown(lemma));
    }
    const Claim* only =
        step.premises.size() == 1 ? std::get_if<Claim>(step.premises.data()) : nullptr;
    const auto isInvolved = [](const Expr& node) {
      return isQuantifier(node.op) || node.op == Op::Comprehension;
    };
    const bool isTimeless = std::ranges::all_of(step.inference.conclusions, [](const Lemma& each) {
      return each.when == Lemma::When::Timeless;
    });
    if (only != nullptr && isTimeless && !reaches(*only->formula, isInvolved) &&
        !step.inference.cited.empty() && !step.conclusions.empty()) {
      Assumptions converse = step.conclusions;
      converse.push_back(denied(*only));
      step.inference.restates = reasoner_.refutes(converse);
    }
    return step;
  }

  Reasoner& reasoner_;
  Deduction found_;
  std::map<std::size_t, Draft> drafts_;
};

std::vector<Derivation> argumentBy(Reasoner& reasoner, Dossier& dossier, const Inquiry& inquiry) {
  Deduction found = deduce(dossier, inquiry, reasoner);
  if (found.last) {
    std::vector<Derivation> steps = TraceBack(reasoner, found).run(*found.last);
    if (!steps.empty() && steps.size() <= budgets::kSteps) return steps;
  }
  if (found.wholes.size() > kLastResort) return {};
  Choice all(found.wholes.size());
  std::iota(all.begin(), all.end(), 0);
  found.known.clear();
  return TraceBack(reasoner, std::move(found)).run(all);
}

}  // namespace

std::vector<Derivation> findArgument(Dossier& dossier, const Inquiry& inquiry) {
  // The command's own scope is far cheaper to search, but what is found there may lean on it.
  if (inquiry.roomy && std::ranges::none_of(inquiry.members, &Member::isLimit)) {
    std::vector<Derivation> steps = argumentBy(*inquiry.asked, dossier, inquiry);
    inquiry.roomy->allow(budgets::kArgument);
    if (std::ranges::all_of(
            steps, [&](const Derivation& step) { return isConfirmedBy(*inquiry.roomy, step); }))
      return steps;
  }
  return argumentBy(inquiry.widest(), dossier, inquiry);
}

std::vector<Assumptions> obligationsOf(const Derivation& derivation) {
  if (derivation.conclusions.empty()) return {derivation.premises};
  std::vector<Assumptions> obligations;
  for (const Assumption& conclusion : derivation.conclusions)
    obligations.emplace_back(derivation.premises).push_back(denied(conclusion));
  return obligations;
}

bool isConfirmedBy(Reasoner& reasoner, const Derivation& step) {
  return std::ranges::all_of(obligationsOf(step),
                             [&](const Assumptions& each) { return reasoner.refutes(each); });
}

}  // namespace assay::explain
