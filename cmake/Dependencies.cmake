list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})

# packaging/assayConfig.cmake and the packages of cmake/Install.cmake name these too.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(absl REQUIRED)
find_package(pugixml REQUIRED)
find_package(CaDiCaL REQUIRED)

if(ASSAY_BUILD_PROGRAM)
  find_package(nlohmann_json REQUIRED)
  find_package(CLI11 REQUIRED)
endif()
