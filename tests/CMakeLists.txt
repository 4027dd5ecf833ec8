find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

# One test program for each folder of unit/, which mirrors src/.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/unit unit/*)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS unit/${folder}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(${folder}_test ${sources})
  target_include_directories(${folder}_test PRIVATE ${PROJECT_SOURCE_DIR}/src ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${folder}_test PRIVATE ASSAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Test code is not worth optimizing; the library under test is.
  target_compile_options(${folder}_test PRIVATE -O0)
  target_link_libraries(${folder}_test PRIVATE
    assay GTest::gtest_main rapidcheck fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
  assay_warnings(${folder}_test)
  assay_merge_folders(${folder}_test)
  add_test(NAME ${folder} COMMAND ${folder}_test)
endforeach()

# Tests of the program as a whole.
if(TARGET assay_program)
  add_test(NAME language WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMAND Python3::Interpreter -m tests.language $<TARGET_FILE:assay_program>)
  file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    string(REPLACE "test_" "cli_" test ${name})
    add_test(NAME ${test} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
      COMMAND Python3::Interpreter -m unittest discover --start-directory tests/cli --pattern ${name}.py)
    set_tests_properties(${test} PROPERTIES ENVIRONMENT ASSAY=$<TARGET_FILE:assay_program>)
  endforeach()
endif()
