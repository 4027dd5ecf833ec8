// Step-wise explanation, after Bleukx et al. (CP 2023): reason forwards, then keep only what the
// contradiction needs. Each member of the conflict in turn yields every simple lemma that follows
// from it and those known so far. When that stalls, an atom of a set that is known to have one gets
// a name, or two members are taken together. Going back from the contradiction, a minimal core for
// each lemma that is used says what its step cites.

#include "explain/argument.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "explain/budgets.hpp"
#include "explain/lemmas.hpp"
#include "roles/reach.hpp"

namespace assay::explain {
namespace {

/// The most members that the last step may cite, if nothing shorter is found.
constexpr std::size_t kLastResort = 3;
constexpr std::size_t kMostMembers = 12;

/// Positions among the members that are not parts.
using Choice = std::vector<std::size_t>;

struct Known {
  Candidate candidate;
  /// Those of one batch come from the same members and the earlier batches, and make one step.
  std::size_t batch = 0;
  /// A stronger lemma about the same thing is in its batch.
  bool isSuperseded = false;
  /// It names an atom of the lemma at this position.
  std::optional<std::size_t> names;
};

/// All ways to choose `size` of `count` things.
std::vector<Choice> choices(std::size_t count, std::size_t size) {
  if (size == 0) return {{}};
  std::vector<Choice> all;
  for (const Choice& start : choices(count, size - 1)) {
    for (std::size_t next = start.empty() ? 0 : start.back() + 1; next < count; ++next)
      all.emplace_back(start).push_back(next);
  }
  return all;
}

bool supersedes(const Lemma& strong, const Lemma& weak) {
  if (strong.subject != weak.subject || strong.kind != weak.kind || strong.witness != weak.witness)
    return false;
  if (strong.when != weak.when)
    return strong.when == Lemma::When::Always && strong.count == weak.count;
  if (strong.step != weak.step) return false;
  return strong.kind == Lemma::Kind::AtLeast ? strong.count > weak.count
                                             : strong.count < weak.count;
}

bool isIntroduction(const Member& member) {
  return member.statement != nullptr && member.statement->introduces != nullptr;
}

class ArgumentSearch {
 public:
  ArgumentSearch(Dossier& dossier, const Inquiry& inquiry, Reasoner& reasoner)
      : reasoner_(reasoner), source_(dossier, inquiry, reasoner.scope()) {
    for (const Member& member : inquiry.members) {
      (member.isPart()          ? parts_
       : isIntroduction(member) ? introductions_
                                : wholes_)
          .push_back(member);
    }
    // The goal sets the scene, and the scope has the last word.
    std::ranges::stable_sort(wholes_, {}, [](const Member& member) {
      return member.statement == nullptr ? 2 : member.statement->constraint == nullptr ? 0 : 1;
    });
  }

  std::vector<Derivation> run() {
    reasoner_.allow(budgets::kArgument);
    std::optional<Choice> last = wholes_.size() <= kMostMembers ? reasonForwards() : std::nullopt;
    reasoner_.allow(budgets::kArgument);
    std::vector<Derivation> steps = last ? traceBack(*last) : std::vector<Derivation>{};
    if ((steps.empty() || steps.size() > budgets::kSteps) && wholes_.size() <= kLastResort) {
      known_.clear();
      reasoner_.allow(budgets::kArgument);
      steps = traceBack(choices(wholes_.size(), wholes_.size()).front());
    }
    return steps.size() <= budgets::kSteps ? steps : std::vector<Derivation>{};
  }

 private:
  [[nodiscard]] Assumptions given(const Choice& choice) const {
    Assumptions assumed = assumptionsOf(parts_);
    for (const Member& member : introductions_) assumed.push_back(member.assumption);
    for (const Known& each : known_) assumed.push_back(each.candidate.assumption);
    for (const std::size_t at : choice) assumed.push_back(wholes_[at].assumption);
    return assumed;
  }

  /// The members that contradict what is known in the end.
  std::optional<Choice> reasonForwards() {
    if (wholes_.size() < 2) return std::nullopt;
    dropEvident();
    while (!isOutOfBudget_) {
      bool learnt = false;
      for (const Choice& choice : choices(wholes_.size(), 1)) {
        if (const auto last = contradiction(1)) return last;
        learnt = (!wholes_[choice.front()].isLimit() && learn(choice)) || learnt;
      }
      if (learnt || nameAnAtom()) continue;
      if (learn(declarations())) continue;
      if (const auto last = contradiction(2)) return last;
      if (std::ranges::none_of(choices(wholes_.size(), 2),
                               [this](const Choice& pair) { return learn(pair); }))
        break;
    }
    reasoner_.allow(budgets::kArgument);
    for (std::size_t size = 1; size <= kLastResort; ++size) {
      if (const auto last = contradiction(size)) return last;
    }
    return std::nullopt;
  }

  /// Many of them together are still easy to follow, as when sigs are counted.
  [[nodiscard]] Choice declarations() const {
    Choice choice;
    for (std::size_t at = 0; at < wholes_.size(); ++at) {
      if (wholes_[at].isDeclaration()) choice.push_back(at);
    }
    return choice;
  }

  std::optional<Choice> contradiction(std::size_t size) {
    if (size == 1 && std::exchange(knownWhenTried_, known_.size()) == known_.size()) return {};
    for (const Choice& choice : choices(wholes_.size(), size)) {
      if (reasoner_.refutes(given(choice))) return choice;
    }
    return std::nullopt;
  }

  /// Takes the candidates that follow out of the source.
  std::vector<Candidate> takeImplied(const Assumptions& assumed) {
    std::vector<Candidate>& open = source_.candidates;
    Assumptions asked;
    for (const Candidate& candidate : open) asked.push_back(candidate.assumption);
    const auto positions = reasoner_.implied(assumed, asked);
    isOutOfBudget_ = !positions;
    std::vector<Candidate> taken;
    if (!positions) return taken;
    for (const std::size_t at : *positions) taken.push_back(open[at]);
    for (auto at = positions->rbegin(); at != positions->rend(); ++at)
      open.erase(open.begin() + static_cast<std::ptrdiff_t>(*at));
    return taken;
  }

  /// What holds by the shape of an instance needs no step.
  void dropEvident() { takeImplied({}); }

  bool learn(const Choice& choice) {
    const auto [tried, isNew] = knownWhenAsked_.try_emplace(choice, 0);
    if (isOutOfBudget_ || (!isNew && tried->second == known_.size())) return false;
    std::vector<Candidate> found = takeImplied(given(choice));
    const auto guards = std::ranges::stable_partition(
        found, [](const Candidate& each) { return each.lemma.stops == nullptr; });
    // That a guard never holds is worth a step of its own, after the invariant that is its reason.
    addBatch(choice, {found.begin(), guards.begin()});
    for (const Candidate& guard : guards) {
      for (Known& each : known_) {
        each.isSuperseded |= each.candidate.lemma.kind == Lemma::Kind::NeverFires &&
                             each.candidate.lemma.subject == guard.lemma.stops->name;
      }
      addBatch(choice, {&guard, 1});
    }
    tried->second = known_.size();
    return !found.empty();
  }

  void addBatch(const Choice& choice, std::span<const Candidate> lemmas) {
    for (const Candidate& candidate : lemmas) {
      // The least count that will do is the one to tell, so those all stay.
      const bool isSuperseded = std::ranges::any_of(lemmas, [&](const Candidate& other) {
        return supersedes(other.lemma, candidate.lemma) &&
               (other.lemma.kind != Lemma::Kind::AtLeast ||
                other.lemma.when != candidate.lemma.when);
      });
      known_.push_back({candidate, batches_.size(), isSuperseded});
    }
    batches_.push_back(choice);
  }

  /// Of a set that has an atom, and is not known to have a witness.
  bool nameAnAtom() {
    if (witnessCount_ == budgets::kWitnesses || isOutOfBudget_) return false;
    std::vector<std::size_t> sets;
    for (std::size_t at = 0; at < known_.size(); ++at) {
      const Candidate& candidate = known_[at].candidate;
      if (candidate.lemma.kind == Lemma::Kind::AtLeast && candidate.lemma.count == 1 &&
          candidate.term != nullptr && candidate.term->arity == 1 &&
          !hasWitness(candidate.lemma.subject))
        sets.push_back(at);
    }
    if (sets.empty()) return false;
    // Most is known of an atom that another leads to, and least of one in a sig with subsigs.
    const std::size_t chosen = std::ranges::min(sets, {}, [&](std::size_t at) {
      const Expr& term = *known_[at].candidate.term;
      return term.op != Op::SigRef ? 0 : term.sig->children.empty() ? 1 : 2;
    });
    known_.push_back(
        {source_.addWitness(known_[chosen].candidate), known_[chosen].batch, false, chosen});
    ++witnessCount_;
    dropEvident();
    learn({});
    return true;
  }

  [[nodiscard]] bool hasWitness(const std::string& set) const {
    return std::ranges::any_of(known_, [&](const Known& each) {
      const Lemma& lemma = each.candidate.lemma;
      return lemma.subject == set && (lemma.kind == Lemma::Kind::Has || each.names);
    });
  }

  /// What one step is made of. The last step has the batch after all others.
  struct Draft {
    std::set<std::size_t> lemmas;
    std::set<std::size_t> usedLemmas;
    std::vector<const Member*> members;
  };

  /// Adds to the draft a minimal set of what may be cited that contradicts `denial`.
  bool cite(Draft& draft, std::size_t batch, const Assumptions& denial) {
    std::vector<const Member*> members;
    for (const Member& part : parts_) members.push_back(&part);
    for (const std::size_t at : batches_[batch]) members.push_back(&wholes_[at]);
    std::vector<std::size_t> lemmas;
    for (std::size_t at = known_.size(); at-- > 0;) {
      if (known_[at].batch < batch && !known_[at].isSuperseded) lemmas.push_back(at);
    }
    // A lemma that is used anyway costs nothing.
    std::ranges::stable_partition(lemmas, [&](std::size_t at) { return !isUsed(at); });
    Assumptions candidates;
    for (const std::size_t at : lemmas) candidates.push_back(known_[at].candidate.assumption);
    for (const Member& member : introductions_) members.push_back(&member);
    const bool prefersLemmas = isGuard(draft);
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
    return !draft.lemmas.empty() && known_[*draft.lemmas.begin()].candidate.lemma.stops != nullptr;
  }

  [[nodiscard]] bool isUsed(std::size_t lemma) const {
    const auto draft = drafts_.find(known_[lemma].batch);
    return draft != drafts_.end() && draft->second.lemmas.contains(lemma);
  }

  void use(Draft& user, std::size_t lemma) {
    user.usedLemmas.insert(lemma);
    need(lemma);
  }

  /// A lemma about a witness needs the one that names it.
  void need(std::size_t lemma) {
    if (!drafts_[known_[lemma].batch].lemmas.insert(lemma).second) return;
    if (known_[lemma].names) need(*known_[lemma].names);
    for (std::size_t at = 0; at < lemma; ++at) {
      if (isAboutWitness(lemma, at)) need(at);
    }
  }

  [[nodiscard]] bool isAboutWitness(std::size_t lemma, std::size_t naming) const {
    return known_[naming].names && lemma != naming &&
           mentions(subjectOf(known_[lemma].candidate.assumption),
                    subjectOf(known_[naming].candidate.assumption).operand(0).variable);
  }

  /// A witness that no other lemma speaks of needs no name.
  [[nodiscard]] Lemma shown(std::size_t lemma) const {
    Lemma told = known_[lemma].candidate.lemma;
    const bool isSpokenOf = std::ranges::any_of(drafts_, [&](const auto& draft) {
      return std::ranges::any_of(draft.second.lemmas,
                                 [&](std::size_t other) { return isAboutWitness(other, lemma); });
    });
    if (known_[lemma].names && !isSpokenOf) told.witness.clear();
    return told;
  }

  static const Expr& subjectOf(const Assumption& assumption) {
    const Claim* claim = std::get_if<Claim>(&assumption);
    return claim != nullptr ? *claim->formula : *std::get<Tally>(assumption).expression;
  }

  std::vector<Derivation> traceBack(const Choice& last) {
    drafts_.clear();
    const std::size_t end = batches_.size();
    batches_.push_back(last);
    if (!cite(drafts_[end], end, {})) return {};
    std::size_t guards = 0;
    for (std::size_t at = 0; at < known_.size() && guards < budgets::kListed - 1; ++at) {
      if (known_[at].candidate.lemma.stops == nullptr || known_[at].isSuperseded) continue;
      need(at);
      ++guards;
    }
    for (auto draft = std::next(drafts_.rbegin()); draft != drafts_.rend(); ++draft) {
      for (const std::size_t lemma : std::set(draft->second.lemmas)) {
        if (!known_[lemma].names &&
            !cite(draft->second, draft->first, {denied(known_[lemma].candidate.assumption)}))
          return {};
      }
    }
    inlineDeclarations();
    return derivations();
  }

  /// A step that only spells out one declaration or limit gives way to citing that where it is
  /// used.
  void inlineDeclarations() {
    const auto isNaming = [&](std::size_t lemma) { return known_[lemma].names.has_value(); };
    for (auto draft = drafts_.begin(); std::next(draft) != drafts_.end();) {
      const auto& [lemmas, usedLemmas, members] = draft->second;
      const auto isPlain = [](const Member* each) {
        return each->isDeclaration() || each->isLimit();
      };
      const auto isOther = [&](const Member* each) {
        return !isPlain(each) && !isIntroduction(*each);
      };
      if (std::ranges::count_if(members, isPlain) != 1 || std::ranges::any_of(members, isOther) ||
          !std::ranges::all_of(usedLemmas, isNaming) || std::ranges::any_of(lemmas, isNaming) ||
          isGuard(draft->second)) {
        ++draft;
        continue;
      }
      for (auto later = std::next(draft); later != drafts_.end(); ++later) {
        Draft& user = later->second;
        const auto isInlined = [&](std::size_t lemma) {
          return known_[lemma].batch == draft->first;
        };
        if (std::erase_if(user.usedLemmas, isInlined) == 0) continue;
        user.usedLemmas.insert(usedLemmas.begin(), usedLemmas.end());
        for (const Member* member : members) {
          if (std::ranges::count(user.members, member) == 0) user.members.push_back(member);
        }
      }
      draft = drafts_.erase(draft);
    }
  }

  [[nodiscard]] std::vector<Derivation> derivations() const {
    std::vector<Derivation> steps;
    if (!introductions_.empty()) {
      Derivation& first = steps.emplace_back();
      for (const Member& member : introductions_) {
        if (std::ranges::count(first.inference.cited, *member.citation) == 0)
          first.inference.cited.push_back(*member.citation);
      }
      first.premises = first.conclusions = assumptionsOf(introductions_);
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
      if (isIntroduction(*member)) {
        earlier.insert(0);
      } else if (member->citation) {
        step.inference.cited.push_back(*member->citation);
      }
    }
    for (const std::size_t lemma : draft.usedLemmas) {
      step.premises.push_back(known_[lemma].candidate.assumption);
      earlier.insert(positions.at(known_[lemma].batch));
    }
    step.inference.earlier.assign(earlier.begin(), earlier.end());
    for (const std::size_t lemma : draft.lemmas) {
      const auto saysMore = [&](std::size_t other) {
        return known_[other].names == lemma ||
               supersedes(known_[other].candidate.lemma, known_[lemma].candidate.lemma);
      };
      if (!known_[lemma].names) step.conclusions.push_back(known_[lemma].candidate.assumption);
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
  LemmaSource source_;
  std::vector<Member> introductions_;
  std::vector<Member> wholes_;
  std::vector<Member> parts_;
  std::vector<Known> known_;
  std::vector<Choice> batches_;
  std::map<Choice, std::size_t> knownWhenAsked_;
  std::size_t knownWhenTried_ = SIZE_MAX;
  std::size_t witnessCount_ = 0;
  bool isOutOfBudget_ = false;
  std::map<std::size_t, Draft> drafts_;
};

}  // namespace

std::vector<Derivation> findArgument(Dossier& dossier, const Inquiry& inquiry) {
  // The command's own scope is far cheaper to search, but what is found there may lean on it.
  if (inquiry.roomy && std::ranges::none_of(inquiry.members, &Member::isLimit)) {
    std::vector<Derivation> steps = ArgumentSearch(dossier, inquiry, *inquiry.asked).run();
    inquiry.roomy->allow(budgets::kArgument);
    if (std::ranges::all_of(
            steps, [&](const Derivation& step) { return isConfirmedBy(*inquiry.roomy, step); }))
      return steps;
  }
  return ArgumentSearch(dossier, inquiry, inquiry.widest()).run();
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
