#pragma once

#include <emscripten/val.h>

namespace assay {

/// The object that JavaScript gave as `host`; web/engine/engine.ts declares its members.
inline emscripten::val host() { return emscripten::val::module_property("host"); }

}  // namespace assay
