#pragma once

#include <cstddef>

#include "report/json_values.hpp"
#include "report/viewpoint.hpp"

namespace assay {

/// Of one command, in a page that is a file.
constexpr std::size_t kMostExhibits = 100;

/// The JSON report, with what only the page needs added; page/report.d.ts describes it.
Json pageDataOf(const Result& result, const Viewpoint& viewpoint, const Stop& stop,
                std::size_t mostExhibits = kMostExhibits);

/// Only the `exhibit` that was found last for the command, with `drawings` and `whyNoDrawings`.
Json lastExhibitDataOf(const Result& result, const CommandResult& command,
                       const Viewpoint& viewpoint);

}  // namespace assay
