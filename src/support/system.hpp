// What the WebAssembly build asks its host for, in wasm/system.cpp, like `runChild`.

#pragma once

#include <cstddef>
#include <optional>

namespace assay {

#ifdef __EMSCRIPTEN__
constexpr bool kHasThreads = false;
#else
constexpr bool kHasThreads = true;
#endif

/// Whether a read would return at once, after waiting at most so long for that. A negative
/// time sets no limit.
bool awaitInput(int descriptor, int milliseconds);

bool hasEnded(int process);

/// Absent unless it is a terminal, and 0 if that does not say.
std::optional<std::size_t> terminalWidth(int descriptor);

/// How many levels of an expression the stack has room for.
unsigned deepestNesting();

}  // namespace assay
