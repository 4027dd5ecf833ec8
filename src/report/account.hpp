#pragma once

#include <string>
#include <vector>

#include "driver/result.hpp"
#include "prose/sentence.hpp"

namespace assay {

/// All that is said of one command besides its suspects, in the words that every view shares.
struct Account {
  /// One sentence without its full stop, or empty.
  std::string summary;
  std::vector<Sentence> steps;
  /// What cannot hold together: in the command, or else with its assertion.
  std::vector<Note> conflict;
  struct NearMiss {
    Sentence sentence;
    const Instance* instance = nullptr;
  };
  std::vector<NearMiss> nearMisses;
  std::vector<std::string> findings;
};

Account accountOf(const Result& result, const CommandResult& command);

/// The summary or the numbered steps, and the findings, a line each.
std::string linesOf(const Account& account);
/// A note for each place of each step, or else the conflict.
std::vector<Note> notesOf(const Account& account);

}  // namespace assay
