#pragma once

#include <vector>

#include "driver/request.hpp"

namespace assay {

/// Errors for where the model is more than the request's handout with its suspect paragraphs filled
/// in. Comments and layout do not count. Throws `ModelError` if the handout cannot be used.
std::vector<Diagnostic> departuresFromHandout(const Model& submission, const Request& request,
                                              const Stop& stop);

}  // namespace assay
