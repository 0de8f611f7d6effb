# The sources of each folder are compiled as one unit, which parses the libraries' headers and instantiates their
# templates once. So names in unnamed namespaces must differ within a folder.
function(sough_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SOUGH_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    # Highway includes a file of kernels into itself, once for each instruction set.
    file(STRINGS ${source} kernels REGEX "hwy/foreach_target.h")
    if(NOT kernels)
      cmake_path(GET source PARENT_PATH folder)
      cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
      # A model's or a kind's subfolders go with it.
      string(REGEX REPLACE "^([^/]+/[^/]+/[^/]+)/.*" "\\1" folder ${folder})
      string(REPLACE / _ group ${folder})
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# The product's own targets get the strict warnings, which tests/lint.py makes errors. Tests and benchmarks do without.
function(sough_strict_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-sign-conversion)
endfunction()

# sough_library(TARGET FOLDER [QT] [OPTIMISE LEVEL] [USES TARGET...] [PRIVATE LIBRARY...])
# Its include path holds a link to its own folder and those of what it uses, so an include against the order fails.
function(sough_library target folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg QT OPTIMISE "USES;PRIVATE")
  set(path ${PROJECT_SOURCE_DIR}/${folder})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${path}/*.cpp ${path}/*.h)
  add_library(${target} STATIC ${sources})
  set_target_properties(${target} PROPERTIES AUTOMOC ${arg_QT})
  target_link_libraries(${target} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATE})
  sough_strict_warnings(${target})
  sough_compile_by_folder(${target})
  if(arg_OPTIMISE AND CMAKE_BUILD_TYPE STREQUAL Release)
    target_compile_options(${target} PRIVATE -O${arg_OPTIMISE})
  endif()

  set(view ${PROJECT_BINARY_DIR}/include/${target})
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY ${view}/${parent})
  file(CREATE_LINK ${path} ${view}/${folder} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${view})
endfunction()
