cmake_minimum_required(VERSION 3.22)
project(assay VERSION 0.1.0 DESCRIPTION "A debugger for Alloy models" LANGUAGES CXX)

option(ASSAY_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ASSAY_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Dependencies.cmake)
include(cmake/Embed.cmake)
include(cmake/Unity.cmake)
include(cmake/Warnings.cmake)

add_subdirectory(src)
if(ASSAY_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
