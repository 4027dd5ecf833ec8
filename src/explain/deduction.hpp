#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "explain/conflict.hpp"
#include "explain/lemmas.hpp"

namespace assay::explain {

/// Positions among the `wholes` of a deduction.
using Choice = std::vector<std::size_t>;

/// The most members that the last step may cite, if nothing shorter is found.
inline constexpr std::size_t kLastResort = 3;

struct Known {
  Candidate candidate;
  /// Those of one batch come from the same members and the earlier batches, and make one step.
  std::size_t batch = 0;
  /// A stronger lemma about the same thing is in its batch.
  bool isSuperseded = false;
  /// It names an atom of the lemma at this position.
  std::optional<std::size_t> names;
};

/// All that was found to follow from the members of a conflict. An argument needs little of it.
struct Deduction {
  /// The members that declare the goal's variables, the other statements and limits, and the parts.
  std::vector<Member> introductions;
  std::vector<Member> wholes;
  std::vector<Member> parts;
  std::vector<Known> known;
  /// The members that each batch comes from.
  std::vector<Choice> batches;
  /// Those that contradict what is known in the end. Absent if no few do.
  std::optional<Choice> last;
};

Deduction deduce(Dossier& dossier, const Inquiry& inquiry, Reasoner& reasoner);

/// Whether it says the same of the same thing, but of more steps or with a tighter count.
bool supersedes(const Lemma& strong, const Lemma& weak);

}  // namespace assay::explain
