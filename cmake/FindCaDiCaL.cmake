# CaDiCaL ships no CMake package. Sets CADICAL_INCLUDE_DIR and defines CaDiCaL::library.
find_path(CADICAL_INCLUDE_DIR cadical.hpp)
find_library(CADICAL_LIBRARY cadical)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(CaDiCaL REQUIRED_VARS CADICAL_LIBRARY CADICAL_INCLUDE_DIR)

if(CaDiCaL_FOUND AND NOT TARGET CaDiCaL::library)
  add_library(CaDiCaL::library UNKNOWN IMPORTED)
  set_target_properties(CaDiCaL::library PROPERTIES IMPORTED_LOCATION ${CADICAL_LIBRARY})
endif()
