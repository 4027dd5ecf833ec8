# `cmake --install`, the CMake package, and one Debian package for each of the two components.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(packaging ${PROJECT_SOURCE_DIR}/packaging)
set(generated ${PROJECT_BINARY_DIR}/packaging)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/assay)

install(TARGETS assay EXPORT assay ARCHIVE COMPONENT library INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/assay TYPE INCLUDE COMPONENT library)
install(EXPORT assay NAMESPACE assay:: FILE assayTargets.cmake DESTINATION ${package_folder} COMPONENT library)
write_basic_package_version_file(${generated}/assayConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${packaging}/assayConfig.cmake ${generated}/assayConfigVersion.cmake ${PROJECT_SOURCE_DIR}/cmake/FindCaDiCaL.cmake
  DESTINATION ${package_folder} COMPONENT library)

# The binaries hold code of these libraries, whose licences ask to be passed on with it.
file(READ ${PROJECT_SOURCE_DIR}/LICENSE notices)
foreach(library libcadical-dev libcli11-dev nlohmann-json3-dev libabsl-dev libfmt-dev)
  if(EXISTS /usr/share/doc/${library}/copyright)
    file(READ /usr/share/doc/${library}/copyright notice)
    string(APPEND notices "\n\n==== Code from ${library} ====\n\n${notice}")
  endif()
endforeach()
file(CONFIGURE OUTPUT ${generated}/copyright CONTENT "@notices@" @ONLY)
install(FILES ${generated}/copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/libassay-dev COMPONENT library)

if(ASSAY_BUILD_PROGRAM)
  install(TARGETS assay_program COMPONENT program)
  install(FILES ${generated}/copyright ${PROJECT_SOURCE_DIR}/README.md TYPE DOC COMPONENT program)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC COMPONENT program)

  configure_file(${packaging}/assay.1.in ${generated}/assay.1 @ONLY)
  file(ARCHIVE_CREATE OUTPUT ${generated}/assay.1.gz PATHS ${generated}/assay.1 FORMAT raw COMPRESSION GZip)
  install(FILES ${generated}/assay.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)

  install(FILES ${packaging}/completions/assay.bash RENAME assay
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions COMPONENT program)
  install(FILES ${packaging}/completions/assay.fish
    DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d COMPONENT program)
  # Debian's zsh looks in one folder under /usr, and in the other under /usr/local.
  install(CODE "
    set(folder site-functions)
    if(CMAKE_INSTALL_PREFIX MATCHES \"/usr$\" AND EXISTS /etc/debian_version)
      set(folder vendor-completions)
    endif()
    file(INSTALL \"${packaging}/completions/assay.zsh\" RENAME _assay
      DESTINATION \"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_DATADIR}/zsh/\${folder}\")"
    COMPONENT program)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The assay authors")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

  set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME assay)
  set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS "graphviz, berkeley-abc | yosys-abc")
  set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
    "Says which expression is to blame when an Alloy command fails, shows why,\nand offers a verified fix. It needs no Java.")

  set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libassay-dev)
  set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS "libabsl-dev, libcadical-dev, libfmt-dev, libpugixml-dev")
  set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The static library, its header and its CMake package.")
  include(CPack)
endif()
