find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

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
  add_test(NAME ${folder} COMMAND ${folder}_test)
endforeach()
