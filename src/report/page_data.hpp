#pragma once

#include "report/json_values.hpp"
#include "report/viewpoint.hpp"

namespace assay {

/// The JSON report, with what only the page needs added; page/report.d.ts describes it.
Json pageDataOf(const Result& result, const Viewpoint& viewpoint, const Stop& stop);

}  // namespace assay
