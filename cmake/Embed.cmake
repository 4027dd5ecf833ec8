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

# Writes `output`, a C++ string that holds page.html of `folder` with its style sheet and scripts
# inside. The scripts become one module, in the order given, so their imports are dropped.
function(assay_embed_page folder output)
  foreach(file page.html page.css ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${file})
  endforeach()
  set(script "")
  foreach(file IN LISTS ARGN)
    file(READ ${folder}/${file} text)
    string(REGEX REPLACE "import {[^}]*} from [^\n]*\n" "" text "${text}")
    string(APPEND script "${text}")
  endforeach()
  file(READ ${folder}/page.css style)
  file(READ ${folder}/page.html page)
  string(REPLACE "@style@" "${style}" page "${page}")
  string(REPLACE "@script@" "${script}" page "${page}")
  file(CONFIGURE OUTPUT ${output} CONTENT "R\"page(@page@)page\"" @ONLY)
endfunction()

# Writes `output`, a C++ string that holds the text of `file`.
function(assay_embed_text file output)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  file(CONFIGURE OUTPUT ${output} CONTENT "R\"text(@text@)text\"" @ONLY)
endfunction()
