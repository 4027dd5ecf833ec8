// A best-first search over versions of one paragraph, in the manner of least-cost error repair in
// parsers, but with the type checker as the judge. Each step undoes one slip near the first error.
// A version that still has an error is edited further only if the front end gets further in it.
//
// The search does not end with the first version that compiles, since the rivals say how sure one
// can be of it. It ends when all that is left is much dearer, or when its work is spent.

#include "amend/search.hpp"

#include <algorithm>
#include <deque>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <queue>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "amend/distant_edits.hpp"
#include "amend/examiner.hpp"
#include "syntax/parser.hpp"

namespace assay::amend {
namespace {

/// How far the front end came, in terms of the original text. More is further.
using Progress = std::tuple<Fault::Stage, std::uint32_t, std::int64_t>;

Progress progressOf(const Fault& fault, const Revision& revision) {
  const Span span = beforeEdits(fault.span, revision.edits());
  return {fault.stage, span.end, -static_cast<std::int64_t>(span.begin)};
}

/// A version that has an error.
struct Version {
  Correction correction;
  Fault fault;
  /// These are made when its turn comes.
  std::unique_ptr<SourceFile> file;
  std::unique_ptr<TokenList> tokens;
  std::vector<Proposal> proposals;
};

struct Turn {
  Cost cost = 0;
  std::size_t version = 0;
  /// The next of its proposals.
  std::size_t proposal = 0;

  bool operator>(const Turn& other) const {
    return std::tie(cost, version) > std::tie(other.cost, other.version);
  }
};

Vocabulary vocabularyFor(Reloader& reloader, const assay::Module* module, const Region& region) {
  const SourceFile& file = reloader.sources().file(region.span.file);
  if (module != nullptr)
    return {module,
            *module->tree,
            file,
            reloader.dialect(),
            {module->file, region.span.begin, region.span.end}};

  reloader.charge(std::ssize(file.text()));
  std::vector<Diagnostic> ignored;
  return {nullptr, syntax::parseModule(file, region.span.file, reloader.dialect(), ignored), file,
          reloader.dialect(), region.span};
}

/// An edit must not make text compile by turning it into a comment.
std::size_t commentMarksIn(std::string_view text) {
  std::size_t marks = 0;
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at - 1] == '/' ? text[at] == '/' || text[at] == '*'
                            : text[at - 1] == '-' && text[at] == '-')
      ++marks;
  }
  return marks;
}

/// The same for two corrections that differ only in their blanks.
std::string tokensOf(const Correction& correction, Dialect dialect) {
  const SourceFile file("", correction.revision.text());
  std::string joined;
  for (const syntax::Token& token : syntax::tokenize(file, {}, dialect).tokens)
    joined.append(token.text) += ' ';
  for (const TextEdit& edit : correction.elsewhere)
    joined += std::to_string(edit.span.begin) + edit.text;
  return joined;
}

class ParagraphSearch {
 public:
  ParagraphSearch(Reloader& reloader, const Reloaded& state, const Region& region,
                  std::int64_t work)
      : reloader_(reloader),
        region_(region),

        floor_(std::max<std::int64_t>(0, reloader.workLeft() - work)),
        examiner_(reloader, state, region),
        vocabulary_(vocabularyFor(reloader, examiner_.module(), region)) {}

  std::vector<Correction> run(const TokenList& file) && {
    Correction written{Revision(std::string(reloader_.sources().text(region_.span)))};
    const std::optional<Fault> fault = examiner_.examine(written);
    if (!fault) return {};
    seen_.emplace(written.revision.text(), 0);
    Version& root = versions_.emplace_back(Version{std::move(written), *fault});
    expand(root);
    for (Correction& distant :
         distantCorrections(file, region_, root.fault, vocabulary_, *root.tokens)) {
      if (hasWork() && distant.slips <= limitFor(distant) && !examiner_.examine(distant))
        keep(std::move(distant));
    }
    schedule(0, 0);
    while (!turns_.empty() && hasWork()) {
      reloader_.stop().check();
      const Turn turn = turns_.top();
      turns_.pop();
      take(turn);
    }
    for (Correction& each : found_) each.otherFlaws -= leastOtherFlaws_;
    std::ranges::stable_sort(found_, {}, &Correction::cost);
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool hasWork() const { return reloader_.workLeft() > floor_; }

  /// The most that the slips of a correction which goes on from this one may cost.
  [[nodiscard]] Cost limitFor(const Correction& correction) const {
    const Cost unexplained = kUnexplained + correction.expected + kMargin / 2;
    return found_.empty() ? unexplained : std::min(unexplained, best_ - leastOtherFlaws_ + kMargin);
  }

  void take(const Turn& turn) {
    Version& version = versions_[turn.version];
    const Cost room = limitFor(version.correction) - version.correction.slips;
    if (!version.tokens) {
      if (room < slips::kWrongCase) return;
      expand(version);
      return schedule(turn.version, 0);
    }
    const Proposal& proposal = version.proposals[turn.proposal];
    if (proposal.cost > room) return;
    schedule(turn.version, turn.proposal + 1);
    attempt(version, proposal);
  }

  void expand(Version& version) {
    version.file = std::make_unique<SourceFile>("", version.correction.revision.text());
    version.tokens = std::make_unique<TokenList>(*version.file, reloader_.dialect());
    version.proposals = Proposer(*version.tokens, version.fault, vocabulary_,
                                 limitFor(version.correction) - version.correction.slips)
                            .run();
    reloader_.charge(budgets::kEachLoad + std::ssize(version.file->text()) +
                     budgets::kEachProposal * std::ssize(version.proposals));
  }

  void schedule(std::size_t index, std::size_t proposal) {
    const Version& version = versions_[index];
    if (proposal == version.proposals.size()) return;
    turns_.push(
        {version.correction.slips - version.correction.expected + version.proposals[proposal].cost,
         index, proposal});
  }

  void attempt(const Version& version, const Proposal& proposal) {
    const std::optional<std::vector<TextEdit>> edits = editsOf(*version.tokens, proposal.splices);
    if (!edits) return;
    const Correction& parent = version.correction;
    Correction next{.revision = parent.revision.after(*edits),
                    .steps = parent.steps,
                    .slips = parent.slips + proposal.cost,
                    .expected = parent.expected};
    if (commentMarksIn(next.revision.text()) > commentMarksIn(parent.revision.text())) return;
    const auto [known, isNew] = seen_.try_emplace(next.revision.text(), next.slips);
    if (!isNew && known->second <= next.slips) return;
    known->second = next.slips;
    next.steps.push_back({proposal.slip, proposal.lesson});
    const std::optional<Fault> fault = examiner_.examine(next);
    if (!fault) return keep(std::move(next));

    const Progress progress = progressOf(*fault, next.revision);
    if (progress <= progressOf(version.fault, parent.revision)) return;
    next.expected =
        cheapest_
            .try_emplace(
                progress,
                parent.expected +
                    std::min(proposal.cost, allowanceFor(next, edits->front().span.begin, *fault)))
            .first->second;
    next.expected = std::min(next.expected, next.slips);
    turns_.push({next.slips - next.expected + slips::kWrongCase, versions_.size()});
    versions_.push_back({std::move(next), *fault});
  }

  /// What it is worth that the error after an edit at `edited` is another one, and not the same in
  /// a new guise.
  static Cost allowanceFor(const Correction& correction, std::uint32_t edited, const Fault& fault) {
    const auto touchesFault = [&](Span change) { return touch(change, fault.span); };
    if (std::ranges::any_of(correction.revision.changes(), touchesFault)) return 0;
    const std::size_t lineEnd =
        correction.revision.text().find('\n', std::min(edited, fault.span.end));
    const bool atEnd = fault.span.end == correction.revision.text().size();
    return lineEnd < std::max(edited, fault.span.begin) && !atEnd ? kFurtherLine : kFurtherOnLine;
  }

  void keep(Correction correction) {
    best_ = std::min(best_, correction.cost());
    leastOtherFlaws_ = std::min(leastOtherFlaws_, correction.otherFlaws);
    const auto [place, isNew] =
        placeOf_.try_emplace(tokensOf(correction, reloader_.dialect()), found_.size());
    if (isNew) {
      found_.push_back(std::move(correction));
    } else if (correction.cost() < found_[place->second].cost()) {
      found_[place->second] = std::move(correction);
    }
  }

  Reloader& reloader_;
  const Region& region_;
  /// The work that must be left over for other paragraphs.
  std::int64_t floor_;
  Examiner examiner_;
  Vocabulary vocabulary_;

  std::deque<Version> versions_;
  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns_;
  /// The least cost at which each text was reached.
  std::unordered_map<std::string, Cost> seen_;
  /// `Correction::expected` of the first version that came so far.
  std::map<Progress, Cost> cheapest_;
  std::vector<Correction> found_;
  /// In `found_`, by `tokensOf`.
  std::unordered_map<std::string, std::size_t> placeOf_;
  Cost best_ = std::numeric_limits<Cost>::max();
  Cost leastOtherFlaws_ = std::numeric_limits<Cost>::max();
};

}  // namespace

std::vector<Correction> searchCorrections(Reloader& reloader, const Reloaded& state,
                                          const TokenList& file, const Region& region,
                                          std::int64_t work) {
  return ParagraphSearch(reloader, state, region, work).run(file);
}

}  // namespace assay::amend
