#pragma once

#include <span>
#include <string>

#include "driver/result.hpp"
#include "report/terminal.hpp"

namespace assay {

/// What is kept of a result once it has been printed, for the table after several models.
struct Summary {
  std::string path;
  Status status = Status::AsExpected;
  std::size_t passed = 0;
  std::size_t commands = 0;
  /// The first error, or the place of the first suspect.
  std::string remark;
};

Summary summarize(const Result& result);

/// The line that introduces one of several models.
std::string renderBanner(const std::string& path, const TextStyle& style);
std::string renderSummaries(std::span<const Summary> summaries, const TextStyle& style);

}  // namespace assay
