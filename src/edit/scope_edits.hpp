#pragma once

#include <string>

#include "edit/fix.hpp"
#include "model/model.hpp"

namespace assay {

/// The number of atoms that a command without a number gives each top-level sig.
constexpr int kImpliedScope = 3;

/// The clause with the overall scope spelled out, so that entries can be added to it.
ScopeClause withOverall(ScopeClause clause);
ScopeClause withBitWidth(ScopeClause clause, int bits);

/// The command's `for` clause with the numbers of `wanted`, which may add entries to it.
std::string spellScope(const Model& model, const Command& command, const ScopeClause& wanted);

/// The edit that gives the command that clause.
Fix changeScope(const Model& model, const Command& command, const ScopeClause& wanted);

/// Whether the text is part of the command's `for` clause, or stands where one would.
bool isInScopeClause(const Model& model, const Command& command, Span span);

}  // namespace assay
