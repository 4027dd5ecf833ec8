cmake_minimum_required(VERSION 3.22)
project(client CXX)

if(ASSAY_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(assay GIT_REPOSITORY ${ASSAY_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(assay)
else()
  find_package(assay 0.1 REQUIRED)
endif()

# The test puts the manual's example here.
add_executable(client client.cpp)
target_link_libraries(client PRIVATE assay::assay)
target_compile_options(client PRIVATE -Wall -Wextra -Wpedantic -Werror)
