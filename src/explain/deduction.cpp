// The forward half of an argument. Each member of the conflict in turn yields every simple lemma
// that follows from it and those known so far. When that stalls, an atom of a set that is known to
// have one gets a name, or two members are taken together.

#include "explain/deduction.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "explain/budgets.hpp"

namespace assay::explain {
namespace {

constexpr std::size_t kMostMembers = 12;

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

class Deducer {
 public:
  Deducer(Dossier& dossier, const Inquiry& inquiry, Reasoner& reasoner)
      : reasoner_(reasoner), source_(dossier, inquiry, reasoner.scope()) {
    for (const Member& member : inquiry.members) {
      (member.isPart()           ? found_.parts
       : member.isIntroduction() ? found_.introductions
                                 : found_.wholes)
          .push_back(member);
    }
    // The goal sets the scene, and the scope has the last word.
    std::ranges::stable_sort(found_.wholes, {}, [](const Member& member) {
      return member.statement == nullptr ? 2 : member.statement->constraint == nullptr ? 0 : 1;
    });
  }

  Deduction run() && {
    reasoner_.allow(budgets::kArgument);
    if (found_.wholes.size() <= kMostMembers) found_.last = reasonForwards();
    return std::move(found_);
  }

 private:
  [[nodiscard]] Assumptions given(const Choice& choice) const {
    Assumptions assumed = assumptionsOf(found_.parts);
    for (const Member& member : found_.introductions) assumed.push_back(member.assumption);
    for (const Known& each : found_.known) assumed.push_back(each.candidate.assumption);
    for (const std::size_t at : choice) assumed.push_back(found_.wholes[at].assumption);
    return assumed;
  }

  /// The members that contradict what is known in the end.
  std::optional<Choice> reasonForwards() {
    if (found_.wholes.size() < 2) return std::nullopt;
    dropEvident();
    std::vector<Choice> pairs = choices(found_.wholes.size(), 2);
    std::ranges::stable_partition(
        pairs, [&](const Choice& pair) { return !found_.wholes[pair[1]].isLimit(); });
    while (!isOutOfBudget_) {
      bool learnt = false;
      for (const Choice& choice : choices(found_.wholes.size(), 1)) {
        if (auto last = contradiction(1)) return last;
        learnt = (!found_.wholes[choice.front()].isLimit() && learn(choice)) || learnt;
      }
      if (learnt || nameAnAtom()) continue;
      if (learn(declarations())) continue;
      if (auto last = contradiction(2)) return last;
      if (std::ranges::none_of(pairs, [this](const Choice& pair) { return learn(pair); })) break;
    }
    reasoner_.allow(budgets::kArgument);
    for (std::size_t size = 1; size <= kLastResort; ++size) {
      if (auto last = contradiction(size)) return last;
    }
    return std::nullopt;
  }

  /// Many of them together are still easy to follow, as when sigs are counted.
  [[nodiscard]] Choice declarations() const {
    Choice choice;
    for (std::size_t at = 0; at < found_.wholes.size(); ++at) {
      if (found_.wholes[at].isDeclaration()) choice.push_back(at);
    }
    return choice;
  }

  std::optional<Choice> contradiction(std::size_t size) {
    if (size == 1 && std::exchange(knownWhenTried_, found_.known.size()) == found_.known.size())
      return {};
    for (const Choice& choice : choices(found_.wholes.size(), size)) {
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
    if (isOutOfBudget_ || (!isNew && tried->second == found_.known.size())) return false;
    std::vector<Candidate> found = takeImplied(given(choice));
    const auto guards = std::ranges::stable_partition(
        found, [](const Candidate& each) { return each.lemma.stops == nullptr; });
    // That a guard never holds is worth a step of its own, after the invariant that is its reason.
    addBatch(choice, {found.data(), found.size() - guards.size()});
    for (const Candidate& guard : guards) {
      for (Known& each : found_.known) {
        each.isSuperseded |= each.candidate.lemma.kind == Lemma::Kind::NeverFires &&
                             each.candidate.lemma.subject == guard.lemma.stops->name;
      }
      addBatch(choice, {&guard, 1});
    }
    tried->second = found_.known.size();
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
      found_.known.push_back({candidate, found_.batches.size(), isSuperseded});
    }
    found_.batches.push_back(choice);
  }

  /// Of a set that has an atom, and is not known to have a witness.
  bool nameAnAtom() {
    if (witnessCount_ == budgets::kWitnesses || isOutOfBudget_) return false;
    std::vector<std::size_t> sets;
    for (std::size_t at = 0; at < found_.known.size(); ++at) {
      const Candidate& candidate = found_.known[at].candidate;
      if (candidate.lemma.kind == Lemma::Kind::AtLeast && candidate.lemma.count == 1 &&
          candidate.term != nullptr && candidate.term->arity == 1 &&
          !hasWitness(candidate.lemma.subject))
        sets.push_back(at);
    }
    if (sets.empty()) return false;
    // Most is known of an atom that another leads to, and least of one in a sig with subsigs.
    const std::size_t chosen = std::ranges::min(sets, {}, [&](std::size_t at) {
      const Expr& term = *found_.known[at].candidate.term;
      return term.op != Op::SigRef ? 0 : term.sig->children.empty() ? 1 : 2;
    });
    found_.known.push_back({source_.addWitness(found_.known[chosen].candidate),
                            found_.known[chosen].batch, false, chosen});
    ++witnessCount_;
    dropEvident();
    learn({});
    return true;
  }

  [[nodiscard]] bool hasWitness(const std::string& set) const {
    return std::ranges::any_of(found_.known, [&](const Known& each) {
      const Lemma& lemma = each.candidate.lemma;
      return lemma.subject == set && (lemma.kind == Lemma::Kind::Has || each.names);
    });
  }

  Reasoner& reasoner_;
  LemmaSource source_;
  Deduction found_;
  std::map<Choice, std::size_t> knownWhenAsked_;
  std::size_t knownWhenTried_ = SIZE_MAX;
  std::size_t witnessCount_ = 0;
  bool isOutOfBudget_ = false;
};

}  // namespace

Deduction deduce(Dossier& dossier, const Inquiry& inquiry, Reasoner& reasoner) {
  return Deducer(dossier, inquiry, reasoner).run();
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

}  // namespace assay::explain
