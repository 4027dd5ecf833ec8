// An error is noticed at or after its cause, so edits are tried in a window that reaches further
// back than forward. They are the same whatever the message says: it is the compiler that picks
// among them.

#include "amend/proposer.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace assay::amend {

using enum syntax::TokenKind;

namespace {

bool unbalances(const TokenList& tokens, const Proposal& proposal) {
  Balance balance = tokens.balance();
  for (const Splice& splice : proposal.splices) {
    for (const char added : splice.text) countBracket(balance, added);
    for (std::size_t i = 0; i < splice.count; ++i)
      countBracket(balance, tokens[splice.first + i].text.front(), -1);
  }
  const auto unpaired = [](const Balance& each) {
    return std::abs(each[0]) + std::abs(each[1]) + std::abs(each[2]);
  };
  return unpaired(balance) > unpaired(tokens.balance());
}

}  // namespace

Proposer::Proposer(const TokenList& tokens, const Fault& fault, const Vocabulary& vocabulary,
                   Cost limit)
    : tokens_(tokens),
      fault_(fault),
      vocabulary_(vocabulary),
      limit_(limit),
      blamedBegin_(tokens.tokenAt(fault.span.begin)),
      blamedEnd_(std::clamp(tokens.tokenAt(fault.span.end), blamedBegin_,
                            blamedBegin_ + budgets::kWidest)),
      begin_(blamedBegin_ - std::min(blamedBegin_, budgets::kBefore)),
      end_(std::min(tokens.size(), blamedEnd_ + budgets::kAfter)) {
  for (std::size_t at = end_; at-- > 0 && names_.size() < budgets::kNames;) {
    const std::string_view name = tokens[at].text;
    // A variable whose declaration has lost its colon still follows its quantifier.
    const bool isQuantified =
        tokens.is(at, Name) && tokens.is(at - 1, All) && !vocabulary.has(name);
    const bool isHeading = tokens.is(at - 1, Pred) || tokens.is(at - 1, Fun) ||
                           tokens.is(at - 1, Fact) || tokens.is(at - 1, Assert) ||
                           tokens.is(at - 1, Sig);
    if ((isBeingDeclared(tokens, at) || isQuantified) && !isHeading &&
        std::ranges::count(names_, name, &Choice::name) == 0)
      names_.push_back({.name = std::string(name), .cost = choices::kVariable, .isVariable = true});
  }
  for (Choice& global : vocabulary.nearest(tokens)) names_.push_back(std::move(global));
}

std::vector<Proposal> Proposer::run() && {
  if (fault_.stage == Fault::Stage::Characters) {
    if (tokens_.is(blamedBegin_, kStray)) proposeCharacters(blamedBegin_);
  } else {
    if (fault_.stage == Fault::Stage::Grammar) {
      proposeClosers();
      proposeOpeners();
    }
    for (std::size_t at = 0; at < blamedBegin_; ++at) proposeWiderScope(at);
    for (std::size_t at = begin_; at <= end_; ++at) {
      proposeHabits(at);
      proposeOperators(at);
      proposeOperands(at);
      if (at == end_) break;
      proposeSpellings(at);
      proposeNames(at);
      proposeRemovals(at);
      proposeMoves(at);
      proposeBrackets(at);
      proposeGroups(at);
    }
    if (isUndeclared(blamedBegin_)) proposeDeclarations(blamedBegin_);
  }
  std::ranges::stable_sort(proposals_, {}, &Proposal::cost);
  return std::move(proposals_);
}

void Proposer::propose(Proposal proposal) {
  std::size_t distance = budgets::kBefore;
  for (const Splice& splice : proposal.splices) {
    const std::size_t last = splice.first + splice.count;
    const std::size_t before = blamedBegin_ - std::min(blamedBegin_, last);
    distance = std::min(distance, before + splice.first - std::min(splice.first, blamedEnd_));
  }
  proposal.cost += slips::kDistance * static_cast<Cost>(distance);
  if (proposal.cost <= limit_ && !unbalances(tokens_, proposal))
    proposals_.push_back(std::move(proposal));
}

void Proposer::insert(std::size_t at, std::string text, Cost cost, std::string_view lesson) {
  if (cost <= limit_) propose({cost, Slip::Missing, {{at, 0, std::move(text)}}, lesson});
}

void Proposer::proposeEverywhere(Proposal one) {
  const Splice& change = one.splices.front();
  Proposal all{one.cost, one.slip, {}, one.lesson};
  const std::vector<std::size_t> places = tokens_.placesOf(tokens_[change.first].text);
  if (places.size() > budgets::kRepetitions) return;
  for (const std::size_t at : places) all.splices.push_back({at, 1, change.text});
  // To be right in one place and wrong in another is a second slip.
  one.cost += slips::kRepeatedToken;
  if (all.splices.size() > 1) propose(std::move(one));
  propose(std::move(all));
}

void Proposer::replaceEverywhere(std::size_t at, const std::string& text, Cost cost, Slip slip) {
  if (cost <= limit_) proposeEverywhere({cost, slip, {{at, 1, text}}});
}

bool Proposer::isUndeclared(std::size_t at) const {
  if (!tokens_.is(at, Name)) return false;
  const bool isUnknown = fault_.stage == Fault::Stage::Meaning &&
                         (fault_.code == Code::UnknownName ||
                          fault_.code == Code::MissingQuantifier || fault_.code == Code::BadImport);
  if (isUnknown && at + 1 == blamedEnd_ && at == blamedBegin_) return true;
  return !vocabulary_.has(tokens_[at].text) && !isBeingDeclared(tokens_, at) &&
         std::ranges::count(names_, tokens_[at].text, &Choice::name) == 0;
}

}  // namespace assay::amend
