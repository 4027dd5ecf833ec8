#pragma once

#include "lsp/client.hpp"

namespace assay::lsp {

/// Shows the question that a round of a dialogue has found, or else its outcome, as a message with
/// buttons. A reply starts the next round, unless the model has changed meanwhile.
void showRound(Client& client, Workspace& workspace, const Document& document, Result result);

}  // namespace assay::lsp
