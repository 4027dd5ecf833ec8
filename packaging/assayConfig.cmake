# The library is static, so what it uses is linked with it.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(fmt)
find_dependency(absl)
find_dependency(pugixml)

list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_package(CaDiCaL QUIET MODULE)
list(POP_FRONT CMAKE_MODULE_PATH)
if(NOT CaDiCaL_FOUND)
  set(assay_FOUND FALSE)
  set(assay_NOT_FOUND_MESSAGE "assay needs CaDiCaL (on Debian, libcadical-dev)")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/assayTargets.cmake)
