#pragma once

#include "driver/result.hpp"
#include "report/terminal.hpp"

namespace assay {

/// The end of an audit's report: what each check rests on, and the findings by kind, worst first.
void writeAudit(Console& console, const Result& result);

}  // namespace assay
