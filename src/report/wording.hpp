#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "driver/result.hpp"
#include "prose/story.hpp"

// The words and the short list that all the views share.

namespace assay {

constexpr std::string_view kVerifiedClaim =
    "every selected command then behaves as expected, within the commands' scopes";

std::string_view programVersion();

/// As JSON spells them.
std::string_view nameOf(Severity severity);
std::string_view nameOf(Verdict verdict);
std::string_view nameOf(SuspectKind kind);
std::string_view nameOf(Ending ending);

/// "ok", "FAILED", "undecided" or "error"
std::string_view wordFor(Status status);
Status statusOf(const CommandResult& command);

/// "found a counterexample"
std::string outcomeOf(const CommandResult& command);
/// The same, or with how many more there are
std::string outcomeOf(const Result& result, const CommandResult& command);
/// The command as written, on one line and without its body: "check Acyclic for 5"
std::string synopsisOf(const Sources& sources, const Command& command);
/// What the first instance shown for the command is: "counterexample" or "instance".
std::string_view instanceWord(const Command& command);
/// "85%", or the published method's "1.58"
std::string weightOf(const Suspect& suspect);
/// "confidence 85%" or "score 1.58"
std::string confidenceOf(const Suspect& suspect);

/// The headline, confidence, reason and correction, a line each, for views without a layout.
std::string accountOf(const Model& model, const Suspect& suspect);

/// "1 fix", "2 fixes"
std::string counted(std::size_t count, std::string_view one, std::string_view many);
/// `file:line:column`, unescaped.
std::string placeOf(const Sources& sources, Span span);
/// "line 7" in the main file, and `placeOf` in the others.
std::string briefPlaceOf(const Sources& sources, Span span);

/// The best `most` suspects that are credible and not nested in a better one. The first `mistakes`
/// are separate answers, and always credible.
std::vector<const Suspect*> shortList(const std::vector<Suspect>& suspects, std::size_t most,
                                      std::size_t mistakes = 1);

}  // namespace assay
