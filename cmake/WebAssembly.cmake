# Under Emscripten the libraries are compiled here, from the sources that scripts/wasm has fetched,
# as the targets that Dependencies.cmake finds elsewhere.
set(libraries ${PROJECT_BINARY_DIR}/libraries)
add_compile_options(-fwasm-exceptions -mbulk-memory -mnontrapping-fptoint -msign-ext)
add_link_options(-fwasm-exceptions)

add_library(headers INTERFACE)
target_include_directories(headers SYSTEM INTERFACE ${libraries}/include)
target_compile_definitions(headers INTERFACE FMT_HEADER_ONLY)
target_compile_options(headers INTERFACE "SHELL:-include ${PROJECT_SOURCE_DIR}/src/wasm/standard_library.hpp")
foreach(name fmt::fmt nlohmann_json::nlohmann_json CLI11::CLI11 Threads::Threads)
  add_library(${name} ALIAS headers)
endforeach()

set(CADICAL_INCLUDE_DIR ${libraries}/cadical/src)
file(GLOB sources ${CADICAL_INCLUDE_DIR}/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(cadical|ccadical|ipasir|mobical|signal)\\.cpp$")
add_library(cadical STATIC ${sources})
target_compile_definitions(cadical PRIVATE NBUILD QUIET NTRACING NUNLOCKED)
set_target_properties(cadical PROPERTIES CXX_STANDARD 11 UNITY_BUILD_BATCH_SIZE 30)
# These repeat names that others have.
set_source_files_properties(${CADICAL_INCLUDE_DIR}/compact.cpp ${CADICAL_INCLUDE_DIR}/lookahead.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_library(CaDiCaL::library ALIAS cadical)

add_library(pugixml STATIC ${libraries}/pugixml/src/pugixml.cpp)
target_include_directories(pugixml SYSTEM PUBLIC ${libraries}/pugixml/src)
add_library(pugixml::pugixml ALIAS pugixml)

# Only what the hash tables need.
set(sources base/internal/raw_logging base/internal/throw_delegate container/internal/raw_hash_set
  hash/internal/city hash/internal/hash hash/internal/low_level_hash)
list(TRANSFORM sources REPLACE ".+" "${libraries}/abseil/absl/\\0.cc")
add_library(abseil STATIC ${sources})
set_target_properties(abseil PROPERTIES UNITY_BUILD OFF)
target_include_directories(abseil SYSTEM PUBLIC ${libraries}/abseil)
add_library(absl::flat_hash_map ALIAS abseil)
add_library(absl::flat_hash_set ALIAS abseil)

foreach(library cadical pugixml abseil)
  target_compile_options(${library} PRIVATE -w)
endforeach()
