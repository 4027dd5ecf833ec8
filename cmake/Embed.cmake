# Writes `output`, a C++ initializer list with one {name, text} entry for each Alloy module under
# `folder`. It is made while configuring, so that tools which only read the sources find it.
function(assay_embed_modules folder output)
  file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE ${folder} ${folder}/*.als)
  set(entries "")
  foreach(module IN LISTS modules)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${module})
    file(READ ${folder}/${module} text)
    string(REGEX REPLACE "\\.als$" "" name ${module})
    string(APPEND entries "{\"${name}\", R\"alloy(${text})alloy\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${output} CONTENT "@entries@" @ONLY)
endfunction()
