file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/cli/(main|heap)\\.cpp$|/wasm/[^/]*$")
if(EMSCRIPTEN)
  # wasm/system.cpp stands in for the last two.
  list(FILTER sources EXCLUDE REGEX "/(api/api|support/system|support/child_process)\\.cpp$")
endif()
if(NOT ASSAY_BUILD_PROGRAM)
  # The public API does not reach these folders.
  list(FILTER sources EXCLUDE REGEX "/(format|report|lsp|playground|cli)/[^/]*$")
endif()

add_library(assay STATIC ${sources})
add_library(assay::assay ALIAS assay)
target_compile_features(assay INTERFACE cxx_std_20)
target_include_directories(assay INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
set_source_files_properties(api/api.cpp PROPERTIES INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/include)
target_include_directories(assay PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(assay SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(assay PRIVATE
  CaDiCaL::library Threads::Threads fmt::fmt absl::flat_hash_map absl::flat_hash_set pugixml::pugixml)
assay_warnings(assay)
assay_merge_folders(assay)

set_source_files_properties(report/wording.cpp PROPERTIES COMPILE_DEFINITIONS ASSAY_VERSION="${PROJECT_VERSION}")

assay_embed_modules(${CMAKE_CURRENT_SOURCE_DIR}/resolve/library ${CMAKE_CURRENT_BINARY_DIR}/generated/bundled_modules.inc)
assay_embed_page(${CMAKE_CURRENT_SOURCE_DIR}/report/page ${CMAKE_CURRENT_BINARY_DIR}/generated/page.inc
  dom.js storage.js panes.js source.js places.js explanation.js findings.js viewpoint.js analyzer_theme.js
  view_panel.js graph_view.js graph.js timeline.js table.js instances.js viewer.js stretch.js magnifier.js main.js)
assay_embed_text(${PROJECT_SOURCE_DIR}/docs/codes.md ${CMAKE_CURRENT_BINARY_DIR}/generated/lessons.inc)
set_source_files_properties(resolve/library.cpp prose/lessons.cpp report/html.cpp PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)

if(ASSAY_BUILD_PROGRAM)
  # These are only headers, which users of the installed library do not need.
  target_link_libraries(assay PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:CLI11::CLI11>)
  if(EMSCRIPTEN)
    add_executable(assay_program wasm/main.cpp wasm/system.cpp)
    target_link_libraries(assay_program PRIVATE headers -lembind -lnodefs.js)
    target_link_options(assay_program PRIVATE --no-entry -sMODULARIZE -sENVIRONMENT=node,worker
      -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=64MB -sINITIAL_MEMORY=96MB -sDYNAMIC_EXECUTION=0
      -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0 -sEXPORTED_RUNTIME_METHODS=FS,ENV,NODEFS,SYSCALLS)
  else()
    add_executable(assay_program cli/main.cpp cli/heap.cpp)
  endif()
  target_include_directories(assay_program PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(assay_program PRIVATE assay)
  set_target_properties(assay_program PROPERTIES
    OUTPUT_NAME assay RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  assay_warnings(assay_program)
endif()
