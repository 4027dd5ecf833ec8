#pragma once

#include "report/json_values.hpp"

// The JSON report, with what only the page needs added; page/report.d.ts describes it.

namespace assay {

/// For a page that is a file: the first exhibits of each command, each with a `drawing`.
Json filePageData(const Result& result, const Stop& stop);

/// For a page that can have graphs laid out when it needs them: each exhibit has its whole `graph`.
Json livePageData(const Result& result);

/// One more exhibit for such a page: the one that was found last for the command.
Json lastExhibitData(const Result& result, const CommandResult& command);

}  // namespace assay
