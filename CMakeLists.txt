cmake_minimum_required(VERSION 3.25)
project(Sough VERSION 0.1.0 DESCRIPTION "A studio for noisy environmental sound" LANGUAGES C CXX)

option(SOUGH_TESTS "Build the tests" ON)
option(SOUGH_BENCHMARKS "Build the benchmarks" OFF)
option(SOUGH_STRICT "Treat the source's warnings as errors" OFF)
option(SOUGH_PRECOMPILE "Precompile the libraries' headers: a quicker first build, but not for ccache" OFF)
set(SOUGH_SANITIZE "" CACHE STRING "With Clang: address (and undefined behaviour), thread, realtime or fuzzer")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg)

if(SOUGH_SANITIZE)
  set(sanitizers_address address,undefined)
  set(sanitizers_thread thread)
  set(sanitizers_realtime realtime)
  set(sanitizers_fuzzer address,undefined,fuzzer-no-link)
  add_compile_options(-O1 -gline-tables-only -fsanitize=${sanitizers_${SOUGH_SANITIZE}} -fno-sanitize-recover=all)
  add_compile_definitions(SOUGH_SANITIZED SOUGH_SANITIZED_${SOUGH_SANITIZE} _GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${sanitizers_${SOUGH_SANITIZE}})
endif()

# libstdc++ 12's stable_sort() calls a function that it has deprecated itself, and Clang blames the caller.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 20)
  file(CONFIGURE OUTPUT not-ours.txt CONTENT "[deprecated-declarations]\nsrc:*/bits/stl_tempbuf.h\n")
  add_compile_options(--warning-suppression-mappings=${PROJECT_BINARY_DIR}/not-ours.txt)
endif()

# The usual standard headers, and any others that are given.
function(sough_precompile target)
  if(SOUGH_PRECOMPILE)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <complex> <filesystem>
      <functional> <map> <memory> <mutex> <numeric> <optional> <set> <span> <string> <thread> <vector> ${ARGN})
  endif()
endfunction()

# Settings for the product's own targets. Tests and benchmarks do without the strict warnings.
function(sough_source_target target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-sign-conversion
                                           $<$<BOOL:${SOUGH_STRICT}>:-Werror>)
  sough_precompile(${target} ${ARGN})
endfunction()

# clang-tidy has nothing to say of the code that Qt generates.
file(WRITE ${PROJECT_BINARY_DIR}/.clang-tidy "Checks: '-*,misc-unused-alias-decls'\n")

add_subdirectory(core)
add_subdirectory(audio)
add_subdirectory(widgets)
add_subdirectory(app)
add_subdirectory(packaging)

if(SOUGH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
